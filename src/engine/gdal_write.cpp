#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "engine/gdal.hpp"
#include "engine/gdal_api.hpp"

namespace bridgeless::gdal {
namespace {

struct OutputDriver {
  std::string_view extension;
  const char* name;
  std::array<const char*, 2> layer_options{};
};

/// A spatial index would put FlatGeobuf's rows in another order.
constexpr std::array<OutputDriver, 7> output_drivers = {{
    {".gpkg", "GPKG", {"OVERWRITE=YES"}},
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

void write_layer(const std::string& path, const DataTable& table, bool multi,
                 const std::function<std::string(std::size_t row)>& line_of) {
  const Calls gdal;
  const auto* driver = std::ranges::find_if(output_drivers, [&](const OutputDriver& one) {
    return path.ends_with(one.extension) && gdal->GDALGetDriverByName(one.name) != nullptr;
  });
  gdal.require(driver != output_drivers.end(), "this GDAL has no driver for that format");
  const bool shapefile = path.ends_with(".shp"), sheet = path.ends_with(".xlsx");
  constexpr unsigned vector_update = 0x05;
  const std::array<const char*, 2> only = {driver->name};
  struct stat status{};
  Handle file(gdal->VSIStatL(path.c_str(), &status) == 0
                  ? gdal->GDALOpenEx(path.c_str(), vector_update, only.data(), nullptr, nullptr)
                  : gdal->GDALCreate(gdal->GDALGetDriverByName(driver->name), path.c_str(), 0, 0, 0,
                                     0, nullptr),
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
  if (path.ends_with(".gpkg")) gdal->GDALSetMetadataItem(layer, "DESCRIPTION", own_mark, nullptr);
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
  gdal.require(!transaction || gdal->GDALDatasetCommitTransaction(file.get()) == 0,
               "the rows cannot be stored");
  file.reset();
  gdal.require_no_error();
}

}  // namespace bridgeless::gdal
