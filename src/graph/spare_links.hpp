// Reverse deletion: take the links in turn, and drop each whose ends have enough paths without it.
// Most such flows are local. On a ring or past a hub they are not, and once they have cost as much
// as shrinking the graph would, the links go on a quarter at a time, each on a sketch that keeps
// only what matters to them. So it is O(m log² m) for up to three paths, and memory is linear.
// For more paths, the links that need long flows wait for a second pass.
#pragma once

#include <functional>
#include <vector>

#include "graph/sketch.hpp"

namespace bridgeless {

/// By link: whether it is dropped. Here `can_fail` goes with any number of paths, and asks for two
/// that share no such node besides. Once `stop` says so, a large graph keeps its remaining links.
std::vector<bool> spare_links(Sketch graph, const std::function<bool()>& stop = {});

}  // namespace bridgeless
