// The start of `Bypassing`. A plan joins the branches of each hub, so it costs at least their
// cheapest spanning tree. Where one hub is most of the problem, that tree is often a plan already.
// Prices would prove the same only by a chain of partitions, one for each cost that Kruskal's
// algorithm meets, so the bound has a rule of its own.
#include <utility>

#include "graph/sorted_order.hpp"
#include "questions/nodes/branches.hpp"
#include "questions/nodes/bypassing.hpp"
#include "search/incumbent.hpp"

namespace bridgeless::nodes {
namespace {

/// A hub is worth it if it has a spoke for every so many tree edges.
constexpr std::size_t most_edges_for_a_spoke = 8;

Cover cheapest_spanning_tree(const Instance& instance, std::span<const BridgeId> spokes) {
  Cover all;
  for (const LinkId id : instance.links.ids()) all.push_back(id);
  const std::vector<Bypass> bypasses = Bypasses(instance, all).of(spokes);
  std::vector<Cost> costs;
  costs.reserve(bypasses.size());
  for (const Bypass& bypass : bypasses) costs.push_back(instance.links[bypass.link].cost);
  UnionFind joined(spokes.size());
  Cover tree;
  for (const std::uint32_t at : sorted_order(costs)) {
    if (joined.unite(bypasses[at].a, bypasses[at].b)) tree.push_back(bypasses[at].link);
  }
  return tree;
}

}  // namespace

void Bypassing::start(Incumbent& best, const Context& context) const {
  const Instance& instance = best.instance();
  const Buckets<BridgeId> hubs = spokes_by_hub(instance);
  std::span<const BridgeId> spokes;
  for (std::size_t hub = 0; hub < hubs.size(); ++hub) {
    if (hubs[hub].size() > spokes.size()) spokes = hubs[hub];
  }
  if (most_edges_for_a_spoke * spokes.size() < instance.tree.bridge_count()) return;

  const Cover tree = cheapest_spanning_tree(instance, spokes);
  best.offer(plan_near(instance, shares_of(instance, tree)));
  LowerBound bound{cost_of(instance, tree)};
  if (context.certify) {
    // The branch above, if there is one, is what lies below no other spoke.
    const auto down = listed(spokes.subspan(instance.ties[spokes[0]].hub_is_below ? 1 : 0));
    bound.because([down](ProofSteps& steps) { steps.push_back({Rule::spanning, {down}}); });
  }
  best.raise(std::move(bound));
}

}  // namespace bridgeless::nodes
