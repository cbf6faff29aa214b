// What every failure leaves without supply, before and after links are built. Most failures leave
// nothing unfed, or just the subtree below one edge of the hub tree: those are settled for a whole
// plan by one pass over that tree. The others are opened one by one, as `Remains`.
//
// Which islands a failure cuts off depends on the plan, so where links can join one, no failure is
// simple. With many islands that is quadratic. A plan is then weighed in the outages of the network
// that its joins make, which may differ in the last digit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "failures/losses.hpp"
#include "outages/joined.hpp"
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
};

/// Beyond these, a plan is weighed or put in order in a way that stays near-linear.
struct Few {
  /// Times the failures.
  std::size_t islands = 100'000;
  /// Into one part, from beyond its hub.
  std::int32_t links = 32;
};

/// Not for two threads at once: even reading it splits failures in one place.
class Outages {
 public:
  /// A failure that leaves one unfed part, which is needed and lies below its spoke.
  struct Simple {
    FailureId failure = 0;
    Node spoke = 0;
    NodeId node = 0;
    std::uint32_t nodes = 0, impact = 0;
    double demand = 0;
    Loss loss;
  };

  /// `links` are all that a plan may have. It throws as `FailureList` does, and the network, the
  /// links and the exposure must outlive it. Near-linear, but for a search for each group.
  Outages(const Network& network, std::span<const Link> links, const Exposure& exposure,
          const Scope& scope, Few few = {});
  /// With these joins as edges, and no link usable that has an end in an island which they leave.
  /// They are those of a `Joining`. `apart` has none, and must outlive it.
  Outages(const Outages& apart, std::vector<std::uint32_t> joins);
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

  const FailureList& failures() const { return *failures_; }
  bool is_usable(std::uint32_t link) const;
  /// The positions of all usable links, or of those in a plan.
  std::vector<std::uint32_t> usable() const;
  std::vector<std::uint32_t> usable(Built plan) const;

  /// In any failure that is in neither list, no link changes anything. Both are by failure, and the
  /// second starts with failure 0.
  std::span<const Simple> simple() const { return simple_; }
  std::span<const FailureId> complex() const { return complex_; }
  /// Whether some usable link ends in a base part. Then no failure is simple.
  bool can_join() const { return can_join_; }
  const Few& few() const { return few_; }
  bool has_many_islands() const { return has_many_islands_; }
  /// As the constructor gives them. It keeps the last.
  std::shared_ptr<const Outages> joined_by(std::vector<std::uint32_t> joins) const;
  /// With joins: by part of the first failure 0, what it loses once it is joined.
  std::vector<long double> island_risks() const { return joined_.value().island_risks(); }
  /// Whether the joins bring supply to the node's island.
  bool is_joined(NodeId node) const {
    return failures_->intact().in_base(node) && !splitter_.in_base(tree().zone_of(node));
  }
  std::span<const HubTree> trees() const { return splitter_.trees(); }
  const HubTree& tree() const { return splitter_.trees().front(); }
  /// The links must be usable.
  Remains remains(Built links) const {
    return {losses_, splitter_, links, joined_ ? &*joined_ : nullptr};
  }

 private:
  /// Puts the open failure among the simple or the complex ones, or neither.
  void sort_in(FailureId id, const Remains& remains);
  /// The outages in which to weigh the plan. Valid until another is weighed.
  const Outages& for_plan(Built plan) const;
  Evaluation evaluate_here(Built plan) const;
  std::vector<NodeId> nodes_in(const Remains& remains, std::span<const std::uint32_t> parts) const;

  std::shared_ptr<const FailureList> failures_;
  Losses losses_;
  mutable Splitter splitter_;
  mutable std::optional<Joined> joined_;
  Few few_;
  bool can_join_ = false, has_many_islands_ = false;
  mutable std::shared_ptr<const Outages> last_joined_;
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
  /// Opens the failure, unless it is that of a link which is not built.
  std::vector<std::uint32_t> in(FailureId id);

 private:
  Remains* remains_;
  /// By base part.
  std::vector<bool> joined_;
};

}  // namespace bridgeless
