// What the summary, the JSON and the page say of a simulation. The job has one.
#pragma once

#include <cstddef>
#include <string>

#include "io/write/describe.hpp"
#include "io/write/printer.hpp"

namespace bridgeless {

/// "the plan removes 46% of the risk by simulation, and 74% by connectivity".
std::string simulated_sentence(const Job& job);
/// For a solve, in place of what is proved: "the best of 12 plans by simulation; not proven".
std::string simulated_claim(const Job& job);

/// Both print nothing for a job with no simulation.
void print_simulated_lines(Printer& out, const Job& job);
void print_differences(Printer& out, const Job& job, std::size_t rows);

namespace described {

struct SimulatedRow {
  const Network& network;
  const Simulated& simulated;
};
const RecordType& describe(Tag<SimulatedRow>);

}  // namespace described
}  // namespace bridgeless
