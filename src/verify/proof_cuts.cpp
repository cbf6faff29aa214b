#include "verify/proof_cuts.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace bridgeless::checker {

PairEnds::PairEnds(const State& state, std::span<const Pair> pairs, Meter& meter)
    : state_(state),
      meter_(meter),
      first_(state.nodes() + 1),
      ends_(2 * pairs.size()),
      reach_(2 * std::bit_ceil((ends_.size() / run) + 1)),
      tally_(pairs.size()) {
  meter.spend(20 * state.size());
  for (const Pair& pair : pairs) {
    ++first_[pair.a];
    ++first_[pair.b];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (Index i = 0; i < pairs.size(); ++i) {
    ends_[--first_[pairs[i].a]] = {pairs[i].b, i};
    ends_[--first_[pairs[i].b]] = {pairs[i].a, i};
  }
  const auto widen = [](Reach& reach, Reach by) {
    reach = {std::min(reach.least, by.least), std::max(reach.most, by.most)};
  };
  for (std::size_t i = 0; i < ends_.size(); ++i) {
    widen(reach_[(reach_.size() / 2) + (i / run)], {ends_[i].other, ends_[i].other});
  }
  for (std::size_t i = reach_.size() - 1; i > 1; --i) widen(reach_[i / 2], reach_[i]);
}

void PairEnds::count(Index edge, Tally& tally) const {
  const Index end = state_.end[edge];
  const auto stays = [&](Reach reach) { return edge <= reach.least && reach.most < end; };
  std::size_t work = 20;
  for (std::size_t i = first_[edge]; i < first_[end]; work += 3) {
    std::size_t at = (reach_.size() / 2) + (i / run);
    if (i % run == 0 && stays(reach_[at])) {
      std::size_t skipped = run;
      for (; at % 2 == 0 && stays(reach_[at / 2]); at /= 2) skipped *= 2;
      i += skipped;
    } else {
      const auto [other, pair] = ends_[i++];
      if (!stays({other, other})) tally.add(pair, 1);
    }
  }
  meter_.spend(work);
}

std::vector<Index> PairEnds::across(Numbers cut) {
  for (const std::int64_t edge : cut) count(state_.edge_at(edge), tally_);
  std::vector<Index> odd;
  tally_.drain([&](Index pair, std::int64_t edges) {
    if (edges % 2 == 1) odd.push_back(pair);
  });
  return odd;
}

std::vector<Index> PairEnds::over_any(Numbers edges) {
  for (const std::int64_t edge : edges) count(state_.edge_at(edge), tally_);
  std::vector<Index> found;
  tally_.drain([&](Index pair, std::int64_t) { found.push_back(pair); });
  meter_.spend(50 * found.size());
  return found;
}

}  // namespace bridgeless::checker
