// {0, ½}-cuts (Caprara and Fischetti, 1996), by Gaussian elimination modulo 2 with the largest
// values first (Koster, Zymolka and Kutschka, 2009). Where a sum of rows has an odd right-hand
// side, their slacks and the variables with an odd coefficient cannot all be zero. This gives the
// odd cuts of a tree, the blossoms and combs of a tour, and further cuts from those. It may miss
// some.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "relax/rows.hpp"

namespace bridgeless {

/// The instance must outlive it.
class ParityCuts {
 public:
  explicit ParityCuts(const Instance& instance);

  /// At most `most` rows that `x` violates, from the bridges' rows and these. Some have terms that
  /// are new rows, halves of those.
  std::vector<Row> separate(std::span<const SharedRow> rows, const Shares& x, std::size_t most);

  /// Makes a row the `half` of its edges and rows, and of the bounds that suit `x`, which may be
  /// empty.
  void add_up(Row& half, const Shares& x);

 private:
  const Instance& instance_;
  CutSides sides_;
  /// By bridge.
  Buckets<LinkId> members_;
  /// By bridge, once it is needed: the links over it.
  std::vector<Cover> over_;
  ByLink<std::int32_t> total_;
};

}  // namespace bridgeless
