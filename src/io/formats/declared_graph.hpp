// What GraphML, GML and node-link JSON share: nodes that are declared with an id and attributes,
// and edges that name them, in any order.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/attributes.hpp"
#include "io/formats.hpp"
#include "io/formats/node_positions.hpp"

namespace bridgeless::formats {

/// Offsets are bytes of the text, for messages.
class DeclaredGraph {
 public:
  DeclaredGraph(const Text& text, const ReadOptions& options)
      : text_(text),
        node_attributes_(is_kept, options),
        edge_attributes_(is_kept_of_edge, options) {}

  /// Fails if the id is empty or taken.
  NodeId add_node(std::string_view id, std::size_t offset);
  void add_edge(std::string_view source, std::string_view target, std::size_t offset);
  /// Of the node or the edge that was added last. An edge's id and its WKT are among them.
  bool keeps_of_node(std::string_view name) { return node_attributes_.keeps(name); }
  bool keeps_of_edge(std::string_view name) { return edge_attributes_.keeps(name); }
  void set_node_attribute(std::string_view name, std::string_view value) {
    node_attributes_.set(declared_.size() - 1, name, trim(value));
  }
  void set_edge_attribute(std::string_view name, std::string_view value) {
    edge_attributes_.set(edges_.size() - 1, name, trim(value));
  }

  /// Labels replace the ids as names if every node has one of its own, and else are captions.
  void set_label(NodeId node, std::string_view label);
  void set_caption(NodeId node, std::string_view caption);
  /// A box around other nodes in a drawing. It is a node only if an edge touches it.
  void set_group(NodeId node) { entries_[node].group = true; }
  NodePositions& positions() { return positions_; }

  /// Whether no edge has an end that is a declared id.
  bool ends_match_no_id() const;
  /// Reads every end as a place, from 0, in the list of nodes.
  void take_ends_as_places() { ends_are_places_ = true; }

  /// Fails if an edge names an unknown node, unless the file declares none at all.
  ParsedNetwork finish();

 private:
  struct Entry {
    std::size_t first_offset = 0;
    bool declared = false;
    bool on_an_edge = false;
    bool group = false;
  };

  static bool is_kept_of_edge(std::string_view name, const ReadOptions& options);
  void describe_edges(ParsedNetwork& parsed);
  NodeId mention(std::string_view id, std::size_t offset);
  std::optional<NodeId> meant_by(NodeId end) const;
  void resolve_ends();
  std::optional<Names> labels_as_names(const std::vector<NodeId>& nodes, Notes& notes) const;

  const Text& text_;
  Names ids_;  // declared or only mentioned; the three vectors below go by it
  std::vector<Entry> entries_;
  std::vector<std::string> labels_, captions_;
  std::vector<NodeId> declared_;
  std::vector<Edge> edges_;
  SparseColumns node_attributes_, edge_attributes_;
  NodePositions positions_;
  bool ends_are_places_ = false;
};

}  // namespace bridgeless::formats
