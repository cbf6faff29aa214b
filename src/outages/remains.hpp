// What a failure leaves, as a small graph: its unfed parts with their losses, and the ways by which
// supply could enter each. Every failure leaves every base part unfed, so those are listed only as
// they are met. One that is never met fares as it does in the intact network.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "failures/losses.hpp"
#include "outages/link_ends.hpp"
#include "outages/splitter.hpp"

namespace bridgeless {

class Joined;

class Remains {
 public:
  /// Stands for all the parts that are fed.
  static constexpr std::uint32_t supply = none;

  struct Part : UnfedPart {
    PartId id = 0;
    NodeId node = 0;
    /// How many of its nodes lie outside the islands.
    std::uint32_t impact = 0;
    /// In a base part, that part's number in failure 0; otherwise `none`.
    std::uint32_t base = none;
    /// The edge of the tree in use below which just this part lies, if that edge is this failure's
    /// and no one-way edge enters the part; otherwise `none`. In the main tree it is a spoke.
    Node top = none, spoke = none;
    /// It is the shut nodes of a base part.
    bool shut = false;
  };
  /// A link that the failure spares or, if `link` is `none`, a one-way edge.
  struct Way {
    std::uint32_t link = none;
    std::uint32_t from = supply;
  };

  /// `links` are the positions of those that count, and all usable. Several can share a splitter,
  /// if they are read only while it holds the failure that they opened. `joined` is for a splitter
  /// with joins.
  Remains(const Losses& losses, Splitter& splitter, std::span<const std::uint32_t> links,
          Joined* joined = nullptr);

  /// Whether it is the failure of a link that does not count here, and so changes nothing.
  bool is_idle(FailureId id) const;
  /// Lists the unfed parts outside base parts, and then those in them that the failure touches.
  void open(FailureId id);

  std::uint32_t size() const { return static_cast<std::uint32_t>(parts_.size()); }
  /// Not valid once another part is met.
  const Part& operator[](std::uint32_t part) const { return parts_[part]; }
  /// The number of one of the splitter's parts, which must not be shut outside a base part.
  std::uint32_t meet(PartId id);
  std::uint32_t part_at(NodeId node) { return meet(splitter_->part_of(node)); }
  /// The hub that failed, if all below it are spokes' parts and there are several; or `none`.
  Node claw() const;
  /// Whether a hub failed, and the parts are just its branches, each with a top.
  bool are_branches() const;
  std::size_t tree_in_use() const { return splitter_->tree_in_use(); }

  /// Valid until the next `open`.
  std::span<const Way> ways_into(std::uint32_t part);
  /// By part: whether the links feed it. It meets every part that the failure makes them miss.
  std::vector<bool> fed_by_links();

 private:
  std::uint32_t add(PartId id);
  void weigh_outside_base();
  void meet_base_parts();
  /// Calls `found(link, other part)` for the links that leave a part, until one call is true.
  template <class Found>
  bool any_link_from(PartId id, const Found& found);
  /// Stops, and is true, at the first way from the supply if `hasty`.
  bool list_ways(std::uint32_t part, bool hasty, std::vector<Way>& ways);

  const FailureList* failures_;
  Splitter* splitter_;
  Joined* joined_;
  Losses losses_;
  /// In increasing order.
  std::vector<std::uint32_t> links_;
  /// By tree, made when first needed.
  std::vector<std::optional<LinkEnds>> ends_;
  /// By zone.
  std::vector<std::uint32_t> base_of_;
  bool has_base_ = false;

  Failure failure_;
  bool owns_tree_edges_ = false;
  std::vector<Part> parts_;
  /// By `PartId`.
  std::vector<std::uint32_t> part_of_id_;
  std::vector<std::optional<std::vector<Way>>> ways_;
  std::vector<UnfedPart> weighed_;
};

}  // namespace bridgeless
