// Protect the bridges of each piece of a network: tree augmentation as it stands. Contracting the
// blocks leaves a tree, and the trees of the pieces share a root. Links that cover it are a plan.
#pragma once

#include "questions/task.hpp"
#include "tree/bridge_tree.hpp"

namespace bridgeless {

/// Runs the task's method on each piece by itself, over the bridges that the scope wants and the
/// candidates cross.
Selection cover_bridges(const Task& task, const Context& context);

/// The grid for the bridge tree of this forest.
CostGrid covering_grid(const Task& task);

}  // namespace bridgeless
