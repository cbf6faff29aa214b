// Tables whose rows name edges of the network, by an id or by their two ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <string_view>
#include <utility>

#include "graph/buckets.hpp"
#include "io/node_names.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

class EdgeFinder {
 public:
  /// The network has to outlive it.
  explicit EdgeFinder(const Network& network);

  bool is_id(std::string_view cell) const { return ids_.find(cell).has_value(); }
  bool is_node(std::string_view cell) { return nodes_(cell).has_value(); }
  /// Fails if the network has no such node.
  NodeId node_in(const Rows& row, std::size_t column);

  /// The column of ids, or else the two of the ends, or none, if this row is a header. A column in
  /// `taken` is neither.
  Columns columns_in(const Rows& header, const ReadOptions& options,
                     const Columns& taken = {}) const;
  /// Takes a first row that names nothing of the network as a header in unknown words.
  void skip_unknown_header(Table& table);

  /// Ascending, and perhaps none. O(log degree).
  std::span<const std::uint32_t> between(NodeId a, NodeId b) const;
  /// Those that a row names in one column of ids or two of ends. None for one of the file's own
  /// candidates, and it fails if the row names nothing else.
  std::span<const std::uint32_t> edges_in(const Rows& row, std::span<const std::size_t> columns);

 private:
  NodeId greater_end(std::uint32_t edge) const;

  const Network& network_;
  NodeFinder nodes_;
  /// With those of the file's own candidates, which have no edge.
  Names ids_;
  std::set<std::pair<NodeId, NodeId>> own_ends_;
  Buckets<std::uint32_t> by_id_;
  /// By their lesser end, in the order of the other.
  Buckets<std::uint32_t> by_end_;
};

}  // namespace bridgeless
