// The one type for "the problem". Every operation but `sort_links` keeps the order of the links and
// of the tree's edges. So links are found again by name, and a proof can name both by position.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "graph/buckets.hpp"
#include "graph/workers.hpp"
#include "tree/cost_grid.hpp"
#include "tree/rooted_tree.hpp"

namespace bridgeless {

/// A link between two different tree nodes, u < v. So v is never the LCA, and u may be.
struct TreeLink {
  Node u = 0;
  Node v = 0;
  Node lca = 0;
  LinkName name{};
  Cost cost = 1;

  Node other(Node end) const { return u ^ v ^ end; }
};

/// What sets a tree edge apart from a bridge, of which one link over it is all that is asked.
struct Tie {
  enum class Kind : std::uint8_t {
    bridge,  ///< it is no tie
    absent,  ///< it is no line of the network, and only names a cut
    spoke,   ///< it is lost together with the other spokes of its hub, which is a cut node
  };
  Kind kind = Kind::bridge;
  /// For a spoke: which of its ends is the hub, and a number that the hub's spokes share.
  bool hub_is_below = false;
  Node hub = none;
  /// The links that a plan has over it.
  std::int32_t need = 1;
  /// If the node below it can fail, its number in the network. The root's entry has this too.
  Node site = none;

  static Tie absent(std::int32_t need) { return {.kind = Kind::absent, .need = need}; }
  explicit operator bool() const { return kind != Kind::bridge; }
};

/// A link that covers a bridge although its path does not hold it.
struct Member {
  LinkId link;
  BridgeId bridge;
};

/// Tree augmentation: cover every bridge of the tree with links. Shadows are never listed. The
/// algorithms need an instance to be feasible: all its links together are a plan.
///
/// Some tree edges may be ties, such as those that only make one tree of a network's pieces. A plan
/// still covers the tree, but must meet further cuts through the ties, which a `Question` knows.
///
/// Or some links may be members of further bridges. That is any set cover, and the tree only keeps
/// most of its matrix unwritten. Such an instance has no ties.
struct Instance {
  RootedTree tree;
  /// In increasing order of name.
  ByLink<TreeLink> links;
  /// By node, for the edge above it. Empty if there is no tie.
  std::vector<Tie> ties;
  /// Lines of the network that are no tree edges. Their paths hold only ties, and their names are
  /// the question's.
  std::vector<TreeLink> lines;

  /// By link: the bridges that it is a member of, in increasing order. Null if there are none.
  std::shared_ptr<const Buckets<BridgeId>> members;

  /// Columns named from here on are losses, which stand for leaving demand without supply. The
  /// parts of an instance have none: to them a loss is a link like any other.
  LinkName first_loss{none};

  bool is_loss(const TreeLink& link) const { return link.name >= first_loss; }
  bool has_losses() const { return !links.empty() && is_loss(links.back()); }
  IdRange<LinkId> real_links() const;
  IdRange<LinkId> losses() const {
    return {real_links().last, static_cast<std::uint32_t>(links.size())};
  }
  std::span<const BridgeId> members_of(LinkId id) const {
    return members ? (*members)[raw(id)] : std::span<const BridgeId>();
  }
  bool has_ties() const { return !ties.empty(); }
  bool is_tie(Node edge) const { return has_ties() && bool(ties[edge]); }
  /// Whether the edge is a line of the network, and so needs one link.
  bool is_real(Node edge) const { return !has_ties() || ties[edge].kind != Tie::Kind::absent; }
  /// O(n).
  bool all_real() const;
  std::int32_t need(Node edge) const { return has_ties() ? ties[edge].need : 1; }
  /// Bridges and links: what work is measured against.
  std::size_t size() const { return tree.bridge_count() + links.size(); }

  bool crosses(const TreeLink& link, Node bridge) const {
    return tree.contains(bridge, link.u) != tree.contains(bridge, link.v);
  }

  bool covers(LinkId id, Node bridge) const {
    return crosses(links[id], bridge) || std::ranges::binary_search(members_of(id), bridge);
  }

  /// Calls `visit(bridge)` along the link's path. Costs the path's length, which can be n.
  template <class Visit>
  void for_path(const TreeLink& link, const Visit& visit) const {
    for (Node w = link.u; w != link.lca; w = tree.parent(w)) visit(BridgeId{w});
    for (Node w = link.v; w != link.lca; w = tree.parent(w)) visit(BridgeId{w});
  }
  /// The same for all that it covers.
  template <class Visit>
  void for_covered(LinkId id, const Visit& visit) const {
    for_path(links[id], visit);
    for (const BridgeId v : members_of(id)) visit(v);
  }
};

/// Links of one instance, without repeats.
using Cover = std::vector<LinkId>;
/// Links in a form that every related instance understands.
using NamedLinks = std::vector<LinkName>;
/// A fractional plan.
using Shares = ByLink<double>;

enum class Fix : std::uint8_t { free, built, dropped };
using Fixes = ByLink<Fix>;

/// Takes links whose ends are in any order and whose `lca` is not set, and drops the loops.
Instance make_instance(RootedTree tree, ByLink<TreeLink> links,
                       Workers& workers = Workers::alone());

/// The same with members, in any order. A loop that has some stays.
Instance make_instance(RootedTree tree, ByLink<TreeLink> links, std::span<const Member> members);
/// Replaces the members. A loop takes one of its own as its path, or else is dropped.
void set_members(Instance& instance, std::span<const Member> members);

/// Appends the names of the chosen links.
void add_names(const Instance& instance, std::span<const LinkId> chosen, NamedLinks& names);
/// Those of the named links that the instance has, in increasing order.
Cover find_links(const Instance& instance, NamedLinks names);
/// 1 for the chosen links, and 0 for the rest.
Shares shares_of(const Instance& instance, std::span<const LinkId> chosen);
ByLink<double> costs_of(const Instance& instance);
Sum cost_of(const Instance& instance, std::span<const LinkId> chosen);
bool costs_are_equal(const Instance& instance);

/// Puts `amount` on a link's path, for `RootedTree::sum_subtrees` to spread over its bridges.
template <class T>
void add_to_path(std::vector<T>& values, const TreeLink& link, T amount) {
  values[link.u] += amount;
  values[link.v] += amount;
  values[link.lca] -= 2 * amount;
}

/// The sum over a link's bridges, given the result of `RootedTree::sum_root_paths`.
template <class T>
T path_sum(const std::vector<T>& to_root, const TreeLink& link) {
  return (to_root[link.u] - to_root[link.lca]) + (to_root[link.v] - to_root[link.lca]);
}

/// These two count the link's members too.
template <class T>
void add_to_covered(std::vector<T>& values, const Instance& instance, LinkId id, T amount) {
  add_to_path(values, instance.links[id], amount);
  for (const BridgeId v : instance.members_of(id)) {
    values[v] += amount;
    values[instance.tree.parent(v)] -= amount;
  }
}
template <class T>
T covered_sum(const std::vector<T>& to_root, const Instance& instance, LinkId id) {
  T sum = path_sum(to_root, instance.links[id]);
  for (const BridgeId v : instance.members_of(id))
    sum += to_root[v] - to_root[instance.tree.parent(v)];
  return sum;
}

/// By bridge: how many of all the links, or of the chosen ones, cover it. O(n + links + members).
std::vector<std::int32_t> crossing_counts(const Instance& instance,
                                          Workers& workers = Workers::alone());
std::vector<std::int32_t> crossing_counts(const Instance& instance, std::span<const LinkId> chosen);

/// By link: whether it covers a bridge whose mark is positive.
ByLink<bool> links_over(const Instance& instance, std::vector<std::int32_t> marks);

/// Keeps these links, which are in increasing order.
void keep_with_members(Instance& instance, const Cover& kept);
/// Drops the links for which `keep(id)` is false. That may read no other link.
template <class Keep>
void keep_links(Instance& instance, const Keep& keep, Workers& workers = Workers::alone()) {
  if (instance.members) {
    Cover kept;
    for (const LinkId id : instance.links.ids()) {
      if (keep(id)) kept.push_back(id);
    }
    return keep_with_members(instance, kept);
  }
  workers.filter_into(instance.links, instance.links.size(), [&](std::uint32_t id, TreeLink& link) {
    link = instance.links[LinkId{id}];
    return keep(LinkId{id});
  });
}

/// Contracts the tree edges that are not kept and drops the links that become loops. Returns where
/// each node went.
std::vector<Node> contract(Instance& instance, const std::vector<bool>& keep,
                           Workers& workers = Workers::alone());
/// The same on a copy, from a list of the kept ones in increasing order. Its links are named by
/// their positions in `instance`.
Instance contracted(const Instance& instance, std::span<const Node> kept,
                    Workers& workers = Workers::alone());

/// For an instance with no members: groups the links by `v / width`, so that a pass over them stays
/// in the cache. They are named by their new positions, and it returns their old names.
NamedLinks sort_links(Instance& instance, Node width, Workers& workers = Workers::alone());

/// Hangs a tree with no ties from `root`. Returns where each node went.
std::vector<Node> reroot(Instance& instance, Node root);

}  // namespace bridgeless
