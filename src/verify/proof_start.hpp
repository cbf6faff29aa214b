// Between the user's problem and the checker's: the first state, and costs as whole numbers.
#pragma once

#include <cstdint>

#include "bridgeless/network.hpp"
#include "proof/proof.hpp"
#include "verify/proof_state.hpp"

namespace bridgeless::checker {

void check_header(const Proof& proof);
/// From the user's unit to whole steps, and back.
std::int64_t in_steps(double amount, const ProofGrid& grid);
double as_amount(Wide steps, const ProofGrid& grid);

struct Start {
  State state;
  /// The cost of the required links.
  Wide paid = 0;
  /// How many steps of the proof went into it.
  std::size_t steps = 0;
};
Start first_state(const Network& network, const Candidates& candidates, const Scope& scope,
                  const Proof& proof);

/// The fewest links that a plan has, if any two nodes that no edge joins may be linked once.
std::int64_t fewest_of_any_pair(const Network& network, const Scope& scope);
/// The same by the rule `ends`, for a scope that goes beyond bridges.
std::int64_t fewest_by_ends(const Network& network, const Scope& scope, const ProofStep& step);
/// Those pairs as a list, in order.
Candidates every_free_pair(const Network& network);

}  // namespace bridgeless::checker
