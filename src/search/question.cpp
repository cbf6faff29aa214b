#include "search/question.hpp"

#include <algorithm>
#include <cmath>

#include "approx/two_approx.hpp"
#include "tree/cheapest.hpp"
#include "tree/open_bridges.hpp"
#include "tree/prune.hpp"

namespace bridgeless {

Cover quick_cover(const Instance& instance) {
  if (!instance.members) return two_approx(instance).cover;
  Instance paths{instance.tree, instance.links};
  for (const LinkId id : paths.links.ids()) paths.links[id].name = LinkName{raw(id)};
  const std::vector<std::int32_t> count = crossing_counts(paths);
  contract(paths, {count.begin(), count.end()});
  Cover cover;
  for (const LinkId id : two_approx(paths).cover)
    cover.push_back(LinkId{raw(paths.links[id].name)});
  OpenBridges open(instance, cover);
  const std::vector<LinkId> cheapest = cheapest_links(instance);
  for (const BridgeId v : instance.tree.bridges()) {
    if (open.is_open(v)) open.add(instance, cover.emplace_back(cheapest[v]));
  }
  return cover;
}

Cover Question::minimal(const Instance& instance, const Cover& plan) const {
  return prune(instance, plan);
}

Cover Question::plan_near(const Instance& instance, const Shares& shares) const {
  return quick_cover(discounted(instance, shares));
}

std::vector<Node> Question::build(Instance& instance, const Cover& links) const {
  std::vector<bool> keep(instance.tree.size(), true);
  OpenBridges open(instance.tree);
  for (const LinkId id : links) open.add(instance, id, [&](Node v) { keep[v] = false; });
  return contract(instance, keep);
}

std::optional<Row> Question::unmet_cut(const Instance& instance, const Cover& links) const {
  const std::vector<std::int32_t> count = crossing_counts(instance, links);
  for (const BridgeId v : instance.tree.bridges()) {
    if (count[v] < instance.need(v)) return Row{Row::Kind::cut, instance.need(v), {}, {v}};
  }
  if (!instance.has_ties()) return std::nullopt;
  std::vector<Row> rows = violated_rows(instance, shares_of(instance, links), {});
  return rows.empty() ? std::nullopt : std::optional(std::move(rows.front()));
}

Instance discounted(const Instance& instance, const Shares& shares) {
  Instance result = instance;
  Cost largest = 1;
  for (const TreeLink& link : instance.links) largest = std::max(largest, link.cost);
  const double scale = std::ldexp(1.0, std::max(0, 30 - std::ilogb(static_cast<double>(largest))));
  for (const LinkId id : shares.ids()) {
    const double unpaid = 1 - shares[id];
    const double cost = static_cast<double>(instance.links[id].cost) * scale * unpaid * unpaid;
    result.links[id].cost = unpaid < 1e-6 ? 0 : std::max<Cost>(1, static_cast<Cost>(cost));
  }
  return result;
}

}  // namespace bridgeless
