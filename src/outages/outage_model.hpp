// Outages as set cover on a tree. A row says that a link feeds a part, or its loss column pays for
// it. For every plan, the cheapest loss columns for the rows that it leaves open cost at most its
// risk less the fixed risk. docs/certificates.md has the rules.
//
// The hub tree holds most rows: a spoke for each branch of a hub, and for a hub with several the
// edge above it, whose column is a claw. Any other set S of unfed parts that no one-way edge enters
// gives a side row for each part in it, a leaf whose members are the links that leave S. There are
// too many such sets, so it starts with the likely ones, and `tighten` adds those that a plan
// shows.
#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "engine/lp.hpp"
#include "outages/outages.hpp"
#include "proof/proof.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

class OutageModel {
 public:
  enum class Goal : std::uint8_t {
    least_risk,
    /// No loss columns: a plan feeds every needed part that all the links would.
    feed_all,
  };

  /// `outages` must outlive it. Once stopped, it leaves the remaining failures to `tighten`.
  OutageModel(const Outages& outages, Goal goal, const Stop& stop = {});

  /// The usable links are named by position. Loss column i is named `links.size() + i`, and its
  /// cost is left at 0. A column that covers no row is left out.
  Instance instance(const CostGrid& costs) const;
  /// By loss column.
  std::vector<double> risks() const;
  double fixed_risk() const { return outages_->fixed_risk(); }
  ProofStep step() const;
  std::size_t side_rows() const { return side_losses_.size(); }

  /// Adds rows, up to an allowance, until each part that the plan loses has one that it leaves
  /// open. False if none was missing: then the loss columns cost the plan's risk, unless joining
  /// some island does more harm than good. With a goal, also false once the model is as large as it
  /// may be. If true, the instance, the risks and the step have all changed. Once stopped, false
  /// says nothing.
  bool tighten(Built plan, const Stop& stop = {});
  /// Whether no row can be missing.
  bool is_finished() const { return unfinished_.empty(); }

 private:
  /// Parts of the open failure, in increasing order.
  using PartSet = std::vector<std::uint32_t>;

  struct NamedPart {
    FailureId failure = 0;
    NodeId node = 0;
    /// 0 if it has no row there.
    Node spoke = 0;
    /// The named base part that it lies within, and its claw; or `none`.
    std::uint32_t base = none;
    std::uint32_t claw = none;
    double risk = 0;
  };
  struct Claw {
    Node edge = 0;
    std::vector<std::uint32_t> parts;
  };

  std::size_t side_size() const { return side_links_.size() + side_sets_.size(); }
  std::size_t allowance() const;
  void seed_simple();
  void seed(FailureId id);
  /// Of the first `count` parts of the open failure, whether each should have rows.
  std::vector<bool> wanted_parts(FailureId id, std::uint32_t count);
  PartSet add_claw(FailureId id);
  /// False if it leaves some out.
  bool list_sets(std::uint32_t part, std::size_t most, std::vector<PartSet>& sets);
  void add_side_row(FailureId id, std::uint32_t part, const PartSet& set);
  std::uint32_t name(FailureId id, const Remains::Part& part);
  std::uint32_t& name_slot(FailureId id, const Remains::Part& part);
  /// By named part: whether the plan leaves one of its rows open.
  std::vector<bool> charged(Built plan) const;
  std::vector<bool> tree_rows() const;
  void add_loss_columns(const std::vector<Node>& image, Node first_side_row,
                        ByLink<TreeLink>& columns, std::vector<Member>& members) const;

  const Outages* outages_;
  Goal goal_;
  std::vector<std::uint32_t> usable_;
  Remains remains_;
  /// The failures that may lack a row.
  std::vector<FailureId> unfinished_;
  std::vector<Remains::Part> base_parts_;
  /// By base part: whether all the links together feed it.
  std::vector<bool> joinable_;

  std::vector<NamedPart> parts_;
  /// Parts that have a spoke are found by it.
  std::vector<std::uint32_t> named_at_spoke_;
  std::map<std::pair<FailureId, NodeId>, std::uint32_t> named_;
  std::vector<Claw> claws_;
  /// By side row. The sets are flat, as in the proof.
  std::vector<std::uint32_t> side_losses_, side_sizes_;
  std::vector<NodeId> side_sets_;
  /// Pairs of a link and a side row.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> side_links_;
};

}  // namespace bridgeless
