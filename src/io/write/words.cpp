#include "io/write/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "bridgeless/error.hpp"
#include "bridgeless/write.hpp"
#include "candidates/zones.hpp"
#include "io/repeats.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

constexpr std::array<std::string_view, 4> method_names = {"auto", "cheriyan-gao", "three-halves",
                                                          "two-approx"};

}  // namespace

std::string_view to_string(Method method) {
  return method_names.at(static_cast<std::size_t>(method));
}

Method method_named(std::string_view name) {
  const auto* found = std::ranges::find(method_names, name);
  if (found != method_names.end()) return static_cast<Method>(found - method_names.begin());
  throw Error(fmt::format("--method: {} is none of auto, cheriyan-gao, three-halves, two-approx",
                          quote(name)));
}

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 3> names = {"optimal", "feasible", "partial"};
  return names.at(static_cast<std::size_t>(status));
}

std::string with_noun(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::size_t parallel_edges(const Network& network, const NetworkSummary& summary) {
  return summary.bridges == summary.edges ? 0 : count_parallel_edges(network);
}

std::string_view verb_for_links(const Problem& problem) {
  if (problem.candidates.kind != Candidates::Kind::own) return "build";
  return is_water_model(problem.network) ? "open" : "close";
}

}  // namespace bridgeless
