// The table of the results' fields. A new field is a member of a result, the code that sets it and
// a row here; `make keywords` then writes its types and its docs. describe.hpp has the kinds of
// row, and records.cpp the fields of links, bridges and the like.
#include "bridgeless/fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/json_links.hpp"
#include "io/write/records.hpp"
#include "io/write/simulated.hpp"
#include "io/write/words.hpp"

namespace bridgeless::described {
namespace {

/// A job's result, with what several commands have under one name. The rest is null or empty.
struct Result {
  explicit Result(const Job& whole)
      : job(whole), problem(whole.problem), curve(std::get_if<Curve>(&whole.result)) {
    if (const auto* solved = std::get_if<Solved>(&job.result)) {
      plan = &solved->plan;
      take_plan(*plan, plan->links);
      take_problem(*plan);
      if (job.simulated) link_columns = solved->details.attributes;
      objective = plan->objective();
    } else if (verified = std::get_if<Verified>(&job.result); verified != nullptr) {
      take_plan(verified->verdict, verified->plan);
      objective = verified->objective;
    } else if (inspection = std::get_if<Inspection>(&job.result); inspection != nullptr) {
      take_failures(*inspection, inspection->bridges);
      network = inspection->network;
    } else if (curve != nullptr) {
      links = curve->links;
      take_problem(*curve);
    } else {
      bound = &std::get<Bounded>(job.result).bound.value();
      take_problem(*bound);
    }
    if (risk != nullptr) {
      take_outages(*risk, risk->floor);
      indices = risk->indices;
    } else if (curve != nullptr) {
      take_outages(*curve, curve->risk_floor);
    }
  }

  void take_problem(const auto& from) {
    network = from.network;
    candidates = from.candidates;
  }
  void take_outages(const auto& from, double least) {
    floor = least;
    indices_before = from.indices_before;
    counts_before = from.counts_before;
  }
  void take_failures(const auto& from, std::span<const Bridge> listed) {
    bridges = listed;
    weak = &from.weak_points;
    if (from.risk) risk = &*from.risk;
  }
  void take_plan(const auto& from, std::span<const Link> built) {
    take_failures(from, from.unprotected);
    links = built;
    cost = from.cost;
    components_after = from.components_after;
  }

  bool is_about(Objective::Kind kind) const { return objective && objective->kind == kind; }

  const Job& job;
  const Problem& problem;
  const Curve* curve;
  const Plan* plan = nullptr;
  const Verified* verified = nullptr;
  const Inspection* inspection = nullptr;
  const Bound* bound = nullptr;

  NetworkSummary network;
  std::size_t candidates = 0;
  std::span<const Link> links;
  std::span<const Column> link_columns;
  double cost = 0;
  std::size_t components_after = 0;
  std::span<const Bridge> bridges;
  const WeakPoints* weak = nullptr;
  const Risk* risk = nullptr;
  std::optional<Objective> objective;
  std::optional<double> floor;
  std::optional<Indices> indices_before, indices;
  OutageCounts counts_before;
};

auto link_rows(const Result& r) {
  return rows(r.links.size(), [&r](std::size_t row) {
    return LinkRow{r.problem.network, r.links[row],
                   r.risk != nullptr ? std::optional(r.risk->after_links[row]) : std::nullopt,
                   r.link_columns, row};
  });
}

auto bridge_rows(const Result& r) {
  const Network& network = r.problem.network;
  std::vector<std::size_t> edges;
  if (!network.edge_ids.empty() || !network.edge_shapes.empty()) {
    edges = edges_of_bridges(network, r.bridges);
  }
  return rows(r.bridges.size(), [&r, edges = std::move(edges)](std::size_t row) {
    return BridgeRow{r.problem.network, r.bridges[row], edges.empty() ? 0 : edges[row],
                     r.risk != nullptr ? std::optional(r.risk->of_bridges[row]) : std::nullopt};
  });
}

auto outage_rows(const Result& r) {
  return only_if(r.risk != nullptr,
                 rows(r.risk != nullptr ? r.risk->outages.items.size() : 0, [&r](std::size_t row) {
                   const OutageList& list = r.risk->outages;
                   return OutageRow{r.problem.network, *r.job.exposure, list, list.items[row]};
                 }));
}

/// A count of the graph's bridges alone would call the network safer than it is.
NetworkSummary network_of(const Result& r) {
  NetworkSummary network = r.network;
  network.bridges = std::max(network.bridges, r.counts_before.edges);
  return network;
}

auto note_rows(const Result& r) {
  const Notes& first = r.problem.notes;
  return rows(first.size() + r.job.notes.size(), [&](std::size_t row) {
    return Message{row < first.size() ? first[row] : r.job.notes[row - first.size()]};
  });
}

std::optional<std::string_view> name_of(const Result& r, Measure Exposure::* which) {
  if (!r.job.exposure) return std::nullopt;
  const Measure& measure = *r.job.exposure.*which;
  return measure.values.empty() ? std::string_view("unit") : measure.name;
}

std::optional<std::string> unit_of(const Result& r, Measure Exposure::* which) {
  return r.job.exposure ? unless_empty((*r.job.exposure.*which).unit) : std::nullopt;
}

std::optional<std::size_t> unsupplied_nodes(const Result& r) {
  if (!r.job.exposure) return std::nullopt;
  if (r.problem.scope.supply.empty()) return 0;
  const auto built = r.curve != nullptr ? std::span<const Link>() : r.links;
  // The outages know of one-way devices, but not of islands that are spared.
  return std::max(count_pieces(r.problem.network, built, r.problem.scope).unsupplied,
                  (r.risk != nullptr ? r.risk->outages.counts : r.counts_before).unsupplied);
}

constexpr std::array<std::string_view, 4> candidate_kinds = {"listed", "own", "nearby", "any-pair"};

struct FieldSection {
  /// The commands that have these fields, with spaces between them.
  std::string_view commands;
  std::vector<FieldOf<Result>> fields;
};

// clang-format off
std::vector<FieldSection> field_table() {
  using Kind = Objective::Kind;
  const Extras python_only{.python_only = true};
  const Extras with_node_failures{[](const Job& job) { return job.problem.scope.node_failures; }};
  return {
    {"solve", {
      {"format_version", "", "A stored plan with a later version is refused",
       [](auto&) { return plan_format_version; }},
      {"status", "", "`optimal` is proved. A `partial` plan protects and joins all that the candidates can; "
       "a plan about risk is never partial",
       [](auto& r) { return r.plan->status; }, {.words = {"optimal", "feasible", "partial"}}},
      {"method", "", "As `--method`", [](auto& r) { return r.plan->method; },
       {.words = {"auto", "cheriyan-gao", "three-halves", "two-approx"}}},
    }},
    {"verify", {
      {"valid", "", "The verdict", [](auto& r) { return r.verified->verdict.valid; }},
      {"link_count", "", "The plan's size", [](auto& r) { return r.links.size(); }},
    }},
    {"solve verify", {
      {"cost", "cost", "The sum over the plan's links", [](auto& r) { return r.cost; }},
      {"budget", "cost", "With `--budget`: the amount", [](auto& r) { return member_of(r.risk, &Risk::budget); }},
      {"full_cost", "cost", "What the budget is a share of, if it was given as one",
       [](auto& r) { return member_of(member_of(r.risk, &Risk::full_cost), &Objective::value); }},
      {"risk_price", "", "As `--risk-price`", [](auto& r) { return member_of(r.risk, &Risk::price); }},
      {"total", "cost", "With `--risk-price`: the cost plus the price times the risk",
       [](auto& r) { return member_of(r.risk, &Risk::total); }},
    }},
    {"solve verify inspect", {
      {"risk_before", "risk", "In a result about risk: that with nothing built",
       [](auto& r) { return member_of(r.risk, &Risk::before); }},
      {"risk", "risk", "In a result about risk: that which is left",
       [](auto& r) { return member_of(r.risk, &Risk::left); }},
    }},
    {"solve verify inspect", {
      {"simulated", "", "With `--simulate`", [](auto& r) {
         return r.job.simulated ? std::optional(SimulatedRow{r.problem.network, *r.job.simulated}) : std::nullopt;
       }},
    }},
    {"curve", {
      {"risk_before", "risk", "The risk with nothing built", [](auto& r) { return r.curve->risk_before; }},
      {"within_islands", "", "The network is in pieces, and the points' bounds hold only for plans that keep within them",
       [](auto& r) { return r.curve->within_islands; }},
    }},
    {"solve curve verify inspect", {
      {"risk_floor", "risk", "The risk with every candidate built or, where none are named, what no link at all could remove",
       [](auto& r) { return r.floor; }},
      {"risk_unit", "", "What risk is in, such as `MWh a year`, if that is known",
       [](auto& r) { return r.job.exposure ? unless_empty(risk_unit(*r.job.exposure)) : std::nullopt; }},
      {"saifi_before", "", "With customers: the interruptions of the average customer in a year, with nothing built",
       [](auto& r) { return member_of(r.indices_before, &Indices::saifi); }},
      {"saidi_before", "hours", "With customers and repair times: how long those last in all",
       [](auto& r) { return member_of(r.indices_before, &Indices::saidi); }},
    }},
    {"solve verify inspect", {
      {"saifi", "", "`saifi_before` once the plan is built", [](auto& r) { return member_of(r.indices, &Indices::saifi); }},
      {"saidi", "hours", "`saidi_before` once the plan is built", [](auto& r) { return member_of(r.indices, &Indices::saidi); }},
      {"outage_count", "", "In a result about risk: how many failures leave a node out or have a risk, once the plan is built",
       [](auto& r) { return r.risk != nullptr ? std::optional(r.risk->outages.counts.outages) : std::nullopt; }},
    }},
    {"solve curve verify inspect bound", {
      {"failure_model", "", "What fails and what is counted, in a sentence", [](auto& r) { return failure_model(r.job); }},
    }},

    {"solve", {
      {"lower_bound", "cost", "No plan that protects as much costs less. With `--risk-price`, none has a lower `total`. "
       "With `--budget` the JSON leaves it out, and Python has 0",
       [](auto& r) { return r.is_about(Kind::risk) ? 0 : r.objective->bound; },
       {[](const Job& job) { return !job.request.risk.budget; }}},
      {"gap", "fraction", "How far the cost, the risk or the total can be above the optimum: "
       "`(value - bound) / bound`. Infinite if only the bound is 0",
       [](auto& r) { return r.plan->gap(); }},
    }},
    {"verify", {
      {"lower_bound", "cost", "What `--certificate` proves of the cost or, with `--risk-price`, of the `total`",
       [](auto& r) { return r.is_about(Kind::risk) ? std::nullopt : member_of(r.objective, &Objective::bound); }},
      {"gap", "fraction", "With `--certificate`: as for `solve`. Infinite if the bound does not cover this plan",
       [](auto& r) { return only_if(r.objective.has_value(), r.verified->gap()); }},
    }},
    {"solve verify", {
      {"risk_bound", "risk", "With `--budget`: no plan within it leaves less risk. `verify` needs `--certificate` for it",
       [](auto& r) { return r.is_about(Kind::risk) ? member_of(r.objective, &Objective::bound) : std::nullopt; }},
      {"within_islands", "", "The network is in pieces, and the bound holds only for plans that keep within them",
       [](auto& r) { return member_of(r.objective, &Objective::within_islands); }},
    }},
    {"solve", {
      {"certified_risk_bound", "risk", "For a budget with `--certificate` or `--check`: the bound that the proof proves, which is `risk_bound`",
       [](auto& r) { return r.risk && r.risk->budget && (r.plan->proof || r.plan->proof_checked) ? std::optional(r.plan->lower_bound) : std::nullopt; }},
      {"proof_checked", "", "Whether the checker replayed the proof of the bound",
       [](auto& r) { return r.plan->proof_checked; }},
      {"factor", "", "What an approximation method promises here",
       [](auto& r) { return member_of(r.plan->guarantee, &Guarantee::factor); }},
      {"factor_proved", "", "Whether that factor is proved",
       [](auto& r) { return member_of(r.plan->guarantee, &Guarantee::proved); }},
      {"stems", "", "For the matching methods: the stems of the tree, which decide the factor",
       [](auto& r) { return member_of(r.plan->guarantee, &Guarantee::stems); }},
    }},
    {"bound", {
      {"relaxation", "", "What was solved", [](auto& r) { return r.bound->relaxation; },
       {.words = {"cut", "overlap", "odd-cut", "lasserre"}}},
      {"level", "", "For `lasserre`", [](auto& r) { return r.bound->level; }},
      {"value", "cost", "The relaxation's optimum, as the engine found it", [](auto& r) { return r.bound->value; }},
      {"lower_bound", "cost", "No plan costs less. It is recomputed from the dual solution, and rounded up if all "
       "costs are whole. Quote this one as the bound",
       [](auto& r) { return r.bound->lower_bound; }},
      {"converged", "", "False if an LP stopped early. `value` is then what had been proved, and there is no "
       "`solution`, `accuracy` or `potential`",
       [](auto& r) { return r.bound->converged; }},
      {"accuracy", "fraction", "For an LP, the distance from `value` to what its dual proves. For a Lasserre level, "
       "the sum of the relative gap and infeasibilities",
       [](auto& r) { return only_if(r.bound->converged, r.bound->accuracy); }},
      {"potential", "", "If every cost is 1: that of Lemma 5.1, for this solution",
       [](auto& r) { return r.bound->potential; }},
      {"model", "", "Its size", [](auto& r) { return r.bound->model; }},
    }},

    {"solve curve verify inspect", {
      {"demand", "", "In a result about risk: the column or file of the demands, or `unit`",
       [](auto& r) { return name_of(r, &Exposure::demand); }},
      {"demand_unit", "", "Their unit, if it is known", [](auto& r) { return unit_of(r, &Exposure::demand); }},
      {"rate", "", "In a result about risk: the column of the rates, or `unit`",
       [](auto& r) { return name_of(r, &Exposure::rate); }},
      {"rate_unit", "", "Their unit, if it is known", [](auto& r) { return unit_of(r, &Exposure::rate); }},
      {"unsupplied_nodes", "nodes", "In a result about risk: those that no supply reaches even with nothing broken. "
       "0 if no node is supply",
       [](auto& r) { return unsupplied_nodes(r); }},
    }},
    {"solve curve inspect bound", {
      {"network", "", "Its size", [](auto& r) { return network_of(r); }},
      {"parallel_edges", "", "The number of edges that repeat an earlier one",
       [](auto& r) { return parallel_edges(r.problem.network, r.network); }},
    }},
    {"solve curve bound", {
      {"candidates", "", "Their number", [](auto& r) { return r.candidates; }},
      {"candidates_kind", "", "Where they come from",
       [](auto& r) { return candidate_kinds.at(static_cast<std::size_t>(r.problem.candidates.kind)); },
       {.words = {candidate_kinds.begin(), candidate_kinds.end()}}},
    }},
    {"solve curve verify bound", {
      {"cost_unit", "", "What costs are in, such as `km`. If that is not known the JSON leaves it out, and Python has it empty",
       [](auto& r) { return r.problem.cost_unit; },
       {[](const Job& job) { return !job.problem.cost_unit.empty(); }}},
    }},

    {"solve", {
      {"links", "", "In the order of the candidates or, for a budget or a price, the order to build them",
       [](auto& r) { return link_rows(r); }},
      {"indices", "", "Each link's position among the candidates; empty where any pair is one",
       [](auto& r) { return std::span(r.plan->positions); }, python_only},
      {"risk_after", "risk", "The `risk_after` of each link",
       [](auto& r) { return member_of(r.risk, &Risk::after_links); }, python_only},
    }},
    {"curve", {
      {"links", "", "Those that some point builds", [](auto& r) { return link_rows(r); }},
      {"points", "", "Costs rise and risks fall, from spending nothing to protecting all that can be",
       [](auto& r) { return std::span(r.curve->points); }},
    }},
    {"bound", {
      {"solution", "", "The links with a positive share", [](auto& r) { return std::span(r.bound->solution); }},
    }},
    {"solve verify", {
      {"unprotected", "", "The bridges that are left and not spared, greatest impact or risk first",
       [](auto& r) { return bridge_rows(r); }},
      {"components_after", "", "The pieces once the plan is built", [](auto& r) { return r.components_after; }},
      {"connectivity_after", "", "`connectivity` once the plan is built", [](auto& r) { return r.weak->connectivity; }},
      {"unprotected_nodes", "", "With `--node-failures`: the cut nodes that are left and not spared",
       [](auto& r) { return std::span(r.weak->cut_nodes); }, with_node_failures},
    }},
    {"inspect", {
      {"bridges", "", "Those that are not spared, greatest impact or risk first", [](auto& r) { return bridge_rows(r); }},
      {"connectivity", "", "With `--cuts` or `--node-failures`: the fewest lines whose loss splits the network or, with "
       "`--keep-islands`, one of its pieces. It is 0 if it is split already, or has nothing to split",
       [](auto& r) { return r.weak->connectivity; }},
      {"cut_nodes", "", "With `--node-failures`: those that are not spared",
       [](auto& r) { return std::span(r.weak->cut_nodes); }, with_node_failures},
    }},
    {"solve verify inspect", {
      {"outages", "", "In a result about risk: those that are left, the greatest risk first. Where they are only the "
       "bridges again, it stops at 10,000",
       [](auto& r) { return outage_rows(r); }},
      {"risks", "risk", "The `risk` of each bridge that the result lists",
       [](auto& r) { return member_of(r.risk, &Risk::of_bridges); }, python_only},
      {"thin_cuts", "", "With `--cuts N`: cuts of 2 to N lines. A ring alone has quadratically many, so it lists at most "
       "one for each node, and at least one if there are any",
       [](auto& r) { return std::span(r.weak->thin_cuts); },
       {[](const Job& job) { return job.problem.scope.cuts.has_value(); }}},
    }},
    {"verify", {
      {"faults", "", "A sentence for each link that was not as offered, and for a cost above the budget",
       [](auto& r) { return std::span(r.verified->verdict.faults); }},
    }},
    {"solve", {
      {"stats", "", "The techniques that ran. The JSON has them with `--stats`",
       [](auto& r) { return std::span(r.plan->stats); }, {[](const Job& job) { return job.request.stats; }}},
    }},
    {"solve curve verify inspect bound", {
      {"notes", "", "What you should know about the input and this result, a sentence each",
       [](auto& r) { return note_rows(r); }},
    }},
  };
}
// clang-format on

}  // namespace
}  // namespace bridgeless::described

namespace bridgeless {

std::vector<ResultField> fields_of(std::string_view command) {
  static const std::vector<described::FieldSection> table = described::field_table();
  const std::string word = fmt::format(" {} ", command);
  std::vector<ResultField> found;
  for (const auto& [names, fields] : table) {
    if (fmt::format(" {} ", names).find(word) == std::string::npos) continue;
    for (const auto& row : fields) found.push_back(row.field);
  }
  return found;
}

void write_field(const Job& job, const ResultField& field, ValueWriter& out) {
  const described::Result result(job);
  field.write(field, &result, out);
}

}  // namespace bridgeless
