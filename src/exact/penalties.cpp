#include "exact/penalties.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "approx/two_approx.hpp"
#include "exact/eliminate.hpp"
#include "exact/finish.hpp"
#include "exact/split.hpp"
#include "tree/cheapest.hpp"
#include "tree/open_bridges.hpp"
#include "tree/path_prices.hpp"

namespace bridgeless {
namespace {

class PenaltyRelaxation {
 public:
  PenaltyRelaxation(const Instance& instance, std::span<const double> prices,
                    const Context& context)
      : instance_(instance),
        context_(context),
        cheapest_(cheapest_links(instance)),
        penalty_(instance.tree.size()),
        step_(instance.tree.size()),
        changed_(instance.tree.size(), 1),
        chosen_(instance.links.size() + instance.tree.size()),
        excess_(instance.tree.size()) {
    double total = 0;
    for (Node v = 1; v < instance.tree.size(); ++v) total += ceiling(v);
    tick_ = std::ldexp(1.0, std::max(std::ilogb(total), -900) - 50);
    if (context.grid.whole()) tick_ = std::min(tick_, 1.0);
    // A wider margin needs fewer steps, but lets in more links, and parts get wide at about three
    // links for two bridges.
    for (double margin = 0.2; !set_penalties(prices, margin) && margin > 0.005;) margin /= 2;
  }

  /// Solves the parts in which a penalty changed. False if one is too wide or the budget is spent.
  bool solve(int level) {
    std::vector<Instance> parts = split(relaxed());
    std::erase_if(parts, [&](const Instance& part) { return !has_changed(part); });
    std::ranges::stable_sort(parts, std::greater(), size_of);
    std::size_t work = 0;
    for (const Instance& part : parts) work += 500 * size_of(part);
    std::atomic<bool> failed = false;
    context_.workers.for_each(parts.size(), work, [&](std::size_t i) {
      if (failed || context_.budget.spent() || !solve_part(parts[i], level)) failed = true;
    });
    std::ranges::fill(changed_, 0);
    return !failed;
  }

  double lower_bound() const {
    long double sum = 0;
    for (LinkId id = 0; id < instance_.link_count(); ++id) {
      if (chosen_[id] != 0) sum += instance_.links[id].cost;
    }
    for (Node v = 1; v < instance_.tree.size(); ++v) {
      sum += (chosen_[skip_link(v)] != 0 ? penalty_[v] : 0) - excess_[v];
    }
    return static_cast<double>(sum);
  }

  /// Completes the answer to a cover, and raises the penalties of the bridges that it left open.
  Cover repair() {
    Cover cover;
    for (LinkId id = 0; id < instance_.link_count(); ++id) {
      if (chosen_[id] != 0) cover.push_back(id);
    }
    for (Node v = 1; v < instance_.tree.size(); ++v) {
      if (chosen_[skip_link(v)] != 0 && penalty_[v] == ceiling(v)) cover.push_back(cheapest_[v]);
    }
    const std::vector<std::int32_t> count = crossing_counts(instance_, cover);
    std::vector<bool> is_open(instance_.tree.size());
    std::vector<Node> bridge_of = {0};
    for (Node v = 1; v < instance_.tree.size(); ++v) {
      is_open[v] = count[v] == 0;
      if (is_open[v]) bridge_of.push_back(v);
    }
    settled = bridge_of.size() == 1;
    if (settled) return cover;
    const Instance open = restricted(instance_, is_open);
    raise_open(open, bridge_of);
    for (const LinkId id : two_approx(open).cover) cover.push_back(open.links[id].origin);
    return cover;
  }

  /// After `repair`: the answer left no bridge open.
  bool settled = false;

 private:
  /// No penalty need be higher: at this one, leaving the bridge open is buying that link.
  double ceiling(Node v) const { return instance_.links[cheapest_[v]].cost; }
  /// Leaving a bridge open is a link over it alone, numbered after the real ones.
  LinkId skip_link(Node v) const { return instance_.link_count() + v; }

  /// On a grid, sums of penalties and whole costs are exact.
  void set_penalty(Node v, double penalty) {
    penalty_[v] = std::min(ceiling(v), std::ceil(penalty / tick_) * tick_);
    changed_[v] = 1;
  }

  /// Says whether few enough links are worth having.
  bool set_penalties(std::span<const double> prices, double margin) {
    std::size_t bridges = 0;
    for (Node v = 1; v < instance_.tree.size(); ++v) {
      const bool priced = prices[v] > 0.02 * ceiling(v);
      set_penalty(v, priced ? prices[v] + (margin * ceiling(v)) : 0);
      step_[v] = 2.5 * margin * ceiling(v);
      bridges += priced ? 1 : 0;
    }
    const PathPrices paths(instance_.tree, penalty_);
    const auto links = static_cast<std::size_t>(std::ranges::count_if(
        instance_.links, [&](const TreeLink& link) { return paths.exceed_cost_of(link); }));
    return 2 * links <= 3 * bridges;
  }

  Instance relaxed() {
    paths_ = PathPrices(instance_.tree, penalty_);
    Instance result{instance_.tree, {}};
    for (LinkId id = 0; id < instance_.link_count(); ++id) {
      if (!paths_.exceed_cost_of(instance_.links[id])) {
        chosen_[id] = 0;  // It is in no part now, so no part would clear its mark.
        continue;
      }
      result.links.push_back(instance_.links[id]);
      result.links.back().origin = id;
    }
    std::vector<bool> keep(instance_.tree.size());
    for (Node v = 1; v < instance_.tree.size(); ++v) {
      if (penalty_[v] == 0) continue;
      keep[v] = true;
      const Node above = instance_.tree.parent(v);
      result.links.push_back({above, v, above, skip_link(v), penalty_[v]});
    }
    contract(result, keep);
    return result;
  }

  /// A part's last links are those that leave its bridges open.
  static std::span<const TreeLink> skip_links(const Instance& part) {
    return std::span(part.links).last(part.tree.bridges());
  }
  Node bridge_of(const TreeLink& skip) const { return skip.origin - instance_.link_count(); }

  /// Penalties only rise, so a part without a changed one was a part of the last step too.
  bool has_changed(const Instance& part) const {
    return std::ranges::any_of(
        skip_links(part), [&](const TreeLink& skip) { return changed_[bridge_of(skip)] != 0; });
  }

  bool solve_part(const Instance& part, int level) {
    for (const TreeLink& link : part.links) chosen_[link.origin] = 0;
    for (const TreeLink& skip : skip_links(part)) excess_[bridge_of(skip)] = 0;
    Effort effort = Effort::for_size(size_of(part), level, context_.budget);
    std::optional<Cover> cover = eliminate(part, effort);
    if (!cover) {
      if (8 * part.tree.size() > instance_.tree.size()) return false;
      // Its costs are on no grid of whole steps.
      Incumbent wide(part, CostGrid());
      finish(wide, level, {CostGrid(), context_.budget, context_.workers});
      excess_[bridge_of(skip_links(part).front())] = wide.cost() - wide.bound();
      cover = wide.cover();
    }
    for (const LinkId id : *cover) chosen_[part.links[id].origin] = 1;
    return true;
  }

  /// `open` is the instance on the open bridges, which `bridge_of` names.
  void raise_open(const Instance& open, const std::vector<Node>& bridge_of) {
    std::vector<double> shortfall;
    for (const TreeLink& link : open.links) {
      const TreeLink& whole = instance_.links[link.origin];
      shortfall.push_back(std::max(0.0, whole.cost - paths_.along(whole)));
    }
    const std::vector<LinkId> nearest = lightest_links(open, shortfall);
    std::vector<Node> order(open.tree.bridges());
    std::iota(order.begin(), order.end(), Node{1});
    std::ranges::stable_sort(order, std::greater(), [&](Node v) { return shortfall[nearest[v]]; });

    // Of a run of open bridges without a penalty only the dearest gets one, or every long link
    // along the run would become worth having.
    OpenBridges left(open.tree);
    for (const Node v : order) {
      const Node bridge = bridge_of[v];
      if (penalty_[bridge] == 0 && !left.is_open(v)) continue;
      left.add(open.links[nearest[v]]);
      set_penalty(bridge, penalty_[bridge] + shortfall[nearest[v]] + step_[bridge]);
      step_[bridge] *= 2;
    }
  }

  const Instance& instance_;
  const Context& context_;
  std::vector<LinkId> cheapest_;
  double tick_ = 1;
  std::vector<double> penalty_, step_;
  PathPrices paths_;
  /// Bytes, not bits: threads write to different ones.
  std::vector<std::uint8_t> changed_, chosen_;
  /// At one bridge of each part that is not solved exactly: how far its cover is above its bound.
  std::vector<double> excess_;
};

}  // namespace

void raise_penalties(Incumbent& best, std::span<const double> prices, int level,
                     const Context& context) {
  constexpr int most_steps = 60;
  PenaltyRelaxation relaxation(best.instance(), prices, context);
  for (int step = 0; step < most_steps && relaxation.solve(level); ++step) {
    best.raise(relaxation.lower_bound());
    best.offer(relaxation.repair());
    if (relaxation.settled || best.proved() || context.budget.spent()) return;
  }
}

}  // namespace bridgeless
