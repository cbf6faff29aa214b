#include "api/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <numeric>

#include "api/exposure.hpp"
#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "candidates/twins.hpp"
#include "candidates/wishes.hpp"
#include "candidates/zones.hpp"
#include "geometry/distance.hpp"
#include "io/attributes.hpp"
#include "io/model/pipes.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

void add_page_notes(ReportOptions& options, const Job& job, const Notes& notes) {
  const std::vector<std::string>& inputs = job.request.inputs;
  for (std::string note : notes) {
    const auto is_about = [&](const std::string& path) {
      return note.starts_with(printable(path) + ":");
    };
    if (const auto path = std::ranges::find_if(inputs, is_about); path != inputs.end()) {
      note.erase(0, printable(*path).find_last_of('/') + 1);
    }
    if (std::ranges::count(options.notes, note) == 0) options.notes.push_back(note);
  }
}

ReportOptions page_options(const Job& job) {
  const Problem& problem = job.problem;
  ReportOptions options{.title = std::filesystem::path(problem.name).filename(),
                        .scope = problem.scope,
                        .cost_unit = problem.cost_unit};
  if (problem.candidates.kind != Candidates::Kind::listed) {
    options.notes.push_back("the candidates are " + problem.candidates_origin);
  }
  options.job = &job;
  options.tiles = job.request.tiles;
  options.verb = verb_for_links(problem);
  const ProblemOptions& given = job.request.problem;
  if (const std::optional<Zones> zones = names_zone_column(given)
                                             ? zones_by_attribute(problem.network, given.zones)
                                             : automatic_zones(problem.network)) {
    options.zones = {zones->noun, zones->names, zones->of_node,
                     given.zones != "none" && (!given.zones.empty() || given.buildable)};
  }
  add_page_notes(options, job, problem.notes);
  if (job.simulated) add_page_notes(options, job, job.simulated->notes);
  return options;
}

/// The table's own number for each link where it has one, and else `usual(link)`.
template <class Usual>
Measure link_measure(const LinkDetails& details, std::size_t count, const char* column_name,
                     Measure measure, const Usual& usual) {
  const Column* const column = find_attribute(details.attributes, column_name);
  const auto stated = [&](std::size_t row) {
    return column != nullptr ? column->number(row) : std::nullopt;
  };
  // Under another spelling, such as "length_km", its numbers do not mix with ours.
  const bool mixes = column == nullptr || lowercase(column->name) == column_name;
  if (!mixes) measure.unit = column->unit;
  for (std::size_t row = 0; row < count; ++row) {
    measure.values.push_back(stated(row).value_or(mixes ? usual(row) : NAN));
  }
  if (std::ranges::all_of(measure.values, [](double value) { return std::isnan(value); }))
    measure.values.clear();
  return measure;
}

/// `details` may end before the links do, as those of a user's own plan come last.
void describe_links(ReportOptions& options, const Job& job, std::span<const Link> links,
                    const LinkDetails& details) {
  const Network& network = job.problem.network;
  options.link_shapes = details.shapes;
  std::vector<std::uint32_t> rows(links.size());
  std::iota(rows.begin(), rows.end(), 0);
  options.link_columns = select_rows(details.attributes, rows);

  const LinkRuler ruler(network);
  const auto length = [&](std::size_t row) {
    return network.positions.empty() ? NAN : ruler.length(links[row], details.shapes[row]);
  };
  const Column* const diameters = find_attribute(network.edge_attributes, "diameter");
  std::optional<PipeSizer> sizer;
  if (diameters != nullptr && is_water_model(network) && options.verb == "build" &&
      find_attribute(network.edge_attributes, "length") != nullptr) {
    sizer.emplace(network, job.request.pipes, "H-W");
  }
  const auto size = [&](std::size_t row) {
    return sizer ? sizer->size(links[row], details.shapes[row]).diameter : NAN;
  };
  options.link_measures = {link_measure(details, links.size(), "length",
                                        {{}, "Length", unit_of_length(network)}, length),
                           link_measure(details, links.size(), "diameter",
                                        {{}, "Size", sizer ? diameters->unit : ""}, size)};
}

std::string page_with_curve(const Job& job, const Curve& curve, std::optional<std::size_t> asked,
                            ReportOptions options) {
  add_page_notes(options, job, curve.notes);
  describe_links(options, job, curve.links, details_of_links(job.problem, curve.positions));
  return risk_page(job.problem.network, job.exposure.value(), curve, asked, options);
}

/// With no points.
Curve curve_of_figures(const NetworkSummary& network, const Risk& risk) {
  return {.network = network,
          .risk_before = risk.before,
          .risk_floor = risk.floor,
          .indices_before = risk.indices_before};
}

/// The user's links, each with a cost in the candidates' money, and its candidate if it has one.
struct OwnPlan {
  OwnPlan(Job& job, std::span<const Link> given, bool keeps_costs)
      : links(given.begin(), given.end()) {
    for (Link& link : links) link.cost = keeps_costs ? link.cost : NAN;
    price_own_links(job.problem, job.request.problem, links);
    const std::vector<Link>& candidates = job.problem.candidates.links;
    offers = find_wanted(candidates, links);
    for (std::size_t at = 0; at < links.size(); ++at) {
      if (std::isnan(links[at].cost))
        links[at].cost = offers[at] ? candidates[*offers[at]].cost : 1;
    }
  }

  /// Adds its links to the curve's: the candidates first, as only those have positions.
  CurvePoint point_on(Curve& curve, const Verdict& verdict) const {
    CurvePoint point{.cost = verdict.cost, .risk = verdict.risk.value().left};
    point.indices = verdict.risk->indices;
    std::map<std::size_t, std::size_t> places;
    for (const std::size_t at : curve.positions) places.emplace(at, places.size());
    point.links.resize(links.size());
    for (const bool offered : {true, false}) {
      for (std::size_t at = 0; at < links.size(); ++at) {
        if (offers[at].has_value() != offered) continue;
        const auto known = offered ? places.find(*offers[at]) : places.end();
        point.links[at] = known != places.end() ? known->second : curve.links.size();
        if (known != places.end()) continue;
        curve.links.push_back(links[at]);
        if (offered) curve.positions.push_back(*offers[at]);
      }
    }
    return point;
  }

  std::vector<Link> links;
  std::vector<std::optional<std::size_t>> offers;
};

/// With the routes that a plan states for the links at `rows`, of `count` in all.
LinkDetails with_stated(LinkDetails details, std::size_t count, std::span<const std::size_t> rows,
                        const Shapes& stated) {
  if (stated.empty()) return details;
  std::vector<std::span<const Point>> routes(count);
  for (std::size_t at = 0; at < rows.size(); ++at) routes[rows[at]] = stated[at];
  Shapes shapes;
  for (std::size_t row = 0; row < count; ++row) {
    shapes.push_back(routes[row].empty() ? details.shapes[row] : routes[row]);
  }
  details.shapes = std::move(shapes);
  return details;
}

/// For where no risk can be weighed, so that there is no best plan to set beside the user's.
std::string page_of_plan_alone(const Job& job, const Verified& verified, const OwnPlan& own,
                               ReportOptions options) {
  const Plan plan{.cost = verified.verdict.cost,
                  .lower_bound = verified.objective ? verified.objective->bound : 0,
                  .links = own.links};
  describe_links(options, job, plan.links, verified.details);
  return report_page(job.problem.network, &plan, options);
}

}  // namespace

Curve curve_for_page(const Job& job, Options options) {
  options.time_limit = std::min(options.time_limit, page_curve_seconds);
  options.on_progress = nullptr;
  return risk_curve(job.problem.network, job.problem.candidates, job.exposure.value(), options);
}

Curve curve_without_points(const Plan& plan) {
  Curve curve = curve_of_figures(plan.network, plan.risk.value());
  curve.candidates = plan.candidates;
  curve.within_islands = plan.within_islands;
  return curve;
}

std::string page_of_plan(const Job& job, const Solved& solved) {
  const Plan& plan = solved.plan;
  ReportOptions options = page_options(job);
  if (!plan.risk) {
    options.trace = solved.steps;
    describe_links(options, job, plan.links, solved.details);
    return report_page(job.problem.network, &plan, options);
  }
  add_page_notes(options, job, plan.notes);
  // A curve goes by connectivity and the least size of pipe, so a simulated plan is not on it.
  if (job.request.risk.is_set() && !job.simulated) {
    Curve curve = solved.curve ? *solved.curve : curve_for_page(job, job.request.search);
    const std::size_t asked = add_point(curve, plan);
    return page_with_curve(job, curve, asked, std::move(options));
  }
  Curve alone = curve_without_points(plan);
  const std::size_t asked = add_point(alone, plan);
  describe_links(options, job, plan.links, solved.details);
  return risk_page(job.problem.network, job.exposure.value(), alone, asked, options);
}

std::string page_of_curve(const Job& job, const Curve& curve) {
  return page_with_curve(job, curve, std::nullopt, page_options(job));
}

std::string page_of_inspection(const Job& job, const Inspection& inspection) {
  if (!inspection.risk) return report_page(job.problem.network, nullptr, page_options(job));
  return page_of_curve(job, curve_of_figures(inspection.network, *inspection.risk));
}

std::string page_of_verdict(const Job& given, const Verified& verified, bool keeps_costs) {
  Job job = given;
  const Problem& problem = job.problem;
  const bool any_pair = problem.candidates.kind == Candidates::Kind::any_pair;
  const OwnPlan own(job, verified.plan, keeps_costs || any_pair);
  ReportOptions options = page_options(job);
  options.faults = verified.verdict.faults;
  if (any_pair || problem.scope.connectivity() > 2) {
    options.notes.emplace_back(
        "no best plan is drawn: that needs a list of candidates or coordinates, and single cuts");
    return page_of_plan_alone(job, verified, own, std::move(options));
  }
  if (!job.exposure) {
    // The verdict needed no risk, and the best plan does. The standby lines are placed already.
    job.request.demand = "auto";
    ExposureLoader(job, true).finish();
  }
  const Verdict verdict = verify_risk(problem.network, own.links, *job.exposure, {}, problem.scope);
  if (std::abs(verdict.cost - verified.verdict.cost) > 1e-6 * verdict.cost) {
    options.notes.push_back(fmt::format(
        "your plan states a cost of {}; here it is priced as the candidates are, so that they "
        "compare. --links or --cost-per-length gives those your prices",
        verified.verdict.cost));
  }
  double required = 0;
  for (const std::size_t at : problem.candidates.required)
    required += problem.candidates.links[at].cost;
  const Options search{.scope = problem.scope, .time_limit = page_curve_seconds};
  Curve curve = curve_for_page(job, search);
  std::optional<std::size_t> best;
  if (std::isfinite(verdict.cost) && verdict.cost >= required) {
    best = add_point(curve, solve_risk(problem.network, problem.candidates, *job.exposure,
                                       {.budget = verdict.cost}, search));
  }
  options.own_plan = own.point_on(curve, verdict);
  add_page_notes(options, job, curve.notes);
  describe_links(options, job, curve.links,
                 with_stated(details_of_links(problem, curve.positions), curve.links.size(),
                             options.own_plan->links, verified.details.shapes));
  const Column* const diameters = find_attribute(verified.details.attributes, "diameter");
  std::vector<double>& sizes = options.link_measures.back().values;
  for (std::size_t at = 0; diameters != nullptr && !sizes.empty() && at < own.links.size(); ++at) {
    sizes[options.own_plan->links[at]] = diameters->number(at).value_or(NAN);
  }
  return risk_page(problem.network, *job.exposure, curve, best, options);
}

}  // namespace bridgeless
