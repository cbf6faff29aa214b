// Survive the loss of a node, several cuts at once, or either.
#pragma once

#include "questions/task.hpp"

namespace bridgeless {

/// `task` is `given` with the required links built.
Selection survive_failures(const Task& given, const Task& task, const Context& context);

}  // namespace bridgeless
