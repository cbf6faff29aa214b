#include "bridgeless/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/nearby.hpp"
#include "io/node_names.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

constexpr std::size_t default_nearest = 8;

void add_supply(const Network& network, std::string_view names, std::vector<NodeId>& supply) {
  if (names == "auto" && !network.sources.empty()) {
    supply.insert(supply.end(), network.sources.begin(), network.sources.end());
  } else if (names == "auto" && !network.names.find(names)) {
    throw Error(
        "--supply auto: the file marks no reservoir, tank or reference bus; name the nodes");
  } else {
    find_nodes(network, names, "--supply", supply);
  }
}

void add_nearby_candidates(Problem& problem, const ProblemOptions& options) {
  const Network& network = problem.network;
  const bool geographic = network.coordinates == Coordinates::geographic;
  std::string& origin = problem.candidates_origin;
  if (options.within) {
    problem.candidates = links_within(network, *options.within, problem.scope);
    origin = fmt::format("between nodes within {}{}", *options.within, geographic ? " km" : "");
  } else {
    const std::size_t count = options.nearest.value_or(default_nearest);
    problem.candidates = nearest_links(network, count, problem.scope);
    origin = fmt::format("from each node to its {} nearest", count);
  }
  problem.cost_unit = geographic ? "km" : network.length_unit;
  origin += fmt::format(", by {} length in {}", geographic ? "great-circle" : "planar",
                        problem.cost_unit.empty() ? "the file's units" : problem.cost_unit);
  const std::size_t unplaced =
      network.node_count() - std::ranges::count_if(network.positions, &Point::known);
  if (unplaced == 0) return;
  problem.notes.push_back("no link is generated for " + with_noun(unplaced, "node") +
                          " without coordinates");
}

std::string shown_path(const std::string& path) { return path == "-" ? "standard input" : path; }

template <class Held>
const Held* held_in_memory(const std::string& path, const ProblemOptions& options) {
  const auto found = options.in_memory.find(path);
  return found == options.in_memory.end() ? nullptr : std::get_if<Held>(&found->second);
}

}  // namespace

void check_problem_options(const ProblemOptions& options) {
  const auto named = {!options.links.empty(), options.nearest.has_value(),
                      options.within.has_value(), options.any_pair};
  if (std::ranges::count(named, true) > 1) {
    throw Error("give only one of --links, --nearest, --within and --any-pair");
  }
  const std::string& cost = options.read.cost;
  if (options.links.empty() && !cost.empty() && cost != "unit") {
    throw Error(fmt::format("--cost {} names a column, so it needs --links", quote(cost)));
  }
}

const DataTable* table_in_memory(const std::string& path, const ProblemOptions& options) {
  return held_in_memory<DataTable>(path, options);
}

void load_network(Problem& problem, const std::string& path, const ProblemOptions& options) {
  problem.network = read_network(path, options.read, problem.notes);
  problem.name = shown_path(path);
}

void load_nodes(Problem& problem, const ProblemOptions& options) {
  if (options.nodes.empty()) return;
  read_nodes(options.nodes, problem.network, options.read, problem.notes);
}

std::vector<Link> load_links(Problem& problem, const std::string& path,
                             const ProblemOptions& options) {
  if (const auto* links = held_in_memory<std::vector<Link>>(path, options)) return *links;
  return read_links(path, problem.network, options.read, problem.notes);
}

std::vector<Link> load_plan(Problem& problem, const std::string& path,
                            const ProblemOptions& options) {
  if (const auto* links = held_in_memory<std::vector<Link>>(path, options)) return *links;
  return read_plan(path, problem.network, options.read, problem.notes);
}

void find_nodes(const Network& network, std::string_view names, std::string_view flag,
                std::vector<NodeId>& nodes) {
  if (const std::optional<NodeId> node = node_called(network, names)) return nodes.push_back(*node);
  for (std::size_t at = 0; at <= names.size();) {
    const std::size_t end = std::min(names.find(',', at), names.size());
    std::string_view name = names.substr(at, end - at);
    while (name.starts_with(' ') && !network.names.find(name)) name.remove_prefix(1);
    nodes.push_back(find_node(network, name, flag));
    at = end + 1;
  }
}

void set_scope(Problem& problem, const ProblemOptions& options) {
  problem.scope = {.min_impact = options.min_impact, .keep_islands = options.keep_islands};
  std::vector<NodeId>& supply = problem.scope.supply;
  for (const std::string& names : options.supply) add_supply(problem.network, names, supply);
  std::ranges::sort(supply);
  supply.erase(std::unique(supply.begin(), supply.end()), supply.end());
}

Problem load_problem(const std::string& path, const ProblemOptions& options) {
  check_problem_options(options);
  Problem problem;
  load_network(problem, path, options);
  load_nodes(problem, options);
  set_scope(problem, options);
  return problem;
}

Problem make_problem(Network network, const ProblemOptions& options) {
  Problem problem{.network = std::move(network)};
  load_nodes(problem, options);
  set_scope(problem, options);
  return problem;
}

void add_candidates(Problem& problem, const ProblemOptions& options) {
  check_problem_options(options);
  const Network& network = problem.network;
  const bool by_default = !options.names_candidates();
  if (!options.links.empty()) {
    problem.candidates = {load_links(problem, options.links, options)};
    problem.candidates_origin = options.in_memory.contains(options.links)
                                    ? "as given"
                                    : "from " + shown_path(options.links);
  } else if (by_default && !network.own_links.empty()) {
    problem.candidates = {network.own_links, Candidates::Kind::own};
    problem.candidates_origin = "the file's own open branches";
  } else if (options.any_pair || (by_default && network.positions.empty())) {
    problem.candidates = {{}, Candidates::Kind::any_pair};
    problem.candidates_origin = "any pair of nodes that no edge joins";
  } else {
    add_nearby_candidates(problem, options);
  }
  if (options.read.cost == "unit") {
    for (Link& link : problem.candidates.links) link.cost = std::isinf(link.cost) ? link.cost : 1;
    problem.cost_unit.clear();
    problem.candidates_origin += "; each counts as 1";
  }
}

}  // namespace bridgeless
