#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <pugixml.hpp>
#include <sstream>
#include <utility>

#include "io/attributes.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/geometry.hpp"
#include "io/json_links.hpp"
#include "io/node_names.hpp"
#include "io/text.hpp"
#include "io/write/json_writer.hpp"
#include "io/write/printer.hpp"
#include "io/write/tables.hpp"

namespace bridgeless {
namespace {

bool holds_text(const Column& column) { return std::holds_alternative<Texts>(column.values); }
bool holds_floats(const Column& column) {
  return std::holds_alternative<std::vector<double>>(column.values);
}

void print_delimited_cell(Printer& out, const Column& column, std::size_t row, char delimiter) {
  if (column.is_missing(row)) return;
  CellBuffer buffer;
  if (holds_floats(column)) {
    out << ExactNumber{*column.number(row)};
  } else if (holds_text(column)) {
    out << written_name(cell_text(column, row, buffer), delimiter);
  } else {
    out << cell_text(column, row, buffer);
  }
}

void print_wkt(Printer& out, const Geometry& geometry, PartCursor::Range parts,
               std::string_view quote_mark) {
  const bool multi = parts.last > parts.first + 1;
  if (parts.first == parts.last) return;
  out << quote_mark << (multi ? "MULTILINESTRING (" : "LINESTRING ");
  for (std::size_t part = parts.first; part < parts.last; ++part) {
    std::string_view before = part == parts.first ? "(" : ", (";
    for (const Point point : geometry.shapes[part]) {
      out << before << ExactNumber{point.x} << " " << ExactNumber{point.y};
      before = ", ";
    }
    out << ")";
  }
  out << (multi ? ")" : "") << quote_mark;
}

void write_cells(JsonWriter& json, const DataTable& table, std::size_t row) {
  CellBuffer buffer;
  for (const Column& column : table.columns) {
    json.key(column.name);
    if (column.is_missing(row)) {
      json.null();
    } else if (holds_text(column) || std::isinf(*column.number(row))) {
      json.text(cell_text(column, row, buffer));
    } else if (std::holds_alternative<std::vector<bool>>(column.values)) {
      json.flag(column.number(row) == 1.0);
    } else {
      json.number(*column.number(row));
    }
  }
}

void write_line(JsonWriter& json, std::span<const Point> line) {
  json.list(line, [&](Point point) {
    json.list(std::array{point.x, point.y}, [&](double value) { json.number(value); });
  });
}

void write_geojson_lines(JsonWriter& json, const Geometry& geometry, PartCursor::Range parts) {
  if (parts.first == parts.last) return json.null();
  const bool multi = parts.last > parts.first + 1;
  json.object([&] {
    json.key("type").text(multi ? "MultiLineString" : "LineString");
    json.key("coordinates");
    if (multi) json.open_list();
    for (std::size_t part = parts.first; part < parts.last; ++part) {
      write_line(json, geometry.shapes[part]);
    }
    if (multi) json.close_list();
  });
}

/// A file with the version of its format, the `head` members, and a list with an object to a line.
void write_stored_rows(const Sink& sink, const auto& head, std::string_view key, std::size_t rows,
                       const auto& members) {
  JsonWriter json(sink);
  json.object([&] {
    json.key("format_version").count(plan_format_version);
    head(json);
    json.key(key).open_list();
    for (std::size_t row = 0; row < rows; ++row)
      json.new_line().object([&] { members(json, row); });
    json.close_list();
  });
  json.finish();
}

}  // namespace

void write_delimited(const Sink& sink, const DataTable& table, char delimiter, bool with_lines) {
  Printer out(sink);
  const std::string_view between(&delimiter, 1);
  const bool bare = delimiter == ' ';
  const std::size_t width = std::min<std::size_t>(table.columns.size(), bare ? 3 : SIZE_MAX);
  const std::size_t rows = table.row_count();
  for (std::size_t column = 0; column < width && !bare; ++column) {
    out << (column == 0 ? "" : between) << written_name(table.columns[column].name, delimiter);
  }
  if (!bare) out << (with_lines ? between : "") << (with_lines ? "WKT\n" : "\n");
  if (bare && rows == 0) out << "# no " << printable(table.name) << "\n";
  PartCursor cursor(table.geometry);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < width; ++column) {
      print_delimited_cell(out << (column == 0 ? "" : between), table.columns[column], row,
                           delimiter);
    }
    if (with_lines && !bare) print_wkt(out << between, table.geometry, cursor.parts_of(row), "\"");
    out << "\n";
  }
  out.flush();
}

void write_json_rows(const Sink& sink, const DataTable& table, bool with_lines) {
  PartCursor cursor(table.geometry);
  const auto members = [&](JsonWriter& json, std::size_t row) {
    write_cells(json, table, row);
    if (with_lines) write_line(json.key("shape"), cursor.line_of(row));
  };
  write_stored_rows(sink, [](JsonWriter&) {}, table.name, table.row_count(), members);
}

void write_geojson(const Sink& sink, const DataTable& table) {
  const auto head = [&](JsonWriter& json) {
    json.key("type").text("FeatureCollection");
    // RFC 7946 has only WGS 84. GIS programs still read and write the member of 2008 for the rest.
    const std::string& crs = table.geometry.crs;
    if (crs.empty() || crs == wgs84) return;
    const std::string name =
        crs.starts_with("EPSG:") ? "urn:ogc:def:crs:EPSG::" + crs.substr(5) : crs;
    json.key("crs").object([&] {
      json.key("type").text("name");
      json.key("properties").object([&] { json.key("name").text(name); });
    });
  };
  PartCursor cursor(table.geometry);
  write_stored_rows(
      sink, head, "features", table.row_count(), [&](JsonWriter& json, std::size_t row) {
        json.key("type").text("Feature");
        json.key("properties").object([&] { write_cells(json, table, row); });
        write_geojson_lines(json.key("geometry"), table.geometry, cursor.parts_of(row));
      });
}

std::string xml_safe(std::string_view text) {
  std::string safe = printable(text);
  for (const auto& [character, escape] :
       {std::pair{"\ufffe", R"(\xef\xbf\xbe)"}, {"\uffff", R"(\xef\xbf\xbf)"}}) {
    for (std::size_t at = 0; (at = safe.find(character, at)) != std::string::npos;)
      safe.replace(at, 3, escape);
  }
  return safe;
}

void write_graphml(const Sink& sink, const DataTable& table, const Network& network) {
  pugi::xml_document document;
  using Attributes = std::initializer_list<std::pair<const char*, std::string_view>>;
  const auto add = [](pugi::xml_node parent, const char* tag, Attributes attributes) {
    pugi::xml_node child = parent.append_child(tag);
    for (const auto& [name, value] : attributes)
      child.append_attribute(name) = xml_safe(value).c_str();
    return child;
  };
  const auto add_data = [&](pugi::xml_node parent, std::string_view key, std::string_view value) {
    if (!value.empty()) add(parent, "data", {{"key", key}}).text() = xml_safe(value).c_str();
  };
  const pugi::xml_node root =
      add(document, "graphml", {{"xmlns", "http://graphml.graphdrawing.org/xmlns"}});
  const auto add_key = [&](std::string_view id, const char* domain, std::string_view name,
                           const char* type) {
    add(root, "key", {{"id", id}, {"for", domain}, {"attr.name", name}, {"attr.type", type}});
  };
  add_key("crs", "graph", "crs", "string");
  add_key("label", "node", "label", "string");
  for (const char* axis : {"x", "y"}) add_key(axis, "node", axis, "double");
  add_key("geometry", "edge", "geometry", "string");
  const auto key = [](std::size_t column) { return "d" + std::to_string(column); };
  for (std::size_t column = 2; column < table.columns.size(); ++column) {
    const Column& values = table.columns[column];
    add_key(key(column), "edge", values.name,
            std::array{"string", "long", "double", "boolean"}[values.values.index()]);
  }
  const pugi::xml_node graph = add(root, "graph", {{"edgedefault", "undirected"}});
  add_data(graph, "crs", table.geometry.crs);

  const std::size_t rows = table.row_count();
  Names listed;
  for (std::size_t row = 0; row < rows; ++row) {
    for (const std::size_t end : {0, 1}) listed.add(table.columns.at(end).text(row));
  }
  for (NodeId at = 0; at < listed.size(); ++at) {
    const pugi::xml_node element = add(graph, "node", {{"id", listed[at]}});
    const std::optional<NodeId> node = network.names.find(listed[at]);
    if (!node) continue;
    add_data(element, "label", caption_of(network, *node));
    if (network.positions.empty() || !network.positions[*node].known()) continue;
    add_data(element, "x", fmt::format("{}", network.positions[*node].x));
    add_data(element, "y", fmt::format("{}", network.positions[*node].y));
  }
  std::string wkt;
  const Sink gather = [&](std::string_view part) { wkt += part; };
  Printer lines(gather);
  PartCursor cursor(table.geometry);
  for (std::size_t row = 0; row < rows; ++row) {
    const pugi::xml_node edge =
        add(graph, "edge",
            {{"source", table.columns[0].text(row)}, {"target", table.columns[1].text(row)}});
    for (std::size_t column = 2; column < table.columns.size(); ++column) {
      const Column& values = table.columns[column];
      const std::string text = values.text(row);
      add_data(edge, key(column),
               holds_text(values) ? text
               : text == "inf"    ? "Infinity"
                                  : lowercase(text));
    }
    if (cursor.line_of(row).size() <= 2) continue;
    print_wkt(lines, table.geometry, cursor.parts_of(row), "");
    lines.flush();
    add_data(edge, "geometry", std::exchange(wkt, {}));
  }
  std::ostringstream text;
  document.save(text, "  ");
  sink(text.view());
}

}  // namespace bridgeless
