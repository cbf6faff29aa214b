// Rows that every plan meets, prices on them, and links that are fixed: weak duality.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "verify/proof_cuts.hpp"
#include "verify/proof_failures.hpp"
#include "verify/proof_reduce.hpp"
#include "verify/proof_state.hpp"

namespace bridgeless::checker {

/// The bound where no plan is left.
inline constexpr Wide no_plan = Wide{1} << 126;

/// Of one state, which must not change meanwhile.
class Rows {
 public:
  Rows(const State& state, Meter& meter);

  struct Term {
    Index link;
    std::int32_t coefficient;
  };

  void add_row(std::vector<Term> terms, std::int64_t right);
  void cut(Numbers edges);
  void bypass(Numbers edges, std::int64_t site);
  void partition(Numbers edges, Numbers classes);
  void half(Numbers rows, Numbers links);
  /// The row of at least so many links or, with a sign of −1, at most.
  void count(std::int32_t sign, Index links);
  void price(std::int64_t shift, Numbers rows, Numbers values);
  /// These three return a bound: for the plans that obey the fixings, or that `settle` rules out.
  Wide dual() const;
  Wide infeasible(std::int64_t row);
  Wide settle(Numbers dropped, Numbers built);

  void fix(Index link, Fate fate);
  /// Keeps the first so many fixings.
  void undo(std::size_t fixings);
  std::size_t fixings() const { return trail_.size(); }
  std::span<const Fate> fates() const { return fates_; }

 private:
  Index row_at(std::int64_t number) const { return within(number, 1, right_.size(), "row"); }
  CutIndex& cuts();
  /// Adds the row's coefficients to `sum_`, and returns its right side.
  std::int64_t add_to_sum(Index row);
  void add_row(const PlainRow& row);
  std::vector<Wide> reduced_costs() const;
  Wide dual_sum(std::span<const Wide> reduced) const;
  Wide round_up(Wide sum) const;

  const State& state_;
  Meter& meter_;
  std::optional<CutIndex> cuts_;
  MemberLists members_;
  Tally sum_;
  /// By row. Coefficients and right sides have 32 bits, so prices times either add up safely.
  std::vector<std::int64_t> right_, prices_;
  std::vector<std::vector<Term>> derived_;
  std::size_t terms_ = 0;
  /// Σ price · right side over all rows, and by link Σ price · coefficient over the derived ones.
  Wide earned_ = 0;
  std::vector<Wide> charged_;
  std::int64_t shift_ = 0, divisor_ = 0;
  std::vector<Fate> fates_;
  std::vector<std::pair<Index, Fate>> trail_;
};

}  // namespace bridgeless::checker
