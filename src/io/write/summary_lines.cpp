#include "io/write/summary_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/node_names.hpp"
#include "io/text.hpp"
#include "io/write/printer.hpp"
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

void print_failures_line(Printer& out, const Job& job) {
  summary_line(out, "Failures") << printable(failure_model(job)) << "\n";
}

void print_network_lines(Printer& out, const Job& job, const NetworkSummary& summary,
                         const OutageCounts& counts) {
  const Problem& problem = job.problem;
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
  print_failures_line(out, job);
  if (job.exposure && (job.exposure->goes_beyond_bridges() || problem.scope.node_failures)) {
    summary_line(out, "Outages") << counts.outages;
    if (counts.cutting < counts.outages) {
      out << ", of which " << counts.cutting << (counts.cutting == 1 ? " cuts" : " cut")
          << " off nodes beyond what is shut";
    }
  } else {
    summary_line(out, "Bridges") << summary.bridges;
  }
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
                   const std::optional<Risk>& risk) {
  const Texts& ids = problem.network.edge_ids;
  const std::vector<std::size_t> edges =
      ids.empty() ? std::vector<std::size_t>() : edges_of_bridges(problem.network, bridges);
  print_listing(out, title, bridges, rows, [&](const Bridge& bridge) {
    print_ends(out, problem, bridge.source, bridge.target) << "  (";
    if (risk) out << "risk " << readable_cost(risk->of_bridges[&bridge - bridges.data()]) << ", ";
    out << "impact " << bridge.impact;
    const std::string_view id = ids.empty() ? "" : ids[edges[&bridge - bridges.data()]];
    out << (id.empty() ? "" : ", id ") << printable(id) << ")";
  });
}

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

}  // namespace bridgeless
