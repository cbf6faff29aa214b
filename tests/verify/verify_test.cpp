#include "bridgeless/verify.hpp"

#include <gmock/gmock.h>

#include <limits>

#include "bridgeless/error.hpp"
#include "support/cut_definition.hpp"
#include "support/instances.hpp"

namespace bridgeless::test {
namespace {

constexpr double unstated = std::numeric_limits<double>::quiet_NaN();
constexpr double unusable = std::numeric_limits<double>::infinity();

/// The path 0 - 1 - 2 - 3.
class Verify : public testing::Test {
 protected:
  Verify() { path.edges = {{0, 1}, {1, 2}, {2, 3}}; }

  Verdict check(const std::vector<Link>& plan, const Candidates& offered) const {
    return verify(path, plan, {}, &offered);
  }
  Verdict check_in(const Scope& scope, const std::vector<Link>& plan) const {
    return verify(path, plan, scope);
  }
  static void expect_fault(const Verdict& verdict, const std::string& words) {
    EXPECT_FALSE(verdict.valid);
    ASSERT_EQ(verdict.faults.size(), 1);
    EXPECT_THAT(verdict.faults[0], testing::HasSubstr(words));
  }

  Network path = numbered_network(4);
};

TEST_F(Verify, AcceptsAnOfferedLinkInEitherDirection) {
  const Verdict verdict = check({{3, 0, 2.5}}, {{{0, 2, 1}, {0, 3, 2.5}}});
  EXPECT_TRUE(verdict.valid);
  EXPECT_EQ(verdict.cost, 2.5);
  EXPECT_EQ(verdict.links, 1);
  EXPECT_EQ(verdict.components_after, 1);
}

TEST_F(Verify, RejectsALinkThatWasNotOffered) {
  expect_fault(check({{0, 3, 1}}, {{{0, 2, 1}}}), "'0' and '3' was not offered");
  expect_fault(check({{0, 3, unstated}}, {{{0, 3, unusable}}}), "was not offered");
  expect_fault(check({{0, 3, unusable}}, {{{0, 3, unusable}}}), "was not offered");
  expect_fault(check_in({}, {{0, 3, unusable}}), "infinite cost");
}

TEST_F(Verify, RejectsAWrongCostButNotOneThatASpreadsheetRounded) {
  expect_fault(check({{0, 3, 2}}, {{{0, 3, 2.5}}}), "offered at 2.5, not at 2");
  expect_fault(check({{0, 3, 1e-6}}, {{{0, 3, 0}}}), "offered at 0");
  expect_fault(check({{0, 3, 1e12}}, {{{0, 3, 1e12 + 1}}}), "offered at");
  expect_fault(check({{0, 3, unusable}}, {{{0, 3, 1}}}), "offered at 1");
  EXPECT_TRUE(check({{0, 3, 0.333333333333333}}, {{{0, 3, 1.0 / 3}}}).valid);
}

TEST_F(Verify, EachCandidateCanBeBuiltOnce) {
  expect_fault(check({{0, 3, 1}, {3, 0, 1}}, {{{0, 3, 1}}}), "more often than offered");
  EXPECT_TRUE(check({{0, 3, 1}, {3, 0, 1}}, {{{0, 3, 1}, {0, 3, 1}}}).valid);
}

TEST_F(Verify, ALinkWithNoCostTakesTheCheapestOfferLeft) {
  const Candidates offered{{{0, 3, 9}, {0, 3, 2}, {0, 3, 5}}};
  EXPECT_EQ(check({{0, 3, unstated}}, offered).cost, 2);
  const Verdict verdict = check({{0, 3, unstated}, {0, 3, 2}}, offered);
  EXPECT_TRUE(verdict.valid);
  EXPECT_EQ(verdict.cost, 7);
  EXPECT_EQ(check_in({}, {{0, 3, unstated}}).cost, 1);
}

TEST_F(Verify, AnyPairOffersEachPairThatNoEdgeJoinsOnce) {
  const Candidates any{{}, Candidates::Kind::any_pair};
  EXPECT_TRUE(check({{0, 3, 1}}, any).valid);
  expect_fault(check({{0, 3, 1}, {1, 0, 1}}, any), "was not offered");
  expect_fault(check({{0, 3, 1}, {2, 2, 1}}, any), "was not offered");
  expect_fault(check({{0, 3, 1}, {0, 3, 1}}, any), "more often");
}

TEST_F(Verify, TheScopeSaysWhatIsLeftAlone) {
  EXPECT_EQ(check_in({}, {}).unprotected, (std::vector<Bridge>{{1, 2, 2}, {0, 1, 1}, {2, 3, 1}}));
  EXPECT_TRUE(check_in({.supply = {0, 3}}, {}).valid);
  EXPECT_TRUE(check_in({.min_impact = 2}, {{1, 2, 1}}).valid);
  EXPECT_EQ(check_in({.supply = {0}, .min_impact = 2}, {{1, 2, 1}}).unprotected,
            (std::vector<Bridge>{{0, 1, 3}}));

  const NodeId island = path.names.add("island");
  EXPECT_FALSE(check_in({}, {{0, 3, 1}}).valid);
  EXPECT_TRUE(check_in({.keep_islands = true}, {{0, 3, 1}}).valid);
  // A link that alone joins two pieces is a bridge of the plan's own making, however small.
  EXPECT_EQ(check_in({.min_impact = 9}, {{0, island, 1}}).unprotected,
            (std::vector<Bridge>{{0, island, 1}}));
}

TEST_F(Verify, RefusesAnUnknownNodeAndANegativeCost) {
  EXPECT_THROW(check_in({}, {{0, 4, 1}}), Error);
  EXPECT_THROW(check_in({}, {{0, 3, -1}}), Error);
  EXPECT_THROW(check_in({.supply = {4}}, {}), Error);
}

TEST_F(Verify, AgreesWithRemovingEachEdgeOnArbitraryPlans) {
  Random random(1);
  int valid = 0;
  for (int round = 0; round < 500; ++round) {
    const std::size_t nodes = 2 + below(random, 8);
    const auto [network, plan] =
        random_problem(random, nodes, 1 + below(random, 2), below(random, 9), Costs::whole);
    Scope scope;
    while (below(random, 2) == 0) scope.supply.push_back(below(random, nodes));
    std::vector<Edge> edges = network.edges;
    for (const Link& link : plan.links) edges.push_back({link.source, link.target});
    std::vector<std::size_t> impacts = impacts_by_removal(nodes, edges, scope);
    std::erase(impacts, 0);
    std::ranges::sort(impacts, std::greater());
    const std::vector<NodeId> piece = pieces_by_node(nodes, edges, scope);

    const Verdict verdict = verify(network, plan.links, scope);
    ASSERT_TRUE(std::ranges::equal(verdict.unprotected, impacts, {}, &Bridge::impact)) << round;
    ASSERT_EQ(verdict.components_after, std::set(piece.begin(), piece.end()).size());
    ASSERT_EQ(verdict.valid, impacts.empty() && verdict.components_after == 1);
    valid += verdict.valid ? 1 : 0;
  }
  EXPECT_GT(valid, 50);
}

}  // namespace
}  // namespace bridgeless::test
