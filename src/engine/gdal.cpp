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

constexpr std::array<const char*, 8> allowed_drivers = {
    "ESRI Shapefile", "GPKG", "LIBKML", "KML", "FlatGeobuf", "XLSX", "OpenFileGDB", nullptr};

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

}  // namespace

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

void MemoryFolder::add_copy(std::string_view file, std::string_view bytes) const {
  const Calls gdal;
  void* const opened = gdal->VSIFOpenL(path(file).c_str(), "wb");
  const bool whole =
      opened != nullptr && gdal->VSIFWriteL(bytes.data(), 1, bytes.size(), opened) == bytes.size();
  if (opened != nullptr) gdal->VSIFCloseL(opened);
  gdal.require(whole, "there is too little memory");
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

bool Layer::is_marked() const {
  const char* const text = Calls()->GDALGetMetadataItem(layer_, "DESCRIPTION", nullptr);
  return text != nullptr && std::string_view(text) == own_mark;
}

std::string Layer::crs() const {
  const Calls gdal;
  void* const system = gdal->OGR_L_GetSpatialRef(layer_);
  return system == nullptr ? "" : gdal.name_of(system);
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

}  // namespace bridgeless::gdal
