// The paper's examples, each kind of step, and the options that fix the algorithm's choices.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "bridgeless/error.hpp"
#include "support/matching_runs.hpp"

namespace bridgeless::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

MatchingRun run_part_one(const Example& example) {
  return run_example(example, Method::cheriyan_gao);
}

TEST(CheriyanGao, GivesTheValuesOfTheWorkedCases) {
  const struct {
    const char* name;
    std::size_t links, optimum;
  } cases[] = {{"worked", 5, 4},      {"tight-3", 11, 8},   {"claws-1", 2, 2},   {"claws-2", 5, 5},
               {"claws-6", 13, 13},   {"five-cycle", 3, 3}, {"deficient", 6, 5}, {"compound", 6, 6},
               {"shared-link", 4, 4}, {"stems", 5, 3}};
  for (const auto& [name, links, optimum] : cases) {
    SCOPED_TRACE(name);
    const Plan plan = run_part_one(load_example(name)).plan;
    EXPECT_EQ(plan.links.size(), links);
    EXPECT_LE(plan.lower_bound, optimum);
    EXPECT_LE(links, plan.guarantee->factor * optimum);
    EXPECT_LE(run_example(load_example(name), Method::three_halves).plan.cost, 1.5 * optimum);
  }
}

TEST(CheriyanGao, TakesTheStepsAndCreditsOfSection66) {
  const MatchingRun run = run_part_one(load_example("worked"));
  ASSERT_THAT(run.lines, ElementsAre("matching r: u0-u1 u3-u4", "semiclosed v1: v0-u0 u0-u1",
                                     "exposed-pair v2: v1-u2", "semiclosed r: v1-u3 u3-u4"));
  EXPECT_EQ(run.steps[1].credits->total(), 2.5);
  EXPECT_EQ(run.steps[2].credits->total(), 2);
  EXPECT_EQ(run.steps[3].credits->total(), 3.5);
}

TEST(CheriyanGao, TakesThreeLinksABlockOnTheTightFamily) {
  for (const bool two_connected : {false, true}) {
    for (const std::size_t k : {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 25, 100, 1000}) {
      const Plan plan = run_part_one(generate_tight(k, two_connected)).plan;
      EXPECT_EQ(plan.links.size(), (3 * k) + 2) << k;
      EXPECT_EQ(plan.guarantee->stems, 0);
    }
  }
}

TEST(CheriyanGao, PromisesThreeHalvesOnlyWithoutStems) {
  const Guarantee with = *run_part_one(load_example("stems")).plan.guarantee;
  EXPECT_EQ(with.stems, 3);
  EXPECT_EQ(with.factor, 2);
  EXPECT_EQ(run_example(load_example("stems"), Method::three_halves).plan.guarantee->factor, 1.5);
  // The centre of a claw is a stem in the unrooted sense, but the root never is one.
  const Guarantee without = *run_part_one(load_example("claws-1")).plan.guarantee;
  EXPECT_EQ(without.stems, 0);
  EXPECT_EQ(without.factor, 1.5);
}

/// The claw at x becomes an exposed leaf, and x-y then joins two exposed leaves.
Example around_a_claw(const std::string& edges) {
  return parse_example(edges + " x-x1 x-x2 x-x3", "x1-x2 x2-x3 x-y b-c", "x1-x2 b-c");
}

TEST(CheriyanGao, ContractsAnMLinkOverACompoundNode) {
  const Example example = around_a_claw("r-p r-c p-b p-x p-y");
  EXPECT_THAT(run_part_one(example).lines,
              ElementsAre("matching r: x1-x2 b-c", "semiclosed x: x1-x2 x2-x3",
                          "exposed-pair p: x-y", "matched-link r: b-c"));
  EXPECT_EQ(run_example(example, Method::three_halves).lines.back(), "semiclosed r: b-c");
}

TEST(CheriyanGao, ContractsAnMLinkThatALaterContractionTouches) {
  EXPECT_THAT(run_part_one(around_a_claw("r-p r-y p-b p-c p-x")).lines,
              ElementsAre("matching r: x1-x2 b-c", "semiclosed x: x1-x2 x2-x3",
                          "exposed-pair r: x-y", "matched-link r: b-c"));
}

TEST(CheriyanGao, SwapsInADeficientTree) {
  const Example example = parse_example("r-u u-a u-b u-d", "b-d a-d b-r", "b-d");
  EXPECT_THAT(run_part_one(example).lines,
              ElementsAre("matching r: b-d", "deficient u: ceiling b, b-d to a-d",
                          "semiclosed r: a-d b-r"));
  EXPECT_THAT(run_part_one(load_example("compound")).lines,
              Contains("deficient v: ceiling b, b-d to a-d"));
}

TEST(CheriyanGao, MakesTheEndThatReachesHigherTheCeilingLeaf) {
  const std::string edges = "r-v v-u u-a u-b u-d";
  EXPECT_EQ(run_part_one(parse_example(edges, "b-d a-d a-b b-r d-v", "b-d")).lines[1],
            "deficient u: ceiling b, b-d to a-d");
  EXPECT_EQ(run_part_one(parse_example(edges, "b-d a-d a-b b-v d-r", "b-d")).lines[1],
            "deficient u: ceiling d, b-d to a-b");
}

TEST(CheriyanGao, DoesNotSwapWhereTheNewLinksWouldMissAnEdge) {
  // Figure 8(a): a-d and b-r leave the edge above q uncovered.
  const Example example = parse_example("r-u u-b u-q q-a q-d", "b-d a-d b-r", "b-d");
  EXPECT_EQ(run_part_one(example).lines[1], "semiclosed u: b-d a-d");
}

TEST(CheriyanGao, TakesALinkThatTwoLeavesShareOnce) {
  const MatchingRun run = run_part_one(load_example("shared-link"));
  EXPECT_EQ(run.lines.back(), "semiclosed r: a-d b-x");
}

TEST(CheriyanGao, RefusesWhatIsNotAMaximumMatching) {
  const auto expect_refusal = [](const char* matching, const char* message) {
    const Example example = parse_example("r-p p-a p-b r-c r-d d-e d-e", "a-b b-c c-d", matching);
    for (const Method method : {Method::cheriyan_gao, Method::three_halves}) {
      EXPECT_THAT([&] { run_example(example, method); }, ThrowsMessage<Error>(HasSubstr(message)));
    }
  };
  expect_refusal("a-p", "pairs 'a' with 'p', but 'p' is not a leaf");
  expect_refusal("r-a", "'r' is at the root");
  expect_refusal("a-b b-c", "'b' is matched twice");
  expect_refusal("a-b a-b", "'a' is matched twice");
  expect_refusal("d-e", "they are the same leaf");
  expect_refusal("a-c", "pairs 'a' with 'c', but no usable link joins them");
  expect_refusal("b-c", "not maximum: it has size 1, and one of size 2 also covers 'd' and 'a'");
  expect_refusal("", "not maximum: it has size 0");

  // The block of d and e is one leaf, by either name.
  Example example = parse_example("r-p p-a p-b r-c r-d d-e d-e", "a-b b-c c-d", "b-a c-e");
  EXPECT_EQ(run_part_one(example).lines[0], "matching r: a-b c-d");
  example.matching[0].source = 99;
  EXPECT_THAT([&] { run_part_one(example); }, ThrowsMessage<Error>(HasSubstr("node 99")));
}

TEST(Trace, IsOneLineOfJsonWithNamesEscaped) {
  Network network;
  network.add_edge("a\"\\", "é\n");
  const Step step{.kind = Step::Kind::exposed_pair,
                  .subtree = 0,
                  .links = {{1, 0, 2.5}},
                  .merged = {0, 1},
                  .credits = Credits{.matched_links = 1, .compound_nodes = 1}};
  EXPECT_EQ(to_json(step, network),
            R"({"kind": "exposed-pair", "subtree": "a\"\\", )"
            R"("links": [{"source": "é\n", "target": "a\"\\", "cost": 2.5}], )"
            R"("merged": ["a\"\\", "é\n"], "credits": {"matched_links": 1, )"
            R"("exposed_leaves": 0, "compound_nodes": 1, "root": false, "total": 2.5}})");
}

}  // namespace
}  // namespace bridgeless::test
