// A spatial index of boxes. Unlike a k-d tree of points it holds segments too, and what has been
// found can be taken out, so a crowd of ends at one spot costs linear time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

struct Box {
  Point low, high;
  static Box around(Point a, Point b) {
    return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
  }
  Box with(const Box& other) const {
    return {around(low, other.low).low, around(high, other.high).high};
  }
  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
};

/// Distances from one point: in metres for longitude and latitude, where they hold only near that
/// point, and otherwise in the file's units.
class LocalMap {
 public:
  LocalMap(Point centre, Coordinates coordinates);

  /// What one unit of x, and one of y, measure.
  Point scale() const { return {x_scale_, y_scale_}; }
  double distance(Point point) const { return std::sqrt(squared_distance({point, point})); }
  /// To the nearest point of a segment.
  double distance(Point a, Point b) const;
  /// How far along a segment that point lies, from 0 to 1.
  double nearest_fraction(Point a, Point b) const;

  double squared_distance(const Box& box) const {
    const auto outside = [](double v, double low, double high) {
      return std::max({low - v, v - high, 0.0});
    };
    const double dx =
        x_scale_ * outside(x_near((box.low.x + box.high.x) / 2), box.low.x, box.high.x);
    const double dy = y_scale_ * outside(centre_.y, box.low.y, box.high.y);
    return dx * dx + dy * dy;
  }

 private:
  /// The centre's x, on the same side of the antimeridian as `x`.
  double x_near(double x) const {
    if (!wraps_ || std::abs(x - centre_.x) <= 180) return centre_.x;
    return centre_.x + (x > centre_.x ? 360 : -360);
  }

  Point centre_;
  double x_scale_ = 1, y_scale_ = 1;
  bool wraps_;
};

/// A balanced tree of bounding boxes, built in O(n log n).
class BoxTree {
 public:
  struct Item {
    Box box;
    std::uint32_t id = 0;
    bool taken = false;
  };
  explicit BoxTree(std::vector<Item> items);

  /// Near ones together. Searches in this order stay in the cache, and are several times faster.
  const std::vector<Item>& items() const { return items_; }

  /// Calls `visit(id)` for the items within `radius` and removes them.
  template <class Visit>
  void take(const LocalMap& from, double radius, const Visit& visit) {
    search(from, radius, SIZE_MAX, [&](std::size_t leaf, std::size_t index) {
      items_[index].taken = true;
      for (std::size_t node = leaf; node > 0; node /= 2) --left_[node];
      visit(items_[index].id);
    });
  }

  /// Calls `visit(id)` for items within `radius`, but gives up after `budget` nodes of the tree.
  template <class Visit>
  void find(const LocalMap& from, double radius, std::size_t budget, const Visit& visit) const {
    search(from, radius, budget, [&](std::size_t, std::size_t index) { visit(items_[index].id); });
  }

  /// Calls `visit(item)` for the items whose boxes are `wanted`, until it returns true, and tells
  /// whether it did. Of two branches, the one whose box has the lower `rank` goes first.
  template <class Wanted, class Rank, class Visit>
  bool walk(const Wanted& wanted, const Rank& rank, const Visit& visit) const {
    if (items_.empty()) return false;
    std::array<std::size_t, 64> stack;
    stack[0] = 1;
    for (std::size_t size = 1; size > 0;) {
      std::size_t node = stack[--size];
      if (!wanted(boxes_[node])) continue;
      while (node != 0 && node < leaves_) {
        const Box& left = boxes_[2 * node];
        const Box& right = boxes_[2 * node + 1];
        const bool to_left = wanted(left);
        const bool to_right = wanted(right);
        if (to_left && to_right) {
          node = 2 * node + (rank(right) < rank(left) ? 1 : 0);
          stack[size++] = node ^ 1;
        } else {
          node = to_left ? 2 * node : to_right ? 2 * node + 1 : 0;
        }
      }
      if (node == 0) continue;
      for (std::size_t i = start_of(node), end = start_of(node + 1); i < end; ++i) {
        if (wanted(items_[i].box) && visit(items_[i])) return true;
      }
    }
    return false;
  }

 private:
  /// Where the items of a leaf start; the leaves are the nodes from `leaves_` on.
  std::size_t start_of(std::size_t leaf) const {
    return ((leaf - leaves_) * items_.size()) >> std::countr_zero(leaves_);
  }

  template <class Visit>
  void search(const LocalMap& from, double radius, std::size_t budget, const Visit& visit) const {
    const auto reaches = [&](const Box& box) {
      return from.squared_distance(box) <= radius * radius;
    };
    std::array<std::size_t, 64> stack;
    stack[0] = 1;
    for (std::size_t size = 1; size > 0 && budget > 0; --budget) {
      const std::size_t node = stack[--size];
      if (left_[node] == 0 || !reaches(boxes_[node])) continue;
      if (node < leaves_) {
        stack[size++] = 2 * node + 1;
        stack[size++] = 2 * node;
        continue;
      }
      for (std::size_t i = start_of(node), end = start_of(node + 1); i < end; ++i) {
        if (!items_[i].taken && reaches(items_[i].box)) visit(node, i);
      }
    }
  }

  std::vector<Item> items_;
  std::size_t leaves_;
  // By node: the root is 1, and the children of k are 2k and 2k + 1.
  std::vector<Box> boxes_;
  std::vector<std::uint32_t> left_;
};

}  // namespace bridgeless
