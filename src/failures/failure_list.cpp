#include "failures/failure_list.hpp"

#include <algorithm>
#include <iterator>
#include <ranges>
#include <tuple>
#include <utility>

#include "failures/check_exposure.hpp"
#include "graph/check_problem.hpp"
#include "graph/sorted_order.hpp"
#include "graph/total_cost.hpp"

namespace bridgeless {
namespace {

const Exposure* checked(const Network& network, std::span<const Link> links,
                        const Exposure& exposure, const Scope& scope) {
  check_problem(network, links, scope);
  check_exposure(network, exposure);
  return &exposure;
}

std::uint64_t key_of_ends(NodeId a, NodeId b) {
  return (std::uint64_t{std::min(a, b)} << 32U) | std::max(a, b);
}

}  // namespace

/// One function for each kind of failure.
class FailureList::Maker {
 public:
  explicit Maker(FailureList& list) : list_(list), exposure_(*list.exposure_) {
    long double rates = 0;
    long double hours = 0;
    std::size_t count = 0;
    for (std::size_t edge = 0; edge < list.network_->edges.size(); ++edge) {
      if (list.intact_.is_standby(edge)) continue;
      rates += list.rate_of(edge);
      hours += list.hours_of(edge);
      ++count;
    }
    if (count > 0) usual_ = {without_noise(rates / count), without_noise(hours / count)};
  }

  void add_all() {
    add(Failure::Kind::intact, {});
    exposure_.valves.empty() ? add_edges() : add_segments();
    if (list_.scope_.node_failures) add_sites();
    list_.first_group_ = list_.size();
    if (!exposure_.groups.empty() || !exposure_.stretches.empty()) index_lines();
    for (const Group& group : exposure_.groups) add_group(group);
    for (const Stretch& stretch : exposure_.stretches) add_stretch(stretch);
    sum_spells();
    add_links();
  }

 private:
  /// Closes the failure whose nodes, edges and other spells were appended.
  void add(Failure::Kind kind, Spell spell) {
    list_.kinds_.push_back(kind);
    list_.spells_.items.push_back(spell);
    list_.spells_.end_row();
    list_.nodes_.end_row();
    list_.edges_.end_row();
  }

  void add_edges() {
    const std::size_t count = list_.network_->edges.size();
    list_.spells_.items.reserve(count + 1);
    for (std::uint32_t edge = 0; edge < count; ++edge) {
      if (list_.intact_.is_standby(edge)) continue;
      list_.edges_.items.push_back(edge);
      add(Failure::Kind::edge, {list_.own_rate_of(edge), list_.hours_of(edge)});
    }
  }

  void add_segments() {
    const Segments& segments = list_.segments_;
    std::vector<std::pair<double, double>> breaks;
    for (std::uint32_t at = 0; at < segments.size() && !segments.edges[at].empty(); ++at) {
      take_out(segments.nodes[at], segments.edges[at]);
      breaks.clear();
      for (const std::uint32_t edge : segments.edges[at]) {
        breaks.emplace_back(list_.hours_of(edge), list_.own_rate_of(edge));
      }
      if (!exposure_.repair_time.values.empty()) std::ranges::sort(breaks);
      long double rate = 0;
      for (std::size_t i = 0; i < breaks.size(); ++i) {
        rate += breaks[i].second;
        if (i + 1 == breaks.size() || breaks[i + 1].first == breaks[i].first) continue;
        list_.spells_.items.push_back(
            {static_cast<double>(std::exchange(rate, 0)), breaks[i].first});
      }
      add(Failure::Kind::segment, {static_cast<double>(rate), breaks.back().first});
    }
  }

  void add_sites() {
    const std::vector<double>& rates = exposure_.site_rate.values;
    for (NodeId node = 0; node < list_.network_->node_count(); ++node) {
      if (list_.intact_.is_supply(node)) continue;
      list_.nodes_.items.push_back(node);
      add(Failure::Kind::site, {rates.empty() ? usual_.rate : rates[node], usual_.hours});
    }
  }

  void add_group(const Group& group) {
    Spell spell = mean_spell(group.edges, {}, usual_.rate);
    spell.rate = group.rate.value_or(spell.rate);
    add_lines(Failure::Kind::group, group.edges, links_of(group), spell);
  }

  void add_stretch(const Stretch& stretch) {
    add_lines(Failure::Kind::stretch, stretch.edges, links_of(stretch),
              mean_spell(stretch.edges, stretch.shares, 0));
  }

  void add_links() {
    const Intact& intact = list_.intact_;
    for (std::uint32_t at = 0; at < list_.links_given_.size(); ++at) {
      const Link& link = list_.links_given_[at];
      if (!intact.in_base(link.source) && !intact.in_base(link.target)) continue;
      if (!intact.is_usable(link)) continue;
      const double rate = exposure_.link_rate ? exposure_.link_rate(link) : usual_.rate;
      check_amount(rate, "a link's rate");
      list_.links_.items.push_back(at);
      list_.links_.end_row();
      list_.likes_.push_back(0);
      add(Failure::Kind::link, {rate, usual_.hours});
    }
  }

  void take_out(std::span<const NodeId> nodes, std::span<const std::uint32_t> edges) {
    list_.nodes_.items.insert(list_.nodes_.items.end(), nodes.begin(), nodes.end());
    list_.edges_.items.insert(list_.edges_.items.end(), edges.begin(), edges.end());
  }

  void index_lines() {
    failure_of_.resize(list_.network_->edges.size(), none);
    for (FailureId id = 1; id < list_.size(); ++id) {
      for (const std::uint32_t edge : list_.edges_[id]) failure_of_[edge] = id;
    }
    for (std::uint32_t at = 0; at < list_.links_given_.size(); ++at) {
      const Link& link = list_.links_given_[at];
      links_by_ends_.emplace_back(key_of_ends(link.source, link.target), at);
    }
    std::ranges::sort(links_by_ends_);
  }

  Spell mean_spell(std::span<const std::size_t> edges, std::span<const double> shares,
                   double rate_of_none) const {
    long double rates = 0;
    long double hours = 0;
    std::size_t count = 0;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (list_.intact_.is_standby(edges[i])) continue;
      rates += list_.rate_of(edges[i]) * (shares.empty() ? 1 : shares[i]);
      hours += list_.hours_of(edges[i]);
      ++count;
    }
    if (count == 0) return {rate_of_none, usual_.hours};
    return {static_cast<double>(rates / count), static_cast<double>(hours / count)};
  }

  /// The positions of the links of a group or a stretch.
  template <class Lines>
  std::vector<std::uint32_t> links_of(const Lines& lines) const {
    const auto between = [&](const auto& link) {
      return std::ranges::equal_range(links_by_ends_, key_of_ends(link.source, link.target), {},
                                      &KeyedLink::first) |
             std::views::values;
    };
    std::vector<std::uint32_t> positions, apart;
    for (const Edge link : lines.links)
      std::ranges::copy(between(link), std::back_inserter(positions));
    for (const Link& link : lines.apart) {
      std::ranges::copy_if(between(link), std::back_inserter(apart), [&](std::uint32_t at) {
        return list_.links_given_[at].cost == link.cost;
      });
    }
    sort_once_each(positions);
    sort_once_each(apart);
    std::erase_if(positions,
                  [&](std::uint32_t at) { return std::ranges::binary_search(apart, at); });
    return positions;
  }

  /// Each edge takes out what it does when it fails alone.
  void add_lines(Failure::Kind kind, std::span<const std::size_t> edges,
                 std::span<const std::uint32_t> links, Spell spell) {
    std::vector<FailureId> alone;
    for (const std::size_t edge : edges) {
      if (failure_of_[edge] != none) alone.push_back(failure_of_[edge]);
    }
    sort_once_each(alone);
    list_.likes_.push_back(alone.size() > 1 ? list_.size() : alone.empty() ? 0 : alone[0]);
    for (std::size_t i = 0; alone.size() > 1 && i < alone.size(); ++i) {
      if (exposure_.valves.empty()) {
        list_.edges_.items.push_back(list_.edges_[alone[i]].front());
      } else {
        take_out(list_.segments_.nodes[alone[i] - 1], list_.segments_.edges[alone[i] - 1]);
      }
    }
    std::ranges::copy(links, std::back_inserter(list_.links_.items));
    list_.links_.end_row();
    add(kind, spell);
  }

  /// No reserve or breaker acts in a base part, so only the sums count.
  void sum_spells() {
    long double rate = 0;
    long double hours = 0;
    for (const Spell spell : list_.spells_.items) {
      rate += spell.rate;
      hours += static_cast<long double>(spell.rate) * spell.hours;
    }
    list_.spells_.items[0] = {static_cast<double>(rate),
                              rate > 0 ? static_cast<double>(hours / rate) : 1};
  }

  using KeyedLink = std::pair<std::uint64_t, std::uint32_t>;

  FailureList& list_;
  const Exposure& exposure_;
  /// The means over all edges.
  Spell usual_{1, 1};
  std::vector<FailureId> failure_of_;
  std::vector<KeyedLink> links_by_ends_;
};

FailureList::FailureList(const Network& network, std::span<const Link> links,
                         const Exposure& exposure, const Scope& scope)
    : network_(&network),
      links_given_(links),
      exposure_(checked(network, links, exposure, scope)),
      scope_(scope),
      amounts_(network.node_count(), exposure, scope),
      intact_(network, exposure, scope, amounts_),
      shared_(exposure.stretches.empty() ? 0 : network.edges.size()) {
  if (!exposure.valves.empty()) segments_ = Segments(network, intact_, exposure.valves);
  std::vector<Valve> breakers;
  std::ranges::copy_if(exposure.valves, std::back_inserter(breakers), &Valve::breaker);
  if (!breakers.empty()) zones_ = Segments(network, intact_, breakers);
  valves_ = Buckets<std::uint32_t>(segments_.size(), [&](const auto& put) {
    for (std::uint32_t at = 0; at < exposure.valves.size(); ++at) {
      const std::uint32_t one = segments_.of_edge[exposure.valves[at].edge];
      const std::uint32_t other = segments_.of_node[exposure.valves[at].node];
      if (one == none || other == none || one == other) continue;
      put(one, at);
      put(other, at);
    }
  });
  for (const Stretch& stretch : exposure.stretches) {
    for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
      shared_[stretch.edges[i]] += stretch.shares[i];
    }
  }
  Maker(*this).add_all();
}

Failure FailureList::operator[](FailureId id) const {
  if (id < first_group_) return {kinds_[id], nodes_[id], edges_[id], {}, spells_[id], id};
  const FailureId like = likes_[id - first_group_];
  return {kinds_[id], nodes_[like], edges_[like], links_[id - first_group_], spells_[id], like};
}

double FailureList::rate_of(std::size_t edge) const {
  return exposure_->rate.values.empty() ? 1 : exposure_->rate.values[edge];
}

double FailureList::hours_of(std::size_t edge) const {
  return exposure_->repair_time.values.empty() ? 1 : exposure_->repair_time.values[edge];
}

double FailureList::own_rate_of(std::size_t edge) const {
  return shared_.empty() ? rate_of(edge) : rate_of(edge) * std::max(0.0, 1 - shared_[edge]);
}

std::vector<std::uint32_t> FailureList::tripped_zones(FailureId id) const {
  std::vector<std::uint32_t> zones;
  if (!has_breakers()) return zones;
  const Failure failure = (*this)[id];
  if (failure.kind == Failure::Kind::site) return {zones_.of_node[failure.nodes.front()]};
  if (kinds_[failure.like] == Failure::Kind::segment) return {zones_.of_edge[failure.edges[0]]};
  for (const std::uint32_t edge : failure.edges) zones.push_back(zones_.of_edge[edge]);
  sort_once_each(zones);
  return zones;
}

std::size_t FailureList::position(FailureId id) const {
  return id - first_group_ - (kinds_[id] == Failure::Kind::stretch ? exposure_->groups.size() : 0);
}

void FailureList::list_causes(FailureId id, std::vector<Cause>& causes) const {
  causes.clear();
  if (kinds_[id] == Failure::Kind::stretch) {
    const Stretch& stretch = exposure_->stretches[position(id)];
    for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
      const auto edge = static_cast<std::uint32_t>(stretch.edges[i]);
      if (!intact_.is_standby(edge)) causes.push_back({edge, rate_of(edge) * stretch.shares[i]});
    }
  } else if (id < first_group_) {
    for (const std::uint32_t edge : edges_[id]) {
      causes.push_back({edge, own_rate_of(edge) * hours_of(edge)});
    }
  }
  double total = 0;
  for (const Cause& cause : causes) total += cause.share;
  for (Cause& cause : causes) cause.share = total > 0 ? cause.share / total : 0;
}

std::vector<Valve> FailureList::valves_to_close(FailureId id) const {
  std::vector<Valve> valves;
  if (exposure_->valves.empty()) return valves;
  std::vector<std::uint32_t> shut;
  for (const std::uint32_t edge : (*this)[id].edges) {
    shut.push_back(segments_.of_edge[edge]);
    for (const NodeId end : {network_->edges[edge].source, network_->edges[edge].target}) {
      if (intact_.is_supply(end)) valves.push_back({edge, end, has_breakers()});
    }
  }
  sort_once_each(shut);
  const auto is_shut = [&](std::uint32_t at) { return std::ranges::binary_search(shut, at); };
  for (const std::uint32_t segment : shut) {
    for (const std::uint32_t at : valves_[segment]) {
      const Valve& valve = exposure_->valves[at];
      if (is_shut(segments_.of_edge[valve.edge]) != is_shut(segments_.of_node[valve.node])) {
        valves.push_back(valve);
      }
    }
  }
  // Of a valve that is listed twice, the breaker stays.
  std::ranges::sort(valves, {}, [](Valve v) { return std::tuple(v.edge, v.node, !v.breaker); });
  const auto place = [](Valve valve) { return std::pair(valve.edge, valve.node); };
  valves.erase(std::ranges::unique(valves, {}, place).begin(), valves.end());
  return valves;
}

}  // namespace bridgeless
