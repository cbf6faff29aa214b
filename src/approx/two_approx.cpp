#include "approx/two_approx.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/ahead.hpp"
#include "graph/buckets.hpp"
#include "graph/invariant.hpp"

namespace bridgeless {
namespace {

/// Half a link, from one end up to the LCA, as a node of a pairing heap.
struct UpLink {
  /// What the bridges' prices leave of its cost, less that of its parent in the heap. So a change
  /// at the heap's root changes them all.
  Cost key = 0;
  Node top = 0;
  LinkId link{};
  std::uint32_t child = none;
  std::uint32_t sibling = none;
};

class UpLinkHeaps {
 public:
  UpLink& operator[](std::uint32_t heap) { return nodes_[heap]; }

  std::uint32_t make(const UpLink& node) {
    if (free_ == none) {
      nodes_.push_back(node);
      return static_cast<std::uint32_t>(nodes_.size() - 1);
    }
    const std::uint32_t slot = std::exchange(free_, nodes_[free_].sibling);
    nodes_[slot] = node;
    return slot;
  }

  std::uint32_t meld(std::uint32_t a, std::uint32_t b) {
    if (a == none || b == none) return std::min(a, b);
    if (std::pair(nodes_[b].key, nodes_[b].top) < std::pair(nodes_[a].key, nodes_[a].top)) {
      std::swap(a, b);
    }
    nodes_[b].key -= nodes_[a].key;
    nodes_[b].sibling = std::exchange(nodes_[a].child, b);
    return a;
  }

  /// Removes the root and returns the rest.
  std::uint32_t pop(std::uint32_t heap) {
    pairs_.clear();
    for (std::uint32_t a = nodes_[heap].child; a != none;) {
      const std::uint32_t b = nodes_[a].sibling;
      const std::uint32_t next = b == none ? none : nodes_[b].sibling;
      pairs_.push_back(meld(a, b));
      a = next;
    }
    std::uint32_t rest = none;
    for (const std::uint32_t pair : pairs_ | std::views::reverse) rest = meld(rest, pair);
    if (rest != none) nodes_[rest].key += nodes_[heap].key;
    nodes_[heap].sibling = std::exchange(free_, heap);
    return rest;
  }

 private:
  std::vector<UpLink> nodes_;
  std::vector<std::uint32_t> pairs_;
  std::uint32_t free_ = none;
};

struct LinkEnd {
  Cost cost;
  Node top;
  LinkId link;
};

Buckets<LinkEnd> up_links_by_end(const Instance& instance) {
  return {instance.tree.size(), [&](const auto& put) {
            for (const LinkId id : instance.links.ids()) {
              const TreeLink& link = instance.links[id];
              put(link.v, {link.cost, link.lca, id});
              if (link.u != link.lca) put(link.u, {link.cost, link.lca, id});
            }
          }};
}

}  // namespace

PricedCover two_approx(const Instance& instance) {
  const RootedTree& tree = instance.tree;
  Buckets<LinkEnd> ends = up_links_by_end(instance);

  // Bottom-up, raise each bridge's price until it uses up the cost of some link over it.
  UpLinkHeaps heaps;
  std::vector<std::uint32_t> heap_of(tree.size(), none);
  std::vector<LinkId> tight(tree.size());
  PricedCover result{
      {}, std::vector<Cost>(tree.size()), ends.items().size() > instance.links.size()};
  for (Node v = tree.size() - 1; v > 0; --v) {
    std::uint32_t heap = heap_of[v];
    while (heap != none && heaps[heap].top >= v) heap = heaps.pop(heap);
    // Of the links at one end, only those that reach higher than all cheaper ones can matter.
    std::ranges::sort(ends[v], {}, [](const LinkEnd& e) { return std::pair(e.cost, e.top); });
    Node reached = v;
    for (const auto [cost, top, link] : ends[v]) {
      if (top >= reached) continue;
      reached = top;
      heap = heaps.meld(heap, heaps.make({cost, top, link}));
    }
    require(heap != none && heaps[heap].key >= 0, "a bridge has no link, or an overloaded one");
    result.prices[v] = std::exchange(heaps[heap].key, 0);
    tight[v] = heaps[heap].link;
    heap_of[tree.parent(v)] = heaps.meld(heap_of[tree.parent(v)], heap);
  }

  // Top-down, each bridge that is still open takes the upward link that its price used up. Taking
  // the other half along would skip links that the proof of the factor counts on.
  std::vector<bool> covered(tree.size());
  ByLink<bool> taken(instance.links.size());
  for (Node v = 1; v < tree.size(); ++v) {
    __builtin_prefetch(&instance.links[ahead(tight, v)]);
    if (covered[v]) continue;
    const TreeLink& link = instance.links[tight[v]];
    for (Node w = tree.contains(v, link.v) ? link.v : link.u; w != v; w = tree.parent(w)) {
      covered[w] = true;
    }
    if (!taken[tight[v]]) result.cover.push_back(tight[v]);
    taken[tight[v]] = true;
  }
  if (checked_build) {
    require(cost_of(instance, result.cover) <=
                std::accumulate(result.prices.begin(), result.prices.end(), Sum{0}),
            "a cover costs more than the prices that chose it");
  }
  return result;
}

}  // namespace bridgeless
