// Lower bounds on the cost of a plan, from relaxations. Sections are those of Cheriyan and Gao.
#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/certificate.hpp"
#include "bridgeless/network.hpp"
#include "bridgeless/write.hpp"

namespace bridgeless {

enum class Relaxation {
  cut,       ///< the covering LP
  overlap,   ///< LP0 of §3: shadows, and a row for each overlapping pair
  odd_cut,   ///< the covering LP with all odd cuts
  lasserre,  ///< LAS_t(LP0) of §4; level 0 is LP0
};

struct BoundOptions {
  Relaxation relaxation = Relaxation::odd_cut;
  /// For `lasserre`.
  unsigned level = 1;
  Scope scope;
  /// It affects only the potential, in which the root is never a leaf.
  std::optional<NodeId> root;

  /// Seconds. By default 30 for an LP, which still gives a bound when it stops, and no limit for a
  /// Lasserre level above 0, which does not.
  std::optional<double> time_limit;
  std::stop_token stop;
  /// A model with more overlapping pairs or more moments is refused before it is built.
  std::size_t max_pairs = 20'000'000;
  std::size_t max_moments = 5'000;
};

/// A link's share in a fractional plan.
struct LinkShare {
  Link link;
  double value = 0;
  /// The position of the candidate that it is, or that it is a shadow of.
  std::size_t candidate = 0;
  bool shadow = false;
};

struct ModelSize {
  std::size_t variables = 0;
  /// Rows of an LP, or matrices of an SDP.
  std::size_t constraints = 0;
  /// The order of the moment matrix; zero for an LP.
  std::size_t matrix_order = 0;
};

struct Bound {
  Relaxation relaxation = Relaxation::odd_cut;
  /// For `lasserre`.
  std::optional<unsigned> level;
  /// False if an LP stopped early: `value` is then only what had been proved.
  bool converged = false;
  /// The relaxation's optimum, to about `accuracy` of itself.
  double value = 0;
  double accuracy = 0;
  /// No plan that protects what the candidates can costs less. Recomputed from the dual solution,
  /// and rounded up if all costs are whole.
  double lower_bound = 0;
  /// The links with a positive share, by candidate. Empty unless `converged`.
  std::vector<LinkShare> solution;
  /// |U| + 3/2 |M| + ½ Σ y(δ(v)) of Lemma 5.1 for that solution, if every cost is 1.
  std::optional<double> potential;
  /// For `cut` and `odd_cut`.
  std::optional<Certificate> certificate;

  ModelSize model;
  NetworkSummary network;
  std::size_t candidates = 0;
  /// What the user should know about this result, a sentence each.
  std::vector<std::string> notes;
};

/// Leaves out the bridges that no plan can protect, and the cost of joining a network's pieces.
/// Throws `Error` on bad input, on `Kind::any_pair`, on a model past its limit, on a missing engine
/// and on a Lasserre level that does not converge.
Bound bound(const Network& network, const Candidates& candidates, const BoundOptions& options = {});

/// Whether the engine for Lasserre levels above 0, which is optional, is installed.
bool can_solve_lasserre();

/// "cut", "overlap", "odd-cut" or "lasserre", and back.
std::string_view to_string(Relaxation relaxation);
Relaxation relaxation_named(std::string_view name);

enum class ModelFormat {
  mps,   ///< free MPS, for an LP
  sdpa,  ///< sparse SDPA
};

/// The relaxation as a file for another solver. Only `odd_cut` needs an engine: it holds the cuts
/// that `solved` prices, which is the result of `bound` and is computed here if it is null.
void write_model(const Sink& sink, const Network& network, const Candidates& candidates,
                 const BoundOptions& options, ModelFormat format, const Bound* solved = nullptr);

}  // namespace bridgeless
