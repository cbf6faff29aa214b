// From a failure to all that a simulator needs to know of it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bridgeless/simulate.hpp"
#include "failures/failure_list.hpp"
#include "graph/buckets.hpp"

namespace bridgeless {

/// One for each thread. Lines are the edges, and then the list's links, which are all built.
class Scenarios {
 public:
  /// The arguments must outlive it.
  Scenarios(const FailureList& failures, std::span<const Pipe> pipes,
            std::span<const double> demand);

  /// Valid until the next call. O(nodes + lines), as a run is at least.
  Scenario of(const Failure& failure, double hours);

 private:
  Edge ends(std::uint32_t line) const;
  void take_out(std::uint32_t line);
  void reach(NodeId node);
  /// From the nodes reached so far. It notes the closed edges that it meets.
  void spread();
  void find_supply(double hours);

  const FailureList* failures_;
  std::span<const Pipe> pipes_;
  std::span<const double> demand_;
  std::uint32_t edge_count_;
  Buckets<std::uint32_t> lines_at_;

  std::vector<char> is_out_, is_reached_;
  std::vector<NodeId> open_, cut_off_;
  std::vector<std::uint32_t> edges_, links_, closed_, standby_;
};

}  // namespace bridgeless
