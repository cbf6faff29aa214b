// How a node's name is spelled in the tables that we write, and found again in those that we read.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// A cell that holds `name`, between `delimiter`s (a space for an edge list). Control characters
/// other than tab and line feed become "\xNN". For a spreadsheet, an apostrophe guards a formula.
std::string written_name(std::string_view name, char delimiter);

/// Does nothing if the node has a caption, or this one is empty or is its name.
void set_caption(Network& network, NodeId node, std::string_view caption);
/// Empty if it has none besides its name.
std::string_view caption_of(const Network& network, NodeId node);
/// The node of this name, or the only one with this caption. O(nodes) for a caption.
std::optional<NodeId> node_called(const Network& network, std::string_view name);

/// Finds the node that a cell names: as it stands, as `written_name` spells it, in the one
/// spelling that looks the same, or by a caption that no other node has.
class NodeFinder {
 public:
  NodeFinder(const Names& names, bool from_spreadsheet)
      : names_(names), from_spreadsheet_(from_spreadsheet) {}
  NodeFinder(const Network& network, bool from_spreadsheet)
      : names_(network.names), captions_(network.captions), from_spreadsheet_(from_spreadsheet) {}

  std::optional<NodeId> operator()(std::string_view cell) {
    if (!cell.starts_with('\'')) {
      if (const std::optional<NodeId> node = names_.find(cell)) return node;
    }
    return find_respelled(cell);
  }

 private:
  std::optional<NodeId> find_respelled(std::string_view cell);

  const Names& names_;
  std::span<const std::string> captions_;
  bool from_spreadsheet_;
  /// Made when first needed. A look that several nodes share has no node.
  std::optional<std::unordered_map<std::string, std::optional<NodeId>>> by_look_;
};

/// A name that another node's differs from only by no-break spaces or by how accents are encoded.
std::optional<std::string_view> find_look_alikes(const Names& names);

/// The message for a name that is not there, with a near match if there is one.
std::string unknown_node(const Names& names, std::string_view name);

}  // namespace bridgeless
