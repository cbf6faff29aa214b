// A bound is derived: each technique computes its value afresh by one rule of docs/certificates.md,
// from prices, penalties or the bounds of parts. Its reasons are that rule's steps.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "proof/proof.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

using ProofSteps = std::vector<ProofStep>;

struct LowerBound {
  /// No plan costs less.
  Sum value = 0;
  /// Appends the proof. Only those of the last bound are ever called. Null if no proof is wanted.
  std::shared_ptr<const std::function<void(ProofSteps&)>> reasons;

  void because(std::function<void(ProofSteps&)> write) {
    reasons = std::make_shared<const std::function<void(ProofSteps&)>>(std::move(write));
  }
  void write(ProofSteps& steps) const {
    reasons ? (*reasons)(steps) : steps.push_back({Rule::stop});
  }
};

/// Ids or numbers as a step's list.
template <class Items>
ProofStep::List listed(const Items& items) {
  ProofStep::List list;
  list.reserve(items.size());
  for (const auto item : items) list.push_back(static_cast<std::int64_t>(item));
  return list;
}

/// The step that contracts the tree edges which are marked, by node.
template <class Marks>
ProofStep contract_step(const Marks& marks) {
  ProofStep step{Rule::contract, {{}}};
  for (Node v = 1; v < marks.size(); ++v) {
    if (marks[v] != 0) step.lists[0].push_back(v);
  }
  return step;
}

/// The step to an instance on `tree`, where `image` says where each node went.
inline ProofStep tree_step(const RootedTree& tree, std::span<const Node> image) {
  ProofStep step{Rule::tree, {listed(tree.parents().subspan(1))}};
  step.lists.push_back(listed(image));
  return step;
}

}  // namespace bridgeless
