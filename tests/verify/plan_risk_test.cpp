#include "verify/plan_risk.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>
#include <tuple>

#include "api/risk_result.hpp"
#include "bridgeless/risk.hpp"
#include "support/plain_outages.hpp"

namespace bridgeless::test {
namespace {

void expect_same_loss(const Loss& found, const Loss& right) {
  EXPECT_NEAR(found.risk, right.risk, 1e-12 * right.risk);
  EXPECT_NEAR(found.saifi, right.saifi, 1e-12 * right.saifi);
  EXPECT_NEAR(found.saidi, right.saidi, 1e-12 * right.saidi);
}

TEST(PlanRisk, IsThatOfTheDefinitions) {
  std::map<bool, int> verdicts;
  for (unsigned seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t links = 1 + below(random, 12);
    const MixedCase given = mixed_case(random, 2 + below(random, seed % 20 == 0 ? 30 : 9), links);
    const FailureList failures(given.network, given.candidates.links, given.exposure, given.scope);
    const PlainOutages plain(failures);
    const std::size_t built = below(random, links + 1);
    const unsigned plan = (1U << built) - 1;
    const auto found = checker::weigh_plan(failures, built, std::vector(links, true));
    expect_same_loss(found.before, plain.left(0));
    expect_same_loss(found.left, plain.left(plan));
    expect_same_loss(found.floor.value(), plain.left(~0U));
    EXPECT_EQ(found.shortfalls.empty(), plain.feeds_all_it_must(plan));
    ++verdicts[found.shortfalls.empty()];

    std::vector<double> risks(failures.size());
    std::ranges::transform(plain.fixed, risks.begin(), &Loss::risk);
    std::vector<std::size_t> unfed(failures.size());
    plain.for_lost(plan, [&](FailureId id, const PlainOutages::Part& part) {
      risks[id] += part.loss.risk;
      if (part.needed && !part.in_base) unfed[id] += part.nodes.size();
    });
    std::vector<checker::LeftOpen> edges(given.network.edges.size());
    std::vector<Cause> causes;
    for (FailureId id = 0; id < failures.size(); ++id) {
      const auto listed = std::ranges::find(found.outages, id, &FoundOutage::failure);
      EXPECT_NEAR(listed == found.outages.end() ? 0 : listed->risk, risks[id], 1e-9);
      if (unfed[id] == 0) continue;
      failures.list_causes(id, causes);
      for (const auto [edge, share] : causes) {
        edges[edge] = {std::max(edges[edge].impact, unfed[id]),
                       edges[edge].risk + share * risks[id]};
      }
    }
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      EXPECT_EQ(found.edges[edge].impact, edges[edge].impact);
      EXPECT_NEAR(found.edges[edge].risk, edges[edge].risk, 1e-9);
    }
  }
  EXPECT_GT(std::min(verdicts[true], verdicts[false]), 80);
}

TEST(PlanRisk, WithNoGoalAPlanFeedsAllThatItMust) {
  std::map<bool, int> verdicts;
  for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 2 + below(random, 5), 10);
    if (!given.exposure.goes_beyond_bridges()) continue;
    const std::vector<Link>& links = given.candidates.links;
    unsigned set = 0;
    std::vector<Link> plan;
    for (std::size_t at = links.size(); at-- > 0;) {
      if (std::isinf(links[at].cost) || below(random, 4) == 0) continue;
      set |= 1U << at;
      plan.push_back({links[at].target, links[at].source, links[at].cost});
    }
    const FailureList failures(given.network, links, given.exposure, given.scope);
    const PlainOutages plain(failures);
    for (const Candidates* offered : {&given.candidates, static_cast<const Candidates*>(nullptr)}) {
      const Verdict verdict =
          verify_risk(given.network, plan, given.exposure, {}, given.scope, offered);
      EXPECT_EQ(verdict.faults.empty(), plain.feeds_all_it_must(set, offered != nullptr));
      EXPECT_EQ(verdict.valid, plain.feeds_all_it_must(set, false));
      EXPECT_NEAR(verdict.risk->left, plain.left(set).risk, 1e-9);
      ++verdicts[verdict.faults.empty()];
    }
  }
  EXPECT_GT(std::min(verdicts[true], verdicts[false]), 60);
}

TEST(PlanRisk, TheCheckerAndTheSolverListTheSameOutages) {
  std::map<OutageKind, int> kinds;
  for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 2 + below(random, 9), 6);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope);
    Plan plan;
    std::vector<std::uint32_t> built;
    for (const std::uint32_t at : outages.usable()) {
      if (below(random, 2) == 0) continue;
      built.push_back(at);
      plan.positions.push_back(at);
      plan.links.push_back(given.candidates.links[at]);
    }
    plan.risk = Risk{.left = outages.evaluate(built).total.risk};
    add_outages(plan, outages, outages.evaluate());
    const Verdict verdict = verify_risk(given.network, plan.links, given.exposure, {.price = 1},
                                        given.scope, &given.candidates);
    const auto rows_of = [&](const OutageList& list) {
      std::multiset<std::tuple<OutageKind, double, std::vector<NodeId>>> rows;
      for (const OutageList::Item& item : list.items) {
        EXPECT_TRUE(item.is_named());
        const auto nodes = list.nodes_of(item);
        rows.insert({item.kind, item.risk, {nodes.begin(), nodes.end()}});
        ++kinds[item.kind];
      }
      EXPECT_TRUE(std::ranges::is_sorted(list.items, std::greater(), &OutageList::Item::risk));
      return rows;
    };
    EXPECT_EQ(rows_of(verdict.risk->outages), rows_of(plan.risk->outages));
    EXPECT_EQ(verdict.risk->outages.counts.cutting, plan.risk->outages.counts.cutting);
    EXPECT_EQ(verdict.risk->floor, plan.risk->floor);
  }
  EXPECT_EQ(kinds.size(), 7);
}

/// 0 - 1 - 2 - 3, fed from 0, with a valve at 2 on the last edge but one.
TEST(PlanRisk, ALinkIntoTheFailedSegmentDoesNotHelp) {
  Network path = numbered_network(4);
  path.edges = {{0, 1}, {1, 2}, {2, 3}};
  const Exposure exposure = {.valves = {{1, 2}}};
  const Scope scope = {{0}};
  const Candidates offered = {{{1, 3}, {0, 3}}};

  const Verdict useless = verify_risk(path, {{{1, 3}}}, exposure, {}, scope, &offered);
  EXPECT_EQ(useless.risk->before, (2 * 3) + 2);
  EXPECT_EQ(useless.risk->left, useless.risk->before);
  EXPECT_THAT(useless.unprotected, testing::ElementsAre(Bridge{0, 1, 2}, Bridge{1, 2, 2}));
  EXPECT_THAT(useless.faults,
              testing::ElementsAre(testing::EndsWith("when the edge between '0' and '1' fails")));

  const Verdict good = verify_risk(path, {{{0, 3}}}, exposure, {}, scope, &offered);
  EXPECT_TRUE(good.valid);
  EXPECT_EQ(good.risk->left, (2 * 1) + 2);
}

}  // namespace
}  // namespace bridgeless::test
