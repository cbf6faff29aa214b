// The links across a cut, in time that depends on those over its edges and not on the whole state.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "verify/proof_state.hpp"

namespace bridgeless::checker {

/// A sum for each of a few positions out of many.
class Tally {
 public:
  explicit Tally(std::size_t size) : sums_(size), listed_(size) {}

  void add(Index at, std::int64_t amount) {
    if (std::exchange(listed_[at], 1) == 0) list_.push_back(at);
    sums_[at] += amount;
  }
  /// Calls `take(position, sum)` and starts afresh.
  template <class Take>
  void drain(const Take& take) {
    for (const Index at : list_) {
      listed_[at] = 0;
      take(at, std::exchange(sums_[at], 0));
    }
    list_.clear();
  }

 private:
  std::vector<std::int64_t> sums_;
  std::vector<char> listed_;
  std::vector<Index> list_;
};

/// The ends of pairs, sorted by node. A pair is over edge v if an end below v leads out of there.
class PairEnds {
 public:
  PairEnds(const State& state, std::span<const Pair> pairs, Meter& meter);

  /// Adds 1 for each pair over the edge.
  void count(Index edge, Tally& tally) const;
  std::vector<Index> across(Numbers cut);
  std::vector<Index> over_any(Numbers edges);

 private:
  struct End {
    Index other, pair;
  };
  struct Reach {
    Index least = UINT32_MAX, most = 0;
  };
  static constexpr std::size_t run = 16;

  const State& state_;
  Meter& meter_;
  std::vector<Index> first_;
  std::vector<End> ends_;
  /// A heap-ordered binary tree over runs of ends: where they lead.
  std::vector<Reach> reach_;
  Tally tally_;
};

struct CutIndex {
  CutIndex(const State& state, Meter& meter)
      : lines(state, state.lines, meter), links(state, state.links, meter), state_(state) {}

  /// The cut's need, and the links across it.
  std::pair<std::int64_t, std::vector<Index>> look_up(Numbers cut) {
    std::vector<Index> across = links.across(cut);
    const std::int64_t wanted =
        state_.need(state_.count_apart(lines.across(cut)), std::ssize(across));
    return {wanted, std::move(across)};
  }

  PairEnds lines, links;

 private:
  const State& state_;
};

}  // namespace bridgeless::checker
