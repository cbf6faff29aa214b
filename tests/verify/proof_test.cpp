// The checker of version 2 certificates, against brute force. tests/cli/test_certificates.py has
// the file format and the message of each refusal.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>
#include <memory>
#include <numeric>
#include <random>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "../../fuzz/random_proof.hpp"
#include "bridgeless/certificate.hpp"
#include "verify/proof_cuts.hpp"

namespace bridgeless::fuzz {
namespace {

double replayed(const SmallProblem& problem, Proof proof) {
  return certified_bound(problem.network, problem.candidates,
                         {.proof = std::make_shared<const Proof>(std::move(proof))}, problem.scope);
}

std::string dice_bytes(unsigned seed) {
  std::mt19937 random(seed);
  std::string bytes(600, ' ');
  for (char& byte : bytes) byte = static_cast<char>(random() >> 8);
  return bytes;
}

TEST(ProofChecker, TryingEveryPlanProvesTheOptimum) {
  for (unsigned seed = 0; seed < 400; ++seed) {
    const std::string bytes = dice_bytes(seed);
    Dice dice(bytes);
    const SmallProblem problem = random_problem(dice);
    ASSERT_EQ(replayed(problem, RandomProver(dice).prove(problem, true)),
              brute_force_optimum(problem))
        << seed;
  }
}

TEST(ProofChecker, RandomStepsNeverProveMoreThanTheOptimum) {
  std::map<std::string_view, int> in_tight_proof;
  std::map<std::string_view, int> refused;
  for (unsigned seed = 0; seed < 4000; ++seed) {
    const std::string bytes = dice_bytes(seed);
    Dice dice(bytes);
    const SmallProblem problem = random_problem(dice);
    const double optimum = brute_force_optimum(problem);
    RandomProver prover(dice);
    Proof proof = prover.prove(problem);
    const double bound = replayed(problem, proof);
    ASSERT_LE(bound, optimum) << seed;
    if (bound == optimum && optimum > 0) {
      for (const ProofStep& step : proof.steps) ++in_tight_proof[name_of(step.rule)];
    }
    prover.damage(proof);
    try {
      ASSERT_LE(replayed(problem, proof), optimum) << seed;
    } catch (const Error& error) {
      for (const std::string_view name : rule_names) {
        if (std::string_view(error.what()).find("(" + std::string(name) + ")") < 20)
          ++refused[name];
      }
    }
  }
  // Those of a budget are damaged in budget_test.cpp.
  for (const std::string_view name : std::span(rule_names).first(std::size_t(Rule::model))) {
    // These are for node failures, and tests/failures has them.
    if (name == "branches" || name == "partition" || name == "bypass" || name == "ends") continue;
    if (name != "stop") {
      EXPECT_GE(in_tight_proof[name], 10) << name;
    }
    EXPECT_GE(refused[name], 3) << name;
  }
}

TEST(ProofChecker, CountsTheOptimumForAnyPair) {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const std::string bytes = dice_bytes(seed);
    Dice dice(bytes);
    SmallProblem problem = random_problem(dice);
    std::erase_if(problem.network.edges, [&](Edge) { return dice(4) == 0; });
    problem.candidates = {};
    for (NodeId a = 0; a < problem.network.node_count(); ++a) {
      for (NodeId b = 0; b < a; ++b) {
        const auto joins = [&](Edge edge) { return edge == Edge{a, b} || edge == Edge{b, a}; };
        if (std::ranges::none_of(problem.network.edges, joins)) {
          problem.candidates.links.push_back({a, b});
        }
      }
    }
    if (problem.candidates.links.size() > 11) continue;
    const double optimum = brute_force_optimum(problem);
    problem.candidates = {{}, Candidates::Kind::any_pair};
    ASSERT_EQ(replayed(problem, {1e9, {0, 1, 1}}), optimum) << seed;
  }
}

/// A random tree of lines, with random links and a parallel one for each edge.
checker::State tree_state(checker::Index nodes, std::size_t links, std::mt19937& random) {
  checker::State state;
  state.parent.resize(nodes);
  ProofStep::List parents;
  for (checker::Index v = 1; v < nodes; ++v) {
    checker::Index above = v - 1;
    while (above > 0 && random() % 2 == 0) above = static_cast<checker::Index>(parents[above - 1]);
    parents.push_back(above);
    state.lines.push_back({above, v, 0});
    state.links.push_back({above, v, 0, static_cast<std::int64_t>(5 + (random() % 20))});
  }
  for (; links > 0; --links) {
    const auto a = static_cast<checker::Index>(random() % nodes);
    const auto b =
        static_cast<checker::Index>((a + (random() % (links % 8 == 0 ? nodes : 9))) % nodes);
    state.links.push_back({a, b, 0, static_cast<std::int64_t>(random() % 30)});
  }
  ProofStep::List same(nodes);
  std::iota(same.begin(), same.end(), 0);
  replace_tree(state, parents, same);
  return state;
}

std::vector<checker::Index> walked_path(const checker::State& state, checker::Pair pair) {
  std::vector<checker::Index> path;
  while (pair.a != pair.b) {
    checker::Index& lower = pair.a > pair.b ? pair.a : pair.b;
    path.push_back(std::exchange(lower, state.parent[lower]));
  }
  return path;
}

TEST(ProofChecker, EliminatesToTheLeastCoverInAnyOrder) {
  std::mt19937 random(1);
  for (int round = 0; round < 60; ++round) {
    checker::State state = tree_state(11, 25, random);
    std::vector<unsigned> covers;
    for (const checker::Pair& link : state.links) {
      unsigned& cover = covers.emplace_back();
      for (const checker::Index edge : walked_path(state, link)) cover |= 1U << (edge - 1);
    }
    std::vector<std::int64_t> least = {0};
    for (unsigned bare = 1; bare < 1024; ++bare) {
      least.push_back(1000);
      for (std::size_t i = 0; i < covers.size(); ++i) {
        least[bare] = std::min(least[bare], state.links[i].cost + least[bare & ~covers[i]]);
      }
    }
    ProofStep::List order(10);
    std::iota(order.begin(), order.end(), 1);
    std::ranges::shuffle(order, random);
    checker::Meter meter(0);
    ASSERT_EQ(static_cast<std::int64_t>(least_cover(state, order, meter)), least.back()) << round;
  }
}

TEST(ProofChecker, FindsTheLinksAcrossCutsOfALargeTree) {
  std::mt19937 random(2);
  const checker::State state = tree_state(400, 600, random);
  std::vector<std::vector<checker::Index>> paths;
  paths.reserve(state.links.size());
  for (const checker::Pair& link : state.links) paths.push_back(walked_path(state, link));
  checker::Meter meter(0);
  checker::PairEnds ends(state, state.links, meter);
  for (checker::Index edge = 1; edge < state.nodes(); ++edge) {
    const auto other = static_cast<checker::Index>(1 + (random() % edge));
    std::vector<checker::Index> expected;
    for (checker::Index i = 0; i < paths.size(); ++i) {
      if (std::ranges::count(paths[i], edge) != std::ranges::count(paths[i], other)) {
        expected.push_back(i);
      }
    }
    std::vector<checker::Index> found = ends.across(ProofStep::List{edge, other});
    std::ranges::sort(found);
    ASSERT_EQ(found, expected) << edge;
  }
}

/// The bound for one bridge with one link beside it.
double bound_of_one_cost(double cost, int decimals, double step, std::int64_t cap = 1LL << 53) {
  SmallProblem problem;
  problem.network.add_edge("a", "b");
  problem.candidates.links = {{0, 1, cost}};
  return replayed(problem, {DBL_MAX, {decimals, step, cap}, {{Rule::eliminate, {{1}}}}});
}

TEST(ProofChecker, CostsAreExactAsDecimalsAndOtherwiseRoundedDown) {
  EXPECT_EQ(bound_of_one_cost(0.29, 2, 1), 0.29);  // 0.29 * 100 is below 29
  EXPECT_EQ(bound_of_one_cost(0.299, 2, 1), 0.29);
  EXPECT_EQ(bound_of_one_cost(1, 0, 0.1), 0.9);  // the double 0.1 is above a tenth
  EXPECT_EQ(bound_of_one_cost(100, 0, 3, 7), 21);
  EXPECT_EQ(bound_of_one_cost(0x1p53, 0, 1), 0x1p53);
  std::mt19937_64 random(3);
  const auto any_double = [&] {
    return std::ldexp(static_cast<double>((random() >> 11) | 1),
                      static_cast<int>(random() % 2045) - 1074);
  };
  for (int round = 0; round < 5000; ++round) {
    const double cost = any_double();
    const double fine = std::max(std::ldexp(cost / 3, -40), DBL_TRUE_MIN);
    ASSERT_LE(bound_of_one_cost(cost, round % 7, any_double()), cost);
    ASSERT_LE(bound_of_one_cost(cost, round % 7, fine), cost);
    ASSERT_GE(bound_of_one_cost(cost, 0, fine), cost * (1 - 1e-12));
  }
  EXPECT_LE(bound_of_one_cost(1e305, 6, 1e308), 1e305);
}

TEST(ProofChecker, WorkIsLimitedByTheLengthOfTheProof) {
  checker::Meter meter(1000);
  meter.spend((1ULL << 33) + (1000ULL << 18));
  EXPECT_THAT([&] { meter.spend(1); },
              testing::ThrowsMessage<Error>("it passes the limit of 8852078592 units of work"));
  EXPECT_THROW(checker::Meter(1 << 28).spend((1ULL << 40) + 1), Error);
}

}  // namespace
}  // namespace bridgeless::fuzz
