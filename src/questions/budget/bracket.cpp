#include "questions/budget/bracket.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace bridgeless::budget {
namespace {

/// Throughout, `cheap_` is within the budget, and `dear_` is `full` or beyond the budget.
class Bracket {
 public:
  Bracket(const Tradeoff& tradeoff, const Choice& full, const BracketGoal& goal,
          const Context& context)
      : tradeoff_(tradeoff), full_(full), goal_(goal), context_(context), dear_(full) {}

  Corner run() {
    std::vector<Exchange> next;
    next.reserve(goal_.guesses.size());
    for (const double guess : goal_.guesses) next.push_back(Exchange::near(guess));
    while (solve_at(next)) {
      const std::optional<Exchange> exchange = next_exchange();
      if (!exchange) break;
      next = {*exchange};
    }
    return best_.value();
  }

 private:
  /// The logarithm of a rate, and by how much its corner overspends.
  struct Miss {
    double rate, cost;
  };

  /// Its line's risk at the budget.
  long double height(const Corner& at) const {
    return static_cast<long double>(at.bound - (at.exchange.on_cost * goal_.budget)) /
           static_cast<long double>(at.exchange.on_risk);
  }
  Miss miss_of(const Corner& at) const {
    return {std::log(at.exchange.ratio()), static_cast<double>(at.plan.cost - goal_.budget)};
  }
  const Choice& start_at(const Exchange& exchange) const {
    return cheap_ && exchange.of(*cheap_) < exchange.of(dear_) ? *cheap_ : dear_;
  }

  /// Says whether to go on.
  bool solve_at(const std::vector<Exchange>& exchanges) {
    std::vector<Corner> corners(exchanges.size());
    const Sum allowed = goal_.allowed(), enough = goal_.enough();
    context_.workers->for_each(
        corners.size(), 1000 * tradeoff_.instance.size(), [&](std::size_t i) {
          const Exchange& at = exchanges[i];
          corners[i] = find_corner(tradeoff_, at, start_at(at), at.on_risk * allowed,
                                   at.on_risk * enough, context_);
        });
    return std::ranges::all_of(corners, [&](Corner& corner) { return take(corner); });
  }

  bool take(Corner& corner) {
    const Exchange& exchange = corner.exchange;
    const Sum before = exchange.of(start_at(exchange));
    require(corner.bound <= exchange.of(corner.plan), "a corner is below its line");
    if (context_.planted(Technique::bracketing)) corner.bound = before;
    const bool is_new = exchange.of(corner.plan) < before;
    if (corner.plan.cost <= goal_.budget) {
      if (is_new || !cheap_) cheap_ = corner.plan;
    } else if (is_new || !has_dear_) {
      dear_ = corner.plan;
      has_dear_ = true;
    }
    misses.push_back(miss_of(corner));
    if (!best_ || (exchange.on_risk > 0 && height(corner) >= height(*best_))) best_ = corner;
    return goal_.found(corner) && (is_new || !at_chord_);
  }

  /// Where the two nearest corners suggest that the budget is just spent, if that is near them.
  std::optional<double> secant() const {
    if (misses.size() < 2 || misses.size() > context_.tuning->secant_corners) return std::nullopt;
    std::vector<Miss> near = misses;
    std::ranges::stable_sort(near, {}, [](Miss miss) { return std::abs(miss.cost); });
    const double step = near[0].cost / (near[0].cost - near[1].cost);
    if (!(std::abs(step) <= 2)) return std::nullopt;
    return std::exp(near[0].rate + (step * (near[1].rate - near[0].rate)));
  }

  std::optional<Exchange> next_exchange() {
    if (cheap_ && cheap_->risk <= dear_.risk) dear_ = full_;
    if (cheap_ && (cheap_->risk <= dear_.risk || cheap_->cost > dear_.cost)) return std::nullopt;
    if (const std::optional<double> rate = secant()) {
      // On a smooth curve, that rate would raise the bound by so much.
      const double gain =
          std::abs(miss_of(*best_).cost * (1 / *rate - 1 / best_->exchange.ratio())) / 2;
      const auto gap = static_cast<double>(static_cast<long double>(goal_.risk()) - height(*best_));
      if (context_.tuning->bracket_parts * gain < gap - 1) return std::nullopt;
      return Exchange::near(*rate);
    }
    // Spending is about in proportion to the rate, so twice the miss should pass the budget.
    const double miss = 1 + (misses.back().cost / static_cast<double>(goal_.budget + 1));
    stride_ = std::max({stride_ * stride_, std::min(std::pow(std::max(miss, 1 / miss), 2), 2.0),
                        context_.tuning->least_stride});
    const bool is_far = stride_ > context_.tuning->longest_stride;
    if (is_far && !cheap_) cheap_ = tradeoff_.choice_of({});
    at_chord_ = cheap_ && (has_dear_ || is_far);
    if (!at_chord_) {
      const auto [least, most] = std::ranges::minmax(misses, {}, &Miss::rate);
      return Exchange::near(cheap_ ? std::exp(most.rate) * stride_
                                   : std::exp(least.rate) / stride_);
    }
    if (cheap_->risk <= dear_.risk) return std::nullopt;
    const Exchange exchange = Exchange::between(*cheap_, dear_);
    // No rate gives more than the chord, so there may be little left to gain.
    const Sum chord = exchange.least_risk(exchange.of(*cheap_), goal_.budget);
    if (chord - best_->exchange.least_risk(best_->bound, goal_.budget) <= goal_.allowed())
      return std::nullopt;
    return exchange;
  }

  const Tradeoff& tradeoff_;
  const Choice& full_;
  const BracketGoal& goal_;
  const Context& context_;
  std::optional<Choice> cheap_;
  Choice dear_;
  std::optional<Corner> best_;
  bool has_dear_ = false, at_chord_ = false;
  double stride_ = 1;

 public:
  /// By corner.
  std::vector<Miss> misses;
};

}  // namespace

Corner find_bracket(const Tradeoff& tradeoff, const Choice& full, const BracketGoal& goal,
                    const Context& context) {
  const Counters::Call call = context.call(Technique::bracketing);
  Bracket bracket(tradeoff, full, goal, context);
  Corner best = bracket.run();
  call.count(bracket.misses.size());
  return best;
}

}  // namespace bridgeless::budget
