#include "questions/budget/pose.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"
#include "questions/budget/greedy.hpp"
#include "tree/bridge_tree.hpp"
#include "tree/open_bridges.hpp"
#include "tree/prune.hpp"

namespace bridgeless::budget {
namespace {

constexpr double unusable = std::numeric_limits<double>::infinity();

double finite_sum(std::span<const Link> links) {
  double sum = 0;
  for (const Link& link : links) sum += std::isinf(link.cost) ? 0 : link.cost;
  return std::min(sum, std::numeric_limits<double>::max());
}

/// An exact grid if there is one on which `total` is below 2^bits, and otherwise the finest such.
CostGrid grid_for(std::span<const Link> amounts, double total, int bits) {
  const CostGrid grid = CostGrid::fit(amounts, amounts.size());
  if (grid.exact && total / grid.unit() < std::ldexp(1.0, bits)) return grid;
  return {.step = std::ldexp(1.0, std::max(std::ilogb(total) + 1 - bits, -1074)),
          .cap = Cost{1} << bits,
          .exact = false};
}

/// The bridge tree of some links, and the risk of each of its bridges.
struct RiskTree {
  Instance instance;
  /// By node, as a link's cost.
  std::vector<Link> risks;
  long double uncrossed = 0;
};

/// Bridges with no risk are contracted.
RiskTree risk_tree(const Task& task, std::span<const Link> links, const CostGrid& grid,
                   std::span<const double> risks) {
  BridgeForest forest = task.forest;
  for (Node b = 0; b < forest.blocks(); ++b) {
    forest.impact[b] = forest.edge[b] < risks.size() && risks[forest.edge[b]] > 0 ? 1 : 0;
  }
  BridgeTree tree = bridge_tree(forest, links, grid, 1);
  RiskTree result{std::move(tree.instance)};
  result.risks.resize(result.instance.tree.size(), {0, 0, 0});
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.impact[b] == 0) continue;
    const auto [source, target] = task.network->edges[forest.edge[b]];
    const auto [above, below] = std::minmax(tree.node_of[source], tree.node_of[target]);
    if (above == below) result.uncrossed += risks[forest.edge[b]];
    if (above != below) result.risks[below].cost = risks[forest.edge[b]];
  }
  return result;
}

Tradeoff with_skips(const RiskTree& tree, const CostGrid& grid, std::size_t links) {
  Tradeoff tradeoff{tree.instance, static_cast<LinkName>(links)};
  for (const BridgeId v : tree.instance.tree.bridges()) {
    const Node above = tree.instance.tree.parent(v);
    tradeoff.instance.links.push_back(
        {above, v, above, static_cast<LinkName>(links + v), grid.steps(tree.risks[v].cost)});
  }
  return tradeoff;
}

NamedLinks required_names(const Candidates& candidates) {
  NamedLinks names;
  for (const std::size_t at : candidates.required) names.push_back(static_cast<LinkName>(at));
  return names;
}

std::vector<Link> links_named(const Candidates& candidates, const NamedLinks& names) {
  std::vector<Link> links;
  for (const LinkName name : names) links.push_back(candidates.links[raw(name)]);
  return links;
}

NamedLinks useful_links(const Task& given, const Candidates& candidates,
                        std::span<const double> risks, const NamedLinks& plan) {
  NamedLinks useful = required_names(candidates);
  const std::vector<Link> links = links_named(candidates, plan);
  const Instance instance = risk_tree(useful.empty() ? given : given.with_built(useful), links,
                                      CostGrid::fit(links, links.size()), risks)
                                .instance;
  Cover all;
  for (const LinkId id : instance.links.ids()) all.push_back(id);
  for (const LinkId id : prune(instance, all)) useful.push_back(plan[raw(instance.links[id].name)]);
  std::ranges::sort(useful);
  return useful;
}

}  // namespace

std::vector<double> bridge_risks(const Task& task, const Exposure& exposure) {
  const BridgeForest& forest = task.forest;
  const Scope& scope = task.options.scope;
  const Demands demands(exposure);
  std::vector<Demands::Amount> below(forest.blocks());
  for (NodeId node = 0; node < forest.block.size(); ++node)
    below[forest.block[node]] += demands.of(node);
  for (Node b = forest.blocks(); b-- > 0;) {
    if (forest.parent[b] != none) below[forest.parent[b]] += below[b];
  }
  std::vector<double> risks(task.network->edges.size(), -1);
  for (Node b = 0, root = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] == none) root = b;
    if (b == root || forest.impact[b] < scope.min_impact) continue;
    const bool fed = root == 0 && !scope.supply.empty();
    risks[forest.edge[b]] =
        demands.risk(forest.edge[b], fed ? below[b] : std::min(below[b], below[root] - below[b]));
  }
  return risks;
}

Posed::Posed(const Task& given, const Candidates& candidates, std::span<const double> edge_risks,
             double most) {
  const NamedLinks required = required_names(candidates);
  const double paid = required_cost(candidates);
  std::vector<Link> links = candidates.links;
  for (Link& link : links) link.cost = fits_budget(link.cost, paid, most) ? link.cost : unusable;
  for (const LinkName name : required) links[raw(name)] = candidates.links[raw(name)];
  const double all = finite_sum(links);
  constexpr int budget_bits = 53;
  costs = grid_for(links, std::max(std::min(most, all), std::ldexp(all, budget_bits - cost_bits)),
                   budget_bits);

  const RiskTree tree =
      risk_tree(required.empty() ? given : given.with_built(required), links, costs, edge_risks);
  risks = grid_for(tree.risks, finite_sum(tree.risks), risk_bits);
  fixed_risk = static_cast<double>(tree.uncrossed);
  tradeoff = with_skips(tree, risks, links.size());
  for (const LinkName name : required) tradeoff.settled.cost += costs.steps(links[raw(name)].cost);
  tradeoff.settled.links = required;
  Fixes fixes(tradeoff.instance.links.size(), Fix::free);
  for (const LinkId id : tradeoff.links()) {
    if (links[raw(tradeoff.instance.links[id].name)].cost == 0) fixes[id] = Fix::built;
  }
  tradeoff.apply(fixes);
}

Sum Posed::steps_within(double amount) const {
  // A plan's cost is its sum to 15 digits, unless all costs are whole.
  const bool whole = costs.exact && costs.decimals == 0 && costs.step == std::floor(costs.step);
  const long double steps = amount * (whole ? 1 : 1 + 6e-15L) * costs.power_of_ten / costs.step;
  return static_cast<Sum>(std::min(steps, 0x1p54L));
}

double Posed::risk_of(Sum steps) const {
  return without_noise(static_cast<long double>(fixed_risk) + risks.restore(steps));
}

BuildOrder build_order(const Task& task, const Candidates& candidates,
                       std::span<const double> risks, NamedLinks plan) {
  plan = useful_links(task, candidates, risks, plan);
  const std::vector<Link> links = links_named(candidates, plan);
  const RiskTree tree = risk_tree(task, links, CostGrid::fit(links, links.size()), risks);
  const Tradeoff tradeoff =
      with_skips(tree, grid_for(tree.risks, finite_sum(tree.risks), risk_bits), links.size());
  Cover all;
  for (const LinkId id : tradeoff.links()) all.push_back(id);

  BuildOrder order;
  std::vector<bool> listed(plan.size());
  OpenBridges open(tree.instance.tree);
  for (const LinkId id : greedy(tradeoff, {}, all, no_cost).links) {
    const TreeLink& link = tree.instance.links[id];
    long double removed = 0;
    open.add(link, [&](Node v) { removed += tree.risks[v].cost; });
    listed[raw(link.name)] = true;
    order.links.push_back(plan[raw(link.name)]);
    order.removed.push_back(static_cast<double>(removed));
  }
  for (std::size_t i = 0; i < plan.size(); ++i) {
    if (!listed[i]) order.links.push_back(plan[i]);
  }
  order.removed.resize(plan.size());
  return order;
}

}  // namespace bridgeless::budget
