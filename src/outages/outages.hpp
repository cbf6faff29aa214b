// What every failure leaves without supply, before and after links are built. Most failures leave
// nothing unfed, or just the subtree below one edge of the hub tree: those are settled for a whole
// plan by one pass over that tree. The others are opened one by one, as `Remains`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "failures/losses.hpp"
#include "outages/remains.hpp"

namespace bridgeless {

/// Positions in the links that the outages were found for, without repeats.
using Built = std::span<const std::uint32_t>;

/// What is out in one failure: its shut nodes, and the needed parts that stay unfed. A base part
/// that stays unfed is in failure 0's outage alone.
struct FailureOutage {
  FailureId failure = 0;
  std::uint32_t nodes = 0;
  /// Of those, the nodes of unfed parts outside base parts.
  std::uint32_t impact = 0;
  /// Without weights.
  double demand = 0;
  /// With that of its interruptions.
  Loss loss;
  /// Whether some node is out that the failure does not shut.
  bool cuts = false;
};

struct UnprotectedEdge {
  std::uint32_t edge = 0;
  /// The greatest of its failures', and the sum of its shares of their risks.
  std::uint32_t impact = 0;
  double risk = 0;
};

struct Evaluation {
  /// The risk, SAIFI and SAIDI.
  Loss total;
  /// Those with a node out or with a loss, by failure.
  std::vector<FailureOutage> outages;
  /// How many needed parts stay unfed: in failure 0, and in the others.
  std::size_t unfed_base_parts = 0;
  std::size_t unfed_parts = 0;

  /// Whether this plan feeds all that must be fed. `floor` is of all the usable links.
  bool feeds_all(const Evaluation& floor) const {
    return unfed_base_parts == floor.unfed_base_parts && unfed_parts == floor.unfed_parts;
  }
};

/// Not for two threads at once: even reading it splits failures in one place.
class Outages {
 public:
  /// A failure that leaves one unfed part, which is needed and lies below its spoke.
  struct Simple {
    FailureId failure = 0;
    Node spoke = 0;
    NodeId node = 0;
    std::uint32_t nodes = 0;
    double demand = 0;
    Loss loss;
  };

  /// `links` are all that a plan may have. It throws as `FailureList` does, and the network, the
  /// links and the exposure must outlive it. Near-linear, but for a search for each group.
  Outages(const Network& network, std::span<const Link> links, const Exposure& exposure,
          const Scope& scope);
  Outages(const Outages&) = delete;
  Outages& operator=(const Outages&) = delete;
  Outages(Outages&&) = delete;
  Outages& operator=(Outages&&) = delete;
  ~Outages() = default;

  /// Unusable links count for nothing.
  Evaluation evaluate(Built plan = {}) const;
  /// The edges whose failures leave a needed part unfed outside base parts, by edge.
  std::vector<UnprotectedEdge> unprotected(const Evaluation& evaluation) const;
  /// The nodes of each of these failures' outages, in increasing order.
  std::vector<std::vector<NodeId>> nodes_out(std::span<const FailureId> ids, Built plan = {}) const;
  /// Of shut nodes outside base parts, and of interruptions.
  double fixed_risk() const;
  /// The same by failure, where there is any.
  std::span<const FailureOutage> fixed() const { return fixed_; }

  const FailureList& failures() const { return failures_; }
  /// The positions of all usable links, or of those in a plan.
  std::vector<std::uint32_t> usable() const;
  std::vector<std::uint32_t> usable(Built plan) const;

  /// In any failure that is in neither list, no link changes anything. Both are by failure, and the
  /// second starts with failure 0.
  std::span<const Simple> simple() const { return simple_; }
  std::span<const FailureId> complex() const { return complex_; }
  /// Whether some usable link ends in a base part. Then no failure is simple.
  bool can_join() const { return can_join_; }
  const HubTree& tree() const { return splitter_.trees().front(); }
  /// The links must be usable.
  Remains remains(Built links) const { return {losses_, splitter_, links}; }

 private:
  bool is_complex(const Failure& failure, const Remains& remains) const;

  FailureList failures_;
  Losses losses_;
  mutable Splitter splitter_;
  bool can_join_ = false;
  /// By failure, where there is any.
  std::vector<FailureOutage> fixed_;
  std::vector<Simple> simple_;
  std::vector<FailureId> complex_;
};

/// The parts that lose something, or would if they had demand, given the links of `remains`.
class LostParts {
 public:
  /// `remains` must outlive it.
  explicit LostParts(Remains& remains);
  /// Opens the failure.
  std::vector<std::uint32_t> in(FailureId id);

 private:
  Remains* remains_;
  /// By base part.
  std::vector<bool> joined_;
};

}  // namespace bridgeless
