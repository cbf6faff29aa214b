// What a `model` step says of the failures. docs/certificates.md lists its conditions.
#pragma once

#include <span>
#include <vector>

#include "failures/failure_list.hpp"
#include "proof/proof.hpp"
#include "verify/proof_state.hpp"

namespace bridgeless::checker {

struct Claims {
  struct Part {
    FailureId failure = 0;
    NodeId node = 0;
    /// A tree edge, or 0.
    Index spoke = 0;
    Index claw = none;

    // The rest is found by `check_claims`.
    /// The part of failure 0 that it lies within.
    Index base = none;
    double risk = 0;
  };
  struct Claw {
    Index edge = 0;
    std::vector<Index> parts;
  };
  struct Side {
    Index part = 0;
    Numbers set;
    /// Found by `check_claims`: the candidates that leave the set.
    std::vector<Index> links;
  };

  /// It has no lines or links.
  State tree;
  /// By node of the network.
  std::vector<Index> image;
  /// By tree node, or `none`: the failure that it is a hub of, and that whose row its edge is.
  std::vector<FailureId> hub, row;
  std::vector<Part> parts;
  std::vector<Claw> claws;
  std::vector<Side> sides;
};

/// Refuses what is wrong whatever the network's outages are. The lists must outlive the result.
Claims read_claims(const FailureList& failures, std::span<const ProofStep::List> lists);

/// Refuses a claim that the checker's own outages do not bear out. Returns the fixed risk.
double check_claims(Claims& claims, const FailureList& failures, bool has_goal, Meter& meter);

}  // namespace bridgeless::checker
