#include <fmt/core.h>

#include <array>

#include "io/write/json.hpp"
#include "io/write/risk.hpp"

namespace bridgeless {
namespace {

void print_optional(Printer& out, std::string_view key, std::optional<double> value) {
  if (value) out << ", " << JsonString{key} << ": " << JsonNumber{*value};
}

void print_figures(Printer& out, const Risk& figures) {
  print_optional(out, "budget", figures.budget);
  if (figures.full_cost) print_optional(out, "full_cost", figures.full_cost->value);
  print_optional(out, "risk_price", figures.price);
  print_optional(out, "risk_before", figures.before);
  print_optional(out, "risk", figures.left);
  print_optional(out, "total", figures.total);
  print_optional(out, "certified_risk_bound", figures.certified);
}

void print_exposure(Printer& out, const Exposure& exposure) {
  const auto print = [&](std::string_view key, const Measure& measure) {
    out << ", " << JsonString{key} << ": "
        << JsonString{measure.values.empty() ? std::string_view("unit") : measure.name};
    if (!measure.unit.empty()) out << ", \"" << key << "_unit\": " << JsonString{measure.unit};
  };
  print("demand", exposure.demand);
  print("rate", exposure.rate);
}

void print_problem(Printer& out, Weighed on, const NetworkSummary& summary,
                   std::size_t candidates) {
  print_exposure(out, on.exposure);
  print_json_network(out << ",\n ", on.problem, summary);
  print_json_candidates(out, on.problem, candidates);
}

void close_with_notes(Printer& out, Notes notes, const Notes& own, std::string_view more = {}) {
  notes.insert(notes.end(), own.begin(), own.end());
  print_json_sentences(out, "notes", notes);
  (out << (more.empty() ? "" : ",\n ") << more << "}\n").flush();
}

}  // namespace

void write_risk_json(const Sink& sink, Weighed on, const Plan& plan, std::string_view more) {
  const Risk& figures = *plan.risk;
  const Network& network = on.problem.network;
  Printer out(sink);
  open_stored_json(out);
  out << R"(, "status": )" << JsonString{to_string(plan.status)} << R"(, "method": )"
      << JsonString{to_string(plan.method)} << R"(, "cost": )" << JsonNumber{plan.cost};
  print_figures(out, figures);
  print_optional(out, figures.price ? "lower_bound" : "risk_bound", plan.objective.bound);
  print_optional(out, "gap", plan.gap());
  out << R"(, "proof_checked": )" << (plan.proof_checked ? "true" : "false");
  print_problem(out, on, plan.network, plan.candidates);
  print_json_rows(out << ",\n \"links\": ", plan.links.size(), [&](std::size_t row) {
    print_json(out, network, plan.links[row], figures.after_links[row]);
  });
  print_json(out << ",\n \"unprotected\": ", network, plan.unprotected, figures.of_bridges);
  out << R"(, "components_after": )" << plan.components_after;
  close_with_notes(out, on.problem.notes, plan.notes, more);
}

void write_risk_json(const Sink& sink, Weighed on, const Inspection& inspection) {
  const Risk& figures = *inspection.risk;
  Printer out(sink);
  print_json_network(out << "{", on.problem, inspection.network);
  print_optional(out, "risk", figures.left);
  print_exposure(out, on.exposure);
  print_json(out << ",\n \"bridges\": ", on.problem.network, inspection.bridges,
             figures.of_bridges);
  close_with_notes(out, on.problem.notes, {});
}

void write_risk_json(const Sink& sink, Weighed on, const Verdict& verdict, std::string_view more) {
  const Risk& figures = *verdict.risk;
  Printer out(sink);
  out << R"({"valid": )" << (verdict.valid ? "true" : "false") << R"(, "cost": )"
      << JsonNumber{verdict.cost} << R"(, "link_count": )" << verdict.links
      << R"(, "components_after": )" << verdict.components_after;
  print_figures(out, figures);
  print_exposure(out, on.exposure);
  print_json(out << ",\n \"unprotected\": ", on.problem.network, verdict.unprotected,
             figures.of_bridges);
  print_json_sentences(out, "faults", verdict.faults);
  close_with_notes(out, on.problem.notes, {}, more);
}

void write_risk_json(const Sink& sink, Weighed on, const Curve& curve) {
  Printer out(sink);
  out << R"({"risk_before": )" << JsonNumber{curve.risk_before};
  print_problem(out, on, curve.network, curve.candidates);
  print_json_list(out << ",\n \"links\": ", curve.links,
                  [&](const Link& link) { print_json(out, on.problem.network, link); });
  print_json_list(out << ",\n \"points\": ", curve.points, [&](const CurvePoint& point) {
    out << R"({"cost": )" << JsonNumber{point.cost} << R"(, "risk": )" << JsonNumber{point.risk}
        << R"(, "risk_bound": )" << JsonNumber{point.risk_bound} << R"(, "status": )"
        << JsonString{to_string(point.status)} << R"(, "links": [)";
    for (std::size_t i = 0; i < point.links.size(); ++i)
      out << (i > 0 ? ", " : "") << point.links[i];
    out << "]}";
  });
  close_with_notes(out, on.problem.notes, curve.notes);
}

DataTable curve_table(const Curve& curve) {
  std::vector<double> cost, risk, bound;
  Texts status;
  std::vector<std::int64_t> links;
  for (const CurvePoint& point : curve.points) {
    cost.push_back(point.cost);
    risk.push_back(point.risk);
    bound.push_back(point.risk_bound);
    status.push_back(to_string(point.status));
    links.push_back(static_cast<std::int64_t>(point.links.size()));
  }
  return {"curve",
          {{"cost", cost},
           {"risk", risk},
           {"risk_bound", bound},
           {"status", status},
           {"links", links}}};
}

}  // namespace bridgeless
