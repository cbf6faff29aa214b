#include "io/formats/foreign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "bridgeless/error.hpp"
#include "io/formats/scan.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

struct ForeignFormat {
  std::string_view name;
  /// Each between blanks.
  std::string_view extensions;
  /// In lower case: what the file's start holds, and what one of its first lines starts with.
  std::array<std::string_view, 2> holds;
  std::array<std::string_view, 4> line_starts;
  std::string_view way;
};

constexpr std::string_view by_ogr2ogr = "convert it with 'ogr2ogr network.gpkg FILE', or in QGIS";
constexpr std::string_view by_pandas = "save its table of edges as CSV, or pass it as a DataFrame";

constexpr std::array<ForeignFormat, 22> foreign_formats = {{
    {"an OpenDSS model",
     " dss ",
     {},
     {"new circuit.", "new line.", "new object=", "new \"line."},
     "list the bus1 and bus2 of its lines and transformers in a CSV file, without their phases, as "
     "OpenDSSDirect.py's utils.lines_to_dataframe() gives them"},
    {"a PSS/E case",
     " rawx ",
     {"end of bus data", "/ pss"},
     {},
     "convert it with MATPOWER's psse2mpc('case.raw', 'case.m')"},
    {"OpenStreetMap data",
     " osm pbf o5m ",
     {"<osm "},
     {"<osm>"},
     "convert it with OSMnx's graph_from_xml and save_graphml, or with 'ogr2ogr network.gpkg FILE "
     "lines'"},
    {"a Graphviz DOT graph",
     " dot gv ",
     {},
     {"digraph {", "strict graph ", "strict digraph ", "graph {"},
     "convert it with 'gv2gml FILE > network.gml'"},
    {"a TSPLIB instance",
     " tsp atsp vrp hcp ",
     {"\nnode_coord_section", "\nedge_weight_type"},
     {"edge_data_section"},
     "it lists places or distances, so give the network as an edge list, and the rows of its "
     "NODE_COORD_SECTION as --nodes"},
    {"a GEXF graph", " gexf ", {"<gexf "}, {}, "export it from Gephi or NetworkX as GraphML"},
    {"a Pajek network",
     " paj ",
     {},
     {"*vertices "},
     "convert it with NetworkX's read_pajek and write_graphml"},
    {"a SteinLib instance",
     "",
     {"stp file, stp format"},
     {},
     "save the two nodes of its 'E' lines as an edge list"},
    {"an SNDlib network",
     "",
     {"?sndlib native format", "sndlib.zib.de/network"},
     {},
     "use TopoHub's copy of it in JSON or GML"},
    {"a GridLAB-D model",
     " glm ",
     {},
     {},
     "list the 'from' and 'to' of its link objects in a CSV file"},
    {"a CIM model",
     "",
     {"iec.ch/tc57/"},
     {},
     "convert it with pandapower's from_cim, and pass the net to bridgeless in Python"},
    {"an IEEE common-format case",
     "",
     {"\nbus data follows"},
     {},
     "convert it with MATPOWER's cdf2mpc"},
    {"a pandapower network",
     "",
     {"\"pandapowernet\""},
     {},
     "load it with pandapower's from_json, and pass the net to bridgeless in Python"},
    {"a pandapipes network",
     "",
     {"\"pandapipesnet\""},
     {},
     "load it with pandapipes' from_json, and save its pipes, pumps and valves as CSV"},
    {"TopoJSON", " topojson ", {R"("type":"topology")", R"("type": "topology")"}, {}, by_ogr2ogr},
    {"Esri JSON", "", {"\"esrigeometrypolyline\""}, {}, by_ogr2ogr},
    {"Geography Markup Language", "", {"xmlns:gml="}, {}, by_ogr2ogr},
    {"a drawing or a GIS file of another format", " dxf dwg dgn gpx mif ", {}, {}, by_ogr2ogr},
    {"an Excel 97 or OpenDocument workbook", " xls ods ", {}, {}, "save it as XLSX or CSV"},
    {"a Parquet, Arrow or pickled table",
     " parquet geoparquet feather arrow pkl pickle ",
     {},
     {},
     by_pandas},
    {"a NetCDF or HDF5 file",
     " nc h5 hdf5 ",
     {},
     {},
     "for PyPSA, use export_to_csv_folder and name its lines.csv"},
    {"a MATLAB data file",
     "",
     {"matlab 5.0 mat-file", "matlab 7.3 mat-file"},
     {},
     "load it in MATPOWER and write it out with savecase('case.m', mpc)"},
}};

/// As in `graph town {`. GML has `graph [`.
bool opens_dot_graph(std::string_view line) {
  if (!formats::is_one_of(formats::take_word(line), {"graph", "digraph"})) return false;
  return line.find('{') != std::string_view::npos && line.find('[') > line.find('{') &&
         line.find("{'") == std::string_view::npos && line.find("{}") == std::string_view::npos;
}

bool has_mark_of(const ForeignFormat& format, std::string_view start) {
  const auto holds = [&](std::string_view mark) {
    return !mark.empty() && start.find(mark) != std::string_view::npos;
  };
  if (std::ranges::any_of(format.holds, holds)) return true;
  if (format.line_starts[0].empty()) return false;
  while (!start.empty()) {
    const std::string_view line = formats::trim(formats::take_line(start));
    const auto starts = [&](std::string_view mark) {
      return !mark.empty() && line.starts_with(mark);
    };
    if (std::ranges::any_of(format.line_starts, starts)) return true;
    if (format.extensions.starts_with(" dot") && opens_dot_graph(line)) return true;
  }
  return false;
}

/// Without the comments of the formats that are read, which may tell what a file was made from.
std::string start_without_comments(std::string_view bytes) {
  std::string start;
  for (std::string_view rest = bytes.substr(0, 2048); !rest.empty();) {
    const std::string_view line = formats::trim(formats::take_line(rest));
    if (line.find_first_of("#%;~") != 0 && !line.starts_with("c "))
      (start += lowercase(line)) += '\n';
  }
  return start;
}

}  // namespace

void refuse_foreign_format(const std::string& name, std::string_view bytes) {
  const std::string extension = " " + extension_of(name) + " ";
  const std::string start = start_without_comments(bytes);
  // The marks are only words, which a file of one of our formats may hold as a name.
  const bool ours =
      std::string_view(" csv tsv inp m graphml geojson ").find(extension) != std::string_view::npos;
  // An edge list may be called so too, but has no title that starts with the case's "0,".
  const bool raw = extension == " raw " && (start.starts_with("0,") || start.starts_with("@!")) &&
                   bytes.find('\'') != std::string_view::npos;
  for (const ForeignFormat& format : foreign_formats) {
    if (format.extensions.find(extension) != std::string_view::npos ||
        (raw && format.extensions == " rawx ") || (!ours && has_mark_of(format, start))) {
      throw Error(fmt::format("{}: this is {}, which is not read; {}", printable(name), format.name,
                              format.way));
    }
  }
}

}  // namespace bridgeless
