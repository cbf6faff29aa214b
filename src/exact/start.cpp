#include "exact/start.hpp"

#include <algorithm>

#include "approx/three_halves.hpp"
#include "graph/union_find.hpp"
#include "relax/lagrangian.hpp"

namespace bridgeless {
namespace {

bool is_path(const RootedTree& tree) {
  std::size_t leaves = 0;
  for (const BridgeId v : tree.bridges()) leaves += tree.is_leaf(v) ? 1 : 0;
  return leaves <= 2;
}

/// Hung from a leaf, a path has only upward links.
PricedCover cover_path(const Instance& instance) {
  Instance hung = instance;
  const std::vector<Node> image = reroot(hung, instance.tree.size() - 1);
  PricedCover found = two_approx(hung);
  const std::vector<Cost> prices = found.prices;
  for (const BridgeId v : instance.tree.bridges()) {
    found.prices[v] = prices[std::max(image[v], image[instance.tree.parent(v)])];
  }
  return found;
}

/// The Tutte–Berge formula as prices: a whole link for each odd component of inessential leaves,
/// nothing for their neighbours, and half a link for each other leaf.
Prices matching_prices(const Instance& instance, const LeafMatching& matching, Cost cost) {
  const LeafGraph& graph = matching.graph;
  const std::vector<bool> inessential = inessential_nodes(matching.mate, graph.edges);
  Prices prices{1, std::vector<std::int64_t>(instance.tree.size())};
  for (const Node leaf : graph.leaves) prices.bridges[leaf] = cost;
  UnionFind components(graph.leaves.size());
  for (const auto [u, v] : graph.edges) {
    if (inessential[u] && inessential[v]) components.unite(u, v);
    if (inessential[u] || inessential[v])
      prices.bridges[graph.leaves[u]] = prices.bridges[graph.leaves[v]] = 0;
  }
  const Buckets<BridgeId> members(graph.leaves.size(), [&](const auto& put) {
    for (Node leaf = 0; leaf < inessential.size(); ++leaf) {
      if (inessential[leaf]) put(components.find(leaf), BridgeId{graph.leaves[leaf]});
    }
  });
  CutSides sides(instance);
  for (Node leaf = 0; leaf < members.size(); ++leaf) {
    const std::span<const BridgeId> set = members[leaf];
    if (set.size() == 1) prices.bridges[set[0]] = 2 * cost;
    if (set.size() <= 1) continue;
    prices.rows.emplace_back(std::make_shared<const Row>(sides.odd_cut({set.begin(), set.end()})),
                             cost);
  }
  return prices;
}

}  // namespace

LowerBound two_approx_bound(const Instance& instance, const PricedCover& found, bool certify,
                            Workers& workers) {
  return PricedBound(instance, {found.halved ? 1 : 0, found.prices}, {}, workers)
      .lower_bound(certify);
}

LowerBound matching_bound(const Instance& instance, const LeafMatching& matching, bool certify) {
  if (instance.links.empty()) return {};
  const Cost least = std::ranges::min(instance.links, {}, &TreeLink::cost).cost;
  LowerBound bound{Sum{least} * matching.fewest_links()};
  if (!certify) return bound;
  const PricedBound priced(instance, matching_prices(instance, matching, least));
  require(priced.value() == bound.value, "a matching of the leaves is not maximum");
  return priced.lower_bound(true);
}

LowerBound lagrangian_bound(const Instance& instance, const Context& context) {
  Lagrangian lagrangian(instance, context.model_of(instance).first_rows());
  for (int round = 0; round < context.tuning->first_lagrangian_rounds; ++round) {
    lagrangian.run_round(*context.workers);
    if (instance.size() > context.tuning->large_instance && context.stopped()) break;
  }
  return lagrangian.priced(*context.workers).lower_bound(context.certify);
}

void start(Incumbent& best, const Context& context) {
  const Instance& instance = best.instance();
  if (const Model& model = best.model(); model.has(trait::any)) {
    model.question.start(best, context);
    if (best.proved()) return;
    if (best.cost() == no_cost) best.offer(model.plan_near(Shares(instance.links.size())));
    if (model.traits == trait::spokes) {  // Then a plan is little more than a cover.
      best.raise(two_approx_bound(instance, two_approx(instance), context.certify));
    } else {
      context.call(Technique::lagrangian).count(best.raise(lagrangian_bound(instance, context)));
    }
  } else if (!is_path(instance.tree) && costs_are_equal(instance) &&
             best.uses(Technique::leaf_matching)) {
    const Counters::Call call = context.call(Technique::leaf_matching);
    const LeafMatching matching = maximum_leaf_matching(instance);
    best.offer(three_halves(instance, matching));
    LowerBound bound = matching_bound(instance, matching, context.certify);
    if (context.planted(Technique::leaf_matching) && bound.value < best.cost()) {
      bound.value += instance.links.front().cost;  // An augmenting path is missed.
    }
    call.count(best.raise(std::move(bound)));
  } else {
    const Counters::Call call = context.call(Technique::two_approx);
    const PricedCover found = is_path(instance.tree) ? cover_path(instance) : two_approx(instance);
    best.offer(found.cover);
    LowerBound bound = two_approx_bound(instance, found, context.certify, *context.workers);
    if (context.planted(Technique::two_approx))
      bound.value = std::min(2 * bound.value, best.cost());
    call.count(best.raise(std::move(bound)));
  }
}

}  // namespace bridgeless
