#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "approx/contracted_tree.hpp"
#include "approx/leaf_matching.hpp"
#include "approx/matched_links.hpp"
#include "approx/stems.hpp"
#include "support/instances.hpp"
#include "support/matching_runs.hpp"
#include "support/paper_model.hpp"
#include "support/replay.hpp"
#include "tree/bridge_tree.hpp"

namespace bridgeless::test {
namespace {

/// Algorithm 1 with the first minimally semiclosed tree for M, in place of Algorithm 2.
std::vector<Step> trace_without_section_7_2(const Example& example) {
  const Network& network = example.network;
  const BridgeTree bridges = bridge_tree(bridge_forest(network.node_count(), network.edges, {}),
                                         example.candidates.links, CostGrid{}, 0, example.root);
  const Instance& instance = bridges.instance;
  const std::vector<NodeId> name = bridges.representatives();
  std::vector<LinkId> matching;
  for (const LinkId id : instance.links.ids()) {
    const Ends link = ends_of(name[instance.links[id].u], name[instance.links[id].v]);
    for (const Edge pair : example.matching) {
      if (link == ends_of(pair.source, pair.target)) matching.push_back(id);
    }
  }

  std::vector<Step> steps;
  const TreeStepCallback on_step = [&](const TreeStep& from) {
    Step& step = steps.emplace_back(Step{.kind = from.kind, .subtree = name[from.subtree]});
    for (const LinkId id : from.links) {
      step.links.push_back(example.candidates.links[raw(instance.links[id].name)]);
    }
    for (const Node v : from.merged) step.merged.push_back(name[v]);
    step.credits = from.credits;
  };
  ContractedTree tree(instance, matching, on_step);
  MatchedLinks matched(instance, matching);
  for (const Node v : instance.tree.bottom_up()) {
    tree.advance_to(v);
    tree.contract_exposed_pairs(v);
    matched.contract_good_links(tree, v);
    if (tree.is_semiclosed(v)) tree.contract_subtree(v);
  }
  return steps;
}

std::vector<Step> trace_of(const Example& example) {
  return run_example(example, Method::cheriyan_gao).steps;
}

void expect_rejected(const Example& example, const std::vector<Step>& steps, const char* fault) {
  EXPECT_THAT([&] { replay(example, steps); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(fault)));
}

/// Bushy, with short links between leaves: that is where deficient trees come from.
Instance instance_with_short_links(Random& random) {
  Instance instance = random_instance(random, 6 + below(random, 11), below(random, 4));
  const LeafGraph graph(instance);
  for (std::size_t i = 0; i < graph.leaves.size(); ++i) {
    for (std::size_t j = i + 1; j < std::min(i + 3, graph.leaves.size()); ++j) {
      if (below(random, 2) == 0) instance.links.push_back({graph.leaves[i], graph.leaves[j]});
    }
  }
  std::ranges::shuffle(instance.links, random);
  return named_instance(instance.tree, instance.links);
}

TEST(Replay, AcceptsTheWorkedCases) {
  for (const char* name : {"worked", "tight-3", "claws-1", "claws-2", "five-cycle", "deficient",
                           "compound", "shared-link"}) {
    SCOPED_TRACE(name);
    EXPECT_NO_THROW(replay(load_example(name), trace_of(load_example(name))));
  }
  EXPECT_NO_THROW(replay(generate_tight(3, true), trace_of(generate_tight(3, true))));
}

TEST(Replay, AcceptsEveryStepOnRandomStemlessTrees) {
  Random random(1);
  std::map<Step::Kind, int> seen;
  int not_good = 0;
  for (int round = 0; round < 4000; ++round) {
    const Instance instance = instance_with_short_links(random);
    if (Stems(instance, LeafGraph(instance)).size() > 0) continue;
    const Example example = as_example(instance);
    const std::vector<Step> steps = trace_of(example);
    // Most traces hold only semiclosed trees, and a sample of those is enough.
    const auto is_plain = [](const Step& step) { return step.kind == Step::Kind::semiclosed; };
    if (round % 8 != 0 && std::all_of(steps.begin() + 1, steps.end(), is_plain)) continue;
    ASSERT_NO_THROW(not_good += replay(example, steps)) << round;
    for (const Step& step : steps) ++seen[step.kind];
  }
  EXPECT_GT(seen[Step::Kind::exposed_pair], 40);
  EXPECT_GT(seen[Step::Kind::matched_link], 5);
  EXPECT_GT(seen[Step::Kind::deficient], 40);
  EXPECT_GT(not_good, 40);
}

TEST(Replay, RejectsATraceMadeWithoutSection72) {
  for (const auto& [name, links] : {std::pair{"deficient", 8U}, std::pair{"compound", 7U}}) {
    const std::vector<Step> steps = trace_without_section_7_2(load_example(name));
    std::size_t taken = 0;
    for (std::size_t i = 1; i < steps.size(); ++i) taken += steps[i].links.size();
    EXPECT_EQ(taken, links);
    expect_rejected(load_example(name), steps, "not minimally semiclosed for M^new");
  }
  // Where no tree is deficient, §7.2 changes nothing.
  EXPECT_NO_THROW(
      replay(load_example("worked"), trace_without_section_7_2(load_example("worked"))));
}

TEST(Replay, RejectsAlteredTracesAndFindsThatStemsBreakTheProof) {
  const Example worked = load_example("worked");
  std::vector<Step> steps = trace_of(worked);
  steps.pop_back();
  expect_rejected(worked, steps, "not covered");
  steps[2].kind = Step::Kind::matched_link;
  expect_rejected(worked, steps, "not a simple contraction");
  steps[1].credits->exposed_leaves += 1;
  expect_rejected(worked, steps, "misreported");
  steps[1].links.push_back(steps[2].links[0]);
  expect_rejected(worked, steps, "not paid for");
  expect_rejected(load_example("stems"), trace_of(load_example("stems")), "Theorem 7.3 fails");
}

}  // namespace
}  // namespace bridgeless::test
