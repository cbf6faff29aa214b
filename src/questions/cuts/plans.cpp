// The plans of `Surviving`. Spanning forests, cheapest links first, give more than enough paths in
// near-linear time, and reverse deletion then takes out the links that are spare.
#include <algorithm>
#include <iterator>
#include <utility>

#include "graph/invariant.hpp"
#include "graph/union_find.hpp"
#include "questions/cuts/surviving.hpp"
#include "questions/drop_in_turn.hpp"
#include "questions/nodes/branches.hpp"
#include "questions/nodes/hub_tree.hpp"
#include "tree/cheapest.hpp"

namespace bridgeless::cuts {

Cover Surviving::without_spare(const Instance& instance, const Cover& order) const {
  Sketch lines{instance.tree.size(),
               lines_with(instance, {}).edges,
               {},
               connectivity_,
               failing_nodes(instance)};
  return drop_in_turn(instance, order, std::move(lines), stop_);
}

Cover Surviving::minimal(const Instance& instance, const Cover& plan) const {
  return without_spare(instance, dearest_first(instance, plan));
}

// A link that closes a cycle in each of k forests has k disjoint paths between its ends (Nagamochi
// and Ibaraki, 1992).
Cover Surviving::plan_near(const Instance& instance, const Shares& shares) const {
  const Cover order = cheapest_first(discounted(instance, shares));
  Cover support;
  std::ranges::copy_if(order, std::back_inserter(support),
                       [&](LinkId id) { return shares[id] > 0; });
  // A link with no share would only be dropped again where those with one give enough paths.
  const std::vector<Node> held = connected_classes(lines_with(instance, support), connectivity_);
  std::vector<UnionFind> forests;
  const auto fits = [&](const TreeLink& pair) {
    for (UnionFind& forest : forests) {
      if (forest.unite(pair.u, pair.v)) return true;
    }
    return std::ssize(forests) < connectivity_ &&
           forests.emplace_back(instance.tree.size()).unite(pair.u, pair.v);
  };
  for (const TreeLink& line : instance.lines) fits(line);
  ByLink<bool> taken(instance.links.size());
  Cover plan;
  for (const LinkId id : order) {
    const TreeLink& link = instance.links[id];
    taken[id] = (shares[id] > 0 || held[link.u] != held[link.v]) && fits(link);
    if (taken[id]) plan.push_back(id);
  }

  if (const std::vector<bool> can_fail = failing_nodes(instance); !can_fail.empty()) {
    join::Graph graph = lines_with(instance, plan);
    for (const LinkId id : order) {
      graph.links.push_back({instance.links[id].u, instance.links[id].v, 0, LinkName{raw(id)}});
    }
    const Instance hubs = nodes::hub_tree(std::move(graph), can_fail).instance;
    nodes::JoinedBranches joined(hubs);
    for (const TreeLink& link : hubs.links) {
      if (joined.add(link)) taken[LinkId{raw(link.name)}] = true;
    }
  }
  plan.clear();
  for (const LinkId id : order | std::views::reverse) {
    if (taken[id]) plan.push_back(id);
  }
  plan = without_spare(instance, plan);
  if (checked_build) require(!unmet_cut(instance, plan), "a link that was dropped is needed");
  return plan;
}

}  // namespace bridgeless::cuts
