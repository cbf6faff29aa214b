#include "graph/alternating_forest.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace bridgeless {
namespace {

/// Invariant: if an edge leads from an even node to an unreached node, or to an even node of
/// another blossom, one of its ends is queued. So with an empty queue the matching is maximum.
class AlternatingForest {
 public:
  AlternatingForest(const Buckets<Node>& neighbours, const std::vector<bool>& core, Mates& mate)
      : neighbours_(neighbours),
        mate_(mate),
        label_(mate.size(), Label::outside),
        queued_(mate.size()),
        place_(mate.size()) {
    for (Node v = 0; v < mate.size(); ++v) {
      if (!core[v]) continue;
      label_[v] = Label::unreached;
      if (mate[v] != none || neighbours[v].empty()) continue;
      place_[v] = {.root = v, .next = none, .base = v, .depth = 0, .from = none, .across = none};
      make_even(v);
      ++trees_;
    }
  }

  /// Lets each tree in turn grow a little on its own. On a graph like a long chain, that pairs the
  /// exposed nodes off in one sweep; growing together would strand some ever further apart.
  void grow_one_by_one() {
    const std::vector<Node> roots = std::exchange(queue_, {});
    std::vector<Node> unfinished;
    for (const Node root : roots) {
      // In edges: enough to reach the next exposed node of a chain, and linear over all roots.
      std::size_t budget =
          std::min<std::size_t>(32 * neighbours_.items().size() / roots.size(), 8192);
      queue_ = {root};
      for (std::size_t i = 0; i < queue_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
        const Node v = queue_[i];
        if (neighbours_[v].size() > budget) {
          unfinished.push_back(v);
        } else {
          budget -= neighbours_[v].size();
          visit(v);
        }
      }
    }
    queue_ = std::move(unfinished);
  }

  /// Breadth first from all sides, which keeps the trees small and the paths short. It stops
  /// when fewer than `least` trees are left.
  void grow_together(std::size_t least) {
    std::vector<Node> round;
    while (!queue_.empty()) {
      round.swap(queue_);
      queue_.clear();
      for (const Node v : round) {
        if (trees_ < least) return;
        visit(v);
      }
    }
  }

  bool is_even(Node v) const { return label_[v] == Label::even || mate_[v] == none; }

 private:
  enum class Label : std::uint8_t { outside, unreached, odd, even };

  /// Where a reached node is. Only `root` and `next` hold for an odd node.
  struct Place {
    Node root;
    /// The nodes of a tree form a list from its root.
    Node next;
    /// Union-find; a blossom is named by its base.
    Node base;
    /// Of a base: greater than that of every base above it.
    std::uint32_t depth;
    /// The even node two steps up or, for a node that was odd, one end of the edge that closed its
    /// blossom. `across` is then the other end, and otherwise `none`.
    Node from, across;
  };

  void enqueue(Node v) {
    if (!queued_[v]) queue_.push_back(v);
    queued_[v] = true;
  }

  void make_even(Node v) {
    label_[v] = Label::even;
    enqueue(v);
  }

  Node base(Node v) {
    while (place_[v].base != v) v = place_[v].base = place_[place_[v].base].base;
    return v;
  }

  void visit(Node v) {
    queued_[v] = false;
    if (label_[v] == Label::even) {
      scan(v);
    } else if (label_[v] == Label::unreached) {
      rejoin(v);
    }
  }

  void scan(Node v) {
    for (const Node w : neighbours_[v]) {
      if (label_[w] == Label::unreached) {
        extend(v, w);
      } else if (label_[w] == Label::even) {
        if (place_[v].root != place_[w].root) return augment(v, w);
        shrink_blossom(v, w);
      }
    }
  }

  /// A node of a fallen tree joins any tree that is next to it.
  void rejoin(Node v) {
    for (const Node w : neighbours_[v]) {
      if (label_[w] == Label::even) return extend(w, v);
    }
  }

  void extend(Node even, Node odd) {
    const Node root = place_[even].root;
    const Node below = mate_[odd];
    label_[odd] = Label::odd;
    place_[odd].root = root;
    place_[odd].next = below;
    place_[below] = {root, place_[root].next, below, place_[even].depth + 1, even, none};
    place_[root].next = odd;
    make_even(below);
  }

  void shrink_blossom(Node v, Node w) {
    for (Node low = base(v), high = base(w); low != high;) {
      if (place_[low].depth < place_[high].depth) std::swap(low, high);
      const Node above = base(place_[low].from);
      Place& odd = place_[mate_[low]];
      odd = {odd.root, odd.next, above, place_[low].depth, v, w};
      make_even(mate_[low]);
      place_[low].base = above;
      low = above;
    }
  }

  void augment(Node v, Node w) {
    // Gabow's rematching: each entry matches an even node anew and flips its path to the root.
    flips_ = {{v, w}, {w, v}};
    while (!flips_.empty()) {
      const auto [node, partner] = flips_.back();
      flips_.pop_back();
      const Node former = std::exchange(mate_[node], partner);
      if (former == none || mate_[former] != node) continue;
      const Place& place = place_[node];
      if (place.across == none) {
        mate_[former] = place.from;
        flips_.push_back({place.from, former});
      } else {
        flips_.push_back({place.across, place.from});
        flips_.push_back({place.from, place.across});
      }
    }
    take_down(place_[v].root);
    take_down(place_[w].root);
  }

  void take_down(Node root) {
    for (Node v = root; v != none; v = place_[v].next) {
      label_[v] = Label::unreached;
      enqueue(v);
    }
    --trees_;
  }

  const Buckets<Node>& neighbours_;
  Mates& mate_;
  std::vector<Label> label_;
  std::vector<bool> queued_;
  std::vector<Place> place_;
  std::vector<Node> queue_;
  std::vector<NodePair> flips_;
  std::size_t trees_ = 0;
};

}  // namespace

void augment_to_maximum(const Buckets<Node>& neighbours, const std::vector<bool>& core,
                        Mates& mate) {
  AlternatingForest forest(neighbours, core, mate);
  forest.grow_one_by_one();
  forest.grow_together(2);
}

std::vector<bool> even_nodes(const Buckets<Node>& neighbours, Mates mate) {
  std::vector<bool> even(mate.size(), true);
  AlternatingForest forest(neighbours, even, mate);
  forest.grow_together(0);
  for (Node v = 0; v < mate.size(); ++v) even[v] = forest.is_even(v);
  return even;
}

}  // namespace bridgeless
