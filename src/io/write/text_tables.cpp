#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "io/attributes.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/geometry.hpp"
#include "io/node_names.hpp"
#include "io/text.hpp"
#include "io/write/json.hpp"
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

/// Leaves the object open.
void print_json_row(Printer& out, const DataTable& table, std::size_t row) {
  CellBuffer buffer;
  std::string_view before = "{";
  for (const Column& column : table.columns) {
    out << before << JsonString{column.name} << ": ";
    before = ", ";
    if (column.is_missing(row)) {
      out << "null";
    } else if (holds_text(column) || std::isinf(*column.number(row))) {
      out << JsonString{cell_text(column, row, buffer)};
    } else if (std::holds_alternative<std::vector<bool>>(column.values)) {
      out << (column.number(row) == 1.0 ? "true" : "false");
    } else {
      out << JsonNumber{*column.number(row)};
    }
  }
  if (table.columns.empty()) out << "{";
}

void print_geojson_lines(Printer& out, const Geometry& geometry, PartCursor::Range parts) {
  if (parts.first == parts.last) {
    out << "null";
    return;
  }
  const bool multi = parts.last > parts.first + 1;
  out << (multi ? R"({"type": "MultiLineString", "coordinates": [)"
                : R"({"type": "LineString", "coordinates": )");
  for (std::size_t part = parts.first; part < parts.last; ++part) {
    print_json(out << (part == parts.first ? "" : ", "), geometry.shapes[part]);
  }
  out << (multi ? "]}" : "}");
}

/// XML cannot hold control characters, so they become "\xNN", as in a table.
std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const std::size_t special = std::string_view("&<>\"").find(c);
    escaped += special == std::string_view::npos
                   ? std::string(1, c)
                   : std::array{"&amp;", "&lt;", "&gt;", "&quot;"}[special];
  }
  return escaped;
}

void print_graphml_key(Printer& out, std::string_view id, std::string_view domain,
                       std::string_view name, std::string_view type) {
  out << "  <key id=\"" << id << "\" for=\"" << domain << "\" attr.name=\"" << xml_text(name)
      << "\" attr.type=\"" << type << "\"/>\n";
}

void print_graphml_data(Printer& out, std::string_view key, std::string_view value) {
  if (!value.empty()) out << "<data key=\"" << key << "\">" << xml_text(value) << "</data>";
}

void print_graphml_nodes(Printer& out, const DataTable& table, const Network& network) {
  Names listed;
  for (std::size_t row = 0, rows = table.row_count(); row < rows; ++row) {
    for (const std::size_t end : {0, 1}) listed.add(table.columns.at(end).text(row));
  }
  for (NodeId at = 0; at < listed.size(); ++at) {
    out << "    <node id=\"" << xml_text(listed[at]) << "\">";
    if (const std::optional<NodeId> node = network.names.find(listed[at])) {
      print_graphml_data(out, "label", caption_of(network, *node));
      if (!network.positions.empty() && network.positions[*node].known()) {
        out << "<data key=\"x\">" << ExactNumber{network.positions[*node].x}
            << "</data><data key=\"y\">" << ExactNumber{network.positions[*node].y} << "</data>";
      }
    }
    out << "</node>\n";
  }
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
  Printer out(sink);
  open_stored_json(out);
  out << ", " << JsonString{table.name} << ": ";
  PartCursor cursor(table.geometry);
  print_json_rows(out, table.row_count(), [&](std::size_t row) {
    print_json_row(out, table, row);
    if (with_lines) print_json(out << R"(, "shape": )", cursor.line_of(row));
    out << "}";
  });
  (out << "}\n").flush();
}

void write_geojson(const Sink& sink, const DataTable& table) {
  Printer out(sink);
  open_stored_json(out);
  out << R"(, "type": "FeatureCollection", )";
  // RFC 7946 has only WGS 84. GIS programs still read and write the member of 2008 for the rest.
  if (const std::string& crs = table.geometry.crs; !crs.empty() && crs != wgs84) {
    const std::string name =
        crs.starts_with("EPSG:") ? "urn:ogc:def:crs:EPSG::" + crs.substr(5) : crs;
    out << R"("crs": {"type": "name", "properties": {"name": )" << JsonString{name} << "}}, ";
  }
  PartCursor cursor(table.geometry);
  print_json_rows(out << R"("features": )", table.row_count(), [&](std::size_t row) {
    print_json_row(out << R"({"type": "Feature", "properties": )", table, row);
    print_geojson_lines(out << R"(}, "geometry": )", table.geometry, cursor.parts_of(row));
    out << "}";
  });
  (out << "}\n").flush();
}

void write_graphml(const Sink& sink, const DataTable& table, const Network& network) {
  Printer out(sink);
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  print_graphml_key(out, "crs", "graph", "crs", "string");
  print_graphml_key(out, "label", "node", "label", "string");
  for (const char* axis : {"x", "y"}) print_graphml_key(out, axis, "node", axis, "double");
  print_graphml_key(out, "geometry", "edge", "geometry", "string");
  const auto key = [](std::size_t column) { return "d" + std::to_string(column); };
  for (std::size_t column = 2; column < table.columns.size(); ++column) {
    const Column& values = table.columns[column];
    print_graphml_key(out, key(column), "edge", values.name,
                      std::array{"string", "long", "double", "boolean"}[values.values.index()]);
  }
  out << "  <graph edgedefault=\"undirected\">";
  print_graphml_data(out, "crs", table.geometry.crs);
  print_graphml_nodes(out << "\n", table, network);
  PartCursor cursor(table.geometry);
  for (std::size_t row = 0, rows = table.row_count(); row < rows; ++row) {
    out << "    <edge source=\"" << xml_text(table.columns[0].text(row)) << "\" target=\""
        << xml_text(table.columns[1].text(row)) << "\">";
    for (std::size_t column = 2; column < table.columns.size(); ++column) {
      const Column& values = table.columns[column];
      const std::string text = values.text(row);
      print_graphml_data(out, key(column),
                         holds_text(values) ? text
                         : text == "inf"    ? "Infinity"
                                            : lowercase(text));
    }
    if (cursor.line_of(row).size() > 2) {
      print_wkt(out << "<data key=\"geometry\">", table.geometry, cursor.parts_of(row), "");
      out << "</data>";
    }
    out << "</edge>\n";
  }
  (out << "  </graph>\n</graphml>\n").flush();
}

}  // namespace bridgeless
