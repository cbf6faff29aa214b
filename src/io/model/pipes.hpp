// The length, diameter and roughness that a new pipe gets in an EPANET model.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "bridgeless/read.hpp"
#include "bridgeless/request.hpp"

namespace bridgeless {

/// In the model's own units.
struct Pipe {
  double length = 0, diameter = 0, roughness = 0;
};

class PipeSizer {
 public:
  /// Throws `Error` if neither the options nor any pipe give a diameter and a roughness.
  PipeSizer(const Network& network, const PipeOptions& options);

  /// `shape` is empty for a straight link.
  Pipe size(const Link& link, std::span<const Point> shape) const;
  /// Adds what the user should know about the lengths.
  void note_lengths(Notes& notes) const;

 private:
  void find_scale(std::vector<double> ratios, std::string_view unit);

  const Network& network_;
  PipeOptions options_;
  /// By node: its widest pipe, or a diameter of zero.
  std::vector<Pipe> widest_;
  /// The median of each measure.
  Pipe typical_;
  /// From a length on the map to one in the model.
  double scale_ = 1;
  enum class Basis { units, pipes, sketch, nothing } basis_ = Basis::nothing;
};

}  // namespace bridgeless
