#include "failures/list_outages.hpp"

#include <algorithm>
#include <tuple>

#include "graph/huge_pages.hpp"
#include "graph/total_cost.hpp"

namespace bridgeless {
namespace {

bool can_take_out_more(const FailureList& failures) {
  return failures.exposure().goes_beyond_bridges() || failures.scope().node_failures;
}

OutageKind kind_of_outage(Failure::Kind kind) {
  static_assert(static_cast<int>(OutageKind::link) == static_cast<int>(Failure::Kind::link));
  return static_cast<OutageKind>(kind);
}

template <class Item>
OutageList::Range appended(std::vector<Item>& all, std::span<const Item> more) {
  const OutageList::Range range{static_cast<std::uint32_t>(all.size()),
                                static_cast<std::uint32_t>(more.size())};
  all.insert(all.end(), more.begin(), more.end());
  return range;
}

OutageList::Item outage_item(const FailureList& failures, const FoundOutage& found,
                             OutageList& list) {
  const Failure failure = failures[found.failure];
  long double rate = 0;
  for (const Spell spell : failure.spells) rate += spell.rate;
  OutageList::Item item{kind_of_outage(failure.kind), found.nodes, found.demand,
                        without_noise(rate), found.risk};
  const std::span<const std::uint32_t> edges = failure.edges;
  item.edges = appended(list.edges, edges);
  item.valves = appended<Valve>(list.valves, failures.valves_to_close(found.failure));
  if (!edges.empty()) {
    item.ends = failures.network().edges[edges.front()];
  } else if (!failure.links.empty()) {
    const Link& link = failures.links()[failure.links.front()];
    item.ends = {link.source, link.target};
  } else if (!failure.nodes.empty()) {
    item.ends = {failure.nodes.front(), failure.nodes.front()};
  } else {
    NodeId node = 0;
    while (!failures.intact().in_base(node)) ++node;
    item.ends = {node, node};
  }
  if (failure.kind == Failure::Kind::group) {
    item.group = static_cast<std::uint32_t>(failures.position(found.failure));
  }
  return item;
}

/// The edges of one element, such as a transformer's windings, share their id with their group.
/// They have no rate of their own, and only the group is an outage.
std::vector<bool> parts_of_elements(const FailureList& failures) {
  std::vector<bool> is_part(failures.network().edges.size());
  for (const Group& group : failures.exposure().groups) {
    for (const std::size_t edge : group.edges) {
      if (!group.name.empty() && failures.network().edge_ids[edge] == group.name)
        is_part[edge] = true;
    }
  }
  return is_part;
}

bool is_of_a_part(const Failure& failure, const std::vector<bool>& is_part) {
  return failure.kind == Failure::Kind::edge && is_part[failure.edges[0]] &&
         failure.spells[0].rate == 0;
}

/// A lambda, so that sorting inlines it.
constexpr auto is_graver = [](const FoundOutage& a, const FoundOutage& b) {
  return std::tie(b.risk, b.demand, b.nodes, a.failure) <
         std::tie(a.risk, a.demand, a.nodes, b.failure);
};

/// `ranked` are the list's items. The greatest risks are named first.
void name_nodes_out(OutageList& list, std::span<const FoundOutage> ranked, std::size_t room,
                    const NodesOut& nodes_out) {
  std::vector<FailureId> ids;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < ranked.size() && room > 0; ++row) {
    if (ranked[row].nodes == 0 || ranked[row].nodes > room) continue;
    room -= ranked[row].nodes;
    ids.push_back(ranked[row].failure);
    rows.push_back(row);
  }
  if (ids.empty()) return;
  const std::vector<std::vector<NodeId>> lists = nodes_out(ids);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    list.items[rows[at]].nodes = appended<NodeId>(list.nodes, lists[at]);
  }
}

}  // namespace

std::size_t most_named(const FailureList& failures) {
  return can_take_out_more(failures) ? 500'000 : 100'000;
}

OutageCounts count_outages(const FailureList& failures, std::span<const FoundOutage> found) {
  OutageCounts counts;
  const std::vector<bool> is_part = parts_of_elements(failures);
  std::vector<bool> taken(failures.network().edges.size());
  for (const FoundOutage& outage : found) {
    if (is_of_a_part(failures[outage.failure], is_part)) continue;
    ++counts.outages;
    if (outage.cuts) ++counts.cutting;
    if (outage.failure == 0) counts.unsupplied = outage.nodes;
    for (const std::uint32_t edge : failures[outage.failure].edges) taken[edge] = true;
  }
  counts.edges = static_cast<std::size_t>(std::ranges::count(taken, true));
  return counts;
}

OutageList list_outages(const FailureList& failures, std::vector<FoundOutage> found,
                        const NodesOut& nodes_out) {
  if (!failures.exposure().groups.empty()) {
    const std::vector<bool> is_part = parts_of_elements(failures);
    std::erase_if(found, [&](const FoundOutage& one) {
      return is_of_a_part(failures[one.failure], is_part);
    });
  }
  OutageList list{.counts = count_outages(failures, found)};
  list.beyond_bridges = can_take_out_more(failures) || list.counts.unsupplied > 0 ||
                        list.counts.cutting < found.size() ||
                        (!found.empty() && failures[found.back().failure].edges.empty());
  if (!list.beyond_bridges && found.size() > OutageList::most_bridges) {
    std::ranges::nth_element(found, found.begin() + OutageList::most_bridges, is_graver);
    found.resize(OutageList::most_bridges);
  }
  std::ranges::sort(found, is_graver);

  // The failures are read in their own order, which is that of their memory.
  std::vector<std::uint32_t> row_of(failures.size(), none);
  for (std::uint32_t row = 0; row < found.size(); ++row) row_of[found[row].failure] = row;
  reserve_in_huge_pages(list.items, found.size());
  list.items.resize(found.size());
  reserve_in_huge_pages(list.edges, list.counts.edges);
  reserve_in_huge_pages(list.valves, 2 * failures.exposure().valves.size());
  for (const std::uint32_t row : row_of) {
    if (row != none) list.items[row] = outage_item(failures, found[row], list);
  }
  name_nodes_out(list, found, most_named(failures), nodes_out);
  return list;
}

std::vector<CutNode> cut_nodes_in(const OutageList& list) {
  std::vector<CutNode> cut;
  for (const OutageList::Item& item : list.items) {
    if (item.kind == OutageKind::site && item.impact > 1)
      cut.push_back({item.ends.source, item.impact - 1});
  }
  std::ranges::stable_sort(cut, std::greater(), &CutNode::impact);
  return cut;
}

std::optional<Indices> indices_of(const Exposure& exposure, const Loss& total) {
  if (exposure.customers.values.empty()) return std::nullopt;
  if (exposure.repair_time.values.empty()) return Indices{total.saifi};
  return Indices{total.saifi, total.saidi};
}

}  // namespace bridgeless
