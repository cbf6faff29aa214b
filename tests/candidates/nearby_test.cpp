#include "candidates/propose.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bridgeless/error.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace bridgeless {
namespace {

Candidates nearest_links(const Network& network, std::size_t count, const Scope& scope = {}) {
  return propose_nearest(network, count, scope, {});
}

Candidates links_within(const Network& network, double distance, const Scope& scope = {}) {
  return propose_all(network, scope, {.max_length = distance});
}

/// By the angle between unit vectors, which is not the formula under test.
double reference_length(const Network& network, NodeId a, NodeId b) {
  const Point p = network.positions[a];
  const Point q = network.positions[b];
  if (network.coordinates == Coordinates::planar) return std::hypot(p.x - q.x, p.y - q.y);
  const double degree = std::numbers::pi / 180;
  const double across = (q.x - p.x) * degree, from = p.y * degree, to = q.y * degree;
  const double sine = std::hypot(
      std::cos(to) * std::sin(across),
      (std::cos(from) * std::sin(to)) - (std::sin(from) * std::cos(to) * std::cos(across)));
  const double cosine =
      (std::sin(from) * std::sin(to)) + (std::cos(from) * std::cos(to) * std::cos(across));
  return 6371.0088 * std::atan2(sine, cosine);
}

/// Clustered nodes, some at one spot and some nowhere, with every link that is allowed.
struct PlacedNetwork {
  Network network;
  Scope scope;
  /// The edges, and two more between each two supply nodes.
  std::vector<Edge> edges;
  std::vector<Link> allowed;

  explicit PlacedNetwork(int seed) {
    test::Random random(seed);
    const std::size_t nodes = 3 + test::below(random, 45);
    network = test::random_problem(random, nodes, 1 + (seed % 3), 0, test::Costs::unit).network;
    network.coordinates = seed % 2 == 0 ? Coordinates::planar : Coordinates::geographic;
    for (NodeId node = 0; node < nodes; ++node) {
      const double x = 178 + (test::below(random, 3) * 20.0) + test::below(random, 4);
      const Point point{x > 180 ? x - 360 : x, 40 + (test::below(random, 6) * 0.37)};
      network.positions.push_back(node > 0 && seed % 5 == 0 && node % 7 == 0 ? Point{} : point);
    }
    scope.keep_islands = seed % 4 == 1;
    edges = network.edges;
    if (seed % 7 == 0) {
      scope.supply = {0, 2};
      edges.insert(edges.end(), 2, {0, 2});
    }
    list_allowed_links();
  }

  void list_allowed_links() {
    const std::size_t nodes = network.node_count();
    std::vector<Edge> safe = edges;
    for (const std::size_t bridge : test::bridges_by_removal(nodes, edges)) safe[bridge] = {0, 0};
    const std::vector<NodeId> block = test::components(nodes, safe);
    const std::vector<NodeId> piece = test::components(nodes, edges);
    for (NodeId a = 0; a < nodes; ++a) {
      for (NodeId b = a + 1; b < nodes; ++b) {
        if (block[a] == block[b] || (scope.keep_islands && piece[a] != piece[b])) continue;
        if (!network.positions[a].known() || !network.positions[b].known()) continue;
        if (std::ranges::count(edges, Edge{a, b}) + std::ranges::count(edges, Edge{b, a}) > 0)
          continue;
        allowed.push_back({a, b, reference_length(network, a, b)});
      }
    }
  }

  /// Each link is allowed, comes once, and costs its length.
  void check_allowed(const std::vector<Link>& links) const {
    auto next = allowed.begin();
    for (const Link& link : links) {
      next = std::find_if(next, allowed.end(), [&](const Link& other) {
        return other.source == link.source && other.target == link.target;
      });
      ASSERT_NE(next, allowed.end());
      ASSERT_NEAR(link.cost, (next++)->cost, 1e-7);
    }
  }

  std::vector<Edge> with(const std::vector<Link>& links) const {
    std::vector<Edge> all = edges;
    for (const Link& link : links) all.push_back({link.source, link.target});
    return all;
  }
};

std::vector<double> lengths_at(NodeId node, const std::vector<Link>& links) {
  std::vector<double> lengths;
  for (const Link& link : links) {
    if (link.source == node || link.target == node) lengths.push_back(link.cost);
  }
  std::ranges::sort(lengths);
  return lengths;
}

TEST(Nearby, WithinGivesEveryAllowedLinkUpToTheDistance) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const PlacedNetwork placed(seed);
    const double distance = seed % 2 == 0 ? seed % 6 : 30.0 * seed;
    const std::vector<Link> links = links_within(placed.network, distance, placed.scope).links;
    placed.check_allowed(links);
    const auto in_reach = [&](const Link& link) { return link.cost <= distance; };
    EXPECT_TRUE(std::ranges::all_of(links, in_reach));
    EXPECT_EQ(std::ssize(links), std::ranges::count_if(placed.allowed, in_reach));
  }
}

TEST(Nearby, NearestGivesEachNodeItsNearestAndProtectsAllThatAnyLinksCould) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const PlacedNetwork placed(seed);
    const std::size_t nodes = placed.network.node_count();
    const std::size_t count = 1 + (seed % 11 / 4);
    const std::vector<Link> links = nearest_links(placed.network, count, placed.scope).links;
    placed.check_allowed(links);
    EXPECT_LE(links.size(), (count + 2) * nodes);
    for (NodeId node = 0; node < nodes; ++node) {
      const std::vector<double> expected = lengths_at(node, placed.allowed);
      const std::vector<double> found = lengths_at(node, links);
      ASSERT_GE(found.size(), std::min(count, expected.size()));
      for (std::size_t rank = 0; rank < std::min(count, expected.size()); ++rank) {
        ASSERT_NEAR(found[rank], expected[rank], 1e-7);
      }
    }
    const std::vector<Edge> ours = placed.with(links);
    const std::vector<NodeId> piece = test::components(nodes, ours);
    EXPECT_EQ(piece, test::components(nodes, placed.with(placed.allowed)));
    for (const std::size_t bridge : test::bridges_by_removal(nodes, ours)) {
      const std::vector<NodeId> side = test::components(nodes, ours, bridge);
      for (const Link& link : placed.allowed) {
        const bool is_the_bridge = Edge{link.source, link.target} == ours[bridge];
        ASSERT_TRUE(side[link.source] == side[link.target] || is_the_bridge);
      }
    }
  }
}

TEST(Nearby, FurtherLinksAreTheShortestAcrossEachGap) {
  // Three paths of three nodes along a line. An edge joins the first two.
  Network network = test::numbered_network(9);
  for (const double x : {0, 1, 4, 100, 102, 103, 300, 306, 309})
    network.positions.push_back({x, 0});
  network.edges = {{0, 1}, {1, 2}, {3, 4}, {4, 5}, {6, 7}, {7, 8}, {2, 3}};
  network.positions[1] = network.positions[4] = network.positions[7] = {};
  // 5-6 joins the island; 2-5 protects the edge 2-3, and 3-6 the link 5-6.
  const std::vector<Link> expected = {{0, 2, 4},   {2, 5, 99},  {3, 5, 3},
                                      {3, 6, 200}, {5, 6, 197}, {6, 8, 9}};
  EXPECT_EQ(nearest_links(network, 1).links, expected);
}

TEST(Nearby, RefusesWhatItCannotDo) {
  Network network = test::numbered_network(11'000);
  EXPECT_THROW(nearest_links(network, 8), Error);
  network.positions.assign(network.node_count(), {1, 1});
  EXPECT_THROW(nearest_links(network, 0), Error);
  EXPECT_THROW(nearest_links(network, 1'000'000), Error);
  EXPECT_THROW(links_within(network, -1), Error);
}

}  // namespace
}  // namespace bridgeless
