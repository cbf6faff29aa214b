#include "engine/gdal_api.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <utility>
#include <vector>

#include "engine/gdal.hpp"
#include "engine/loader.hpp"

namespace bridgeless::gdal {
namespace {

/// The variable BRIDGELESS_GDAL names the library. Otherwise it is the system's.
std::vector<std::string> library_names() {
  if (const char* chosen = std::getenv("BRIDGELESS_GDAL"); chosen != nullptr && chosen[0] != '\0') {
    return {chosen};
  }
  std::vector<std::string> names = {"libgdal.so", "libgdal.dylib"};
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
    if (library.problem().empty()) {
      found.GDALAllRegister();
    } else {
      found.problem =
          "this needs GDAL 3, which was not found; install it (on Debian or Ubuntu: apt install "
          "gdal-bin, or libgdal-dev), or name its library in BRIDGELESS_GDAL";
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
  const bool code = (crs.starts_with("EPSG:") || crs.starts_with("ESRI:")) &&
                    crs.find_first_not_of("0123456789", 5) == std::string::npos;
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

}  // namespace bridgeless::gdal
