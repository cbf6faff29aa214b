// What all questions share: the user's problem on its way in, and the answer on its way out.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/solve.hpp"
#include "exact/eliminate.hpp"
#include "graph/bridge_forest.hpp"
#include "tree/reduction.hpp"

namespace bridgeless {

/// A network, with some links built, and the other candidates.
class Task {
 public:
  /// The arguments must outlive it.
  Task(const Network& given, std::span<const Link> candidates, const Options& given_options);

  /// With these links built too. The bridges that the scope spares stay spared.
  Task with_built(const NamedLinks& links) const;
  /// The candidates' grid. Where they span too much for that, `some_plan(grid)` tells it which
  /// costs matter.
  CostGrid fit_grid(const std::function<NamedLinks(const CostGrid&)>& some_plan) const;
  Sum built_cost(const CostGrid& grid) const;

  const Network* network;
  /// The network's, with the supply.
  BridgeForest forest;
  /// By name. A built link has an infinite cost here.
  std::span<const Link> usable;
  NamedLinks built;
  Options options;

 private:
  std::span<const Link> offered_;
  std::shared_ptr<const Network> own_network_;
  std::shared_ptr<const std::vector<Link>> own_links_;
};

/// What a method chose among the usable candidates.
struct Selection {
  NamedLinks links;
  CostGrid grid;
  /// On the cost of `links`, in steps. Its proof starts from the network.
  LowerBound bound;
  /// Known to leave no bridge that the scope wants protected, and no piece that it wants joined.
  bool complete = false;
  std::optional<Guarantee> guarantee;
  std::vector<std::string> notes;

  /// From a plan and a bound for the one part of `posed`.
  void lift(const Reduction& posed, BoundedCover solved);
  /// From the exact solver's, with the task's gap and progress.
  void search(const Task& task, Reduction posed, Context context);
};

}  // namespace bridgeless
