// The lines and lists that the summaries share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/figures.hpp"
#include "bridgeless/job.hpp"
#include "io/write/printer.hpp"

namespace bridgeless {

/// Whole numbers in full, and others to a precision that a planner can read.
std::string readable_cost(double cost);
std::string cost_with_unit(double cost, const Problem& problem);
/// Rounded up to two digits, so that "at most" stays true.
std::string percentage_above(double gap);

Printer& summary_line(Printer& out, std::string_view label);
void print_failures_line(Printer& out, const Job& job);
/// `counts` are those with nothing built.
void print_network_lines(Printer& out, const Job& job, const NetworkSummary& summary,
                         const OutageCounts& counts);
void print_candidates_line(Printer& out, const Problem& problem, std::size_t count);
Printer& print_ends(Printer& out, const Problem& problem, NodeId source, NodeId target);
void print_bridges(Printer& out, std::string_view title, const Problem& problem,
                   const std::vector<Bridge>& bridges, std::size_t rows,
                   const std::optional<Risk>& risk);
void print_weak_points(Printer& out, const Problem& problem, const WeakPoints& weak,
                       std::size_t rows);

template <class Item, class Show>
void print_listing(Printer& out, std::string_view title, const std::vector<Item>& items,
                   std::size_t rows, const Show& show) {
  if (items.empty()) return;
  out << "\n" << title << ":\n";
  const std::size_t shown = items.size() - 1 <= rows ? items.size() : rows;
  for (std::size_t row = 0; row < shown; ++row) {
    out << "  ";
    show(items[row]);
    out << "\n";
  }
  if (shown < items.size()) {
    out << "  ... and " << items.size() - shown << " more; --json or a pipe shows them all\n";
  }
}

}  // namespace bridgeless
