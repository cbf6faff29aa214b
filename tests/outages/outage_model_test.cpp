#include "outages/outage_model.hpp"

#include <gtest/gtest.h>

#include <set>

#include "outages/plans.hpp"
#include "support/plain_outages.hpp"
#include "verify/proof_model.hpp"

namespace bridgeless::test {
namespace {

using Rows = std::set<Node>;

std::vector<Rows> rows_by_column(const Instance& instance) {
  std::vector<Rows> columns(instance.links.size());
  for (const LinkId id : instance.links.ids()) {
    instance.for_covered(id, [&](Node row) { EXPECT_TRUE(columns[raw(id)].insert(row).second); });
  }
  return columns;
}

/// Of two loss columns, one covers all that the other does, or they share no row. So the cheapest
/// cover is found from the smallest up. Infinite if some open row has none.
double cheapest_losses(const OutageModel& model, std::size_t links, unsigned plan) {
  const Instance instance = model.instance({.cap = 100});
  const std::vector<double> risks = model.risks();
  const std::vector<Rows> columns = rows_by_column(instance);
  std::vector<double> cost(instance.tree.size(), INFINITY);
  cost[0] = 0;
  std::vector<std::pair<Rows, double>> losses;
  for (const LinkId id : instance.links.ids()) {
    const std::uint32_t name = raw(instance.links[id].name);
    if (name >= links) {
      losses.emplace_back(columns[raw(id)], risks[name - links]);
    } else if ((plan >> name & 1) != 0) {
      for (const Node row : columns[raw(id)]) cost[row] = 0;
    }
  }
  std::ranges::sort(losses, {}, [](const auto& loss) { return loss.first.size(); });
  for (const auto& [rows, risk] : losses) {
    double apart = 0;
    for (const Node row : rows) apart += std::exchange(cost[row], 0);
    cost[*rows.begin()] = std::min(apart, risk);
  }
  return std::accumulate(cost.begin(), cost.end(), 0.0);
}

void expect_the_checkers_model(const Outages& outages, const OutageModel& model, bool has_goal) {
  checker::Meter meter(1000);
  const checker::Model checked =
      checker::checked_model(outages.failures(), has_goal, model.step().lists, meter);
  const Instance instance = model.instance({.cap = 100});
  ASSERT_EQ(checked.state.nodes(), instance.tree.size());
  std::vector<Rows> columns(checked.state.links.size());
  for (const auto [link, edge] : checked.state.members) columns[link].insert(edge);
  for (std::size_t link = 0; link < columns.size(); ++link) {
    for (const Node row : instance.tree.bridges()) {
      if (checked.state.crosses(checked.state.links[link], row)) columns[link].insert(row);
    }
  }
  ASSERT_EQ(columns, rows_by_column(instance));
  const std::vector<double> all = model.risks();
  std::vector<double> risks;
  for (const TreeLink& link : instance.links) {
    const std::size_t links = outages.failures().links().size();
    if (raw(link.name) >= links) risks.push_back(all[raw(link.name) - links]);
  }
  ASSERT_EQ(checked.risks, risks);
  if (has_goal) {
    ASSERT_EQ(checked.fixed_risk, model.fixed_risk());
  }
}

/// An island that is joined never costs more than it would alone, as the model would let it.
double risk_without_harm(const PlainOutages& plain, const Outages& outages, unsigned plan) {
  std::map<NodeId, double> of_island;
  double risk = plain.left(plan).risk;
  plain.for_lost(plan, [&](FailureId, const PlainOutages::Part& part) {
    if (part.in_base) of_island[outages.tree().zone_of(part.nodes[0])] += part.loss.risk;
  });
  for (const PlainOutages::Part& island : plain.parts[0]) {
    risk -= std::max(0.0, of_island[outages.tree().zone_of(island.nodes[0])] - island.loss.risk);
  }
  return risk;
}

TEST(OutageModel, LossesCostTheRiskOnceTightenedAndNeverMore) {
  std::size_t tightened = 0;
  for (std::size_t seed = 0; seed < seeds(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 2 + below(random, 18), 12);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope);
    const PlainOutages plain(outages.failures());
    OutageModel model(outages, OutageModel::Goal::least_risk);
    for (int round = 0; round < 3; ++round) {
      const unsigned plan = below(random, 4096) & (round == 0 ? below(random, 4096) : ~0U);
      const double risk = risk_without_harm(plain, outages, plan) - model.fixed_risk();
      ASSERT_LE(cheapest_losses(model, 12, plan), risk + 1e-9);
      tightened += model.tighten(links_in(plan)) ? 1 : 0;
      ASSERT_NEAR(cheapest_losses(model, 12, plan), risk, 1e-9);
      ASSERT_FALSE(model.tighten(links_in(plan)));
    }
    ASSERT_NO_FATAL_FAILURE(expect_the_checkers_model(outages, model, true));
  }
  EXPECT_GT(tightened, 0);
}

TEST(OutageModel, WithNoGoalCoversAreThePlansThatFeedAll) {
  for (std::size_t seed = 0; seed < seeds(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 2 + below(random, 18), 12);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope);
    OutageModel model(outages, OutageModel::Goal::feed_all);
    for (std::uint32_t link = 0; link <= 12; ++link) {
      const unsigned plan = 4095 & ~(1U << link) & ~(1U << below(random, 24));
      model.tighten(links_in(plan));
      ASSERT_EQ(cheapest_losses(model, 12, plan) == 0, feeds_all(outages, links_in(plan)));
    }
    ASSERT_NO_FATAL_FAILURE(expect_the_checkers_model(outages, model, false));
  }
}

}  // namespace
}  // namespace bridgeless::test
