// Rules that shrink an instance and keep its optimum, each in near-linear time:
//
// - Take the links that are free, or that a tree edge cannot do without.
// - Contract a bridge if every link over some bridge next to it crosses it too.
// - Drop a link whose path lies in that of a link which shares an end and costs no more.
// - Drop a link that costs as much as the cheapest links over each of its bridges together.
// - Those of losses.hpp. A plan of the parts then lacks some of the losses that it bears.
//
// A link is plain if it crosses no tie. It then protects the bridges on its path and does nothing
// else, so the last three rules hold among plain links, and only among those.
#pragma once

#include "search/context.hpp"
#include "tree/reduction.hpp"

namespace bridgeless {

/// Applies the rules while they pay, and splits what is left. `plan` may be empty.
Reduction reduce(const Instance& instance, const Cover& plan, const Context& context);
Reduction reduce(Instance&& instance, const Cover& plan, const Context& context);

/// The same for the plans that follow `fixes`, as `plan` does. Its proof starts once they are made.
Reduction reduce(const Instance& instance, const Fixes& fixes, const Cover& plan,
                 const Context& context);

}  // namespace bridgeless
