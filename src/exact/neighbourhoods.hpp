// Large-neighbourhood search (Shaw, 1998): fix most links as a plan has them, and solve exactly for
// the rest. These differ only in which links they leave free.
#pragma once

#include <cstdint>
#include <random>

#include "relax/prices.hpp"
#include "search/incumbent.hpp"

namespace bridgeless {

class Neighbourhoods {
 public:
  /// `best` has a plan, and must outlive it.
  Neighbourhoods(Incumbent& best, const Context& context)
      : best_(best), context_(context.without_proof()), random_(context.seed) {}

  /// Rounds a fractional cover, and frees its fractional links.
  void round(const Shares& shares, const PricedBound& priced);

  /// RINS (Danna, Rothberg and Le Pape, 2005): frees the links on which the plan and the shares
  /// disagree. `work` is for the branch and cut of each part that needs one.
  void rins(const Shares& shares, std::int64_t work);

  /// Each sweep frees a random share of the plan. What it alone covered falls into parts, from
  /// single exchanges to long alternating chains. The share grows while they stay narrow. Ties in
  /// cost are broken at random, so the plan drifts among equal ones. Says whether it improved.
  bool free_at_random(const PricedBound& priced, int sweeps);

  /// Frees the links among the `size` nodes nearest to a tie, until every tie has been near the
  /// middle of such a region.
  void free_regions(Node size);

 private:
  struct Resolved {
    Cover plan;
    /// The share of the free bridges that were in parts too wide to eliminate.
    double too_wide = 0;
  };

  /// `is_free(id, in_plan)`. The result is no dearer than `plan`, but for the breaking of ties.
  template <class IsFree>
  Resolved resolve(const Cover& plan, const IsFree& is_free, std::int64_t work);
  double uniform() { return static_cast<double>(random_() >> 11) * 0x1p-53; }

  Incumbent& best_;
  Context context_;
  std::mt19937_64 random_;
  double share_ = 0.5;
};

}  // namespace bridgeless
