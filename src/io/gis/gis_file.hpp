#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/gdal.hpp"

namespace bridgeless {

/// The extension that the content has as a GIS file or an archive; empty for anything else.
std::string_view gis_extension(const std::string& path, std::string_view bytes);

/// The folder of the File Geodatabase that `path` is or lies in; otherwise empty.
std::string geodatabase_of(const std::string& path);

/// Whether the name is that of a format which can hold several layers or sheets.
bool may_hold_layers(const std::string& path);

/// Throws `Error` of the kind `needs_gdal`, starting with `name`, if GDAL is missing.
void require_gdal(std::string_view name);

/// An open GIS file, or those in a zip archive. Failures throw `gdal::Failure`.
class GisFile {
 public:
  GisFile(const std::string& path, std::string bytes, const std::string& encoding);

  const std::vector<gdal::Layer>& layers() const { return layers_; }
  bool has_sheets() const { return has_sheets_; }
  bool is_kml() const { return is_kml_; }

 private:
  void open(const std::string& path, const std::string& encoding);
  void open_archive(const std::string& encoding);

  // The layers use the folder, which uses the bytes.
  std::string bytes_;
  gdal::MemoryFolder folder_;
  std::vector<gdal::Layer> layers_;
  bool has_sheets_ = false;
  bool is_kml_ = false;
};

}  // namespace bridgeless
