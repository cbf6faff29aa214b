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
  pivots_.clear();
  for (const auto [row, column, value] : done.pivots) {
    place_[row] = place_of_column[column] = static_cast<std::uint32_t>(order.size());
    order.push_back(column);
    pivots_.push_back(value);
  }
  for (std::uint32_t& place : place_) {
    if (place != none) continue;
    place = static_cast<std::uint32_t>(order.size());
    order.push_back(none);
    pivots_.push_back(-1);
  }
  const auto lines = [&](const std::vector<Triple>& entries, bool by_row) {
    return Buckets<Nonzero>(rows, [&](const auto& put) {
      for (const auto [row, column, value] : entries) {
        const std::uint32_t i = place_[row];
        const std::uint32_t j = place_of_column[column];
        if (j != none) put(by_row ? i : j, Nonzero{by_row ? j : i, value});
      }
    });
  };
  lower_columns_ = lines(done.lower, false);
  lower_rows_ = lines(done.lower, true);
  upper_columns_ = lines(done.upper, false);
  upper_rows_ = lines(done.upper, true);
  keep_exchanges(0);
  return order;
}

void BasisFactors::solve(MarkedVector& x) const {
  x.sweep([&](std::uint32_t k, double value) {
    for (const Nonzero entry : lower_columns_[k]) x.add(entry.at, -entry.value * value);
  });
  x.sweep<false>([&](std::uint32_t k, double value) {
    x.set(k, value /= pivots_[k]);
    for (const Nonzero entry : upper_columns_[k]) x.add(entry.at, -entry.value * value);
  });
  for (const auto [place, start, end, pivot] : etas_) {
    const double value = x[place] / pivot;
    if (std::abs(value) < 1e-12) continue;
    x.set(place, value);
    for (std::uint32_t k = start; k < end; ++k)
      x.add(eta_entries_[k].at, -eta_entries_[k].value * value);
  }
}

void BasisFactors::solve_transposed(MarkedVector& x) const {
  for (const Eta& eta : etas_ | std::views::reverse) {
    double value = x[eta.place];
    for (std::uint32_t k = eta.start; k < eta.end; ++k)
      value -= eta_entries_[k].value * x[eta_entries_[k].at];
    x.set(eta.place, value / eta.pivot);
  }
  x.sweep([&](std::uint32_t k, double value) {
    x.set(k, value /= pivots_[k]);
    for (const Nonzero entry : upper_rows_[k]) x.add(entry.at, -entry.value * value);
  });
  x.sweep<false>([&](std::uint32_t k, double value) {
    for (const Nonzero entry : lower_rows_[k]) x.add(entry.at, -entry.value * value);
  });
}

void BasisFactors::exchange(std::uint32_t place, MarkedVector& solved) {
  const auto start = static_cast<std::uint32_t>(eta_entries_.size());
  solved.sweep([&](std::uint32_t at, double value) {
    if (at != place) eta_entries_.push_back({at, value});
  });
  etas_.push_back({place, start, static_cast<std::uint32_t>(eta_entries_.size()), solved[place]});
}

void BasisFactors::keep_exchanges(std::size_t count) {
  etas_.resize(count);
  eta_entries_.resize(count == 0 ? 0 : etas_.back().end);
}

bool BasisFactors::is_stale() const {
  // Each iteration reads every eta entry, and factoring costs about as much as a hundred reads of
  // each entry of the factors.
  const std::size_t factors =
      pivots_.size() + lower_rows_.items().size() + upper_rows_.items().size();
  return etas_.size() * (eta_entries_.size() + (4 * etas_.size())) > 150 * factors;
}

}  // namespace bridgeless
