#include "outages/outages.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "bridgeless/error.hpp"
#include "outages/build_order.hpp"
#include "outages/definition.hpp"
#include "outages/plans.hpp"
#include "support/skips.hpp"
#include "verify/plan_risk.hpp"

namespace bridgeless::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Outages, RiskAndIndicesFollowTheDefinitions) {
  for (std::size_t seed = 0; seed < seeds(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 2 + below(random, 8), 6);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope,
                          few(seed));
    const Definition definition(given);
    for (const unsigned plan : {0U, below(random, 64)}) {
      const Loss loss = outages.evaluate(links_in(plan)).total;
      const auto [risk, saifi, saidi] = definition.left(plan);
      ASSERT_NEAR(loss.risk, risk, 1e-9) << plan;
      ASSERT_NEAR(loss.saifi, saifi, 1e-9) << plan;
      ASSERT_NEAR(loss.saidi, saidi, 1e-9) << plan;
    }
  }
}

TEST(Outages, ListWhoIsOutAndWhetherAllIsFed) {
  for (std::size_t seed = 0; seed < seeds(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 2 + below(random, 14), 8);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope,
                          few(seed));
    const FailureList& failures = outages.failures();
    const PlainOutages plain(failures);
    unsigned plan = below(random, 256);
    plan |= below(random, 256);
    std::vector<std::vector<NodeId>> out(failures.size());
    plain.for_lost(plan, [&](FailureId id, const PlainOutages::Part& part) {
      if (part.needed) out[id].insert(out[id].end(), part.nodes.begin(), part.nodes.end());
    });
    std::vector<FailureId> ids;
    for (FailureId id = 0; id < failures.size(); ++id) {
      for (const NodeId node : failures[id].nodes) {
        if (!failures.intact().in_base(node)) out[id].push_back(node);
      }
      std::ranges::sort(out[id]);
      ids.push_back(id);
    }
    ASSERT_EQ(outages.nodes_out(ids, links_in(plan)), out);
    const Evaluation result = outages.evaluate(links_in(plan));
    for (const FailureOutage& one : result.outages) ASSERT_EQ(one.nodes, out[one.failure].size());
    ASSERT_EQ(feeds_all(outages, links_in(plan)), plain.feeds_all_it_must(plan));
  }
}

TEST(Outages, EqualTheCheckersToTheLastBit) {
  for (std::size_t seed = 0; seed < seeds(25); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    MixedCase given = mixed_case(random, 20 + below(random, 150), 80);
    for (double& demand : given.exposure.demand.values) demand *= random_cost(random, Costs::wide);
    for (double& rate : given.exposure.rate.values) rate *= random_cost(random, Costs::fractions);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope);
    std::vector<std::uint32_t> plan(below(random, 81));
    std::iota(plan.begin(), plan.end(), 0);
    const Evaluation result = outages.evaluate(plan);
    const checker::PlanRisk checked = checker::weigh_plan(outages.failures(), plan.size(), {});
    ASSERT_EQ(result.total.risk, checked.left.risk);
    ASSERT_EQ(result.total.saifi, checked.left.saifi);
    ASSERT_EQ(result.total.saidi, checked.left.saidi);
    std::vector<checker::LeftOpen> edges(checked.edges.size());
    for (const auto [edge, impact, risk] : outages.unprotected(result))
      edges[edge] = {impact, risk};
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      ASSERT_EQ(edges[edge].impact, checked.edges[edge].impact);
      ASSERT_EQ(edges[edge].risk, checked.edges[edge].risk);
    }
  }
}

TEST(Outages, BuildOrderGivesTheRiskAfterEachLinkAndDropsTheIdle) {
  for (std::size_t seed = 0; seed < seeds(300); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 4 + below(random, 20), 10);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope,
                          few(seed));
    const auto risk_of = [&](unsigned plan) { return outages.evaluate(links_in(plan)).total.risk; };
    unsigned plan = below(random, 1024);
    plan |= below(random, 1024);
    const unsigned required = plan & (1U << below(random, 20));
    const LinkOrder order = order_to_build(outages, links_in(plan), links_in(required));
    const unsigned kept = bits_of(order.links);
    ASSERT_EQ(kept & required, required);
    ASSERT_EQ(kept & plan, kept);
    ASSERT_LE(risk_of(kept), risk_of(plan) + 1e-9);
    unsigned built = 0;
    for (std::size_t i = 0; i < order.links.size(); ++i) {
      const unsigned link = 1U << order.links[i];
      ASSERT_NEAR(order.risk_after[i], risk_of(built | link), 1e-9);
      if (!outages.can_join() && seed % 2 == 0) {
        if (link != required) {
          ASSERT_GT(risk_of(kept & ~link), risk_of(kept));
        }
        const auto yield = [&](std::uint32_t at) {
          return (risk_of(built) - risk_of(built | (1U << at))) / given.candidates.links[at].cost;
        };
        for (std::size_t later = i; later < order.links.size(); ++later) {
          ASSERT_GE(yield(order.links[i]), yield(order.links[later]) - 1e-9);
        }
      }
      built |= link;
    }
    const LinkOrder feeding = order_to_build(outages, outages.usable(), {}, true);
    ASSERT_TRUE(feeds_all(outages, feeding.links));
  }
}

Network path_of_four() {
  Network network = numbered_network(4);
  network.edges = {{0, 1}, {1, 2}, {2, 3}};
  return network;
}

TEST(Outages, DemandsFarApartAddUpOrAreRefused) {
  const Network network = path_of_four();
  const auto risk = [&](std::vector<double> demands) {
    const Exposure exposure{.demand = {std::move(demands)}};
    return Outages(network, {}, exposure, {.supply = {0}}).evaluate().outages.back().loss.risk;
  };
  EXPECT_EQ(risk({1e300, 1, 1, 3.3}), 3.3);
  EXPECT_EQ(risk({0, 1e20, 1, 3.3}), 3.3);
  EXPECT_EQ(risk({0, 1e-290, 0, 3.3e-300}), 3.3e-300);
  EXPECT_THAT([&] { risk({0, 1e30, 1, 3.3}); }, ThrowsMessage<Error>(HasSubstr("too far apart")));
}

TEST(Outages, NameTheValvesToClose) {
  const Network network = path_of_four();
  Exposure exposure{.valves = {{1, 2}, {2, 2}}};
  const FailureList failures(network, {}, exposure, {.supply = {0}});
  std::vector<std::pair<std::size_t, NodeId>> valves;
  for (const Valve valve : failures.valves_to_close(1)) valves.emplace_back(valve.edge, valve.node);
  EXPECT_THAT(failures[1].edges, ElementsAre(0, 1));
  EXPECT_THAT(valves, ElementsAre(std::pair(0, 0), std::pair(1, 2)));
  exposure.valves.push_back({0, 3});
  EXPECT_THAT([&] { FailureList(network, {}, exposure, {}); },
              ThrowsMessage<Error>(HasSubstr("the valve at 3 is not on its edge")));
}

std::vector<std::vector<std::string>> rows_of(const std::filesystem::path& path) {
  std::vector<std::vector<std::string>> rows;
  std::ifstream file(path);
  std::string line;
  for (std::getline(file, line); file >> line;) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  return rows;
}

TEST(Outages, GiveThePublishedIndicesOfTheRbts) {
  const char* const data = std::getenv("BRIDGELESS_DATA");
  const std::filesystem::path folder =
      std::filesystem::path(data != nullptr ? data : TESTS_DIR "/../../shared/data") / "rbts-2";
  if (!exists(folder)) GTEST_SKIP() << no_data;
  Network network;
  Exposure exposure;
  std::map<std::string, std::size_t> edge_of;
  for (const auto& row : rows_of(folder / "network.csv")) {
    edge_of[row[0]] = network.edges.size();
    network.add_edge(row[1], row[2]);
    network.closed.push_back(row[5] == "open");
    exposure.rate.values.push_back(std::stod(row[3]));
    exposure.repair_time.values.push_back(std::stod(row[4]));
  }
  exposure.demand.values = exposure.customers.values = std::vector<double>(network.node_count());
  for (const auto& row : rows_of(folder / "nodes.csv")) {
    exposure.demand.values.at(network.names.add(row[0])) = std::stod(row[1]);
    exposure.customers.values.at(network.names.add(row[0])) = std::stod(row[2]);
  }
  for (const auto& row : rows_of(folder / "valves.csv")) {
    exposure.valves.push_back({edge_of.at(row[0]), network.names.add(row[1]), row[2] == "breaker"});
  }
  const Scope scope{.supply = {network.names.add("B2")}};
  const Loss loss = Outages(network, {}, exposure, scope).evaluate().total;
  EXPECT_NEAR(loss.saifi, 0.24821, 5e-6);
  EXPECT_NEAR(loss.saidi, 0.76557, 5e-6);
  EXPECT_NEAR(loss.risk, 8.8438, 5e-5);
}

}  // namespace
}  // namespace bridgeless::test
