// MATPOWER cases: buses are nodes, branches in service are edges, and open ones are candidates.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/formats.hpp"
#include "io/formats/matpower_code.hpp"
#include "io/formats/scan.hpp"
#include "io/formats/sniff.hpp"
#include "io/service.hpp"

namespace bridgeless {
namespace formats {
namespace {

/// Splits a row as MATLAB does: "1 -2" is two elements, but "1 - 2" and "f(1, 2)" are one.
void split_matrix_row(std::string_view row, MatrixRow& elements) {
  const auto is_operator = [](char c) {
    return c == '+' || c == '-' || c == '*' || c == '/' || c == '^';
  };
  elements.clear();
  bool after_comma = true;
  for (std::size_t at = 0; at < row.size();) {
    if (is_space(row[at]) || row[at] == ',') {
      after_comma |= row[at++] == ',';
      continue;
    }
    const std::size_t start = at;
    for (int depth = 0; at < row.size(); ++at) {
      if (depth <= 0 && (is_space(row[at]) || row[at] == ',')) break;
      depth += (row[at] == '(') - (row[at] == ')');
    }
    const std::string_view word = row.substr(start, at - start);
    const bool is_signed = word.size() > 1 && (word.front() == '+' || word.front() == '-');
    if (!after_comma &&
        (is_operator(elements.back().back()) || (is_operator(word.front()) && !is_signed))) {
      elements.back() = {elements.back().begin(), word.end()};
    } else {
      elements.push_back(word);
    }
    after_comma = false;
  }
}

class MatpowerReader {
 public:
  MatpowerReader(const Text& text, const ReadOptions& options)
      : text_(text), options_(options), code_(strip_matlab(text.content())) {}

  ParsedNetwork read() {
    const CaseMatrices matrices = find_case_matrices(text_, code_);
    each_row(matrices.bus, "bus", matpower_column::bus_type, &MatpowerReader::read_bus);
    each_row(matrices.branch, "branch", matpower_column::status, &MatpowerReader::read_branch);
    Notes& notes = parsed_.notes;
    Network& network = parsed_.network;
    describe(network);
    read_generators(matrices.generators);
    const bool keep = options_.out_of_service == OutOfService::keep;
    if (const std::size_t open = std::ranges::count(network.closed, true); open > 0) {
      notes.push_back(fmt::format(
          "{} out of service, and {}", counted(open, "open branch is", "open branches are"),
          keep                                            ? "among the edges"
          : options_.out_of_service == OutOfService::drop ? "not among the edges"
                                                          : "on standby"));
    }
    if (!keep) drop_closed_edges(network);
    if (isolated_buses_.count() > 0) {
      notes.push_back(fmt::format("every branch at an isolated bus (type 4) is taken as open: {}",
                                  isolated_buses_.list()));
    }
    if (matrices.has_dc_lines) notes.emplace_back("DC lines (mpc.dcline) do not count as edges");
    return std::move(parsed_);
  }

 private:
  static constexpr double generator_bus = 2, reference_bus = 3, isolated_bus = 4;
  struct BusColumn {
    std::size_t number;
    const char *name, *unit;
  };
  static constexpr std::array<BusColumn, 4> bus_columns = {
      {{3, "Pd", "MW"}, {7, "area", ""}, {10, "baseKV", "kV"}, {11, "zone", ""}}};

  std::size_t offset(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - code_.data());
  }
  [[noreturn]] void fail(std::string_view part, std::string_view cause) const {
    fail_at(text_, offset(part), cause);
  }

  void each_row(std::string_view matrix, std::string_view name, std::size_t least_width,
                void (MatpowerReader::*read_row)()) {
    std::size_t width = 0;
    each_matrix_row(matrix, [&](const MatrixRow& row) {
      row_ = row;
      if (width == 0) width = row_.size();
      if (row_.size() != width) {
        fail(row_[0], fmt::format("this {} row has {} columns, but the first has {}", name,
                                  row_.size(), width));
      }
      if (width < least_width) {
        fail(row_[0], fmt::format("a {} row needs at least {} columns, but this has {}", name,
                                  least_width, width));
      }
      (this->*read_row)();
    });
  }

  double number(std::size_t column) const {
    const std::string_view element = row_[column - 1];
    if (const auto value = to_number(element)) return *value;
    fail(element,
         fmt::format("column {} must be a plain number, since the file is never run, but "
                     "it is {}",
                     column, quote(text_.content().substr(offset(element), element.size()))));
  }

  std::string bus_name(std::size_t column) const {
    const double value = number(column);
    if (value < 0 || value > 1e15 || value != std::floor(value)) {
      fail(row_[column - 1], fmt::format("{} is not a bus number", quote(row_[column - 1])));
    }
    return std::to_string(static_cast<std::uint64_t>(value));
  }

  void read_bus() {
    const std::string name = bus_name(matpower_column::bus_number);
    const NodeId bus = parsed_.network.names.add(name);
    if (bus != is_isolated_.size()) fail(row_[0], fmt::format("bus {} is listed twice", name));
    const double type = number(matpower_column::bus_type);
    if (type == reference_bus) parsed_.network.sources.push_back(bus);
    if (type == isolated_bus) isolated_buses_.add(name);
    holds_voltage_.push_back(type == generator_bus);
    is_isolated_.push_back(type == isolated_bus);
    for (std::size_t at = 0; at < bus_columns.size(); ++at) {
      const std::size_t column = bus_columns[at].number;
      const auto value = column <= row_.size() ? to_number(row_[column - 1]) : std::nullopt;
      bus_values_[at].push_back(value.value_or(std::nan("")));
    }
  }

  void read_branch() {
    const auto end = [&](std::size_t column) {
      const std::string name = bus_name(column);
      if (const auto bus = parsed_.network.names.find(name)) return *bus;
      fail(row_[0], fmt::format("a branch ends at bus {}, which is not in the bus matrix", name));
    };
    const NodeId from = end(matpower_column::from_bus);
    const NodeId to = end(matpower_column::to_bus);
    Network& network = parsed_.network;
    network.edges.push_back({from, to});
    network.edge_ids.push_back(std::to_string(network.edges.size()));
    network.closed.push_back(number(matpower_column::status) <= 0 || is_isolated_[from] ||
                             is_isolated_[to]);
  }

  /// As in MATPOWER, a reference bus needs a running generator, and if none has one the first PV
  /// bus that does stands in.
  void read_generators(std::string_view matrix) {
    Network& network = parsed_.network;
    std::vector<double> capacity(network.node_count(), std::nan(""));
    bool listed = false;
    each_matrix_row(matrix, [&](const MatrixRow& row) {
      if (row.size() < matpower_column::generator_status) return;
      row_ = row;
      listed = true;
      const auto bus = network.names.find(bus_name(matpower_column::generator_bus));
      if (!bus || is_isolated_[*bus] || number(matpower_column::generator_status) <= 0) return;
      const auto in = [&](std::size_t column) {
        return column <= row.size() ? to_number(row[column - 1]) : std::nullopt;
      };
      const double most =
          in(matpower_column::capacity).value_or(in(matpower_column::output).value_or(0));
      capacity[*bus] = std::fmax(capacity[*bus], 0) + std::max(most, 0.0);
    });
    if (!listed) return;
    Examples idle;
    std::erase_if(network.sources, [&](NodeId bus) {
      if (std::isnan(capacity[bus])) idle.add(network.names[bus]);
      return std::isnan(capacity[bus]);
    });
    for (NodeId bus = 0; idle.count() > 0 && network.sources.empty() && bus < capacity.size();
         ++bus) {
      if (holds_voltage_[bus] && !std::isnan(capacity[bus])) network.sources.push_back(bus);
    }
    if (idle.count() > 0) {
      parsed_.notes.push_back("a reference bus with no running generator is no supply: " +
                              idle.list());
    }
    for (const NodeId bus : network.sources) capacity[bus] = std::nan("");
    network.node_attributes.push_back({"capacity", std::move(capacity), {}, "MW"});
  }

  void describe(Network& network) {
    for (std::size_t at = 0; at < bus_columns.size(); ++at) {
      network.node_attributes.push_back(
          {bus_columns[at].name, std::move(bus_values_[at]), {}, bus_columns[at].unit});
    }
    // Distribution cases write their loads in kW, and convert them in code that is never run.
    if (code_.find("[PD, QD]) / 1e3") != std::string::npos) {
      network.node_attributes[0].unit = "kW";
    }
    read_bus_names(network);
  }

  /// `mpc.bus_name = {'a'; 'b'}`, if it has a name for each bus.
  void read_bus_names(Network& network) const {
    const std::size_t open =
        code_.find_first_not_of(" \t=", std::min(code_.find(".bus_name"), code_.size()) + 9);
    if (open == std::string::npos || code_[open] != '{') return;
    std::vector<std::string> names;
    const std::size_t close = code_.find('}', open);
    for (std::size_t at = code_.find('_', open); at < close; at = code_.find('_', at)) {
      const std::size_t end = std::min(code_.find_first_not_of('_', at), code_.size());
      names.emplace_back(trim(text_.content().substr(at, end - at)));
      at = end;
    }
    if (names.size() == network.node_count()) network.captions = std::move(names);
  }

  const Text& text_;
  const ReadOptions& options_;
  std::string code_;
  ParsedNetwork parsed_;
  std::span<const std::string_view> row_;
  std::vector<bool> is_isolated_, holds_voltage_;
  std::array<std::vector<double>, bus_columns.size()> bus_values_;
  Examples isolated_buses_;
};

}  // namespace

void each_matrix_row(std::string_view matrix, const std::function<void(const MatrixRow&)>& visit) {
  MatrixRow elements;
  while (!matrix.empty()) {
    for (std::string_view line = take_line(matrix); !line.empty();) {
      const std::string_view row = line.substr(0, line.find(';'));
      line.remove_prefix(std::min(row.size() + 1, line.size()));
      split_matrix_row(row, elements);
      if (!elements.empty()) visit(elements);
    }
  }
}

bool looks_like_matpower(std::string_view content) {
  while (!content.empty()) {
    const std::string_view line = trim(take_line(content));
    if (line.empty() || line.starts_with('%')) continue;
    return (line.starts_with("function") || line.starts_with("mpc")) &&
           line.find('=') != std::string_view::npos;
  }
  return false;
}

}  // namespace formats

ParsedNetwork read_matpower(const Text& text, const ReadOptions& options) {
  return formats::MatpowerReader(text, options).read();
}

}  // namespace bridgeless
