#include "io/gis/layers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "bridgeless/error.hpp"
#include "io/attributes.hpp"
#include "io/encoding.hpp"
#include "io/formats/geojson.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/crs.hpp"
#include "io/gis/geometry.hpp"
#include "io/gis/gis_file.hpp"
#include "io/gis/sheets.hpp"
#include "io/table/ends.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {
namespace {

using LayerValues = std::span<const std::string>;

/// What a look at a layer shows.
struct LayerGlance {
  const gdal::Layer* layer;
  std::string name;
  bool has_rows = false, has_lines = false, has_points = false;
  bool names_ends = false, names_coordinates = false;
  /// Its fields that name two ends, if any.
  Columns ends;
  /// Its points stand for edges, as a pump's or a transformer's may.
  bool has_point_edges = false;
};
using LayerChoice = std::vector<LayerGlance>;

LayerGlance glance_at(const gdal::Layer& layer, bool sheet, LayerValues named_ends) {
  LayerGlance glance{&layer, layer.name()};
  const auto take_header = [&](LayerValues header) {
    glance.names_ends = glance.names_ends || !ends_in_header(header, named_ends).empty();
    glance.names_coordinates = glance.names_coordinates || !coordinate_columns(header).empty();
  };
  take_header(layer.fields());
  glance.ends = ends_in_header(layer.fields(), named_ends);
  const std::optional<bool> lines = layer.holds(Geometry::Kind::line);
  glance.has_lines = lines == true;
  glance.has_points = layer.holds(Geometry::Kind::point) == true;
  std::size_t rows = 0;
  layer.for_each_feature([&](LayerValues values, std::string_view wkb) {
    glance.has_rows = true;
    if (sheet) {
      take_header(values);
      return ++rows <= max_title_rows;
    }
    if (lines) return false;
    Geometry shape;
    add_binary_shape(shape, 0, wkb);
    glance.has_lines = glance.has_lines || has_part(shape, Geometry::Kind::line);
    glance.has_points = glance.has_points || has_part(shape, Geometry::Kind::point);
    return !glance.has_lines || !glance.has_points;
  });
  return glance;
}

/// Points are edges if most of them name nodes of the lines, in pairs that no line joins. A valve
/// or a hydrant may only repeat the ends of the pipe that it sits on.
void find_point_edges(LayerChoice& layers) {
  const auto may_be = [](const LayerGlance& layer) {
    return layer.has_points && !layer.has_lines && !layer.ends.empty();
  };
  if (std::ranges::none_of(layers, may_be)) return;
  std::set<std::string> nodes;
  std::set<std::pair<std::string, std::string>> joined;
  for (const LayerGlance& layer : layers) {
    if (!layer.has_lines || layer.ends.empty() || layer.layer->is_marked()) continue;
    layer.layer->for_each_feature([&](LayerValues values, std::string_view) {
      nodes.insert({values[layer.ends[0]], values[layer.ends[1]]});
      joined.emplace(std::minmax(values[layer.ends[0]], values[layer.ends[1]]));
      return true;
    });
  }
  nodes.erase("");
  for (LayerGlance& layer : layers) {
    if (!may_be(layer)) continue;
    std::ptrdiff_t lead = 0;
    layer.layer->for_each_feature([&](LayerValues values, std::string_view) {
      const auto [a, b] = std::minmax(values[layer.ends[0]], values[layer.ends[1]]);
      lead += (nodes.contains(a) || nodes.contains(b)) && !joined.contains({a, b}) ? 1 : -1;
      return true;
    });
    layer.has_point_edges = lead >= 0;
  }
}

/// "reservoir" or "tank" for a layer that is named for them; otherwise empty.
std::string_view kind_of_supply(const LayerGlance& layer) {
  for (const std::string_view kind : {"reservoir", "tank"}) {
    if (!layer.has_lines && lowercase(layer.name).find(kind) != std::string::npos) return kind;
  }
  return "";
}

template <class Test>
LayerChoice layers_where(LayerChoice layers, const Test& test) {
  std::erase_if(layers, [&](const LayerGlance& layer) { return !test(layer); });
  return layers;
}

std::string list_of_layers(const LayerChoice& layers) {
  std::string names;
  for (std::size_t at = 0; at < std::min<std::size_t>(layers.size(), 20); ++at) {
    names += (at == 0 ? "" : ", ") + quote(layers[at].name);
  }
  return layers.size() > 20 ? names + " and more" : names;
}

/// `names` is one name, several with commas between them, or "all". Empty if one is unknown.
LayerChoice layers_named(const LayerChoice& layers, const LayerChoice& fitting,
                         std::string_view names) {
  const auto called = [&](std::string_view name) {
    LayerChoice exact = layers_where(layers, [&](const auto& layer) { return layer.name == name; });
    if (!exact.empty()) return exact;
    return layers_where(
        layers, [&](const auto& layer) { return lowercase(layer.name) == lowercase(name); });
  };
  if (LayerChoice one = called(names); !one.empty() || names.empty()) return one;
  if (names == "all") return fitting;
  LayerChoice several;
  for (std::size_t at = 0, end = 0; at <= names.size(); at = end + 1) {
    end = std::min(names.find(',', at), names.size());
    const LayerChoice more = called(formats::trim(names.substr(at, end - at)));
    if (more.empty()) return {};
    // A layer that is read twice would protect itself.
    if (std::ranges::count(several, more[0].layer, &LayerGlance::layer) > 0) continue;
    several.insert(several.end(), more.begin(), more.end());
  }
  return several;
}

class LayerReader {
 public:
  LayerReader(const GisFile& file, const Text& blame, const ReadOptions& options, Notes& notes)
      : file_(file), blame_(blame), options_(options), notes_(notes) {}

  LayerContent read(Role role, const Network* network) {
    wants_plan_ = role == Role::plan;
    if (wants_plan_) role = Role::links;
    const bool own_columns = role == Role::links && !options_.link_columns.empty();
    for (const gdal::Layer& layer : file_.layers()) {
      layers_.push_back(glance_at(layer, file_.has_sheets(),
                                  own_columns ? options_.link_columns : options_.columns));
    }
    if (role == Role::network) find_point_edges(layers_);
    const LayerChoice chosen = choose(role, network);
    LayerContent content{{.name = blame_.name()}};
    if (layers_.size() > 1 && chosen.size() == 1) {
      content.layer = chosen[0].name;
      content.table.name += fmt::format(" ({})", as_utf8(content.layer));
    }
    if (file_.has_sheets() && chosen.size() == 1) {
      content.sheet = sheet_text(*chosen[0].layer);
      return content;
    }
    if (file_.has_sheets() && chosen.size() > 1) {
      std::vector<const gdal::Layer*> sheets;
      for (const LayerGlance& sheet : chosen) sheets.push_back(sheet.layer);
      content.table.columns = join_sheets(sheets, blame_.name(), options_, notes_);
      return content;
    }
    for (const LayerGlance& layer : chosen) append(layer, content.table, role != Role::nodes);
    if (role == Role::network && has_part(content.table.geometry, Geometry::Kind::line)) {
      for (const LayerGlance& layer : layers_of_nodes(chosen)) append(layer, content.table, false);
    }
    content.table.columns = columns_.finish(rows_);
    return content;
  }

 private:
  LayerChoice choose(Role role, const Network* network) const {
    const char* const word = file_.has_sheets() ? "sheet" : "layer";
    const char* const flag = role == Role::links   ? "--link-layer"
                             : role == Role::nodes ? "--node-layer"
                                                   : "--layer";
    LayerChoice filled = layers_where(layers_, [](const auto& layer) { return layer.has_rows; });
    // A result that was saved beside other layers is no part of them.
    const LayerChoice results =
        layers_where(layers_, [](const auto& layer) { return layer.layer->is_marked(); });
    if (results.size() < layers_.size()) {
      std::erase_if(filled, [](const auto& layer) { return layer.layer->is_marked(); });
    }
    if (role == Role::shapes) return filled;
    LayerChoice plan = layers_named(results, {}, "links");
    if (wants_plan_ && !plan.empty()) return plan;
    LayerChoice fitting = layers_where(filled, [&](const LayerGlance& layer) {
      if (role == Role::nodes)
        return layer.has_points || (layer.names_coordinates && !layer.has_lines);
      return layer.has_lines || layer.has_point_edges || (layer.names_ends && !layer.has_points);
    });
    const std::string& named = role == Role::links   ? options_.link_layer
                               : role == Role::nodes ? options_.node_layer
                                                     : options_.layer;
    LayerChoice chosen = layers_named(layers_, fitting, named);
    // --layer is for whichever file has several, where the network's has not.
    if (named.empty() && network != nullptr && network->layer.empty() && layers_.size() > 1) {
      chosen = layers_named(layers_, {}, options_.layer);
    }
    if (chosen.empty() && !named.empty()) {
      blame_.fail(fmt::format("has no {} {} for {}; it has {}", word, quote(named), flag,
                              list_of_layers(layers_)));
    }
    if (chosen.empty()) {
      if (role == Role::links && fitting.size() > 1) {
        std::erase_if(fitting, [&](const auto& layer) { return layer.name == network->layer; });
      }
      chosen = !fitting.empty() ? fitting : role == Role::links && !plan.empty() ? plan : filled;
      if (chosen.size() - std::ranges::count(chosen, true, &LayerGlance::has_point_edges) > 1) {
        blame_.fail(fmt::format("has several {}s that could be meant: {}; say {} NAME{}", word,
                                list_of_layers(chosen), flag,
                                file_.has_sheets() && role != Role::network
                                    ? ""
                                    : ", or several names with commas, or all"));
      }
    }
    if (file_.has_sheets() && chosen.size() > 1 && role != Role::network)
      blame_.fail(fmt::format("{} takes one sheet", flag));
    return chosen;
  }

  /// Those beside the lines whose points are nodes, and not hydrants, meters or the like.
  LayerChoice layers_of_nodes(const LayerChoice& chosen) const {
    LayerChoice points = layers_where(layers_, [&](const LayerGlance& layer) {
      return layer.has_points && !layer.has_lines && !layer.has_point_edges &&
             std::ranges::count(chosen, layer.layer, &LayerGlance::layer) == 0;
    });
    if (LayerChoice named = layers_named(points, points, options_.node_layer); !named.empty())
      return named;
    if (points.size() == 1 || file_.is_kml()) return points;
    return layers_where(points, [](const LayerGlance& layer) {
      const std::string name = lowercase(layer.name);
      return std::ranges::any_of(
          std::array{"node", "junction", "bus", "tank", "reservoir", "station", "site"},
          [&](const char* word) { return name.find(word) != std::string::npos; });
    });
  }

  std::string as_utf8(const std::string& text) {
    if (std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; })) return text;
    Notes said;
    std::string decoded = to_utf8(text, options_.encoding, blame_, said);
    if (!said.empty() && !std::exchange(has_noted_encoding_, true)) {
      notes_.push_back(
          printable(blame_.name()) +
          ": text that is not UTF-8 is read as Windows-1252; --encoding names another");
    }
    return decoded;
  }

  /// GIS programs keep a nested property of GeoJSON as its text.
  void set_value(const std::string& field, const std::string& value) {
    if (value.starts_with("{\"") || value.starts_with("{ \"")) {
      try {
        Notes unread;
        const formats::JsonTape tape =
            formats::read_json(Text::decode("", value, {}, unread), {}, {});
        return formats::set_property(columns_, rows_, field, formats::Json(tape));
      } catch (const Error&) {  // NOLINT(bugprone-empty-catch): then it is text like any other.
      }
    }
    columns_.set(rows_, field, value);
  }

  void append(const LayerGlance& glance, DataTable& table, bool of_edges) {
    std::vector<std::string> fields = glance.layer->fields();
    // Each layer may have its own words for the ends, and those of a node are no edge's.
    if (of_edges && ends_.empty()) {
      for (const std::size_t end : glance.ends) ends_.push_back(fields[end]);
    } else if (!ends_.empty()) {
      for (std::size_t end = 0; end < glance.ends.size(); ++end) {
        fields[glance.ends[end]] = of_edges ? ends_[end] : "";
      }
    }
    const std::string_view kind = glance.has_point_edges ? "" : kind_of_supply(glance);
    for (std::string& field : fields) {
      const bool for_display =
          file_.is_kml() && formats::is_one_of(field, {"altitudemode", "tessellate", "extrude",
                                                       "visibility", "draworder", "icon"});
      field = for_display ? "" : as_utf8(field);
      if (!field.empty()) columns_.keeps(field);  // So that the columns keep their order.
    }
    Geometry& geometry = table.geometry;
    const std::size_t first_point = geometry.shapes.points().size(), first_row = rows_;
    glance.layer->for_each_feature([&](LayerValues values, std::string_view wkb) {
      if (!kind.empty()) columns_.set(rows_, "node_type", kind);
      for (std::size_t at = 0; at < fields.size(); ++at) {
        if (!fields[at].empty() && !values[at].empty()) set_value(fields[at], as_utf8(values[at]));
      }
      if (const auto fault =
              add_binary_shape(geometry, rows_++, glance.has_point_edges ? "" : wkb)) {
        blame_.fail(
            fmt::format("feature {} of {}: {}", rows_ - first_row, quote(glance.name), *fault));
      }
      return true;
    });
    const std::string crs = plain_crs(as_utf8(glance.layer->crs()));
    if (geometry.crs.empty()) geometry.crs = crs;
    reproject(geometry.shapes.points().subspan(first_point), crs, geometry.crs, blame_.name());
  }

  const GisFile& file_;
  const Text& blame_;
  const ReadOptions& options_;
  Notes& notes_;
  LayerChoice layers_;
  SparseColumns columns_;
  std::vector<std::string> ends_;  // as the first layer that has any calls them
  std::size_t rows_ = 0;
  bool wants_plan_ = false;
  bool has_noted_encoding_ = false;
};

}  // namespace

bool is_gis_file(const std::string& path, std::string_view bytes) {
  return !gis_extension(path, bytes).empty();
}

LayerContent read_layer(const std::string& path, std::string bytes, Role role,
                        const Network* network, const ReadOptions& options, Notes& notes) {
  const Text blame = Text::decode(shown_name(path), "", {}, notes);
  require_gdal(blame.name());
  try {
    const GisFile file(path, std::move(bytes), options.encoding);
    return LayerReader(file, blame, options, notes).read(role, network);
  } catch (const gdal::Failure& failure) {
    blame.fail("cannot be read: " + printable(failure.what()));
  }
}

}  // namespace bridgeless
