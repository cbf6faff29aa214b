// Small problems of every kind, and what the definitions say of a plan for one.
#pragma once

#include <cstdint>

#include "bridgeless/solve.hpp"
#include "support/cut_definition.hpp"
#include "support/instances.hpp"

namespace bridgeless::test {

struct ScopedProblem : Problem {
  Scope scope;
  Costs costs = Costs::unit;
};

ScopedProblem draw_scoped_problem(std::uint64_t seed, std::size_t most_nodes,
                                  std::size_t most_links);

/// Checks all that a plan says about the network that it leaves, and that `verify` says the same.
void expect_true_account(const ScopedProblem& problem, const Plan& plan);

/// Checks what holds for every method and time limit, and returns the plan as a set.
std::uint32_t expect_sound_plan(const ScopedProblem& problem, const CutDefinition& definition,
                                double optimum, const Plan& plan);

/// Whether it protects a bridge that the definition spares, so that it may cost more.
bool spares_less(const Plan& plan);
void expect_no_redundant_link(const CutDefinition& definition, std::uint32_t chosen);

}  // namespace bridgeless::test
