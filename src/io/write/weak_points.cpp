#include "io/write/weak_points.hpp"

#include <fmt/core.h>

#include "io/write/words.hpp"

namespace bridgeless {

std::string failures_of(const Scope& scope) {
  const std::size_t cuts = scope.cuts.value_or(1);
  return (cuts == 1 ? "any one cut" : fmt::format("any {} cuts at once", cuts)) +
         (scope.node_failures ? ", or the loss of any one node" : "");
}

std::string count_weak_points(std::size_t bridges, const WeakPoints& weak) {
  std::string text;
  const auto add = [&](std::size_t count, const char* before, const char* noun) {
    if (count > 0) text += (text.empty() ? "" : " and ") + (before + with_noun(count, noun));
  };
  add(bridges, "", "bridge");
  add(weak.cut_nodes.size(), "", "cut node");
  add(weak.thin_cuts.size(), "at least ", "thin cut");
  return text;
}

}  // namespace bridgeless
