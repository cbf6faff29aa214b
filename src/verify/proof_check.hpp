// The checker of version 2 certificates. docs/certificates.md gives each rule and why it is sound.
#pragma once

#include <functional>

#include "bridgeless/network.hpp"
#include "proof/proof.hpp"
#include "verify/proof_start.hpp"

namespace bridgeless::checker {

/// The lesser of what the proof claims and what it proves. The problem has passed `check_problem`.
double proved_bound(const Network& network, const Candidates& candidates, const Scope& scope,
                    const Proof& proof);

/// What the steps prove of the state that `start` gives, in whole steps.
Wide replay(const Proof& proof, const std::function<Start(Meter&)>& start);

}  // namespace bridgeless::checker
