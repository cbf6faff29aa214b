// How supply spreads as a plan's links are built one by one, in the failures that the hub tree does
// not settle. Each keeps the small graph of its unfed parts, with only the plan's links. In a deep
// tree, most of the plan crosses each spoke of the trunk. Such a part is crowded: its links from
// beyond the hub are left to the caller, who finds them in the tree.
#pragma once

#include <cstdint>
#include <vector>

#include "outages/crossings.hpp"

namespace bridgeless {

/// Links go by their index in the plan.
class SupplyGrowth {
 public:
  /// The links must be usable. With `feed_all` every needed part matters, and not only one with a
  /// loss.
  SupplyGrowth(const Outages& outages, Built plan, const Crossings& crossings, bool feed_all);

  struct Crowded {
    Node spoke = 0;
    std::uint32_t part = 0;
    double risk = 0;
  };
  /// `is_needed` takes these as fed.
  std::span<const Crowded> crowded() const { return crowded_; }

  /// Only before any is built: whether a part that matters depends on the link, among those not
  /// dropped.
  bool is_needed(std::uint32_t link);
  void drop(std::uint32_t link) { dropped_[link] = true; }

  /// The loss of the parts that the link would feed now. An island counts in full.
  long double gain(std::uint32_t link);
  /// Returns the exact fall in risk, and appends the links whose gain may have risen.
  long double build(std::uint32_t link, std::vector<std::uint32_t>& affected);
  /// The same where a link from beyond feeds a crowded part.
  long double feed(std::uint32_t part, std::vector<std::uint32_t>& affected);

 private:
  struct Part {
    double risk = 0;
    bool matters = false;
    /// The part of failure 0 that it lies within, or `none`.
    std::uint32_t base = none;
  };
  /// `link` is `none` for a one-way edge. Links between parts have one each way.
  struct Arc {
    std::uint32_t link = none;
    std::uint32_t from = 0, to = 0;
  };

  void affect(std::span<const Arc> arcs, std::vector<std::uint32_t>& affected) const;
  /// Marks the parts as fed, and returns the exact fall in risk.
  long double settle(std::span<const std::uint32_t> parts, std::vector<std::uint32_t>& affected);
  /// The unfed parts that the link, were it built, would feed.
  std::vector<std::uint32_t> newly_fed(std::uint32_t link);
  /// Appends the unmarked parts to which open arcs lead from those in the list, and marks all.
  template <class Open>
  void spread(std::vector<std::uint32_t>& list, std::vector<bool>& marked, const Open& open) const;
  bool counts(std::uint32_t part) const {
    return parts_[part].base == none || fed_[parts_[part].base];
  }

  /// Those of all failures. Part 0 is the supply.
  std::vector<Part> parts_;
  std::vector<Crowded> crowded_;
  Buckets<Arc> out_, in_, of_link_;
  /// By part of failure 0.
  Buckets<std::uint32_t> within_;
  std::vector<bool> fed_, marked_, built_, dropped_;
};

}  // namespace bridgeless
