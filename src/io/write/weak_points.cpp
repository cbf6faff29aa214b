#include "io/write/weak_points.hpp"

#include <fmt/core.h>

#include "io/write/json.hpp"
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

void print_json_weak_points(Printer& out, const Problem& problem, const WeakPoints& weak,
                            bool after) {
  if (!weak.connectivity) return;
  const Names& names = problem.network.names;
  out << ",\n " << JsonString{after ? "connectivity_after" : "connectivity"} << ": "
      << *weak.connectivity;
  if (problem.scope.node_failures) {
    out << ",\n " << JsonString{after ? "unprotected_nodes" : "cut_nodes"} << ": ";
    print_json_list(out, weak.cut_nodes, [&](const CutNode& cut) {
      out << R"({"node": )" << JsonString{names[cut.node]} << R"(, "impact": )" << cut.impact
          << "}";
    });
  }
  if (!problem.scope.cuts) return;
  out << ",\n " << JsonString{"thin_cuts"} << ": ";
  print_json_list(out, weak.thin_cuts, [&](const ThinCut& cut) {
    out << R"({"lines": [)";
    for (const Edge& line : cut.lines) {
      out << (&line == cut.lines.data() ? "" : ", ") << R"({"source": )"
          << JsonString{names[line.source]} << R"(, "target": )" << JsonString{names[line.target]}
          << "}";
    }
    out << R"(], "impact": )" << cut.impact << "}";
  });
}

}  // namespace bridgeless
