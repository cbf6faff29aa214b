#include "questions/budget/fronts.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

namespace bridgeless::budget {
namespace {

constexpr double steepest = std::numeric_limits<double>::max();

/// A front, its part of least weight, and the least weight that a step of cost adds, spent or
/// saved.
struct Group {
  const Front* front;
  Partial base;
  double spend = steepest;
  double save = steepest;
};

Group group_of(const Front& front, const Exchange& exchange) {
  const auto weight = [&](const Partial& part) { return exchange.of(part.cost, part.risk); };
  Group group{&front, *std::ranges::min_element(front, {}, weight)};
  for (const Partial& part : front) {
    const Cost more = part.cost - group.base.cost;
    if (more == 0) continue;
    double& slope = more > 0 ? group.spend : group.save;
    slope = std::min(slope, static_cast<double>(weight(part) - weight(group.base)) /
                                static_cast<double>(std::abs(more)));
  }
  return group;
}

/// What the groups from some point on can do to a plan that has their bases.
struct Rest {
  double spend;
  double save = steepest;
  Sum most_saved = 0;
};

}  // namespace

bool Fronts::tidy(Front& front) {
  if (!effort_.spend(60 * front.size())) return false;
  std::ranges::sort(front, {}, [](const Partial& part) {
    return std::tie(part.cost, part.risk, part.picks, part.more);
  });
  std::size_t kept = 0;
  for (Partial part : front) {
    if (kept > 0 && front[kept - 1].risk <= part.risk) continue;
    if (part.picks != none && part.more != none) {
      unions_.push_back({part.picks, part.more});
      part.picks = static_cast<Picks>(links_ + unions_.size() - 1);
    }
    front[kept++] = {part.cost, part.risk, part.picks == none ? part.more : part.picks};
  }
  front.resize(kept);
  return true;
}

bool Fronts::pack(const std::vector<Front>& fronts, const Exchange& exchange, Wanted wanted,
                  std::optional<Cover>& best) {
  std::vector<Group> groups;
  Sum cost = 0;
  Sum risk = 0;
  for (const Front& front : fronts) {
    if (front.empty()) return true;
    require(front.front().cost <= front.back().cost, "a front is out of order");
    groups.push_back(group_of(front, exchange));
    cost += groups.back().base.cost;
    risk += groups.back().base.risk;
  }
  std::ranges::stable_sort(groups, {}, [](const Group& g) { return std::min(g.spend, g.save); });
  // Money that is left over is weight lost as well.
  std::vector<Rest> rest(groups.size() + 1, {static_cast<double>(exchange.on_cost)});
  for (std::size_t i = groups.size(); i-- > 0;) {
    const Group& group = groups[i];
    rest[i] = {std::min(group.spend, rest[i + 1].spend), std::min(group.save, rest[i + 1].save),
               rest[i + 1].most_saved + group.base.cost - group.front->front().cost};
  }

  // A plan is a part of each group so far; `cost` and `risk` are those of the other groups' bases.
  const auto may_win = [&](const Partial& plan, const Rest& later) {
    const Sum over = cost + plan.cost - wanted.budget;
    const Sum room = exchange.of(-over, wanted.most_risk - risk - plan.risk);
    if (room < 0 || over > later.most_saved) return false;
    const double lost = over > 0 ? static_cast<double>(over) * later.save
                                 : static_cast<double>(-over) * later.spend;
    return lost * (1 - 1e-9) <= static_cast<double>(room);
  };
  Front plans(1);
  std::optional<std::pair<Picks, std::size_t>> found;
  for (std::size_t i = 0; !plans.empty(); ++i) {
    for (const Partial& plan : plans) {
      if (cost + plan.cost > wanted.budget || risk + plan.risk > wanted.most_risk) continue;
      wanted.most_risk = risk + plan.risk - 1;
      found = {plan.picks, i};
    }
    if (i == groups.size() || groups[i].front->size() == 1) break;
    cost -= groups[i].base.cost;
    risk -= groups[i].base.risk;
    if (!effort_.spend(10 * plans.size() * groups[i].front->size())) return false;
    Front next;
    for (const Partial& part : *groups[i].front) {
      for (const Partial& plan : plans) {
        const Partial both{plan.cost + part.cost, plan.risk + part.risk, plan.picks, part.picks};
        if (may_win(both, rest[i + 1])) next.push_back(both);
      }
    }
    if (!tidy(next)) return false;
    plans = std::move(next);
  }
  if (!found) return true;
  std::vector<Picks> sets = {found->first};
  for (std::size_t i = found->second; i < groups.size(); ++i) sets.push_back(groups[i].base.picks);
  best = unfold(std::move(sets));
  return true;
}

Cover Fronts::unfold(std::vector<Picks> sets) const {
  return unfold_picks(std::move(sets), links_, unions_);
}

}  // namespace bridgeless::budget
