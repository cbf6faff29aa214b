#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "api/risk_result.hpp"
#include "api/risk_run.hpp"
#include "bridgeless/error.hpp"
#include "failures/list_outages.hpp"
#include "graph/bridge_list.hpp"
#include "graph/risk_terms.hpp"
#include "questions/budget/curve.hpp"

namespace bridgeless {
namespace {

/// With a grid for the costs of some plan that protects all, however dear the other links are.
budget::Posed pose_curve(const RiskRun& run, const OutageModel& model) {
  for (double most = std::numeric_limits<double>::max() / 4;;) {
    budget::Posed posed =
        budget::Posed::for_budget(model, run.candidates, most, run.before.total.risk);
    if (posed.costs.exact) return posed;
    const double all = run.cost_of(run.links_in(posed.tradeoff.protect_all().links));
    if (!(std::ldexp(all, -46) < posed.costs.unit() && 2 * all < most)) return posed;
    most = all;
  }
}

/// A point's links are positions among the candidates here.
CurvePoint point_of(const RiskRun& run, const budget::Choice& choice) {
  Plan plan = run.plan_of(run.links_in(choice.links));
  return {.cost = plan.cost,
          .risk = plan.risk.value().left,
          .links = std::move(plan.positions),
          .indices = plan.risk->indices,
          .risk_after = std::move(plan.risk->after_links)};
}

/// Says whether some point showed that the model lacks a row, which it then has.
bool trace(RiskRun& run, OutageModel& model, std::size_t most, std::vector<CurvePoint>& points) {
  const budget::Posed posed = pose_curve(run, model);
  std::map<std::pair<Sum, Sum>, CurvePoint> found;
  const auto on_plan = [&](const budget::Choice& choice) {
    found[{choice.cost, choice.risk}] = point_of(run, choice);
  };
  budget::CurveAnswer answer;
  run.watch(posed, false, [&](const Context& context, const OnScore& on_score) {
    answer =
        trace_curve(posed.tradeoff,
                    {most, run.options.gap, run.options.time_limit, on_score, on_plan}, context);
  });

  bool lacked = false;
  for (const budget::Choice& choice : answer.plans) {
    CurvePoint& point = points.emplace_back(std::move(found.at({choice.cost, choice.risk})));
    if (point.risk > posed.value_of(choice.risk) * (1 + CostGrid::tolerance) &&
        !run.deadline.passed())
      lacked = model.tighten(run.links_in(choice.links)) || lacked;
  }
  for (CurvePoint& point : points) {
    const Sum steps = answer.least_risk(budget_in_steps(point.cost, posed.costs.for_proof()));
    const double bound = posed.value_of(steps);
    // A corner's search stops within the tolerance, even where both grids are exact.
    if (proves(bound, point.risk, true, run.before.total.risk)) point.status = Status::optimal;
    point.risk_bound = point.status == Status::optimal ? point.risk : bound;
  }
  return lacked;
}

/// Plans that differ in steps may be alike in the user's numbers.
void keep_best(std::vector<CurvePoint>& points) {
  std::ranges::stable_sort(points, {},
                           [](const CurvePoint& one) { return std::pair(one.cost, one.risk); });
  double least = std::numeric_limits<double>::infinity();
  std::erase_if(points, [&](const CurvePoint& point) {
    return std::exchange(least, std::min(least, point.risk)) <= point.risk;
  });
}

}  // namespace

Curve risk_curve(const Network& network, const Candidates& candidates, const Exposure& exposure,
                 const Options& options, std::size_t points) {
  check_risk_goal({}, options.scope);
  if (points < 2) throw Error("a curve needs at least 2 points");
  const Tuning tuning;
  RiskRun run(network, candidates, exposure, options, tuning);
  OutageModel model(run.outages, OutageModel::Goal::least_risk);
  Curve curve{summarize(network, run.task.forest), candidates.links.size(), run.before.total.risk};
  curve.within_islands = options.scope.keep_islands && run.task.forest.pieces > 1;
  curve.risk_floor = floor_of(run.outages);
  curve.indices_before = indices_of(exposure, run.before.total);
  curve.counts_before = counts_of(run.outages, run.before);
  for (bool again = true; again;) {
    std::vector<CurvePoint> traced;
    again = trace(run, model, points, traced) && !run.deadline.passed();
    if (!run.deadline.passed() || traced.size() >= curve.points.size())
      curve.points = std::move(traced);
  }
  keep_best(curve.points);
  if (run.deadline.passed())
    curve.notes.emplace_back("the search ended early, so the curve has fewer points");

  std::vector<std::size_t> place(candidates.links.size(), SIZE_MAX);
  for (CurvePoint& point : curve.points) {
    for (std::size_t& link : point.links) {
      if (place[link] == SIZE_MAX) {
        place[link] = curve.links.size();
        curve.positions.push_back(link);
        curve.links.push_back(candidates.links[link]);
      }
      link = place[link];
    }
  }
  return curve;
}

}  // namespace bridgeless
