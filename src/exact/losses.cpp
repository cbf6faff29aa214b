#include "exact/losses.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "graph/invariant.hpp"

namespace bridgeless {
namespace {

__extension__ using Label = unsigned __int128;

/// SplitMix64 (Steele, Lea and Flood, 2014).
std::uint64_t scrambled(std::uint64_t x) {
  x *= 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// By row: the first with the same links. It goes by sums of 128 random bits for each link
/// (Pritchard and Thurimella, 2011); the checker compares the links themselves.
std::vector<Node> first_alike(const Instance& instance) {
  std::vector<Label> sums(instance.tree.size());
  for (const LinkId id : instance.real_links()) {
    const std::uint64_t seed = 2 * (std::uint64_t{raw(id)} + 1);
    add_to_covered(sums, instance, id, (Label{scrambled(seed)} << 64) | scrambled(seed + 1));
  }
  instance.tree.sum_subtrees(sums);
  std::vector<Node> first(sums.size());
  std::vector<Node> slots(std::bit_ceil(2 * sums.size()));
  for (const BridgeId v : instance.tree.bridges()) {
    std::size_t at = static_cast<std::size_t>(sums[v]) & (slots.size() - 1);
    while (slots[at] != 0 && sums[slots[at]] != sums[v]) at = (at + 1) & (slots.size() - 1);
    if (slots[at] == 0) slots[at] = v;
    first[v] = slots[at];
  }
  return first;
}

/// Whether each of these covers all that the one before does, so that no plan needs two.
bool are_nested(const Instance& instance, std::span<const LinkId> losses) {
  bool nested = true;
  for (std::size_t i = 1; i < losses.size(); ++i) {
    instance.for_covered(losses[i - 1],
                         [&](Node v) { nested = nested && instance.covers(losses[i], v); });
  }
  return nested;
}

}  // namespace

Buckets<LinkId> losses_by_bridge(const Instance& instance) {
  Buckets<LinkId> over(instance.tree.size(), [&](const auto& put) {
    for (const LinkId id : instance.losses()) instance.for_covered(id, [&](Node v) { put(v, id); });
  });
  for (const BridgeId v : instance.tree.bridges()) {
    if (over[v].size() < 2) continue;
    std::ranges::sort(over[v], {},
                      [&](LinkId id) { return std::pair(instance.links[id].cost, id); });
  }
  return over;
}

Sum pay_certain(Instance& instance, ProofSteps* steps) {
  Sum paid = 0;
  const std::vector<std::int32_t> count = crossing_counts(instance);
  const Buckets<LinkId> losses = losses_by_bridge(instance);
  const auto risk_of = [&](LinkId id) { return instance.links[id].cost; };
  ProofStep step{Rule::certain, {{}}};
  for (const BridgeId v : instance.tree.bridges()) {
    if (count[v] < 2 || std::cmp_not_equal(count[v], losses[v].size())) continue;
    const Cost least = risk_of(std::ranges::min(losses[v], {}, risk_of));
    if (least == 0 || !are_nested(instance, losses[v])) continue;
    for (const LinkId id : losses[v]) instance.links[id].cost -= least;
    paid += least;
    step.lists[0].push_back(v);
  }
  if (paid > 0 && steps != nullptr) steps->push_back(std::move(step));
  return paid;
}

std::size_t merge_alike(Instance& instance, ProofSteps* steps) {
  const std::vector<Node> first = first_alike(instance);
  const Buckets<LinkId> losses = losses_by_bridge(instance);
  const auto has_only_a_skip = [&](Node v) {
    if (losses[v].size() != 1) return false;
    const TreeLink& loss = instance.links[losses[v][0]];
    return instance.tree.parent(loss.v) == loss.u && instance.members_of(losses[v][0]).empty();
  };
  std::vector<bool> keep(first.size(), true);
  ProofStep step{Rule::alike, {{}, {}}};
  const auto fold = [&](Node v, Node into) {
    keep[v] = false;
    step.lists[0].push_back(v);
    step.lists[1].push_back(into);
  };
  // By first row: the one that others fold into, or 0.
  std::vector<Node> into(first.size());

  for (const BridgeId v : instance.tree.bridges()) {
    Node& best = into[first[v]];
    if (losses[v].empty() || (best == 0 && has_only_a_skip(v))) best = v;
  }
  for (const BridgeId v : instance.tree.bridges()) {
    const Node best = into[first[v]];
    if (best == 0 || best == v || !(losses[best].empty() || has_only_a_skip(v))) continue;
    for (const LinkId skip : losses[best]) {
      Cost& cost = instance.links[skip].cost;
      cost = std::min(cost + instance.links[losses[v][0]].cost, Cost{1} << 53);
    }
    fold(v, best);
  }

  std::ranges::fill(into, 0);
  for (const LinkId id : instance.losses()) {
    instance.for_covered(id, [&](Node v) {
      Node& best = into[first[v]];
      if (keep[v] && (best == 0 || losses[v].size() < losses[best].size())) best = v;
    });
    instance.for_covered(id, [&](Node v) {
      const Node best = into[first[v]];
      const auto is_shared = [&](LinkId loss) { return instance.covers(loss, v); };
      if (keep[v] && best != v && std::ranges::all_of(losses[best], is_shared)) fold(v, best);
    });
    instance.for_covered(id, [&](Node v) { into[first[v]] = 0; });
  }
  const std::size_t merged = step.lists[0].size();
  if (merged == 0) return 0;
  if (steps != nullptr) steps->push_back(std::move(step));
  if (checked_build) {
    std::vector<std::int32_t> links = crossing_counts(instance);
    for (const BridgeId v : instance.tree.bridges()) links[v] -= std::ssize(losses[v]);
    for (const BridgeId v : instance.tree.bridges())
      require(links[v] == links[first[v]], "rows with other links have the same label");
  }
  contract(instance, keep);
  return merged;
}

Cover with_losses(const Instance& instance, Cover cover) {
  if (!instance.has_losses()) return cover;
  const std::vector<std::int32_t> count = crossing_counts(instance, cover);
  std::vector<LinkId> cheapest(instance.tree.size(), no_link);
  for (const LinkId id : instance.losses()) {
    instance.for_covered(id, [&](Node v) {
      if (count[v] > 0) return;
      if (cheapest[v] == no_link || instance.links[id].cost < instance.links[cheapest[v]].cost)
        cheapest[v] = id;
    });
  }
  ByLink<bool> taken(instance.links.size());
  for (const LinkId id : cheapest) {
    if (id == no_link || taken[id]) continue;
    taken[id] = true;
    cover.push_back(id);
  }
  return cover;
}

}  // namespace bridgeless
