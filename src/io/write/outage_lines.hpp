// What a summary says of outages.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "bridgeless/job.hpp"
#include "io/write/printer.hpp"

namespace bridgeless {

/// `before` is the risk with nothing built. A floor of the candidates says so.
void print_floor_line(Printer& out, double floor, double before, bool of_candidates);
/// SAIFI and SAIDI. `left` is absent where nothing is built.
void print_index_lines(Printer& out, const std::optional<Indices>& before,
                       const std::optional<Indices>& left);
/// Names the nodes that have no supply with nothing broken, if there are any.
void print_islands_line(Printer& out, const Job& job, const OutageList& list);
void print_outages(Printer& out, std::string_view title, const Job& job, const OutageList& list,
                   std::size_t rows);

}  // namespace bridgeless
