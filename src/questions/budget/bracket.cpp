#include "questions/budget/bracket.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace bridgeless::budget {

// Throughout, `cheap` is within the budget, and `dear` is `full` or beyond the budget.
Corner find_bracket(const Tradeoff& tradeoff, const Choice& full, const BracketGoal& goal,
                    const Context& context) {
  const Counters::Call call = context.call(Technique::bracketing);
  const auto height = [&](const Corner& at) {
    return static_cast<long double>(at.bound - (at.exchange.on_cost * goal.budget)) /
           static_cast<long double>(at.exchange.on_risk);
  };
  std::optional<Choice> cheap;
  Choice dear = full;
  std::optional<Corner> best;
  bool has_dear = false, at_chord = false;
  double stride = 1;
  for (Exchange exchange = Exchange::near(goal.guess);;) {
    const Choice& start = cheap && exchange.of(*cheap) < exchange.of(dear) ? *cheap : dear;
    const Sum before = exchange.of(start);
    Corner corner = find_corner(tradeoff, exchange, start, exchange.on_risk * goal.allowed(),
                                exchange.on_risk * goal.enough(), context);
    require(corner.bound <= exchange.of(corner.plan), "a corner is below its line");
    if (context.planted(Technique::bracketing)) corner.bound = before;
    call.count(1);
    const bool is_new = exchange.of(corner.plan) < before;
    if (corner.plan.cost > goal.budget) {
      dear = corner.plan;
      has_dear = true;
    } else if (is_new || !cheap) {
      cheap = corner.plan;
    }
    if (!best || (exchange.on_risk > 0 && height(corner) >= height(*best))) best = corner;
    if (!goal.found(corner) || (at_chord && !is_new)) break;

    if (cheap && cheap->risk <= dear.risk) dear = full;
    if (cheap && (cheap->risk <= dear.risk || cheap->cost > dear.cost)) break;
    // Spending is about in proportion to the rate, so twice the miss should pass the budget.
    const double miss =
        static_cast<double>(corner.plan.cost + 1) / static_cast<double>(goal.budget + 1);
    stride = std::max({stride * stride, std::min(std::pow(std::max(miss, 1 / miss), 2), 2.0),
                       context.tuning->least_stride});
    const bool is_far = stride > context.tuning->longest_stride;
    if (is_far && !cheap) cheap = tradeoff.choice_of({});
    at_chord = cheap && (has_dear || is_far);
    if (!at_chord) {
      exchange = Exchange::near(cheap ? exchange.ratio() * stride : exchange.ratio() / stride);
      continue;
    }
    if (cheap->risk <= dear.risk) break;
    exchange = Exchange::between(*cheap, dear);
    // No rate gives more than the chord, so there may be little left to gain.
    const Sum chord = exchange.least_risk(exchange.of(*cheap), goal.budget);
    if (chord - best->exchange.least_risk(best->bound, goal.budget) <= goal.allowed()) break;
  }
  return *best;
}

}  // namespace bridgeless::budget
