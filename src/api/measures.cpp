#include "api/measures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <memory>
#include <numeric>
#include <system_error>

#include "api/lengths.hpp"
#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "geometry/distance.hpp"
#include "graph/total_cost.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/grid_graph.hpp"
#include "io/quantity.hpp"
#include "io/table/number_column.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

bool is_default(const std::string& value) { return value.empty() || value == "auto"; }

/// The number in "4" or "0.2/km".
std::optional<double> leading_number(std::string_view value) {
  const std::size_t slash = std::min(value.find('/'), value.size());
  if (slash < value.size() && !metres_per_rate({{}, std::string(value.substr(slash))})) return {};
  return formats::to_number(formats::trim(value.substr(0, slash)));
}

void fill_gaps(Measure& measure, double value) {
  std::ranges::replace_if(measure.values, [](double own) { return std::isnan(own); }, value);
}

/// Of the values that are no NaN; 0 if there is none.
double mean_of(std::span<const double> values) {
  long double sum = 0;
  std::size_t count = 0;
  for (const double value : values) {
    if (!std::isnan(value)) sum += value, ++count;
  }
  return count == 0 ? 0 : without_noise(sum / count);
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

/// An option that gives each node or edge a value.
struct Source {
  Quantity quantity;
  std::string_view flag;
  const std::string& value;

  bool of_edges() const { return quantity == Quantity::rate || quantity == Quantity::repair_time; }
};

class MeasureLoader {
 public:
  MeasureLoader(Problem& problem, const Request& request, const std::vector<bool>& valve_bodies)
      : problem_(problem), network_(problem.network), request_(request), bodies_(valve_bodies) {}

  void load(Exposure& exposure) {
    const FailureOptions& given = request_.failures;
    exposure.customers = by_node({Quantity::customers, "--customers", given.customers}, 0);
    if (std::ranges::count(exposure.customers.values, 0.0) ==
        std::ssize(exposure.customers.values)) {
      if (!is_default(given.customers) && given.customers != "none")
        throw Error("--customers gives no node any");
      exposure.customers = {};
    }
    exposure.demand = demand(exposure.customers);
    exposure.weights = by_node({Quantity::weight, "--weights", given.weights}, 1);
    exposure.rate = rate();
    exposure.site_rate = by_node({Quantity::site_rate, "--site-rate", given.site_rate},
                                 exposure.rate.values.empty() ? 1 : mean_of(exposure.rate.values));
    exposure.switching_time = given.switching_time;
    const bool yearly = exposure.rate.unit == "1/yr";
    if (yearly || !is_default(given.repair_time)) exposure.repair_time = repair_time();
    if (yearly && !exposure.repair_time.values.empty()) put_in_yearly_unit(exposure);
    if (!network_.positions.empty() && goes_by_length_) set_link_rate(exposure);
  }

 private:
  const Column* column_of(const Source& source) const {
    const auto& columns = source.of_edges() ? network_.edge_attributes : network_.node_attributes;
    if (!is_default(source.value)) {
      const bool may =
          may_name_column(source.value) && !table_in_memory(source.value, request_.problem);
      return may ? find_attribute(columns, source.value) : nullptr;
    }
    if (source.quantity == Quantity::demand) return likeliest_demand(network_);
    if (request_.failures.plain || source.quantity == Quantity::site_rate) return nullptr;
    const auto found = std::ranges::find_if(columns, [&](const Column& column) {
      return naming_of(source.quantity, column.name) == Naming::plain;
    });
    return found == columns.end() ? nullptr : &*found;
  }

  std::string owner_in_words(const Source& source, std::size_t row) const {
    if (!source.of_edges()) return "node " + quote(network_.names[row]);
    const std::string_view id = network_.edge_ids[row];
    return fmt::format("the edge {} - {}{}", quote(network_.names[network_.edges[row].source]),
                       quote(network_.names[network_.edges[row].target]),
                       id.empty() ? "" : fmt::format(" (id {})", printable(id)));
  }

  /// With NaN for each that has none; no values at all if the option names nothing.
  Measure stated(const Source& source) {
    const std::size_t count = source.of_edges() ? network_.edges.size() : network_.node_count();
    if (const Column* const column = column_of(source)) return in_column(*column, source, count);
    const std::string& value = source.value;
    if (is_default(value) || value == "none" || value == "unit") return {};
    if (const std::optional<double> number = leading_number(value)) {
      if (*number < 0) throw Error(fmt::format("{} {} is negative", source.flag, printable(value)));
      return {std::vector(count, *number + 0.0), value};
    }
    check_names_table(value, source.flag, source.of_edges() ? "edges" : "nodes", request_.problem);
    Measure measure;
    load_table(problem_, value, request_.problem, [&](const Text& text, const ReadOptions& read) {
      measure = source.of_edges()
                    ? read_edge_values(text, source.quantity, network_, lengths().values, read,
                                       problem_.notes)
                    : read_node_values(text, source.quantity, network_, read, problem_.notes);
    });
    const std::string table = table_in_words(value, request_.problem);
    // The header of an edge's value may hold its unit.
    if (source.of_edges() && measure.unit.empty()) measure.unit = measure.name;
    measure.name = table;
    is_table_ = true;
    return measure;
  }

  Measure in_column(const Column& column, const Source& source, std::size_t count) const {
    if (!column.fault.empty()) throw Error(column.fault);
    Measure measure{std::vector<double>(count, NAN), column.name, column.unit};
    for (std::size_t row = 0; row < count; ++row) {
      const std::optional<double> value = column.number(row);
      if (!value && is_missing_value(column.text(row))) continue;
      if (!value || std::isinf(*value) || (*value < 0 && source.quantity != Quantity::demand)) {
        throw Error(fmt::format("{}{}: {} of {} is {}, which is no finite number{}",
                                in_file(source), source.flag, quote(column.name),
                                owner_in_words(source, row), quote(column.text(row)),
                                value < 0.0 ? " from 0 up" : ""));
      }
      measure.values[row] = std::max(0.0, *value);
    }
    return measure;
  }

  std::string in_file(const Source& source) const {
    return problem_.name.empty() || !source.of_edges() ? "" : printable(problem_.name) + ": ";
  }

  Measure by_node(const Source& source, double for_the_rest) {
    Measure measure = stated(source);
    fill_gaps(measure, for_the_rest);
    return measure;
  }

  Measure demand(const Measure& customers) {
    Measure demand = by_node({Quantity::demand, "--demand", request_.demand}, 0);
    if (!is_default(request_.demand) ||
        std::ranges::any_of(demand.values, [](double d) { return d > 0; }))
      return demand;
    if (!customers.values.empty()) return {customers.values, customers.name, "customers"};
    if (!demand.values.empty())
      problem_.notes.emplace_back("the file gives no node a demand, so each counts as 1");
    return {};
  }

  /// NaN for a pump, a valve or a transformer.
  const Measure& lengths() {
    if (!lengths_) lengths_ = edge_lengths(network_, problem_.notes);
    return *lengths_;
  }

  bool is_body(std::size_t edge) const { return !bodies_.empty() && bodies_[edge]; }

  /// An edge with no length fails as often as the mean line does.
  Measure rate_by_length() {
    goes_by_length_ = true;
    Measure rate = lengths();
    // Three digits keep the risks as short as the file's own numbers.
    const double mean = *formats::to_number(fmt::format("{:.3g}", mean_of(rate.values)));
    std::size_t lacking = 0;
    for (std::size_t edge = 0; edge < rate.values.size(); ++edge) {
      if (!std::isnan(rate.values[edge])) continue;
      rate.values[edge] = is_body(edge) ? 0 : mean;
      lacking += is_body(edge) ? 0 : 1;
    }
    if (lacking == 0) return rate;
    problem_.notes.push_back(fmt::format(
        "the rate of {} with no length, such as {}, is the mean length of the "
        "others: "
        "{}{}{}",
        with_noun(lacking, "edge"), is_grid_model(network_) ? "a transformer" : "a pump or a valve",
        mean, rate.unit.empty() ? "" : " ", printable(rate.unit)));
    return rate;
  }

  /// A table of pipes or lines need not hold the devices between them, or what is on standby.
  void complete(Measure& measure, const Source& source) const {
    const Column* const kinds = find_attribute(network_.edge_attributes, "kind");
    for (std::size_t edge = 0; edge < measure.values.size(); ++edge) {
      if (!std::isnan(measure.values[edge]) || (!network_.closed.empty() && network_.closed[edge]))
        continue;
      if (kinds != nullptr && has_no_length(kinds->text(edge))) continue;
      const std::string cause =
          is_table_ ? fmt::format("{}: gives no {} for {}", printable(source.value),
                                  noun_of(source.quantity), owner_in_words(source, edge))
                    : fmt::format("{}{}: {} of {} is empty", in_file(source), source.flag,
                                  quote(measure.name), owner_in_words(source, edge));
      throw Error(fmt::format("{}; give it a number from 0 up, or say {} {}", cause, source.flag,
                              source.quantity == Quantity::rate ? "unit" : "none"));
    }
    const double mean = mean_of(measure.values);
    for (std::size_t edge = 0; edge < measure.values.size(); ++edge) {
      if (!std::isnan(measure.values[edge])) continue;
      measure.values[edge] = source.quantity == Quantity::rate && is_body(edge) ? 0 : mean;
    }
  }

  /// What says the unit of a measure that was just `stated`: a file's name does not.
  Measure label_of(const Measure& measure) const {
    return {{}, is_table_ ? "" : measure.name, measure.unit};
  }

  Measure rate() {
    const Source source{Quantity::rate, "--rate", request_.rate};
    is_table_ = false;
    Measure rate = stated(source);
    const bool is_stated = !rate.values.empty();
    const bool is_same_for_all = !is_stated || leading_number(source.value);
    if (!is_stated && source.value != "unit") rate = rate_by_length();
    if (is_same_for_all && !bodies_.empty()) {
      if (rate.values.empty()) rate = {std::vector(network_.edges.size(), 1.0), "1 for each edge"};
      for (std::size_t edge = 0; edge < bodies_.size(); ++edge)
        rate.values[edge] *= is_body(edge) ? 0 : 1;
    }
    if (!is_stated) return rate;
    complete(rate, source);
    goes_by_length_ = !is_same_for_all;
    const bool is_length = !is_table_ && (standard_attribute(rate.name) == "length");
    if (const std::optional<double> per = metres_per_rate(label_of(rate)))
      multiply_by_length(rate, *per);
    if (!is_length) rate.unit = "1/yr";
    return rate;
  }

  void multiply_by_length(Measure& rate, double metres_per) {
    const Measure lengths = rate_by_length();
    const std::optional<double> metres = metres_in(lengths.unit);
    if (!metres) {
      throw Error(fmt::format(
          "--rate {} is given per length, but the edges have no {}; give them a column such as "
          "'length_km'",
          quote(rate.name), lengths.values.empty() ? "lengths" : "unit to their lengths"));
    }
    for (std::size_t edge = 0; edge < rate.values.size(); ++edge) {
      rate.values[edge] *= lengths.values[edge] * (*metres / metres_per);
    }
    if (leading_number(request_.rate)) return;
    problem_.notes.push_back(
        fmt::format("the rate {} is given per length, so it is multiplied by {}", quote(rate.name),
                    quote(lengths.name)));
  }

  Measure repair_time() {
    const Source source{Quantity::repair_time, "--repair-time", request_.failures.repair_time};
    is_table_ = false;
    Measure time = stated(source);
    if (time.values.empty()) return time;
    complete(time, source);
    const double hours = hours_per_time(label_of(time));
    for (double& value : time.values) value *= hours;
    time.unit = "h";
    return time;
  }

  static void put_in_yearly_unit(Exposure& exposure) {
    Measure& demand = exposure.demand;
    const auto convert = [&](std::optional<double> factor, const char* unit, const char* of_risk) {
      if (!factor) return;
      for (double& value : demand.values)
        value = without_noise(static_cast<long double>(value) * *factor);
      demand.unit = unit;
      exposure.risk_unit = fmt::format("{} a year", of_risk);
    };
    if (demand.values.empty()) exposure.risk_unit = "node-hours a year";
    if (demand.unit == "customers" ||
        naming_of(Quantity::customers, demand.name) == Naming::plain) {
      exposure.risk_unit = "customer-hours a year";
    }
    convert(megawatts_in(demand.unit), "MW", "MWh");
    convert(cubic_metres_per_hour_in(demand.unit), "m3/h", "m³");
  }

  /// At the edges' mean rate for a unit of length, over the straight line, which `verify` knows
  /// too.
  void set_link_rate(Exposure& exposure) const {
    const std::vector<double>& rates = exposure.rate.values;
    const std::optional<double> own = lengths_ ? metres_in(lengths_->unit) : std::nullopt;
    const std::optional<double> of_map = metres_in(unit_of_length(network_));
    long double rate = 0, length = 0;
    for (std::size_t edge = 0; edge < rates.size(); ++edge) {
      const auto [source, target] = network_.edges[edge];
      const double each = own && of_map
                              ? lengths_->values[edge] * (*own / *of_map)
                              : length_of(network_, {source, target}, network_.edge_shapes[edge]);
      if (each > 0) rate += rates[edge], length += each;
    }
    if (length == 0) return;
    const auto map = std::make_shared<Network>(Network{.positions = network_.positions,
                                                       .coordinates = network_.coordinates,
                                                       .length_scale = network_.length_scale,
                                                       .to_degrees = network_.to_degrees});
    exposure.link_rate = [map, per_length = without_noise(rate / length),
                          mean = mean_of(rates)](const Link& link) {
      const double apart = length_of(*map, link, {});
      return std::isnan(apart) ? mean : per_length * apart;
    };
  }

  Problem& problem_;
  const Network& network_;
  const Request& request_;
  const std::vector<bool>& bodies_;
  std::optional<Measure> lengths_;
  /// Whether the last measure came from a table, and whether a longer edge fails more often.
  bool is_table_ = false, goes_by_length_ = false;
};

}  // namespace

bool may_name_column(const std::string& value) {
  return !is_default(value) && value != "unit" && value != "none" && !leading_number(value);
}

void check_names_table(const std::string& value, std::string_view flag, std::string_view owners,
                       const ProblemOptions& options) {
  std::error_code ignored;
  if (table_in_memory(value, options) || value == "-" || std::filesystem::exists(value, ignored))
    return;
  throw Error(fmt::format("{} {} is no column or attribute of the {}, and no file", flag,
                          quote(value), owners));
}

std::string table_in_words(const std::string& path, const ProblemOptions& options) {
  return table_in_memory(path, options) ? "as given"
                                        : std::filesystem::path(path).filename().string();
}

void load_measures(Problem& problem, const Request& request, const std::vector<bool>& valve_bodies,
                   Exposure& exposure) {
  MeasureLoader(problem, request, valve_bodies).load(exposure);
}

}  // namespace bridgeless
