// From the outages that the solver or the checker found to the list of a result.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "bridgeless/figures.hpp"
#include "bridgeless/inspect.hpp"
#include "failures/losses.hpp"

namespace bridgeless {

/// A failure that leaves a node out, or has a risk.
struct FoundOutage {
  FailureId failure = 0;
  std::uint32_t nodes = 0;
  double demand = 0;
  double risk = 0;
  /// Whether some node is out that the failure does not shut.
  bool cuts = false;
};

/// All outages together can hold quadratically many nodes, so a list names no more than this.
std::size_t most_named(const FailureList& failures);

/// The nodes of each of these failures' outages, or none where they are not known.
using NodesOut = std::function<std::vector<std::vector<NodeId>>(std::span<const FailureId>)>;

OutageCounts count_outages(const FailureList& failures, std::span<const FoundOutage> found);
OutageList list_outages(const FailureList& failures, std::vector<FoundOutage> found,
                        const NodesOut& nodes_out);

/// The sites that cut other nodes off, the greatest impact first.
std::vector<CutNode> cut_nodes_in(const OutageList& list);

/// Nothing without customers.
std::optional<Indices> indices_of(const Exposure& exposure, const Loss& total);

}  // namespace bridgeless
