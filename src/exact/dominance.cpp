#include "exact/dominance.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <utility>

#include "graph/ahead.hpp"
#include "graph/buckets.hpp"
#include "tree/cheapest.hpp"

namespace bridgeless {
namespace {

/// A link, seen from one of its ends.
struct Reach {
  Node far;
  Node lca;
  LinkId id;
  /// The bits of its cost as a float, which compare as the cost does, with more ties.
  std::int32_t rough_cost;

  static Reach of(const TreeLink& link, Node end, LinkId id) {
    return {link.other(end), link.lca, id,
            std::bit_cast<std::int32_t>(static_cast<float>(link.cost))};
  }
};

/// By node: `view(id)` of the links whose `end` it is.
template <class View>
auto links_by(Node TreeLink::* end, const Instance& instance, const ByLink<bool>& wanted,
              const View& view) {
  return Buckets<decltype(view(no_link))>(instance.tree.size(), [&](const auto& put) {
    for (const LinkId id : instance.links.ids()) {
      if (wanted.empty() || wanted[id]) put(instance.links[id].*end, view(id));
    }
  });
}

constexpr std::array<Node TreeLink::*, 2> both_ends = {&TreeLink::u, &TreeLink::v};

/// Finds the dominated links among those at one node.
class SharedEnd {
 public:
  /// A link's witness goes to the first array at its u, and to the second at its v. So no two nodes
  /// write to one place.
  SharedEnd(const Instance& instance, std::array<ByLink<LinkId>, 2>& witnesses)
      : instance_(instance), witnesses_(witnesses) {}

  void examine(Node end, std::span<Reach> links) {
    end_ = end;
    if (links.size() <= few_links) {
      for (std::size_t first = 0; first < links.size(); first += lanes) compare_pairs(links, first);
      return;
    }
    std::ranges::sort(links, [&](const Reach& a, const Reach& b) {
      return a.far != b.far ? a.far < b.far : offer(a) < offer(b);
    });
    upward_.clear();
    other_.clear();
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (i > 0 && links[i].far == links[i - 1].far) {
        witness(links[i]) = links[i - 1].id;
      } else {
        (links[i].far == links[i].lca ? upward_ : other_).push_back(links[i]);
      }
    }
    examine_other();
    if (!upward_.empty()) examine_upward();
  }

 private:
  using Offer = std::pair<Cost, LinkId>;
  static constexpr Offer no_offer = {std::numeric_limits<Cost>::max(), no_link};
  static constexpr std::size_t lanes = 4, few_links = 48;
  static constexpr auto least_rounded = std::bit_cast<std::int32_t>(0x1p24F);

  LinkId& witness(const Reach& link) { return witnesses_[end_ < link.far ? 0 : 1][link.id]; }
  Offer offer(const Reach& link) const { return {instance_.links[link.id].cost, link.id}; }

  /// What the two passes below find, for `lanes` links against all. With no branch it is
  /// vectorised, and up to `few_links` that beats sorting.
  void compare_pairs(std::span<const Reach> links, std::size_t first) {
    std::array<std::uint32_t, lanes> far, below, above, id, found;
    std::array<std::int32_t, lanes> cost;
    for (std::size_t a = 0; a < lanes; ++a) {
      const Reach& link = links[std::min(first + a, links.size() - 1)];
      const Node upward = link.far == link.lca ? 1 : 0;
      far[a] = link.far;
      below[a] = (1 - upward) * (instance_.tree.end(link.far) - link.far);
      above[a] = upward * (link.far + 1);
      id[a] = raw(link.id);
      cost[a] = link.rough_cost;
      found[a] = none;
    }
    for (const Reach other : links) {
      for (std::size_t a = 0; a < lanes; ++a) {
        const bool holds = (other.far - far[a] < below[a]) | (other.lca < above[a]);
        const bool later_twin = (other.far == far[a]) & (raw(other.id) >= id[a]);
        found[a] = (holds & (other.rough_cost + later_twin <= cost[a])) ? raw(other.id) : found[a];
      }
    }
    for (std::size_t a = 0; a < std::min(lanes, links.size() - first); ++a) {
      const Reach& link = links[first + a];
      const bool dearer = link.rough_cost >= least_rounded && found[a] != none &&
                          instance_.links[LinkId{found[a]}].cost > offer(link).first;
      witness(link) = dearer ? no_link : LinkId{found[a]};
    }
  }

  /// `longer` contains the link's path. Returns the cheaper of the two.
  Offer compare(const Reach& link, Offer longer) {
    if (longer.first > offer(link).first) return offer(link);
    witness(link) = longer.second;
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
  std::array<ByLink<LinkId>, 2>& witnesses_;
  Node end_ = 0;
  std::vector<Reach> upward_, other_;
  std::vector<std::pair<Node, Offer>> below_;
  std::vector<Offer> as_high_;
};

/// The links over a bridge that do not go on over the bridge above.
struct Turning {
  std::int32_t count = 0;
  /// The least and the greatest of their other ends.
  Node first = none, last = 0;

  void add(const Turning& more) {
    *this = {count + more.count, std::min(first, more.first), std::max(last, more.last)};
  }
};

/// Of the links that have their `end` below the bridge.
std::vector<Turning> turning_links(Node TreeLink::* end, const Instance& instance) {
  const RootedTree& tree = instance.tree;
  struct Path {
    Node far, lca;
  };
  const Buckets<Path> ends = links_by(end, instance, {}, [&](LinkId id) {
    const TreeLink& link = instance.links[id];
    return Path{link.other(link.*end), link.lca};
  });
  std::vector<Turning> turning(tree.size());
  // In a preorder walk, the child of each ancestor that leads to the current node.
  std::vector<Node> towards(tree.size());
  for (Node v = 1; v < tree.size(); ++v) {
    towards[tree.parent(v)] = v;
    for (const Path link : ends[v]) {
      if (link.lca != v) turning[towards[link.lca]].add({1, link.far, link.far});
    }
  }
  return turning;
}

}  // namespace

ByLink<LinkId> dominating_links(const Instance& instance, const ByLink<bool>& plain,
                                Workers& workers) {
  std::array<Buckets<LinkId>, 2> ends;
  std::array<ByLink<LinkId>, 2> witnesses;
  workers.for_each(2, 20 * instance.size(), [&](std::size_t side) {
    ends[side] = links_by(both_ends[side], instance, plain, [](LinkId id) { return id; });
    witnesses[side].assign(instance.links.size(), no_link);
  });
  workers.for_ranges(instance.tree.size(), [&](Node first, Node last) {
    SharedEnd shared(instance, witnesses);
    std::vector<Reach> links;
    for (Node v = first; v < last; ++v) {
      links.resize(ends[0][v].size() + ends[1][v].size());
      Reach* next = links.data();
      for (const LinkId& id : ends[1][v]) *next++ = Reach::of(instance.links[id], v, id);
      for (const LinkId& id : ends[0][v]) {
        // The links are grouped by their other end.
        const std::span<const LinkId> all = ends[0].items();
        __builtin_prefetch(&instance.links[ahead(all, &id - all.data())]);
        *next++ = Reach::of(instance.links[id], v, id);
      }
      if (links.size() > 1) shared.examine(v, links);
    }
  });
  workers.for_ranges(instance.links.size(), [&](std::uint32_t first, std::uint32_t last) {
    for (const LinkId id : IdRange<LinkId>{first, last}) {
      const LinkId at_u = witnesses[0][id];
      LinkId& witness = witnesses[1][id];
      witness = witness == no_link ? at_u : witness;
      const auto is_covered = [&](Node v) {
        return witness != no_link && instance.covers(witness, v);
      };
      if (!std::ranges::all_of(instance.members_of(id), is_covered)) witness = no_link;
    }
  });
  return std::move(witnesses[1]);
}

ProofStep dominated_step(ByLink<LinkId>& witness) {
  ProofStep step{Rule::dominated, {{}, {}}};
  for (const LinkId id : witness.ids()) {
    if (witness[id] == no_link) continue;
    while (witness[witness[id]] != no_link) witness[id] = witness[witness[id]];
    step.lists[0].push_back(raw(id));
    step.lists[1].push_back(raw(witness[id]));
  }
  return step;
}

Overpriced::Overpriced(const Instance& instance, ByLink<bool> plain, Sum margin, bool faulty)
    : instance_(instance),
      margin_(margin),
      cheapest_(cheapest_links(instance, plain)),
      to_root_(instance.tree.size()),
      needed_(std::move(plain)) {
  needed_.flip();
  needed_.resize(instance.links.size());
  for (const BridgeId v : instance.tree.bridges()) {
    if (cheapest_[v] == no_link) continue;
    to_root_[v] = instance.links[cheapest_[v]].cost;
    if (faulty) to_root_[v] -= to_root_[v] / 4;
    needed_[cheapest_[v]] = true;
  }
  instance.tree.sum_root_paths(to_root_);
}

ProofStep::List Overpriced::witnesses() const {
  ProofStep::List list = listed(std::span(cheapest_).subspan(1));
  std::ranges::replace(list, raw(no_link), -1);
  return list;
}

std::vector<Node> implied_bridges(const Instance& instance, const ByLink<bool>& plain,
                                  Workers& workers) {
  const RootedTree& tree = instance.tree;
  std::vector<std::int32_t> count = crossing_counts(instance, workers);
  Cover tied;
  for (const LinkId id : plain.ids()) {
    if (!plain[id]) tied.push_back(id);
  }
  std::vector<std::int32_t> tied_count = crossing_counts(instance, tied);
  // Only paths are compared, so a bridge with a member implies nothing.
  for (const BridgeId v : instance.members ? instance.members->items() : std::span<BridgeId>()) {
    --count[v];
    ++tied_count[v];
  }
  std::array<std::vector<Turning>, 2> turning;
  Buckets<Node> children;
  workers.for_each(3, 20 * instance.size(), [&](std::size_t job) {
    if (job < 2) return void(turning[job] = turning_links(both_ends[job], instance));
    children = Buckets<Node>(tree.size(), [&](const auto& put) {
      for (const BridgeId v : tree.bridges()) put(tree.parent(v), v);
    });
  });

  std::vector<Node> implied(tree.size());
  // Of bridges with the same links, the first in preorder stays.
  const auto implies = [&](Node bridge, Node other) {
    if (tied_count[bridge] > 0 || instance.is_tie(bridge)) return;
    if (std::pair(count[bridge], bridge) < std::pair(count[other], other)) implied[other] = bridge;
  };
  for (Node v = 1; v < tree.size(); ++v) {
    const Node above = tree.parent(v);
    turning[0][v].add(turning[1][v]);
    const auto [turns, first, last] = turning[0][v];
    if (turns == count[v] && first != above) {
      const Node sibling = *(std::ranges::upper_bound(children[above], first) - 1);
      if (tree.contains(sibling, last)) implies(v, sibling);
    }
    if (above == 0) continue;
    if (turns == 0) implies(v, above);
    if (count[v] - turns == count[above]) implies(above, v);
    // Two bridges with nothing else at the node between them are one, whatever the links.
    const bool in_series = turns == 0 && count[v] == count[above] && children[above].size() == 1;
    const bool has_member = instance.members && tied_count[above] > 0;
    if (in_series && !has_member && !instance.is_tie(v) && !instance.is_tie(above))
      implied[v] = above;
  }
  return implied;
}

}  // namespace bridgeless
