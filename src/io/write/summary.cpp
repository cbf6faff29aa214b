#include "io/write/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/text.hpp"
#include "io/write/outage_lines.hpp"
#include "io/write/simulated.hpp"
#include "io/write/summary_lines.hpp"
#include "io/write/weak_points.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

void print_method_line(Printer& out, const Plan& plan) {
  if (!plan.guarantee) return;
  const Guarantee& guarantee = *plan.guarantee;
  summary_line(out, "Method") << to_string(plan.method) << "; ";
  if (guarantee.stems) {
    out << "the tree has "
        << (*guarantee.stems == 0 ? "no stems" : with_noun(*guarantee.stems, "stem")) << ", and ";
  }
  out << "the plan is within a factor of "
      << (guarantee.factor == 1.5 ? "3/2" : readable_cost(guarantee.factor))
      << (guarantee.stems ? " of the fewest links" : " of the least cost") << " (proved)\n";
}

/// "2 bridges stay unprotected", and the pieces if they should have been one.
std::string what_is_left(const Problem& problem, std::size_t bridges, std::size_t pieces,
                         const WeakPoints& weak, const std::optional<Risk>& risk) {
  std::string left = count_weak_points(bridges, weak);
  if (!left.empty()) left += " left unprotected";
  if (const std::size_t cutting = risk ? risk->outages.counts.cutting : 0;
      cutting > 0 && risk->outages.beyond_bridges) {
    left =
        with_noun(cutting, "outage") + (cutting == 1 ? " still cuts" : " still cut") + " nodes off";
  }
  if (pieces > 1 && !problem.scope.keep_islands) {
    left += fmt::format("{}the network is left in {} pieces", left.empty() ? "" : ", and ", pieces);
  }
  return left;
}

std::string risk_with_unit(double risk, const Exposure& exposure) {
  const std::string unit = risk_unit(exposure);
  return readable_cost(risk) + (unit.empty() ? "" : " ") + printable(unit);
}

OutageCounts counts_before(const std::optional<Risk>& risk) {
  return risk ? risk->counts_before : OutageCounts();
}

/// What counts as a failure, and how it is weighed.
void print_question_lines(Printer& out, const Job& job) {
  if (!job.exposure) return;
  summary_line(out, "Demand") << printable(measure_text(job.exposure->demand, "node")) << "\n";
  summary_line(out, "Rate") << printable(measure_text(job.exposure->rate, "edge")) << "\n";
}

/// For the network as it is.
void print_risk_line(Printer& out, const Job& job, double risk) {
  const std::string caveat = risk_caveat(job.problem.network, {}, job.problem.scope);
  summary_line(out, "Risk") << risk_with_unit(risk, job.exposure.value())
                            << (caveat.empty() ? "" : "; ") << caveat << "\n";
}

/// The budget, the plan, and what it does to the risk. `verb` may be empty.
void print_plan_lines(Printer& out, const Job& job, std::string_view verb,
                      std::span<const Link> links, double cost, const std::optional<Risk>& risk) {
  const Problem& problem = job.problem;
  const double full = risk && risk->full_cost ? risk->full_cost->value : 0;
  if (risk && risk->budget) {
    summary_line(out, "Budget") << cost_with_unit(*risk->budget, problem);
    if (risk->full_cost)
      out << ", of the " << cost_with_unit(full, problem) << " that protect "
          << (risk->floor > 0 ? "all that can be" : "everything");
    out << "\n";
  }
  summary_line(out, "Plan") << verb << (verb.empty() ? "" : " ") << with_noun(links.size(), "link")
                            << ", cost " << cost_with_unit(cost, problem) << "\n";
  if (!risk) return;
  summary_line(out, "Risk") << "from " << readable_cost(risk->before) << " to "
                            << risk_with_unit(risk->left, job.exposure.value()) << "\n";
  print_floor_line(out, risk->floor, risk->before, !problem.candidates.links.empty());
  print_index_lines(out, risk->indices_before, risk->indices);
  print_islands_line(out, job, risk->outages);
  if (risk->total) {
    summary_line(out, "Total") << cost_with_unit(*risk->total, problem) << ", the cost plus "
                               << readable_cost(*risk->price) << " times the risk\n";
  }
  summary_line(out, "Result") << risk_sentence(links.size(), cost, full, risk->left, risk->before,
                                               risk_caveat(problem.network, links, problem.scope))
                              << "\n";
}

void print_what_is_left(Printer& out, const Job& job, const std::vector<Bridge>& bridges,
                        const WeakPoints& weak, const std::optional<Risk>& risk, std::size_t rows) {
  const Problem& problem = job.problem;
  if (risk && risk->outages.beyond_bridges) {
    return print_outages(out, "Outages left, by risk", job, risk->outages, rows);
  }
  print_bridges(out, risk ? "Bridges left, by risk" : "Unprotected bridges", problem, bridges, rows,
                risk);
  print_weak_points(out, problem, weak, rows);
}

std::string plan_quality(const Problem& problem, const Plan& plan) {
  using enum Objective::Kind;
  const Objective objective = plan.objective();
  const std::string covered = covered_plans(objective.within_islands);
  const std::string best = objective.kind == cost   ? "the optimum"
                           : objective.kind == risk ? "the least risk"
                                                    : "the least total";
  if (plan.gap() == 0 && plan.status == Status::partial) {
    return fmt::format("proven cheapest for what these candidates can protect{}",
                       objective.within_islands ? " within the islands" : "");
  }
  if (plan.gap() == 0) {
    return fmt::format("proven {}{} {}", objective.kind == cost ? "optimal" : best,
                       objective.kind == risk ? " for this budget" : "", covered);
  }
  const std::string bound = objective.kind == risk ? readable_cost(objective.bound)
                                                   : cost_with_unit(objective.bound, problem);
  if (!std::isfinite(plan.gap())) {
    return fmt::format("no proof of how close to {} it is; lower bound {}", best, bound);
  }
  return fmt::format("at most {} above {} {}; lower bound {}", percentage_above(plan.gap()), best,
                     covered, bound);
}

/// For a plan with no budget or price.
std::string verdict_on_outages(const Problem& problem, const Verdict& verdict) {
  if (!verdict.valid) {
    const std::string left = what_is_left(problem, 0, verdict.components_after, {}, verdict.risk);
    return fmt::format(
        "rejected: {}{}{}", left, left.empty() ? "" : "; ",
        verdict.faults.empty() ? "these candidates can do no more" : "see the faults");
  }
  const bool spared = problem.scope.min_impact > 1 || problem.scope.keep_islands;
  const std::size_t stay = verdict.risk->outages.counts.outages;
  return fmt::format(
      "valid: no failure {}{}{}",
      stay == 0 ? "leaves a node without supply" : "cuts off more than it shuts",
      spared ? ", but for what is spared" : "",
      stay == 0 ? "" : fmt::format("; {} left that no link prevents", with_noun(stay, "outage")));
}

std::string verdict_words(const Job& job, const Verdict& verdict) {
  const Problem& problem = job.problem;
  if (verdict.risk && (verdict.risk->budget || verdict.risk->price)) {
    return !verdict.valid         ? "rejected"
           : verdict.risk->budget ? "valid: within the budget"
                                  : "valid";
  }
  if (job.exposure && job.exposure->goes_beyond_bridges())
    return verdict_on_outages(problem, verdict);
  if (!verdict.valid) {
    std::string left = what_is_left(problem, verdict.unprotected.size(), verdict.components_after,
                                    verdict.weak_points, std::nullopt);
    if (verdict.faults.empty()) return "rejected: " + left;
    return fmt::format("rejected: {}{}{} not as offered", left, left.empty() ? "" : "; ",
                       with_noun(verdict.faults.size(), "link"));
  }
  const bool spared = problem.scope.min_impact > 1 || problem.scope.keep_islands;
  if (problem.scope.goes_beyond_bridges()) {
    return "valid: the network survives " + failures_of(problem.scope) +
           (spared ? ", but for what is spared" : "");
  }
  return spared ? "valid: no bridge is left but those that are spared"
                : "valid: the network is in one piece with no bridge";
}

void print_stats(Printer& out, const std::vector<TechniqueStats>& stats) {
  if (stats.empty()) {
    out << "\nNo technique of the exact solver ran.\n";
    return;
  }
  out << fmt::format(
      "\nTechniques (they call each other, so their times overlap):\n"
      "  {:<28}{:>10}{:>10}  effect\n",
      "name", "calls", "seconds");
  for (const TechniqueStats& row : stats) {
    out << fmt::format("  {:<28}{:>10}{:>10.3f}  {} {}\n", row.name, row.calls, row.seconds,
                       row.effect, row.unit);
  }
}

void print_certificate_line(Printer& out, const Verified& verified) {
  using enum Objective::Kind;
  const Objective& objective = verified.objective.value();
  out << "Certificate: no plan "
      << (objective.within_islands ? "that keeps within the islands " : "")
      << (objective.kind == cost     ? "costs less than "
          : objective.kind == total  ? "has a total below "
          : objective.within_islands ? "and the budget leaves a risk below "
                                     : "within the budget leaves a risk below ")
      << ExactNumber{objective.bound};
  const double gap = verified.gap();
  if (gap == 0) {
    out << ", so this one is proven optimal";
  } else if (std::isfinite(gap)) {
    out << fmt::format(", so this one is at most {:.2f}% above the optimum",
                       std::ceil(gap * 1e4) / 100);
  }
  out << (objective.within_islands && std::isfinite(gap) ? " among those\n" : "\n");
}

}  // namespace

void write_summary(const Sink& sink, const Job& job, const Plan& plan, std::size_t rows) {
  const Problem& problem = job.problem;
  const std::string_view verb = verb_for_links(problem);
  Printer out(sink);
  print_network_lines(out, job, plan.network, counts_before(plan.risk));
  print_candidates_line(out, problem, plan.candidates);
  if (problem.scope.goes_beyond_bridges() && !plan.risk)
    summary_line(out, "To survive") << failures_of(problem.scope) << "\n";
  print_question_lines(out, job);
  print_method_line(out, plan);
  print_plan_lines(out, job, verb, plan.links, plan.cost, plan.risk);
  print_simulated_lines(out, job);
  summary_line(out, "Quality") << (job.simulated ? simulated_claim(job)
                                                 : plan_quality(problem, plan))
                               << "\n";
  if (plan.proof_checked) {
    summary_line(out, "Proof") << "replayed by the independent checker\n";
  }
  if (plan.status == Status::partial) {
    summary_line(out, "Partial") << what_is_left(problem, plan.unprotected.size(),
                                                 plan.components_after, plan.weak_points, plan.risk)
                                 << "; more candidates are needed\n";
  }
  print_listing(out, fmt::format("Links to {}{}", verb, plan.risk ? ", in order" : ""), plan.links,
                rows, [&](const Link& link) {
                  print_ends(out, problem, link.source, link.target)
                      << "  (cost " << readable_cost(link.cost);
                  if (plan.risk) {
                    out << ", risk after "
                        << readable_cost(plan.risk->after_links[&link - plan.links.data()]);
                  }
                  out << ")";
                });
  print_what_is_left(out, job, plan.unprotected, plan.weak_points, plan.risk, rows);
  print_differences(out, job, rows);
  const auto& outputs = job.request.outputs;
  if (const auto file = outputs.find("--certificate"); file != outputs.end()) {
    out << "\nCertificate: written to " << printable(file->second) << ", for 'verify' to replay\n";
  }
  if (job.request.stats) print_stats(out, plan.stats);
  out.flush();
}

void write_summary(const Sink& sink, const Job& job, const Inspection& inspection,
                   std::size_t rows) {
  const Problem& problem = job.problem;
  Printer out(sink);
  print_network_lines(out, job, inspection.network, counts_before(inspection.risk));
  print_question_lines(out, job);
  if (const std::optional<Risk>& risk = inspection.risk) {
    print_risk_line(out, job, risk->left);
    print_simulated_lines(out, job);
    print_floor_line(out, risk->floor, risk->before, false);
    print_index_lines(out, risk->indices, std::nullopt);
    print_islands_line(out, job, risk->outages);
  }
  const WeakPoints& weak = inspection.weak_points;
  if (problem.scope.node_failures) summary_line(out, "Cut nodes") << weak.cut_nodes.size() << "\n";
  if (weak.connectivity)
    summary_line(out, "Thinnest") << "a cut of " << with_noun(*weak.connectivity, "line") << "\n";
  if (inspection.risk && inspection.risk->outages.beyond_bridges) {
    print_outages(out, "Outages, by risk", job, inspection.risk->outages, rows);
  } else {
    print_bridges(
        out,
        inspection.risk ? "Bridges, by risk" : "Bridges, by the number of nodes that each cuts off",
        problem, inspection.bridges, rows, inspection.risk);
    print_weak_points(out, problem, weak, rows);
  }
  print_differences(out, job, rows);
  out.flush();
}

void write_summary(const Sink& sink, const Job& job, const Verified& verified, std::size_t rows) {
  const Verdict& verdict = verified.verdict;
  Printer out(sink);
  print_failures_line(out, job);
  print_question_lines(out, job);
  print_plan_lines(out, job, "", verified.plan, verdict.cost, verdict.risk);
  print_simulated_lines(out, job);
  summary_line(out, "Verdict") << verdict_words(job, verdict) << "\n";
  if (verified.objective) print_certificate_line(out, verified);
  print_listing(out, "Faults", verdict.faults, rows,
                [&](const std::string& fault) { out << printable(fault); });
  print_what_is_left(out, job, verdict.unprotected, verdict.weak_points, verdict.risk, rows);
  print_differences(out, job, rows);
  out.flush();
}

void write_summary(const Sink& sink, const Job& job, const Curve& curve, std::size_t rows) {
  Printer out(sink);
  print_network_lines(out, job, curve.network, curve.counts_before);
  print_candidates_line(out, job.problem, curve.candidates);
  print_question_lines(out, job);
  print_risk_line(out, job, curve.risk_before);
  print_floor_line(out, curve.risk_floor, curve.risk_before, true);
  print_index_lines(out, curve.indices_before, std::nullopt);
  const auto proved = static_cast<std::size_t>(
      std::ranges::count(curve.points, Status::optimal, &CurvePoint::status));
  summary_line(out, "Curve") << with_noun(curve.points.size(), "point") << ", "
                             << (proved == curve.points.size() ? "each" : std::to_string(proved))
                             << " proven the least risk for its cost "
                             << covered_plans(curve.within_islands) << "\n\n";
  constexpr std::string_view row = "{:>7} {:>14} {:>11} {:>14} {:>11}{}\n";
  out << fmt::format(row, "links", "cost", "of all", "risk", "removed", "");
  // The table is the result, so a terminal gets the default number of points in full.
  const std::size_t shown = std::min(curve.points.size(), std::max(rows, default_curve_points));
  for (std::size_t i = 0; i < shown; ++i) {
    const CurvePoint& point =
        curve.points[shown > 1 ? i * (curve.points.size() - 1) / (shown - 1) : 0];
    out << fmt::format(row, point.links.size(), readable_cost(point.cost),
                       share_text(point.cost, curve.points.back().cost), readable_cost(point.risk),
                       removed_text(point.risk, curve.risk_before),
                       point.status == Status::optimal
                           ? ""
                           : "  (risk bound " + readable_cost(point.risk_bound) + ")");
  }
  if (shown < curve.points.size())
    out << "  ... and " << curve.points.size() - shown
        << " more; --json or a pipe shows them all\n";
  out.flush();
}

void write_summary(const Sink& sink, const Job& job, const Bound& bound, std::size_t rows) {
  const Problem& problem = job.problem;
  const bool within_islands = problem.scope.keep_islands && bound.network.components > 1;
  Printer out(sink);
  out << "Network: " << with_noun(bound.network.nodes, "node") << ", "
      << with_noun(bound.network.edges, "edge") << ", "
      << with_noun(bound.network.bridges, "bridge") << "; "
      << with_noun(bound.candidates, "candidate") << "\nFailures: " << printable(failure_model(job))
      << "\nRelaxation: " << to_string(bound.relaxation);
  if (bound.level) out << ", level " << std::size_t{*bound.level};
  out << "; " << with_noun(bound.model.variables, "variable") << ", "
      << with_noun(bound.model.constraints, "constraint") << "\nValue: ";
  if (!bound.converged) out << "at least ";
  out << ExactNumber{bound.value} << (bound.converged ? "" : " (not solved to the end)")
      << "\nNo plan " << (within_islands ? "that keeps within the islands " : "")
      << "costs less than " << ExactNumber{bound.lower_bound};
  out << (problem.cost_unit.empty() ? "" : " ") << problem.cost_unit << "\n";
  if (bound.potential) out << "Potential: " << ExactNumber{*bound.potential} << "\n";
  if (!bound.solution.empty()) out << "\nEach link's share:\n";
  const Names& names = problem.network.names;
  for (const LinkShare& share :
       std::span(bound.solution).first(std::min(rows, bound.solution.size()))) {
    out << "  " << printable(names[share.link.source]) << " - "
        << printable(names[share.link.target]) << "  " << fmt::format("{:.6g}", share.value)
        << (share.shadow ? "  (shadow)\n" : "\n");
  }
  if (bound.solution.size() > rows) {
    out << "  and " << bound.solution.size() - rows << " more; --json lists all\n";
  }
  out.flush();
}

}  // namespace bridgeless
