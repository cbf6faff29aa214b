#include "bridgeless/bound.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "api/bound/bound_problem.hpp"
#include "bridgeless/error.hpp"
#include "relax/potential.hpp"
#include "relax/relaxations.hpp"

namespace bridgeless {
namespace {

constexpr double default_lp_seconds = 30;

/// Drops the digits that an engine's tolerances leave meaningless.
double to_digits(double value, int digits) {
  const std::string text = fmt::format("{:.{}g}", value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

/// Reports a relaxation of `instance`, which is the problem's own or its closure.
void record(Bound& result, Relaxed relaxed, const BoundProblem& problem, const Instance& instance) {
  if (relaxed.outcome != Outcome::optimal && problem.is_sdp()) {
    throw Error("there is no bound: " + relaxed.problem);
  }
  const double unit = problem.grid().unit();
  relaxed.value *= unit;
  relaxed.lower_bound *= unit == 1 ? 1 : unit * (1 - 0x1p-51);
  result.converged = relaxed.outcome == Outcome::optimal;
  result.value = result.lower_bound = relaxed.lower_bound;
  if (!result.converged) {
    std::string cause =
        relaxed.outcome == Outcome::stopped ? "stopped early" : "the LP engine gave up";
    if (!relaxed.problem.empty()) cause += ", as " + relaxed.problem;
    result.notes.push_back(cause +
                           ": the bound is true, but the relaxation's optimum may be higher");
    return;
  }
  const auto tidy = [&](double value) { return to_digits(value, problem.is_sdp() ? 7 : 13); };
  const double tidied = tidy(relaxed.value);
  result.value = std::max(relaxed.value == std::round(relaxed.value) ? relaxed.value : tidied, 0.0);
  const double lost = result.value > 0 ? std::abs(1 - (relaxed.value / result.value)) : 0;
  result.accuracy = to_digits(std::max(relaxed.accuracy, lost), 2);

  const bool has_shadows = &instance != &problem.instance();
  for (const LinkId id : instance.links.ids()) {
    if (relaxed.x[id] < (problem.is_sdp() ? 1e-7 : 1e-9)) continue;
    const TreeLink& link = instance.links[id];
    result.solution.push_back(has_shadows ? problem.shadow_share(link) : problem.share(link));
    result.solution.back().value = std::min(tidy(relaxed.x[id]), 1.0);
  }
  std::ranges::stable_sort(result.solution, {}, &LinkShare::candidate);
  if (std::ranges::all_of(problem.costs(problem.instance()),
                          [](double cost) { return cost == 1; })) {
    result.potential = tidy(potential(instance, relaxed.x));
  }
}

void bound_by_cuts(Bound& result, const BoundProblem& problem, const EngineLimits& limits) {
  const Instance& instance = problem.instance();
  const PricedRelaxation relaxed =
      solve_cut_lp(instance, result.relaxation == Relaxation::odd_cut, limits);
  result.model = {instance.links.size() + instance.tree.bridge_count(),
                  instance.tree.bridge_count() + relaxed.cuts};
  result.certificate = problem.certificate(*relaxed.priced.prices);
  record(result, relaxed, problem, instance);
}

void bound_by_lp0(Bound& result, const BoundProblem& problem, const EngineLimits& limits) {
  const ShadowClosure closure = problem.closure();
  const Instance& instance = closure.instance;
  result.model = {instance.links.size(), instance.tree.bridge_count() + closure.pairs.size()};
  record(result, solve_lp0(closure, limits), problem, instance);
}

void bound_by_lasserre(Bound& result, const BoundProblem& problem, const EngineLimits& limits) {
  const ShadowClosure closure = problem.closure();
  const Lasserre lasserre = problem.lasserre(closure);
  const Sdp& sdp = lasserre.constraints();
  result.model = {lasserre.moments().sets().size() - 1, sdp.blocks.size(),
                  static_cast<std::size_t>(sdp.blocks[0])};
  record(result, lasserre.solve(limits), problem, closure.instance);
}

}  // namespace

bool can_solve_lasserre() { return sdp_engine_problem().empty(); }

Bound bound(const Network& network, const Candidates& candidates, const BoundOptions& options) {
  const BoundProblem problem(network, candidates, options);
  if (!problem.is_sdp() && !highs_problem().empty()) {
    throw Error("the LP engine, HiGHS, cannot be loaded: " + highs_problem());
  }
  const EngineLimits limits{
      .seconds = options.time_limit.value_or(problem.is_sdp() ? infinity : default_lp_seconds),
      .stop = [&] { return options.stop.stop_requested(); }};

  Bound result = problem.blank_result();
  if (problem.is_sdp()) {
    bound_by_lasserre(result, problem, limits);
  } else if (options.relaxation == Relaxation::cut || options.relaxation == Relaxation::odd_cut) {
    bound_by_cuts(result, problem, limits);
  } else {
    bound_by_lp0(result, problem, limits);
  }
  if (!std::isfinite(result.value)) throw Error("the costs add up to more than a number can hold");
  if (std::ranges::all_of(candidates.links,
                          [](const Link& link) { return link.cost == std::floor(link.cost); })) {
    result.lower_bound = std::ceil(result.lower_bound);
  }
  return result;
}

}  // namespace bridgeless
