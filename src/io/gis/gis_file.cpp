#include "io/gis/gis_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/formats/scan.hpp"
#include "io/text.hpp"

namespace bridgeless {

std::string geodatabase_of(const std::string& path) {
  const std::filesystem::path given = path;
  for (const std::filesystem::path& folder : {given, given.parent_path()}) {
    const bool is_part =
        folder == given || !given.has_filename() || extension_of(path) == "gdbtable";
    std::error_code absent;
    if (is_part && extension_of(folder.string()) == "gdb" &&
        std::filesystem::is_directory(folder, absent)) {
      return std::filesystem::absolute(folder, absent);
    }
  }
  return "";
}

bool may_hold_layers(const std::string& path) {
  return formats::is_one_of(extension_of(path), {"gpkg", "xlsx", "kml", "kmz"});
}

std::string_view gis_extension(const std::string& path, std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.empty() && !geodatabase_of(path).empty()) return "gdb";
  if (bytes.starts_with("SQLite format 3\0"sv)) return "gpkg";
  if (bytes.starts_with("\0\0\x27\x0a"sv)) return "shp";
  if (bytes.starts_with("fgb\3fgb")) return "fgb";
  if (bytes.starts_with("PK\3\4")) return "zip";
  const std::string_view start = bytes.substr(0, 1024);
  if (extension_of(path) == "dbf" && start.find('\0') != std::string_view::npos) return "shp";
  const bool xml = start.find('<') < 16;
  return xml && (extension_of(path) == "kml" || start.find("<kml") != std::string_view::npos)
             ? "kml"
             : "";
}

void require_gdal(std::string_view name) {
  if (gdal::problem().empty()) return;
  throw Error(fmt::format("{}: {}", printable(name), gdal::problem()), Error::Kind::needs_gdal);
}

GisFile::GisFile(const std::string& path, std::string bytes, const std::string& encoding)
    : bytes_(std::move(bytes)) {
  const std::string extension(gis_extension(path, bytes_));
  if (extension == "zip") {
    open_archive(encoding);
    return;
  }
  if (extension == "gdb") {
    open(geodatabase_of(path), "");
    return;
  }
  // These have further files beside them: a Shapefile's parts, and a GeoPackage's latest changes.
  // GDAL takes a path that starts with /vsi as an address, and no other absolute one.
  std::error_code error;
  const std::string whole = std::filesystem::absolute(path, error);
  const bool in_place =
      path != "-" && !whole.starts_with("/vsi") &&
      std::filesystem::file_size(path, error) == bytes_.size() &&
      (extension == "shp" || (extension == "gpkg" && extension_of(path) == "gpkg"));
  if (extension == "shp" && !in_place) {
    throw gdal::Failure("a Shapefile has several parts; name its .shp file, or a zip of them all");
  }
  if (in_place) std::string().swap(bytes_);
  open(in_place ? whole : folder_.add("file." + extension, bytes_), encoding);
}

void GisFile::open(const std::string& path, const std::string& encoding) {
  const std::string extension = extension_of(path);
  has_sheets_ = extension == "xlsx";
  is_kml_ = extension == "kml";
  for (gdal::Layer& layer : gdal::Layer::open(path, extension == "shp" ? encoding : "")) {
    layers_.push_back(std::move(layer));
  }
}

void GisFile::open_archive(const std::string& encoding) {
  const auto files = gdal::files_in_archive(folder_.add("file.zip", bytes_));
  std::size_t unpacked = 0;
  for (const auto& [file, size] : files) unpacked += std::min(size, max_file_bytes + 1);
  if (unpacked > max_file_bytes || unpacks_too_far(bytes_.size(), unpacked)) {
    throw gdal::Failure(fmt::format(
        "it unpacks to more than the limit of 2 GiB, or of {} times its size", max_packing_ratio));
  }
  const auto is_workbook = [](const auto& file) {
    return file.first.ends_with("}/xl/workbook.xml");
  };
  if (std::ranges::any_of(files, is_workbook)) return open(folder_.add("file.xlsx", bytes_), "");
  for (const auto& [file, size] : files) {
    const bool of_macos = file.find("/._") != std::string::npos;
    if (!of_macos && formats::is_one_of(extension_of(file), {"shp", "gpkg", "kml", "fgb"})) {
      open(file, encoding);
    }
    // Every geodatabase has this table, which lists the others.
    constexpr std::string_view catalogue = "/a00000001.gdbtable";
    if (!file.ends_with(catalogue)) continue;
    const std::string folder = file.substr(0, file.size() - catalogue.size());
    open(folder.ends_with('}') ? "/vsizip/" + folder_.add("file.gdb.zip", bytes_) : folder, "");
  }
  if (!layers_.empty()) return;
  throw gdal::Failure(
      files.empty()
          ? "it is an archive that is damaged or empty; save it again, or save the table as CSV"
          : "it is an archive that holds no GIS file and no XLSX workbook; unpack it, or "
            "save the table as CSV");
}

}  // namespace bridgeless
