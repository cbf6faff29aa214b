#pragma once

#include <memory>
#include <vector>

#include "tree/lower_bound.hpp"

namespace bridgeless {

/// What posing, reducing or splitting leaves of a problem. Its cheapest plan is the forced links
/// and the cheapest plan of each part. Links keep their names, so plans need no map back.
struct Reduction {
  std::vector<Instance> parts;
  NamedLinks forced;
  Sum forced_cost = 0;
  /// If a plan was given: for each part, one that together with the others is no dearer.
  std::vector<Cover> plans;
  /// From the problem to its parts. Null if no proof is wanted.
  std::shared_ptr<ProofSteps> steps;

  void force(const TreeLink& link) {
    forced.push_back(link.name);
    forced_cost += link.cost;
  }

  /// From a bound on each part to one on the problem.
  LowerBound lift(std::vector<LowerBound> bounds) const {
    LowerBound whole{forced_cost};
    for (const LowerBound& bound : bounds) whole.value += bound.value;
    if (!steps) return whole;
    whole.because([first = steps, rest = std::move(bounds)](ProofSteps& proof) {
      proof.insert(proof.end(), first->begin(), first->end());
      for (const LowerBound& bound : rest) bound.write(proof);
    });
    return whole;
  }
};

}  // namespace bridgeless
