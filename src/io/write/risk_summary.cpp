#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/text.hpp"
#include "io/write/risk.hpp"
#include "io/write/summary.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

/// Never "0%" for something, nor "100%" for less than all. page/curve.js does the same.
std::string share_text(double part, double whole) {
  if (part <= 0) return "0%";
  const double percent = 100 * part / whole;
  if (percent < 0.1) return "under 0.1%";
  if (percent > 99.9 && part < whole) return "over 99.9%";
  return percent < 9.95 || (percent > 99 && part < whole)
             ? fmt::format("{:g}%", std::round(10 * percent) / 10)
             : fmt::format("{:.0f}%", std::round(percent));
}

void print_exposure_lines(Printer& out, const Exposure& exposure) {
  summary_line(out, "Demand") << printable(measure_text(exposure.demand, "node")) << "\n";
  summary_line(out, "Rate") << printable(measure_text(exposure.rate, "edge")) << "\n";
}

std::string risk_with_unit(double risk, const Exposure& exposure) {
  const std::string& rate = exposure.rate.unit;
  const std::string& demand = exposure.demand.unit;
  const auto known = [](const Measure& of) { return of.values.empty() || !of.unit.empty(); };
  if (!known(exposure.rate) || !known(exposure.demand) || (rate.empty() && demand.empty()))
    return readable_cost(risk);
  return printable(fmt::format("{} {}{}{}", readable_cost(risk), rate,
                               rate.empty() || demand.empty() ? "" : " x ", demand));
}

void print_risk_lines(Printer& out, Weighed on, const RiskFigures& figures) {
  summary_line(out, "Risk") << "from " << readable_cost(figures.before) << " to "
                            << risk_with_unit(figures.risk, on.exposure) << "\n";
  if (!figures.total) return;
  summary_line(out, "Total") << cost_with_unit(*figures.total, on.problem) << ", the cost plus "
                             << readable_cost(*figures.price) << " times the risk\n";
}

void print_budget_line(Printer& out, const Problem& problem, const RiskFigures& figures) {
  if (!figures.budget) return;
  summary_line(out, "Budget") << cost_with_unit(*figures.budget, problem);
  if (figures.full_cost)
    out << ", of the " << cost_with_unit(*figures.full_cost, problem) << " that protect everything";
  out << "\n";
}

std::string risk_quality(const RiskFigures& figures) {
  const std::string_view what = figures.price ? "total" : "risk";
  if (figures.gap() == 0) {
    return fmt::format("proven the least {}{} among these candidates", what,
                       figures.price ? "" : " for this budget");
  }
  const std::string bound = "lower bound " + readable_cost(*figures.bound);
  if (!std::isfinite(figures.gap()))
    return fmt::format("no proof of how close to the least {} it is; {}", what, bound);
  return fmt::format("at most {} above the least {} among these candidates; {}",
                     percentage_above(figures.gap()), what, bound);
}

}  // namespace

std::string measure_text(const Measure& measure, std::string_view each) {
  if (measure.values.empty()) return fmt::format("1 for each {}", each);
  return (measure.name.empty() ? "as given" : measure.name) +
         (measure.unit.empty() ? "" : ", in " + measure.unit);
}

std::string risk_sentence(std::size_t links, double cost, double full, double risk, double before) {
  if (before == 0) return "There is no risk to remove";
  if (links == 0) return "With nothing built, all of the risk stays";
  return fmt::format("{}{} {} {} of the risk", with_noun(links, "link"),
                     full > 0 ? " for " + share_text(cost, full) + " of the cost" : "",
                     links == 1 ? "removes" : "remove", share_text(before - risk, before));
}

void write_risk_summary(const Sink& sink, Weighed on, const Plan& plan, const RiskFigures& figures,
                        std::size_t rows) {
  const Problem& problem = on.problem;
  Printer out(sink);
  print_network_lines(out, problem, plan.network);
  print_candidates_line(out, problem, plan.candidates);
  print_exposure_lines(out, on.exposure);
  print_budget_line(out, problem, figures);
  summary_line(out, "Plan") << verb_for_links(problem) << " "
                            << with_noun(plan.links.size(), "link") << ", cost "
                            << cost_with_unit(plan.cost, problem) << "\n";
  print_risk_lines(out, on, figures);
  summary_line(out, "Result") << risk_sentence(plan.links.size(), plan.cost,
                                               figures.full_cost.value_or(0), figures.risk,
                                               figures.before)
                              << "\n";
  summary_line(out, "Quality") << risk_quality(figures) << "\n";
  if (plan.proof_checked || figures.certified) {
    summary_line(out, "Proof");
    if (figures.certified)
      out << "of a risk of at least " << readable_cost(*figures.certified)
          << (plan.proof_checked ? ", " : "");
    out << (plan.proof_checked ? "replayed by the independent checker\n" : "\n");
  }
  print_listing(out, fmt::format("Links to {}, in order", verb_for_links(problem)), plan.links,
                rows, [&](const Link& link) {
                  print_ends(out, problem, link.source, link.target)
                      << "  (cost " << readable_cost(link.cost) << ", risk after "
                      << readable_cost(figures.after_links[&link - plan.links.data()]) << ")";
                });
  print_bridges(out, "Bridges left, by risk", problem, plan.unprotected, rows, figures.of_bridges);
  out.flush();
}

void write_risk_summary(const Sink& sink, Weighed on, const Inspection& inspection,
                        const RiskFigures& figures, std::size_t rows) {
  Printer out(sink);
  print_network_lines(out, on.problem, inspection.network);
  print_exposure_lines(out, on.exposure);
  summary_line(out, "Risk") << risk_with_unit(figures.risk, on.exposure) << "\n";
  print_bridges(out, "Bridges, by risk", on.problem, inspection.bridges, rows, figures.of_bridges);
  out.flush();
}

void write_risk_summary(const Sink& sink, Weighed on, const Verdict& verdict,
                        const RiskFigures& figures, std::size_t rows) {
  Printer out(sink);
  print_exposure_lines(out, on.exposure);
  print_budget_line(out, on.problem, figures);
  print_risk_lines(out, on, figures);
  if (!figures.budget && !figures.price) {
    out.flush();
    return write_summary(sink, on.problem, verdict, rows);
  }
  summary_line(out, "Plan") << with_noun(verdict.links, "link") << ", cost "
                            << cost_with_unit(verdict.cost, on.problem) << "\n";
  summary_line(out, "Verdict") << (!verdict.valid   ? "rejected"
                                   : figures.budget ? "valid: within the budget"
                                                    : "valid")
                               << "\n";
  print_listing(out, "Faults", verdict.faults, rows,
                [&](const std::string& fault) { out << printable(fault); });
  print_bridges(out, "Bridges left, by risk", on.problem, verdict.unprotected, rows,
                figures.of_bridges);
  if (figures.bound) {
    out << "\nCertificate: no plan "
        << (on.problem.scope.keep_islands || verdict.components_after > 1 ? "that joins no pieces "
                                                                          : "")
        << (figures.price ? "has a total below " : "within the budget leaves a risk below ")
        << ExactNumber{*figures.bound}
        << (verdict.valid && figures.gap() == 0 ? ", so this one is proven optimal\n" : "\n");
  }
  out.flush();
}

void write_risk_summary(const Sink& sink, Weighed on, const Curve& curve, std::size_t rows) {
  Printer out(sink);
  print_network_lines(out, on.problem, curve.network);
  print_candidates_line(out, on.problem, curve.candidates);
  print_exposure_lines(out, on.exposure);
  summary_line(out, "Risk") << risk_with_unit(curve.risk_before, on.exposure) << "\n";
  const auto proved = static_cast<std::size_t>(
      std::ranges::count(curve.points, Status::optimal, &CurvePoint::status));
  summary_line(out, "Curve") << with_noun(curve.points.size(), "point") << ", "
                             << (proved == curve.points.size() ? "each" : std::to_string(proved))
                             << " proven the least risk for its cost\n\n";
  constexpr std::string_view row = "{:>7} {:>14} {:>11} {:>14} {:>11}{}\n";
  out << fmt::format(row, "links", "cost", "of all", "risk", "removed", "");
  // The table is the result, so a terminal gets the default number of points in full.
  const std::size_t shown = std::min(curve.points.size(), std::max(rows, default_curve_points));
  for (std::size_t i = 0; i < shown; ++i) {
    const CurvePoint& point =
        curve.points[shown > 1 ? i * (curve.points.size() - 1) / (shown - 1) : 0];
    out << fmt::format(row, point.links.size(), readable_cost(point.cost),
                       share_text(point.cost, curve.points.back().cost), readable_cost(point.risk),
                       share_text(curve.risk_before - point.risk, curve.risk_before),
                       point.status == Status::optimal
                           ? ""
                           : "  (risk bound " + readable_cost(point.risk_bound) + ")");
  }
  if (shown < curve.points.size())
    out << "  ... and " << curve.points.size() - shown
        << " more; --json or a pipe shows them all\n";
  out.flush();
}

}  // namespace bridgeless
