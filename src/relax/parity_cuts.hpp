// {0, ½}-cuts (Caprara and Fischetti, 1996), by Gaussian elimination modulo 2 with the largest
// values first (Koster, Zymolka and Kutschka, 2009). Where a sum of rows has an odd right-hand
// side, their slacks and the variables with an odd coefficient cannot all be zero. This gives the
// odd cuts of a tree and the blossoms and combs of a tour. It may miss cuts.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "relax/rows.hpp"

namespace bridgeless {

/// At most `most` rows that `x` violates, from the balance rows and cuts among `rows`.
std::vector<Row> parity_cuts(const Instance& instance, std::span<const SharedRow> rows,
                             const Shares& x, std::size_t most);

}  // namespace bridgeless
