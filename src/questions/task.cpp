#include "questions/task.hpp"

#include <limits>
#include <utility>

#include "exact/search.hpp"

namespace bridgeless {

Task::Task(const Network& given, std::span<const Link> candidates, const Options& given_options)
    : network(&given),
      forest(bridge_forest(given.node_count(), given.edges, given_options.scope.supply)),
      usable(candidates),
      options(given_options),
      offered_(candidates) {}

Task Task::with_built(const NamedLinks& links) const {
  Task next = *this;
  auto joined = std::make_shared<Network>(Network{network->names, network->edges});
  auto others = std::make_shared<std::vector<Link>>(usable.begin(), usable.end());
  // A spared bridge is as good as a doubled edge.
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] == none || forest.impact[b] >= options.scope.min_impact) continue;
    joined->edges.push_back(network->edges[forest.edge[b]]);
  }
  next.options.scope.min_impact = 0;
  for (const LinkName name : links) {
    Link& link = (*others)[raw(name)];
    joined->edges.push_back({link.source, link.target});
    link.cost = std::numeric_limits<double>::infinity();
    next.built.push_back(name);
  }
  next.forest = bridge_forest(joined->node_count(), joined->edges, options.scope.supply);
  next.network = (next.own_network_ = std::move(joined)).get();
  next.usable = *(next.own_links_ = std::move(others));
  return next;
}

CostGrid Task::fit_grid(const std::function<NamedLinks(const CostGrid&)>& some_plan) const {
  const Scope& scope = options.scope;
  const std::size_t most_links =
      scope.goes_beyond_bridges() ? network->node_count() * scope.connectivity() : forest.blocks();
  CostGrid grid = CostGrid::fit(offered_, most_links);
  // Each round is a finer grid on which a plan may turn out cheaper still.
  for (bool finer = true; finer && grid.coarse;) {
    double cost = 0;
    for (const LinkName name : some_plan(grid)) cost += offered_[raw(name)].cost;
    for (const LinkName name : built) cost += offered_[raw(name)].cost;
    const CostGrid next = CostGrid::fit(offered_, most_links, cost);
    finer = 1024 * next.unit() < grid.unit();
    grid = next;
  }
  return grid;
}

Sum Task::built_cost(const CostGrid& grid) const {
  Sum cost = 0;
  for (const LinkName name : built) cost += grid.steps(offered_[raw(name)].cost);
  return cost;
}

void Selection::lift(const Reduction& posed, BoundedCover solved) {
  links = posed.forced;
  add_names(posed.parts[0], solved.plan, links);
  bound = posed.lift({std::move(solved.bound)});
}

void Selection::search(const Task& task, Reduction posed, Context context) {
  context.exact = grid.exact;
  const Sum fixed = posed.forced_cost + task.built_cost(grid);
  SearchGoal goal{task.options.gap, fixed};
  if (task.options.on_progress) {
    goal.on_progress = [&](Score score) {
      task.options.on_progress({grid.restore(fixed + score.cost), grid.restore(fixed + score.bound),
                                context.deadline->elapsed()});
    };
  }
  Instance& instance = posed.parts[0];
  NamedLinks names;
  if (const Node width = context.tuning->cached_nodes;
      instance.tree.size() > 4 * width && !instance.members && !instance.has_losses()) {
    names = sort_links(instance, width, *context.workers);
    if (posed.steps) posed.steps->push_back({Rule::sort, {{width}}});
  }
  lift(posed, bridgeless::search(instance, goal, context));
  if (names.empty()) return;
  for (LinkName& name : std::span(links).subspan(posed.forced.size())) name = names[raw(name)];
}

}  // namespace bridgeless
