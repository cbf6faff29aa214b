#include "report/page_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <limits>
#include <ranges>
#include <set>
#include <string_view>

#include "geometry/distance.hpp"
#include "io/write/result_json.hpp"
#include "report/escape.hpp"
#include "report/packed.hpp"
#include "report/risk_data.hpp"
#include "report/tiles.hpp"

namespace bridgeless {
namespace {

void write_forest(JsonWriter& json, const BridgeForest* forest) {
  if (forest == nullptr) return json.null();
  json.object([&] {
    json.key("block").text(packed_column(forest->block));
    json.key("parent").text(packed_column(forest->parent));
    json.key("line").text(packed_column(forest->edge));
    json.key("impact").text(packed_column(forest->impact));
  });
}

bool has_place(const Point& point) { return std::isfinite(point.x) && std::isfinite(point.y); }

/// One coordinate as a number of steps from its least value, or -1 where a node has no place.
void write_axis(JsonWriter& json, std::span<const Point> positions, double Point::* axis) {
  constexpr double steps = 1 << 29;
  double low = std::numeric_limits<double>::max();
  double high = -low;
  for (const Point& point : positions) {
    if (!has_place(point)) continue;
    low = std::min(low, point.*axis);
    high = std::max(high, point.*axis);
  }
  const double step = std::max((high / steps) - (low / steps), 1e-300);
  const auto on_grid = [&](const Point& point) {
    return has_place(point) ? std::round(((point.*axis / 2) - (low / 2)) / step * 2) : -1;
  };
  json.object([&] {
    json.key("origin").number(low);
    json.key("step").number(step);
    json.key("steps").text(packed_column(positions, on_grid));
  });
}

/// The true length of one unit of x, at even steps from the least y to the greatest.
std::vector<double> scales_of(const Network& network, std::span<const Point> points) {
  if (!network.to_degrees) return {network.length_scale};
  std::vector<Point> placed;
  std::ranges::copy_if(points, std::back_inserter(placed), has_place);
  const Point south = std::ranges::min(placed, {}, &Point::y);
  const Point north = std::ranges::max(placed, {}, &Point::y);
  std::vector<double> scales;
  for (int step = 0; step <= 64; ++step) {
    const Point at{std::lerp(south.x, north.x, step / 64.0),
                   std::lerp(south.y, north.y, step / 64.0)};
    const double length = length_between(at, {at.x + 1, at.y}, network);
    scales.push_back(std::isfinite(length) ? length : 0);
  }
  return scales;
}

/// The nodes' places, and then the points that lines pass between their ends. Those of a line start
/// at its entry in "via".
void write_places(JsonWriter& json, const Network& network, const Shapes& link_shapes,
                  std::size_t lines) {
  if (network.positions.size() != network.node_count() ||
      std::ranges::none_of(network.positions, has_place)) {
    return json.null();
  }
  std::vector<Point> points = network.positions;
  std::vector<std::size_t> via = {0};
  const std::size_t edges = network.edges.size();
  for (std::size_t line = 0; line < lines; ++line) {
    std::span<const Point> bends =
        line < edges ? bends_of(network, line) : link_shapes[line - edges];
    if (line >= edges && bends.size() >= 2) bends = bends.subspan(1, bends.size() - 2);
    std::ranges::copy_if(bends, std::back_inserter(points), has_place);
    via.push_back(points.size() - network.node_count());
  }
  if (via.back() == 0) via.clear();
  json.object([&] {
    json.key("geographic").flag(network.coordinates == Coordinates::geographic);
    write_axis(json.key("x"), points, &Point::x);
    write_axis(json.key("y"), points, &Point::y);
    json.key("via").text(packed_column(via));
    json.key("unit").text(unit_of_length(network));
    json.key("scales").list(scales_of(network, points), [&](double scale) { json.number(scale); });
  });
}

void write_zones(JsonWriter& json, const ReportOptions::Zones& zones, std::size_t node_count) {
  if (zones.names.size() < 2 || zones.of_node.size() != node_count) return json.null();
  const auto known = [&](std::uint32_t zone) { return zone < zones.names.size() ? zone : none; };
  json.object([&] {
    json.key("noun").text(zones.noun);
    json.key("names").list(zones.names, [&](const std::string& name) { json.text(name); });
    json.key("ofNode").text(packed_column(zones.of_node, known));
    json.key("shown").flag(zones.shown);
  });
}

void write_step(JsonWriter& json, const Step& step) {
  const auto node = [&](NodeId id) { json.count(id); };
  const auto ends = [](const Link& link) { return std::array{link.source, link.target}; };
  json.object([&] {
    json.key("kind").text(to_string(step.kind));
    json.key("subtree").count(step.subtree);
    json.key("links").list(step.links, [&](const Link& link) { json.list(ends(link), node); });
    json.key("merged").list(step.merged, node);
    if (step.ceiling_leaf) json.key("ceilingLeaf").count(*step.ceiling_leaf);
    if (step.swapped_out) json.key("swappedOut").list(ends(*step.swapped_out), node);
    if (step.swapped_in) json.key("swappedIn").list(ends(*step.swapped_in), node);
    if (!step.credits) return;
    json.key("credits").object([&] {
      json.key("matchedLinks").number(step.credits->matched_links);
      json.key("exposedLeaves").number(step.credits->exposed_leaves);
      json.key("compoundNodes").number(step.credits->compound_nodes);
      json.key("root").flag(step.credits->root);
      json.key("total").number(step.credits->total());
    });
  });
}

/// The cut nodes, and the lines of the thin cuts. Of parallel lines, a cut has all or none.
void write_weak(JsonWriter& json, const WeakPoints& weak, std::span<const Edge> lines) {
  std::set<std::pair<NodeId, NodeId>> thin;
  for (const ThinCut& cut : weak.thin_cuts) {
    for (const auto [source, target] : cut.lines) thin.emplace(source, target);
  }
  std::vector<std::size_t> ids;
  for (std::size_t id = 0; id < lines.size(); ++id) {
    if (thin.contains({lines[id].source, lines[id].target})) ids.push_back(id);
  }
  json.object([&] {
    json.key("nodes").text(packed_column(weak.cut_nodes, &CutNode::node));
    json.key("impacts").text(packed_column(weak.cut_nodes, &CutNode::impact));
    json.key("lines").text(packed_column(ids));
  });
}

/// Null where there is no trace. No steps for a tree that is too large to follow by eye, or that is
/// not the network's own because its pieces were joined first.
void write_trace(JsonWriter& json, std::span<const Step> trace, const Findings& found) {
  constexpr std::size_t most_edges = 200;  // page/page.html and docs/report.md say so.
  if (trace.empty()) return json.null();
  std::size_t edges = 0;
  for (const Step& step : trace) edges += std::max<std::size_t>(step.merged.size(), 1) - 1;
  if (edges > most_edges || found.joined) trace = {};
  json.list(trace, [&](const Step& step) { write_step(json, step); });
}

void write_names(JsonWriter& json, const Network& network) {
  json.open_list();
  for (NodeId node = 0; node < network.node_count(); ++node) {
    const std::string_view own = network.names[node];
    const bool plain = node >= network.captions.size() || network.captions[node].empty() ||
                       network.captions[node] == own;
    plain ? json.text(own) : json.text(fmt::format("{} ({})", network.captions[node], own));
  }
  json.close_list();
}

}  // namespace

std::string page_data(const Shown& shown, const Findings& found, const RiskFindings* risk) {
  const Network& network = shown.network;
  const ReportOptions& options = shown.options;
  std::string text;
  const Sink sink = [&](std::string_view part) { text += part; };
  JsonWriter json(sink, spelled_out);
  json.open_object();
  json.key("result");
  options.job != nullptr ? write_short_fields(json, *options.job) : json.null();
  write_names(json.key("names"), network);
  write_places(json.key("places"), network, options.link_shapes, found.lines.size());
  write_zones(json.key("zones"), options.zones, network.node_count());
  json.key("tiles").text(tile_address(network, options.tiles));
  json.key("supply").text(packed_column(options.scope.supply));
  json.key("minImpact").count(options.scope.min_impact);
  json.key("keepIslands").flag(options.scope.keep_islands);
  json.key("source").text(packed_column(found.lines, &Edge::source));
  json.key("target").text(packed_column(found.lines, &Edge::target));
  json.key("fate").text(packed_column(found.fate));
  const auto cost = [&](const Link& link) {
    json.number(std::min(link.cost, std::numeric_limits<double>::max()));
  };
  json.key("costs");
  shown.plan != nullptr || (risk != nullptr && !risk->plans.empty())
      ? json.list(shown.links(), cost)
      : json.null();
  json.key("costUnit").text(options.cost_unit);
  json.key("linkMeasures").open_list();
  for (const Measure& measure : options.link_measures) {
    if (measure.values.empty()) continue;
    json.object([&] {
      json.key("title").text(measure.name);
      json.key("unit").text(measure.unit);
      json.key("values").text(packed_amounts(measure.values));
    });
  }
  json.close_list();
  json.key("edgeIds").list(std::views::iota(std::size_t{0}, network.edge_ids.size()),
                           [&](std::size_t edge) { json.text(network.edge_ids[edge]); });
  write_forest(json.key("before"), &found.before);
  write_forest(json.key("joined"), found.joined ? &*found.joined : nullptr);
  write_forest(json.key("after"), found.after ? &*found.after : nullptr);
  json.key("outages");
  risk != nullptr ? write_page_outages(json, shown, *risk) : json.null();
  json.key("plans");
  risk != nullptr ? write_page_plans(json, shown, *risk) : json.null();
  write_weak(json.key("weakBefore"), found.weak_before,
             std::span(found.lines).first(network.edges.size()));
  write_weak(json.key("weakAfter"), found.weak_after, found.lines);
  write_trace(json.key("trace"), options.trace, found);
  json.close_object();
  json.finish();
  return text;
}

}  // namespace bridgeless
