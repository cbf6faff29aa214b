// Edges that a file gives more than once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// The edges of a network, grouped by their two nodes. Loops are in no group. O(nodes + edges).
class Repeats {
 public:
  Repeats(std::size_t node_count, std::span<const Edge> edges);

  /// The number of groups, and of those with an edge in each direction.
  std::size_t pairs() const { return pairs_; }
  std::size_t two_way_pairs() const { return two_way_pairs_; }

  /// The edges that stay if a group is one edge.
  std::vector<std::uint32_t> merged() const;
  /// Those that stay if each edge and one opposite edge are one, with or without the edges that are
  /// left over.
  std::vector<std::uint32_t> paired(bool with_leftovers = true) const;

 private:
  /// The edges of a group, in the direction of its first and against it.
  struct Copies {
    std::uint32_t along = 0, against = 0;
  };

  std::span<const Edge> edges_;
  std::vector<std::uint32_t> first_;  // by edge: the first of its group
  std::vector<Copies> copies_;        // by first edge
  std::size_t pairs_ = 0, two_way_pairs_ = 0;
};

/// Whether so many pairs have edges both ways that the edges must be directed.
constexpr bool is_two_way(std::size_t two_way_pairs, std::size_t pairs) {
  return two_way_pairs >= 5 && 5 * two_way_pairs >= pairs;
}

/// The edges, other than loops, that have an earlier edge between the same two nodes.
std::size_t count_parallel_edges(const Network& network);

/// Keeps the first edge between each two nodes. `groups` is as in `ReadOptions`.
void merge_parallel_edges(Network& network, std::string_view groups = {});

}  // namespace bridgeless
