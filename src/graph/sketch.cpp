#include "graph/sketch.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/buckets.hpp"
#include "graph/invariant.hpp"
#include "graph/three_connected.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {
namespace {

/// Edge e has the halves 2e and 2e + 1.
Node node_of_half(const Sketch& sketch, std::uint32_t half) {
  return half % 2 == 0 ? sketch.edges[half / 2].source : sketch.edges[half / 2].target;
}

Buckets<> halves_by_node(const Sketch& sketch) {
  return {sketch.nodes, [&](const auto& put) {
            for (std::uint32_t half = 0; half < 2 * sketch.edges.size(); ++half)
              put(node_of_half(sketch, half), half);
          }};
}

/// Moves every end, and drops the edges that become loops.
template <class Image>
void move_ends(Sketch& sketch, const Image& image) {
  for (std::vector<Edge>* pairs : {&sketch.edges, &sketch.links}) {
    for (Edge& pair : *pairs) pair = {image(pair.source), image(pair.target)};
  }
  std::erase_if(sketch.edges, [](Edge edge) { return edge.source == edge.target; });
}

/// Hopcroft and Tarjan's search. Each block with a cycle becomes a new node, which takes in its
/// nodes that cannot fail and has a double edge to each other one.
void contract_blocks(Sketch& sketch) {
  const Buckets<> halves = halves_by_node(sketch);
  struct Visit {
    Node entered = none, low = none, parent = none;
    std::uint32_t came_by = none, scanned = 0;
  };
  std::vector<Visit> visits(sketch.nodes);
  std::vector<Node> order;
  const auto enter = [&](Node v, Node parent, std::uint32_t half) {
    const auto time = static_cast<Node>(order.size());
    visits[order.emplace_back(v)] = {time, time, parent, half};
    return v;
  };
  for (Node root = 0; root < sketch.nodes; ++root) {
    if (visits[root].entered != none) continue;
    for (Node v = enter(root, none, none); v != none;) {
      Visit& at = visits[v];
      if (at.scanned == halves[v].size()) {
        v = at.parent;
        if (v != none) visits[v].low = std::min(visits[v].low, at.low);
      } else if (const std::uint32_t half = halves[v][at.scanned++]; half != at.came_by) {
        const Node next = node_of_half(sketch, half ^ 1);
        at.low = std::min(at.low, visits[next].entered);
        if (visits[next].entered == none) v = enter(next, v, half ^ 1);
      }
    }
  }

  sketch.edges.clear();
  UnionFind merged(2 * order.size());
  const auto add_to = [&](Node block, Node v) {
    if (sketch.can_fail[v]) {
      sketch.edges.insert(sketch.edges.end(), 2, {block, v});
    } else {
      merged.unite(block, v);
    }
  };
  std::vector<Node> block(order.size());
  for (const Node v : order) {
    const Node above = visits[v].parent;
    if (above == none) continue;
    if (visits[v].low > visits[above].entered) {
      sketch.edges.push_back({above, v});
      continue;
    }
    const bool is_first = visits[v].low == visits[above].entered;
    block[v] = is_first ? sketch.nodes++ : block[above];
    if (is_first) add_to(block[v], above);
    add_to(block[v], v);
  }
  sketch.can_fail.resize(sketch.nodes);
  move_ends(sketch, [&](Node v) { return merged.find(v); });
}

/// Removes each node that no link ends at and that has at most two neighbours, and joins those by
/// as many edges as paths led through it.
class Peeling {
 public:
  explicit Peeling(const Sketch& sketch)
      : sketch_(sketch),
        halves_(halves_by_node(sketch)),
        other_(2 * sketch.edges.size()),
        degree_(sketch.nodes),
        is_end_(sketch.nodes),
        waiting_(sketch.nodes) {
    for (std::uint32_t half = 0; half < other_.size(); ++half) other_[half] = half ^ 1;
    for (Node v = 0; v < sketch.nodes; ++v) degree_[v] = static_cast<Node>(halves_[v].size());
    listed_ = degree_;
    for (const auto [a, b] : sketch.links) is_end_[a] = is_end_[b] = is_end_[a] || a != b;
    std::iota(waiting_.begin(), waiting_.end(), Node{0});
  }

  Sketch run() {
    while (!waiting_.empty()) {
      const Node v = waiting_.back();
      waiting_.pop_back();
      // In a tree of double edges or a cactus, no neighbour has more than two.
      if (!is_end_[v] && degree_[v] > 0 && degree_[v] <= 4) peel(v);
    }
    Sketch rest{.links = sketch_.links, .paths = sketch_.paths};
    for (std::uint32_t half = 0; half < other_.size(); ++half) {
      if (other_[half] < half) rest.edges.push_back({node_of_half(sketch_, half), far_end(half)});
    }
    std::vector<Node> image(sketch_.nodes);  // A loop may go anywhere.
    for (Node v = 0; v < sketch_.nodes; ++v) {
      if (v > 0 && !is_end_[v] && degree_[v] == 0) continue;
      image[v] = rest.nodes++;
      if (!sketch_.can_fail.empty()) rest.can_fail.push_back(sketch_.can_fail[v]);
    }
    move_ends(rest, [&](Node v) { return image[v]; });
    return rest;
  }

 private:
  Node far_end(std::uint32_t half) const { return node_of_half(sketch_, other_[half]); }

  void peel(Node v) {
    const std::span listed = halves_[v].first(std::exchange(listed_[v], degree_[v]));
    std::ranges::partition(listed, [&](std::uint32_t half) { return other_[half] != none; });
    const std::span live = listed.first(degree_[v]);
    const Node a = far_end(live[0]);
    const auto to_b = std::ranges::partition(live, [&](auto half) { return far_end(half) == a; });
    const Node b = far_end(live.back());
    if (std::ranges::any_of(to_b, [&](auto half) { return far_end(half) != b; })) return;

    std::size_t through = std::min(live.size() - to_b.size(), to_b.size());
    if (!sketch_.can_fail.empty() && sketch_.can_fail[v])
      through = std::min<std::size_t>(through, 1);
    for (std::size_t i = 0; i < live.size(); ++i) {
      const std::size_t opposite = live.size() - 1 - i;
      const bool goes_on = std::min(i, opposite) < through;
      degree_[far_end(live[i])] -= goes_on ? 0 : 1;
      other_[other_[live[i]]] = goes_on ? other_[live[opposite]] : none;
    }
    for (const std::uint32_t half : live) other_[half] = none;
    degree_[v] = 0;
    waiting_.insert(waiting_.end(), {a, b});
  }

  const Sketch& sketch_;
  Buckets<> halves_;
  /// By half: the one that it now makes an edge with, or `none`.
  std::vector<std::uint32_t> other_;
  /// By node: its halves that are left, and among how many of its first they are.
  std::vector<Node> degree_, listed_;
  std::vector<bool> is_end_;
  std::vector<Node> waiting_;
};

}  // namespace

Sketch shrunk(Sketch sketch) {
  require(sketch.can_shrink() && sketch.can_fail.empty() == (sketch.paths == 3),
          "a sketch cannot shrink");
  if (sketch.paths == 2) {
    contract_blocks(sketch);
  } else {
    const std::vector<Node> set = three_connected(sketch.nodes, sketch.edges).set;
    move_ends(sketch, [&](Node v) { return set[v]; });
  }
  Sketch rest = Peeling(sketch).run();
  require(rest.nodes <= 1 + (8 * rest.links.size()), "a sketch is not linear in its links");
  return rest;
}

}  // namespace bridgeless
