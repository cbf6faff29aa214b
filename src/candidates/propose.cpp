#include "candidates/propose.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "bridgeless/error.hpp"
#include "graph/check_problem.hpp"
#include "graph/huge_pages.hpp"
#include "graph/union_find.hpp"
#include "questions/unparted.hpp"

namespace bridgeless {
namespace {

/// The nodes that a link may end at, by zone and, where islands are kept apart, by piece.
Buckets<NodeId> regions_of(const Network& network, const BridgeForest& forest, const Scope& scope,
                           const Rules& rules) {
  std::vector<Node> region = rules.zone;
  region.resize(network.node_count(), 0);
  for (const NodeId node : rules.avoided) region[node] = none;
  const std::vector<Node> piece = scope.keep_islands ? pieces_of(forest) : std::vector<Node>();
  std::unordered_map<std::uint64_t, Node> numbers;
  Node count = 0;
  for (NodeId node = 0; node < region.size(); ++node) {
    const Point place = network.positions[node];
    if (!place.known() || (rules.obstacles && rules.obstacles->covers(place))) region[node] = none;
    if (region[node] == none) continue;
    if (scope.keep_islands) {
      const std::uint64_t key = (std::uint64_t{piece[node]} << 32) | region[node];
      region[node] = numbers.try_emplace(key, count).first->second;
    }
    count = std::max(count, region[node] + 1);
  }
  return {count, [&](const auto& put) {
            for (NodeId node = 0; node < region.size(); ++node) {
              if (region[node] != none) put(region[node], node);
            }
          }};
}

void check_link_count(std::size_t count, std::string_view remedy) {
  if (count <= max_candidates) return;
  throw Error(fmt::format("there would be more candidates than the limit of {}; {}", max_candidates,
                          remedy));
}

/// The most pairs that `Ways::add_nearest` finds. It finds a link at most twice.
std::size_t most_nearest_pairs(const Buckets<NodeId>& regions, std::span<const Node> block,
                               std::size_t count) {
  std::vector<std::uint32_t> size(block.size());
  std::size_t pairs = 0;
  for (std::size_t region = 0; region < regions.size(); ++region) {
    const std::span<const NodeId> nodes = regions[region];
    for (const NodeId node : nodes) ++size[block[node]];
    for (const NodeId node : nodes) pairs += std::min(count, nodes.size() - size[block[node]]);
    for (const NodeId node : nodes) size[block[node]] = 0;
  }
  return pairs;
}

/// The bridge forest's blocks and pieces, but not its edges or impacts. A sample of the links
/// leaves few blocks, and all others only have to be looked up: that takes half the time.
BridgeForest blocks_with_links(std::size_t node_count, std::span<const Edge> all,
                               std::size_t first_link, std::span<const NodeId> supply) {
  constexpr std::size_t stride = 5;
  std::vector<Edge> edges(all.begin(), all.begin() + first_link);
  for (std::size_t at = first_link; at < all.size(); at += stride) edges.push_back(all[at]);
  BridgeForest sample = bridge_forest(node_count, edges, supply);
  edges.clear();
  for (const auto [a, b] : all) {
    if (sample.block[a] != sample.block[b]) edges.push_back({sample.block[a], sample.block[b]});
  }
  BridgeForest forest = bridge_forest(sample.blocks(), edges);
  for (Node& block : sample.block) block = forest.block[block];
  forest.block = std::move(sample.block);
  return forest;
}

/// Sorts nodes and drops repeats, in linear time where they are many, as at a crowded spot.
std::span<NodeId> sort_distinct(std::span<NodeId> nodes, std::size_t node_count) {
  if (nodes.size() < 1024 || nodes.size() < node_count / 16) {
    std::ranges::sort(nodes);
    return {nodes.begin(), std::unique(nodes.begin(), nodes.end())};
  }
  std::vector<bool> present(node_count);
  for (const NodeId node : nodes) present[node] = true;
  std::size_t count = 0;
  for (NodeId node = 0; node < node_count; ++node) {
    if (present[node]) nodes[count++] = node;
  }
  return nodes.first(count);
}

}  // namespace

void check_positions(const Network& network) {
  if (network.positions.size() != network.node_count() ||
      std::ranges::none_of(network.positions, &Point::known)) {
    throw Error("nearby links need coordinates, and the network has none; add them with --nodes");
  }
  const auto too_far = [](Point point) {
    return point.known() && std::max(std::abs(point.x), std::abs(point.y)) > 1e100;
  };
  if (std::ranges::any_of(network.positions, too_far)) throw Error("a coordinate is above 1e100");
}

std::vector<Node> pieces_of(const BridgeForest& forest) {
  std::vector<Node> piece_of_block(forest.blocks());
  Node pieces = 0;
  for (Node block = 0; block < forest.blocks(); ++block) {
    pieces += forest.parent[block] == none ? 1 : 0;
    piece_of_block[block] = pieces - 1;
  }
  std::vector<Node> piece = forest.block;
  for (Node& number : piece) number = piece_of_block[number];
  return piece;
}

Proposer::Proposer(const Network& network, const Scope& scope, const Rules& rules)
    : network_(network),
      scope_(scope),
      rules_(rules),
      spent_(network.node_count()),
      all_(network.edges) {
  check_problem(network, {}, scope);
  check_positions(network);
  BridgeForest forest = bridge_forest(network.node_count(), network.edges, scope.supply);
  regions_ = regions_of(network, forest, scope, rules);
  block_ = rules.parting                 ? rules.parting->groups({}).group
           : scope.goes_beyond_bridges() ? unparted_groups(network, network.edges, scope).group
                                         : std::move(forest.block);
  ways_ = (rules.streets ? street_ways : straight_ways)(network, regions_, rules);
}

void Proposer::add_nearest(std::size_t count) {
  const std::size_t most_pairs = most_nearest_pairs(regions_, block_, count);
  check_link_count(most_pairs / 2, "lower --nearest");
  reserve_in_huge_pages(all_, all_.size() + most_pairs + block_.size());
  {
    TakenPairs taken(block_.size(), network_.edges, rules_.forbidden);
    ways_->regroup(block_);
    ways_->add_nearest(count, taken, spent_, all_);
  }
  // Two nodes that chose each other are one link, which does not protect itself.
  put_in_order();
}

void Proposer::add_all() {
  TakenPairs taken(block_.size(), network_.edges, rules_.forbidden);
  ways_->regroup(block_);
  // Counting first refuses too many before any is stored. Each pair is found from both ends.
  std::size_t found = 0;
  ways_->each_pair(
      taken, [&](Edge) { check_link_count(++found / 2, "lower --within, or use --nearest"); });
  all_.reserve(all_.size() + (found / 2));
  ways_->each_pair(taken, [&](Edge pair) {
    if (pair.source < pair.target) all_.push_back(pair);
  });
  in_order_ = false;
}

void Proposer::assume(std::span<const Link> links) {
  for (const Link& link : links) {
    if (!std::isinf(link.cost)) all_.push_back({link.source, link.target});
  }
}

void Proposer::add_further() {
  const auto blocks = [&] {
    return blocks_with_links(block_.size(), all_, network_.edges.size(), scope_.supply);
  };
  BridgeForest forest = blocks();
  if (forest.pieces > 1 && !scope_.keep_islands) {
    const std::size_t before = all_.size();
    add_spanning(pieces_of(forest), spent_);
    if (all_.size() > before) forest = blocks();
  }
  if (forest.bridges() > 0) add_spanning(forest.block, spent_);
  if (rules_.parting) {
    add_further_for_outages(*rules_.parting);
  } else if (scope_.goes_beyond_bridges()) {
    add_further_for_failures();
  }
}

void Proposer::add_further_for_outages(const Parting& parting) {
  const auto links = [&] { return std::span(all_).subspan(network_.edges.size()); };
  // The first forest may only join what the missing edges leave apart.
  for (int round = 0; round < 2; ++round) add_spanning(parting.blocks(links()));
  const auto [group, is_cut_node] = parting.groups(links());
  if (std::ranges::count(is_cut_node, true) > 0) add_spanning(group, is_cut_node, is_cut_node);
}

void Proposer::add_further_for_failures() {
  // Each forest has a further link across every thin cut.
  Scope cuts_alone = scope_;
  cuts_alone.node_failures = false;
  std::size_t before = none;
  for (std::size_t round = 0; round < scope_.connectivity() && before != all_.size(); ++round) {
    before = all_.size();
    if (scope_.connectivity() > 2) add_spanning(unparted_groups(network_, all_, cuts_alone).group);
  }
  if (!scope_.node_failures) return;
  // Each branch of a cut node has a node that is none, so a forest of those joins the branches.
  Scope nodes_alone = scope_;
  nodes_alone.cuts.reset();
  auto [group, is_cut_node] = unparted_groups(network_, all_, nodes_alone);
  if (std::ranges::count(is_cut_node, true) > 0) add_spanning(group, is_cut_node, is_cut_node);
}

void Proposer::add_spanning(std::span<const Node> group) {
  add_spanning(group, Ways::Spent(group.size()));
}

void Proposer::add_spanning(std::span<const Node> group, Ways::Spent spent,
                            std::vector<bool> barred) {
  TakenPairs taken(group.size(), all_, rules_.forbidden);
  taken.barred = std::move(barred);
  const std::size_t groups = std::ranges::max(group) + std::size_t{1};
  UnionFind merged(groups);
  std::vector<Node> now(group.size());
  std::vector<Ways::Exit> exits(groups);
  for (std::size_t before = none; before != all_.size();) {
    before = all_.size();
    std::vector<std::uint32_t> size(groups);
    for (NodeId node = 0; node < now.size(); ++node) ++size[now[node] = merged.find(group[node])];
    const auto largest = static_cast<Node>(std::ranges::max_element(size) - size.begin());
    if (size[largest] == now.size()) break;
    ways_->regroup(now);
    for (const Node leaving : ways_->find_exits(taken, spent, largest, exits)) {
      const auto [rank, pair] = std::exchange(exits[leaving], {});
      if (rank == any_length || !merged.unite(group[pair.source], group[pair.target])) continue;
      all_.push_back(pair);
      in_order_ = false;
    }
  }
}

/// Sorts the links, each with its earlier node first, and keeps one of each.
void Proposer::put_in_order() {
  const std::size_t first = network_.edges.size();
  Buckets<NodeId> later(block_.size(), [&](const auto& put) {
    for (const auto [a, b] : std::span(all_).subspan(first)) put(std::min(a, b), std::max(a, b));
  });
  all_.resize(first);
  for (NodeId a = 0; a < block_.size(); ++a) {
    for (const NodeId b : sort_distinct(later[a], block_.size())) all_.push_back({a, b});
  }
  in_order_ = true;
}

std::vector<Link> Proposer::links() && {
  if (!in_order_) put_in_order();
  const auto pairs = std::span(all_).subspan(network_.edges.size());
  check_link_count(pairs.size(), "lower --nearest");
  std::vector<Link> links;
  reserve_in_huge_pages(links, pairs.size());
  for (const auto [a, b] : pairs) links.push_back({a, b});
  all_ = std::vector<Edge>();
  ways_->measure(links);
  return links;
}

Candidates propose_nearest(const Network& network, std::size_t count, const Scope& scope,
                           const Rules& rules) {
  if (count == 0) throw Error("the number of nearest nodes must be at least 1");
  Proposer proposer(network, scope, rules);
  proposer.add_nearest(count);
  proposer.add_further();
  return {std::move(proposer).links(), Candidates::Kind::nearby};
}

Candidates propose_all(const Network& network, const Scope& scope, const Rules& rules) {
  if (!(rules.max_length >= 0)) throw Error("the distance must not be negative");
  Proposer proposer(network, scope, rules);
  proposer.add_all();
  return {std::move(proposer).links(), Candidates::Kind::nearby};
}

}  // namespace bridgeless
