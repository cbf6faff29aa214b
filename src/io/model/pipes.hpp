// The length, diameter and roughness that a new pipe gets in an EPANET model.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "bridgeless/network.hpp"
#include "bridgeless/request.hpp"
#include "candidates/twins.hpp"

namespace bridgeless {

/// In the model's own units.
struct Pipe {
  double length = 0, diameter = 0, roughness = 0;
};

class PipeSizer {
 public:
  /// `headloss` is the model's formula, as in [OPTIONS]: "H-W", "D-W" or "C-M".
  PipeSizer(const Network& network, const PipeOptions& options, std::string_view headloss);

  /// `shape` is empty for a straight link.
  Pipe size(const Link& link, std::span<const Point> shape) const;

 private:
  LinkRuler ruler_;
  PipeOptions options_;
  /// By node: the diameter of its widest pipe, or infinity if it has none.
  std::vector<double> widest_;
  /// Its length is for a link that cannot be measured, and its diameter is the least.
  Pipe standard_;
};

}  // namespace bridgeless
