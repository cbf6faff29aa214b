// The start of `Surviving`. A node with too few lines needs ends of links, and a link has two. So a
// price of half its cheapest link on the cut round each node overloads no link. Where many links
// are equally cheap, a matching of those nodes meets that bound, and a random one is nearly always
// a plan, as it leaves no larger set with too few lines.
#include <algorithm>
#include <random>
#include <utility>

#include "graph/matching.hpp"
#include "questions/cuts/surviving.hpp"
#include "relax/prices.hpp"
#include "search/incumbent.hpp"

namespace bridgeless::cuts {
namespace {

/// A random graph of this degree has a perfect matching.
constexpr std::int32_t sampled_links_at_a_node = 12;
constexpr int most_matchings = 8;
/// Links that cost more than the bound by a part in so many are no better than the usual start.
constexpr Sum near_miss = 16;

class LackingNodes {
 public:
  LackingNodes(const Instance& instance, std::int32_t connectivity)
      : instance_(instance),
        lacks_(instance.tree.size(), connectivity),
        least_(instance.tree.size(), std::numeric_limits<Cost>::max()) {
    for (const TreeLink& line : instance.lines) meet(lacks_, line);
    for (const TreeLink& link : instance.links) {
      for (const Node end : {link.u, link.v}) least_[end] = std::min(least_[end], link.cost);
    }
    for (const LinkId id : instance.links.ids()) {
      const TreeLink& link = instance.links[id];
      const auto is_served = [&](Node v) { return lacks_[v] > 0 && least_[v] == link.cost; };
      if (is_served(link.u) && is_served(link.v)) tight_.push_back(id);
    }
  }

  /// Links that give each node its ends, as far as there are any: matchings of the links that the
  /// prices use up, and then the cheapest links at the nodes that are left.
  Cover draw_links() {
    std::vector<std::int32_t> lacks = lacks_;
    ByLink<bool> taken(instance_.links.size());
    Cover links;
    const auto take = [&](LinkId id) {
      taken[links.emplace_back(id)] = true;
      meet(lacks, instance_.links[id]);
    };
    std::ranges::shuffle(tight_, random_);
    for (Cover more; !(more = match(lacks, taken)).empty();) std::ranges::for_each(more, take);
    const auto helps = [&](LinkId id) {
      return !taken[id] && std::max(lacks[instance_.links[id].u], lacks[instance_.links[id].v]) > 0;
    };
    std::vector<std::pair<Cost, LinkId>> rest;
    for (const LinkId id : instance_.links.ids()) {
      if (helps(id)) rest.emplace_back(instance_.links[id].cost, id);
    }
    std::ranges::sort(rest);
    for (const auto& [cost, id] : rest) {
      if (helps(id)) take(id);
    }
    return links;
  }

  /// Whether the links that the prices use up are many enough to choose from.
  bool has_choice() const {
    const auto lacking = std::ranges::count_if(lacks_, [](std::int32_t ends) { return ends > 0; });
    return lacking > 0 && std::ssize(tight_) >= lacking;
  }

 private:
  static void meet(std::vector<std::int32_t>& lacks, const TreeLink& pair) {
    --lacks[pair.u];
    --lacks[pair.v];
  }

  Cover match(const std::vector<std::int32_t>& lacks, const ByLink<bool>& taken) const {
    std::vector<std::int32_t> room(lacks.size(), sampled_links_at_a_node);
    std::vector<NodePair> pairs;
    Cover sample;
    for (const LinkId id : tight_) {
      const TreeLink& link = instance_.links[id];
      if (taken[id] || std::min(lacks[link.u], lacks[link.v]) <= 0) continue;
      if (std::max(room[link.u], room[link.v]) <= 0) continue;
      meet(room, link);
      pairs.push_back({link.u, link.v});
      sample.push_back(id);
    }
    Mates mate = maximum_matching(instance_.tree.size(), pairs);
    Cover matched;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (mate[pairs[i].u] != pairs[i].v) continue;
      mate[pairs[i].u] = none;
      matched.push_back(sample[i]);
    }
    return matched;
  }

  const Instance& instance_;
  /// By node: the ends that it lacks, and the cost of its cheapest link.
  std::vector<std::int32_t> lacks_;
  std::vector<Cost> least_;
  Cover tight_;
  std::minstd_rand random_;
};

/// `rows` are the cuts round single nodes, so a link is in at most two.
LowerBound half_cheapest_bound(const Instance& instance, std::vector<Row> rows, bool certify) {
  Prices prices = Prices::none_for(instance);
  for (Row& row : rows) {
    Cost least = std::numeric_limits<Cost>::max();
    for (const Row::Entry entry : row.entries)
      least = std::min(least, instance.links[LinkId{entry.column}].cost);
    prices.rows.emplace_back(std::make_shared<const Row>(std::move(row)),
                             least << (prices.shift - 1));
  }
  const PricedBound priced(instance, std::move(prices));
  if (checked_build) require(std::ranges::min(priced.reduced) >= 0, "a link is overloaded");
  return priced.lower_bound(certify);
}

}  // namespace

void Surviving::start(Incumbent& best, const Context& context) const {
  const Instance& instance = best.instance();
  LackingNodes lacking(instance, connectivity_);
  if (!lacking.has_choice()) return;
  LowerBound bound = half_cheapest_bound(instance, first_rows(instance), context.certify);
  Cover near;
  bool is_plan = false;
  for (int draw = 0; draw < most_matchings && !is_plan && !context.stopped(); ++draw) {
    Cover links = lacking.draw_links();
    if (cost_of(instance, links) > bound.value + (bound.value / near_miss)) break;
    near = std::move(links);
    is_plan = !unmet_cut(instance, near);
  }
  best.offer(is_plan ? near : plan_near(instance, shares_of(instance, near)));
  best.raise(std::move(bound));
}

}  // namespace bridgeless::cuts
