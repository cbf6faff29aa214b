#include "candidates/rules.hpp"

#include <algorithm>
#include <array>

namespace bridgeless {

bool Rules::allow(const Network& network, const Link& link, std::span<const Point> shape,
                  double length) const {
  const NodeId a = link.source, b = link.target;
  if (a == b || length > max_length) return false;
  if (!zone.empty() && (zone[a] == none || zone[a] != zone[b])) return false;
  if (std::ranges::binary_search(avoided, a) || std::ranges::binary_search(avoided, b))
    return false;
  const auto is_its_pair = [&](Edge pair) { return pair == Edge{a, b} || pair == Edge{b, a}; };
  if (std::ranges::any_of(forbidden, is_its_pair) || (streets && shape.empty())) return false;
  if (!walls().any()) return true;

  const std::array ends = {network.positions[a], network.positions[b]};
  if (!ends[0].known() || !ends[1].known()) return false;
  const std::span<const Point> line = shape.empty() ? ends : shape;
  if (edges && edges->touches(line, SegmentIndex::Ends::spared)) return false;
  return !obstacles || (!obstacles->covers(ends[0]) &&
                        !obstacles->outlines().touches(line, SegmentIndex::Ends::included));
}

}  // namespace bridgeless
