// What a job holds, as Python values and as text.
#include "binding.hpp"

namespace bridgeless::python {
namespace {

nb::tuple link_row(const Link& link) { return nb::make_tuple(link.source, link.target, link.cost); }

nb::tuple bridge_row(const Bridge& bridge) {
  return nb::make_tuple(bridge.source, bridge.target, bridge.impact);
}

nb::tuple share_row(const LinkShare& share) {
  const auto [source, target, cost] = share.link;
  return nb::make_tuple(source, target, cost, share.value, share.candidate, share.shadow);
}

nb::tuple summary_row(const NetworkSummary& summary) {
  return nb::make_tuple(summary.nodes, summary.edges, summary.components, summary.bridges);
}

void add_weak_points(nb::dict& fields, const WeakPoints& weak, bool after) {
  fields[after ? "connectivity_after" : "connectivity"] = weak.connectivity;
  fields[after ? "unprotected_nodes" : "cut_nodes"] =
      list_of(weak.cut_nodes, [](CutNode cut) { return nb::make_tuple(cut.node, cut.impact); });
  fields["thin_cuts"] = list_of(weak.thin_cuts, [](const ThinCut& cut) {
    const auto ends = [](Edge line) { return nb::make_tuple(line.source, line.target); };
    return nb::make_tuple(list_of(cut.lines, ends), cut.impact);
  });
}

// The fields of a result but for its lists of links and bridges, which may be long.

nb::dict fields_of(const Solved& solved) {
  const Plan& plan = solved.plan;
  nb::dict fields;
  fields["status"] = to_string(plan.status);
  fields["method"] = to_string(plan.method);
  fields["cost"] = plan.cost;
  fields["lower_bound"] = plan.objective.kind == Objective::Kind::risk ? 0 : plan.objective.bound;
  fields["gap"] = plan.gap();
  fields["proof_checked"] = plan.proof_checked;
  fields["stats"] = list_of(plan.stats, [](const TechniqueStats& row) {
    return nb::make_tuple(row.name, row.calls, row.seconds, row.effect, row.unit);
  });
  fields["factor"] = plan.guarantee ? std::optional(plan.guarantee->factor) : std::nullopt;
  fields["factor_proved"] = plan.guarantee ? std::optional(plan.guarantee->proved) : std::nullopt;
  fields["stems"] = plan.guarantee ? plan.guarantee->stems : std::nullopt;
  fields["network"] = summary_row(plan.network);
  fields["candidates"] = plan.candidates;
  fields["components_after"] = plan.components_after;
  add_weak_points(fields, plan.weak_points, true);
  return fields;
}

nb::dict fields_of(const Inspection& inspection) {
  nb::dict fields;
  fields["network"] = summary_row(inspection.network);
  add_weak_points(fields, inspection.weak_points, false);
  return fields;
}

nb::dict fields_of(const Verified& verified) {
  const Verdict& verdict = verified.verdict;
  nb::dict fields;
  fields["valid"] = verdict.valid;
  fields["cost"] = verdict.cost;
  fields["components_after"] = verdict.components_after;
  add_weak_points(fields, verdict.weak_points, true);
  fields["faults"] = list_of(verdict.faults, text_of);
  fields["lower_bound"] =
      verified.objective ? std::optional(verified.objective->bound) : std::nullopt;
  fields["gap"] = verified.objective ? std::optional(verified.gap()) : std::nullopt;
  return fields;
}

nb::dict fields_of(const Bounded& bounded) {
  const Bound& bound = bounded.bound.value();
  nb::dict fields;
  fields["relaxation"] = to_string(bound.relaxation);
  fields["level"] = bound.level;
  fields["value"] = bound.value;
  fields["lower_bound"] = bound.lower_bound;
  fields["converged"] = bound.converged;
  fields["potential"] = bound.potential;
  fields["network"] = summary_row(bound.network);
  fields["candidates"] = bound.candidates;
  return fields;
}

nb::dict fields_of(const Curve& curve) {
  nb::dict fields;
  fields["network"] = summary_row(curve.network);
  fields["candidates"] = curve.candidates;
  fields["risk_before"] = curve.risk_before;
  return fields;
}

nb::tuple point_row(const CurvePoint& point) {
  return nb::make_tuple(point.cost, point.risk, point.risk_bound, to_string(point.status),
                        point.links);
}

/// Empty for a result that is not about risk.
nb::dict figures_of(const Job& job) {
  nb::dict fields;
  if (!job.exposure) return fields;
  const auto* solved = std::get_if<Solved>(&job.result);
  const auto* verified = std::get_if<Verified>(&job.result);
  const Risk& figures = *(solved     ? solved->plan.risk
                          : verified ? verified->verdict.risk
                                     : std::get<Inspection>(job.result).risk);
  const std::optional<Objective> objective = solved     ? solved->plan.objective
                                             : verified ? verified->objective
                                                        : std::nullopt;
  fields["risk_before"] = figures.before;
  fields["risk"] = figures.left;
  fields["risks"] = figures.of_bridges;
  fields["risk_after"] = figures.after_links;
  fields["budget"] = figures.budget;
  fields["total"] = figures.total;
  fields["risk_bound"] =
      figures.budget && objective ? std::optional(objective->bound) : std::nullopt;
  return fields;
}

template <class Result>
nb::dict fields_of(const Result& /*result*/) {
  throw nb::type_error("this job has no result for Python");
}

const Plan& plan_of(const Job& job) { return std::get<Solved>(job.result).plan; }

/// Those that the result lists: all of an inspection, and what a plan leaves.
const std::vector<Bridge>& bridges_of(const Job& job) {
  if (const auto* inspection = std::get_if<Inspection>(&job.result)) return inspection->bridges;
  if (const auto* verified = std::get_if<Verified>(&job.result))
    return verified->verdict.unprotected;
  return plan_of(job).unprotected;
}

nb::str written(const std::function<void(const Sink&)>& write) {
  std::string text;
  {
    const nb::gil_scoped_release release;
    write([&](std::string_view part) { text += part; });
  }
  return text_of(text);
}

void bind_network(nb::class_<Job>& type) {
  type.def("find", [](const Job& job,
                      std::string_view name) { return job.problem.network.names.find(name); })
      .def("find_node",
           [](const Job& job, std::string_view name, std::string_view place) {
             return find_node(job.problem.network, name, place);
           })
      .def("name",
           [](const Job& job, NodeId node) { return text_of(job.problem.network.names[node]); })
      .def("node_count", [](const Job& job) { return job.problem.network.node_count(); })
      .def("edge_count", [](const Job& job) { return job.problem.network.edges.size(); })
      .def("has_positions", [](const Job& job) { return !job.problem.network.positions.empty(); })
      .def("cost_unit", [](const Job& job) { return job.problem.cost_unit; })
      .def("sources", [](const Job& job) { return job.problem.network.sources; })
      .def("edges",
           [](const Job& job) {
             return list_of(job.problem.network.edges,
                            [](Edge edge) { return nb::make_tuple(edge.source, edge.target); });
           })
      .def("positions", [](const Job& job) {
        return list_of(job.problem.network.positions,
                       [](Point point) { return nb::make_tuple(point.x, point.y); });
      });
}

}  // namespace

void bind_results(nb::class_<Job>& type) {
  bind_network(type);
  type.def("fields",
           [](const Job& job) {
             const nb::dict fields =
                 std::visit([](const auto& result) { return fields_of(result); }, job.result);
             return fields;
           })
      .def("figures", figures_of)
      .def("points",
           [](const Job& job) { return list_of(std::get<Curve>(job.result).points, point_row); })
      .def("notes",
           [](const Job& job) {
             return list_of(job.problem.notes, text_of) + list_of(job.notes, text_of);
           })
      .def("json",
           [](const Job& job) { return written([&](const Sink& sink) { job.write_json(sink); }); })
      .def("summary",
           [](const Job& job, std::size_t rows) {
             return written([&](const Sink& sink) { job.write_summary(sink, rows); });
           })
      .def("page",
           [](const Job& job) { return written([&](const Sink& sink) { sink(job.page()); }); })
      .def("links",
           [](const Job& job) {
             const auto* curve = std::get_if<Curve>(&job.result);
             return list_of(curve != nullptr ? curve->links : plan_of(job).links, link_row);
           })
      .def("indices", [](const Job& job) { return plan_of(job).positions; })
      .def("bridges", [](const Job& job) { return list_of(bridges_of(job), bridge_row); })
      .def("steps",
           [](const Job& job) {
             return list_of(std::get<Solved>(job.result).steps,
                            [&](const Step& step) { return to_json(step, job.problem.network); });
           })
      .def("solution", [](const Job& job) {
        return list_of(std::get<Bounded>(job.result).bound.value().solution, share_row);
      });
}

}  // namespace bridgeless::python
