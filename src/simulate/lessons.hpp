// What simulation has shown, as a problem for the solver. A link is trusted until a plan builds it.
// It is then charged, for each outage that it should end, the share that it does not.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "simulate/study.hpp"

namespace bridgeless {

class Lessons {
 public:
  /// `before` has been run. The arguments must outlive it.
  Lessons(const Trial& before, const Candidates& candidates);

  /// The failures whose outage the trial's links make smaller by connectivity.
  std::vector<FailureId> helped_by(const Trial& trial) const;
  /// The places among the trial's links of those that may help in one of them.
  std::vector<std::uint32_t> helpers(const Trial& trial, FailureId id);
  /// The risk that connectivity promises the trial to remove from one of them.
  double promised(const Trial& trial, FailureId id) const;

  /// With just these candidates helping in the failure, this share of the promise was not kept.
  void charge(FailureId id, std::span<const std::size_t> positions, double share);
  /// Charges each in full, for every outage that holds its node and just one of its ends.
  void expect(std::span<const Overload> overloads, const Deadline& deadline);
  /// Trusts a candidate again.
  void forget(std::size_t position);

  /// In it, a link fails together with an edge on the share that it is charged for.
  Exposure exposure() const;

 private:
  /// Shares are whole numbers of these parts, which keeps the stretches few.
  static constexpr int parts = 20;

  /// How much of its risk by connectivity a failure has by simulation, up to all.
  double weight(FailureId id) const;

  const Trial* before_;
  const Candidates* candidates_;
  std::map<FailureId, std::vector<NodeId>> nodes_out_;
  std::map<FailureId, std::map<std::size_t, int>> charges_;
};

}  // namespace bridgeless
