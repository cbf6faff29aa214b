// GIS files through GDAL, which is loaded on first use. Only its drivers for local vector files are
// allowed, since some others open addresses or further files.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bridgeless/table.hpp"

namespace bridgeless::gdal {

/// What GDAL could not do, in its own words. The caller adds the file's name.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Empty if GDAL can be used, and otherwise what to install.
const std::string& problem();

struct System {
  /// That of its horizontal part: "EPSG:n" if it has such a code, and otherwise WKT.
  std::string name;
  bool geographic = false;
  /// In degrees or in metres.
  double unit = 1;
};
/// A system is given by its code, its URN, WKT or a PROJ string, and has x before y. Nothing if it
/// is unknown or GDAL is missing.
std::optional<System> describe(const std::string& crs);
/// Gives a point's longitude and latitude, or an unknown point, on any thread. Empty for what is no
/// projection.
std::function<Point(Point)> inverse_projection(const std::string& crs);
/// Returns what went wrong.
std::optional<std::string> transform(std::span<Point> points, const std::string& from,
                                     const std::string& to);

/// A folder in GDAL's memory, which goes with this object.
class MemoryFolder {
 public:
  MemoryFolder();
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder();

  std::string path(std::string_view file) const { return path_ + "/" + std::string(file); }
  /// The bytes are not copied. Returns the file's path.
  std::string add(std::string_view file, std::string& bytes) const;
  /// A copy, which may be changed.
  void add_copy(std::string_view file, std::string_view bytes) const;
  /// Empty if there is no such file.
  std::string_view content(std::string_view file) const;

 private:
  std::string path_;
};

/// The paths under which the files of a zip archive open, and their unpacked sizes.
std::vector<std::pair<std::string, std::size_t>> files_in_archive(const std::string& path);

/// A layer or a sheet, which keeps its file open.
class Layer {
 public:
  /// Those of a file. A sheet's first row is data, and its cells are as they are stored.
  /// `encoding` is that of a Shapefile, if not empty.
  static std::vector<Layer> open(const std::string& path, const std::string& encoding);

  std::string name() const;
  /// Whether it is a layer of a GeoPackage that `write_layer` wrote.
  bool is_marked() const;
  std::string crs() const;
  /// Ends with the column of the features' numbers, where the file names one.
  std::vector<std::string> fields() const;
  /// Whether the layer is said to hold this kind of shape; nothing if it may hold any.
  std::optional<bool> holds(Geometry::Kind kind) const;

  /// Takes a value for each field, and well-known binary with curves turned into lines. Returns
  /// whether to go on.
  using Visit = std::function<bool(std::span<const std::string> values, std::string_view wkb)>;
  void for_each_feature(const Visit& visit) const;

 private:
  Layer(std::shared_ptr<void> file, void* layer) : file_(std::move(file)), layer_(layer) {}

  std::shared_ptr<void> file_;
  void* layer_;
};

/// Writes a layer in the format of the path's extension: to a new file, or into a GeoPackage, where
/// it replaces any of its name. `line_of` gives a row's
/// well-known binary, which is of several lines if `multi` is set.
void write_layer(const std::string& path, const DataTable& table, bool multi,
                 const std::function<std::string(std::size_t row)>& line_of);

}  // namespace bridgeless::gdal
