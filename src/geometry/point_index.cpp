#include "geometry/point_index.hpp"

#include <bit>

namespace bridgeless {
namespace {

constexpr std::size_t sites_per_leaf = 16;

}  // namespace

PointIndex::PointIndex(const Network& network, std::span<const NodeId> nodes)
    : leaves_(std::bit_ceil((nodes.size() + sites_per_leaf - 1) / sites_per_leaf)) {
  sites_.reserve(nodes.size());
  for (const NodeId node : nodes) {
    sites_.push_back({place_of(network.positions[node], network), node});
  }
  branches_.resize(2 * leaves_);
  branches_[1].end = static_cast<std::uint32_t>(sites_.size());
  for (std::size_t index = 1; index < branches_.size() && !sites_.empty(); ++index) {
    Branch& branch = branches_[index];
    Place low = sites_[branch.begin].place;
    Place high = low;
    for (const Site& site : sites_of(index)) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        low[axis] = std::min(low[axis], site.place[axis]);
        high[axis] = std::max(high[axis], site.place[axis]);
      }
    }
    branch.low = low;
    branch.high = high;
    if (index >= leaves_) continue;

    const std::size_t widest =
        std::ranges::max({0, 1, 2}, {}, [&](int axis) { return high[axis] - low[axis]; });
    const std::uint32_t middle = branch.begin + ((branch.end - branch.begin) / 2);
    std::nth_element(
        sites_.begin() + branch.begin, sites_.begin() + middle, sites_.begin() + branch.end,
        [&](const Site& a, const Site& b) { return a.place[widest] < b.place[widest]; });
    branches_[2 * index] = {.begin = branch.begin, .end = middle};
    branches_[(2 * index) + 1] = {.begin = middle, .end = branch.end};
  }
}

std::vector<Box> PointIndex::boxes_on_map(std::span<const Point> points,
                                          Coordinates coordinates) const {
  const auto joined = [&](const Box& box, Box other) {
    const double shift = seen_from(box.low, other.low, coordinates).x - other.low.x;
    other.low.x += shift;
    other.high.x += shift;
    return box.with(other);
  };
  std::vector<Box> boxes(branches_.size());
  for (std::size_t index = branches_.size(); index-- > 1 && !sites_.empty();) {
    if (index < leaves_) {
      boxes[index] = joined(boxes[2 * index], boxes[(2 * index) + 1]);
      continue;
    }
    const Branch& leaf = branches_[index];
    boxes[index] = {points[leaf.begin], points[leaf.begin]};
    for (const Point point : points.subspan(leaf.begin, leaf.end - leaf.begin)) {
      boxes[index] = joined(boxes[index], {point, point});
    }
  }
  return boxes;
}

void PointIndex::label_branches() {
  for (std::size_t index = branches_.size(); index-- > 1 && !sites_.empty();) {
    std::uint32_t& group = branches_[index].group;
    if (index < leaves_) {
      group = branches_[2 * index].group;
      if (group != branches_[(2 * index) + 1].group) group = none;
      continue;
    }
    group = sites_of(index).front().group;
    for (const Site& site : sites_of(index)) group = site.group == group ? group : none;
  }
}

}  // namespace bridgeless
