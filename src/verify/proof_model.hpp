// The rule `model`: from the network's failures to a problem of covering a tree's edges.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "failures/failure_list.hpp"
#include "proof/proof.hpp"
#include "verify/proof_state.hpp"

namespace bridgeless::checker {

/// Each plan, with loss columns of at most its risk less `fixed_risk`, covers every tree edge. With
/// no goal there are no such columns, and each plan that feeds all that it must does.
struct Model {
  /// Its lines are its tree's edges, and all its costs are 0.
  State state;
  /// Of the first links: their positions among the candidates, increasing.
  std::vector<std::size_t> positions;
  /// Of the other links, which are the loss columns.
  std::vector<double> risks;
  double fixed_risk = 0;
};

/// `failures` is the list for the candidates, and `lists` are the step's. Near-linear, but for the
/// side rows, whose work it counts.
Model checked_model(const FailureList& failures, bool has_goal,
                    std::span<const ProofStep::List> lists, Meter& meter);

}  // namespace bridgeless::checker
