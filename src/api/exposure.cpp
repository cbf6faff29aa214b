#include "api/exposure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <system_error>

#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "geometry/distance.hpp"
#include "io/table/tables.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

Measure demand_in(const Column& column, const Network& network) {
  Measure demand{std::vector<double>(network.node_count()), column.name, column.unit};
  for (NodeId node = 0; node < network.node_count(); ++node) {
    if (column.is_missing(node)) continue;
    const std::optional<double> value = column.number(node);
    if (!value || std::isinf(*value)) {
      throw Error(fmt::format("--demand: {} of node {} is {}, which is no finite number",
                              quote(column.name), quote(network.names[node]),
                              quote(column.text(node))));
    }
    demand.values[node] = std::max(*value, 0.0);
  }
  return demand;
}

Measure demand_from_file(Problem& problem, const std::string& path, const ProblemOptions& options) {
  const DataTable* const held = table_in_memory(path, options);
  std::error_code ignored;
  if (held == nullptr && path != "-" && !std::filesystem::exists(path, ignored)) {
    throw Error(fmt::format("--demand {} is no column or attribute of the nodes, and no file",
                            quote(path)));
  }
  const Text text =
      held != nullptr ? Text::of_table(*held) : Text::load(path, options.read, problem.notes);
  Measure demand = read_demand_table(text, problem.network, options.read, problem.notes);
  demand.name = held != nullptr ? "as given" : std::filesystem::path(path).filename().string();
  return demand;
}

Measure load_demand(Problem& problem, const std::string& name, const ProblemOptions& options) {
  if (name == "unit") return {};
  const bool automatic = name.empty() || name == "auto";
  const Column* const column =
      table_in_memory(name, options) != nullptr
          ? nullptr
          : find_attribute(problem.network.node_attributes, automatic ? "demand" : name);
  if (column == nullptr) return automatic ? Measure{} : demand_from_file(problem, name, options);
  Measure demand = demand_in(*column, problem.network);
  if (!automatic || std::ranges::any_of(demand.values, [](double d) { return d > 0; }))
    return demand;
  problem.notes.emplace_back("the file gives no node a demand, so each counts as 1");
  return {};
}

/// Nothing unless the edges are drawn lines.
Measure drawn_lengths(const Network& network) {
  if (network.edge_shapes.empty()) return {};
  Measure rate{{}, "length as drawn", unit_of_length(network)};
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const auto [source, target] = network.edges[edge];
    rate.values.push_back(length_of(network, {source, target}, network.edge_shapes[edge]));
    if (std::isnan(rate.values.back())) return {};
  }
  return rate;
}

Measure load_rate(Problem& problem, const std::string& name) {
  if (name == "unit") return {};
  const Network& network = problem.network;
  const bool automatic = name.empty() || name == "auto";
  const Column* const column = find_attribute(network.edge_attributes, automatic ? "length" : name);
  if (column == nullptr && automatic) return drawn_lengths(network);
  if (column == nullptr) {
    throw Error(fmt::format("--rate {} is no column or attribute of the edges", quote(name)));
  }
  Measure rate{std::vector<double>(network.edges.size(), 1), column->name, column->unit};
  std::size_t lacking = 0;
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const std::optional<double> value = column->number(edge);
    if (value >= 0.0 && std::isfinite(*value)) {
      rate.values[edge] = *value;
    } else if (automatic && column->is_missing(edge)) {
      ++lacking;
    } else {
      const auto [source, target] = network.edges[edge];
      throw Error(fmt::format(
          "--rate: {} of the edge {} - {} is {}; a rate is a number from 0 up, or say --rate unit",
          quote(column->name), quote(network.names[source]), quote(network.names[target]),
          column->is_missing(edge) ? "empty" : quote(column->text(edge))));
    }
  }
  if (lacking == network.edges.size()) return {};
  if (lacking > 0) {
    problem.notes.push_back("the rate is 1 for " + with_noun(lacking, "edge") + " with no length");
  }
  return rate;
}

}  // namespace

bool asks_for_risk(const Request& request) {
  return request.risk.is_set() || !request.demand.empty() || !request.rate.empty();
}

Exposure load_exposure(Problem& problem, const Request& request) {
  return {load_demand(problem, request.demand, request.problem), load_rate(problem, request.rate)};
}

}  // namespace bridgeless
