#include "exact/dominance.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "graph/buckets.hpp"

namespace bridgeless {
namespace {

/// A link seen from one of its ends.
struct Reach {
  Node far;
  Node lca;
  LinkId id;
};

Buckets<Reach> links_by_end(const Instance& instance, const ByLink<bool>& wanted) {
  return {instance.tree.size(), [&](const auto& put) {
            for (const LinkId id : instance.links.ids()) {
              if (!wanted.empty() && !wanted[id]) continue;
              const TreeLink& link = instance.links[id];
              put(link.u, {link.v, link.lca, id});
              put(link.v, {link.u, link.lca, id});
            }
          }};
}

/// Finds the dominated links among those at one node.
class SharedEnd {
 public:
  explicit SharedEnd(const Instance& instance)
      : witness(instance.links.size(), no_link), instance_(instance) {}

  void examine(std::span<Reach> links) {
    std::ranges::sort(links, [&](const Reach& a, const Reach& b) {
      return a.far != b.far ? a.far < b.far : offer(a) < offer(b);
    });
    upward_.clear();
    other_.clear();
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (i > 0 && links[i].far == links[i - 1].far) {
        witness[links[i].id] = links[i - 1].id;
      } else {
        (links[i].far == links[i].lca ? upward_ : other_).push_back(links[i]);
      }
    }
    examine_other();
    if (!upward_.empty()) examine_upward();
  }

  ByLink<LinkId> witness;

 private:
  using Offer = std::pair<Cost, LinkId>;
  static constexpr Offer no_offer = {std::numeric_limits<Cost>::max(), no_link};

  Offer offer(const Reach& link) const { return {instance_.links[link.id].cost, link.id}; }

  /// `longer` contains the link's path. Returns the cheaper of the two.
  Offer compare(const Reach& link, Offer longer) {
    if (longer.first > offer(link).first) return offer(link);
    witness[link.id] = longer.second;
    return longer;
  }

  /// A path that ends going down lies in those that end in its far end's subtree.
  void examine_other() {
    below_.clear();
    for (const Reach& link : other_ | std::views::reverse) {
      Offer best = no_offer;
      for (; !below_.empty() && below_.back().first < instance_.tree.end(link.far);
           below_.pop_back()) {
        best = std::min(best, below_.back().second);
      }
      below_.emplace_back(link.far, compare(link, best));
    }
  }

  /// A path that only goes up lies in those whose LCA is as high.
  void examine_upward() {
    as_high_.assign(upward_.size() + 1, no_offer);
    for (const Reach& link : other_) {
      Offer& best =
          as_high_[std::ranges::lower_bound(upward_, link.lca, {}, &Reach::far) - upward_.begin()];
      best = std::min(best, offer(link));
    }
    Offer best = no_offer;
    for (std::size_t i = 0; i < upward_.size(); ++i) {
      best = compare(upward_[i], std::min(best, as_high_[i]));
    }
  }

  const Instance& instance_;
  std::vector<Reach> upward_, other_;
  std::vector<std::pair<Node, Offer>> below_;
  std::vector<Offer> as_high_;
};

/// The links over a bridge that do not go on over the bridge above.
struct Turning {
  std::int32_t count = 0;
  /// The least and the greatest of their other ends.
  Node first = none, last = 0;
};

std::vector<Turning> turning_links(const Instance& instance) {
  const RootedTree& tree = instance.tree;
  const Buckets<Reach> ends = links_by_end(instance, {});
  std::vector<Turning> turning(tree.size());
  // In a preorder walk, the child of each ancestor that leads to the current node.
  std::vector<Node> towards(tree.size());
  for (Node v = 1; v < tree.size(); ++v) {
    towards[tree.parent(v)] = v;
    for (const Reach& link : ends[v]) {
      if (link.lca == v) continue;
      Turning& top = turning[towards[link.lca]];
      top = {top.count + 1, std::min(top.first, link.far), std::max(top.last, link.far)};
    }
  }
  return turning;
}

}  // namespace

ByLink<LinkId> dominating_links(const Instance& instance, const ByLink<bool>& plain) {
  Buckets<Reach> ends = links_by_end(instance, plain);
  SharedEnd shared(instance);
  for (Node v = 0; v < instance.tree.size(); ++v) {
    if (ends[v].size() > 1) shared.examine(ends[v]);
  }
  return std::move(shared.witness);
}

std::vector<bool> implied_bridges(const Instance& instance, const ByLink<bool>& plain) {
  const RootedTree& tree = instance.tree;
  const std::vector<std::int32_t> count = crossing_counts(instance);
  Cover tied;
  for (const LinkId id : plain.ids()) {
    if (!plain[id]) tied.push_back(id);
  }
  const std::vector<std::int32_t> tied_count = crossing_counts(instance, tied);
  const std::vector<Turning> turning = turning_links(instance);
  const Buckets<Node> children(tree.size(), [&](const auto& put) {
    for (const BridgeId v : tree.bridges()) put(tree.parent(v), v);
  });

  std::vector<bool> implied(tree.size());
  // Of bridges with the same links, the first in preorder stays.
  const auto implies = [&](Node bridge, Node other) {
    if (tied_count[bridge] > 0 || instance.is_tie(bridge)) return;
    if (std::pair(count[bridge], bridge) < std::pair(count[other], other)) implied[other] = true;
  };
  for (Node v = 1; v < tree.size(); ++v) {
    const Node above = tree.parent(v);
    const auto [turns, first, last] = turning[v];
    if (turns == count[v] && first != above) {
      const Node sibling = *(std::ranges::upper_bound(children[above], first) - 1);
      if (tree.contains(sibling, last)) implies(v, sibling);
    }
    if (above == 0) continue;
    if (turns == 0) implies(v, above);
    if (count[v] - turns == count[above]) implies(above, v);
    // Two bridges with nothing else at the node between them are one, whatever the links.
    const bool in_series = turns == 0 && count[v] == count[above] && children[above].size() == 1;
    if (in_series && !instance.is_tie(v) && !instance.is_tie(above)) implied[v] = true;
  }
  return implied;
}

}  // namespace bridgeless
