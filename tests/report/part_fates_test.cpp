#include "report/part_fates.hpp"

#include <gtest/gtest.h>

#include "outages/build_order.hpp"
#include "outages/plans.hpp"
#include "support/plain_outages.hpp"

namespace bridgeless::test {
namespace {

/// By failure: the nodes that are out, and the risk.
using OutByFailure = std::vector<std::pair<std::size_t, double>>;

OutByFailure out_in(const Outages& outages, std::span<const FailureOutage> listed) {
  OutByFailure out(outages.failures().size());
  for (const FailureOutage& one : listed) out[one.failure] = {one.nodes, one.loss.risk};
  return out;
}

TEST(PartFates, AddUpToTheOutagesAfterEachLink) {
  for (std::size_t seed = 0; seed < seeds(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const MixedCase given = mixed_case(random, 4 + below(random, 20), 10);
    const Outages outages(given.network, given.candidates.links, given.exposure, given.scope,
                          few(seed));
    const std::vector<std::uint32_t> some = links_in(below(random, 1024));
    std::vector<std::uint32_t> plan = order_to_build(outages, some, some).links;
    const auto [parts, fates] = find_part_fates(outages, std::array{plan});
    // Without its last links, a plan loses the parts that they feed, unless they join islands.
    for (std::vector<PartFate> unbuilt = {lost_part};; plan.pop_back()) {
      OutByFailure out = out_in(outages, outages.fixed());
      for (std::size_t at = 0; at < parts.size(); ++at) {
        if (std::ranges::count(unbuilt, fates[0][at]) == 0) continue;
        out[parts[at].failure].first += parts[at].nodes;
        out[parts[at].failure].second += parts[at].loss.risk;
      }
      const OutByFailure wanted = out_in(outages, outages.evaluate(plan).outages);
      for (FailureId id = 0; id < out.size(); ++id) {
        ASSERT_EQ(out[id].first, wanted[id].first) << id;
        ASSERT_NEAR(out[id].second, wanted[id].second, 1e-9) << id;
      }
      if (plan.empty() || outages.can_join()) break;
      unbuilt.push_back(static_cast<PartFate>(plan.back()));
    }
  }
}

}  // namespace
}  // namespace bridgeless::test
