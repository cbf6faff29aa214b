#include "io/write/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "bridgeless/bound.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/write.hpp"
#include "candidates/zones.hpp"
#include "graph/union_find.hpp"
#include "io/repeats.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

constexpr std::array<std::string_view, 4> method_names = {"auto", "cheriyan-gao", "three-halves",
                                                          "two-approx"};

constexpr std::array<std::string_view, 4> relaxation_names = {"cut", "overlap", "odd-cut",
                                                              "lasserre"};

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

std::string_view to_string(Relaxation relaxation) {
  return relaxation_names.at(static_cast<std::size_t>(relaxation));
}

Relaxation relaxation_named(std::string_view name) {
  const auto* const found = std::ranges::find(relaxation_names, name);
  if (found == relaxation_names.end()) {
    throw Error(
        fmt::format("the relaxation {} is none of cut, overlap, odd-cut, lasserre", quote(name)));
  }
  return static_cast<Relaxation>(found - relaxation_names.begin());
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

Pieces count_pieces(const Network& network, std::span<const Link> links, const Scope& scope) {
  UnionFind sets(network.node_count());
  for (const Edge& edge : network.edges) sets.unite(edge.source, edge.target);
  for (const Link& link : links) sets.unite(link.source, link.target);
  for (const NodeId node : scope.supply) sets.unite(node, scope.supply[0]);
  Pieces found;
  for (NodeId node = 0; node < network.node_count(); ++node) {
    if (sets.find(node) == node) ++found.pieces;
    if (!scope.supply.empty() && sets.find(node) != sets.find(scope.supply[0])) ++found.unsupplied;
  }
  return found;
}

std::string share_text(double part, double whole) {
  if (part <= 0) return "0%";
  const double percent = 100 * part / whole;
  if (percent < 0.1) return "under 0.1%";
  if (percent > 99.9 && part < whole) return "over 99.9%";
  return percent < 9.95 || (percent > 99 && part < whole)
             ? fmt::format("{:g}%", std::round(10 * percent) / 10)
             : fmt::format("{:.0f}%", std::round(percent));
}

std::string removed_text(double left, double before) {
  return left > 0 && before - left == before ? "over 99.9%" : share_text(before - left, before);
}

std::string risk_caveat(const Network& network, std::span<const Link> links, const Scope& scope) {
  const auto [pieces, unsupplied] = count_pieces(network, links, scope);
  if (unsupplied > 0) {
    return with_noun(unsupplied, "node") + (unsupplied == 1 ? " has" : " have") + " no supply";
  }
  if (pieces > 1) return "the network is in " + with_noun(pieces, "piece");
  if (scope.min_impact <= 1) return "";
  return fmt::format("bridges with an impact below {} are not counted", scope.min_impact);
}

std::string risk_sentence(std::size_t links, double cost, double full, double left, double before,
                          std::string_view caveat) {
  const std::string but = caveat.empty() ? "" : fmt::format(", but {}", caveat);
  if (before == 0) return "There is no risk to remove" + but;
  if (links == 0) {
    return fmt::format("With nothing built, all of the risk stays{}{}",
                       caveat.empty() ? "" : ", and ", caveat);
  }
  return fmt::format("{}{} {} {}{}", with_noun(links, "link"),
                     full > 0 ? " for " + share_text(cost, full) + " of the cost" : "",
                     links == 1 ? "removes" : "remove",
                     left == 0 && !caveat.empty() ? "the risk that is counted"
                                                  : removed_text(left, before) + " of the risk",
                     but);
}

std::string measure_text(const Measure& measure, std::string_view each) {
  if (measure.values.empty()) return fmt::format("1 for each {}", each);
  return (measure.name.empty() ? "as given" : measure.name) +
         (measure.unit.empty() ? "" : ", in " + measure.unit);
}

std::string covered_plans(bool within_islands) {
  return within_islands ? "among these candidates, of plans that keep within the islands"
                        : "among these candidates";
}

}  // namespace bridgeless
