// Give each cycle of a basis a random label, and each edge the XOR of its cycles. A bridge then has
// zero, and two other edges are a cut just if their labels agree. The edges with one label lie in a
// ring, and any even number of them is a cut. So steps across them that XOR to zero give each
// stretch of the ring a height of its own.
#include "graph/three_connected.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <random>
#include <ranges>
#include <utility>

#include "graph/buckets.hpp"

namespace bridgeless {
namespace {

using Label = unsigned __int128;

/// A node, and the edge by which a search reached it: `none` for the first of a piece.
struct Reached {
  Node node, from;
  std::uint32_t edge;
};

std::vector<Reached> breadth_first(Node nodes, std::span<const Edge> edges) {
  const Buckets<> at(nodes, [&](const auto& put) {
    for (std::uint32_t e = 0; e < edges.size(); ++e) {
      put(edges[e].source, e);
      put(edges[e].target, e);
    }
  });
  std::vector<Reached> order;
  std::vector<bool> seen(nodes);
  const auto reach = [&](Reached next) {
    if (!seen[next.node]) order.push_back(next);
    seen[next.node] = true;
  };
  for (Node root = 0, next = 0; root < nodes; ++root) {
    for (reach({root, root, none}); next < order.size(); ++next) {
      const Node v = order[next].node;
      for (const std::uint32_t e : at[v]) reach({edges[e].source ^ edges[e].target ^ v, v, e});
    }
  }
  return order;
}

/// Calls `visit(positions)` for each distinct label, with its positions in increasing order.
template <class Visit>
void for_equal_labels(const std::vector<Label>& labels, const Visit& visit) {
  // Labels are random, so few that differ share a bucket.
  const std::size_t count = std::bit_ceil(labels.size());
  Buckets<> buckets(count, [&](const auto& put) {
    for (std::uint32_t i = 0; i < labels.size(); ++i) put(labels[i] & (count - 1), i);
  });
  for (std::size_t key = 0; key < count; ++key) {
    if (buckets[key].size() > 2)
      std::ranges::sort(buckets[key], {}, [&](std::uint32_t i) { return std::pair(labels[i], i); });
  }
  const std::span<const std::uint32_t> order = buckets.items();
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    while (last != order.end() && labels[*last] == labels[*first]) ++last;
    visit(std::span<const std::uint32_t>(first, last));
  }
}

template <class Draw>
std::vector<Label> cycle_labels(std::span<const Edge> edges, std::span<const Reached> order,
                                const Draw& draw) {
  std::vector<Label> label(edges.size()), below(order.size());
  std::ranges::generate(label, draw);
  for (const Reached& reached : order) {
    if (reached.edge != none) label[reached.edge] = 0;
  }
  for (std::size_t e = 0; e < edges.size(); ++e) {
    below[edges[e].source] ^= label[e];
    below[edges[e].target] ^= label[e];
  }
  for (const Reached& reached : order | std::views::reverse) {
    if (reached.edge == none) continue;
    label[reached.edge] = below[reached.node];
    below[reached.from] ^= below[reached.node];
  }
  return label;
}

}  // namespace

ThreeConnected three_connected(Node nodes, std::span<const Edge> edges) {
  std::mt19937_64 random;
  const auto draw = [&] {
    const Label high = random();
    return (high << 64) | random();
  };
  const std::vector<Reached> order = breadth_first(nodes, edges);
  const std::vector<Label> label = cycle_labels(edges, order, draw);

  std::vector<Label> step(edges.size()), height(nodes);
  for_equal_labels(label, [&](std::span<const std::uint32_t> ring) {
    for (const std::uint32_t e : ring.subspan(1)) step[ring[0]] ^= step[e] = draw();
    if (label[ring[0]] == 0) step[ring[0]] = draw();
  });
  for (const auto [v, from, edge] : order)
    height[v] = edge == none ? draw() : height[from] ^ step[edge];

  ThreeConnected result{std::vector<Node>(nodes), {}};
  for_equal_labels(height, [&](std::span<const Node> set) {
    for (const Node v : set) result.set[v] = set[0];
  });
  // A ring enters and leaves each of its sets once.
  std::vector<Node> entered(nodes, none);
  for_equal_labels(label, [&](std::span<const std::uint32_t> ring) {
    if (label[ring[0]] == 0) return;
    for (const std::uint32_t e : ring) {
      for (const Node end : {edges[e].source, edges[e].target}) {
        Node& other = entered[result.set[end]];
        if (other != none && other != end) result.edges.push_back({other, end});
        other = other == none ? end : none;
      }
    }
  });
  return result;
}

}  // namespace bridgeless
