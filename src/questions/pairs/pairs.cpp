#include "questions/pairs/pairs.hpp"

#include <algorithm>
#include <random>
#include <unordered_set>
#include <utility>

#include "graph/bridge_forest.hpp"
#include "graph/bridge_list.hpp"
#include "questions/nodes/owners.hpp"
#include "questions/pairs/ends.hpp"

namespace bridgeless::pairs {
namespace {

/// The pairs that are joined, or taken.
class TakenPairs {
 public:
  explicit TakenPairs(std::span<const Edge> edges) {
    for (const Edge edge : edges) take(edge);
  }
  bool is_free(Edge pair) const { return pair.source != pair.target && !keys_.contains(key(pair)); }
  bool take(Edge pair) { return pair.source != pair.target && keys_.insert(key(pair)).second; }
  void release(Edge pair) { keys_.erase(key(pair)); }

 private:
  static std::uint64_t key(Edge pair) {
    const auto [low, high] = std::minmax(pair.source, pair.target);
    return (std::uint64_t{low} << 32) | high;
  }

  std::unordered_set<std::uint64_t> keys_;
};

/// A link that is not allowed trades an end with another, or else is left out.
std::vector<Edge> made_distinct(const std::vector<Edge>& wanted, TakenPairs& taken) {
  std::vector<Edge> links;
  std::vector<Edge> barred;
  for (const Edge link : wanted) (taken.take(link) ? links : barred).push_back(link);
  std::minstd_rand random;
  for (const Edge link : barred) {
    for (int trial = 0; trial < 100 && !links.empty(); ++trial) {
      Edge& other = links[random() % links.size()];
      const Edge second{other.source, link.target};
      const Edge first{link.source, other.target};
      const bool same = first.source == second.target && first.target == second.source;
      if (same || first == second || !taken.is_free(first) || !taken.is_free(second)) continue;
      taken.release(std::exchange(other, first));
      taken.take(first);
      taken.take(links.emplace_back(second));
      break;
    }
  }
  return links;
}

}  // namespace

Paired pair_ends(const Network& network, const Scope& scope) {
  const std::vector<Node> owner = nodes::owners(network, scope);
  join::Graph graph{static_cast<Node>(owner.size())};
  const std::vector<bool> spared =
      spared_edges(bridge_forest(graph.nodes, network.edges, scope.supply), network.edges.size(),
                   scope.min_impact);
  for (std::size_t i = 0; i < spared.size(); ++i) {
    const auto [a, b] = network.edges[i];
    graph.edges.insert(graph.edges.end(), spared[i] ? 2 : 1, {owner[a], owner[b]});
  }
  std::vector<bool> counted(graph.nodes);
  for (Node v = 0; v < graph.nodes; ++v) counted[v] = owner[v] == v;
  std::vector<bool> can_fail = counted;
  for (const NodeId v : scope.supply) can_fail[v] = false;

  Paired paired;
  TakenPairs taken(network.edges);
  const auto count = [&](Ends ends) {
    for (Node v = 0; v < graph.nodes; ++v) ends.label[v] = ends.label[owner[v]];
    if (ends.fewest < paired.fewest) return;
    paired.fewest = ends.fewest;
    paired.step = {Rule::ends,
                   {std::move(ends.label), std::move(ends.failed), std::move(ends.hub)}};
  };
  const auto build = [&](const Ends& ends) {
    for (const Edge link : made_distinct(ends.links, taken)) {
      paired.links.push_back({link.source, link.target});
      graph.edges.push_back(link);
    }
  };
  if (scope.node_failures) count(node_ends(graph, counted, can_fail));
  if (scope.connectivity() > 2) {
    const Ends ends = cut_ends(graph, counted, static_cast<std::int64_t>(scope.connectivity()));
    count(ends);
    build(ends);
  }
  if (scope.node_failures) build(node_ends(graph, counted, can_fail));
  return paired;
}

std::vector<Link> listed_pairs(const Network& network, const Scope& scope, const Paired& paired) {
  const auto nodes = static_cast<NodeId>(network.node_count());
  TakenPairs taken(network.edges);
  std::vector<Link> links;
  const auto add = [&](NodeId a, NodeId b) {
    if (taken.take({a, b})) links.push_back({a, b});
  };
  if (nodes <= most_listed_nodes) {
    for (NodeId a = 0; a < nodes; ++a) {
      for (NodeId b = a + 1; b < nodes; ++b) add(a, b);
    }
    return links;
  }
  std::vector<NodeId> ends;
  for (const Link& link : paired.links) {
    add(link.source, link.target);
    ends.insert(ends.end(), {link.source, link.target});
  }
  std::minstd_rand random;
  for (const NodeId end : ends) {
    for (int trial = 0; trial < 3; ++trial) add(end, ends[random() % ends.size()]);
  }
  // Harary's graph (1962) survives by itself.
  for (NodeId a = 0; a < nodes; ++a) {
    for (NodeId step = 1; step < nodes && 2 * std::size_t{step} <= scope.connectivity() + 1; ++step)
      add(a, (a + step) % nodes);
  }
  return links;
}

}  // namespace bridgeless::pairs
