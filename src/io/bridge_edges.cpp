#include <algorithm>
#include <cstdint>
#include <unordered_map>

#include "bridgeless/network.hpp"

namespace bridgeless {

std::vector<std::size_t> edges_of_bridges(const Network& network, std::span<const Bridge> bridges) {
  // A bridge has no parallel edge, so its ends tell which it is.
  const auto ends = [](const auto& edge) {
    return std::uint64_t{std::min(edge.source, edge.target)} << 32 |
           std::max(edge.source, edge.target);
  };
  const std::size_t absent = network.edges.size();
  std::unordered_map<std::uint64_t, std::size_t> places(bridges.size());
  for (const Bridge& bridge : bridges) places[ends(bridge)] = absent;
  for (std::size_t edge = network.edges.size(); !places.empty() && edge-- > 0;) {
    const auto found = places.find(ends(network.edges[edge]));
    if (found != places.end()) found->second = edge;
  }
  std::vector<std::size_t> edges;
  edges.reserve(bridges.size());
  for (const Bridge& bridge : bridges) edges.push_back(places[ends(bridge)]);
  return edges;
}

}  // namespace bridgeless
