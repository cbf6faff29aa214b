#include "io/repeats.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "graph/buckets.hpp"
#include "graph/ids.hpp"
#include "io/attributes.hpp"

namespace bridgeless {
namespace {

/// By edge: the first edge between the same two nodes. A loop is its own first.
std::vector<std::uint32_t> first_copies(std::size_t node_count, std::span<const Edge> edges) {
  struct Incidence {
    NodeId other = 0;
    std::uint32_t edge = 0;
  };
  const Buckets<Incidence> at(node_count, [&](const auto& put) {
    for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
      const auto [low, high] = std::minmax(edges[edge].source, edges[edge].target);
      put(high, {low, edge});
    }
  });
  std::vector<std::uint32_t> first(edges.size());
  std::vector<std::uint32_t> edge_to(node_count, none);
  for (NodeId node = 0; node < node_count; ++node) {
    for (const auto [other, edge] : at[node]) {
      if (edge_to[other] == none || other == node) edge_to[other] = edge;
      first[edge] = edge_to[other];
    }
    for (const Incidence incidence : at[node]) edge_to[incidence.other] = none;
  }
  return first;
}

}  // namespace

Repeats::Repeats(std::size_t node_count, std::span<const Edge> edges)
    : edges_(edges), first_(first_copies(node_count, edges)), copies_(edges.size()) {
  for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
    const std::uint32_t first = first_[edge];
    if (edges[edge].source == edges[edge].target) continue;
    if (first == edge) ++pairs_;
    if (edges[edge] == edges[first]) {
      ++copies_[first].along;
    } else if (copies_[first].against++ == 0) {
      ++two_way_pairs_;
    }
  }
}

std::vector<std::uint32_t> Repeats::merged() const {
  std::vector<std::uint32_t> kept;
  for (std::uint32_t edge = 0; edge < first_.size(); ++edge) {
    if (first_[edge] == edge) kept.push_back(edge);
  }
  return kept;
}

std::vector<std::uint32_t> Repeats::paired(bool with_leftovers) const {
  // Those along the first stand for the pairs, so what is counted down is the edges to keep.
  std::vector<Copies> left = copies_;
  for (auto& [along, against] : left) {
    const std::uint32_t both = std::min(along, against);
    along = with_leftovers ? along : both;
    against = with_leftovers ? against - both : 0;
  }
  std::vector<std::uint32_t> kept;
  for (std::uint32_t edge = 0; edge < first_.size(); ++edge) {
    Copies& group = left[first_[edge]];
    std::uint32_t& count = edges_[edge] == edges_[first_[edge]] ? group.along : group.against;
    if (count > 0 || edges_[edge].source == edges_[edge].target) kept.push_back(edge);
    if (count > 0) --count;
  }
  return kept;
}

std::size_t count_parallel_edges(const Network& network) {
  const std::vector<std::uint32_t> first = first_copies(network.node_count(), network.edges);
  std::size_t count = 0;
  for (std::uint32_t edge = 0; edge < first.size(); ++edge) count += first[edge] == edge ? 0 : 1;
  return count;
}

void merge_parallel_edges(Network& network, std::string_view groups) {
  if (!groups.empty())
    unite_groups(network, groups, first_copies(network.node_count(), network.edges));
  select_edges(network, Repeats(network.node_count(), network.edges).merged());
}

}  // namespace bridgeless
