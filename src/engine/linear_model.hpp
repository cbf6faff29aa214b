#pragma once

#include <vector>

#include "engine/lp.hpp"

namespace bridgeless {

/// A whole LP, to write out. It minimises. Columns are not negative, and a row is an
/// equation or has one finite bound.
struct LinearModel {
  /// By column.
  std::vector<double> costs, upper;
  SparseBatch rows;
};

}  // namespace bridgeless
