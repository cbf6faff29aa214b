#include "api/widen.hpp"

#include <limits>

#include "bridgeless/solve.hpp"
#include "candidates/wishes.hpp"

namespace bridgeless {

NearestLinks widen_while_it_pays(const Network& network, const Scope& scope,
                                 const std::vector<Link>& listed,
                                 const std::function<std::vector<Link>(std::size_t)>& propose) {
  constexpr std::size_t least_count = 8, greatest_count = 64;
  // Of nodes times the count. It bounds the time that a trial takes.
  constexpr std::size_t most_pairs = 500'000;
  constexpr double least_saving = 0.001;

  std::size_t widest_count = greatest_count;
  while (widest_count > least_count && widest_count * network.node_count() > most_pairs) {
    widest_count /= 2;
  }
  NearestLinks narrow{least_count, propose(least_count)};
  if (widest_count == least_count) return narrow;
  // The widest goes first: in a cluster of 30 nodes, 16 are no better than 8, but 32 are.
  NearestLinks widest{widest_count, propose(widest_count)};
  if (widest.links.size() == narrow.links.size()) return narrow;

  const Options judge{.method = Method::two_approx,
                      .scope = {scope.supply, scope.min_impact, scope.keep_islands},
                      .time_limit = std::numeric_limits<double>::infinity(),
                      .threads = 1};
  const auto cost_with = [&](const NearestLinks& nearest) {
    Candidates all{listed};
    add_unlisted(all.links, nearest.links);
    return solve(network, all, judge).cost;
  };
  const double enough = cost_with(widest) * (1 + least_saving);
  while (cost_with(narrow) > enough) {
    const std::size_t count = 2 * narrow.count;
    if (count == widest_count) return widest;
    narrow = {count, propose(count)};
  }
  return narrow;
}

}  // namespace bridgeless
