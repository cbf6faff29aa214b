#include "bridgeless/generate.hpp"

#include <gtest/gtest.h>

#include <set>

#include "bridgeless/error.hpp"
#include "support/brute_force.hpp"
#include "support/matching_runs.hpp"

namespace bridgeless::test {
namespace {

void expect_same_example(const Example& made, const Example& stored) {
  ASSERT_EQ(made.network.node_count(), stored.network.node_count());
  for (NodeId v = 0; v < made.network.node_count(); ++v) {
    EXPECT_EQ(made.network.names[v], stored.network.names[v]);
  }
  EXPECT_EQ(made.network.edges, stored.network.edges);
  EXPECT_EQ(made.candidates.links, stored.candidates.links);
  EXPECT_EQ(made.matching, stored.matching);
  EXPECT_EQ(made.root, stored.root);
}

TEST(Generate, MakesTheWorkedCases) {
  expect_same_example(generate_claws(1), load_example("claws-1"));
  expect_same_example(generate_claws(2), load_example("claws-2"));
  expect_same_example(generate_claws(6), load_example("claws-6"));
  expect_same_example(generate_tight(3), load_example("tight-3"));
}

bool has_cut_node(const Example& example) {
  const std::size_t nodes = example.network.node_count();
  for (NodeId cut = 0; cut < nodes; ++cut) {
    std::vector<Edge> edges = example.network.edges;
    for (const Link& link : example.candidates.links) edges.push_back({link.source, link.target});
    std::erase_if(edges, [&](Edge edge) { return edge.source == cut || edge.target == cut; });
    const std::vector<NodeId> label = components(nodes, edges);
    if (std::set(label.begin(), label.end()).size() > 2) return true;
  }
  return false;
}

TEST(Generate, MakesTheTightFamilyTwoConnectedOnRequest) {
  for (std::size_t k = 1; k <= 5; ++k) {
    EXPECT_TRUE(has_cut_node(generate_tight(k)));
    EXPECT_FALSE(has_cut_node(generate_tight(k, true)));
  }
}

TEST(Generate, MakesFeasibleRandomInstancesThatAreStemlessFromEveryRoot) {
  std::size_t stems_if_allowed = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const std::size_t nodes = 2 + (seed % 15);
    stems_if_allowed +=
        *run_example(generate_random(nodes, seed), Method::cheriyan_gao).plan.guarantee->stems;
    const Example example = generate_random(nodes, seed, true);
    EXPECT_EQ(example.network.edges.size(), nodes - 1);
    run_example(example, Method::cheriyan_gao);
    for (NodeId root = 0; root < nodes; ++root) {
      const Options options{.method = Method::cheriyan_gao, .root = root};
      ASSERT_EQ(solve(example.network, example.candidates, options).guarantee->stems, 0) << seed;
    }
  }
  EXPECT_GT(stems_if_allowed, 20);
}

TEST(Generate, GoesByTheSeed) {
  expect_same_example(generate_random(50, 7), generate_random(50, 7));
  EXPECT_NE(generate_random(50, 7).network.edges, generate_random(50, 8).network.edges);
}

TEST(Generate, RefusesSizesOutOfRange) {
  EXPECT_THROW(generate_claws(0), Error);
  EXPECT_THROW(generate_tight(0), Error);
  EXPECT_THROW(generate_random(1), Error);
  EXPECT_THROW(generate_random(std::size_t{1} << 40), Error);
}

}  // namespace
}  // namespace bridgeless::test
