#include "geometry/distance.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "geometry/predicates.hpp"

namespace bridgeless {
namespace {

constexpr double mean_earth_radius_km = 6371.0088;
constexpr double radians_in_degree = std::numbers::pi / 180;

bool is_on_globe(const Network& network) {
  return network.coordinates == Coordinates::geographic || network.to_degrees;
}

Point as_measured(Point point, const Network& network) {
  return network.to_degrees ? network.to_degrees(point) : point;
}

}  // namespace

Place place_of(Point point, const Network& network) {
  if (!is_on_globe(network)) return {point.x, point.y, 0};
  point = as_measured(point, network);
  const double longitude = point.x * radians_in_degree;
  const double latitude = point.y * radians_in_degree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

double length_between(Point a, Point b, Coordinates coordinates) {
  if (coordinates == Coordinates::planar) return std::hypot(a.x - b.x, a.y - b.y);
  const auto haversine = [](double degrees) {
    const double sine = std::sin(degrees * radians_in_degree / 2);
    return sine * sine;
  };
  const double sum = haversine(a.y - b.y) +
                     (std::cos(a.y * radians_in_degree) * std::cos(b.y * radians_in_degree) *
                      haversine(std::remainder(a.x - b.x, 360)));
  return 2 * mean_earth_radius_km * std::asin(std::sqrt(std::clamp(sum, 0.0, 1.0)));
}

std::string unit_of_length(const Network& network) {
  return network.length_unit.empty() && is_on_globe(network) ? "km" : network.length_unit;
}

double length_between(Point a, Point b, const Network& network) {
  return network.length_scale *
         length_between(as_measured(a, network), as_measured(b, network),
                        is_on_globe(network) ? Coordinates::geographic : Coordinates::planar);
}

double length_along(std::span<const Point> line, const Network& network) {
  double length = 0;
  for (std::size_t at = 1; at < line.size(); ++at) {
    length += length_between(line[at - 1], line[at], network);
  }
  return length;
}

double length_of(const Network& network, const Link& link, std::span<const Point> shape) {
  if (!shape.empty()) return length_along(shape, network);
  if (network.positions.empty()) return NAN;
  return length_between(network.positions[link.source], network.positions[link.target], network);
}

std::span<const Point> bends_of(const Network& network, std::size_t edge) {
  const std::span<const Point> shape = network.edge_shapes[edge];
  if (shape.size() < 2) return {};
  const auto is_at = [&](NodeId node, Point end, Point next) {
    const auto apart = [&](Point point) { return length_between(end, point, network.coordinates); };
    const Point place = network.positions[node];
    return same_point(place, end) || apart(place) <= apart(next) / 20;
  };
  const std::size_t last = shape.size() - 1;
  const std::size_t begin = is_at(network.edges[edge].source, shape[0], shape[1]) ? 1 : 0;
  const std::size_t end =
      is_at(network.edges[edge].target, shape[last], shape[last - 1]) ? last : last + 1;
  return shape.subspan(begin, end - begin);
}

double reach_beyond(double length, const Network& network) {
  length /= network.length_scale;
  if (is_on_globe(network)) {
    const double angle = std::min(length / mean_earth_radius_km, std::numbers::pi);
    length = (2 * std::sin(angle / 2)) + 1e-14;
  }
  return (length * length * (1 + 1e-12)) + std::numeric_limits<double>::min();
}

}  // namespace bridgeless
