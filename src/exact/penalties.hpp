// Let a bridge stay open for a penalty. For any penalties that is a relaxation, and in it a link
// that costs as much as the penalties on its path is useless. Penalties a little above the cut LP's
// prices leave so few links that the problem falls into narrow parts, which `eliminate` solves
// exactly, odd cuts and all. Where the answer leaves a bridge open its penalty is raised, and the
// parts around it are solved again. An answer that leaves none open is optimal.
//
// A question's further cuts become side rows as answers violate them: "some link across this cut,
// other than these", with a penalty like a bridge's.
#pragma once

#include <functional>
#include <optional>

#include "exact/eliminate.hpp"
#include "relax/lagrangian.hpp"
#include "search/incumbent.hpp"

namespace bridgeless {

/// Searches a part that is too wide to eliminate.
using WideSolver = std::function<BoundedCover(const Instance&, const Context&)>;

/// Starts from the prices so far, and gives `best` plans and bounds on the way. It gives up if a
/// large share of the instance stays in one wide part. Higher levels try harder.
void raise_penalties(Incumbent& best, const Lagrangian& priced, int level,
                     const WideSolver& solve_wide, const Context& context);

}  // namespace bridgeless
