#include "geometry/predicates.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "geometry/box_tree.hpp"

namespace bridgeless {
namespace {

/// An exact sum of up to six products, as doubles of rising size whose bits do not overlap.
class Expansion {
 public:
  void add_product(double a, double b) {
    const double rounded = a * b;
    add(std::fma(a, b, -rounded));
    add(rounded);
  }
  int sign() const { return size_ == 0 ? 0 : parts_[size_ - 1] > 0 ? 1 : -1; }

 private:
  void add(double carry) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < size_; ++at) {
      const double sum = carry + parts_[at];
      const double taken = sum - carry;
      const double lost = (carry - (sum - taken)) + (parts_[at] - taken);
      if (lost != 0) parts_[kept++] = lost;
      carry = sum;
    }
    if (carry != 0) parts_[kept++] = carry;
    size_ = kept;
  }

  std::array<double, 12> parts_{};
  std::size_t size_ = 0;
};

/// Negative if the ends of `other` lie on both sides of `line`, and zero if one lies on it.
int sides_of(const Segment& line, const Segment& other) {
  return orientation(line.a, line.b, other.a) * orientation(line.a, line.b, other.b);
}

}  // namespace

int exact_orientation(Point a, Point b, Point c) {
  Expansion sum;
  for (const auto& [from, to] : {Segment{a, b}, Segment{b, c}, Segment{c, a}}) {
    sum.add_product(from.x, to.y);
    sum.add_product(-from.y, to.x);
  }
  return sum.sign();
}

bool segments_touch(const Segment& one, const Segment& other) {
  return Box::around(one.a, one.b).meets(Box::around(other.a, other.b)) &&
         sides_of(one, other) <= 0 && sides_of(other, one) <= 0;
}

bool touches_between_ends(const Segment& link, const Segment& other) {
  const int first = orientation(link.a, link.b, other.a);
  const int second = orientation(link.a, link.b, other.b);
  if (first != second) {
    // Most that come this far are the edges at the link's own ends.
    const Point on_line = first == 0 ? other.a : other.b;
    return !same_point(on_line, link.a) && !same_point(on_line, link.b) &&
           sides_of(other, link) < 0;
  }
  if (first != 0 || same_point(link.a, link.b)) return false;
  const auto axis = link.a.x != link.b.x ? &Point::x : &Point::y;
  return std::max(other.a.*axis, other.b.*axis) > std::min(link.a.*axis, link.b.*axis) &&
         std::min(other.a.*axis, other.b.*axis) < std::max(link.a.*axis, link.b.*axis);
}

bool segments_cross(const Segment& one, const Segment& other) {
  return sides_of(one, other) < 0 && sides_of(other, one) < 0;
}

}  // namespace bridgeless
