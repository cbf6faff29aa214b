#include "simulate/scenarios.hpp"

#include <utility>

namespace bridgeless {

Scenarios::Scenarios(const FailureList& failures, std::span<const Pipe> pipes,
                     std::span<const double> demand)
    : failures_(&failures),
      pipes_(pipes),
      demand_(demand),
      edge_count_(static_cast<std::uint32_t>(failures.network().edges.size())),
      is_out_(edge_count_ + failures.links().size()) {
  lines_at_ = Buckets<std::uint32_t>(failures.network().node_count(), [&](const auto& put) {
    for (std::uint32_t line = 0; line < is_out_.size(); ++line) {
      put(ends(line).source, line);
      put(ends(line).target, line);
    }
  });
}

Edge Scenarios::ends(std::uint32_t line) const {
  if (line < edge_count_) return failures_->network().edges[line];
  const Link& link = failures_->links()[line - edge_count_];
  return {link.source, link.target};
}

void Scenarios::take_out(std::uint32_t line) {
  if (std::exchange(is_out_[line], 1) != 0) return;
  line < edge_count_ ? edges_.push_back(line) : links_.push_back(line - edge_count_);
}

void Scenarios::reach(NodeId node) {
  if (std::exchange(is_reached_[node], 1) == 0) open_.push_back(node);
}

void Scenarios::spread() {
  const std::vector<bool>& closed = failures_->network().closed;
  while (!open_.empty()) {
    const NodeId node = open_.back();
    open_.pop_back();
    for (const std::uint32_t line : lines_at_[node]) {
      const auto [source, target] = ends(line);
      const NodeId other = source == node ? target : source;
      if (is_out_[line] != 0 || is_reached_[other] != 0) continue;
      if (line < edge_count_ && source != node && failures_->intact().is_one_way(line)) continue;
      line < closed.size() && closed[line] ? closed_.push_back(line) : reach(other);
    }
  }
}

void Scenarios::find_supply(double hours) {
  const Network& network = failures_->network();
  const std::vector<NodeId>& supply = failures_->scope().supply;
  const std::vector<Reserve>& reserves = failures_->exposure().reserves;
  if (supply.empty() && network.sources.empty()) return;
  is_reached_.assign(network.node_count(), 0);
  for (const NodeId node : supply.empty() ? network.sources : supply) reach(node);
  for (const Reserve& reserve : reserves) {
    if (hours == 0 && reserve.storage > 0) reach(reserve.node);
  }
  spread();
  for (std::size_t next = 0; next < closed_.size();) {  // The list grows meanwhile.
    const std::uint32_t edge = closed_[next++];
    const auto [source, target] = network.edges[edge];
    if (is_reached_[source] != 0 && is_reached_[target] != 0) continue;
    standby_.push_back(edge);
    reach(source);
    reach(target);
    spread();
  }
  // These may not be enough, but that is for the simulator to say.
  for (const NodeId node : network.sources) reach(node);
  for (const Reserve& reserve : reserves) reach(reserve.node);
  spread();
  for (NodeId node = 0; node < network.node_count(); ++node) {
    if (is_reached_[node] == 0) cut_off_.push_back(node);
  }
}

Scenario Scenarios::of(const Failure& failure, double hours) {
  for (const std::uint32_t edge : edges_) is_out_[edge] = 0;
  for (const std::uint32_t link : links_) is_out_[edge_count_ + link] = 0;
  for (auto* list : {&edges_, &links_, &closed_, &standby_}) list->clear();
  cut_off_.clear();

  for (const std::uint32_t edge : failure.edges) take_out(edge);
  for (const std::uint32_t link : failure.links) take_out(edge_count_ + link);
  for (const NodeId node : failure.nodes) {
    for (const std::uint32_t line : lines_at_[node]) take_out(line);
  }
  find_supply(hours);
  return {failures_->links(), pipes_,   failure.nodes, edges_, links_,
          standby_,           cut_off_, hours,         demand_};
}

}  // namespace bridgeless
