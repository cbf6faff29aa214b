#include "api/devices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "api/lengths.hpp"
#include "candidates/zones.hpp"
#include "graph/ids.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/quantity.hpp"
#include "io/table/number_column.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

/// The edges whose kind is `wanted`.
template <class Wanted>
std::vector<std::size_t> edges_of_kind(const Network& network, const Wanted& wanted) {
  std::vector<std::size_t> edges;
  const Column* const kinds = find_attribute(network.edge_attributes, "kind");
  CellBuffer buffer;
  for (std::size_t edge = 0; kinds != nullptr && edge < network.edges.size(); ++edge) {
    if (wanted(cell_text(*kinds, edge, buffer))) edges.push_back(edge);
  }
  return edges;
}

std::vector<std::size_t> edges_among(const Network& network,
                                     std::initializer_list<std::string_view> kinds) {
  return edges_of_kind(network,
                       [&](std::string_view kind) { return formats::is_one_of(kind, kinds); });
}

/// The `count` rows of `column`, and then these of `below`. Either may have no rows.
Column stacked(const Column& column, std::size_t count, const Column& below, RowList rows) {
  Column both = column.size() > 0 ? column : Column{.name = below.name, .unit = below.unit};
  if (auto* numbers = std::get_if<std::vector<double>>(&both.values)) {
    for (const std::uint32_t row : rows) numbers->push_back(below.number(row).value_or(NAN));
    return both;
  }
  Texts texts;
  CellBuffer buffer;
  for (std::size_t row = 0; row < count; ++row) texts.push_back(cell_text(column, row, buffer));
  for (const std::uint32_t row : rows) texts.push_back(cell_text(below, row, buffer));
  both.values = std::move(texts);
  return both;
}

/// By three-winding transformer: its edges that are not on standby. They end at its star point.
std::vector<std::vector<std::size_t>> windings_of(const Network& network) {
  std::vector<std::vector<std::size_t>> windings;
  NodeId star = none;
  for (const std::size_t edge : edges_among(network, {"grid trafo3w"})) {
    if (edge < network.closed.size() && network.closed[edge]) continue;
    if (network.edges[edge].target != star) windings.emplace_back();
    star = network.edges[edge].target;
    windings.back().push_back(edge);
  }
  return windings;
}

}  // namespace

std::vector<NodeId> lasting_sources(const Network& network) {
  std::vector<NodeId> lasting = network.sources;
  if (const Column* const kinds = find_attribute(network.node_attributes, "kind")) {
    std::erase_if(lasting,
                  [&](NodeId node) { return formats::is_word(kinds->text(node), "tank"); });
  }
  return lasting.empty() ? network.sources : lasting;
}

void put_standby_among_edges(Network& network) {
  OwnLinkDetails& own = network.own_link_details;
  std::vector<std::uint32_t> moved, left;
  for (std::uint32_t at = 0; at < own.standby.size(); ++at)
    (own.standby[at] ? moved : left).push_back(at);
  if (moved.empty()) return;
  const std::size_t count = network.edges.size();
  network.closed.resize(count);
  for (const std::uint32_t at : moved) {
    network.edges.push_back({network.own_links[at].source, network.own_links[at].target});
    network.closed.push_back(true);
    if (!own.ids.empty()) network.edge_ids.push_back(own.ids[at]);
    if (!own.shapes.empty()) network.edge_shapes.push_back(own.shapes[at]);
  }
  for (Column& column : network.edge_attributes) {
    const auto found = std::ranges::find(own.attributes, column.name, &Column::name);
    column = stacked(column, count, found == own.attributes.end() ? Column{} : *found, moved);
  }
  select_items(network.own_links, left);
  select_items(own.standby, left);
  select_items(own.ids, left);
  select_items(own.shapes, left);
  own.attributes = select_rows(own.attributes, left);
}

std::vector<bool> valve_bodies(const Network& network) {
  constexpr std::size_t most_pipes_for_each = 25;
  const std::vector<std::size_t> throttles = edges_among(network, {"tcv"});
  if (throttles.empty() ||
      most_pipes_for_each * throttles.size() < edges_among(network, {"pipe", "cv"}).size()) {
    return {};
  }
  std::vector<bool> bodies(network.edges.size());
  for (const std::size_t edge : throttles) bodies[edge] = true;
  return bodies;
}

void add_own_valves(const Network& network, const std::vector<bool>& bodies, Exposure& exposure) {
  // With a valve at one end, a body lies in the segment at its other end, and is none of its own.
  for (std::size_t edge = 0; edge < bodies.size(); ++edge) {
    if (bodies[edge]) exposure.valves.push_back({edge, network.edges[edge].source});
  }
  for (const auto& [name, end] :
       {std::pair("source_switch", &Edge::source), {"target_switch", &Edge::target}}) {
    const Column* const kinds = find_attribute(network.edge_attributes, name);
    for (std::size_t edge = 0; kinds != nullptr && edge < network.edges.size(); ++edge) {
      const std::string kind = kinds->text(edge);
      if (is_missing_value(kind) || formats::is_one_of(kind, {"0", "no", "false"})) continue;
      exposure.valves.push_back({edge, network.edges[edge].*end, is_breaker_kind(kind)});
    }
  }
  if (exposure.valves.empty()) return;
  exposure.valves_origin = bodies.empty() ? "the model's own switches" : "the model's own TCVs";
}

void add_valves_at_devices(const Network& network, const std::vector<bool>& bodies,
                           std::vector<Valve>& valves) {
  for (const std::size_t edge : edges_of_kind(network, is_device_kind)) {
    if (!bodies.empty() && bodies[edge]) continue;
    valves.push_back({edge, network.edges[edge].source});
    valves.push_back({edge, network.edges[edge].target});
  }
}

std::vector<bool> with_bus_switches(const Network& network, std::vector<bool> bodies) {
  for (const std::size_t edge : edges_among(network, {"grid switch"})) {
    bodies.resize(network.edges.size());
    bodies[edge] = true;
  }
  return bodies;
}

void group_windings(const Network& network, Exposure& exposure) {
  if (!exposure.valves.empty()) return;
  for (std::vector<std::size_t>& edges : windings_of(network)) {
    exposure.groups.push_back({std::string(network.edge_ids[edges.front()]), std::move(edges)});
  }
}

void count_windings_once(const Network& network, Exposure& exposure) {
  const std::vector<std::vector<std::size_t>> windings = windings_of(network);
  std::vector<double>& rates = exposure.rate.values;
  if (windings.empty()) return;
  if (rates.empty()) exposure.rate = {std::vector(network.edges.size(), 1.0), "1 for each edge"};
  for (Group& group : exposure.groups) {
    if (group.rate || group.edges.empty()) continue;
    if (group.name == network.edge_ids[group.edges[0]]) group.rate = rates[group.edges[0]];
  }
  for (const std::vector<std::size_t>& edges : windings) {
    for (std::size_t at = exposure.valves.empty() ? 0 : 1; at < edges.size(); ++at)
      rates[edges[at]] = 0;
  }
}

std::vector<std::size_t> one_way_edges(const Network& network) {
  // Only in a water model does the order of an edge's ends say which way it carries.
  return is_water_model(network) ? edges_among(network, {"pump", "cv", "prv", "psv"})
                                 : std::vector<std::size_t>();
}

std::vector<Reserve> reserves_of(const Network& network, const Scope& scope) {
  std::vector<Reserve> reserves;
  const auto own = [&](std::string_view name, std::string_view unit) {
    const auto found = std::ranges::find_if(network.node_attributes, [&](const Column& column) {
      return column.name == name && column.unit == unit;
    });
    return found == network.node_attributes.end() ? nullptr : &*found;
  };
  const Column* const storage = own("storage", "m3");
  const Column* const capacity = own("capacity", "MW");
  for (NodeId node = 0; (storage != nullptr || capacity != nullptr) && node < network.node_count();
       ++node) {
    const auto amount = [&](const Column* column) {
      return column == nullptr ? 0 : std::clamp(column->number(node).value_or(0), 0.0, 1e100);
    };
    const Reserve reserve{node, amount(storage), amount(capacity)};
    const bool is_tank = storage != nullptr && !storage->is_missing(node);
    if ((is_tank || reserve.capacity > 0) && !std::ranges::binary_search(scope.supply, node)) {
      reserves.push_back(reserve);
    }
  }
  return reserves;
}

void fit_reserves_to_demand(Exposure& exposure, Notes& notes) {
  const std::optional<double> flow = cubic_metres_per_hour_in(exposure.demand.unit);
  const std::optional<double> power = megawatts_in(exposure.demand.unit);
  const std::size_t idle = std::erase_if(exposure.reserves, [&](const Reserve& reserve) {
    return (reserve.storage > 0 && !flow) || (reserve.capacity > 0 && !power);
  });
  for (Reserve& reserve : exposure.reserves) {
    reserve.storage /= flow.value_or(1);
    reserve.capacity /= power.value_or(1);
  }
  if (idle == 0) return;
  notes.push_back(
      fmt::format("the demand is in no known unit of flow or power, so nothing is fed by the {} "
                  "away from the supply",
                  formats::counted(idle, "tank or generator", "tanks or generators")));
}

}  // namespace bridgeless
