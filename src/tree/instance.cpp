#include "tree/instance.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "graph/ahead.hpp"
#include "graph/buckets.hpp"
#include "graph/sorted_order.hpp"
#include "tree/lca.hpp"

namespace bridgeless {
namespace {

inline TreeLink map_link(const TreeLink& link, const std::vector<Node>& image) {
  const Node a = image[link.u];
  const Node b = image[link.v];
  return {std::min(a, b), std::max(a, b), image[link.lca], link.name, link.cost};
}

std::vector<Tie> kept_ties(const Instance& instance, const std::vector<bool>& keep) {
  if (!instance.has_ties()) return {};
  std::vector<Tie> ties(1);
  for (const BridgeId edge : instance.tree.bridges()) {
    if (keep[edge]) ties.push_back(instance.ties[edge]);
  }
  if (std::ranges::none_of(ties, &Tie::operator bool)) ties.clear();
  return ties;
}

std::vector<TreeLink> kept_lines(const Instance& instance, const std::vector<Node>& image) {
  std::vector<TreeLink> lines;
  for (const TreeLink& line : instance.lines) {
    if (image[line.u] != image[line.v]) lines.push_back(map_link(line, image));
  }
  return lines;
}

/// Those of the instance's links that still cover something, on its contracted tree.
void map_with_members(const Instance& from, const std::vector<bool>& keep,
                      const std::vector<Node>& image, Instance& to) {
  std::vector<Member> members;
  ByLink<TreeLink> links;
  for (const LinkId id : from.links.ids()) {
    const std::size_t before = members.size();
    for (const BridgeId v : from.members_of(id)) {
      if (keep[v]) members.push_back({static_cast<LinkId>(links.size()), BridgeId{image[v]}});
    }
    const TreeLink link = map_link(from.links[id], image);
    if (link.u != link.v || members.size() > before) links.push_back(link);
  }
  to.links = std::move(links);
  set_members(to, members);
}

}  // namespace

bool Instance::all_real() const {
  return std::ranges::find(ties, Tie::Kind::absent, &Tie::kind) == ties.end();
}

IdRange<LinkId> Instance::real_links() const {
  const auto end = std::ranges::lower_bound(links, first_loss, {}, &TreeLink::name);
  return {0, static_cast<std::uint32_t>(end - links.begin())};
}

Instance make_instance(RootedTree tree, ByLink<TreeLink> links, Workers& workers) {
  std::optional<Lca> lca;
  const auto order_ends = [&](std::uint32_t id, TreeLink& link) {
    const auto [u, v, unset, name, cost] = links[LinkId{id}];
    link = {std::min(u, v), std::max(u, v), 0, name, cost};
    return u != v;
  };
  workers.both(
      links.size(), [&] { workers.filter_into(links, links.size(), order_ends); },
      [&] { lca.emplace(tree); });
  workers.for_ranges(links.size(), [&](std::uint32_t first, std::uint32_t last) {
    for (const LinkId id : IdRange<LinkId>{first, last}) {
      lca->prefetch(ahead(links, raw(id)).u, ahead(links, raw(id)).v);
      links[id].lca = (*lca)(links[id].u, links[id].v);
    }
  });
  return {std::move(tree), std::move(links)};
}

Instance make_instance(RootedTree tree, ByLink<TreeLink> links, std::span<const Member> members) {
  const Lca lca(tree);
  for (TreeLink& link : links) {
    if (link.u > link.v) std::swap(link.u, link.v);
    link.lca = link.u == link.v ? link.u : lca(link.u, link.v);
  }
  Instance instance{std::move(tree), std::move(links)};
  set_members(instance, members);
  return instance;
}

void set_members(Instance& instance, std::span<const Member> members) {
  Buckets<BridgeId> given(instance.links.size(), [&](const auto& put) {
    for (const auto [link, bridge] : members) put(raw(link), bridge);
  });
  std::vector<std::span<const BridgeId>> lists;
  bool any = false;
  for (const LinkId id : instance.links.ids()) {
    TreeLink link = instance.links[id];
    std::span<BridgeId> list = given[raw(id)];
    std::ranges::sort(list);
    if (link.u == link.v) {
      if (list.empty()) continue;
      link.v = list.front();
      link.u = link.lca = instance.tree.parent(link.v);
      list = list.subspan(1);
    }
    instance.links[static_cast<LinkId>(lists.size())] = link;
    lists.emplace_back(list);
    any = any || !list.empty();
  }
  instance.links.resize(lists.size());
  instance.members = nullptr;
  if (!any) return;
  instance.members = std::make_shared<const Buckets<BridgeId>>(lists.size(), [&](const auto& put) {
    for (std::size_t at = 0; at < lists.size(); ++at) {
      for (const BridgeId v : lists[at]) put(at, v);
    }
  });
}

void keep_with_members(Instance& instance, const Cover& kept) {
  if (kept.size() == instance.links.size()) return;
  auto members = std::make_shared<const Buckets<BridgeId>>(kept.size(), [&](const auto& put) {
    for (std::size_t at = 0; at < kept.size(); ++at) {
      for (const BridgeId v : instance.members_of(kept[at])) put(at, v);
    }
  });
  instance.members = members->items().empty() ? nullptr : std::move(members);
  for (std::uint32_t at = 0; at < kept.size(); ++at)
    instance.links[LinkId{at}] = instance.links[kept[at]];
  instance.links.resize(kept.size());
}

void add_names(const Instance& instance, std::span<const LinkId> chosen, NamedLinks& names) {
  for (const LinkId id : chosen) names.push_back(instance.links[id].name);
}

Cover find_links(const Instance& instance, NamedLinks names) {
  sort_once_each(names);
  Cover found;
  const auto end = instance.links.end();
  auto at = instance.links.begin();
  for (const LinkName name : names) {
    // Galloping: the next one is seldom far.
    std::ptrdiff_t reach = 1;
    while (reach < end - at && at[reach].name < name) reach *= 2;
    at = std::ranges::lower_bound(at, at + std::min(reach, end - at), name, {}, &TreeLink::name);
    if (at == end || at->name != name) continue;
    found.push_back(static_cast<LinkId>(at++ - instance.links.begin()));
  }
  return found;
}

Shares shares_of(const Instance& instance, std::span<const LinkId> chosen) {
  Shares shares(instance.links.size());
  for (const LinkId id : chosen) shares[id] = 1;
  return shares;
}

ByLink<double> costs_of(const Instance& instance) {
  ByLink<double> costs(instance.links.size());
  std::ranges::copy(instance.links | std::views::transform(&TreeLink::cost), costs.begin());
  return costs;
}

Sum cost_of(const Instance& instance, std::span<const LinkId> chosen) {
  Sum sum = 0;
  for (const LinkId id : chosen) sum += instance.links[id].cost;
  return sum;
}

bool costs_are_equal(const Instance& instance) {
  return std::ranges::adjacent_find(instance.links, std::not_equal_to(), &TreeLink::cost) ==
         instance.links.end();
}

std::vector<std::int32_t> crossing_counts(const Instance& instance, Workers& workers) {
  const auto add = [&](std::span<const TreeLink> links, std::vector<std::int32_t>& to) {
    to.resize(instance.tree.size());
    for (const TreeLink& link : links) add_to_path(to, link, 1);
  };
  const std::span<const TreeLink> links = instance.links;
  std::vector<std::int32_t> count, more;
  workers.both(
      links.size(), [&] { add(links.first(links.size() / 2), count); },
      [&] { add(links.subspan(links.size() / 2), more); });
  std::ranges::transform(count, more, count.begin(), std::plus());
  instance.tree.sum_subtrees(count);
  if (!instance.members) return count;
  for (const BridgeId v : instance.members->items()) ++count[v];
  return count;
}

std::vector<std::int32_t> crossing_counts(const Instance& instance,
                                          std::span<const LinkId> chosen) {
  std::vector<std::int32_t> count(instance.tree.size());
  for (const LinkId id : chosen) add_to_covered(count, instance, id, 1);
  instance.tree.sum_subtrees(count);
  return count;
}

ByLink<bool> links_over(const Instance& instance, std::vector<std::int32_t> marks) {
  instance.tree.sum_root_paths(marks);
  ByLink<bool> over(instance.links.size());
  for (const LinkId id : over.ids()) over[id] = covered_sum(marks, instance, id) > 0;
  return over;
}

std::vector<Node> contract(Instance& instance, const std::vector<bool>& keep, Workers& workers) {
  auto [tree, image] = contract(instance.tree.parents(), keep);
  instance.ties = kept_ties(instance, keep);
  instance.lines = kept_lines(instance, image);
  instance.tree = std::move(tree);
  if (instance.members) {
    map_with_members(instance, keep, image, instance);
  } else {
    workers.filter_into(instance.links, instance.links.size(),
                        [&, &to = image](std::uint32_t id, TreeLink& link) {
                          link = map_link(instance.links[LinkId{id}], to);
                          return link.u != link.v;
                        });
  }
  return std::move(image);
}

Instance contracted(const Instance& instance, std::span<const Node> kept, Workers& workers) {
  auto [tree, image] = contract_to(instance.tree, kept);
  std::vector<bool> keep(instance.tree.size());
  for (const Node v : kept) keep[v] = true;
  Instance result{std::move(tree), {}, kept_ties(instance, keep), kept_lines(instance, image)};
  if (instance.members) {
    map_with_members(instance, keep, image, result);
    NamedLinks names;
    for (const TreeLink& link : result.links) names.push_back(link.name);
    const Cover outer = find_links(instance, std::move(names));
    for (const LinkId id : result.links.ids())
      result.links[id].name = LinkName{raw(outer[raw(id)])};
  } else {
    // Most become loops, and those need no more than their ends.
    workers.filter_into(result.links, instance.links.size(),
                        [&, &to = image](std::uint32_t id, TreeLink& link) {
                          const TreeLink& old = instance.links[LinkId{id}];
                          if (to[old.u] == to[old.v]) return false;
                          link = map_link(old, to);
                          link.name = LinkName{id};
                          return true;
                        });
  }
  return result;
}

NamedLinks sort_links(Instance& instance, Node width, Workers& workers) {
  // A counting sort in which each slice of the links has its own places in each group.
  constexpr std::size_t slices = 8;
  const std::span<const TreeLink> links = instance.links;
  const auto slice = [&](std::size_t i) {
    const std::size_t first = i * links.size() / slices;
    return links.subspan(first, ((i + 1) * links.size() / slices) - first);
  };
  const std::size_t groups = 1 + (instance.tree.size() / width);
  std::vector next(slices, std::vector<std::uint32_t>(groups));
  ByLink<TreeLink> sorted;
  workers.reserve(sorted, links.size());
  NamedLinks names;
  workers.both(
      links.size(), [&] { sorted.resize(links.size()); },
      [&] {
        names.resize(links.size());
        for (std::size_t i = 0; i < slices; ++i) {
          for (const TreeLink& link : slice(i)) ++next[i][link.v / width];
        }
      });
  std::uint32_t placed = 0;
  for (std::size_t group = 0; group < groups; ++group) {
    for (auto& places : next) places[group] = std::exchange(placed, placed + places[group]);
  }
  workers.for_each(slices, 20 * links.size(), [&](std::size_t i) {
    for (TreeLink link : slice(i)) {
      const std::uint32_t at = next[i][link.v / width]++;
      names[at] = std::exchange(link.name, LinkName{at});
      sorted[LinkId{at}] = link;
    }
  });
  instance.links = std::move(sorted);
  return names;
}

std::vector<Node> reroot(Instance& instance, Node root) {
  auto [tree, image] = reroot(instance.tree, root);
  for (TreeLink& link : instance.links) link = map_link(link, image);
  instance = make_instance(std::move(tree), std::move(instance.links));
  return std::move(image);
}

}  // namespace bridgeless
