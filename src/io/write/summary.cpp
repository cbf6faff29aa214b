#include "io/write/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "bridgeless/write.hpp"
#include "io/node_names.hpp"
#include "io/text.hpp"
#include "io/write/printer.hpp"
#include "io/write/weak_points.hpp"
#include "io/write/words.hpp"

namespace bridgeless {

std::string readable_cost(double cost) {
  if (cost < 1e18 && cost == std::trunc(cost)) return fmt::format("{:.0f}", cost);
  return cost >= 1e4 && cost < 1e15 ? fmt::format("{:.2f}", cost) : fmt::format("{:.6g}", cost);
}

std::string cost_with_unit(double cost, const Problem& problem) {
  return readable_cost(cost) + (problem.cost_unit.empty() ? "" : " ") + problem.cost_unit;
}

std::string percentage_above(double gap) {
  const double percent = std::max(100 * gap, 0.001);
  const double step = std::pow(10.0, std::min(0.0, std::floor(std::log10(percent)) - 1));
  return fmt::format("{:g}%", std::ceil((percent / step) - 1e-9) * step);
}

Printer& summary_line(Printer& out, std::string_view label) {
  return out << fmt::format("{:<12}", fmt::format("{}:", label));
}

void print_network_lines(Printer& out, const Problem& problem, const NetworkSummary& summary) {
  summary_line(out, "Network") << printable(problem.name) << (problem.name.empty() ? "" : ", ")
                               << with_noun(summary.nodes, "node") << " and "
                               << with_noun(summary.edges, "edge");
  if (const std::size_t parallel = parallel_edges(problem.network, summary); parallel > 0) {
    out << " (" << parallel << " parallel)";
  }
  out << " in " << (summary.components == 1 ? "one piece" : with_noun(summary.components, "piece"))
      << (summary.components > 1 && problem.scope.keep_islands ? ", kept apart\n" : "\n");
  if (!problem.scope.supply.empty()) {
    summary_line(out, "Supply") << with_noun(problem.scope.supply.size(), "node") << "\n";
  }
  summary_line(out, "Bridges") << summary.bridges;
  if (problem.scope.min_impact > 1) {
    out << "; those with an impact below " << problem.scope.min_impact << " are left alone";
  }
  out << "\n";
}

void print_candidates_line(Printer& out, const Problem& problem, std::size_t count) {
  summary_line(out, "Candidates");
  if (problem.candidates.kind != Candidates::Kind::any_pair) {
    out << with_noun(count, "link") << (problem.candidates_origin.empty() ? "" : ", ");
  }
  out << printable(problem.candidates_origin);
  if (problem.candidates.kind == Candidates::Kind::nearby) {
    const Network& network = problem.network;
    const std::size_t unplaced =
        network.node_count() - std::ranges::count_if(network.positions, &Point::known);
    if (unplaced > 0) out << "; none for " << with_noun(unplaced, "node") << " without coordinates";
  }
  out << "\n";
}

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
      << (guarantee.stems ? " of the fewest links" : " of the least cost")
      << (guarantee.proved ? " (proved)\n" : " (tested, not proved)\n");
}

std::string plan_quality(const Problem& problem, const Plan& plan) {
  if (plan.cost == plan.lower_bound) {
    return plan.status == Status::partial ? "proven cheapest for what these candidates can protect"
                                          : "proven optimal among these candidates";
  }
  const std::string bound = "lower bound " + cost_with_unit(plan.lower_bound, problem);
  if (!std::isfinite(plan.gap())) return "no proof of how close to the optimum it is; " + bound;
  return fmt::format("at most {} above the optimum among these candidates; {}",
                     percentage_above(plan.gap()), bound);
}

/// "2 bridges stay unprotected", and the pieces if they should have been one.
std::string what_is_left(const Problem& problem, std::size_t bridges, std::size_t pieces,
                         const WeakPoints& weak) {
  std::string left = count_weak_points(bridges, weak);
  if (!left.empty()) left += " left unprotected";
  if (pieces > 1 && !problem.scope.keep_islands) {
    left += fmt::format("{}the network is left in {} pieces", left.empty() ? "" : ", and ", pieces);
  }
  return left;
}

}  // namespace

Printer& print_ends(Printer& out, const Problem& problem, NodeId source, NodeId target) {
  for (const auto& [before, node] : {std::pair("", source), std::pair(" -- ", target)}) {
    out << before << printable(problem.network.names[node]);
    const std::string_view label = caption_of(problem.network, node);
    if (!label.empty()) out << " (" << printable(label) << ")";
  }
  return out;
}

void print_bridges(Printer& out, std::string_view title, const Problem& problem,
                   const std::vector<Bridge>& bridges, std::size_t rows,
                   std::span<const double> risks) {
  const Texts& ids = problem.network.edge_ids;
  const std::vector<std::size_t> edges =
      ids.empty() ? std::vector<std::size_t>() : edges_of_bridges(problem.network, bridges);
  print_listing(out, title, bridges, rows, [&](const Bridge& bridge) {
    print_ends(out, problem, bridge.source, bridge.target) << "  (";
    if (!risks.empty()) out << "risk " << readable_cost(risks[&bridge - bridges.data()]) << ", ";
    out << "impact " << bridge.impact;
    const std::string_view id = ids.empty() ? "" : ids[edges[&bridge - bridges.data()]];
    out << (id.empty() ? "" : ", id ") << printable(id) << ")";
  });
}

namespace {

void print_weak_points(Printer& out, const Problem& problem, const WeakPoints& weak,
                       std::size_t rows) {
  print_listing(out, "Cut nodes", weak.cut_nodes, rows, [&](const CutNode& cut) {
    out << printable(problem.network.names[cut.node]) << "  (impact " << cut.impact << ")";
  });
  print_listing(out, "Thin cuts (there may be more)", weak.thin_cuts, rows,
                [&](const ThinCut& cut) {
                  for (const Edge& line : cut.lines) {
                    print_ends(out << (&line == cut.lines.data() ? "" : ", "), problem, line.source,
                               line.target);
                  }
                  out << "  (impact " << cut.impact << ")";
                });
}

}  // namespace

void write_summary(const Sink& sink, const Problem& problem, const Plan& plan, std::size_t rows) {
  Printer out(sink);
  print_network_lines(out, problem, plan.network);
  print_candidates_line(out, problem, plan.candidates);
  if (problem.scope.goes_beyond_bridges())
    summary_line(out, "To survive") << failures_of(problem.scope) << "\n";
  print_method_line(out, plan);
  summary_line(out, "Plan") << verb_for_links(problem) << " "
                            << with_noun(plan.links.size(), "link") << ", cost "
                            << cost_with_unit(plan.cost, problem) << "\n";
  summary_line(out, "Quality") << plan_quality(problem, plan) << "\n";
  if (plan.proof_checked) summary_line(out, "Proof") << "replayed by the independent checker\n";
  if (plan.status == Status::partial) {
    summary_line(out, "Partial") << what_is_left(problem, plan.unprotected.size(),
                                                 plan.components_after, plan.weak_points)
                                 << "; more candidates are needed\n";
  }
  print_listing(out, fmt::format("Links to {}", verb_for_links(problem)), plan.links, rows,
                [&](const Link& link) {
                  print_ends(out, problem, link.source, link.target)
                      << "  (cost " << readable_cost(link.cost) << ")";
                });
  print_bridges(out, "Unprotected bridges", problem, plan.unprotected, rows);
  print_weak_points(out, problem, plan.weak_points, rows);
  out.flush();
}

void write_summary(const Sink& sink, const Problem& problem, const Inspection& inspection,
                   std::size_t rows) {
  Printer out(sink);
  print_network_lines(out, problem, inspection.network);
  const WeakPoints& weak = inspection.weak_points;
  if (problem.scope.node_failures) summary_line(out, "Cut nodes") << weak.cut_nodes.size() << "\n";
  if (weak.connectivity)
    summary_line(out, "Thinnest") << "a cut of " << with_noun(*weak.connectivity, "line") << "\n";
  print_bridges(out, "Bridges, by the number of nodes that each cuts off", problem,
                inspection.bridges, rows);
  print_weak_points(out, problem, inspection.weak_points, rows);
  out.flush();
}

void write_summary(const Sink& sink, const Problem& problem, const Verdict& verdict,
                   std::size_t rows) {
  Printer out(sink);
  summary_line(out, "Plan") << with_noun(verdict.links, "link") << ", cost "
                            << cost_with_unit(verdict.cost, problem) << "\n";
  std::string left = what_is_left(problem, verdict.unprotected.size(), verdict.components_after,
                                  verdict.weak_points);
  if (!verdict.faults.empty()) {
    left +=
        (left.empty() ? "" : "; ") + with_noun(verdict.faults.size(), "link") + " not as offered";
  }
  const bool spared = problem.scope.min_impact > 1 || problem.scope.keep_islands;
  summary_line(out, "Verdict") << (!verdict.valid ? "rejected: " + left
                                   : problem.scope.goes_beyond_bridges()
                                       ? "valid: the network survives " +
                                             failures_of(problem.scope) +
                                             (spared ? ", but for what is spared" : "")
                                   : spared ? "valid: no bridge is left but those that are spared"
                                            : "valid: the network is in one piece with no bridge")
                               << "\n";
  print_listing(out, "Faults", verdict.faults, rows,
                [&](const std::string& fault) { out << printable(fault); });
  print_bridges(out, "Unprotected bridges", problem, verdict.unprotected, rows);
  print_weak_points(out, problem, verdict.weak_points, rows);
  out.flush();
}

}  // namespace bridgeless
