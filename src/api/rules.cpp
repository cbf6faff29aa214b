// From the options to the rules that proposed links keep to.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "api/problem.hpp"
#include "api/proposal.hpp"
#include "bridgeless/error.hpp"
#include "candidates/propose.hpp"
#include "geometry/distance.hpp"
#include "geometry/street_search.hpp"
#include "graph/sorted_order.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

std::optional<Zones> load_zones(Problem& problem, const ProblemOptions& options, bool by_default) {
  if (options.zones == "none" || (options.zones.empty() && !by_default)) return std::nullopt;
  const bool automatic = !names_zone_column(options);
  std::optional<Zones> zones = automatic ? automatic_zones(problem.network)
                                         : zones_by_attribute(problem.network, options.zones);
  if (!zones && options.zones.empty()) return std::nullopt;
  if (!zones && automatic) {
    throw Error("--zones auto: the file is no EPANET model and gives no voltages; name a column");
  }
  if (!zones) {
    throw Error(fmt::format("--zones: the nodes and edges have no column or attribute {}",
                            quote(options.zones)));
  }
  const auto nodes_in = [&](Node zone) { return std::ranges::count(zones->of_node, zone); };
  const Node blank = std::ranges::find(zones->names, "") - zones->names.begin();
  if (nodes_in(blank) > 0) {
    problem.notes.push_back(fmt::format("--zones: one more zone holds the {} with no value",
                                        with_noun(nodes_in(blank), "node")));
  }
  if (nodes_in(none) > 0) {
    problem.notes.push_back(fmt::format("--zones: no link ends at the {} where two zones meet",
                                        with_noun(nodes_in(none), "node")));
  }
  return zones;
}

std::vector<NodeId> load_avoided(const Network& network, const ProblemOptions& options,
                                 bool by_default) {
  const auto says = [&](std::string_view word) {
    return std::ranges::count(options.avoid, word) > 0;
  };
  std::vector<NodeId> avoided;
  if (says("auto") || (by_default && !says("none"))) avoided = nodes_to_avoid(network);
  for (const std::string& names : options.avoid) {
    if (names != "auto" && names != "none") find_nodes(network, names, "--avoid", avoided);
  }
  sort_once_each(avoided);
  return avoided;
}

std::optional<Box> box_around(std::span<const Point> points) {
  std::optional<Box> box;
  for (const Point point : points) {
    if (point.known()) box = box.value_or(Box{point, point}).with({point, point});
  }
  return box;
}

/// Shapes in the wrong coordinate system would otherwise be ignored in silence.
void check_same_area(Problem& problem, const Shapes& shapes, const std::string& name) {
  const Network& network = problem.network;
  const std::optional<Box> area = box_around(shapes.points());
  if (!area) return;
  const std::string remedy = "they have to be in the network's coordinates";
  const auto too_far = [&](const Box& limit) {
    return !limit.meets({area->low, area->low}) || !limit.meets({area->high, area->high});
  };
  if (network.coordinates == Coordinates::geographic && too_far({{-360, -90}, {360, 90}})) {
    throw Error(fmt::format("{}: these are not longitudes and latitudes; {}", name, remedy));
  }
  if (too_far({{-1e100, -1e100}, {1e100, 1e100}}))
    throw Error(name + ": a coordinate is above 1e100");
  const Box own = *box_around(network.positions);
  const double size = std::max({own.high.x - own.low.x, own.high.y - own.low.y,
                                area->high.x - area->low.x, area->high.y - area->low.y});
  double east = std::max(area->low.x - own.high.x, own.low.x - area->high.x);
  if (network.coordinates == Coordinates::geographic)
    east = std::min(east, 360 - east - (2 * size));
  if (std::max({east, area->low.y - own.high.y, own.low.y - area->high.y}) > 10 * size) {
    problem.notes.push_back(fmt::format("{}: these lie far from the network; {}", name, remedy));
  }
}

Geometry load_shapes(Problem& problem, const std::string& path, const ProblemOptions& options) {
  Geometry geometry;
  if (const DataTable* table = table_in_memory(path, options)) {
    geometry = table->geometry;
    fit_to_network(geometry, problem.network, table->name);
  } else {
    geometry = read_geometry(path, problem.network, options.read, problem.notes);
  }
  check_same_area(problem, geometry.shapes, printable(path));
  return geometry;
}

/// The rules that need coordinates.
void load_map_rules(Problem& problem, const ProblemOptions& options, Rules& rules) {
  const Network& network = problem.network;
  rules.max_length = options.max_length.value_or(any_length);
  check_positions(network);
  if (options.no_crossing || options.buildable) {
    rules.edges = std::make_shared<SegmentIndex>(index_edges(network));
  }
  if (!options.obstacles.empty()) {
    rules.obstacles = std::make_shared<Obstacles>(load_shapes(problem, options.obstacles, options),
                                                  network.coordinates);
  }
  if (!options.along.empty()) {
    rules.streets = std::make_shared<StreetMap>(map_streets(
        load_shapes(problem, options.along, options).shapes, options.read.snap, network));
    if (rules.streets->vertices.empty()) {
      throw Error(printable(options.along) + ": holds no line for --along to follow");
    }
  }
}

}  // namespace

Proposal load_rules(Problem& problem, const ProblemOptions& options, bool with_defaults) {
  const Network& network = problem.network;
  const bool placed = std::ranges::any_of(network.positions, &Point::known);
  if (const std::string_view flag = first_flag_with_lengths(options); !flag.empty() && !placed) {
    throw Error(
        fmt::format("{} needs coordinates, and the network has none; add them with --nodes", flag));
  }
  with_defaults |= options.buildable;
  Proposal proposal{.within = options.within,
                    .zones = load_zones(problem, options, with_defaults),
                    .in_money = options.cost_per_length || options.fixed_cost};
  Rules& named = proposal.named;
  named.avoided = load_avoided(network, options, options.buildable);
  if (std::ranges::count(options.avoid, "auto") > 0 && nodes_to_avoid(network).empty()) {
    problem.notes.emplace_back("--avoid auto: the file marks no tank, reservoir or bend");
  }
  if (placed) load_map_rules(problem, options, named);

  proposal.rules = named;
  proposal.rules.avoided = load_avoided(network, options, with_defaults);
  if (proposal.zones) proposal.rules.zone = proposal.zones->of_node;
  if (options.buildable || !options.zones.empty()) named.zone = proposal.rules.zone;
  return proposal;
}

void heed_failures(const Problem& problem, const Exposure& exposure, const SharedRoutes* routes,
                   Rules& rules) {
  // A street counts so many times its length. It stays open, as a node may have no other.
  constexpr double aversion = 20;
  const Network& network = problem.network;
  const bool shuns = routes != nullptr && rules.streets;
  const bool parts_more = !exposure.valves.empty() || !exposure.groups.empty() ||
                          !exposure.stretches.empty() || !exposure.one_way.empty();
  if (!parts_more && !shuns) return;
  const auto parting = std::make_shared<Parting>(network, exposure, problem.scope);
  if (parts_more) rules.parting = parting;
  if (!shuns) return;

  const std::vector<Node> block = parting->blocks({});
  const auto streets = std::make_shared<StreetMap>(*rules.streets);
  for (Node vertex = 0; vertex < streets->vertices.size(); ++vertex) {
    for (StreetMap::Stretch& stretch : streets->stretches[vertex]) {
      // Both ways alike.
      const auto [first, second] = std::minmax(vertex, stretch.to);
      const std::array line = {streets->vertices[first], streets->vertices[second]};
      if (std::ranges::none_of(routes->segments().beside(line, routes->within()),
                               [&](const auto& run) {
                                 return block[network.edges[run.edge].source] !=
                                        block[network.edges[run.edge].target];
                               })) {
        continue;
      }
      stretch.length *= aversion;
      streets->shuns = true;
    }
  }
  if (streets->shuns) rules.streets = streets;
}

std::string length_in_words(double length, const Network& network) {
  const std::string unit = unit_of_length(network);
  return fmt::format("{}{}{}", length, unit.empty() ? "" : " ", unit);
}

std::string rules_in_words(const Proposal& proposal, const Network& network) {
  const Rules& rules = proposal.rules;
  std::string words;
  if (const auto& zones = proposal.zones; zones && zones->names.size() > 1) {
    words += ", within " + with_noun(zones->names.size(), zones->noun);
  }
  if (!rules.avoided.empty()) words += ", avoiding " + with_noun(rules.avoided.size(), "node");
  if (rules.edges) words += ", crossing no edge";
  if (rules.obstacles) words += ", clear of the obstacles";
  if (rules.max_length != any_length) {
    words += fmt::format(", up to {} long", length_in_words(rules.max_length, network));
  }
  return words;
}

Shapes routes_of(const Network& network, const Rules& rules, std::span<const Link> links) {
  Shapes routes;
  if (!rules.streets || links.empty()) return routes;
  StreetSearch search(*rules.streets, network.positions, rules.walls());
  for (const Link& link : links) routes.push_back(search.route(link.source, link.target));
  return routes;
}

}  // namespace bridgeless
