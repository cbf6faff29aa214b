#include "engine/gdal.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdint>

#include "engine/gdal_api.hpp"

namespace bridgeless::gdal {
namespace {

constexpr std::array<const char*, 7> allowed_drivers = {"ESRI Shapefile", "GPKG", "LIBKML", "KML",
                                                        "FlatGeobuf",     "XLSX", nullptr};

std::string exported_wkt(const Calls& gdal, void* system) {
  char* text = nullptr;
  const int error = gdal->OSRExportToWkt(system, &text);
  const Handle owner(text, gdal->VSIFree);
  gdal->CPLErrorReset();
  return error == 0 && text != nullptr ? text : "";
}

void export_wkb(const Calls& gdal, void* shape, std::string& wkb) {
  wkb.clear();
  if (shape == nullptr) return;
  Handle straightened(nullptr, gdal->OGR_G_DestroyGeometry);
  if (gdal->OGR_G_HasCurveGeometry(shape, 0) != 0) {
    straightened.reset(gdal->OGR_G_GetLinearGeometry(shape, 0, nullptr));
    shape = straightened.get();
    gdal.require(shape != nullptr, "a curve cannot be turned into a line");
  }
  wkb.resize(gdal->OGR_G_WkbSize(shape));
  gdal->OGR_G_ExportToIsoWkb(shape, 1, wkb.data());
}

struct OutputDriver {
  std::string_view extension;
  const char* name;
  std::array<const char*, 2> layer_options{};
};

/// A spatial index would put FlatGeobuf's rows in another order.
constexpr std::array<OutputDriver, 7> output_drivers = {{
    {".gpkg", "GPKG"},
    {".shp", "ESRI Shapefile", {"ENCODING=UTF-8"}},
    {".fgb", "FlatGeobuf", {"SPATIAL_INDEX=NO"}},
    {".kml", "LIBKML"},
    {".kml", "KML"},
    {".kmz", "LIBKML"},
    {".xlsx", "XLSX"},
}};

/// Few formats hold infinity, and a Shapefile rounds what is very small or very large. Such a
/// column is written as text.
int field_type(const Column& column, bool shapefile) {
  if (std::holds_alternative<std::vector<std::int64_t>>(column.values)) return oft_integer64;
  const auto* floats = std::get_if<std::vector<double>>(&column.values);
  const auto is_lost = [&](double value) {
    const double size = std::abs(value);
    return std::isinf(value) || (shapefile && (size >= 1e18 || (size > 0 && size < 1e-5)));
  };
  return floats != nullptr && std::ranges::none_of(*floats, is_lost) ? oft_real : oft_string;
}

struct OutputField {
  int index, type;
};

OutputField create_field(const Calls& gdal, void* layer, const Column& column, bool shapefile) {
  const int type = field_type(column, shapefile);
  const Handle field(gdal->OGR_Fld_Create(column.name.c_str(), type), gdal->OGR_Fld_Destroy);
  if (shapefile && type == oft_real) {
    // Its usual 15 decimals would cut the digits of a small cost.
    gdal->OGR_Fld_SetWidth(field.get(), 40);
    gdal->OGR_Fld_SetPrecision(field.get(), 20);
  }
  gdal.require(gdal->OGR_L_CreateField(layer, field.get(), 1) == 0, "a column cannot be made");
  void* const fields = gdal->OGR_L_GetLayerDefn(layer);
  // KML has some fields from the start, and a Shapefile shortens names.
  const int index = gdal->OGR_FD_GetFieldIndex(fields, column.name.c_str());
  return {index >= 0 ? index : gdal->OGR_FD_GetFieldCount(fields) - 1, type};
}

}  // namespace

std::string wkt_of(const std::string& crs) {
  if (!problem().empty()) return "";
  const Calls gdal;
  const Handle system = gdal.system(crs);
  return system ? exported_wkt(gdal, system.get()) : "";
}

std::optional<std::string> transform(std::span<Point> points, const std::string& from,
                                     const std::string& to) {
  if (!problem().empty()) return problem();
  const Calls gdal;
  const Handle source = gdal.system(from), target = gdal.system(to);
  if (!source || !target) return "GDAL does not know that system";
  const Handle change(gdal->OCTNewCoordinateTransformation(source.get(), target.get()),
                      gdal->OCTDestroyCoordinateTransformation);
  if (!change) return "GDAL knows no way between them";
  for (Point& point : points) {
    if (!point.known()) continue;
    const Point before = point;
    if (gdal->OCTTransform(change.get(), 1, &point.x, &point.y, nullptr) == 0 ||
        !std::isfinite(point.x + point.y)) {
      return fmt::format("{}, {} lies outside them", before.x, before.y);
    }
  }
  return std::nullopt;
}

MemoryFolder::MemoryFolder() {
  static std::atomic<unsigned> folders = 0;
  path_ = fmt::format("/vsimem/bridgeless-{}", folders++);
  Calls()->VSIMkdir(path_.c_str(), 0700);
}

MemoryFolder::~MemoryFolder() { Calls()->VSIRmdirRecursive(path_.c_str()); }

std::string MemoryFolder::add(std::string_view file, std::string& bytes) const {
  const Calls gdal;
  void* const opened =
      gdal->VSIFileFromMemBuffer(path(file).c_str(), bytes.data(), bytes.size(), 0);
  gdal.require(opened != nullptr, "there is too little memory");
  gdal->VSIFCloseL(opened);
  return path(file);
}

std::string_view MemoryFolder::content(std::string_view file) const {
  std::uint64_t size = 0;
  const char* const bytes = Calls()->VSIGetMemFileBuffer(path(file).c_str(), &size, 0);
  return bytes == nullptr ? std::string_view() : std::string_view(bytes, size);
}

std::vector<std::pair<std::string, std::size_t>> files_in_archive(const std::string& path) {
  const Calls gdal;
  const std::string root = "/vsizip/{" + path + "}";
  const std::unique_ptr<char*, void (*)(char**)> names(gdal->VSIReadDirRecursive(root.c_str()),
                                                       gdal->CSLDestroy);
  std::vector<std::pair<std::string, std::size_t>> files;
  for (char** name = names.get(); name != nullptr && *name != nullptr; ++name) {
    struct stat status{};
    const std::string file = root + "/" + *name;
    if (gdal->VSIStatL(file.c_str(), &status) == 0 && S_ISREG(status.st_mode)) {
      files.emplace_back(file, status.st_size);
    }
  }
  return files;
}

std::vector<Layer> Layer::open(const std::string& path, const std::string& encoding) {
  constexpr unsigned vector_read_only = 0x04;
  const Calls gdal;
  const std::string recode = "ENCODING=" + encoding;
  const std::array<const char*, 2> options = {encoding.empty() ? nullptr : recode.c_str()};
  void* const opened = gdal->GDALOpenEx(path.c_str(), vector_read_only, allowed_drivers.data(),
                                        options.data(), nullptr);
  gdal.require(opened != nullptr, "it is damaged, cut short or of another format");
  const std::shared_ptr<void> file(opened, [](void* handle) { Calls()->GDALClose(handle); });
  std::vector<Layer> layers;
  for (int index = 0; index < gdal->GDALDatasetGetLayerCount(opened); ++index) {
    if (void* layer = gdal->GDALDatasetGetLayer(opened, index)) layers.push_back({file, layer});
  }
  return layers;
}

std::string Layer::name() const { return Calls()->OGR_L_GetName(layer_); }

std::string Layer::crs() const {
  const Calls gdal;
  void* const system = gdal->OGR_L_GetSpatialRef(layer_);
  if (system == nullptr) return "";
  const char* const authority = gdal->OSRGetAuthorityName(system, nullptr);
  const char* const code = gdal->OSRGetAuthorityCode(system, nullptr);
  const bool coded =
      authority != nullptr && code != nullptr && std::string_view(authority) == "EPSG";
  return coded ? fmt::format("EPSG:{}", code) : exported_wkt(gdal, system);
}

std::vector<std::string> Layer::fields() const {
  const Calls gdal;
  void* const fields = gdal->OGR_L_GetLayerDefn(layer_);
  std::vector<std::string> names(gdal->OGR_FD_GetFieldCount(fields));
  for (int field = 0; std::string& name : names) {
    name = gdal->OGR_Fld_GetNameRef(gdal->OGR_FD_GetFieldDefn(fields, field++));
  }
  if (const std::string key = gdal->OGR_L_GetFIDColumn(layer_); !key.empty()) names.push_back(key);
  return names;
}

std::optional<bool> Layer::holds(Geometry::Kind kind) const {
  const Calls gdal;
  const unsigned type =
      gdal->OGR_GT_Flatten(gdal->OGR_GT_GetLinear(gdal->OGR_L_GetGeomType(layer_)));
  if (type == wkb_unknown || type == wkb_collection) return std::nullopt;
  const unsigned single = kind == Geometry::Kind::point  ? wkb_point
                          : kind == Geometry::Kind::line ? wkb_line
                                                         : wkb_polygon;
  return type == single || type == single + wkb_multi;
}

void Layer::for_each_feature(const Visit& visit) const {
  const Calls gdal;
  std::vector<std::string> values(fields().size());
  void* const fields = gdal->OGR_L_GetLayerDefn(layer_);
  std::vector<int> types(gdal->OGR_FD_GetFieldCount(fields));
  for (int field = 0; int& type : types) {
    type = gdal->OGR_Fld_GetType(gdal->OGR_FD_GetFieldDefn(fields, field++));
  }
  std::string wkb;
  for (gdal->OGR_L_ResetReading(layer_);;) {
    const Handle feature(gdal->OGR_L_GetNextFeature(layer_), gdal->OGR_F_Destroy);
    gdal.require_no_error();
    if (!feature) return;
    for (int field = 0; field < std::ssize(types); ++field) {
      if (gdal->OGR_F_IsFieldSetAndNotNull(feature.get(), field) == 0) {
        values[field].clear();
      } else if (types[field] == oft_real) {  // GDAL's own text would round it.
        const double value = gdal->OGR_F_GetFieldAsDouble(feature.get(), field);
        values[field] = std::isnan(value) ? "" : fmt::format("{}", value);
      } else {
        values[field] = gdal->OGR_F_GetFieldAsString(feature.get(), field);
      }
    }
    if (values.size() > types.size())
      values.back() = std::to_string(gdal->OGR_F_GetFID(feature.get()));
    export_wkb(gdal, gdal->OGR_F_GetGeometryRef(feature.get()), wkb);
    if (!visit(values, wkb)) return;
  }
}

void write_layer(const std::string& path, const DataTable& table, bool multi,
                 const std::function<std::string(std::size_t row)>& line_of) {
  const Calls gdal;
  const auto* driver = std::ranges::find_if(output_drivers, [&](const OutputDriver& one) {
    return path.ends_with(one.extension) && gdal->GDALGetDriverByName(one.name) != nullptr;
  });
  gdal.require(driver != output_drivers.end(), "this GDAL has no driver for that format");
  const bool shapefile = path.ends_with(".shp"), sheet = path.ends_with(".xlsx");
  Handle file(
      gdal->GDALCreate(gdal->GDALGetDriverByName(driver->name), path.c_str(), 0, 0, 0, 0, nullptr),
      gdal->GDALClose);
  gdal.require(file != nullptr, "the file cannot be made");
  // With no system at all, a GeoPackage would say that it holds degrees.
  const bool unplaced = table.geometry.crs.empty() && path.ends_with(".gpkg");
  const Handle system =
      gdal.system(unplaced ? R"(LOCAL_CS["Undefined Cartesian SRS"])" : table.geometry.crs);
  void* const layer = gdal->GDALDatasetCreateLayer(
      file.get(), table.name.c_str(), system.get(),
      sheet ? wkb_none : wkb_line + (multi ? wkb_multi : 0), driver->layer_options.data());
  gdal.require(layer != nullptr, "the layer cannot be made");
  std::vector<OutputField> fields;
  fields.reserve(table.columns.size());
  for (const Column& column : table.columns) {
    fields.push_back(create_field(gdal, layer, column, shapefile));
  }

  const bool transaction = gdal->GDALDatasetStartTransaction(file.get(), 0) == 0;
  gdal->CPLErrorReset();
  for (std::size_t row = 0, rows = table.row_count(); row < rows; ++row) {
    const Handle feature(gdal->OGR_F_Create(gdal->OGR_L_GetLayerDefn(layer)), gdal->OGR_F_Destroy);
    for (std::size_t at = 0; at < fields.size(); ++at) {
      const Column& column = table.columns[at];
      if (column.is_missing(row)) continue;
      if (fields[at].type == oft_real) {
        gdal->OGR_F_SetFieldDouble(feature.get(), fields[at].index, *column.number(row));
        continue;
      }
      const std::string text = column.text(row);
      gdal.require(!shapefile || text.size() <= 254, "a Shapefile holds no text above 254 bytes");
      gdal->OGR_F_SetFieldString(feature.get(), fields[at].index, text.c_str());
    }
    if (const std::string wkb = sheet ? "" : line_of(row); !wkb.empty()) {
      void* line = nullptr;
      gdal->OGR_G_CreateFromWkb(wkb.data(), system.get(), &line, static_cast<int>(wkb.size()));
      gdal->OGR_F_SetGeometryDirectly(feature.get(), line);
    }
    gdal.require(gdal->OGR_L_CreateFeature(layer, feature.get()) == 0, "a row cannot be added");
  }
  if (transaction) gdal->GDALDatasetCommitTransaction(file.get());
  file.reset();
  gdal.require_no_error();
}

}  // namespace bridgeless::gdal
