#include "questions/cover/cover.hpp"

#include <utility>

#include "approx/matching_methods.hpp"
#include "exact/start.hpp"
#include "tree/prune.hpp"

namespace bridgeless {
namespace {

BoundedCover run_two_approx(const Instance& instance, const Context& context) {
  PricedCover found = two_approx(instance);
  LowerBound bound = two_approx_bound(instance, found, context.certify);
  return {std::move(found.cover), std::move(bound)};
}

/// These count links, so for unequal costs the factor-2 method may have the better bound.
BoundedCover run_matching(const Task& task, const BridgeTree& tree, Selection& selection,
                          const Context& context) {
  const Instance& instance = tree.instance;
  CountedCover counted = run_matching_method(*task.network, task.usable, tree, task.options);
  selection.guarantee = counted.guarantee;
  LowerBound bound = matching_bound(instance, counted.matching, context.certify);
  if (!costs_are_equal(instance)) {
    selection.notes.emplace_back(
        "the costs differ, but this method counts links: its factor holds for their number, not "
        "for the cost");
    LowerBound other = run_two_approx(instance, context).bound;
    if (other.value > bound.value) bound = std::move(other);
  }
  return {std::move(counted.cover), std::move(bound)};
}

}  // namespace

CostGrid covering_grid(const Task& task) {
  return task.fit_grid([&](const CostGrid& grid) {
    const Instance instance =
        bridge_tree(task.forest, task.usable, grid, task.options.scope.min_impact).instance;
    NamedLinks plan;
    add_names(instance, prune(instance, two_approx(instance).cover), plan);
    return plan;
  });
}

Selection cover_bridges(const Task& task, const Context& context) {
  const Options& options = task.options;
  Selection selection{.grid = covering_grid(task)};
  BridgeTree tree = bridge_tree(task.forest, task.usable, selection.grid, options.scope.min_impact,
                                options.root, *context.workers);
  selection.complete = tree.unprotectable.empty();
  Reduction posed;
  if (context.certify) {
    posed.steps = std::make_shared<ProofSteps>();
    posed.steps->push_back(tree_step(tree.instance.tree, tree.node_of));
  }

  BoundedCover solved;
  if (options.method == Method::two_approx) {
    solved = run_two_approx(tree.instance, context);
    selection.guarantee = Guarantee{};
  } else if (options.method != Method::automatic) {
    solved = run_matching(task, tree, selection, context);
  }
  posed.parts.push_back(std::move(tree.instance));
  if (options.method == Method::automatic) {
    selection.search(task, std::move(posed), context);
  } else {
    selection.lift(posed, std::move(solved));
  }
  return selection;
}

}  // namespace bridgeless
