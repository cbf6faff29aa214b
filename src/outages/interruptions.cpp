#include "outages/interruptions.hpp"

namespace bridgeless {

Interruptions::Interruptions(const FailureList& failures)
    : failures_(&failures), known_(failures.breaker_zones().size()) {
  if (failures.has_breakers()) {
    unswitched_.emplace(failures, Splitter::Setup{&failures.breaker_zones(), false, false});
  } else if (failures.intact().has_standby()) {
    unswitched_.emplace(
        failures, Splitter::Setup{&failures.segments(), failures.scope().node_failures, false});
  }
}

Tally Interruptions::of(FailureId id, const Splitter& switched) {
  Tally sum;
  if (!unswitched_) return sum;
  if (failures_->has_breakers()) {
    const std::vector<std::uint32_t> zones = failures_->tripped_zones(id);
    if (zones.size() != 1) return tripped(zones);
    std::optional<Tally>& known = known_[zones.front()];
    if (!known) known = tripped(zones);
    return *known;
  }
  unswitched_->split((*failures_)[(*failures_)[id].like]);
  for (const PartId part : unswitched_->unfed()) {
    if (switched.is_fed(switched.part_of(unswitched_->node_in(part))))
      sum += unswitched_->tally(part);
  }
  return sum;
}

Tally Interruptions::tripped(std::span<const std::uint32_t> zones) {
  const Segments& all = failures_->breaker_zones();
  std::vector<NodeId> nodes;
  std::vector<std::uint32_t> edges;
  for (const std::uint32_t zone : zones) {
    nodes.insert(nodes.end(), all.nodes[zone].begin(), all.nodes[zone].end());
    edges.insert(edges.end(), all.edges[zone].begin(), all.edges[zone].end());
  }
  unswitched_->split(
      {zones.size() == 1 ? Failure::Kind::segment : Failure::Kind::group, nodes, edges});
  Tally sum;
  for (const std::span<const PartId> parts : {unswitched_->shut(), unswitched_->unfed()}) {
    for (const PartId part : parts) {
      if (!unswitched_->in_base(part)) sum += unswitched_->tally(part);
    }
  }
  return sum;
}

}  // namespace bridgeless
