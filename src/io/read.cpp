#include "io/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/coordinates.hpp"
#include "io/cost_names.hpp"
#include "io/edge_rules.hpp"
#include "io/formats.hpp"
#include "io/formats/geojson.hpp"
#include "io/formats/scan.hpp"
#include "io/formats/sniff.hpp"
#include "io/grid_graph.hpp"
#include "io/json_links.hpp"
#include "io/model/model.hpp"
#include "io/water_graph.hpp"

namespace bridgeless {
namespace {

struct FormatName {
  std::string_view name;
  Format format;
};

/// What `--format` takes. Those that are extensions too name a file's format.
constexpr std::array<FormatName, 22> format_names = {{
    {"auto", Format::automatic},
    {"edge-list", Format::edge_list},
    {"edgelist", Format::edge_list},
    {"edges", Format::edge_list},
    {"csv", Format::csv},
    {"tsv", Format::csv},
    {"graphml", Format::graphml},
    {"gml", Format::gml},
    {"json", Format::json},
    {"node-link", Format::json},
    {"metis", Format::metis},
    {"graph", Format::metis},
    {"epanet", Format::epanet},
    {"inp", Format::epanet},
    {"matpower", Format::matpower},
    {"m", Format::matpower},
    {"geojson", Format::geojson},
    {"dimacs", Format::dimacs},
    {"tntp", Format::tntp},
    {"matrix-market", Format::matrix_market},
    {"mtx", Format::matrix_market},
    {"gis", Format::gis},
}};

Format find_format(std::string_view name) {
  const auto* found = std::ranges::find(format_names, name, &FormatName::name);
  return found == format_names.end() ? Format::automatic : found->format;
}

Format detect_format(const Text& text, const ReadOptions& options, Notes& notes) {
  if (text.table() != nullptr) return Format::csv;
  if (options.format != Format::automatic) return options.format;
  const Format by_name = find_format(extension_of(text.name()));
  const bool table = by_name == Format::csv || by_name == Format::edge_list;
  if (by_name != Format::automatic && by_name != Format::json && !table) return by_name;
  const std::optional<Format> by_content = sniff_format(text.content());
  if (by_name == Format::json) return by_content == Format::geojson ? Format::geojson : by_name;
  if (by_content != Format::metis) return by_content.value_or(by_name);
  if (table) return by_name;
  notes.push_back(fmt::format("{}: this is read as METIS; if it is not, say --format edge-list",
                              printable(text.name())));
  return Format::metis;
}

ParsedNetwork parse_format(const Text& text, const ReadOptions& options, Notes& notes) {
  switch (detect_format(text, options, notes)) {
    case Format::graphml:
      return read_graphml(text, options);
    case Format::gml:
      return read_gml(text, options);
    case Format::json:
      return read_node_link(text, options);
    case Format::metis:
      return read_metis(text, options);
    case Format::epanet:
      return read_epanet(text, options);
    case Format::matpower:
      return read_matpower(text, options);
    case Format::geojson:
      return read_geojson(text, options);
    case Format::dimacs:
      return read_dimacs(text, options);
    case Format::tntp:
      return read_tntp(text, options);
    case Format::matrix_market:
      return read_matrix_market(text, options);
    default:
      return read_edge_table(text, options, notes);
  }
}

void refuse_empty(const Text& text) {
  const bool blank = text.content().find_first_not_of(" \t\n") == std::string_view::npos;
  if (blank && text.table() == nullptr) text.fail("is empty");
}

/// Whether a plan is the network's own model with the links in it. Release 0.1.0 wrote CSV to such
/// names.
bool is_model(const Text& text) {
  return (names_model(text.name()) && !text.content().starts_with("source,")) ||
         formats::looks_like_epanet(text.content()) || formats::looks_like_matpower(text.content());
}

bool is_geojson(const Text& text) {
  return formats::trim(text.content()).starts_with('{') &&
         sniff_format(text.content()) == Format::geojson;
}

/// Calls `read(text, options)` with the file or, for GeoJSON, with the table of its features.
template <class Read>
auto as_table(const Text& text, ReadOptions options, bool with_polygons, const Read& read) {
  if (!is_geojson(text)) return read(text, options);
  const DataTable features = formats::read_features(text, options, with_polygons);
  options.decimal.reset();
  return read(Text::of_table(features, "feature"), options);
}

/// The edges of a GraphML file, with the attributes that could be their costs.
DataTable graphml_links(const Text& text, const ReadOptions& options) {
  ReadOptions own;
  own.attributes = options.attributes;
  own.attributes.insert(own.attributes.end(), {"cost", "weight", "price", options.cost});
  Network graph = read_graphml(text, own).network;
  Texts sources, targets;
  for (const auto [source, target] : graph.edges) {
    sources.push_back(graph.names[source]);
    targets.push_back(graph.names[target]);
  }
  DataTable table{text.name(), {{"source", std::move(sources)}, {"target", std::move(targets)}}};
  for (Column& column : graph.edge_attributes) table.columns.push_back(std::move(column));
  return table;
}

std::vector<Link> json_candidates(const Text& text, const Network& network,
                                  const std::string& named, Notes& notes, LinkDetails* details) {
  const bool unit = named == "unit";
  auto [links, key, has_further_members, full_cost, pipes] =
      read_json_links(text, network, unit ? "cost" : named);
  const auto unstated = [](const Link& link) { return std::isnan(link.cost); };
  const auto lacking = std::ranges::find_if(links, unstated);
  std::string note;
  if (details != nullptr) *details = {.priced = !unit && lacking == links.end()};
  if (unit || (named.empty() && std::ranges::all_of(links, unstated))) {
    for (Link& link : links) link.cost = std::isinf(link.cost) ? link.cost : 1;
    if (!unit && has_further_members) {
      note = "no member is taken as the cost, so each link costs 1; --cost names one";
    }
  } else if (lacking != links.end()) {
    text.fail(fmt::format("link {}: has no {}", lacking - links.begin() + 1,
                          key.empty() ? "cost" : quote(key)));
  } else if (named.empty() && cost_rank(key) == 1) {
    note = fmt::format("the costs are taken from {}; --cost names another member", quote(key));
  }
  if (!note.empty()) notes.push_back(printable(text.name()) + ": " + note);
  return std::move(links);
}

}  // namespace

Format format_named(std::string_view name) {
  const Format format = find_format(lowercase(name));
  if (format != Format::automatic || name == "auto") return format;
  throw Error(
      fmt::format("--format: {} is none of edge-list, csv, graphml, gml, json, metis, epanet, "
                  "matpower, geojson, dimacs, tntp, matrix-market, gis",
                  quote(name)));
}

Network settle_network(ParsedNetwork parsed, const Text& file, const ReadOptions& options,
                       Notes& notes) {
  Network& network = parsed.network;
  if (network.node_count() == 0) file.fail("is empty: it holds no node and no edge");
  settle_water_graph(parsed);
  settle_grid_graph(parsed);
  settle_edges(parsed, options, file);
  for (const std::string& note : parsed.notes)
    notes.push_back(printable(file.name()) + ": " + note);
  settle_coordinates(network, options, parsed.coordinates, file, notes);
  return std::move(network);
}

Network parse_network(const Text& text, const ReadOptions& options, Notes& notes) {
  refuse_empty(text);
  return settle_network(parse_format(text, options, notes), text, options, notes);
}

void parse_nodes(const Text& text, Network& network, const ReadOptions& options, Notes& notes) {
  parse_table(text, options, [&](const Text& table, const ReadOptions& own) {
    read_node_table(table, network, own, notes);
  });
}

void parse_table(const Text& text, const ReadOptions& options, const TableReader& read) {
  refuse_empty(text);
  as_table(text, options, false, read);
}

std::vector<Link> parse_links(const Text& text, const Network& network, LinkList list,
                              const ReadOptions& options, Notes& notes, LinkDetails* details) {
  const bool candidates = list == LinkList::candidates;
  if (candidates) refuse_empty(text);
  const auto read = [&](const Text& table, ReadOptions own) {
    if (!candidates && own.cost == "unit") own.cost.clear();
    return read_link_table(table, network, list, own, notes, details);
  };
  if (!candidates && text.table() == nullptr && is_model(text)) {
    Notes told_before;
    const ReadOptions own{.parallel = options.parallel, .out_of_service = options.out_of_service};
    return links_added_in(parse_network(text, own, told_before), network, text, details);
  }
  const std::string_view start = formats::trim(text.content());
  if (start.starts_with("<?xml") || start.starts_with("<graphml")) {
    const DataTable edges = graphml_links(text, options);
    return read(Text::of_table(edges, "edge"),
                {.cost = options.cost, .attributes = options.attributes});
  }
  if (text.table() != nullptr || !is_json_links(text) || is_geojson(text)) {
    return as_table(text, options, false, read);
  }
  if (candidates) return json_candidates(text, network, options.cost, notes, details);
  JsonLinks plan = read_json_links(text, network, "cost");
  if (details != nullptr && plan.full_cost) {
    details->attributes.push_back({"full_cost", std::vector(plan.links.size(), *plan.full_cost)});
  }
  for (std::size_t at = 0; details != nullptr && at < pipe_attributes.size(); ++at) {
    details->attributes.push_back({pipe_attributes[at], std::move(plan.pipes[at])});
  }
  return std::move(plan.links);
}

Geometry parse_geometry(const Text& text, const ReadOptions& options, Notes& notes) {
  refuse_empty(text);
  return as_table(text, options, true, [&](const Text& table, const ReadOptions& own) {
    const bool has_no_row = table.table() != nullptr && table.table()->row_count() == 0;
    return has_no_row ? Geometry() : read_shape_table(table, own, notes);
  });
}

}  // namespace bridgeless
