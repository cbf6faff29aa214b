// Weak duality. Put a price on some rows, and call a link's reduced cost its cost less the priced
// sum of its coefficients. As no link is built twice, every plan costs at least
//
//     Σ price · right-hand side + Σ over links of min(0, reduced cost).
//
// Any prices will do, so an engine or a first-order method only suggests them. The sum is exact.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "relax/rows.hpp"
#include "tree/lower_bound.hpp"

namespace bridgeless {

/// In ticks of 2^-shift steps of the grid. None is negative.
struct Prices {
  int shift = 0;
  /// By tree edge; the root's is zero.
  std::vector<std::int64_t> bridges;
  std::vector<std::pair<SharedRow, std::int64_t>> rows;

  /// All zero. The ticks are fine enough that rounding every price loses a small part of a step, or
  /// with `finest` as fine as 64 bits allow.
  static Prices none_for(const Instance& instance, bool finest = false);
  /// Rounds a suggestion down and adds it to `base`. Zero if that is negative or NaN.
  std::int64_t ticks(double price, std::int64_t base = 0) const;
};

/// What prices prove.
struct PricedBound {
  PricedBound() = default;
  /// For the plans that follow `fixes`, which may be empty. O(n + m + the rows' entries).
  PricedBound(const Instance& instance, Prices given, const Fixes& fixes = {},
              Workers& workers = Workers::alone());

  /// Rounded up to a multiple of the costs' common divisor.
  Sum value() const { return rounded_up(ticks); }
  /// The same for the plans that have a free link the other way than its reduced cost favours.
  Sum value_against(LinkId id) const { return rounded_up(ticks + std::abs(reduced[id])); }
  Fix favours(LinkId id) const { return reduced[id] < 0 ? Fix::built : Fix::dropped; }
  /// To steer by, in steps.
  double estimate() const { return static_cast<double>(ticks) * tick; }
  double reduced_cost(LinkId id) const { return static_cast<double>(reduced[id]) * tick; }

  /// `value()` with its proof, for no fixes.
  LowerBound lower_bound(bool certify) const;

  /// Null until there are any.
  std::shared_ptr<const Prices> prices;
  /// The sum above, and the reduced costs, cut off at ±2⁶².
  Sum ticks = 0;
  ByLink<std::int64_t> reduced;
  double tick = 1;
  Cost divisor = 1;

 private:
  Sum rounded_up(Sum amount) const;
};

/// Writes the rows and prices of one instance to a proof.
class PriceWriter {
 public:
  PriceWriter(ProofSteps& steps, Node nodes) : steps_(steps), held_(nodes) {}

  /// First of all: the row that the proof starts with.
  void assume(const Row& condition);
  /// Derives the row where it is new, and returns its number. All are derived before a branch.
  std::int64_t derive(const Row& row);
  void derive(const Prices& prices);
  /// Lists only the prices that differ from the last.
  void set(const Prices& prices);

 private:
  std::int64_t add_row(const Row& row);

  ProofSteps& steps_;
  std::map<const Row*, std::int64_t> numbers_;
  /// By row number.
  std::vector<std::int64_t> held_;
};

}  // namespace bridgeless
