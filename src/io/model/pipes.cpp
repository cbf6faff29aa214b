#include "io/model/pipes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <utility>

#include "bridgeless/error.hpp"
#include "geometry/distance.hpp"

namespace bridgeless {
namespace {

/// Zero where there are no values.
double quantile_of(std::vector<double>& values, double fraction) {
  if (values.empty()) return 0;
  const auto at =
      values.begin() + static_cast<std::ptrdiff_t>(fraction * static_cast<double>(values.size()));
  std::ranges::nth_element(values, at);
  return *at;
}

double metres_in_unit(std::string_view unit) {
  return unit == "m" ? 1 : unit == "ft" ? 0.3048 : NAN;
}

}  // namespace

PipeSizer::PipeSizer(const Network& network, const PipeOptions& options)
    : network_(network), options_(options), widest_(network.node_count()) {
  const auto column = [&](const char* name) {
    return find_attribute(network.edge_attributes, name);
  };
  const std::array columns = {column("length"), column("diameter"), column("roughness")};
  const Column* kinds = column("kind");
  std::vector<double> lengths, diameters, roughnesses, ratios;
  for (std::size_t edge = 0; edge < network.edges.size() && kinds != nullptr; ++edge) {
    if (kinds->text(edge) != "pipe" && kinds->text(edge) != "cv") continue;
    const auto value = [&](const Column* of) {
      return of == nullptr ? 0 : of->number(edge).value_or(0);
    };
    const Pipe pipe{value(columns[0]), value(columns[1]), value(columns[2])};
    const auto [source, target] = network.edges[edge];
    if (pipe.length > 0) {
      lengths.push_back(pipe.length);
      const double drawn = length_of(network, {source, target}, network.edge_shapes[edge]);
      if (drawn > 0) ratios.push_back(pipe.length / drawn);
    }
    if (pipe.diameter <= 0 || pipe.roughness <= 0) continue;
    diameters.push_back(pipe.diameter);
    roughnesses.push_back(pipe.roughness);
    for (const NodeId end : {source, target}) {
      if (pipe.diameter > widest_[end].diameter) widest_[end] = pipe;
    }
  }
  if (options.diameter == 0.0 || options.roughness == 0.0) {
    throw Error("--diameter and --roughness have to be above 0");
  }
  if (diameters.empty() && !(options.diameter && options.roughness)) {
    throw Error("the model has no pipe to take a size from; give --diameter and --roughness");
  }
  typical_ = {quantile_of(lengths, 0.5), quantile_of(diameters, 0.5),
              quantile_of(roughnesses, 0.5)};
  find_scale(std::move(ratios), columns[0] == nullptr ? "" : columns[0]->unit);
}

/// A model's map often has no unit, or the wrong one, so its pipes have the last word.
void PipeSizer::find_scale(std::vector<double> ratios, std::string_view unit) {
  const bool geographic = network_.coordinates == Coordinates::geographic;
  const double by_units =
      (geographic ? 1000 : metres_in_unit(network_.length_unit)) / metres_in_unit(unit);
  const double by_pipes = quantile_of(ratios, 0.5);
  if (by_units > 0 && (geographic || ratios.empty() || std::abs(by_pipes / by_units - 1) < 0.25)) {
    scale_ = by_units;
    basis_ = Basis::units;
  } else if (!ratios.empty()) {
    scale_ = by_pipes;
    const bool agree = quantile_of(ratios, 0.75) < 1.25 * quantile_of(ratios, 0.25);
    basis_ = agree ? Basis::pipes : Basis::sketch;
  }
}

Pipe PipeSizer::size(const Link& link, std::span<const Point> shape) const {
  // As wide as the narrower of the two mains that it joins.
  const auto rank = [](const Pipe& pipe) { return pipe.diameter > 0 ? pipe.diameter : INFINITY; };
  Pipe pipe = std::ranges::min(widest_[link.source], widest_[link.target], {}, rank);
  if (pipe.diameter == 0) pipe = typical_;
  const double length = scale_ * length_of(network_, link, shape);
  // EPANET refuses a length of zero.
  return {std::max(std::isnan(length) ? typical_.length : length, 0.01),
          options_.diameter.value_or(pipe.diameter), options_.roughness.value_or(pipe.roughness)};
}

void PipeSizer::note_lengths(Notes& notes) const {
  const bool all_placed =
      !network_.positions.empty() && std::ranges::all_of(network_.positions, &Point::known);
  if (!all_placed) {
    notes.push_back(
        fmt::format("a new pipe at a node without coordinates gets the model's median length, {:g}",
                    typical_.length));
  }
  if (network_.positions.empty() || basis_ == Basis::units) return;
  if (basis_ == Basis::sketch) {
    notes.push_back(fmt::format(
        "the model's map is not to scale, so check the new pipes' lengths; they are {:.4g} times "
        "those on the map, as for its median pipe",
        scale_));
  } else if (basis_ == Basis::nothing) {
    notes.emplace_back(
        "nothing gives the scale of the model's map, so a new pipe's length is that on the map");
  } else if (std::abs(scale_ - 1) > 0.01) {
    notes.push_back(fmt::format(
        "a new pipe's length is {:.4g} times that on the map, as for the model's own pipes",
        scale_));
  }
}

}  // namespace bridgeless
