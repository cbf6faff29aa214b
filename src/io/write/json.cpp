#include "io/write/json.hpp"

#include <array>
#include <cmath>

#include "io/json_links.hpp"
#include "io/node_names.hpp"
#include "io/write/weak_points.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

void print_json_ends(Printer& out, const Network& network, NodeId source, NodeId target) {
  out << R"({"source": )" << JsonString{network.names[source]} << R"(, "target": )"
      << JsonString{network.names[target]};
}

void print_json_labels(Printer& out, const Network& network, NodeId source, NodeId target) {
  const std::string_view from = caption_of(network, source), to = caption_of(network, target);
  if (!from.empty()) out << R"(, "source_label": )" << JsonString{from};
  if (!to.empty()) out << R"(, "target_label": )" << JsonString{to};
}

void print_json_member(Printer& out, std::string_view key, const Network& network,
                       const std::vector<Bridge>& bridges) {
  print_json(out << ",\n " << JsonString{key} << ": ", network, bridges);
}

void print_json_member(Printer& out, std::string_view key, const Network& network,
                       const std::vector<Link>& links) {
  out << ",\n " << JsonString{key} << ": ";
  print_json_list(out, links, [&](const Link& link) { print_json(out, network, link); });
}

}  // namespace

void print_json_sentences(Printer& out, std::string_view key, const Notes& sentences) {
  out << ",\n " << JsonString{key} << ": ";
  print_json_list(out, sentences, [&](const std::string& text) { out << JsonString{text}; });
}

void print_json_network(Printer& out, const Problem& problem, const NetworkSummary& summary) {
  out << R"("network": {"nodes": )" << summary.nodes << R"(, "edges": )" << summary.edges
      << R"(, "components": )" << summary.components << R"(, "bridges": )" << summary.bridges
      << R"(}, "parallel_edges": )" << parallel_edges(problem.network, summary);
}

void print_json(Printer& out, const Network& network, const Link& link,
                std::optional<double> risk_after) {
  print_json_ends(out, network, link.source, link.target);
  out << R"(, "cost": )";
  std::isinf(link.cost) ? out << JsonString{"inf"} : out << JsonNumber{link.cost};
  if (risk_after) out << R"(, "risk_after": )" << JsonNumber{*risk_after};
  print_json_labels(out, network, link.source, link.target);
  out << "}";
}

void print_json(Printer& out, std::span<const Point> line) {
  out << "[";
  for (std::size_t at = 0; at < line.size(); ++at) {
    out << (at == 0 ? "[" : ", [") << JsonNumber{line[at].x} << ", " << JsonNumber{line[at].y}
        << "]";
  }
  out << "]";
}

void print_json(Printer& out, const Network& network, std::span<const Bridge> bridges,
                std::span<const double> risks) {
  const bool described = !network.edge_ids.empty() || !network.edge_shapes.empty();
  const std::vector<std::size_t> edges =
      described ? edges_of_bridges(network, bridges) : std::vector<std::size_t>();
  print_json_rows(out, bridges.size(), [&](std::size_t row) {
    const Bridge& bridge = bridges[row];
    print_json_ends(out, network, bridge.source, bridge.target);
    out << R"(, "impact": )" << bridge.impact;
    if (!risks.empty()) out << R"(, "risk": )" << JsonNumber{risks[row]};
    const std::size_t edge = described ? edges[row] : 0;
    if (!network.edge_ids[edge].empty()) out << R"(, "id": )" << JsonString{network.edge_ids[edge]};
    print_json_labels(out, network, bridge.source, bridge.target);
    if (!network.edge_shapes[edge].empty())
      print_json(out << R"(, "shape": )", network.edge_shapes[edge]);
    out << "}";
  });
}

void print_json_candidates(Printer& out, const Problem& problem, std::size_t count) {
  constexpr std::array<std::string_view, 4> kinds = {"listed", "own", "nearby", "any-pair"};
  out << ",\n "
      << R"("candidates": )" << count << R"(, "candidates_kind": )"
      << JsonString{kinds.at(static_cast<std::size_t>(problem.candidates.kind))};
  if (!problem.cost_unit.empty()) out << R"(, "cost_unit": )" << JsonString{problem.cost_unit};
}

void open_stored_json(Printer& out) {
  out << R"({"format_version": )" << std::size_t{plan_format_version};
}

void write_json(const Sink& sink, const Problem& problem, const Plan& plan) {
  write_json(sink, problem, plan, {});
}

void write_json(const Sink& sink, const Problem& problem, const Plan& plan, std::string_view more) {
  Printer out(sink);
  open_stored_json(out);
  out << R"(, "status": )" << JsonString{to_string(plan.status)} << R"(, "method": )"
      << JsonString{to_string(plan.method)} << R"(, "cost": )" << JsonNumber{plan.cost}
      << R"(, "lower_bound": )" << JsonNumber{plan.objective.bound} << R"(, "gap": )"
      << JsonNumber{plan.gap()} << R"(, "proof_checked": )"
      << (plan.proof_checked ? "true" : "false");
  if (plan.guarantee) {
    out << R"(, "factor": )" << JsonNumber{plan.guarantee->factor} << R"(, "factor_proved": )"
        << (plan.guarantee->proved ? "true" : "false");
    if (plan.guarantee->stems) out << R"(, "stems": )" << *plan.guarantee->stems;
  }
  out << ",\n ";
  print_json_network(out, problem, plan.network);
  print_json_candidates(out, problem, plan.candidates);
  print_json_member(out, "links", problem.network, plan.links);
  print_json_member(out, "unprotected", problem.network, plan.unprotected);
  out << R"(, "components_after": )" << plan.components_after;
  print_json_weak_points(out, problem, plan.weak_points, true);
  Notes notes = problem.notes;
  notes.insert(notes.end(), plan.notes.begin(), plan.notes.end());
  print_json_sentences(out, "notes", notes);
  (out << (more.empty() ? "" : ",\n ") << more << "}\n").flush();
}

void write_json(const Sink& sink, const Problem& problem, const Inspection& inspection) {
  Printer out(sink);
  print_json_network(out << "{", problem, inspection.network);
  print_json_member(out, "bridges", problem.network, inspection.bridges);
  print_json_weak_points(out, problem, inspection.weak_points, false);
  print_json_sentences(out, "notes", problem.notes);
  (out << "}\n").flush();
}

void write_json(const Sink& sink, const Problem& problem, const Verdict& verdict,
                std::string_view more) {
  Printer out(sink);
  out << R"({"valid": )" << (verdict.valid ? "true" : "false") << R"(, "cost": )"
      << JsonNumber{verdict.cost} << R"(, "link_count": )" << verdict.links
      << R"(, "components_after": )" << verdict.components_after;
  print_json_member(out, "unprotected", problem.network, verdict.unprotected);
  print_json_weak_points(out, problem, verdict.weak_points, true);
  print_json_sentences(out, "faults", verdict.faults);
  print_json_sentences(out, "notes", problem.notes);
  (out << (more.empty() ? "" : ",\n ") << more << "}\n").flush();
}

}  // namespace bridgeless
