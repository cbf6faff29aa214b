#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bridgeless/report.hpp"
#include "graph/bridge_forest.hpp"

namespace bridgeless {

/// What a page is about: a network, and a plan or a curve or neither.
struct Shown {
  const Network& network;
  const ReportOptions& options;
  const Plan* plan = nullptr;
  /// For a page about risk. It has no points if nothing is planned.
  const Curve* curve = nullptr;
  const Exposure* exposure = nullptr;
  /// The plan that it opens at, and the point that was asked for.
  std::size_t first = 0;
  std::optional<std::size_t> asked = std::nullopt;

  std::span<const Link> links() const {
    if (curve != nullptr) return curve->links;
    return plan != nullptr ? plan->links : std::span<const Link>();
  }
};

/// What a plan does to each "line": the network's edges, then the plan's links. It is worked out
/// from the lines alone, so the page never shows a bridge as protected on the plan's word.
struct Findings {
  /// page/model.js has the same values.
  enum class Fate : std::uint8_t { safe, protected_bridge, unprotected, spared };

  std::vector<Edge> lines;
  std::vector<Fate> fate;

  BridgeForest before;
  /// With those links that first join two pieces, if there are any. Each other link closes a loop
  /// along one path of this forest.
  std::optional<BridgeForest> joined;
  /// With every link, if there are any.
  std::optional<BridgeForest> after;
  /// For node failures and several cuts. With no links, the two are the same.
  WeakPoints weak_before, weak_after;

  std::size_t count(Fate wanted) const;
};

/// Throws `Error` on a node that the network does not have.
Findings find_fates(const Network& network, std::span<const Link> links, const Scope& scope);

}  // namespace bridgeless
