#pragma once

#include <functional>
#include <vector>

#include "bridgeless/trace.hpp"
#include "tree/ids.hpp"

namespace bridgeless {

/// A `Step` in an instance's own nodes and links.
struct TreeStep {
  Step::Kind kind = Step::Kind::matching;
  Node subtree = 0;
  std::vector<LinkId> links;
  std::vector<Node> merged;
  Node ceiling_leaf = none;
  LinkId swapped_out = no_link;
  LinkId swapped_in = no_link;
  Credits credits;
};

/// If it is empty, no step is ever put together.
using TreeStepCallback = std::function<void(const TreeStep&)>;

}  // namespace bridgeless
