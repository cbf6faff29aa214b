#include "bridgeless/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "graph/sorted_order.hpp"
#include "io/model/map_scale.hpp"
#include "io/node_names.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

void add_supply(const Network& network, std::span<const NodeId> sources, std::string_view names,
                std::vector<NodeId>& supply) {
  // A word is a node's name only where it could mean nothing else.
  if (names == "none" && (!sources.empty() || !network.names.find(names))) return;
  if (names == "auto" && !sources.empty()) {
    supply.insert(supply.end(), sources.begin(), sources.end());
  } else if (names == "auto" && !network.names.find(names)) {
    throw Error(
        "--supply auto: the file marks no reservoir, tank or reference bus; name the nodes");
  } else {
    find_nodes(network, names, "--supply", supply);
  }
}

template <class Held>
const Held* held_in_memory(const std::string& path, const ProblemOptions& options) {
  const auto found = options.in_memory.find(path);
  return found == options.in_memory.end() ? nullptr : std::get_if<Held>(&found->second);
}

/// The options for reading, with the columns kept that other options name.
ReadOptions with_named_columns(const ProblemOptions& options) {
  ReadOptions read = options.read;
  if (names_zone_column(options)) read.attributes.push_back(options.zones);
  return read;
}

}  // namespace

bool ProblemOptions::shapes_candidates() const {
  return names_candidates() || buildable || !zones.empty() || !avoid.empty() || fixed_cost ||
         !require.empty() || !forbid.empty() || !first_flag_with_lengths(*this).empty();
}

bool names_zone_column(const ProblemOptions& options) {
  return !options.zones.empty() && options.zones != "auto" && options.zones != "none";
}

std::string_view first_flag_with_lengths(const ProblemOptions& options) {
  if (options.no_crossing) return "--no-crossing";
  if (options.max_length) return "--max-length";
  if (!options.obstacles.empty()) return "--obstacles";
  if (!options.along.empty()) return "--along";
  return options.cost_per_length ? "--cost-per-length" : "";
}

void check_problem_options(const ProblemOptions& options) {
  const auto named = {options.nearest.has_value(), options.within.has_value(), options.any_pair};
  if (std::ranges::count(named, true) > 1) {
    throw Error("give only one of --nearest, --within and --any-pair");
  }
  if (options.any_pair && !options.links.empty())
    throw Error("give only one of --links and --any-pair");
  for (const auto& amount : {options.max_length, options.cost_per_length, options.fixed_cost}) {
    if (amount && !(*amount >= 0)) {
      throw Error("--max-length, --cost-per-length and --fixed-cost must not be negative");
    }
  }
  const std::string& cost = options.read.cost;
  if (cost == "unit" && (options.cost_per_length || options.fixed_cost)) {
    throw Error("--cost unit counts links, so it takes no --cost-per-length or --fixed-cost");
  }
  if (options.links.empty() && !cost.empty() && cost != "unit") {
    throw Error(fmt::format("--cost {} names a column, so it needs --links", quote(cost)));
  }
}

const DataTable* table_in_memory(const std::string& path, const ProblemOptions& options) {
  return held_in_memory<DataTable>(path, options);
}

void load_network(Problem& problem, const std::string& path, const ProblemOptions& options) {
  const ReadOptions read = with_named_columns(options);
  if (const DataTable* table = table_in_memory(path, options)) {
    problem.network = network_from_table(*table, read, problem.notes);
  } else if (const auto* graph = held_in_memory<DataGraph>(path, options)) {
    problem.network = network_from_graph(*graph, read, problem.notes);
  } else {
    problem.network = read_network(path, read, problem.notes);
    problem.name = shown_name(path);
  }
  scale_map_to_pipes(problem.network, !read.coordinates);
}

void load_nodes(Problem& problem, const ProblemOptions& options) {
  if (options.nodes.empty()) return;
  const ReadOptions read = with_named_columns(options);
  const DataTable* table = table_in_memory(options.nodes, options);
  table != nullptr ? nodes_from_table(*table, problem.network, read, problem.notes)
                   : read_nodes(options.nodes, problem.network, read, problem.notes);
  scale_map_to_pipes(problem.network, !read.coordinates);
}

std::vector<Link> load_links(Problem& problem, const std::string& path,
                             const ProblemOptions& options, LinkDetails& details) {
  if (const auto* links = held_in_memory<std::vector<Link>>(path, options)) {
    details = {.priced = links->empty() || !std::isnan(links->front().cost)};
    std::vector<Link> priced = *links;
    for (Link& link : priced) link.cost = std::isnan(link.cost) ? 1 : link.cost;
    return priced;
  }
  ReadOptions read = options.read;
  for (const auto& names : {required_columns, forbidden_columns}) {
    read.attributes.insert(read.attributes.end(), names.begin(), names.end());
  }
  if (const DataTable* table = table_in_memory(path, options)) {
    return links_from_table(*table, problem.network, read, problem.notes, &details);
  }
  return read_detailed_links(path, problem.network, read, problem.notes, details);
}

std::vector<Link> load_plan(Problem& problem, const std::string& path,
                            const ProblemOptions& options, LinkDetails* details) {
  if (const auto* links = held_in_memory<std::vector<Link>>(path, options)) return *links;
  ReadOptions read = options.read;
  if (details != nullptr) read.attributes.emplace_back("full_cost");
  if (const DataTable* table = table_in_memory(path, options)) {
    return plan_from_table(*table, problem.network, read, problem.notes, details);
  }
  return read_plan(path, problem.network, read, problem.notes, details);
}

void load_table(Problem& problem, const std::string& path, const ProblemOptions& options,
                const TableReader& read) {
  const DataTable* const table = table_in_memory(path, options);
  table != nullptr ? read(Text::of_table(*table), options.read)
                   : read_table(path, problem.network, options.read, problem.notes, read);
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

void set_scope(Problem& problem, const ProblemOptions& options, std::span<const NodeId> sources) {
  problem.scope = {.min_impact = options.min_impact,
                   .keep_islands = options.keep_islands,
                   .node_failures = options.node_failures,
                   .cuts = options.cuts};
  std::vector<NodeId>& supply = problem.scope.supply;
  if (options.supply.empty()) supply.assign(sources.begin(), sources.end());
  for (const std::string& names : options.supply)
    add_supply(problem.network, sources, names, supply);
  sort_once_each(supply);
}

Problem load_problem(const std::string& path, const ProblemOptions& options) {
  check_problem_options(options);
  Problem problem;
  load_network(problem, path, options);
  load_nodes(problem, options);
  set_scope(problem, options, problem.network.sources);
  return problem;
}

}  // namespace bridgeless
