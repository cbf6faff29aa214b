// A k-d tree whose points are in groups, for finding near points of other groups. A branch that is
// all of the asker's group is skipped whole, so a huge group costs no more than a small one; a
// plain k-d tree would walk through all of it. Ties are skipped too, so points may coincide.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/distance.hpp"
#include "graph/ids.hpp"

namespace bridgeless {

class PointIndex {
 public:
  struct Site {
    Place place;
    NodeId node = 0;
    std::uint32_t group = 0;
  };

  /// Each of `nodes` has a position. O(n log n).
  PointIndex(const Network& network, std::span<const NodeId> nodes);

  /// In an order that keeps near sites together.
  std::span<const Site> sites() const { return sites_; }

  /// By branch: the box around its sites on the map, given their `points` there in the order of
  /// `sites`. One that spans longitude 180 reaches beyond it.
  std::vector<Box> boxes_on_map(std::span<const Point> points, Coordinates coordinates) const;

  /// Sets each site's group to `group_of(node)`. O(n).
  template <class GroupOf>
  void regroup(const GroupOf& group_of) {
    for (Site& site : sites_) site.group = group_of(site.node);
    label_branches();
  }

  /// Calls `visit(site, squared distance)` for the sites of other groups whose squared distance is
  /// below `reach`, roughly nearest first. `visit` may lower `reach`. A branch is left out if
  /// `skip(branch)`.
  template <class Skip, class Visit>
  void search(const Site& from, const double& reach, const Skip& skip, const Visit& visit) const {
    struct Pending {
      std::size_t branch;
      double distance;
    };
    std::array<Pending, 64> stack;
    stack[0] = {1, 0};
    for (std::size_t size = 1; size > 0;) {
      const auto [branch, distance] = stack[--size];
      if (distance >= reach || branches_[branch].group == from.group || skip(branch)) continue;
      if (branch >= leaves_) {
        for (const Site& site : sites_of(branch)) {
          const double apart = squared_distance(from.place, site.place, site.place);
          if (apart < reach && site.group != from.group) visit(site, apart);
        }
        continue;
      }
      for (const std::size_t child : {2 * branch, (2 * branch) + 1}) {
        const Branch& box = branches_[child];
        stack[size++] = {child, squared_distance(from.place, box.low, box.high)};
      }
      if (stack[size - 2].distance < stack[size - 1].distance) {
        std::swap(stack[size - 2], stack[size - 1]);
      }
    }
  }

 private:
  /// The root is branch 1, the children of k are 2k and 2k + 1, and the leaves start at `leaves_`.
  struct Branch {
    Place low, high;
    std::uint32_t begin = 0, end = 0;
    /// The group of all its sites, or `none`.
    std::uint32_t group = none;
  };

  static double squared_distance(const Place& from, const Place& low, const Place& high) {
    const auto along = [&](std::size_t axis) {
      const double gap = from[axis] - std::min(std::max(from[axis], low[axis]), high[axis]);
      return gap * gap;
    };
    return along(0) + along(1) + along(2);
  }
  std::span<const Site> sites_of(std::size_t branch) const {
    return {sites_.data() + branches_[branch].begin, sites_.data() + branches_[branch].end};
  }
  void label_branches();

  std::vector<Site> sites_;
  std::vector<Branch> branches_;
  std::size_t leaves_ = 1;
};

}  // namespace bridgeless
