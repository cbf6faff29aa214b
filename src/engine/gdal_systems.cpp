// Coordinate systems, as PROJ knows them.
#include <fmt/core.h>

#include <cmath>
#include <mutex>
#include <numbers>

#include "engine/gdal.hpp"
#include "engine/gdal_api.hpp"

namespace bridgeless::gdal {
namespace {

double degrees_in_unit(const Calls& gdal, void* system) {
  return gdal->OSRGetAngularUnits(system, nullptr) * 180 / std::numbers::pi;
}

}  // namespace

std::optional<System> describe(const std::string& crs) {
  if (!problem().empty()) return std::nullopt;
  const Calls gdal;
  const Handle system = gdal.system(crs);
  if (!system) return std::nullopt;
  const bool geographic = gdal->OSRIsGeographic(system.get()) != 0;
  return System{gdal.name_of(system.get()), geographic,
                geographic ? degrees_in_unit(gdal, system.get())
                           : gdal->OSRGetLinearUnits(system.get(), nullptr)};
}

std::function<Point(Point)> inverse_projection(const std::string& crs) {
  if (!problem().empty()) return {};
  const Calls gdal;
  const Handle system = gdal.system(crs);
  if (!system || gdal->OSRIsProjected(system.get()) == 0) return {};
  const Handle base(gdal->OSRCloneGeogCS(system.get()), gdal->OSRRelease);
  if (!base) return {};
  gdal->OSRSetAxisMappingStrategy(base.get(), 0);
  struct Shared {
    Handle change;
    std::mutex guard;  // A transformation serves one thread at a time.
  };
  const auto shared = std::make_shared<Shared>(
      Handle(gdal->OCTNewCoordinateTransformation(system.get(), base.get()),
             gdal->OCTDestroyCoordinateTransformation));
  if (!shared->change) return {};
  return [shared, api = gdal.operator->(), unit = degrees_in_unit(gdal, base.get())](Point point) {
    if (!point.known()) return point;
    const std::lock_guard lock(shared->guard);
    api->CPLPushErrorHandler(api->CPLQuietErrorHandler);
    const bool done = api->OCTTransform(shared->change.get(), 1, &point.x, &point.y, nullptr) != 0;
    api->CPLPopErrorHandler();
    return done && std::isfinite(point.x + point.y) ? Point{unit * point.x, unit * point.y}
                                                    : Point{};
  };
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

}  // namespace bridgeless::gdal
