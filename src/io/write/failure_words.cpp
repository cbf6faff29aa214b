// The part of words.hpp that is about how a network fails.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "bridgeless/job.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

std::string words_for_breaks(const Exposure& exposure, const Scope& scope) {
  if (scope.cuts > std::size_t{1}) return fmt::format("up to {} lines fail at once", *scope.cuts);
  if (exposure.valves.empty()) return "each edge fails alone (no valves, so a best case)";
  const std::string& origin = exposure.valves_origin;
  const auto breakers =
      static_cast<std::size_t>(std::ranges::count(exposure.valves, true, &Valve::breaker));
  const std::size_t all =
      exposure.valves_given > 0 ? exposure.valves_given : exposure.valves.size();
  return fmt::format("a break shuts its segment ({}{}{}{})",
                     breakers == 0 ? with_noun(all, "valve")
                                   : fmt::format("{} switch{}", all, all == 1 ? "" : "es"),
                     origin.empty()               ? ""
                     : origin.starts_with("from") ? " "
                                                  : ", ",
                     origin, breakers == 0 ? "" : fmt::format(", of which {} trip", breakers));
}

}  // namespace

std::string_view to_string(OutageKind kind) {
  constexpr std::array<std::string_view, 7> names = {"island", "edge",  "segment", "site",
                                                     "group",  "route", "link"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string edge_name(const Network& network, std::size_t edge) {
  if (const std::string_view id = network.edge_ids[edge]; !id.empty()) return std::string(id);
  const auto [source, target] = network.edges[edge];
  std::string name(network.names[source]);
  name.append(" -- ").append(network.names[target]);
  return name;
}

std::string risk_unit(const Exposure& exposure) {
  if (!exposure.risk_unit.empty()) return exposure.risk_unit;
  std::vector<std::string_view> factors;
  for (const Measure* measure : {&exposure.rate, &exposure.demand}) {
    if (!measure->unit.empty()) {
      factors.emplace_back(measure->unit);
    } else if (!measure->values.empty()) {
      return "";
    }
  }
  if (!factors.empty() && !exposure.repair_time.values.empty()) factors.emplace_back("hours");
  return fmt::format("{}", fmt::join(factors, " x "));
}

std::string failure_model(const Network& network, const Exposure& exposure, const Scope& scope,
                          bool simulated) {
  std::string text = words_for_breaks(exposure, scope);
  if (scope.node_failures) text += "; nodes fail too";
  std::vector<std::string> things;
  const auto add = [&](auto count, std::string_view noun) {
    if (count > 0) things.push_back(with_noun(static_cast<std::size_t>(count), noun));
  };
  const auto tanks = std::ranges::count(exposure.reserves, 0.0, &Reserve::capacity);
  add(exposure.groups.size(), "group");
  add(exposure.stretches.size(), "shared route");
  add(exposure.one_way.size(), "one-way device");
  add(tanks, "finite tank");
  add(std::ssize(exposure.reserves) - tanks, "limited generator");
  add(std::ranges::count(network.closed, true), "standby line");
  if (!things.empty()) text += fmt::format("; {}", fmt::join(things, ", "));
  return simulated ? text : text + "; by connectivity alone";
}

std::string failure_model(const Job& job) {
  static const Exposure plain;
  return failure_model(job.problem.network, job.exposure ? *job.exposure : plain, job.problem.scope,
                       job.simulated.has_value());
}

}  // namespace bridgeless
