#include "report/page_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <ranges>
#include <set>
#include <string_view>

#include "geometry/distance.hpp"
#include "report/escape.hpp"
#include "report/tiles.hpp"

namespace bridgeless {
namespace {

/// A JSON string of 32-bit integers, `none` being -1. Each is its difference from the one before,
/// with the sign in the lowest bit, in groups of five bits, lowest first. A group is the character
/// '?' + bits if it is the last, and else '_' + bits; '!' stands in for a backslash.
template <class Items, class Value = std::identity>
std::string packed_column(const Items& items, Value value = {}) {
  std::string text = "\"";
  std::int64_t previous = 0;
  for (const auto& item : items) {
    const std::int64_t next = static_cast<std::int32_t>(std::invoke(value, item));
    std::int64_t bits = next >= previous ? 2 * (next - previous) : (2 * (previous - next)) - 1;
    for (; bits >= 32; bits >>= 5) text += static_cast<char>('_' + (bits & 31));
    const auto last = static_cast<char>('?' + bits);
    text += last == '\\' ? '!' : last;
    previous = next;
  }
  return text + '"';
}

template <class Items, class Write>
std::string page_array(const Items& items, Write write) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += ',';
    text += write(item);
  }
  return text + ']';
}

std::string forest_data(const BridgeForest& forest) {
  return fmt::format(R"({{"block":{},"parent":{},"line":{},"impact":{}}})",
                     packed_column(forest.block), packed_column(forest.parent),
                     packed_column(forest.edge), packed_column(forest.impact));
}

bool has_place(const Point& point) { return std::isfinite(point.x) && std::isfinite(point.y); }

/// One coordinate as a number of steps from its least value, or -1 where a node has no place.
std::string axis_data(std::span<const Point> positions, double Point::* axis) {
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
  return fmt::format(R"({{"origin":{},"step":{},"steps":{}}})", low, step,
                     packed_column(positions, on_grid));
}

/// The true length of one unit of x, at even steps from the least y to the greatest.
std::string scales_data(const Network& network, std::span<const Point> points) {
  if (!network.to_degrees) return fmt::format("[{}]", network.length_scale);
  std::vector<Point> placed;
  std::ranges::copy_if(points, std::back_inserter(placed), has_place);
  const Point south = std::ranges::min(placed, {}, &Point::y);
  const Point north = std::ranges::max(placed, {}, &Point::y);
  std::vector<Point> samples;
  for (int step = 0; step <= 64; ++step) {
    samples.push_back(
        {std::lerp(south.x, north.x, step / 64.0), std::lerp(south.y, north.y, step / 64.0)});
  }
  return page_array(samples, [&](Point at) {
    const double length = length_between(at, {at.x + 1, at.y}, network);
    return fmt::format("{:.5g}", std::isfinite(length) ? length : 0);
  });
}

/// The nodes' places, and then the points that lines pass between their ends. Those of a line start
/// at its entry in "via".
std::string places_data(const Network& network, const Shapes& link_shapes, std::size_t lines) {
  if (network.positions.size() != network.node_count() ||
      std::ranges::none_of(network.positions, has_place)) {
    return "null";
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
  return fmt::format(R"({{"geographic":{},"x":{},"y":{},"via":{},"unit":{},"scales":{}}})",
                     network.coordinates == Coordinates::geographic, axis_data(points, &Point::x),
                     axis_data(points, &Point::y), packed_column(via),
                     script_string(unit_of_length(network)), scales_data(network, points));
}

std::string zones_data(const ReportOptions::Zones& zones, std::size_t node_count) {
  if (zones.names.size() < 2 || zones.of_node.size() != node_count) return "null";
  const auto known = [&](std::uint32_t zone) { return zone < zones.names.size() ? zone : none; };
  return fmt::format(R"({{"noun":{},"names":{},"ofNode":{},"shown":{}}})",
                     script_string(zones.noun), page_array(zones.names, script_string),
                     packed_column(zones.of_node, known), zones.shown);
}

/// Only the bridges have a row, so the other edges' ids would be dead weight.
std::string bridge_ids_data(const Network& network, const BridgeForest& forest) {
  std::string text = "{";
  for (const std::uint32_t edge : forest.edge) {
    const std::string_view id = network.edge_ids[edge];
    if (id.empty()) continue;
    text += fmt::format("{}\"{}\":{}", text.size() > 1 ? "," : "", edge, script_string(id));
  }
  return text + '}';
}

std::string step_data(const Step& step) {
  const auto ends = [](const Link& link) {
    return fmt::format("[{},{}]", link.source, link.target);
  };
  std::string text =
      fmt::format(R"({{"kind":"{}","subtree":{},"links":{},"merged":{})", to_string(step.kind),
                  step.subtree, page_array(step.links, ends),
                  page_array(step.merged, [](NodeId v) { return std::to_string(v); }));
  if (step.ceiling_leaf) text += fmt::format(R"(,"ceilingLeaf":{})", *step.ceiling_leaf);
  if (step.swapped_out) text += R"(,"swappedOut":)" + ends(*step.swapped_out);
  if (step.swapped_in) text += R"(,"swappedIn":)" + ends(*step.swapped_in);
  if (const auto& credits = step.credits) {
    text += fmt::format(
        R"(,"credits":{{"matchedLinks":{},"exposedLeaves":{},"compoundNodes":{},"root":{},"total":{}}})",
        credits->matched_links, credits->exposed_leaves, credits->compound_nodes, credits->root,
        credits->total());
  }
  return text + '}';
}

/// The cut nodes, and the lines of the thin cuts. Of parallel lines, a cut has all or none.
std::string weak_data(const WeakPoints& weak, std::span<const Edge> lines) {
  std::set<std::pair<NodeId, NodeId>> thin;
  for (const ThinCut& cut : weak.thin_cuts) {
    for (const auto [source, target] : cut.lines) thin.emplace(source, target);
  }
  std::vector<std::size_t> ids;
  for (std::size_t id = 0; id < lines.size(); ++id) {
    if (thin.contains({lines[id].source, lines[id].target})) ids.push_back(id);
  }
  return fmt::format(R"({{"nodes":{},"lines":{}}})", packed_column(weak.cut_nodes, &CutNode::node),
                     packed_column(ids));
}

/// Null where there is no trace. No steps for a tree that is too large to follow by eye, or that is
/// not the network's own because its pieces were joined first.
std::string trace_data(std::span<const Step> trace, const Findings& found) {
  constexpr std::size_t most_edges = 200;  // page/page.html and docs/report.md say so.
  if (trace.empty()) return "null";
  std::size_t edges = 0;
  for (const Step& step : trace) edges += std::max<std::size_t>(step.merged.size(), 1) - 1;
  return edges > most_edges || found.joined ? "[]" : page_array(trace, step_data);
}

}  // namespace

std::string packed_numbers(std::span<const std::size_t> numbers) { return packed_column(numbers); }

std::string page_data(const Network& network, const Plan* plan, const ReportOptions& options,
                      const Findings& found, std::string_view curve) {
  std::string text;
  const auto field = [&](std::string_view name, std::string_view value) {
    text += fmt::format("{}\"{}\":", text.empty() ? "{" : ",\n", name);
    text += value;
  };
  const auto name = [&](NodeId node) {
    const std::string_view own = network.names[node];
    const bool plain = node >= network.captions.size() || network.captions[node].empty() ||
                       network.captions[node] == own;
    return plain ? script_string(own)
                 : script_string(fmt::format("{} ({})", network.captions[node], own));
  };
  const auto cost = [](const Link& link) {
    return fmt::format("{}", std::min(link.cost, std::numeric_limits<double>::max()));
  };
  field("names",
        page_array(std::views::iota(NodeId{0}, static_cast<NodeId>(network.node_count())), name));
  field("places", places_data(network, options.link_shapes, found.lines.size()));
  field("zones", zones_data(options.zones, network.node_count()));
  field("tiles", script_string(tile_address(network, options.tiles)));
  field("supply", packed_column(options.scope.supply));
  field("minImpact", std::to_string(options.scope.min_impact));
  field("keepIslands", options.scope.keep_islands ? "true" : "false");
  field("source", packed_column(found.lines, &Edge::source));
  field("target", packed_column(found.lines, &Edge::target));
  field("fate", packed_column(found.fate));
  field("costs", plan != nullptr ? page_array(plan->links, cost) : "null");
  field("costUnit", script_string(options.cost_unit));
  field("bridgeIds", bridge_ids_data(network, found.before));
  field("before", forest_data(found.before));
  field("joined", found.joined ? forest_data(*found.joined) : "null");
  field("after", found.after ? forest_data(*found.after) : "null");
  field("curve", curve);
  field("weakBefore",
        weak_data(found.weak_before, std::span(found.lines).first(network.edges.size())));
  field("weakAfter", weak_data(found.weak_after, found.lines));
  field("trace", trace_data(options.trace, found));
  text += '}';
  return text;
}

}  // namespace bridgeless
