#include "bridgeless/bound.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "bridgeless/error.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"
#include "verify/lowpoint.hpp"

namespace bridgeless {
namespace {

using test::below;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// The least cost of links that protect each bridge that is asked for and can be protected.
long double least_protecting_cost(const test::Problem& problem, const Scope& scope) {
  const Network& network = problem.network;
  std::vector<Edge> tied = network.edges;
  for (const NodeId node : scope.supply) tied.push_back({scope.supply.front(), node});
  const std::vector<NodeId> piece = test::components(network.node_count(), tied);
  std::vector<Link> links = problem.candidates.links;
  std::erase_if(links, [&](const Link& link) {
    return std::isinf(link.cost) ||
           (scope.keep_islands && piece[link.source] != piece[link.target]);
  });
  const Cuts before = find_cuts(network.node_count(), network.edges, scope.supply);
  const auto bridges_left = [&](unsigned plan) {
    std::vector<Edge> edges = network.edges;
    for (std::size_t i = 0; i < links.size(); ++i) {
      if ((plan >> i & 1) != 0) edges.push_back({links[i].source, links[i].target});
    }
    const Cuts after = find_cuts(network.node_count(), edges, scope.supply);
    int left = 0;
    for (std::size_t e = 0; e < network.edges.size(); ++e) {
      left += after.impact[e] > 0 && before.impact[e] >= scope.min_impact;
    }
    return left;
  };
  const unsigned all = (1U << links.size()) - 1;
  const int unprotectable = bridges_left(all);
  long double least = INFINITY;
  for (unsigned plan = 0; plan <= all; ++plan) {
    long double cost = 0;
    for (std::size_t i = 0; i < links.size(); ++i) cost += (plan >> i & 1) * links[i].cost;
    if (cost < least && bridges_left(plan) == unprotectable) least = cost;
  }
  return least;
}

test::Problem any_small_problem(test::Random& random, int round) {
  return test::random_problem(random, 2 + below(random, 9), 1 + below(random, 3),
                              1 + below(random, 8), test::all_costs[round % 5]);
}

Scope any_scope(test::Random& random, const Network& network) {
  Scope scope{.min_impact = below(random, 3), .keep_islands = below(random, 3) == 0};
  for (auto count = below(random, 3); count > 0; --count) {
    scope.supply.push_back(below(random, network.node_count()));
  }
  return scope;
}

TEST(Bound, IsTrueOnAnyNetworkAndItsCertificateProvesIt) {
  test::Random random(1);
  int tight = 0;
  for (int round = 0; round < 500; ++round) {
    const test::Problem problem = any_small_problem(random, round);
    const auto& [network, candidates] = problem;
    const Scope scope = any_scope(random, network);
    const long double least = least_protecting_cost(problem, scope);
    const auto by = [&](Relaxation relaxation) {
      const Bound result = bound(network, candidates, {.relaxation = relaxation, .scope = scope});
      EXPECT_TRUE(result.converged);
      EXPECT_LE(result.lower_bound, least);
      EXPECT_GE(result.lower_bound, result.value * (1 - 1e-9));
      double cost = 0;
      for (const LinkShare& share : result.solution) {
        cost += share.value * share.link.cost;
        EXPECT_EQ(share.link == candidates.links[share.candidate], !share.shadow);
      }
      EXPECT_NEAR(cost, result.value, 1e-9 * cost);
      if (result.certificate) {
        const double certified = certified_bound(network, candidates, *result.certificate, scope);
        EXPECT_LE(certified, least);
        EXPECT_GE(certified, result.lower_bound * (1 - 1e-12));
      }
      return result.value;
    };
    const double cut = by(Relaxation::cut);
    const double odd_cut = by(Relaxation::odd_cut);
    ASSERT_NEAR(by(Relaxation::overlap), cut, 1e-9 * cut);
    ASSERT_GE(odd_cut, cut * (1 - 1e-9));
    tight += least > 0 && odd_cut >= least * (1 - 1e-9);
  }
  EXPECT_GT(tight, 150);
}

void alter_certificate(test::Random& random, Certificate& certificate, const Network& network) {
  const double wild[] = {-1, 0, 1e-320, 0.5, 3, 1e15, 1.7e308, INFINITY, NAN};
  const auto any_edge = [&] {
    const bool real = !network.edges.empty() && below(random, 8) > 0;
    return real ? network.edges[below(random, network.edges.size())]
                : Edge{below(random, 11), below(random, 11)};
  };
  std::vector<PricedBridges>& prices = certificate.prices;
  if (prices.empty() || below(random, 3) == 0) prices.push_back({{any_edge()}, 1});
  PricedBridges& priced = prices[below(random, prices.size())];
  switch (below(random, 6)) {
    case 0:
      priced.price = wild[below(random, std::size(wild))];
      break;
    case 1:
      priced.price *= 1 + (1e-15 * below(random, 10)) + below(random, 2);
      break;
    case 2:
      priced.bridges.push_back(any_edge());
      [[fallthrough]];
    case 3:
      priced.bridges.push_back(any_edge());
      break;
    case 4:
      prices.push_back(PricedBridges(priced));
      break;
    default:
      certificate.anchors.insert(certificate.anchors.begin(), below(random, 11));
  }
}

TEST(Certificate, NoAlteredOrForeignOneGivesAFalseBound) {
  test::Random random(2);
  int refused = 0;
  int positive = 0;
  for (int round = 0; round < 400; ++round) {
    test::Problem problem = any_small_problem(random, round);
    auto& [network, candidates] = problem;
    Scope scope = any_scope(random, network);
    const Certificate honest = *bound(network, candidates, {.scope = scope}).certificate;

    Link& link = candidates.links[below(random, candidates.links.size())];
    const NodeId node = below(random, network.node_count());
    if (round % 6 == 1) scope = any_scope(random, network);
    if (round % 6 == 2) link.cost = below(random, 2) == 0 ? link.cost / 4 : INFINITY;
    if (round % 6 == 3) link.source = node;
    if (round % 6 == 4) network.edges.push_back({link.source, node});
    if (round % 6 == 5 && !network.edges.empty()) network.edges.pop_back();
    const long double least = least_protecting_cost(problem, scope);
    for (int attempt = 0; attempt < 12; ++attempt) {
      Certificate certificate = honest;
      for (int i = attempt % 3; i > 0; --i) alter_certificate(random, certificate, network);
      try {
        const double certified = certified_bound(network, candidates, certificate, scope);
        ASSERT_TRUE(0 <= certified && certified <= least) << certified << " above " << least;
        positive += certified > 0;
      } catch (const Error&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, 500);
  EXPECT_GT(positive, 500);
}

TEST(Certificate, SaysWhatIsWrong) {
  test::Problem problem;
  Network& network = problem.network;
  for (const char* leaf : {"x", "y", "z", "alone", "twice", "twice"}) network.add_edge("c", leaf);
  problem.candidates.links = {{1, 2}, {2, 3}, {1, 3}};
  const Edge x{0, 1}, y{2, 0}, z{0, 3}, alone{0, 4}, twice{0, 5};
  const auto check = [&](const std::vector<Edge>& bridges, double price, std::size_t impact = 0) {
    return [=] {
      return certified_bound(problem.network, problem.candidates, {{{bridges, price}}},
                             {.min_impact = impact});
    };
  };
  EXPECT_EQ(check({x, y, z}, 1)(), 2);
  EXPECT_EQ(check({x, y, z}, 1.5)(), 2);  // 3 less three excesses of 0.5, rounded up.
  EXPECT_THAT(check({x}, -1), ThrowsMessage<Error>(HasSubstr("price 1: a price must be")));
  EXPECT_THAT(check({x, y}, 1), ThrowsMessage<Error>(HasSubstr("must be odd")));
  EXPECT_THAT(check({x, y, {1, 0}}, 1), ThrowsMessage<Error>(HasSubstr("a bridge twice")));
  EXPECT_THAT(check({twice}, 1), ThrowsMessage<Error>(HasSubstr("'twice' is not a bridge")));
  EXPECT_THAT(check({{1, 2}}, 1), ThrowsMessage<Error>(HasSubstr("'y' is not a bridge")));
  EXPECT_THAT(check({alone}, 1), ThrowsMessage<Error>(HasSubstr("cannot protect")));
  EXPECT_THAT(check({x}, 1, 2), ThrowsMessage<Error>(HasSubstr("is spared")));
}

TEST(Bound, StaysTrueWhenItIsStopped) {
  const test::Case claws = test::load_case("claws-6");
  std::stop_source source;
  source.request_stop();
  for (const Relaxation relaxation : {Relaxation::cut, Relaxation::overlap, Relaxation::odd_cut}) {
    const Bound result = bound(claws.network, claws.candidates,
                               {.relaxation = relaxation, .stop = source.get_token()});
    EXPECT_FALSE(result.converged);
    EXPECT_EQ(result.value, 0);
    EXPECT_THAT(result.notes, testing::ElementsAre(HasSubstr("stopped early")));
  }
}

}  // namespace
}  // namespace bridgeless
