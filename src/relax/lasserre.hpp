// LAS_t(LP0) of §4, for t ≥ 1. Write L for the linear map that takes a product of links to its
// moment. Three exact simplifications keep the model small:
//
// 1. A pair's slack matrix forces y(a, b) = 0, and with it every moment that holds the pair.
// 2. Each of x, 1 − x and 1 − x(a) − x(b) is then its own square g, so its slack matrix, the form
//    L(g p²) = L((g p)²), is positive semidefinite because the moment matrix is.
// 3. Where the links over a bridge are an overlapping clique (Lemma 4.3), 1 − x(δ(ê)) is such a g
//    and the covering row says that −g ≥ 0 too. So g = 0, which eliminates the link over that
//    bridge alone.
//
// What is left is the moment matrix and the slack matrices of the other bridges.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/sdp.hpp"
#include "relax/moments.hpp"
#include "relax/relaxed.hpp"

namespace bridgeless {

/// The size of a model that is past its limit.
struct LasserreSize {
  /// Estimated if there are more than the limit.
  double moments = 0;
  /// The order of one matrix with as many entries as all of the model's; zero if not counted.
  std::size_t order = 0;
};

/// The closure must outlive it.
class Lasserre {
 public:
  /// Nothing, with `size` set, if the moments or the matrices' order would pass `limit`. It counts
  /// before it builds.
  static std::optional<Lasserre> build(const ShadowClosure& closure, unsigned level,
                                       std::size_t limit, LasserreSize& size);

  /// Variable i is the moment of `moments().sets()[i + 1]`. The first block is the moment matrix.
  Sdp sdp(ByLink<double> costs) const;
  /// The same with no objective.
  const Sdp& constraints() const { return sdp_; }
  const Moments& moments() const { return moments_; }

  /// `x` is by link of the closure, and empty unless the engine converged.
  Relaxed solve(const EngineLimits& limits = {}) const;

 private:
  /// A bridge whose links are a clique, and its link that is eliminated.
  struct Clique {
    Node bridge;
    LinkId eliminated;
  };

  void add_entry(const LinkSet& set, std::size_t row, std::size_t column, double value);
  void add_moment_matrix(std::span<const LinkSet> rows);
  void add_slack_matrix(Node bridge, std::span<const LinkSet> rows);

  const ShadowClosure* closure_ = nullptr;
  std::vector<Clique> cliques_;
  Moments moments_;
  Sdp sdp_;
};

}  // namespace bridgeless
