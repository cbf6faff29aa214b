// What the summaries, the JSON and the page say of node failures and several cuts.
#pragma once

#include <cstddef>
#include <string>

#include "bridgeless/problem.hpp"
#include "io/write/printer.hpp"

namespace bridgeless {

/// "any 2 cuts at once, or the loss of any one node".
std::string failures_of(const Scope& scope);
/// "2 bridges and 1 cut node". Empty if there are none.
std::string count_weak_points(std::size_t bridges, const WeakPoints& weak);
/// Further members of an object, for what the scope asks. They have other names `after` a plan.
void print_json_weak_points(Printer& out, const Problem& problem, const WeakPoints& weak,
                            bool after);

}  // namespace bridgeless
