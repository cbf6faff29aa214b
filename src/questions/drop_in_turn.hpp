#pragma once

#include "engine/lp.hpp"
#include "graph/sketch.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// Without repeats.
Cover dearest_first(const Instance& instance, Cover plan);

/// What is left of these links once each in turn is dropped if it is spare. `graph` has the lines,
/// on the instance's nodes and any others, and no links yet. After `stop` some may be left spare.
Cover drop_in_turn(const Instance& instance, const Cover& order, Sketch graph, const Stop& stop);

}  // namespace bridgeless
