#include "questions/cover/cover.hpp"

#include <fmt/core.h>

#include <utility>

#include "approx/matching_methods.hpp"
#include "exact/start.hpp"
#include "questions/cover/factor.hpp"
#include "tree/prune.hpp"

namespace bridgeless {
namespace {

BoundedCover run_two_approx(const Instance& instance, const Context& context) {
  PricedCover found = two_approx(instance);
  LowerBound bound = two_approx_bound(instance, found, context.certify);
  return {std::move(found.cover), std::move(bound)};
}

/// Proves the method's factor for this cover, on a copy at unit costs unless they count links.
void prove_guarantee(const Instance& instance, std::size_t fewest_links, BoundedCover& found,
                     Selection& selection, const Context& context) {
  double& factor = selection.guarantee.value().factor;
  const double promised = factor;
  const std::size_t links = found.plan.size();
  if (static_cast<double>(links) <= factor * static_cast<double>(fewest_links)) return;
  if (costs_are_equal(instance) && instance.links.front().cost > 0) {
    factor = prove_factor(instance, found, promised, context);
  } else {
    Instance unit = instance;
    for (TreeLink& link : unit.links) link.cost = 1;
    BoundedCover counted{std::move(found.plan), {fewest_links}};
    factor = prove_factor(unit, counted, promised, context.without_proof());
    found.plan = std::move(counted.plan);
  }
  if (found.plan.size() < links) {
    selection.notes.push_back(fmt::format(
        "the method took {} links, which could not be proved within its factor, so a search "
        "replaced them",
        links));
  }
  if (factor > promised) {
    selection.notes.push_back(
        fmt::format("the time ran out before a factor of {} was proved", promised));
  }
}

/// These count links, so for unequal costs the factor-2 method may have the better bound.
BoundedCover run_matching(const Task& task, const BridgeTree& tree, Selection& selection,
                          const Context& context) {
  const Instance& instance = tree.instance;
  CountedCover counted = run_matching_method(*task.network, task.usable, tree, task.options);
  selection.guarantee = counted.guarantee;
  BoundedCover found{std::move(counted.cover),
                     matching_bound(instance, counted.matching, context.certify)};
  // Theorem 6.1 is about the paper's algorithm on a tree with no stem, and nothing else.
  if (task.options.method != Method::cheriyan_gao || counted.guarantee.stems != 0)
    prove_guarantee(instance, counted.matching.fewest_links(), found, selection, context);
  if (!costs_are_equal(instance)) {
    selection.notes.emplace_back(
        "the costs differ, but this method counts links: its factor holds for their number, not "
        "for the cost");
    LowerBound other = run_two_approx(instance, context).bound;
    if (other.value > found.bound.value) found.bound = std::move(other);
  }
  return found;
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
