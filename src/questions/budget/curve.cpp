#include "questions/budget/curve.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "questions/budget/budget.hpp"
#include "questions/budget/corner.hpp"
#include "questions/budget/shrink.hpp"

namespace bridgeless::budget {
namespace {

/// A plan, and what is known of the stretch from it to the next.
struct Station {
  Choice plan;
  /// The risk that a step of cost removes at the rate that found it.
  double slope = 0;
  /// No corner is left on the stretch; then its middle has been tried as a budget; then its end.
  enum : std::uint8_t { open, straight, halved, empty } stretch = open;
};

class CurveTracer {
 public:
  CurveTracer(Tradeoff whole, const CurveGoal& goal, const Context& context)
      : whole_(std::move(whole)), goal_(goal), context_(context) {}

  CurveAnswer run() {
    shrink(whole_, {no_cost}, {}, context_);
    stations_.push_back({whole_.choice_of({}), std::numeric_limits<double>::max()});
    goal_.on_plan(stations_[0].plan);
    answer_.lines.push_back({{0, 1}, whole_.settled.risk});
    const Sum too_little = stations_[0].plan.cost + cheapest() - 1;
    answer_.lines.push_back(
        {{0, 1}, least_risk(whole_, {.budget = too_little}, context_).bound.value, too_little});
    in_turn([&](const Context& turn) { add({cheapest_like(whole_, whole_.protect_all(), turn)}); });
    while (stations_.size() < goal_.points && !context_.stopped()) {
      std::size_t widest = 0;
      for (std::size_t i = 1; i + 1 < stations_.size(); ++i) {
        if (doubt(i) > doubt(widest)) widest = i;
      }
      if (stations_.size() == 1 || stations_[widest].stretch == Station::empty) break;
      in_turn([&](const Context& turn) {
        stations_[widest].stretch == Station::open ? try_corner(widest, turn)
                                                   : try_budget(widest, turn);
      });
    }
    for (Station& station : stations_) answer_.plans.push_back(std::move(station.plan));
    return std::move(answer_);
  }

 private:
  Sum cheapest() const {
    Sum least = Sum{1} << 53;
    for (const LinkId id : whole_.instance.real_links())
      least = std::min<Sum>(least, whole_.instance.links[id].cost);
    return std::max<Sum>(least, 1);
  }

  /// One hard point must leave time for the others.
  template <class Work>
  void in_turn(const Work& work) {
    Deadline deadline = context_.deadline->nested();
    const double turns = 1 + (static_cast<double>(goal_.points - stations_.size()) / 4);
    deadline.reserve_all_but(1 / std::min(turns, 16.0));
    Context turn = context_;
    turn.deadline = &deadline;
    work(turn);
  }

  /// Corners come first, by the area in which the curve could lie.
  std::pair<int, double> doubt(std::size_t i) const {
    const Station& left = stations_[i];
    const Station& right = stations_[i + 1];
    const auto width = static_cast<double>(right.plan.cost - left.plan.cost);
    const double slope = static_cast<double>(left.plan.risk - right.plan.risk) / width;
    if (left.stretch == Station::empty) return {0, 0};
    if (left.stretch != Station::open) return {1, width * width * slope};
    const double bend =
        left.slope > right.slope ? (left.slope - slope) / (left.slope - right.slope) : 0;
    return {2, width * width * (slope - right.slope) * bend};
  }

  void try_corner(std::size_t i, const Context& turn) {
    const Choice& dear = stations_[i + 1].plan;
    const Exchange exchange = Exchange::between(stations_[i].plan, dear);
    const auto allowed =
        static_cast<Sum>(std::min(goal_.gap, 1.0) * static_cast<double>(dear.risk));
    Corner corner = find_corner(whole_, exchange, dear, 0, exchange.on_risk * allowed, turn);
    answer_.lines.push_back({exchange, corner.bound});
    const bool is_new = exchange.of(corner.plan) < exchange.of(dear);
    if (!is_new || !add({std::move(corner.plan), 1 / exchange.ratio()}))
      stations_[i].stretch = Station::straight;
  }

  void try_budget(std::size_t i, const Context& turn) {
    Station& left = stations_[i];
    const Sum width = stations_[i + 1].plan.cost - left.plan.cost;
    const bool halve = left.stretch == Station::straight;
    // The last bits of a cost may be rounding.
    const Sum budget = left.plan.cost + (halve ? width / 2 : width - 1 - (width >> 20));
    const BudgetGoal goal{.budget = budget, .gap = goal_.gap, .starts = {left.plan.links}};
    BudgetAnswer found = least_risk(whole_, goal, turn);
    answer_.lines.push_back({{0, 1}, found.bound.value, budget});
    if (!add({std::move(found.plan), 0, Station::straight}))
      stations_[i].stretch = halve ? Station::halved : Station::empty;
  }

  /// Keeps the plan unless another is as good, and drops those that it beats.
  bool add(const Station& station) {
    const auto beats = [](const Station& a, const Station& b) {
      return a.plan.cost <= b.plan.cost && a.plan.risk <= b.plan.risk;
    };
    if (std::ranges::any_of(stations_, [&](const Station& old) { return beats(old, station); }))
      return false;
    std::erase_if(stations_, [&](const Station& old) { return beats(station, old); });
    const auto later = [&](const Station& old) { return old.plan.cost > station.plan.cost; };
    const auto at = stations_.insert(std::ranges::find_if(stations_, later), station);
    if (at != stations_.begin()) std::prev(at)->stretch = station.stretch;
    goal_.on_plan(station.plan);
    if (goal_.on_score) goal_.on_score({station.plan.risk, answer_.least_risk(station.plan.cost)});
    return true;
  }

  Tradeoff whole_;
  const CurveGoal& goal_;
  const Context& context_;
  /// Cheapest first.
  std::vector<Station> stations_;
  CurveAnswer answer_;
};

}  // namespace

Sum CurveAnswer::least_risk(Sum budget) const {
  Sum least = 0;
  for (const Line& line : lines) {
    if (budget <= line.budget)
      least = std::max(least, line.exchange.least_risk(line.bound, budget));
  }
  return least;
}

CurveAnswer trace_curve(const Tradeoff& tradeoff, const CurveGoal& goal, const Context& context) {
  return CurveTracer(tradeoff, goal, context).run();
}

}  // namespace bridgeless::budget
