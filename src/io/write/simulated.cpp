#include "io/write/simulated.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridgeless/error.hpp"
#include "io/write/records.hpp"
#include "io/write/summary_lines.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

const Risk& risk_by_connectivity(const Job& job) {
  if (const auto* solved = std::get_if<Solved>(&job.result)) return solved->plan.risk.value();
  if (const auto* verified = std::get_if<Verified>(&job.result)) {
    return verified->verdict.risk.value();
  }
  return std::get<Inspection>(job.result).risk.value();
}

std::string effect_text(double left, double before) {
  if (left <= before) return "removes " + removed_text(left, before);
  return before > 0 ? fmt::format("adds {:.3g}%", 100 * (left - before) / before) : "adds some";
}

void print_failure(Printer& out, const Problem& problem, const Difference& difference) {
  const Network& network = problem.network;
  if (!difference.edges.empty()) {
    const std::size_t edge = difference.edges.front();
    print_ends(out, problem, network.edges[edge].source, network.edges[edge].target);
    if (!network.edge_ids[edge].empty()) out << ", id " << printable(network.edge_ids[edge]);
    const std::size_t more = difference.edges.size() + difference.links.size() - 1;
    if (more > 0) out << ", and " << with_noun(more, "other line");
  } else if (!difference.nodes.empty()) {
    out << "the site " << printable(network.names[difference.nodes.front()]);
  } else if (!difference.links.empty()) {
    out << "link " << std::size_t{difference.links.front()} + 1 << " of the plan";
  } else {
    out << "with nothing broken";
  }
}

}  // namespace

std::string simulated_sentence(const Job& job) {
  const Simulated& simulated = job.simulated.value();
  const Risk& risk = risk_by_connectivity(job);
  if (std::holds_alternative<Inspection>(job.result)) {
    return fmt::format("the risk is {} by simulation, and {} by connectivity",
                       readable_cost(simulated.risk), readable_cost(risk.left));
  }
  return fmt::format("the plan {} of the risk by simulation, and {} by connectivity",
                     effect_text(simulated.risk, simulated.risk_before),
                     removed_text(risk.left, risk.before));
}

std::string simulated_claim(const Job& job) {
  const Simulated& simulated = job.simulated.value();
  if (simulated.rounds == 0) return "the plan by connectivity, simulated; not proven the best";
  return fmt::format("the best by simulation of {} plans, not proven; the first {}",
                     simulated.rounds + 1,
                     effect_text(simulated.first_risk.value(), simulated.risk_before));
}

void print_simulated_lines(Printer& out, const Job& job) {
  if (!job.simulated) return;
  const Simulated& simulated = *job.simulated;
  summary_line(out, "Simulator") << printable(simulated.simulator) << "; "
                                 << with_noun(simulated.runs, "run");
  if (simulated.failed_runs > 0)
    out << ", of which " << simulated.failed_runs << " did not converge";
  out << "\n";
  summary_line(out, "Simulated");
  if (std::holds_alternative<Inspection>(job.result)) {
    out << simulated_sentence(job) << "\n";
    return;
  }
  out << "risk from " << readable_cost(simulated.risk_before) << " to "
      << readable_cost(simulated.risk) << ": " << simulated_sentence(job) << "\n";
  if (simulated.pressure_shift > 0.0) {
    summary_line(out, "Pressure") << fmt::format(
        "with nothing broken it shifts by up to {:.3g}{}{}, at {}\n", *simulated.pressure_shift,
        simulated.pressure_unit.empty() ? "" : " ", printable(simulated.pressure_unit),
        printable(job.problem.network.names[simulated.shifted_node]));
  }
  if (simulated.harmful_links > 0) {
    summary_line(out, "Ruled out")
        << with_noun(simulated.harmful_links, "link") << ", for harm with nothing broken\n";
  }
}

void print_differences(Printer& out, const Job& job, std::size_t rows) {
  if (!job.simulated) return;
  print_listing(out, "Where simulation and connectivity differ most", job.simulated->differences,
                rows, [&](const Difference& difference) {
                  print_failure(out, job.problem, difference);
                  out << "  (risk " << readable_cost(difference.risk)
                      << (difference.converged ? "" : " as it did not converge")
                      << ", by connectivity " << readable_cost(difference.connectivity_risk) << ")";
                });
}

namespace described {

struct DifferenceRow {
  const Network& network;
  const Difference& difference;
};

// clang-format off
static const RecordType& describe(Tag<DifferenceRow> /*tag*/) {
  static const RecordType type = record<DifferenceRow>("Difference",
      "A failure whose risk by simulation is not that by connectivity. With no lines, nodes or links, it is what is lost with nothing broken.", {
    {"edges", "", "The ids of the edges that are out; empty if the file gives none", [](auto& r) {
       return rows(r.network.edge_ids.empty() ? 0 : r.difference.edges.size(),
                   [&r](std::size_t row) { return r.network.edge_ids[r.difference.edges[row]]; });
     }},
    {"lines", "", "The ends of those edges", [](auto& r) {
       return rows(r.difference.edges.size(), [&r](std::size_t row) { return r.network.edges[r.difference.edges[row]]; });
     }},
    {"nodes", "", "The nodes that are shut", [](auto& r) { return each_as<NodeName>(r.difference.nodes); }},
    {"links", "", "The positions in the plan, from 0, of the links that are out",
     [](auto& r) { return std::span(r.difference.links); }},
    {"risk", "risk", "By simulation, with the plan built", [](auto& r) { return r.difference.risk; }},
    {"connectivity_risk", "risk", "The same by connectivity", [](auto& r) { return r.difference.connectivity_risk; }},
    {"converged", "", "If not, all demand counts as lost", [](auto& r) { return r.difference.converged; }},
  });
  return type;
}

const RecordType& describe(Tag<SimulatedRow> /*tag*/) {
  static const RecordType type = record<SimulatedRow>("Simulated", "The risk by simulation.", {
    {"risk_before", "risk", "With nothing built", [](auto& r) { return r.simulated.risk_before; }},
    {"risk", "risk", "With the plan built", [](auto& r) { return r.simulated.risk; }},
    {"runs", "", "Of the simulator, for all the plans that were tried", [](auto& r) { return r.simulated.runs; }},
    {"failed_runs", "", "Those that did not converge", [](auto& r) { return r.simulated.failed_runs; }},
    {"pressure_shift", "", "The most that the plan raises or lowers the pressure of a node with demand, with nothing broken",
     [](auto& r) { return r.simulated.pressure_shift; }},
    {"shifted_node", "", "Where that is",
     [](auto& r) { return only_if(r.simulated.pressure_shift > 0.0, NodeName{r.simulated.shifted_node}); }},
    {"pressure_unit", "", "What it is in, if that is known", [](auto& r) { return unless_empty(r.simulated.pressure_unit); }},
    {"simulator", "", "What was run, and which case", [](auto& r) { return r.simulated.simulator; }},
    {"unsimulated", "", "The failures for which there was no time. They count by connectivity",
     [](auto& r) { return r.simulated.unsimulated; }},
    {"unserved", "fraction", "The demand that is not served today with nothing broken, which is no part of the risk",
     [](auto& r) { return r.simulated.unserved; }},
    {"first_risk", "risk", "For `solve`: what the best plan by connectivity leaves", [](auto& r) { return r.simulated.first_risk; }},
    {"rounds", "", "The plans that followed it", [](auto& r) { return r.simulated.rounds; }},
    {"harmful_links", "", "How many links were ruled out for harm with nothing broken",
     [](auto& r) { return r.simulated.harmful_links; }},
    {"differences", "", "The 20 failures on which simulation and connectivity differ most", [](auto& r) {
       return rows(r.simulated.differences.size(),
                   [&r](std::size_t row) { return DifferenceRow{r.network, r.simulated.differences[row]}; });
     }},
  });
  return type;
}
// clang-format on

}  // namespace described
}  // namespace bridgeless
