#include "support/trials.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <iterator>
#include <numbers>

#include "api/solve.hpp"
#include "bridgeless/verify.hpp"

namespace bridgeless::test {
namespace {

template <class T>
T one_of(Random& random, std::initializer_list<T> values) {
  return values.begin()[below(random, values.size())];
}

Technique any_technique(Random& random) {
  return static_cast<Technique>(below(random, technique_names.size()));
}

/// Requires some links, and returns the candidates with those free, which have the same plans.
std::vector<Link> require_some(Random& random, ScopedProblem& problem) {
  std::vector<Link> links = problem.candidates.links;
  // A required link between islands would make them one.
  const std::uint32_t usable = CutDefinition(problem.network, links, problem.scope).usable();
  for (std::size_t j = 0; j < links.size(); ++j) {
    if ((usable >> j & 1) == 0 || below(random, 8) != 0) continue;
    problem.candidates.required.push_back(j);
    links[j].cost = 0;
  }
  return links;
}

/// The range that the optimum of one problem is known to lie in. Every solve narrows it.
class Bracket {
 public:
  Bracket(double seconds, Tally& tally) : seconds_(seconds), tally_(tally) {}

  /// For a variant whose optimum is from `least` to `most` times the problem's.
  Plan solve(const char* variant, const Problem& problem, Options options, double least = 1,
             double most = 1, const Tuning& tuning = {}) {
    SCOPED_TRACE(variant);
    const bool to_the_end = options.method == Method::automatic && options.gap == 0 &&
                            options.time_limit == Options().time_limit && can_prove(tuning);
    options.time_limit = std::min(options.time_limit, can_prove(tuning) ? seconds_ : 0.1);
    Plan plan = solve_tuned(problem.network, problem.candidates, options, tuning);
    tally_.add(plan);
    if (to_the_end && plan.status != Status::optimal && !spares_less(plan))
      ++tally_.unproved[variant];
    const Verdict verdict = verify(problem.network, plan.links, options.scope, &problem.candidates);
    EXPECT_TRUE(verdict.valid);
    EXPECT_EQ(verdict.cost, plan.cost);
    EXPECT_EQ(plan.status == Status::optimal, plan.lower_bound == plan.cost);
    // Costs are whole and far below 10⁹, so the tolerance of a proof hides no difference.
    bound_ = std::max(bound_, plan.lower_bound / most * (1 - 2e-9));
    if (least > 0) cost_ = std::min(cost_, plan.cost / least);
    EXPECT_LE(bound_, cost_) << "a bound is above a plan";
    return plan;
  }

 private:
  double seconds_;
  Tally& tally_;
  double bound_ = 0, cost_ = INFINITY;
};

template <class Cost>
Problem with_costs(Problem problem, const Cost& cost) {
  for (Link& link : problem.candidates.links) link.cost = cost(link.cost);
  return problem;
}

}  // namespace

void Tally::add(const Plan& plan) {
  ++solves;
  for (const TechniqueStats& stats : plan.stats) {
    TechniqueStats& total = techniques[stats.name];
    total = {stats.name, total.calls + stats.calls, total.seconds + stats.seconds,
             total.effect + stats.effect, stats.unit};
  }
}

std::vector<std::string> Tally::idle(bool small) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i <= static_cast<std::size_t>(Technique::branching); ++i) {
    const std::string name(technique_names[i].name);
    const bool call_is_enough = small && technique_names[i].unit == "plans improved";
    if (!techniques.contains(name) || (techniques.at(name).effect == 0 && !call_is_enough))
      names.push_back(name);
  }
  return names;
}

bool can_prove(const Tuning& tuning) {
  return tuning.off != Technique::lp && tuning.off != Technique::branching &&
         tuning.off != Technique::question_cuts;
}

Tuning lowered_tuning(Random& random) {
  Tuning tuning;
  const auto maybe = [&]<class T>(T& threshold, std::type_identity_t<T> lowered) {
    if (below(random, 2) == 0) threshold = lowered;
  };
  maybe(tuning.cached_nodes, 1);
  maybe(tuning.large_instance, 0);
  maybe(tuning.match_first_links, 0);
  maybe(tuning.match_first_bridges, 0);
  maybe(tuning.least_reduction, 1);
  maybe(tuning.least_sampled_links, 0);
  tuning.sampled_links = 2;
  tuning.widest_frontier = one_of(random, {0, 1, 2, 3});
  maybe(tuning.first_lagrangian_rounds, 1);
  maybe(tuning.most_penalty_steps, 2);
  maybe(tuning.widest_penalty_part, 1);
  maybe(tuning.penalty_batch_share, 0.3);
  maybe(tuning.least_tied_penalty_nodes, 0);
  tuning.most_tied_share = 1;
  maybe(tuning.first_lp_nodes, 3);
  tuning.least_flat_share = one_of(random, {0.0, 2.0, 2.0});
  maybe(tuning.least_count_branch_nodes, 0);
  tuning.least_count_branch_share = 0;
  maybe(tuning.strong_trials, 0);
  tuning.least_fixed_share = one_of(random, {0.0, tuning.least_fixed_share, 2.0});
  tuning.region_nodes = one_of(random, {2, 3});
  tuning.first_region_level = 1;
  if (below(random, 2) == 0) tuning.off = any_technique(random);
  if (below(random, 4) == 0) {  // Cuts close nearly every small gap, and leave branching idle.
    tuning.off = Technique::parity_cuts;
    tuning.few_cuts = 0;
  }
  return tuning;
}

ScopedProblem small_problem(std::uint64_t seed) {
  if (seed % 3 == 0) return draw_scoped_problem(seed, 8, 16);
  Random random(seed);
  const NodeId nodes = 7 + below(random, 4);
  const auto family =
      one_of(random, {Family::leafy, Family::leafy, Family::shallow, Family::islands});
  const auto charge = one_of(random, {Charge::length, Charge::flat, Charge::unit});
  ScopedProblem problem{family_problem(random, family, charge, nodes), {}, Costs::whole};
  std::vector<Link>& links = problem.candidates.links;
  std::ranges::shuffle(links, random);
  links.resize(std::min<std::size_t>(links.size(), 17));
  if (family != Family::leafy && below(random, 2) == 0) {
    std::erase_if(problem.network.edges, [&](Edge) { return below(random, 3) != 0; });
  }
  const std::uint32_t kind = below(random, 6);
  for (Link& link : links) {
    if (kind == 0) link.cost = 1e12 + below(random, 8);
    if (kind == 1) link.cost /= 7;
    if (kind == 2) link.cost += random_cost(random, Costs::fractions);
  }
  if (kind == 1 || kind == 2) problem.costs = Costs::fractions;
  return problem;
}

void small_trial(std::uint64_t seed, Tally& tally) {
  Random random(~seed);
  ScopedProblem problem = small_problem(seed);
  const Candidates& candidates = problem.candidates;
  const CutDefinition definition(problem.network,
                                 seed % 4 == 0 ? require_some(random, problem) : candidates.links,
                                 problem.scope);
  double optimum = definition.optimum();
  for (const std::size_t j : candidates.required) optimum += candidates.links[j].cost;

  for (int run = 0; run < 6; ++run) {
    SCOPED_TRACE(run);
    const Tuning tuning = lowered_tuning(random);
    Options options{.scope = problem.scope, .threads = 1, .seed = random()};
    if (run == 0) options.gap = one_of(random, {0.02, 0.2});
    if (run == 1 || !can_prove(tuning)) options.time_limit = 1e-4 * below(random, 30);
    const Plan plan = solve_tuned(problem.network, candidates, options, tuning);
    tally.add(plan);
    const std::uint32_t chosen = expect_sound_plan(problem, definition, optimum, plan);
    EXPECT_TRUE(std::ranges::includes(plan.positions, candidates.required));
    if (spares_less(plan)) continue;
    if (candidates.required.empty()) expect_no_redundant_link(definition, chosen);
    if (options.time_limit > 1) {
      EXPECT_LE(plan.gap(), options.gap * (1 + 1e-6));
    }
  }
}

void large_trial(std::uint64_t seed, Family family, Charge charge, NodeId nodes, double seconds,
                 Tally& tally) {
  Random random(seed);
  const Problem problem = family_problem(random, family, charge, nodes);
  Options options{.threads = 1};
  if (seed % 4 == 0)
    options.scope = {{below(random, nodes), below(random, nodes)}, below(random, 4)};
  Bracket bracket(seconds, tally);
  const Plan plan = bracket.solve("as it is", problem, options);

  for (const double factor : {1.0 / 7, 1.0 / 13, 1e6 * std::numbers::pi}) {
    bracket.solve("scaled", with_costs(problem, [&](double cost) { return cost * factor; }),
                  options, factor, factor);
  }
  Options other = options;
  const Problem renamed = shuffled(random, problem, other.scope);
  bracket.solve("shuffled", renamed, other);

  // Noise that adds up to less than a unit of the cost. On unit costs it would be a harder problem.
  if (charge != Charge::unit) {
    const double faint = 1e-8;
    const auto blur = [&](double cost) {
      return cost * (1 + (faint * random_cost(random, Costs::fractions)));
    };
    bracket.solve("on no grid", with_costs(problem, blur), options, 1, 1 + faint);
    const double large = charge == Charge::flat ? 1e8 : 1e9;
    const auto magnify = [&](double cost) { return (cost * large) + below(random, 2); };
    bracket.solve("near 10^12", with_costs(problem, magnify), options, large, large + 1);
  }

  Problem changed = problem;
  for (NodeId v = 0; v + 9 < nodes; v += 20) {
    changed.candidates.links.push_back(
        {v, v + 1 + below(random, 9), plan.links.at(below(random, plan.links.size())).cost});
  }
  bracket.solve("more candidates", changed, options, 0, 1);
  changed = problem;
  for (int i = 0; i < 3; ++i)
    changed.candidates.links[plan.positions[below(random, plan.positions.size())]].cost *= 2;
  bracket.solve("dearer links", changed, options, 1, 8);
  changed = problem;
  std::ranges::sample(plan.positions, std::back_inserter(changed.candidates.required), 5, random);
  bracket.solve("some of the plan required", changed, options, 1,
                plan.status == Status::optimal ? 1 : INFINITY);

  other = options;
  other.gap = one_of(random, {0.001, 0.01, 0.1});
  bracket.solve("to a gap", problem, other);
  other = options;
  other.time_limit = 1e-3 * below(random, 10);
  other.method = one_of(
      random, {Method::automatic, Method::automatic, Method::two_approx, Method::three_halves});
  bracket.solve("cut short", problem, other);

  Tuning tuning{.off = any_technique(random)};
  while (std::ranges::count(plan.stats, technique_names[static_cast<std::size_t>(*tuning.off)].name,
                            &TechniqueStats::name) == 0) {
    tuning.off = any_technique(random);
  }
  bracket.solve("one technique off", problem, options, 1, 1, tuning);
  tuning = {.cached_nodes = 50,
            .widest_frontier = 8,
            .least_tied_penalty_nodes = 0,
            .most_tied_share = 1};
  other = options;
  other.time_limit = 0.3;
  bracket.solve("narrow tables", problem, other, 1, 1, tuning);

  options.threads = 2 + below(random, 3);
  const Plan shared = bracket.solve("on more threads", problem, options);
  if (plan.status == Status::optimal && shared.status == Status::optimal) {
    EXPECT_EQ(shared.positions, plan.positions);
  }
}

}  // namespace bridgeless::test
