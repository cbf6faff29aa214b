#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <map>
#include <ranges>
#include <utility>

#include "api/risk_result.hpp"
#include "api/risk_run.hpp"
#include "bridgeless/error.hpp"
#include "failures/list_outages.hpp"
#include "graph/bridge_list.hpp"
#include "graph/risk_terms.hpp"
#include "outages/joining.hpp"
#include "questions/budget/curve.hpp"

namespace bridgeless {
namespace {

/// With a grid for the costs of some plan that protects all, however dear the other links are.
budget::Posed pose_curve(const RiskRun& run, const OutageModel& model,
                         const Candidates& candidates) {
  for (double most = std::numeric_limits<double>::max() / 4;;) {
    budget::Posed posed = budget::Posed::for_budget(model, candidates, most, run.before.total.risk);
    if (posed.costs.exact) return posed;
    const double all = run.cost_of(run.links_in(posed.tradeoff.protect_all().links));
    if (!(std::ldexp(all, -46) < posed.costs.unit() && 2 * all < most)) return posed;
    most = all;
  }
}

/// A point's links are positions among the candidates here.
CurvePoint point_of(const RiskRun& run, Built links) {
  Plan plan = run.plan_of(order_to_build(run.outages, links, run.required()));
  return {.cost = plan.cost,
          .risk = plan.risk.value().left,
          .links = std::move(plan.positions),
          .indices = plan.risk->indices,
          .risk_after = std::move(plan.risk->after_links)};
}

/// The curve of one model.
struct Trace {
  Trace(RiskRun& run, const OutageModel& model, const Candidates& candidates, std::size_t most)
      : posed(pose_curve(run, model, candidates)) {
    std::map<std::pair<Sum, Sum>, CurvePoint> found;
    const auto on_plan = [&](const budget::Choice& choice) {
      found[{choice.cost, choice.risk}] = point_of(run, run.links_in(choice.links));
    };
    run.watch(posed, false, [&](const Context& context, const OnScore& on_score) {
      // With further links required, its bounds are not those of all plans.
      const OnScore& post = &candidates == &run.candidates ? on_score : OnScore();
      answer = trace_curve(posed.tradeoff, {most, run.options.gap, post, on_plan}, context);
    });
    for (const budget::Choice& choice : answer.plans)
      points.push_back(std::move(found.at({choice.cost, choice.risk})));
  }

  /// Says whether some point shows that the model lacks a row, which it then has.
  bool tighten(const RiskRun& run, OutageModel& model) const {
    bool lacked = false;
    for (std::size_t at = 0; at < points.size() && !run.deadline.passed(); ++at) {
      const budget::Choice& choice = answer.plans[at];
      if (points[at].risk > posed.value_of(choice.risk) * (1 + CostGrid::tolerance))
        lacked = model.tighten(run.links_in(choice.links), run.stop()) || lacked;
    }
    return lacked;
  }

  void raise_bounds(const RiskRun& run, std::vector<CurvePoint>& of) const {
    for (CurvePoint& point : of) {
      const Sum steps = answer.least_risk(budget_in_steps(point.cost, posed.costs.for_proof()));
      const double bound = std::max(point.risk_bound, posed.value_of(steps));
      // A corner's search stops within the tolerance, even where both grids are exact.
      if (proves(bound, point.risk, true, run.before.total.risk)) point.status = Status::optimal;
      point.risk_bound = point.status == Status::optimal ? point.risk : bound;
    }
  }

  budget::Posed posed;
  budget::CurveAnswer answer;
  /// By plan of the answer.
  std::vector<CurvePoint> points;
};

/// As for one budget, these are not misled by missing rows: the curve with all islands joined, and
/// before it ever finer shares of the joins.
std::vector<CurvePoint> points_with_islands(RiskRun& run, std::size_t most) {
  const std::vector<std::uint32_t> required = run.required();
  Joining joining(run.outages, run.outages.usable(), required);
  joining.prune(std::numeric_limits<double>::infinity());
  const std::shared_ptr<const Outages> joined = run.outages.joined_by(joining.joins());
  std::vector<CurvePoint> points;
  run.for_share_of_time(2.0 / 3, [&] {
    const OutageModel model(*joined, OutageModel::Goal::least_risk);
    points = Trace(run, model, run.requiring(joining.joins()), most).points;
  });
  const std::vector<Joining::Step> steps = joining.steps;
  for (std::size_t parts = 2; parts <= std::min(2 * steps.size(), most); parts *= 2) {
    for (std::size_t part = 1; part < parts && !run.deadline.passed(); part += 2) {
      joining.steps.assign(
          steps.begin(), steps.begin() + static_cast<std::ptrdiff_t>(steps.size() * part / parts));
      std::vector<std::uint32_t> links;
      std::ranges::set_union(joining.joins(), required, std::back_inserter(links));
      points.push_back(point_of(run, links));
    }
  }
  return points;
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

/// Drops the points that bend the curve least.
void thin_out(std::vector<CurvePoint>& points, std::size_t most) {
  while (points.size() > most) {
    const auto bend = [&](std::size_t at) {
      const CurvePoint &left = points[at - 1], &right = points[at + 1];
      return ((right.cost - left.cost) * (left.risk - points[at].risk)) -
             ((points[at].cost - left.cost) * (left.risk - right.risk));
    };
    const std::size_t flattest =
        std::ranges::min(std::views::iota(std::size_t{1}, points.size() - 1), {}, bend);
    points.erase(points.begin() + static_cast<std::ptrdiff_t>(flattest));
  }
}

}  // namespace

Curve risk_curve(const Network& network, const Candidates& candidates, const Exposure& exposure,
                 const Options& options, std::size_t points) {
  check_risk_goal({}, options.scope);
  if (points < 2) throw Error("a curve needs at least 2 points");
  const Tuning tuning;
  RiskRun run(network, candidates, exposure, options, tuning);
  Curve curve{summarize(network, run.task.forest), candidates.links.size(), run.before.total.risk};
  curve.within_islands = options.scope.keep_islands && run.task.forest.pieces > 1;
  curve.risk_floor = floor_of(run.outages);
  curve.indices_before = indices_of(exposure, run.before.total);
  curve.counts_before = counts_of(run.outages, run.before);
  std::vector<CurvePoint> joined;
  if (run.outages.can_join())
    run.for_share_of_time(0.5, [&] { joined = points_with_islands(run, points); });
  OutageModel model(run.outages, OutageModel::Goal::least_risk,
                    joined.empty() ? Stop() : run.stop());
  for (bool again = true; again;) {
    Trace trace(run, model, candidates, points);
    again = trace.tighten(run, model) && !run.deadline.passed();
    if (!run.deadline.passed() || trace.points.size() >= curve.points.size())
      curve.points = std::move(trace.points);
    trace.raise_bounds(run, curve.points);
    trace.raise_bounds(run, joined);
  }
  const auto is_proved = [](const CurvePoint& point) { return point.status == Status::optimal; };
  if (run.deadline.passed() || !std::ranges::all_of(curve.points, is_proved))
    std::ranges::move(joined, std::back_inserter(curve.points));
  keep_best(curve.points);
  thin_out(curve.points, points);
  if (run.deadline.passed() && curve.points.size() < points)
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
