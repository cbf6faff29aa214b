// Outages straight from their definitions, one search for each failure, and problems of every kind.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "failures/losses.hpp"
#include "support/instances.hpp"

namespace bridgeless::test {

struct MixedCase : Problem {
  Exposure exposure;
  Scope scope;
};

inline MixedCase mixed_case(Random& random, std::size_t nodes, std::size_t links) {
  const auto chance = [&](std::size_t one_in) { return below(random, one_in) == 0; };
  const auto amounts = [&](std::size_t count, std::size_t most) {
    std::vector<double> values(count);
    for (double& value : values) value = below(random, most + 1) / 2.0;
    return values;
  };
  MixedCase made;
  Network& network = made.network = numbered_network(nodes);
  const bool gaps = chance(2);
  for (NodeId v = 1; v < nodes; ++v) {
    if (!gaps || !chance(4)) network.edges.push_back({v - 1 - below(random, std::min(v, 4U)), v});
    if (chance(6)) network.edges.push_back({below(random, nodes), v});
  }
  if (network.edges.empty()) network.edges.push_back({0, 1});
  const std::size_t edges = network.edges.size();
  while (made.candidates.links.size() < links) {
    made.candidates.links.push_back({below(random, nodes), below(random, nodes),
                                     chance(15) ? INFINITY : 1.0 + below(random, 3)});
  }
  const auto some_link = [&] {
    const Link& link = made.candidates.links[below(random, links)];
    return Edge{link.source, link.target};
  };

  Exposure& exposure = made.exposure;
  if (!chance(4)) made.scope.supply = {0};
  if (chance(5)) made.scope.supply.push_back(1 + below(random, nodes - 1));
  made.scope.keep_islands = chance(5);
  made.scope.node_failures = chance(3);
  made.scope.min_impact = chance(4) ? 2 + below(random, 2) : 0;
  if (!chance(4)) exposure.demand.values = amounts(nodes, 6);
  if (chance(2)) exposure.rate.values = amounts(edges, 5);
  if (chance(2)) exposure.repair_time.values = amounts(edges, 12);
  if (chance(2)) exposure.customers.values = amounts(nodes, 9);
  if (chance(4)) exposure.weights.values = amounts(nodes, 4);
  const bool valves = chance(2), breakers = chance(2), one_way = chance(2), standby = chance(2);
  for (std::size_t edge = 0; edge < edges; ++edge) {
    for (const NodeId end : {network.edges[edge].source, network.edges[edge].target}) {
      if (valves && chance(2)) exposure.valves.push_back({edge, end, breakers && chance(3)});
    }
    if (one_way && chance(4)) exposure.one_way.push_back(edge);
    if (one_way && chance(4)) std::swap(network.edges[edge].source, network.edges[edge].target);
    if (standby) network.closed.push_back(chance(4));
  }
  while (chance(3)) {
    exposure.groups.push_back(
        {"duct", {below(random, edges), below(random, edges)}, {some_link()}});
    while (chance(3)) exposure.groups.back().edges.push_back(below(random, edges));
  }
  if (chance(3)) exposure.stretches.push_back({{below(random, edges)}, {0.5}, {some_link()}});
  while (chance(3)) {
    exposure.reserves.push_back(
        {below(random, nodes), 4.0 * below(random, 6), chance(2) ? 1.0 : 0});
  }
  return made;
}

class PlainOutages {
 public:
  struct Part : UnfedPart {
    std::vector<NodeId> nodes;
    bool shut = false;
  };
  /// `plan` has a bit for each link.
  struct Case {
    Failure failure;
    unsigned plan = 0;
    bool standby = true;

    bool shuts(NodeId node) const { return std::ranges::count(failure.nodes, node) > 0; }
  };

  explicit PlainOutages(const FailureList& list) : list_(list), intact_(list.intact()) {
    for (FailureId id = 0; id < list.size(); ++id) find_parts(id);
  }

  /// By failure. Every base part is there, whole or in pieces.
  std::vector<std::vector<Part>> parts;
  std::vector<Loss> fixed;

  std::vector<bool> fed(FailureId id, unsigned plan) const {
    return spread({list_[id], plan}, sources({list_[id]}), true);
  }

  /// Calls `take(failure, part)` for each part whose loss the plan bears.
  template <class Take>
  void for_lost(unsigned plan, const Take& take) const {
    const std::vector<bool> joined = fed(0, plan);
    for (FailureId id = 0; id < list_.size(); ++id) {
      const std::vector<bool> now = fed(id, plan);
      for (const Part& part : parts[id]) {
        if (!now[part.nodes[0]] && (id == 0 || joined[part.nodes[0]])) take(id, part);
      }
    }
  }

  Loss left(unsigned plan) const {
    Loss sum;
    const auto add = [&](const Loss& loss) {
      sum = {sum.risk + loss.risk, sum.saifi + loss.saifi, sum.saidi + loss.saidi};
    };
    std::ranges::for_each(fixed, add);
    for_lost(plan, [&](FailureId, const Part& part) { add(part.loss); });
    return sum;
  }

  bool feeds_all_it_must(unsigned plan, bool with_candidates = true) const {
    for (FailureId id = 0; id < list_.size(); ++id) {
      const std::vector<bool> now = fed(id, plan), all = fed(id, ~0U);
      for (const Part& part : parts[id]) {
        const bool can = with_candidates ? all[part.nodes[0]] : !part.shut;
        if (part.needed && can && !now[part.nodes[0]]) return false;
      }
    }
    return true;
  }

  bool is_live(const Case& when, std::uint32_t edge) const {
    const auto [source, target] = list_.network().edges[edge];
    return std::ranges::count(when.failure.edges, edge) == 0 && !when.shuts(source) &&
           !when.shuts(target) && (when.standby || !intact_.is_standby(edge));
  }

 private:
  std::size_t nodes() const { return list_.network().node_count(); }

  std::vector<bool> spread(const Case& when, std::vector<NodeId> todo, bool one_way) const {
    std::vector<std::vector<NodeId>> onward(nodes());
    const auto add = [&](NodeId a, NodeId b, bool both) {
      onward[a].push_back(b);
      if (both) onward[b].push_back(a);
    };
    for (std::uint32_t edge = 0; edge < list_.network().edges.size(); ++edge) {
      const auto [a, b] = list_.network().edges[edge];
      const bool both = !intact_.is_one_way(edge);
      if (is_live(when, edge) && (both || one_way)) add(a, b, both);
    }
    for (std::uint32_t at = 0; at < list_.links().size(); ++at) {
      const Link& link = list_.links()[at];
      if ((when.plan >> at & 1) == 0 || !intact_.is_usable(link)) continue;
      if (when.shuts(link.source) || when.shuts(link.target)) continue;
      if (std::ranges::count(when.failure.links, at) == 0) add(link.source, link.target, true);
    }
    for (const NodeId node : list_.scope().supply) add(list_.scope().supply[0], node, true);
    std::vector<bool> seen(nodes());
    while (!todo.empty()) {
      const NodeId node = todo.back();
      todo.pop_back();
      if (!seen[node]) todo.insert(todo.end(), onward[node].begin(), onward[node].end());
      seen[node] = true;
    }
    return seen;
  }

  /// In the order of their least nodes.
  std::vector<Part> components(const Case& when) const {
    std::vector<Part> found;
    std::vector<bool> done(nodes());
    for (NodeId first = 0; first < nodes(); ++first) {
      if (done[first] || when.shuts(first)) continue;
      Part& part = found.emplace_back();
      part.in_base = intact_.in_base(first);
      const std::vector<bool> seen = spread(when, {first}, false);
      for (NodeId node = first; node < nodes(); ++node) {
        if (!seen[node]) continue;
        done[node] = true;
        part.nodes.push_back(node);
        part.tally += list_.amounts().of(node);
      }
    }
    return found;
  }

  NodeId home(NodeId node) const {
    const std::vector<bool> seen = spread({}, {node}, false);
    return std::ranges::find(seen, true) - seen.begin();
  }

  std::vector<NodeId> sources(const Case& when) const {
    std::map<NodeId, Part> heaviest;
    for (const Part& part : components(when)) {
      if (!intact_.has_stand_in(part.nodes[0])) continue;
      const auto best = heaviest.emplace(home(part.nodes[0]), part).first;
      if (part.tally.outweighs(best->second.tally)) best->second = part;
    }
    std::vector<NodeId> found = list_.scope().supply;
    for (const auto& [piece, part] : heaviest) found.push_back(part.nodes[0]);
    return found;
  }

  Tally interrupted(FailureId id) const {
    std::vector<NodeId> shut;
    std::vector<std::uint32_t> edges;
    for (const std::uint32_t zone : list_.tripped_zones(id)) {
      for (const NodeId node : list_.breaker_zones().nodes[zone]) shut.push_back(node);
      for (const std::uint32_t edge : list_.breaker_zones().edges[zone]) edges.push_back(edge);
    }
    const bool trips = list_.has_breakers();
    const Case open = {trips ? Failure{.nodes = shut, .edges = edges} : list_[id], 0, false};
    const std::vector<bool> still = spread(open, sources(open), true), after = fed(id, 0);
    Tally sum;
    for (NodeId node = 0; node < nodes(); ++node) {
      if (still[node] || intact_.in_base(node)) continue;
      if (trips || after[node]) sum += list_.amounts().of(node);
    }
    return sum;
  }

  void find_parts(FailureId id) {
    const Case when = {list_[id]};
    const std::vector<bool> now = fed(id, 0);
    std::vector<Part> found = components(when);
    std::erase_if(found, [&](const Part& part) { return now[part.nodes[0]]; });
    std::map<NodeId, std::uint32_t> position;
    for (std::uint32_t i = 0; i < found.size(); ++i) {
      for (const NodeId node : found[i].nodes) position[node] = i;
    }
    std::vector<Feed> feeds;
    for (std::uint32_t edge = 0; edge < list_.network().edges.size(); ++edge) {
      const auto [a, b] = list_.network().edges[edge];
      if (!is_live(when, edge) || !position.contains(a) || !position.contains(b)) continue;
      feeds.push_back({position[a], position[b]});
    }
    Tally shut;
    std::map<NodeId, Part> shut_in_base;
    for (const NodeId node : when.failure.nodes) {
      (intact_.in_base(node) ? shut_in_base[home(node)].tally : shut) += list_.amounts().of(node);
      if (intact_.in_base(node)) shut_in_base[home(node)].nodes.push_back(node);
    }
    for (auto& [base, part] : shut_in_base) {
      part.shut = part.in_base = true;
      std::size_t size = 0;
      for (NodeId node = 0; node < now.size(); ++node) size += home(node) == base ? 1 : 0;
      part.counts = size >= list_.scope().min_impact;
      found.push_back(part);
    }
    std::vector<UnfedPart> weighed(found.begin(), found.end());
    const Losses losses(list_);
    losses.weigh(when.failure, weighed, feeds);
    for (std::size_t i = 0; i < found.size(); ++i) static_cast<UnfedPart&>(found[i]) = weighed[i];
    parts.push_back(found);
    fixed.push_back(losses.fixed(when.failure, shut, interrupted(id)));
  }

  const FailureList& list_;
  const Intact& intact_;
};

}  // namespace bridgeless::test
