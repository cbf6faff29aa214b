#include "exact/split.hpp"

#include <algorithm>
#include <utility>

#include "graph/invariant.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {

void Parts::merge() {
  std::ranges::fill(label, 0);
  first.resize(std::min<std::size_t>(first.size(), 1));
}

Parts find_parts(const Instance& instance) {
  const RootedTree& tree = instance.tree;
  UnionFind joined(tree.size());
  for (const LinkId id : instance.links.ids()) {
    for (const BridgeId v : instance.members_of(id)) joined.unite(instance.links[id].v, v);
  }
  std::vector<Node> highest(tree.size(), none);
  const auto add = [&](const TreeLink& link) {
    highest[link.u] = std::min(highest[link.u], link.lca);
    highest[link.v] = std::min(highest[link.v], link.lca);
    if (link.u != link.lca) joined.unite(link.u, link.v);
  };
  std::ranges::for_each(instance.links, add);
  std::ranges::for_each(instance.lines, add);
  for (Node v = tree.size() - 1; v > 0; --v) {
    const Node above = tree.parent(v);
    if (highest[v] < above) joined.unite(v, above);
    highest[above] = std::min(highest[above], highest[v]);
  }

  Parts parts{std::vector<std::uint32_t>(tree.size())};
  for (const BridgeId v : tree.bridges()) {
    const Node first = joined.find(v);
    parts.label[v] =
        first == v ? static_cast<std::uint32_t>(parts.first.size()) : parts.label[first];
    if (first == v) parts.first.push_back(v);
  }
  return parts;
}

std::vector<Instance> take_parts(const Instance& instance, const Parts& parts,
                                 const std::vector<bool>& wanted) {
  const RootedTree& tree = instance.tree;
  struct Draft {
    std::vector<Node> parent = {none};
    /// The node of its latest edge.
    Node last = 0;
    std::uint32_t links = 0;
    std::vector<Tie> ties;
    std::vector<Member> members;
  };
  std::vector<Draft> drafts;
  std::vector<std::uint32_t> draft_of(wanted.size(), none);
  for (std::size_t part = 0; part < wanted.size(); ++part) {
    if (wanted[part]) draft_of[part] = static_cast<std::uint32_t>(drafts.size());
    if (wanted[part]) drafts.emplace_back();
  }

  struct Place {
    std::uint32_t draft = none;
    /// Its number in the part, and that of the node which its run of the part's edges hangs from.
    Node node = 0, hook = 0;
    /// The nearest edge of the part above it.
    Node above = 0;
  };
  std::vector<Place> place(tree.size());
  for (const BridgeId v : tree.bridges()) {
    const std::uint32_t at = draft_of[parts.label[v]];
    if (at == none) continue;
    Draft& draft = drafts[at];
    Node above = std::exchange(draft.last, v);
    while (!tree.contains(above, v)) above = place[above].above;
    const Node hook = above == tree.parent(v) ? place[above].hook : place[above].node;
    place[v] = {at, static_cast<Node>(draft.parent.size()), hook, above};
    draft.parent.push_back(place[above].node);
    if (!instance.is_tie(v)) continue;
    draft.ties.resize(draft.parent.size());
    draft.ties.back() = instance.ties[v];
    if (draft.ties.size() == 2) draft.ties[0].site = instance.ties[tree.parent(v)].site;
  }
  for (const LinkId id : instance.links.ids()) {
    const std::uint32_t at = place[instance.links[id].v].draft;
    if (at == none) continue;
    for (const BridgeId v : instance.members_of(id))
      drafts[at].members.push_back({LinkId{drafts[at].links}, BridgeId{place[v].node}});
    ++drafts[at].links;
  }

  std::vector<Instance> result;
  result.reserve(drafts.size());
  for (Draft& draft : drafts) {
    if (!draft.ties.empty()) draft.ties.resize(draft.parent.size());
    result.push_back({RootedTree(std::move(draft.parent)), {}, std::move(draft.ties)});
    result.back().links.reserve(draft.links);
  }
  const auto hand_out = [&](const TreeLink& link, auto list) {
    const Place& low = place[link.v];
    if (low.draft == none) return;
    require(link.u == link.lca || place[link.u].draft == low.draft, "a link is in two parts");
    const auto image = [&](Node v) {
      return place[v].draft == low.draft ? place[v].node : low.hook;
    };
    (result[low.draft].*list)
        .push_back({image(link.u), low.node, image(link.lca), link.name, link.cost});
  };
  for (const TreeLink& link : instance.links) hand_out(link, &Instance::links);
  for (const TreeLink& line : instance.lines) hand_out(line, &Instance::lines);
  for (std::size_t at = 0; at < drafts.size(); ++at) {
    if (!drafts[at].members.empty()) set_members(result[at], drafts[at].members);
  }
  return result;
}

}  // namespace bridgeless
