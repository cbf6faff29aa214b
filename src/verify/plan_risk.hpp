// What a plan leaves, by the checker's own outages. docs/outages.md has the definitions.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "failures/list_outages.hpp"

namespace bridgeless::checker {

/// An edge whose failure leaves a needed part unfed that is no base part.
struct LeftOpen {
  /// The most nodes that one of its failures so leaves; 0 for any other edge.
  std::size_t impact = 0;
  /// Its share of the risk of those failures.
  double risk = 0;
};

struct PlanRisk {
  Loss before, left;
  /// With every candidate built.
  std::optional<Loss> floor;
  /// What no link at all could remove.
  double fixed = 0;
  /// In the order of the failures. Out are the shut nodes, and the needed parts that stay unfed.
  std::vector<FoundOutage> outages;
  /// The nodes of as many of those as a result names.
  std::map<FailureId, std::vector<NodeId>> nodes_out;
  /// By edge.
  std::vector<LeftOpen> edges;
  /// The failures that leave a needed part unfed which the candidates would feed, or with no
  /// candidates any needed part.
  std::vector<FailureId> shortfalls;
};

/// The plan is the first `built` of the list's links. `offered` is by link.
PlanRisk weigh_plan(const FailureList& failures, std::size_t built,
                    const std::optional<std::vector<bool>>& offered);

}  // namespace bridgeless::checker
