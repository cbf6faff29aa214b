#include "simulate/lessons.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bridgeless {
namespace {

bool is_of_edges(const Failure& failure) {
  return failure.kind == Failure::Kind::edge || failure.kind == Failure::Kind::segment;
}

}  // namespace

Lessons::Lessons(const Trial& before, const Candidates& candidates)
    : before_(&before), candidates_(&candidates) {}

double Lessons::weight(FailureId id) const {
  const double risk = before_->connectivity[id];
  return before_->has(id) && risk > 0 ? std::clamp(before_->simulated[id] / risk, 0.0, 1.0) : 1;
}

std::vector<FailureId> Lessons::helped_by(const Trial& trial) const {
  std::vector<FailureId> ids;
  for (FailureId id = 1; id < before_->connectivity.size(); ++id) {
    if (before_->has(id) && promised(trial, id) > 0) ids.push_back(id);
  }
  return ids;
}

double Lessons::promised(const Trial& trial, FailureId id) const {
  return weight(id) * (before_->connectivity[id] - trial.connectivity[id]);
}

std::vector<std::uint32_t> Lessons::helpers(const Trial& trial, FailureId id) {
  const auto [entry, is_new] = nodes_out_.try_emplace(id);
  if (is_new) entry->second = std::move(before_->outages.nodes_out({&id, 1}).front());
  const std::vector<NodeId>& out = entry->second;
  const FailureList& failures = before_->failures();
  // With more than one part out, a link between two of them helps too.
  const bool is_one_part =
      failures[id].kind == Failure::Kind::edge && failures.exposure().one_way.empty();
  std::vector<std::uint32_t> places;
  for (std::uint32_t at = 0; at < trial.links.size(); ++at) {
    const bool source = std::ranges::binary_search(out, trial.links[at].source);
    const bool target = std::ranges::binary_search(out, trial.links[at].target);
    if (is_one_part ? source != target : source || target) places.push_back(at);
  }
  return places;
}

void Lessons::charge(FailureId id, std::span<const std::size_t> positions, double share) {
  if (!is_of_edges(before_->failures()[id])) return;
  const int charged = static_cast<int>(std::lround(std::clamp(share, 0.0, 1.0) * parts));
  for (const std::size_t position : positions) {
    // Alone, one of several would do no better than they do together.
    int& known = charges_[id][position];
    known = positions.size() == 1 ? charged : std::max(known, charged);
  }
}

void Lessons::expect(std::span<const Overload> overloads, const Deadline& deadline) {
  const FailureList& failures = before_->failures();
  std::multimap<NodeId, std::size_t> by_node;
  for (const auto [position, node] : overloads) by_node.emplace(node, position);
  for (FailureId id = 1; !by_node.empty() && id < failures.size() && !deadline.passed(); ++id) {
    if (!is_of_edges(failures[id])) continue;
    const std::vector<NodeId> out = std::move(before_->outages.nodes_out({&id, 1}).front());
    const auto is_out = [&](NodeId node) { return std::ranges::binary_search(out, node); };
    for (const NodeId node : out) {
      const auto [first, last] = by_node.equal_range(node);
      if (first == last || std::ranges::count(failures[id].nodes, node) > 0) continue;
      for (const auto& [heavy, position] : std::ranges::subrange(first, last)) {
        const Link& link = candidates_->links.at(position);
        if (is_out(link.source) != is_out(link.target)) charges_[id][position] = parts;
      }
    }
  }
}

void Lessons::forget(std::size_t position) {
  for (auto& [id, charges] : charges_) charges.erase(position);
}

Exposure Lessons::exposure() const {
  const FailureList& failures = before_->failures();
  Exposure learnt = failures.exposure();
  const std::size_t edges = failures.network().edges.size();
  learnt.rate.values.resize(edges, 1);
  for (FailureId id = 1; id < failures.size(); ++id) {
    if (!is_of_edges(failures[id])) continue;
    for (const std::uint32_t edge : failures[id].edges) learnt.rate.values[edge] *= weight(id);
  }
  std::vector<double> unshared(edges, 1);
  for (const Stretch& stretch : learnt.stretches) {
    for (std::size_t at = 0; at < stretch.edges.size(); ++at) {
      unshared[stretch.edges[at]] -= stretch.shares[at];
    }
  }
  // The stretches nest, so that of several built links the one with the least charge counts.
  for (const auto& [id, charges] : charges_) {
    std::vector<std::pair<int, std::size_t>> sorted;
    for (const auto& [position, charged] : charges) sorted.emplace_back(charged, position);
    std::ranges::sort(sorted, std::greater());
    std::vector<Edge> links;
    for (std::size_t at = 0; at < sorted.size(); ++at) {
      const Link& link = candidates_->links[sorted[at].second];
      links.push_back({link.source, link.target});
      const int step = sorted[at].first - (at + 1 < sorted.size() ? sorted[at + 1].first : 0);
      if (step == 0) continue;
      for (const std::uint32_t edge : failures[id].edges) {
        if (unshared[edge] <= 0) continue;
        learnt.stretches.push_back({{edge}, {unshared[edge] * step / parts}, links});
      }
    }
  }
  return learnt;
}

}  // namespace bridgeless
