#include "bridgeless/nearby.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "bridgeless/error.hpp"
#include "geometry/point_index.hpp"
#include "graph/bridge_forest.hpp"
#include "graph/buckets.hpp"
#include "graph/check_problem.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

using Site = PointIndex::Site;
constexpr double unlimited_reach = std::numeric_limits<double>::infinity();

/// Tells which nodes an edge already joins to the node in hand.
class JoinedNodes {
 public:
  JoinedNodes(std::size_t node_count, std::span<const Edge> edges)
      : neighbours_(node_count,
                    [&](const auto& put) {
                      for (const auto [a, b] : edges) put(a, b), put(b, a);
                    }),
        joined_to_(node_count, none) {}

  /// O(degree).
  void take_in_hand(NodeId node) {
    in_hand_ = node;
    for (const NodeId other : neighbours_[node]) joined_to_[other] = node;
  }
  bool operator[](NodeId other) const { return joined_to_[other] == in_hand_; }

 private:
  Buckets<NodeId> neighbours_;
  std::vector<NodeId> joined_to_;
  NodeId in_hand_ = 0;
};

/// By node: the number of its piece.
std::vector<Node> pieces_of(const BridgeForest& forest) {
  std::vector<Node> piece_of_block(forest.blocks());
  Node pieces = 0;
  for (Node block = 0; block < forest.blocks(); ++block) {
    pieces += forest.parent[block] == none ? 1 : 0;
    piece_of_block[block] = pieces - 1;
  }
  std::vector<Node> piece = forest.block;
  for (Node& number : piece) number = piece_of_block[number];
  return piece;
}

BridgeForest checked_forest(const Network& network, const Scope& scope) {
  check_problem(network, {}, scope);
  if (network.positions.size() != network.node_count() ||
      std::ranges::none_of(network.positions, &Point::known)) {
    throw Error("nearby links need coordinates, and the network has none; add them with --nodes");
  }
  const auto too_far = [](Point point) {
    return point.known() && std::max(std::abs(point.x), std::abs(point.y)) > 1e100;
  };
  if (std::ranges::any_of(network.positions, too_far)) throw Error("a coordinate is above 1e100");
  return bridge_forest(network.node_count(), network.edges, scope.supply);
}

/// Links stay inside one index: there is one in all, or one for each island that is kept apart.
/// Its groups are the bridgeless components.
std::vector<PointIndex> index_nodes(const Network& network, const BridgeForest& forest,
                                    const Scope& scope) {
  const std::vector<Node> piece = pieces_of(forest);
  const Buckets<NodeId> regions(scope.keep_islands ? forest.pieces : 1, [&](const auto& put) {
    for (NodeId node = 0; node < network.node_count(); ++node) {
      if (network.positions[node].known()) put(scope.keep_islands ? piece[node] : 0, node);
    }
  });
  std::vector<PointIndex> indexes;
  for (std::size_t region = 0; region < regions.size(); ++region) {
    if (regions[region].size() < 2) continue;
    indexes.emplace_back(network, regions[region]).regroup([&](NodeId node) {
      return forest.block[node];
    });
  }
  return indexes;
}

void check_link_count(std::size_t count, std::string_view remedy) {
  if (count <= max_candidates) return;
  throw Error(fmt::format("there would be more candidates than the limit of {}; {}", max_candidates,
                          remedy));
}

/// The most pairs that `add_nearest_pairs` finds. It finds a link at most twice.
std::size_t most_nearest_pairs(std::span<const PointIndex> indexes, Node blocks,
                               std::size_t count) {
  std::vector<std::uint32_t> size(blocks);
  std::size_t pairs = 0;
  for (const PointIndex& index : indexes) {
    for (const Site& site : index.sites()) ++size[site.group];
    for (const Site& site : index.sites()) {
      pairs += std::min(count, index.sites().size() - size[site.group]);
    }
  }
  return pairs;
}

void add_nearest_pairs(const PointIndex& index, std::size_t count, JoinedNodes& joined,
                       std::vector<Edge>& pairs) {
  std::vector<std::pair<double, NodeId>> nearest;
  for (const Site& from : index.sites()) {
    joined.take_in_hand(from.node);
    nearest.clear();
    double reach = unlimited_reach;
    index.search(from, reach, [&](const Site& to, double distance) {
      if (joined[to.node]) return;
      if (nearest.size() < count) nearest.emplace_back();
      std::size_t at = nearest.size() - 1;
      for (; at > 0 && nearest[at - 1].first > distance; --at) nearest[at] = nearest[at - 1];
      nearest[at] = {distance, to.node};
      if (nearest.size() == count) reach = nearest.back().first;
    });
    for (const auto& [distance, node] : nearest) pairs.push_back({from.node, node});
  }
}

/// Adds to `edges` a shortest spanning forest of the groups, out of pairs that are not in `edges`.
/// It holds a shortest link across every cut between groups. Borůvka's rounds: O(log n) of them.
void add_spanning_pairs(std::vector<PointIndex>& indexes, std::span<const Node> group,
                        std::size_t groups, std::vector<Edge>& edges) {
  JoinedNodes joined(group.size(), edges);
  UnionFind merged(groups);
  struct Shortest {
    double reach = unlimited_reach;
    Edge pair;
  };
  std::vector<Shortest> shortest(groups);
  for (PointIndex& index : indexes) {
    for (std::size_t before = none; before != edges.size();) {
      before = edges.size();
      index.regroup([&](NodeId node) { return merged.find(group[node]); });
      for (const Site& from : index.sites()) {
        joined.take_in_hand(from.node);
        Shortest& best = shortest[from.group];
        index.search(from, best.reach, [&](const Site& to, double distance) {
          if (!joined[to.node]) best = {distance, {from.node, to.node}};
        });
      }
      for (const Site& site : index.sites()) {
        const auto [reach, pair] = std::exchange(shortest[site.group], {});
        if (reach == unlimited_reach) continue;
        if (merged.unite(group[pair.source], group[pair.target])) edges.push_back(pair);
      }
    }
  }
}

/// Sorts the pairs from `first` on, each with its earlier node first, and keeps one of each.
void put_in_order(std::vector<Edge>& pairs, std::size_t first, std::size_t node_count) {
  Buckets<NodeId> later(node_count, [&](const auto& put) {
    for (const auto [a, b] : std::span(pairs).subspan(first)) put(std::min(a, b), std::max(a, b));
  });
  pairs.resize(first);
  for (NodeId a = 0; a < node_count; ++a) {
    std::ranges::sort(later[a]);
    NodeId previous = none;
    for (const NodeId b : later[a]) {
      if (std::exchange(previous, b) != b) pairs.push_back({a, b});
    }
  }
}

Candidates priced_by_length(const Network& network, std::span<const Edge> pairs) {
  Candidates candidates{{}, Candidates::Kind::nearby};
  candidates.links.reserve(pairs.size());
  for (const auto [a, b] : pairs) {
    candidates.links.push_back(
        {a, b, length_between(network.positions[a], network.positions[b], network.coordinates)});
  }
  return candidates;
}

}  // namespace

Candidates nearest_links(const Network& network, std::size_t count, const Scope& scope) {
  if (count == 0) throw Error("the number of nearest nodes must be at least 1");
  const std::size_t node_count = network.node_count();
  BridgeForest forest = checked_forest(network, scope);
  std::vector<PointIndex> indexes = index_nodes(network, forest, scope);
  const std::size_t most_pairs = most_nearest_pairs(indexes, forest.blocks(), count);
  check_link_count(most_pairs / 2, "lower --nearest");

  // The network with every candidate built. What it lacks, no plan could have.
  std::vector<Edge> all;
  all.reserve(network.edges.size() + most_pairs + forest.blocks());
  all.assign(network.edges.begin(), network.edges.end());
  {
    JoinedNodes joined(node_count, network.edges);
    for (const PointIndex& index : indexes) add_nearest_pairs(index, count, joined, all);
  }
  // Two nodes that chose each other are one link, which does not protect itself.
  put_in_order(all, network.edges.size(), node_count);
  const std::size_t nearest_end = all.size();

  forest = bridge_forest(node_count, all, scope.supply);
  if (forest.pieces > 1 && !scope.keep_islands) {
    add_spanning_pairs(indexes, pieces_of(forest), forest.pieces, all);
    forest = bridge_forest(node_count, all, scope.supply);
  }
  if (forest.bridges() > 0) add_spanning_pairs(indexes, forest.block, forest.blocks(), all);
  indexes.clear();
  if (all.size() > nearest_end) put_in_order(all, network.edges.size(), node_count);
  check_link_count(all.size() - network.edges.size(), "lower --nearest");
  return priced_by_length(network, std::span(all).subspan(network.edges.size()));
}

Candidates links_within(const Network& network, double distance, const Scope& scope) {
  if (!(distance >= 0)) throw Error("the distance must not be negative");
  const std::vector<PointIndex> indexes =
      index_nodes(network, checked_forest(network, scope), scope);
  JoinedNodes joined(network.node_count(), network.edges);
  const double reach = reach_beyond(distance, network.coordinates);
  const auto each_pair = [&](const auto& take) {
    for (const PointIndex& index : indexes) {
      for (const Site& from : index.sites()) {
        joined.take_in_hand(from.node);
        index.search(from, reach, [&](const Site& to, double) {
          if (!joined[to.node]) take(Edge{from.node, to.node});
        });
      }
    }
  };
  // Counting first refuses too many before any is stored. Each pair is found from both ends.
  std::size_t found = 0;
  each_pair([&](Edge) { check_link_count(++found / 2, "lower --within, or use --nearest"); });
  std::vector<Edge> pairs;
  pairs.reserve(found / 2);
  each_pair([&](Edge pair) {
    if (pair.source < pair.target) pairs.push_back(pair);
  });
  put_in_order(pairs, 0, network.node_count());
  Candidates candidates = priced_by_length(network, pairs);
  std::erase_if(candidates.links, [&](const Link& link) { return link.cost > distance; });
  return candidates;
}

}  // namespace bridgeless
