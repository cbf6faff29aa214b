#include "io/model/map_scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "candidates/zones.hpp"
#include "geometry/distance.hpp"
#include "io/coordinates.hpp"
#include "io/grid_graph.hpp"
#include "io/units.hpp"

namespace bridgeless {
namespace {

constexpr double metres_in_foot = 0.3048;

/// Null unless the network is a model of water or of a grid, with a map.
const Column* lengths_of_mapped_pipes(const Network& network) {
  if (network.positions.empty() || !(is_water_model(network) || is_grid_model(network)))
    return nullptr;
  return find_attribute(network.edge_attributes, "length");
}

/// Of each pipe's stated length to its drawn one.
class LengthRatios {
 public:
  LengthRatios(const Network& network, const Column& lengths) {
    for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
      const auto [source, target] = network.edges[edge];
      const double stated = lengths.number(edge).value_or(0);
      const double ratio = stated / length_of(network, {source, target}, network.edge_shapes[edge]);
      if (ratio > 0 && std::isfinite(ratio)) sorted_.push_back(ratio);
    }
    std::ranges::sort(sorted_);
  }

  /// NaN if no pipe is drawn.
  double quartile(std::size_t which) const {
    return sorted_.empty() ? NAN : sorted_[sorted_.size() * which / 4];
  }
  double median() const { return quartile(2); }

 private:
  std::vector<double> sorted_;
};

bool is_within(double factor, double a, double b) { return a < factor * b && b < factor * a; }

}  // namespace

void scale_map_to_pipes(Network& network, bool may_be_degrees) {
  const Column* lengths = lengths_of_mapped_pipes(network);
  // Where the pipes name no unit and the map does, the map's is kept.
  if (lengths == nullptr || (lengths->unit.empty() && !unit_of_length(network).empty())) return;
  const double pipe_unit = metres_in(lengths->unit).value_or(NAN);
  const auto median_ratio = [&] { return LengthRatios(network, *lengths).median(); };

  if (may_be_degrees && network.coordinates == Coordinates::planar && network.crs.empty() &&
      std::ranges::all_of(network.positions, fits_the_globe)) {
    const double scale = std::exchange(network.length_scale, 1);
    network.coordinates = Coordinates::geographic;
    if (is_within(2, median_ratio(), 1000 / pipe_unit)) {
      network.length_unit.clear();
    } else {
      network.coordinates = Coordinates::planar;
      network.length_scale = scale;
    }
  }

  const double by_pipes = median_ratio();
  double factor = metres_in(unit_of_length(network)).value_or(NAN) / pipe_unit;
  if (std::isnan(by_pipes) && std::isnan(factor)) return;
  // Pipes are longer than they are drawn where their bends are left out.
  if (!std::isnan(by_pipes) && !is_within(1.25, by_pipes, factor)) {
    factor = by_pipes;
    for (const double of_units : {1.0, 0.001, metres_in_foot, 1 / metres_in_foot}) {
      if (is_within(1.01, by_pipes, of_units)) factor = of_units;
    }
  }
  network.length_scale *= factor;
  network.length_unit = lengths->unit;
}

void note_map_not_to_scale(const Network& network, Notes& notes) {
  const Column* lengths = lengths_of_mapped_pipes(network);
  if (lengths == nullptr) return;
  const LengthRatios ratios(network, *lengths);
  if (std::isnan(ratios.median()) && unit_of_length(network).empty()) {
    notes.emplace_back("nothing gives the scale of the model's map, so lengths are those on it");
  } else if (ratios.quartile(3) > 1.25 * ratios.quartile(1)) {
    notes.push_back(fmt::format(
        "the model's map is not to scale: half of its {} are {:.2g} to {:.2g} times as long as "
        "they are drawn, so the lengths of links are estimates",
        is_water_model(network) ? "pipes" : "lines", ratios.quartile(1), ratios.quartile(3)));
  }
}

}  // namespace bridgeless
