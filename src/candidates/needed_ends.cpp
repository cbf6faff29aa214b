#include "candidates/needed_ends.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include "graph/bridge_forest.hpp"

namespace bridgeless {

void keep_to_needed_ends(const Network& network, const Scope& scope, Rules& rules) {
  constexpr std::size_t most_listed_pairs = 2'000'000;
  // An edge may join the first of a block to a link's other end, and an island needs two ends.
  constexpr std::size_t ends_in_block = 3;

  std::vector<Node> zone = rules.zone;
  zone.resize(network.node_count(), 0);
  for (const NodeId node : rules.avoided) zone[node] = none;
  std::map<Node, std::size_t> sizes;
  std::size_t pairs = 0;
  for (const Node own : zone) pairs += own == none ? 0 : sizes[own]++;
  if (pairs <= most_listed_pairs || scope.goes_beyond_bridges() || rules.parting ||
      !rules.forbidden.empty())
    return;

  const std::vector<Node> block =
      bridge_forest(network.node_count(), network.edges, scope.supply).block;
  struct Seen {
    std::size_t bridges = 0, ends = 0;
  };
  std::map<std::pair<Node, Node>, Seen> by_block_and_zone;
  for (const auto [a, b] : network.edges) {
    if (block[a] == block[b]) continue;
    ++by_block_and_zone[{block[a], zone[b]}].bridges;
    ++by_block_and_zone[{block[b], zone[a]}].bridges;
  }
  rules.avoided.clear();
  for (NodeId node = 0; node < zone.size(); ++node) {
    Seen& seen = by_block_and_zone[{block[node], zone[node]}];
    if (zone[node] == none || seen.bridges >= 2 || ++seen.ends > ends_in_block) {
      rules.avoided.push_back(node);
    }
  }
}

}  // namespace bridgeless
