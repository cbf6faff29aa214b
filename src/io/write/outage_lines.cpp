#include "io/write/outage_lines.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "io/node_names.hpp"
#include "io/text.hpp"
#include "io/write/summary_lines.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

/// Of an outage's edges or nodes. All its valves are shown, as all must be closed.
constexpr std::size_t names_shown = 6;

template <class Show>
void print_some(Printer& out, std::size_t count, std::size_t most, const Show& show) {
  for (std::size_t at = 0; at < std::min(count, most); ++at) {
    if (at > 0) out << ", ";
    show(at);
  }
  if (count > most) out << " and " << count - most << " more";
}

/// Those with the most demand come first.
void print_nodes_out(Printer& out, const Job& job, std::span<const NodeId> nodes) {
  const Exposure& exposure = job.exposure.value();
  const auto rank = [&](NodeId node) {
    const auto of = [&](const Measure& measure) {
      return measure.values.empty() ? 1 : measure.values[node];
    };
    return std::pair(-of(exposure.demand) * of(exposure.weights), node);
  };
  std::vector<NodeId> first(std::min(nodes.size(), names_shown));
  std::ranges::partial_sort_copy(nodes, first, {}, rank, rank);
  print_some(out, nodes.size(), first.size(), [&](std::size_t at) {
    out << printable(job.problem.network.names[first[at]]);
    const std::string_view label = caption_of(job.problem.network, first[at]);
    if (!label.empty()) out << " (" << printable(label) << ")";
  });
}

void print_failure(Printer& out, const Job& job, const OutageList& list,
                   const OutageList::Item& item) {
  const Network& network = job.problem.network;
  if (item.kind == OutageKind::island) {
    out << "with nothing broken";
    return;
  }
  out << to_string(item.kind) << " ";
  const auto edges = list.edges_of(item);
  if (item.kind == OutageKind::site) {
    out << printable(network.names[item.ends.source]);
  } else if (item.kind == OutageKind::group) {
    out << printable(job.exposure->groups[item.group].name);
  } else if (edges.empty()) {
    print_ends(out, job.problem, item.ends.source, item.ends.target);
  } else {
    print_some(out, edges.size(), names_shown,
               [&](std::size_t at) { out << printable(edge_name(network, edges[at])); });
  }
}

}  // namespace

void print_floor_line(Printer& out, double floor, double before, bool of_candidates) {
  summary_line(out, "Floor") << readable_cost(floor);
  if (floor > 0) {
    out << ", the " << share_text(floor, before) << " of the risk that no "
        << (of_candidates ? "candidate" : "link") << " can remove";
  }
  out << "\n";
}

void print_index_lines(Printer& out, const std::optional<Indices>& before,
                       const std::optional<Indices>& left) {
  if (!before) return;
  const auto print = [&](std::string_view label, double from, double to, std::string_view what) {
    summary_line(out, label);
    if (left) out << "from " << readable_cost(from) << " to ";
    out << readable_cost(to) << " " << what << " a year for each customer\n";
  };
  const Indices after = left.value_or(*before);
  print("SAIFI", before->saifi, after.saifi, "interruptions");
  if (before->saidi) print("SAIDI", *before->saidi, after.saidi.value(), "hours");
}

void print_islands_line(Printer& out, const Job& job, const OutageList& list) {
  if (list.counts.unsupplied == 0) return;
  const auto& island = *std::ranges::find(list.items, OutageKind::island, &OutageList::Item::kind);
  summary_line(out, "Islands") << with_noun(island.impact, "node")
                               << " without supply even with nothing broken";
  if (island.is_named()) print_nodes_out(out << ": ", job, list.nodes_of(island));
  out << "\n";
}

void print_outages(Printer& out, std::string_view title, const Job& job, const OutageList& list,
                   std::size_t rows) {
  const Network& network = job.problem.network;
  const Exposure& exposure = job.exposure.value();
  const std::string_view act =
      std::ranges::any_of(exposure.valves, &Valve::breaker) ? "open " : "close ";
  const std::string unit =
      exposure.demand.unit.empty() ? "" : " " + printable(exposure.demand.unit);
  // Each takes up to three lines.
  print_listing(out, title, list.items, rows - (rows / 2), [&](const OutageList::Item& item) {
    print_failure(out, job, list, item);
    out << "  (risk " << readable_cost(item.risk) << ", rate " << readable_cost(item.rate) << ")";
    if (const auto valves = list.valves_of(item); !valves.empty()) {
      print_some(out << "\n    " << act, valves.size(), SIZE_MAX, [&](std::size_t at) {
        out << printable(edge_name(network, valves[at].edge)) << " at "
            << printable(network.names[valves[at].node]);
      });
    }
    if (item.impact == 0) {
      out << "\n    only interrupts, until it is switched";
      return;
    }
    out << "\n    out: " << with_noun(item.impact, "node");
    if (!exposure.demand.values.empty()) out << ", demand " << readable_cost(item.demand) << unit;
    if (item.is_named()) print_nodes_out(out << ": ", job, list.nodes_of(item));
  });
}

}  // namespace bridgeless
