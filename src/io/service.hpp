// Which lines are in service, by what their status columns say.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats.hpp"

namespace bridgeless {

/// From the most useful line to the least.
enum class LineState : std::uint8_t {
  live,
  unknown,  ///< a rare status in a word that is not known
  closed,   ///< a pipe or a valve that can be opened
  standby,  ///< an open tie or switch, or a status of 0
  unbuilt,  ///< planned, or out of service and not known to be ready
  abandoned,
};

struct Services {
  /// Empty if all are live, or one per edge.
  std::vector<LineState> of_edge;
  /// By service: the first cell that says so, and its column.
  std::vector<std::string> examples;
};

/// Whether a column with this name may say which lines are in service.
bool may_hold_status(std::string_view name);
Services read_services(const ParsedNetwork& parsed, const ReadOptions& options);

/// Takes out the edges whose service is `least` or worse. All but the abandoned become the
/// network's own candidates.
void set_edges_aside(Network& network, std::span<const LineState> services, LineState least);
/// The same for the edges that are `Network::closed`.
void drop_closed_edges(Network& network);

}  // namespace bridgeless
