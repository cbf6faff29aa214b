#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "bridgeless/figures.hpp"
#include "bridgeless/network.hpp"
#include "bridgeless/trace.hpp"

namespace bridgeless {

enum class Method {
  automatic,     ///< exact, or a proven gap in the time given
  cheriyan_gao,  ///< the paper's Algorithms 1 and 2; counts links
  three_halves,  ///< the same with rules for stems; counts links
  two_approx,    ///< at most twice the least cost
};

struct Progress {
  double cost = 0;
  double lower_bound = 0;
  double seconds = 0;
  /// Those of a simulator. Once there are any, `cost` is the best simulated risk, or NaN.
  std::size_t runs = 0;
};

struct Options {
  Method method = Method::automatic;
  Scope scope;

  /// `automatic` stops at the proof, at `gap`, at `time_limit` seconds or on `stop`.
  double time_limit = 30;
  double gap = 0;
  std::stop_token stop;
  /// Zero is every core. A run that ends in proof gives the same plan on any number.
  unsigned threads = 0;
  std::uint64_t seed = 0;
  /// Called about ten times a second while `automatic` searches, on the calling thread. If it
  /// throws, the search stops and `solve` throws the same.
  std::function<void(const Progress&)> on_progress;

  /// For the two matching methods: the root, a maximum matching of the leaves, and their steps.
  std::optional<NodeId> root;
  std::optional<std::vector<Edge>> matching;
  StepCallback on_step;

  /// Keep the proof of the lower bound, as `Plan::proof`.
  bool certificate = false;
  /// Also replay it with the checker of `certified_bound` before the plan is given.
  bool check = false;
};

enum class Status {
  optimal,   ///< proved
  feasible,  ///< leaves no bridge, at most `gap()` above the optimum
  partial,   ///< the candidates cannot join every piece or protect every bridge
};

/// What an approximation method promises on this instance.
struct Guarantee {
  /// At most this times the fewest links, for the matching methods, or the least cost.
  double factor = 2;
  /// For the matching methods: the stems of the rooted tree, which decide the factor.
  std::optional<std::size_t> stems;
  /// Always: a factor that is not proved is never given.
  bool proved = true;
};

/// What one technique of the exact solver did. Techniques call each other, so their times overlap.
struct TechniqueStats {
  std::string name;
  std::uint64_t calls = 0;
  double seconds = 0;
  /// How much it achieved, and what that counts, such as "links dropped".
  std::uint64_t effect = 0;
  std::string unit;
};

/// See certificate.hpp.
struct Proof;

/// The answer to any question: the cheapest protection, a budget or a price.
struct Plan {
  Status status = Status::feasible;
  Method method = Method::automatic;
  double cost = 0;
  /// No plan that protects as much costs less; for a budget or a price, none leaves less risk or
  /// has a lower total. Equal to the plan's own exactly when that is proved.
  double lower_bound = 0;
  NetworkSummary network;
  /// The number of candidates.
  std::size_t candidates = 0;
  /// The links to build, in the direction of the candidates, and in their order or, with `risk`,
  /// the order to build them.
  std::vector<Link> links;
  /// Each link's position among the candidates; empty for `Kind::any_pair`.
  std::vector<std::size_t> positions;
  /// The bridges that are left and that the scope does not spare, greatest impact first. A link of
  /// the plan is among them if it alone joins two pieces.
  std::vector<Bridge> unprotected;
  std::size_t components_after = 0;
  std::optional<Guarantee> guarantee;
  /// What the user should know about this result, a sentence each.
  std::vector<std::string> notes;
  /// The techniques that ran.
  std::vector<TechniqueStats> stats;
  /// Of the bound, if `Options::certificate` asked: `Certificate{.proof = plan.proof}`.
  std::shared_ptr<const Proof> proof;
  /// `Options::check` asked, and the checker accepted the proof.
  bool proof_checked = false;
  /// What else is left, of the network with the links built.
  WeakPoints weak_points;
  /// For a budget or a price. The status is then never `partial`.
  std::optional<Risk> risk;
  /// As `Objective::within_islands`, for `lower_bound`.
  bool within_islands = false;

  Objective objective() const { return objective_of(cost, risk, lower_bound, within_islands); }
  double gap() const { return objective().gap(); }
};

/// Finds the cheapest links that leave the network in one piece with no bridge. Throws `Error` on
/// an unknown node, a negative cost or options that do not fit together.
Plan solve(const Network& network, const Candidates& candidates, const Options& options = {});

}  // namespace bridgeless
