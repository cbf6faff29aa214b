#include "api/exposure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <system_error>

#include "api/lengths.hpp"
#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/read.hpp"
#include "io/table/number_column.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

Measure demand_in(const Column& column, const Network& network) {
  if (!column.fault.empty()) throw Error(column.fault);
  Measure demand{std::vector<double>(network.node_count()), column.name, column.unit};
  for (NodeId node = 0; node < network.node_count(); ++node) {
    const std::optional<double> value = column.number(node);
    if (!value && is_missing_value(column.text(node))) continue;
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
  Measure demand =
      held != nullptr
          ? parse_demands(Text::of_table(*held), problem.network, options.read, problem.notes)
          : read_demands(path, problem.network, options.read, problem.notes);
  demand.name = held != nullptr ? "as given" : std::filesystem::path(path).filename().string();
  return demand;
}

/// Null if no attribute of the nodes may be their demand. Of plain names the first serves, which is
/// that of --nodes.
const Column* likeliest_demand(const Network& network) {
  std::vector<const Column*> best;
  DemandName surest = DemandName::perhaps;
  for (const Column& column : network.node_attributes) {
    const DemandName name = demand_name(column.name);
    if (name < surest) continue;
    bool has_number = !column.fault.empty() || name == DemandName::plain;
    for (NodeId node = 0; node < column.size() && !has_number; ++node) {
      has_number = column.number(node) > 0.0;
    }
    if (!has_number) continue;
    if (name > surest) best.clear();
    surest = name;
    best.push_back(&column);
  }
  if (best.empty()) return nullptr;
  if (surest == DemandName::plain || (surest == DemandName::qualified && best.size() == 1))
    return best[0];
  formats::Examples names;
  for (const Column* column : best) names.add(column->name);
  throw Error(fmt::format(
      "it is not clear which attribute of the nodes is their demand: {}; say --demand COLUMN, or "
      "--demand unit to count nodes",
      names.list()));
}

Measure load_demand(Problem& problem, const std::string& name, const ProblemOptions& options) {
  if (name == "unit") return {};
  const bool automatic = name.empty() || name == "auto";
  const Column* const column = table_in_memory(name, options) != nullptr ? nullptr
                               : automatic ? likeliest_demand(problem.network)
                                           : find_attribute(problem.network.node_attributes, name);
  if (column == nullptr) return automatic ? Measure{} : demand_from_file(problem, name, options);
  Measure demand = demand_in(*column, problem.network);
  if (!automatic || std::ranges::any_of(demand.values, [](double d) { return d > 0; }))
    return demand;
  problem.notes.emplace_back("the file gives no node a demand, so each counts as 1");
  return {};
}

/// A pump, a valve or a transformer has no length, and fails as often as the mean line does.
Measure rate_by_length(const Network& network, Notes& notes) {
  Measure rate = edge_lengths(network, notes);
  double sum = 0;
  std::size_t lacking = 0;
  for (const double length : rate.values)
    std::isnan(length) ? void(++lacking) : void(sum += length);
  if (lacking == 0) return rate;
  // Three digits keep the risks as short as the file's own numbers.
  const double mean = *formats::to_number(
      fmt::format("{:.3g}", sum / static_cast<double>(rate.values.size() - lacking)));
  std::ranges::replace_if(rate.values, [](double length) { return std::isnan(length); }, mean);
  notes.push_back(fmt::format(
      "the rate of {} with no length, such as a pump or a valve, is the mean length of the others: "
      "{}{}{}",
      with_noun(lacking, "edge"), mean, rate.unit.empty() ? "" : " ", printable(rate.unit)));
  return rate;
}

bool is_year(const std::string& word) {
  return formats::is_one_of(word, {"year", "yr", "a", "annum"});
}

/// The metres for which a rate such as "faults_per_100km", "[1/yr/km]" or "breaks_km_yr" is given.
std::optional<double> metres_per_rate(std::span<const std::string> words) {
  bool divides =
      std::ranges::any_of(words, [](const auto& word) { return word.size() > 1 && is_year(word); });
  double count = 1;
  for (const std::string& word : words) {
    if (divides && metres_in(word)) return count * *metres_in(word);
    divides = divides || word == "per";
    count = formats::to_number(word).value_or(1);
  }
  return std::nullopt;
}

void multiply_by_length(Measure& rate, const Network& network, Notes& notes) {
  const std::vector<std::string> words = words_in_name(rate.name + " " + rate.unit);
  const std::optional<double> per = metres_per_rate(words);
  if (!per) return;
  const Measure lengths = rate_by_length(network, notes);
  const std::optional<double> metres = metres_in(lengths.unit);
  if (!metres) {
    throw Error(fmt::format(
        "--rate {} is given per length, but the edges have no {}; give them a column such as "
        "'length_km'",
        quote(rate.name), lengths.values.empty() ? "lengths" : "unit to their lengths"));
  }
  for (std::size_t edge = 0; edge < rate.values.size(); ++edge) {
    rate.values[edge] *= lengths.values[edge] * (*metres / *per);
  }
  rate.unit = std::ranges::any_of(words, is_year) ? "1/yr" : "";
  notes.push_back(fmt::format("the rate {} is given per length, so it is multiplied by {}",
                              quote(rate.name), quote(lengths.name)));
}

Measure load_rate(Problem& problem, const std::string& name) {
  if (name == "unit") return {};
  const Network& network = problem.network;
  if (name.empty() || name == "auto") return rate_by_length(network, problem.notes);
  const Column* const column = find_attribute(network.edge_attributes, name);
  if (column == nullptr) {
    throw Error(fmt::format("--rate {} is no column or attribute of the edges", quote(name)));
  }
  Measure rate{{}, column->name, column->unit};
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const std::optional<double> value = column->number(edge);
    if (!(value >= 0.0 && std::isfinite(*value))) {
      const auto [source, target] = network.edges[edge];
      throw Error(fmt::format(
          "--rate: {} of the edge {} - {} is {}; a rate is a number from 0 up, or say --rate unit",
          quote(column->name), quote(network.names[source]), quote(network.names[target]),
          column->is_missing(edge) ? "empty" : quote(column->text(edge))));
    }
    rate.values.push_back(*value);
  }
  multiply_by_length(rate, network, problem.notes);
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
