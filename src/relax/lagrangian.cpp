// Steps follow the diagonal rule, which converges for any positive weights a on the rows and b on
// the links: a link's step is b / a(its rows), a row's a / b(its links). Taking the current prices
// and shares as the weights spends the step on what matters, so long paths and costs of very
// different sizes do not slow it down.
#include "relax/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/lp.hpp"
#include "graph/invariant.hpp"
#include "tree/cheapest.hpp"

namespace bridgeless {
namespace {

/// Keeps a link with no share moving.
constexpr double least_share_weight = 0.2;
/// Any value below 2 converges, and this about halves the iterations.
constexpr double over_relaxation = 1.6;

/// Test builds slice the smallest trees too.
constexpr Node least_slice = checked_build ? 4 : 50'000;

/// max(0, x) with no branch: half of them would be mispredicted.
double positive_part(double x) { return (x + std::abs(x)) / 2; }

/// A link's path, and its share as far ahead as it just moved.
struct Lead {
  Node u, v, lca;
  float share;
};

double sum_over(const Row& cut, const ByLink<double>& values) {
  double sum = 0;
  for (const Row::Entry entry : cut.entries) sum += values[LinkId{entry.column}];
  return sum;
}

}  // namespace

Lagrangian::Lagrangian(const Instance& instance, std::vector<Row> cuts)
    : instance_(&instance),
      passes_(instance.tree, least_slice),
      cheapest_(cheapest_links(instance)),
      bridges_{std::vector<double>(instance.tree.size()), {0}},
      cuts_{std::vector<double>(cuts.size()), {}},
      shares_(instance.links.size()) {
  const auto cost = [&](LinkId id) { return std::max<double>(instance.links[id].cost, 1); };
  const std::vector<std::int32_t> count = crossing_counts(instance);
  for (const BridgeId v : instance.tree.bridges()) {
    const Cost least =
        least_costs_.emplace_back(count[v] > 0 ? instance.links[cheapest_[v]].cost : 0);
    bridges_.scale.push_back(count[v] > 0 ? std::max<double>(least, 1) / count[v] : 0);
  }
  for (Row& cut : cuts) {
    double least = infinity;
    for (const Row::Entry entry : cut.entries) least = std::min(least, cost(LinkId{entry.column}));
    cuts_.scale.push_back(least / static_cast<double>(cut.entries.size()));
    rows_.push_back(std::make_shared<const Row>(std::move(cut)));
  }
}

ByLink<double> Lagrangian::sums_off_path(const std::vector<double>& of_cuts,
                                         const std::vector<double>& of_bridges) const {
  ByLink<double> sums(rows_.empty() && !instance_->members ? 0 : shares_.size());
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    for (const Row::Entry entry : rows_[i]->entries) sums[LinkId{entry.column}] += of_cuts[i];
  }
  if (!instance_->members) return sums;
  for (const LinkId id : sums.ids()) {
    for (const BridgeId v : instance_->members_of(id)) sums[id] += of_bridges[v];
  }
  return sums;
}

void Lagrangian::add_to_members(std::vector<double>& coverage,
                                const ByLink<double>& amounts) const {
  if (!instance_->members) return;
  for (const LinkId id : amounts.ids()) {
    if (std::abs(amounts[id]) <= 1e-6) continue;
    for (const BridgeId v : instance_->members_of(id)) {
      coverage[v] += amounts[id];
      coverage[instance_->tree.parent(v)] -= amounts[id];
    }
  }
}

double Lagrangian::run_round(Workers& workers) {
  const RootedTree& tree = instance_->tree;
  const ByLink<TreeLink>& links = instance_->links;
  const bool has_cuts = !rows_.empty() || instance_->members;
  // Only where a row needs two could a share above 1 help.
  const double most = instance_->has_ties() ? 1 : 1e9;

  std::vector<double> bridge_step(tree.size());
  std::vector<double> cut_step(rows_.size());
  std::ranges::transform(bridges_.price, bridges_.scale, bridge_step.begin(), std::plus());
  std::ranges::transform(cuts_.price, cuts_.scale, cut_step.begin(), std::plus());
  std::vector<double> to_root = bridge_step;
  tree.sum_root_paths(to_root);
  // By link: first what its cuts charge it, and then what it gives them.
  ByLink<double> in_cuts = sums_off_path(cut_step, bridge_step);
  share_step_.resize(links.size());
  std::vector<double> coverage(tree.size());
  const auto weight = [&](LinkId id) { return shares_[id] + least_share_weight; };
  const auto set_steps = [&](std::uint32_t first, std::uint32_t last) {
    for (const LinkId id : IdRange<LinkId>{first, last}) {
      // A small price can vanish in a large sum; the link's lowest bridge is a floor.
      const double path = std::max(path_sum(to_root, links[id]), bridge_step[links[id].v]);
      share_step_[id] = static_cast<float>(
          weight(id) / (path + (has_cuts ? std::exchange(in_cuts[id], weight(id)) : 0)));
    }
  };
  workers.both(
      links.size(), [&] { workers.for_ranges(links.size(), set_steps); },
      [&] {
        for (const LinkId id : links.ids()) add_to_path(coverage, links[id], weight(id));
      });
  add_to_members(coverage, in_cuts);
  tree.sum_subtrees(coverage);
  for (const BridgeId v : tree.bridges())
    bridge_step[v] /= std::max(std::exchange(coverage[v], 0), least_share_weight);
  for (std::size_t i = 0; i < rows_.size(); ++i) cut_step[i] /= sum_over(*rows_[i], in_cuts);

  for (std::size_t iteration = 1; iteration <= iterations_per_round; ++iteration) {
    // The last one is plain, which leaves nothing negative.
    const double stride = iteration < iterations_per_round ? over_relaxation : 1;
    const auto move = [&](double& price, double change) {
      price += stride * (positive_part(price + change) - price);
    };
    passes_.down(workers,
                 [&](Node v) { to_root[v] = to_root[tree.parent(v)] + bridges_.price[v]; });
    in_cuts = sums_off_path(cuts_.price, bridges_.price);
    // Most links have no share, so only this loop is long, and it writes to no node.
    const auto move_share = [&](std::uint32_t at, Lead& moved) {
      const LinkId id{at};
      const TreeLink& link = links[id];
      const double load = path_sum(to_root, link) + (has_cuts ? in_cuts[id] : 0);
      const double old = shares_[id];
      const double wanted = old - (share_step_[id] * (static_cast<double>(link.cost) - load));
      const double next = positive_part(wanted) - positive_part(wanted - most);
      const double lead = (2 * next) - old;
      moved = {link.u, link.v, link.lca, static_cast<float>(lead)};
      if (has_cuts) in_cuts[id] = lead;
      shares_[id] = old + (stride * (next - old));
      return std::abs(lead) > 1e-6;
    };
    workers.filter<Lead>(links.size(), move_share, [&](std::span<const Lead> leads) {
      for (const Lead lead : leads)
        add_to_path<double>(coverage, {lead.u, lead.v, lead.lca}, lead.share);
    });
    add_to_members(coverage, in_cuts);
    passes_.up(workers, [&](Node v) {
      const double covered = std::exchange(coverage[v], 0);
      coverage[tree.parent(v)] += covered;
      move(bridges_.price[v], bridge_step[v] * (instance_->need(v) - covered));
    });
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      move(cuts_.price[i], cut_step[i] * (rows_[i]->rhs - sum_over(*rows_[i], in_cuts)));
    }
  }
  const double total = std::reduce(bridges_.price.begin(), bridges_.price.end());
  return std::abs(total - std::exchange(total_, total)) / std::max(total, 1e-9);
}

PricedBound Lagrangian::priced(Workers& workers) const {
  Prices prices = Prices::none_for(*instance_);
  for (const BridgeId v : instance_->tree.bridges())
    prices.bridges[v] = prices.ticks(bridges_.price[v]);
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    prices.rows.emplace_back(rows_[i], prices.ticks(cuts_.price[i]));
  }
  return {*instance_, std::move(prices), {}, workers};
}

}  // namespace bridgeless
