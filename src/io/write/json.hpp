#pragma once

#include <optional>
#include <span>

#include "bridgeless/problem.hpp"
#include "io/write/printer.hpp"

namespace bridgeless {

/// A link's ends, their labels and its cost as one object. An unusable link costs "inf".
void print_json(Printer& out, const Network& network, const Link& link,
                std::optional<double> risk_after = std::nullopt);
/// A list of [x, y].
void print_json(Printer& out, std::span<const Point> line);
/// A list of objects with the ends, the impact, and the edge's id and shape where it has them.
void print_json(Printer& out, const Network& network, std::span<const Bridge> bridges,
                std::span<const double> risks = {});

/// Members of an object: a comma and a list of sentences; the network's counts.
void print_json_sentences(Printer& out, std::string_view key, const Notes& sentences);
void print_json_network(Printer& out, const Problem& problem, const NetworkSummary& summary);
/// A comma, the number and kind of the candidates, and the unit of their costs.
void print_json_candidates(Printer& out, const Problem& problem, std::size_t count);

/// Opens an object with the version of the format, which a stored file needs.
void open_stored_json(Printer& out);

/// A list with one item to a line.
template <class Print>
void print_json_rows(Printer& out, std::size_t rows, const Print& print) {
  out << "[";
  for (std::size_t row = 0; row < rows; ++row) {
    out << (row == 0 ? "\n  " : ",\n  ");
    print(row);
  }
  out << "]";
}

template <class Items, class Print>
void print_json_list(Printer& out, const Items& items, const Print& print) {
  print_json_rows(out, items.size(), [&](std::size_t row) { print(items[row]); });
}

}  // namespace bridgeless
