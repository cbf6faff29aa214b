// The structured network formats. Each reads one `Text` and throws `Error` through it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/read.hpp"
#include "io/text.hpp"

namespace bridgeless {

/// A network as its file gives it, before the rules that all formats share.
struct ParsedNetwork {
  /// Every edge of the file, with repeats and reversed copies. `coordinates` is not yet set.
  Network network;
  /// The file says that its edges have a direction, so two opposite ones are one edge.
  bool directed = false;
  /// It cannot say, so how many edges have an opposite one decides.
  bool may_be_directed = false;
  /// Empty, or one per edge: as `find_routes` gives them.
  std::vector<std::uint32_t> routes;
  /// The nodes are buses, where "open" is out of service and "closed" is not.
  bool of_buses = false;
  /// What to tell the user if hardly any edges meet.
  std::string cause_of_dust = "check that edges which meet name the same node";
  /// What the file says its coordinates are, if it does so other than by `network.crs`.
  std::optional<Coordinates> coordinates;
  Notes notes;
};

/// The structured format that the content announces, if any; otherwise it is a table.
std::optional<Format> sniff_format(std::string_view content);

ParsedNetwork read_graphml(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_gml(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_node_link(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_metis(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_epanet(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_matpower(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_geojson(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_dimacs(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_tntp(const Text& text, const ReadOptions& options = {});
ParsedNetwork read_matrix_market(const Text& text, const ReadOptions& options = {});

}  // namespace bridgeless
