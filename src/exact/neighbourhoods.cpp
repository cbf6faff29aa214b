#include "exact/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "exact/branch_and_cut.hpp"
#include "exact/eliminate.hpp"
#include "exact/reduce.hpp"
#include "tree/cheapest.hpp"
#include "tree/prune.hpp"

namespace bridgeless {
namespace {

/// A copy with a little noise on the costs, where there is room for it.
Instance with_noise(Instance instance, std::uint64_t seed) {
  if (std::ranges::max(instance.links, {}, &TreeLink::cost).cost >= Cost{1} << 28) return instance;
  std::minstd_rand noise(seed % std::minstd_rand::modulus);
  for (TreeLink& link : instance.links)
    link.cost = (link.cost << 20) + static_cast<Cost>(noise() % 64);
  return instance;
}

Cover branch_briefly(const Instance& part, const Cover& plan, std::int64_t work,
                     const Context& context) {
  Incumbent best(part, context);
  best.offer(plan);
  if (best.proved()) return best.plan();
  BranchAndCut search(best, costs_of(part), context);
  if (search.run(work)) search.run(work - search.work());
  return best.plan();
}

using Hop = std::pair<double, Node>;

/// A bridge counts as long as the plan's mean link.
Buckets<Hop> hops_by_node(const Incumbent& best) {
  const Instance& instance = best.instance();
  const double mean = static_cast<double>(best.cost()) / static_cast<double>(best.plan().size());
  return {instance.tree.size(), [&](const auto& put) {
            const auto join = [&](Node a, Node b, double length) {
              put(a, {length, b});
              put(b, {length, a});
            };
            for (const BridgeId v : instance.tree.bridges()) {
              if (instance.is_real(v)) join(v, instance.tree.parent(v), mean);
            }
            for (const TreeLink& link : instance.links)
              join(link.u, link.v, static_cast<double>(link.cost));
          }};
}

/// By node: its rank among the `size` nearest to `centre`, or `none`.
std::vector<Node> ranks_round(const Buckets<Hop>& hops, Node centre, Node size) {
  std::vector<Node> rank(hops.size(), none);
  std::priority_queue<Hop, std::vector<Hop>, std::greater<>> queue;
  queue.emplace(0, centre);
  for (Node found = 0; !queue.empty() && found < size;) {
    const auto [distance, v] = queue.top();
    queue.pop();
    if (rank[v] != none) continue;
    rank[v] = found++;
    for (const auto& [length, next] : hops[v]) {
      if (rank[next] == none) queue.emplace(distance + length, next);
    }
  }
  return rank;
}

}  // namespace

template <class IsFree>
Neighbourhoods::Resolved Neighbourhoods::resolve(const Cover& plan, const IsFree& is_free,
                                                 std::int64_t work) {
  const Instance& instance = best_.instance();
  Fixes fixes(instance.links.size(), Fix::dropped);
  for (const LinkId id : plan) fixes[id] = Fix::built;
  for (const LinkId id : fixes.ids()) {
    if (is_free(id, fixes[id] == Fix::built)) fixes[id] = Fix::free;
  }
  Reduction rest = reduce(instance, fixes, plan, context_);

  std::size_t size = 0;
  for (const Instance& part : rest.parts) size += part.size();
  std::vector<char> wide(rest.parts.size());
  context_.workers->for_each(wide.size(), 300 * size, [&, seed = random_()](std::size_t i) {
    const Instance& part = rest.parts[i];
    std::optional<BoundedCover> solved;
    if (!context_.model_of(part).has(trait::ties))
      solved = eliminate(with_noise(part, seed + i), 0, context_);
    wide[i] = solved ? 0 : 1;
    if (solved) {
      rest.plans[i] = std::move(solved->plan);
    } else if (work > 0 && !context_.stopped()) {
      rest.plans[i] = branch_briefly(part, rest.plans[i], work, context_);
    }
  });

  Resolved result;
  for (std::size_t i = 0; i < wide.size(); ++i) {
    add_names(rest.parts[i], rest.plans[i], rest.forced);
    result.too_wide += wide[i] * static_cast<double>(rest.parts[i].size()) / size;
  }
  result.plan = find_links(instance, std::move(rest.forced));
  if (context_.audits())
    require(!best_.model().unmet_cut(result.plan), "a neighbourhood leaves a bridge");
  return result;
}

void Neighbourhoods::round(const Shares& shares, const PricedBound& priced) {
  if (!best_.uses(Technique::rounding) || best_.done()) return;
  const Counters::Call call = context_.call(Technique::rounding);
  const Instance& instance = best_.instance();
  ByLink<double> weights(shares.size());
  for (const LinkId id : weights.ids()) {
    const double excess =
        std::max(priced.reduced_cost(id), 0.0) / std::max<double>(instance.links[id].cost, 1);
    weights[id] = 1 - std::min(shares[id], 1.0) + excess;
  }
  const Cover plan = prune(instance, greedy_cover(instance, lightest_first(weights)));
  const auto in_doubt = [&](LinkId id, bool in_plan) {
    return in_plan ? shares[id] <= 0.9 : weights[id] < 1.1;
  };
  call.count(best_.offer(resolve(plan, in_doubt, 0).plan));
}

void Neighbourhoods::rins(const Shares& shares, std::int64_t work) {
  if (!context_.uses(Technique::rins) || best_.done() || shares.empty()) return;
  const Counters::Call call = context_.call(Technique::rins);
  const auto differs = [&](LinkId id, bool in_plan) {
    return std::abs(shares[id] - (in_plan ? 1 : 0)) > 1e-6;
  };
  call.count(best_.offer(resolve(best_.plan(), differs, work).plan));
}

bool Neighbourhoods::free_at_random(const PricedBound& priced, int sweeps) {
  if (!best_.uses(Technique::neighbourhoods) || best_.done()) return false;
  const Counters::Call call = context_.call(Technique::neighbourhoods);
  const Instance& instance = best_.instance();
  const Sum before = best_.cost();
  Cover current = best_.plan();
  for (int sweep = 0; sweep < sweeps && !best_.done(); ++sweep) {
    // The more a link costs above its bridges' prices, the less often it is tried.
    const double reach = uniform() < 0.5 ? 0.05 : 0.5;
    const auto is_tried = [&](LinkId id, bool in_plan) {
      if (in_plan) return uniform() < share_;
      return priced.reduced_cost(id) < reach * uniform() * instance.links[id].cost &&
             (priced.favours(id) == Fix::built || priced.value_against(id) < best_.target());
    };
    const Resolved next = resolve(current, is_tried, 0);
    share_ = std::clamp(share_ * (next.too_wide > 0.2 ? 0.9 : 1.03), 0.001, 1.0);
    current = prune(instance, next.plan);
    if (cost_of(instance, current) < best_.cost()) call.count(best_.offer(current));
  }
  return best_.cost() < before;
}

void Neighbourhoods::free_regions(Node size) {
  if (!context_.uses(Technique::regions) || best_.done()) return;
  const Counters::Call call = context_.call(Technique::regions);
  const Instance& instance = best_.instance();
  const Buckets<Hop> hops = hops_by_node(best_);
  std::vector<std::pair<std::uint64_t, Node>> centres;
  for (const BridgeId v : instance.tree.bridges()) {
    if (instance.is_tie(v)) centres.emplace_back(random_(), v);
  }
  std::ranges::sort(centres);
  std::vector<bool> visited(hops.size());
  for (const auto& [order, centre] : centres) {
    if (visited[centre] || best_.done()) continue;
    const std::vector<Node> rank = ranks_round(hops, centre, size);
    for (Node v = 0; v < hops.size(); ++v) visited[v] = visited[v] || rank[v] < size / 2;
    const auto within = [&](LinkId id, bool) {
      return std::max(rank[instance.links[id].u], rank[instance.links[id].v]) != none;
    };
    const Cover plan = resolve(best_.plan(), within, std::int64_t{10} * size * (size + 200)).plan;
    if (cost_of(instance, plan) < best_.cost()) call.count(best_.offer(plan));
  }
}

}  // namespace bridgeless
