#pragma once

#include <cstddef>
#include <vector>

#include "graph/workers.hpp"
#include "relax/prices.hpp"
#include "tree/tree_passes.hpp"

namespace bridgeless {

/// Prices and a fractional cover, both approaching the cut LP's optimum with no engine and no
/// matrix. It is the primal-dual hybrid gradient method (Pock and Chambolle, 2011): an iteration is
/// two passes over the tree and one over the links. The instance must outlive it.
class Lagrangian {
 public:
  static constexpr std::size_t iterations_per_round = 10;

  /// It prices the bridges, the ties and these cuts.
  explicit Lagrangian(const Instance& instance, std::vector<Row> cuts = {});

  /// Returns the share by which it moved the sum of the bridges' prices.
  double run_round(Workers& workers);
  /// By tree edge. None is negative.
  const std::vector<double>& bridge_prices() const { return bridges_.price; }
  /// By tree edge: its cheapest link, and what that costs.
  const std::vector<LinkId>& cheapest() const { return cheapest_; }
  const std::vector<Cost>& least_costs() const { return least_costs_; }
  PricedBound priced(Workers& workers = Workers::alone()) const;
  const Shares& shares() const { return shares_; }

 private:
  struct Duals {
    std::vector<double> price;
    /// The size of a first step.
    std::vector<double> scale;
  };

  /// By link: the sum of these values of the cuts and bridges that it is in, off its path. Empty if
  /// there are none.
  ByLink<double> sums_off_path(const std::vector<double>& of_cuts,
                               const std::vector<double>& of_bridges) const;
  /// As `add_to_path`, for the members of all links.
  void add_to_members(std::vector<double>& coverage, const ByLink<double>& amounts) const;

  const Instance* instance_;
  TreePasses passes_;
  std::vector<LinkId> cheapest_;
  std::vector<Cost> least_costs_ = {0};
  std::vector<SharedRow> rows_;
  Duals bridges_, cuts_;
  Shares shares_;
  ByLink<float> share_step_;
  double total_ = 0;
};

}  // namespace bridgeless
