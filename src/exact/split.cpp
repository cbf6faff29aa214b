#include "exact/split.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "graph/ahead.hpp"
#include "graph/invariant.hpp"
#include "graph/union_find.hpp"

namespace bridgeless {

void Parts::merge() {
  std::ranges::fill(label, 0);
  first.resize(std::min<std::size_t>(first.size(), 1));
}

void Parts::join_tiny(Node tiny, Node batch) {
  std::vector<Node> edges(first.size());
  for (const std::uint32_t part : std::span(label).subspan(1)) ++edges[part];
  std::vector<std::uint32_t> joined(first.size());
  std::uint32_t count = 0, filling = 0;
  Node filled = batch;
  for (std::uint32_t part = 0; part < joined.size(); ++part) {
    const bool is_tiny = edges[part] <= tiny;
    if (is_tiny && filled + edges[part] <= batch) {
      joined[part] = filling;
      filled += edges[part];
      continue;
    }
    if (is_tiny) std::tie(filling, filled) = std::pair(count, edges[part]);
    first[count] = first[part];
    joined[part] = count++;
  }
  first.resize(count);
  for (std::uint32_t& part : std::span(label).subspan(1)) part = joined[part];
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

PartMaker::PartMaker(const Instance& instance, const Parts& parts, Workers& workers)
    : instance_(instance), parts_(parts), workers_(workers) {
  const std::size_t count = parts.first.size();
  const auto group_links = [&] {
    links_ = {count, [&](const auto& put) {
                for (const LinkId id : instance.links.ids())
                  put(parts.label[instance.links[id].v], id);
              }};
  };
  workers.both(instance.size(), group_links, [&] {
    edges_ = {count, [&](const auto& put) {
                for (const BridgeId v : instance.tree.bridges()) put(parts.label[v], v);
              }};
    lines_ = {count, [&](const auto& put) {
                for (const TreeLink& line : instance.lines) put(parts.label[line.v], line);
              }};
    place_.resize(instance.tree.size());
  });
}

Instance PartMaker::make(std::size_t part) {
  const RootedTree& tree = instance_.tree;
  const std::span<const BridgeId> own = edges_[part];
  std::vector<Node> parent(own.size() + 1);
  std::vector<Tie> ties;
  for (Node node = 1; node < parent.size(); ++node) {
    const Node v = own[node - 1];
    Node above = node - 1;
    while (above != 0 && tree.end(own[above - 1]) <= v) above = parent[above];
    parent[node] = above;
    const bool goes_on = above != 0 && own[above - 1] == tree.parent(v);
    place_[v] = {node, goes_on ? place_[tree.parent(v)].hook : above};
    if (!instance_.is_tie(v)) continue;
    ties.resize(parent.size());
    ties[node] = instance_.ties[v];
    if (node == 1) ties[0].site = instance_.ties[tree.parent(v)].site;
  }

  Instance result{RootedTree(std::move(parent)), {}, std::move(ties)};
  const auto image = [&](Node v, Node otherwise) {
    // With no branch. The root's place is 0, and no other part's is read: it may be in the making.
    const Node is_own = parts_.label[v] == part ? 1 : 0;
    return place_[v * is_own].node + (otherwise * (1 - is_own));
  };
  const auto moved = [&](const TreeLink& link) -> TreeLink {
    const Place low = place_[link.v];
    require((link.u == link.lca) | (parts_.label[link.u] == part), "a link is in two parts");
    return {image(link.u, low.hook), low.node, image(link.lca, low.hook), link.name, link.cost};
  };
  const std::span<const LinkId> links = links_[part];
  workers_.reserve(result.links, links.size());
  workers_.filter_into(result.links, links.size(), [&](std::uint32_t at, TreeLink& link) {
    __builtin_prefetch(&instance_.links[ahead(links, at)]);
    link = moved(instance_.links[links[at]]);
    return true;
  });
  for (const TreeLink& line : lines_[part]) result.lines.push_back(moved(line));
  std::vector<Member> members;
  for (const LinkId id : instance_.members ? result.links.ids() : IdRange<LinkId>{}) {
    for (const BridgeId v : instance_.members_of(links[raw(id)]))
      members.push_back({id, BridgeId{place_[v].node}});
  }
  if (!members.empty()) set_members(result, members);
  return result;
}

}  // namespace bridgeless
