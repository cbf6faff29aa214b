// The plans of `Surviving`.
#include <algorithm>
#include <utility>

#include "graph/local_flow.hpp"
#include "graph/union_find.hpp"
#include "questions/cuts/surviving.hpp"
#include "questions/nodes/branches.hpp"
#include "questions/nodes/hub_tree.hpp"
#include "tree/cheapest.hpp"

namespace bridgeless::cuts {
namespace {

/// Whether so much flows between two nodes. A search that fails costs its side of a cut, so it is
/// tried from both ends, with more patience each time. `enter` and `leave` name a node's arcs.
template <class Enter, class Leave>
bool carries(LocalFlow& flow, Edge ends, std::int64_t amount, const Enter& enter,
             const Leave& leave) {
  for (std::size_t patience = 256;; patience *= 2) {
    const Node sink = enter(ends.target);
    const std::int64_t found =
        flow.maximum(leave(ends.source), [&](Node v) { return v == sink; }, amount, patience);
    if (found == amount || flow.reached().size() <= patience) return found == amount;
    std::swap(ends.source, ends.target);
  }
}

/// Paths that share no node which can fail. Node v is entered at 2v and left at 2v + 1, and edge e
/// has the arcs 2e and 2e + 1.
LocalFlow flow_through_nodes(const join::Graph& graph, const std::vector<bool>& can_fail) {
  if (can_fail.empty()) return {0, {}};
  std::vector<WeightedEdge> arcs;
  for (const auto [a, b] : graph.edges) {
    arcs.push_back({(2 * a) + 1, 2 * b, 2});
    arcs.push_back({(2 * b) + 1, 2 * a, 2});
  }
  for (Node v = 0; v < graph.nodes; ++v) arcs.push_back({2 * v, (2 * v) + 1, can_fail[v] ? 1 : 2});
  LocalFlow flow(2 * graph.nodes, arcs);
  for (std::uint32_t arc = 0; arc < arcs.size(); ++arc) flow.set_capacity(arc, arcs[arc].weight, 0);
  return flow;
}

}  // namespace

Cover Surviving::drop_in_turn(const Instance& instance, const Cover& plan) const {
  const join::Graph graph = lines_with(instance, plan);
  std::vector<WeightedEdge> edges;
  std::vector<std::int32_t> degree(graph.nodes);
  for (const auto [a, b] : graph.edges) {
    edges.push_back({a, b, 1});
    ++degree[a];
    ++degree[b];
  }
  LocalFlow by_edges(graph.nodes, edges);
  const std::vector<bool> can_fail = failing_nodes(instance);
  LocalFlow by_nodes = flow_through_nodes(graph, can_fail);
  const auto set_built = [&](std::uint32_t e, std::int64_t built) {
    by_edges.set_capacity(e, built, built);
    degree[edges[e].u] += built == 1 ? 1 : -1;
    degree[edges[e].v] += built == 1 ? 1 : -1;
    if (can_fail.empty()) return;
    by_nodes.set_capacity(2 * e, 2 * built, 0);
    by_nodes.set_capacity((2 * e) + 1, 2 * built, 0);
  };
  const auto is_spare = [&](Edge ends) {
    if (std::min(degree[ends.source], degree[ends.target]) < connectivity_) return false;
    if (!carries(by_edges, ends, connectivity_, std::identity(), std::identity())) return false;
    return can_fail.empty() ||
           carries(
               by_nodes, ends, 2, [](Node v) { return 2 * v; }, [](Node v) { return (2 * v) + 1; });
  };

  Cover kept;
  auto e = static_cast<std::uint32_t>(instance.lines.size());
  for (const LinkId id : plan) {
    set_built(e, 0);
    if (!is_spare(graph.edges[e])) {
      set_built(e, 1);
      kept.push_back(id);
    }
    ++e;
  }
  return kept;
}

Cover Surviving::minimal(const Instance& instance, const Cover& plan) const {
  Cover order = plan;
  std::ranges::sort(order, std::greater(),
                    [&](LinkId id) { return std::pair(instance.links[id].cost, id); });
  order.erase(std::unique(order.begin(), order.end()), order.end());
  return drop_in_turn(instance, order);
}

// A link that closes a cycle in each of k forests has k disjoint paths between its ends (Nagamochi
// and Ibaraki, 1992).
Cover Surviving::plan_near(const Instance& instance, const Shares& shares) const {
  const Cover order = cheapest_first(discounted(instance, shares));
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
    taken[id] = fits(instance.links[id]);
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
  return drop_in_turn(instance, plan);
}

}  // namespace bridgeless::cuts
