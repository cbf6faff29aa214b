// The certificate of a `solve` in memory. It is all that the solver and the checker share.
// docs/certificates.md says what each rule means and why it is sound.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace bridgeless {

enum class Rule : std::uint8_t {
  tree,
  contract,
  dominated,
  overpriced,
  take,
  split,
  penalise,
  eliminate,
  cut,
  half,
  price,
  dual,
  settle,
  branch,
  infeasible,
  apply,
  stop,
  branches,
  partition,
  bypass,
  count,
  ends,
  sort,
  either,
  // From version 3 on.
  model,
  afford,
  certain,
  alike,
  weigh,
  relax,
  heavy,
  list,
  budget,
  overspent,
  spanning,
};

struct ProofStep {
  using List = std::vector<std::int64_t>;

  Rule rule = Rule::stop;
  std::vector<List> lists;
};

/// An amount c counts as min(cap, ⌊c · 10^decimals / step⌋).
struct ProofGrid {
  int decimals = 0;
  double step = 1;
  std::int64_t cap = 0;
};

struct Proof {
  /// The claim, in the user's unit. The checker never gives more.
  double lower_bound = 0;
  ProofGrid costs;
  /// In prefix order: a step is followed by the proofs of the problems that it leaves.
  std::vector<ProofStep> steps;
  /// Only for a budget.
  std::optional<ProofGrid> risks;
  /// Only in version 2: a bridge may stay open at this price for its risk, and the claim is on the
  /// total.
  std::optional<double> risk_price;

  bool is_about_outages() const { return !steps.empty() && steps[0].rule == Rule::model; }
};

}  // namespace bridgeless
