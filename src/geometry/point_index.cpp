#include "geometry/point_index.hpp"

#include <bit>
#include <cmath>
#include <limits>
#include <numbers>

namespace bridgeless {
namespace {

constexpr double mean_earth_radius_km = 6371.0088;
constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr std::size_t sites_per_leaf = 16;

}  // namespace

Place place_of(Point point, Coordinates coordinates) {
  if (coordinates == Coordinates::planar) return {point.x, point.y, 0};
  const double longitude = point.x * radians_per_degree;
  const double latitude = point.y * radians_per_degree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

double length_between(Point a, Point b, Coordinates coordinates) {
  if (coordinates == Coordinates::planar) return std::hypot(a.x - b.x, a.y - b.y);
  const auto haversine = [](double degrees) {
    const double sine = std::sin(degrees * radians_per_degree / 2);
    return sine * sine;
  };
  const double sum = haversine(a.y - b.y) +
                     (std::cos(a.y * radians_per_degree) * std::cos(b.y * radians_per_degree) *
                      haversine(std::remainder(a.x - b.x, 360)));
  return 2 * mean_earth_radius_km * std::asin(std::sqrt(std::clamp(sum, 0.0, 1.0)));
}

double reach_beyond(double length, Coordinates coordinates) {
  if (coordinates == Coordinates::geographic) {
    const double angle = std::min(length / mean_earth_radius_km, std::numbers::pi);
    length = (2 * std::sin(angle / 2)) + 1e-14;
  }
  return (length * length * (1 + 1e-12)) + std::numeric_limits<double>::min();
}

PointIndex::PointIndex(const Network& network, std::span<const NodeId> nodes)
    : leaves_(std::bit_ceil((nodes.size() + sites_per_leaf - 1) / sites_per_leaf)) {
  sites_.reserve(nodes.size());
  for (const NodeId node : nodes) {
    sites_.push_back({place_of(network.positions[node], network.coordinates), node});
  }
  branches_.resize(2 * leaves_);
  branches_[1].end = static_cast<std::uint32_t>(sites_.size());
  for (std::size_t index = 1; index < branches_.size() && !sites_.empty(); ++index) {
    Branch& branch = branches_[index];
    Place low = sites_[branch.begin].place;
    Place high = low;
    for (const Site& site : sites_of(index)) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        low[axis] = std::min(low[axis], site.place[axis]);
        high[axis] = std::max(high[axis], site.place[axis]);
      }
    }
    branch.low = low;
    branch.high = high;
    if (index >= leaves_) continue;

    const std::size_t widest =
        std::ranges::max({0, 1, 2}, {}, [&](int axis) { return high[axis] - low[axis]; });
    const std::uint32_t middle = branch.begin + ((branch.end - branch.begin) / 2);
    std::nth_element(
        sites_.begin() + branch.begin, sites_.begin() + middle, sites_.begin() + branch.end,
        [&](const Site& a, const Site& b) { return a.place[widest] < b.place[widest]; });
    branches_[2 * index] = {.begin = branch.begin, .end = middle};
    branches_[(2 * index) + 1] = {.begin = middle, .end = branch.end};
  }
}

void PointIndex::label_branches() {
  for (std::size_t index = branches_.size(); index-- > 1 && !sites_.empty();) {
    std::uint32_t& group = branches_[index].group;
    if (index < leaves_) {
      group = branches_[2 * index].group;
      if (group != branches_[(2 * index) + 1].group) group = none;
      continue;
    }
    group = sites_of(index).front().group;
    for (const Site& site : sites_of(index)) group = site.group == group ? group : none;
  }
}

}  // namespace bridgeless
