#include "api/exposure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "api/devices.hpp"
#include "api/measures.hpp"
#include "api/problem.hpp"
#include "api/proposal.hpp"
#include "bridgeless/error.hpp"
#include "candidates/propose.hpp"
#include "candidates/wishes.hpp"
#include "graph/alternatives.hpp"
#include "io/formats/scan.hpp"
#include "io/table/number_column.hpp"

namespace bridgeless {
namespace {

/// What makes the question one about connectivity alone; empty if nothing does.
std::string_view asker_of_connectivity(std::string_view command, const Request& request) {
  if (command == "bound") return "bound";
  if (request.search.method != Method::automatic) return "--method";
  if (request.problem.cuts > std::size_t{1}) return "--cuts";
  return request.problem.any_pair ? "--any-pair" : "";
}

/// The first option that makes more fail than one edge; empty if none does.
std::string_view first_failure_flag(const Request& request) {
  const FailureOptions& given = request.failures;
  if (!given.valves.empty() && given.valves != "none")
    return request.has("--switches") ? "--switches" : "--valves";
  if (!given.groups.empty()) return "--groups";
  return given.shared_within ? "--shared-within" : "";
}

/// How near two lines are when they share a route, in the unit of `LocalMap`.
std::optional<double> sharing_distance(const Network& network, const Request& request) {
  const FailureOptions& given = request.failures;
  if (given.shared_within) {
    if (network.positions.empty()) {
      throw Error(
          "--shared-within needs coordinates, and the network has none; add them with --nodes");
    }
    const bool scaled = network.coordinates == Coordinates::planar && !network.to_degrees;
    return *given.shared_within / (scaled ? network.length_scale : 1);
  }
  // A water model's map is only a sketch.
  const bool drawn = !network.positions.empty() &&
                     (network.drawn || !request.problem.along.empty()) && !is_water_model(network);
  return drawn && given.shares_routes ? std::optional(request.problem.read.snap) : std::nullopt;
}

/// Calls `visit(name)` for the groups in a cell, which has semicolons or bars between them.
template <class Visit>
void each_group_in(const std::string& cell, const Visit& visit) {
  for (std::size_t at = 0; at < cell.size();) {
    const std::size_t end = std::min(cell.find_first_of(";|", at), cell.size());
    std::string_view name = formats::trim(std::string_view(cell).substr(at, end - at));
    // A column of whole numbers with gaps is often saved as decimals.
    if (name.ends_with(".0") && name.find_first_not_of("0123456789") == name.size() - 2)
      name.remove_suffix(2);
    if (!is_missing_value(name)) visit(name);
    at = end + 1;
  }
}

/// Calls `add(group, row)` for each group that a row of the column names, and makes the new ones.
template <class Add>
void add_to_groups(const Column& column, std::vector<Group>& groups, const Add& add) {
  Names names;
  for (const Group& group : groups) names.add(group.name);
  for (std::size_t row = 0; row < column.size(); ++row) {
    each_group_in(column.text(row), [&](std::string_view name) {
      const NodeId number = names.add(name);
      if (number == groups.size()) groups.push_back({std::string(name)});
      add(groups[number], row);
    });
  }
}

/// Only listed links can have the same ends.
Alternatives alternatives_of(const Problem& problem) {
  const std::size_t listed = problem.proposal ? problem.proposal->listed : 0;
  return {problem.network.names, std::span(problem.candidates.links).first(listed)};
}

}  // namespace

bool asks_for_risk(const Request& request) {
  const FailureOptions& given = request.failures;
  const auto is_given = [](const std::string& value) { return !value.empty() && value != "none"; };
  return request.risk.is_set() || !request.demand.empty() || !request.rate.empty() ||
         is_given(given.site_rate) || is_given(given.repair_time) || is_given(given.customers) ||
         is_given(given.weights) || request.has("--switching-time") || request.simulation.on ||
         request.has("--demand-factor");
}

void settle_failure_options(std::string_view command, Request& request) {
  if (request.has("--valves") && request.has("--switches")) {
    throw Error("give only one of --valves and --switches");
  }
  request.problem.node_failures |= !request.failures.site_rate.empty();
  const std::string_view asker = asker_of_connectivity(command, request);
  const std::string_view flag = first_failure_flag(request);
  if (!asker.empty() && !flag.empty()) {
    throw Error(fmt::format("{} is about connectivity alone, so it takes no {}", asker, flag));
  }
  if (request.failures.plain && !flag.empty()) {
    throw Error(fmt::format("with --plain each edge fails alone, so it takes no {}", flag));
  }
  request.failures.plain |= !asker.empty();
}

void set_scope(Job& job) {
  Problem& problem = job.problem;
  const Network& network = problem.network;
  const Request& request = job.request;
  const std::vector<NodeId> lasting = lasting_sources(network);
  set_scope(problem, request.problem, request.failures.plain ? network.sources : lasting);
  if (!request.failures.plain || request.has("--plain")) return;
  Exposure left_out;
  add_own_valves(network, valve_bodies(network), left_out);
  const bool is_fed = !problem.scope.supply.empty();
  if (left_out.valves.empty() &&
      !(is_fed && (lasting.size() < network.sources.size() || !one_way_edges(network).empty())) &&
      !(network.drawn && sharing_distance(network, request))) {
    return;
  }
  problem.notes.push_back(
      fmt::format("{} is about connectivity alone: each edge fails alone and carries both ways, "
                  "and no tank empties",
                  asker_of_connectivity(job.command, request)));
}

bool has_only_standby_candidates(const Job& job) {
  const Network& network = job.problem.network;
  return !job.request.problem.names_candidates() && network.positions.empty() &&
         std::ranges::count(network.own_link_details.standby, true) ==
             std::ssize(network.own_links);
}

ExposureLoader::ExposureLoader(Job& job, bool offers_standby) : job_(job) {
  const Request& request = job.request;
  if (request.failures.plain) return;
  Network& network = job.problem.network;
  const ReadOptions& read = request.problem.read;
  if (!offers_standby && read.out_of_service != OutOfService::drop)
    put_standby_among_edges(network);
  load_valves();
  load_groups();
  group_windings(network, exposure_);
  if (!job.problem.scope.supply.empty()) {
    exposure_.one_way = one_way_edges(network);
    exposure_.reserves = reserves_of(network, job.problem.scope);
  }
  if (const std::optional<double> within = sharing_distance(network, request)) {
    check_positions(network);
    const bool copies_apart = !request.failures.shared_within &&
                              (read.parallel == Parallel::keep || !read.circuits.empty());
    exposure_.stretches = routes_.emplace(network, *within, copies_apart).stretches();
  }
}

void ExposureLoader::load_valves() {
  Problem& problem = job_.problem;
  const ProblemOptions& options = job_.request.problem;
  const std::string& name = job_.request.failures.valves;
  if (name == "none") return;
  if (name.empty() || name == "auto") {
    bodies_ = valve_bodies(problem.network);
    add_own_valves(problem.network, bodies_, exposure_);
  } else {
    load_table(problem, name, options, [&](const Text& text, const ReadOptions& read) {
      exposure_.valves = read_valve_table(text, problem.network, read, problem.notes);
      if (exposure_.valves.empty())
        text.fail("holds no valve; say --valves none if there are none");
    });
    exposure_.valves_origin =
        (table_in_memory(name, options) ? "" : "from ") + table_in_words(name, options);
  }
  exposure_.valves_given = exposure_.valves.size();
  if (!exposure_.valves.empty()) add_valves_at_devices(problem.network, bodies_, exposure_.valves);
}

void ExposureLoader::load_groups() {
  Problem& problem = job_.problem;
  const ProblemOptions& options = job_.request.problem;
  const std::string& name = job_.request.failures.groups;
  if (name.empty()) return;
  const Column* const column = table_in_memory(name, options)
                                   ? nullptr
                                   : find_attribute(problem.network.edge_attributes, name);
  if (column != nullptr) {
    return add_to_groups(*column, exposure_.groups, [](Group& group, std::size_t edge) {
      if (group.edges.empty() || group.edges.back() != edge) group.edges.push_back(edge);
    });
  }
  check_names_table(name, "--groups", "edges", options);
  load_table(problem, name, options, [&](const Text& text, const ReadOptions& read) {
    exposure_.groups = read_group_table(text, problem.network, read, problem.notes);
  });
}

void ExposureLoader::add_candidates() {
  bridgeless::add_candidates(job_.problem, job_.request.problem, exposure_,
                             routes_ ? &*routes_ : nullptr);
}

void ExposureLoader::add_links_to_groups(std::span<const Link> plan, const LinkDetails& details) {
  const Problem& problem = job_.problem;
  const std::string& name = job_.request.failures.groups;
  if (name.empty()) return;
  std::map<std::string, std::vector<Link>> members;
  const auto add = [&](std::span<const Column> attributes, const auto& link_in) {
    const Column* const column = find_attribute(attributes, name);
    if (column == nullptr) return;
    add_to_groups(*column, exposure_.groups, [&](const Group& group, std::size_t row) {
      if (const Link* link = link_in(row)) members[group.name].push_back(*link);
    });
  };
  if (problem.proposal) {
    const std::vector<Link>& links = problem.candidates.links;
    const auto& places = problem.proposal->places_of_own;
    add(problem.proposal->listed_attributes, [&](std::size_t row) { return &links[row]; });
    add(problem.network.own_link_details.attributes,
        [&](std::size_t row) { return places.contains(row) ? &links[places.at(row)] : nullptr; });
  } else {
    add(problem.network.own_link_details.attributes,
        [&](std::size_t row) { return &problem.network.own_links[row]; });
  }
  if (!plan.empty()) add(details.attributes, [&](std::size_t row) { return &plan[row]; });
  const Alternatives alternatives = alternatives_of(problem);
  for (Group& group : exposure_.groups) add_members(group, members[group.name], alternatives);
}

/// A listed link that is not drawn takes a route that nobody knows. Any other runs straight, unless
/// it has a shape.
void ExposureLoader::add_routes(std::span<const Link> plan, const LinkDetails& details) {
  const Problem& problem = job_.problem;
  const std::vector<Link>& links = problem.candidates.links;
  const Proposal proposal = problem.proposal ? *problem.proposal : Proposal{};
  std::vector<Link> pairs(plan.begin(), plan.end());
  for (Link& pair : pairs) pair.cost = NAN;
  const auto offers = find_wanted(links, pairs);
  const Shapes routes = routes_of(problem.network, proposal.rules, plan);
  std::vector<bool> is_redrawn(links.size());
  for (std::size_t at = 0; at < plan.size(); ++at) {
    const std::span<const Point> drawn = details.shapes[at];
    if (offers[at] && drawn.empty()) continue;
    if (offers[at]) is_redrawn[*offers[at]] = true;
    routes_->add_link(plan[at], drawn.empty() ? routes[at] : drawn);
  }
  std::vector<std::size_t> all(links.size());
  std::iota(all.begin(), all.end(), 0);
  const Shapes shapes = details_of_links(problem, all).shapes;
  for (std::size_t at = 0; at < links.size(); ++at) {
    const bool is_unknown = at < proposal.undrawn && shapes[at].empty();
    if (!std::isinf(links[at].cost) && !is_unknown && !is_redrawn[at])
      routes_->add_link(links[at], shapes[at]);
  }
  exposure_.stretches = routes_->stretches(alternatives_of(problem));
}

void ExposureLoader::finish() { finish({}, {}, false); }

void ExposureLoader::finish(std::span<const Link> plan, const LinkDetails& details, bool its_own) {
  Problem& problem = job_.problem;
  const Request& request = job_.request;
  if (!its_own) plan = {};
  add_links_to_groups(plan, details);
  if (routes_ && (problem.proposal || its_own)) add_routes(plan, details);
  const bool is_asked = asks_for_risk(request) || job_.command == "curve";
  if (!is_asked && !exposure_.goes_beyond_bridges()) return;
  if (!is_asked && problem.candidates.kind == Candidates::Kind::any_pair) {
    const std::string_view cause =
        "there are too many pairs of nodes to list, so the plan is about connectivity alone";
    const std::string_view flag = first_failure_flag(request);
    if (!flag.empty())
      throw Error(fmt::format("{} and takes no {}; give --links or --nodes", cause, flag));
    problem.notes.push_back(fmt::format("{}; give --links or --nodes", cause));
    return;
  }
  try {
    load_measures(problem, request, with_bus_switches(problem.network, bodies_), exposure_);
  } catch (const Error& error) {
    // A column that nobody has asked for must not stop the run.
    if (is_asked || !first_failure_flag(request).empty()) throw;
    problem.notes.push_back(fmt::format("each node and edge counts as 1, since {}", error.what()));
    exposure_.demand = exposure_.rate = exposure_.repair_time = exposure_.customers = {};
  }
  if (!request.failures.plain) count_windings_once(problem.network, exposure_);
  fit_reserves_to_demand(exposure_, problem.notes);
  job_.exposure = std::move(exposure_);
}

}  // namespace bridgeless
