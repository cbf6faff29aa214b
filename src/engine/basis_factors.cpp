#include "engine/basis_factors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>
#include <utility>

#include "graph/ids.hpp"

namespace bridgeless {
namespace {

struct Triple {
  std::uint32_t row, column;
  double value;
};

/// Right-looking elimination. Columns are short and some rows are long, so columns hold the values.
class Markowitz {
 public:
  Markowitz(std::span<SparseLine> columns, std::span<std::vector<std::uint32_t>> patterns)
      : columns_(columns), patterns_(patterns), row_size_(patterns.size()) {
    for (std::uint32_t j = 0; j < columns.size(); ++j) {
      for (const Nonzero entry : columns[j]) patterns[entry.at].push_back(j);
      file(j);
    }
    for (std::uint32_t i = 0; i < patterns.size(); ++i) {
      row_size_[i] = static_cast<std::uint32_t>(patterns[i].size());
      if (row_size_[i] == 1) lone_rows_.push_back(i);
    }
    for (Triple pivot = choose(); pivot.row != none; pivot = choose()) eliminate(pivot);
  }

  /// By the matrix's own rows and columns. The multipliers are in their pivots' columns.
  std::vector<Triple> pivots, lower, upper;

 private:
  /// A pivot is at least this share of the largest in its column.
  static constexpr double stability = 0.1;
  static constexpr std::size_t longest_filed = 31;

  void file(std::uint32_t j) { by_size_[std::min(columns_[j].size(), longest_filed)].push_back(j); }

  /// The stable entry of the column in the shortest row.
  Triple best_in(std::uint32_t j) const {
    double largest = 0;
    for (const Nonzero entry : columns_[j]) largest = std::max(largest, std::abs(entry.value));
    Triple best{none, j, 0};
    for (const auto [i, value] : columns_[j]) {
      if (std::abs(value) < stability * largest) continue;
      if (best.row == none || row_size_[i] < row_size_[best.row]) best = {i, j, value};
    }
    return best;
  }

  Triple choose() {
    for (std::size_t size = 1; size <= longest_filed; ++size) {
      for (auto& filed = by_size_[size]; !filed.empty(); filed.pop_back()) {
        if (size > 1 && !lone_rows_.empty()) {
          if (const Triple lone = in_lone_row(); lone.row != none) return lone;
        }
        if (std::min(columns_[filed.back()].size(), longest_filed) != size) continue;
        Triple best = best_in(filed.back());
        for (std::size_t k = 2; size > 1 && k <= std::min<std::size_t>(4, filed.size()); ++k) {
          if (columns_[filed.end()[-k]].size() != size) continue;
          const Triple other = best_in(filed.end()[-k]);
          if (row_size_[other.row] < row_size_[best.row]) best = other;
        }
        return best;
      }
    }
    return {none, none, 0};
  }

  Triple in_lone_row() {
    for (; !lone_rows_.empty(); lone_rows_.pop_back()) {
      const std::uint32_t i = lone_rows_.back();
      if (row_size_[i] != 1) continue;
      for (const std::uint32_t j : patterns_[i]) {
        const auto entry = std::ranges::find(columns_[j], i, &Nonzero::at);
        if (entry != columns_[j].end() && std::abs(entry->value) > 1e-3)
          return {i, j, entry->value};
      }
    }
    return {none, none, 0};
  }

  void leave_row(std::uint32_t i) {
    if (--row_size_[i] == 1) lone_rows_.push_back(i);
  }

  void eliminate(Triple pivot) {
    pivots.push_back(pivot);
    const std::size_t first = lower.size();
    for (const auto [i, value] : columns_[pivot.column]) {
      if (i != pivot.row) lower.push_back({i, pivot.column, value / pivot.value});
      if (i != pivot.row) leave_row(i);
    }
    columns_[pivot.column].clear();
    row_size_[pivot.row] = 0;
    for (const std::uint32_t j : patterns_[pivot.row]) {
      SparseLine& column = columns_[j];
      const auto entry = std::ranges::find(column, pivot.row, &Nonzero::at);
      if (entry == column.end()) continue;
      const double factor = std::exchange(*entry, column.back()).value;
      column.pop_back();
      upper.push_back({pivot.row, j, factor});
      for (const Triple& below : std::span(lower).subspan(first))
        add(below.row, j, -factor * below.value);
      file(j);
    }
  }

  void add(std::uint32_t i, std::uint32_t j, double value) {
    SparseLine& column = columns_[j];
    const auto entry = std::ranges::find(column, i, &Nonzero::at);
    if (entry == column.end()) {
      column.push_back({i, value});
      patterns_[i].push_back(j);
      ++row_size_[i];
      return;
    }
    entry->value += value;
    if (std::abs(entry->value) < 1e-10) {
      *entry = column.back();
      column.pop_back();
      leave_row(i);
    }
  }

  std::span<SparseLine> columns_;
  std::span<std::vector<std::uint32_t>> patterns_;
  std::vector<std::uint32_t> row_size_, lone_rows_;
  /// Columns by the size that they had when they last changed.
  std::array<std::vector<std::uint32_t>, longest_filed + 1> by_size_;
};

}  // namespace

void MarkedVector::mark() {
  for (std::size_t word = 0; word < marks_.size(); ++word) {
    std::uint64_t marks = 0;
    for (std::size_t at = 64 * (word + 1); at-- > 64 * word;) {
      const auto bits = std::bit_cast<std::uint64_t>(values_[at]);
      const std::uint64_t stays =
          (bits << 1) > (std::bit_cast<std::uint64_t>(negligible) << 1) ? 1 : 0;
      values_[at] = std::bit_cast<double>(bits & -stays);
      marks = (2 * marks) + stays;
    }
    marks_[word] = marks;
  }
}

std::size_t MarkedVector::count() const {
  std::size_t count = 0;
  for (const std::uint64_t word : marks_) count += word == 0 ? 0 : std::popcount(word);
  return count;
}

std::vector<std::uint32_t> BasisFactors::factor(std::size_t rows,
                                                std::span<const SparseLine* const> basis) {
  columns_.resize(std::max(columns_.size(), basis.size()));
  patterns_.resize(rows);
  for (std::size_t j = 0; j < basis.size(); ++j) columns_[j] = *basis[j];
  for (auto& pattern : patterns_) pattern.clear();
  const Markowitz done({columns_.data(), basis.size()}, patterns_);

  std::vector<std::uint32_t> order;
  std::vector<std::uint32_t> place_of_column(basis.size(), none);
  place_.assign(rows, none);
  keep_exchanges(0);
  inverse_pivots_.clear();
  for (const auto [row, column, value] : done.pivots) {
    place_[row] = place_of_column[column] = static_cast<std::uint32_t>(order.size());
    order.push_back(column);
    inverse_pivots_.push_back(1 / value);
  }
  for (std::uint32_t& place : place_) {
    if (place != none) continue;
    place = static_cast<std::uint32_t>(order.size());
    order.push_back(none);
    inverse_pivots_.push_back(-1);
  }
  const auto lines = [&](const std::vector<Triple>& entries, bool by_row) {
    return Buckets<Entry>(rows, [&](const auto& put) {
      for (const auto [row, column, value] : entries) {
        const std::uint32_t i = place_[row];
        const std::uint32_t j = place_of_column[column];
        if (j != none) put(by_row ? i : j, Entry{by_row ? j : i, by_row ? i : j, value});
      }
    });
  };
  lower_columns_ = lines(done.lower, false);
  lower_rows_ = lines(done.lower, true);
  upper_columns_ = lines(done.upper, false);
  upper_rows_ = lines(done.upper, true);
  return order;
}

bool BasisFactors::is_dense() const { return density_ > 0.1; }

template <bool upwards, bool divides>
void BasisFactors::substitute(const Buckets<Entry>& lines, MarkedVector& x) const {
  if (!is_dense()) {
    return x.sweep<upwards>([&](std::uint32_t k, double value) {
      if (k >= lines.size()) return;
      if (divides) x.set(k, value *= inverse_pivots_[k]);
      if (value == 0) return;
      for (const Entry entry : lines[k]) x.add(entry.at, -entry.value * value);
    });
  }
  // One loop over all lines has no branch to mispredict.
  const std::span<double> values = x.unmarked();
  const std::span<const Entry> all = lines.items();
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto [at, from, value] = all[upwards ? i : all.size() - 1 - i];
    values[at] -= (divides ? value * inverse_pivots_[from] : value) * values[from];
  }
  for (std::size_t k = 0; divides && k < lines.size(); ++k) values[k] *= inverse_pivots_[k];
}

void BasisFactors::add_update(std::span<const Nonzero> line, double times, MarkedVector& x) const {
  if (std::abs(times) < 1e-12) return;
  if (!is_dense()) return x.add(line, times);
  const std::span<double> values = x.unmarked();
  for (const auto [at, value] : line) values[at] += times * value;
}

void BasisFactors::list(MarkedVector& x, SparseLine* into) const {
  if (into == nullptr) return;
  if (is_dense()) x.mark();
  into->clear();
  x.each([&](std::uint32_t at, double value) {
    if (std::abs(value) > 1e-12 && inverse_pivots_[at] != 0) into->push_back({at, value});
  });
}

void BasisFactors::forward(MarkedVector& x, SparseLine* between) const {
  substitute<true, false>(lower_columns_, x);
  auto k = static_cast<std::uint32_t>(place_.size());
  for (const Update& update : updates_) x.add(k++, x.dot(entries(update.row, update.column)));
  list(x, between);
  for (const Update& update : updates_ | std::views::reverse) {
    if (inverse_pivots_[--k] == 0) x.zero(k);
    add_update(entries(update.column, update.end), -x[k], x);
  }
  substitute<false, true>(upper_columns_, x);
  if (is_dense()) x.mark();
}

void BasisFactors::backward(MarkedVector& x, SparseLine* between) const {
  substitute<true, true>(upper_rows_, x);
  auto k = static_cast<std::uint32_t>(place_.size());
  for (const Update& update : updates_) {
    if (inverse_pivots_[k] != 0) x.add(k, -x.dot(entries(update.column, update.end)));
    ++k;
  }
  list(x, between);
  for (const Update& update : updates_ | std::views::reverse) {
    add_update(entries(update.row, update.column), x[--k], x);
    x.zero(k);
  }
  substitute<false, false>(lower_rows_, x);
  if (is_dense()) x.mark();
}

void BasisFactors::solve_leaving(MarkedVector& x) {
  backward(x, &leaving_);
  density_ +=
      ((static_cast<double>(x.count()) / static_cast<double>(place_.size())) - density_) / 4;
}

// The rows of U, weighted by `leaving_`, add up to zero in every column that stays, and to `pivot`
// in the new one.
void BasisFactors::exchange(std::uint32_t place, double pivot) {
  const auto end = [&] { return static_cast<std::uint32_t>(entries_.size()); };
  Update& update = updates_.emplace_back(Update{place, std::exchange(inverse_pivots_[place], 0)});
  inverse_pivots_.push_back(1);
  update.row = end();
  for (const auto [at, value] : leaving_) entries_.push_back({at, value / pivot});
  update.column = end();
  entries_.insert(entries_.end(), entering_.begin(), entering_.end());
  update.end = end();
}

void BasisFactors::keep_exchanges(std::size_t count) {
  for (; updates_.size() > count; updates_.pop_back()) {
    inverse_pivots_.pop_back();
    inverse_pivots_[updates_.back().retired] = updates_.back().inverse_pivot;
  }
  entries_.resize(count == 0 ? 0 : updates_.back().end);
}

bool BasisFactors::is_stale() const {
  // Each iteration reads every entry of the updates, and factoring costs about as much as some
  // hundred reads of each entry of the factors.
  const std::size_t factors =
      place_.size() + lower_rows_.items().size() + upper_rows_.items().size();
  return updates_.size() * (entries_.size() + (16 * updates_.size())) > 250 * factors;
}

}  // namespace bridgeless
