#include "engine/gdal_api.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <utility>
#include <vector>

#include "engine/gdal.hpp"
#include "engine/loader.hpp"

namespace bridgeless::gdal {
namespace {

/// pyogrio's wheel keeps its GDAL in this folder, which lies beside our Python package.
constexpr std::string_view pyogrio_folder = "pyogrio.libs";

std::vector<std::string> pyogrio_libraries() {
  std::vector<std::string> paths;
  const std::string home = module_folder();
  if (home.empty()) return paths;
  std::error_code absent;
  for (const auto& file :
       std::filesystem::directory_iterator(fmt::format("{}../{}", home, pyogrio_folder), absent)) {
    if (file.path().filename().string().starts_with("libgdal")) paths.push_back(file.path());
  }
  return paths;
}

/// That copy finds its coordinate systems only where it is told to, as pyogrio would tell it.
void find_pyogrio_data(EngineLibrary& library) {
  const std::filesystem::path folder = std::filesystem::path(library.path()).parent_path();
  if (folder.filename() != pyogrio_folder) return;
  void (*set_option)(const char*, const char*) = nullptr;
  void (*set_search_paths)(const char* const*) = nullptr;
  library.bind(set_option, "CPLSetConfigOption");
  library.bind(set_search_paths, "OSRSetPROJSearchPaths");
  if (!library.problem().empty()) return;
  const std::string systems = folder / "../pyogrio/proj_data";
  set_option("GDAL_DATA", (folder / "../pyogrio/gdal_data").c_str());
  set_search_paths(std::array<const char*, 2>{systems.c_str(), nullptr}.data());
}

/// The variable BRIDGELESS_GDAL names the library. Otherwise it is pyogrio's, or the system's.
std::vector<std::string> library_names() {
  if (const char* chosen = std::getenv("BRIDGELESS_GDAL"); chosen != nullptr && chosen[0] != '\0') {
    return {chosen};
  }
  std::vector<std::string> names = pyogrio_libraries();
  names.insert(names.end(), {"libgdal.so", "libgdal.dylib"});
  // GDAL 3.0 is number 26, and each release adds one.
  for (int number = 60; number >= 26; --number)
    names.push_back(fmt::format("libgdal.so.{}", number));
  return names;
}

const Api& loaded() {
  static const Api api = [] {
    Api found;
    EngineLibrary library(library_names(), false);
#define BRIDGELESS_BIND(Result, name, parameters) library.bind(found.name, #name);
    BRIDGELESS_GDAL_FUNCTIONS(BRIDGELESS_BIND)
#undef BRIDGELESS_BIND
    find_pyogrio_data(library);
    if (library.problem().empty()) {
      found.GDALAllRegister();
    } else {
      found.problem =
          "this needs GDAL 3, which was not found; install it (on Debian or Ubuntu: apt install "
          "gdal-bin, or libgdal-dev; beside the Python package: pip install pyogrio), or name its "
          "library in BRIDGELESS_GDAL";
    }
    return found;
  }();
  return api;
}

/// Sheets go through our own rules for headers and numbers, and KML's styles are never fetched.
constexpr std::array<std::pair<const char*, const char*>, 4> settings = {{
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
}};

/// How many `Calls` live on this thread.
thread_local int open_calls = 0;

}  // namespace

const std::string& problem() { return loaded().problem; }

Calls::Calls() : api_(&loaded()) {
  if (!api_->problem.empty()) throw Failure(api_->problem);
  if (open_calls++ > 0) return;
  api_->CPLPushErrorHandler(api_->CPLQuietErrorHandler);
  api_->CPLErrorReset();
  for (const auto& [key, value] : settings) api_->CPLSetThreadLocalConfigOption(key, value);
}

Calls::~Calls() {
  if (--open_calls > 0) return;
  for (const auto& [key, value] : settings) api_->CPLSetThreadLocalConfigOption(key, nullptr);
  api_->CPLPopErrorHandler();
}

void Calls::require(bool holds, const char* cause) const {
  if (holds) return;
  const std::string_view said = api_->CPLGetLastErrorMsg();
  throw Failure(said.empty() ? cause : fmt::format("{} (GDAL: {})", cause, said.substr(0, 200)));
}

void Calls::require_no_error() const {
  require(api_->CPLGetLastErrorType() < ce_failure, "it is damaged");
}

Handle Calls::system(const std::string& crs) const {
  Handle found(api_->OSRNewSpatialReference(nullptr), api_->OSRRelease);
  // OSRSetFromUserInput would take any other text as a file or an address.
  const bool code = crs.starts_with("urn:ogc:def:crs") ||
                    ((crs.starts_with("EPSG:") || crs.starts_with("ESRI:")) &&
                     crs.find_first_not_of("0123456789+", 5) == std::string::npos);
  std::string copy = crs;
  char* wkt = copy.data();
  const int error = code                   ? api_->OSRSetFromUserInput(found.get(), crs.c_str())
                    : crs.starts_with('+') ? api_->OSRImportFromProj4(found.get(), crs.c_str())
                                           : api_->OSRImportFromWkt(found.get(), &wkt);
  api_->CPLErrorReset();
  if (error != 0) return {nullptr, api_->OSRRelease};
  api_->OSRSetAxisMappingStrategy(found.get(), 0);  // x before y
  return found;
}

std::string Calls::name_of(void* system) const {
  const char* const part = api_->OSRIsCompound(system) == 0    ? nullptr
                           : api_->OSRIsProjected(system) != 0 ? "PROJCS"
                                                               : "GEOGCS";
  const char* const authority = api_->OSRGetAuthorityName(system, part);
  const char* const code = api_->OSRGetAuthorityCode(system, part);
  if (authority != nullptr && code != nullptr && std::string_view(authority) == "EPSG") {
    return fmt::format("EPSG:{}", code);
  }
  char* text = nullptr;
  const int error = api_->OSRExportToWkt(system, &text);
  const Handle owner(text, api_->VSIFree);
  api_->CPLErrorReset();
  return error == 0 && text != nullptr ? text : "";
}

}  // namespace bridgeless::gdal
