#include "relax/parity_cuts.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

namespace bridgeless {
namespace {

constexpr double negligible = 1e-6;
/// A cut says that a weight is at least 1. One that is nearly met is not worth a row.
constexpr double heaviest_cut = 0.9;
/// A longer sum gives a cut that is too dense to pay.
constexpr std::size_t most_terms = 600;

/// A sum of rows modulo 2. Its terms are variables and rows' slacks, heaviest first.
struct ParitySum {
  std::vector<std::uint32_t> terms;
  bool odd = false;
  /// Its lightest odd form so far.
  std::vector<std::uint32_t> best;
  double best_weight = heaviest_cut;
};

/// A term below `values.size()` is a variable, counted from its nearer bound, and the others are
/// the rows' slacks.
class ParitySystem {
 public:
  ParitySystem(std::span<const SharedRow> rows, std::span<const double> values, std::size_t binary)
      : rows_(rows), values_(values), binary_(binary), total_(values.size()) {
    for (std::uint32_t j = 0; j < values.size(); ++j) {
      const double weight = flipped(j) ? 1 - values[j] : values[j];
      if (weight > negligible) ranked_.emplace_back(weight, j);
    }
    for (std::uint32_t i = 0; i < rows.size(); ++i) {
      if (rows[i]->kind == Row::Kind::half || rows[i]->kind == Row::Kind::other) continue;
      auto slack = static_cast<double>(-rows[i]->rhs);
      for (const auto [column, value] : rows[i]->entries) slack += value * values[column];
      if (slack < heaviest_cut) ranked_.emplace_back(std::max(slack, 0.0), values.size() + i);
    }
    std::ranges::sort(ranked_, std::greater());
  }

  /// The violated sums, most violated and shortest first.
  std::vector<ParitySum> eliminate() const {
    std::vector<ParitySum> sums = single_rows();
    std::vector<std::vector<std::uint32_t>> led_by(ranked_.size());
    const auto file = [&](std::uint32_t index) {
      ParitySum& sum = sums[index];
      if (sum.terms.size() > most_terms) return;
      led_by[sum.terms.front()].push_back(index);
      if (!sum.odd) return;
      double weight = negligible;
      for (const std::uint32_t term : sum.terms) weight += ranked_[term].first;
      if (weight + negligible >= sum.best_weight) return;
      sum.best_weight = weight;
      sum.best = sum.terms;
    };
    for (std::uint32_t index = 0; index < sums.size(); ++index) file(index);

    std::vector<std::uint32_t> merged;
    for (std::size_t term = 0; term < ranked_.size() && ranked_[term].first > negligible; ++term) {
      const std::vector<std::uint32_t> led = std::move(led_by[term]);
      if (led.empty()) continue;
      const std::uint32_t pivot =
          std::ranges::min(led, {}, [&](std::uint32_t index) { return sums[index].terms.size(); });
      for (const std::uint32_t index : led) {
        if (index == pivot) continue;
        merged.clear();
        std::ranges::set_symmetric_difference(sums[index].terms, sums[pivot].terms,
                                              std::back_inserter(merged));
        sums[index].terms = merged;
        sums[index].odd ^= sums[pivot].odd;
        file(index);
      }
    }
    std::erase_if(sums, [](const ParitySum& sum) { return sum.best.empty(); });
    std::ranges::stable_sort(sums, {}, [](const ParitySum& sum) {
      return std::pair(static_cast<int>(sum.best_weight * 10), sum.best.size());
    });
    return sums;
  }

  /// The slacks of the sum's rows and its odd variables add up to at least 1.
  Row cut_of(const ParitySum& sum) {
    Row cut{Row::Kind::half, 1};
    std::vector<std::uint32_t> columns;
    for (const std::uint32_t term : sum.best) {
      if (ranked_[term].second < values_.size()) continue;
      const SharedRow& row = rows_[ranked_[term].second - values_.size()];
      const bool has_slack = row->kind != Row::Kind::balance;
      if (has_slack) cut.rhs += cut.rows.emplace_back(row)->rhs;
      for (const auto [column, value] : row->entries) {
        Total& total = total_[column];
        if (!std::exchange(total.listed, true)) columns.push_back(column);
        total.odd ^= value % 2 != 0;
        if (has_slack) total.in_slacks += value;
      }
    }
    for (const std::uint32_t column : columns) {
      const Total total = std::exchange(total_[column], {});
      std::int32_t value = total.in_slacks;
      if (total.odd) value += flipped(column) ? -1 : 1;
      if (total.odd && flipped(column)) cut.links.push_back(LinkId{column});
      if (total.odd && column >= binary_)
        cut.edges.push_back(static_cast<BridgeId>(column - binary_ + 1));
      if (value != 0) cut.entries.push_back({column, value});
    }
    cut.rhs -= std::ssize(cut.links);
    return cut;
  }

 private:
  struct Total {
    std::int32_t in_slacks = 0;
    bool odd = false, listed = false;
  };

  bool flipped(std::uint32_t column) const { return column < binary_ && values_[column] > 0.5; }

  std::vector<ParitySum> single_rows() const {
    constexpr std::uint32_t absent = UINT32_MAX;
    std::vector<std::uint32_t> rank(values_.size() + rows_.size(), absent);
    for (std::uint32_t at = 0; at < ranked_.size(); ++at) rank[ranked_[at].second] = at;
    std::vector<ParitySum> sums;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rank[values_.size() + i] == absent) continue;
      ParitySum sum{{rank[values_.size() + i]}, rows_[i]->rhs % 2 != 0};
      for (const auto [column, value] : rows_[i]->entries) {
        if (value % 2 == 0) continue;
        sum.odd ^= flipped(column);
        if (rank[column] != absent) sum.terms.push_back(rank[column]);
      }
      std::ranges::sort(sum.terms);
      sums.push_back(std::move(sum));
    }
    return sums;
  }

  std::span<const SharedRow> rows_;
  std::span<const double> values_;
  std::size_t binary_;
  /// Weights and terms, heaviest first. Sums hold positions in this list.
  std::vector<std::pair<double, std::uint32_t>> ranked_;
  std::vector<Total> total_;
};

}  // namespace

std::vector<Row> parity_cuts(const Instance& instance, std::span<const SharedRow> rows,
                             const Shares& x, std::size_t most) {
  std::vector<double> covered(instance.tree.size());
  for (const LinkId id : x.ids()) add_to_path(covered, instance.links[id], x[id]);
  instance.tree.sum_subtrees(covered);
  std::vector<double> values = x;
  for (const BridgeId v : instance.tree.bridges()) values.push_back(covered[v] - 1);
  ParitySystem system(rows, values, x.size());
  std::vector<Row> cuts;
  for (const ParitySum& sum : system.eliminate()) {
    if (cuts.size() == most) break;
    cuts.push_back(system.cut_of(sum));
  }
  return cuts;
}

}  // namespace bridgeless
