// Join a network's pieces as well as protecting them.
#pragma once

#include "questions/task.hpp"

namespace bridgeless {

Selection join_pieces(const Task& task, const Context& context);

}  // namespace bridgeless
