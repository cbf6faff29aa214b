// What a plan leaves, by the checker's own outages. docs/outages.md has the definitions.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "failures/losses.hpp"

namespace bridgeless::checker {

/// What one failure leaves out, with the plan built.
struct LeftOut {
  FailureId failure = 0;
  /// Of the nodes that are shut, and of the needed parts that stay unfed.
  double demand = 0;
  double risk = 0;
};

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
  /// In the order of the failures, without those that leave no demand out and have no risk.
  std::vector<LeftOut> outages;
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
