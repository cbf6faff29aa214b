// A plan within the budget and the risk weighs at most what those two do, and so little more than
// the lightest cover. A pass back through the tables of an elimination finds how much room each
// choice leaves, a pass forward lists what its plans spend and risk, and a knapsack puts together
// the parts that are independent.
#include "verify/proof_list.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>
#include <utility>

#include "verify/proof_eliminate.hpp"

namespace bridgeless::checker {
namespace {

constexpr std::size_t most_listed = 1 << 24;

/// Some links, and how much more they weigh than the lightest of their list.
struct Outlay {
  std::int64_t spent = 0, risk = 0;
  Wide excess = 0;
};
using Outlays = std::vector<Outlay>;

/// Weight for each step of spending. One with no steps is infinite.
struct Slope {
  Wide weight = 1;
  std::int64_t steps = 0;

  bool operator<(const Slope& other) const { return weight * other.steps < other.weight * steps; }
};

class Listing {
 public:
  Listing(const State& state, const Scales& scales, std::int64_t risk, Meter& meter)
      : state_(state), scales_(scales), budget_(state.budget.value()), risk_(risk), meter_(meter) {}

  bool finds_a_plan(Numbers order) {
    const Wide most = scales_.of(budget_, risk_);
    if (budget_ < 0 || risk_ < 0 || scales_.lightest() > most) return false;
    std::vector<Wide> weights;
    weights.reserve(state_.links.size());
    for (const Pair& link : state_.links) weights.push_back(std::min(scales_.of(link), most + 1));
    Record record{most - scales_.lightest()};
    const Wide room = most - lightest_cover(state_, weights, order, most, meter_, &record);
    if (room < 0) return false;

    room_.assign(record.numbers, -1);
    for (const Index number : record.finished) room_[number] = room;
    std::vector<std::vector<Way>> ways;
    for (Record::Join& join : record.joins | std::views::reverse) ways.push_back(ways_of(join));
    lists_.resize(record.numbers);
    lists_[0] = {Outlay{}};
    for (Index i = 0; i < state_.links.size(); ++i) {
      const Pair& link = state_.links[i];
      lists_[i + 1] = {link.is_loss ? Outlay{0, link.cost} : Outlay{link.cost, 0}};
    }
    for (; !ways.empty(); ways.pop_back()) follow(ways.back());
    return packs(room);
  }

 private:
  /// Two choices that join to a third, which weighs less than they do by `excess`.
  struct Way {
    Index left, right, result;
    Wide excess;
  };

  std::vector<Way> ways_of(Record::Join& join) {
    std::erase_if(join.result, [&](const Choice& choice) { return room_[choice.number] < 0; });
    std::ranges::sort(join.result, {}, &Choice::covered);
    std::uint64_t allowed = join.enough;
    for (const Choice& choice : join.result) allowed |= choice.covered;
    std::vector<Way> ways;
    const Choices nothing = {{0, 0}};
    for (const Choice& left : join.left) {
      if ((left.covered & ~allowed) != 0) continue;
      meter_.spend(10 * join.right.size());
      for (const Choice& right : (left.covered & join.enough) != 0 ? nothing : join.right) {
        const std::uint64_t covered = (left.covered | right.covered) & ~join.enough;
        const auto result = std::ranges::lower_bound(join.result, covered, {}, &Choice::covered);
        if (result == join.result.end() || result->covered != covered) continue;
        const Wide excess = left.cost + right.cost - result->cost;
        const Wide room = room_[result->number] - excess;
        if (room < 0) continue;
        for (const Index at : {left.number, right.number}) room_[at] = std::max(room_[at], room);
        ways.push_back({left.number, right.number, result->number, excess});
        limit(++held_, 2 * most_listed, "ways between tables");
      }
    }
    return ways;
  }

  /// Keeps those that no other beats in both spending and risk, the least spending first.
  void keep_front(Outlays& list) {
    meter_.spend(60 * list.size());
    std::ranges::sort(list, {}, [](const Outlay& one) { return std::pair(one.spent, one.risk); });
    std::size_t kept = 0;
    for (const Outlay one : list) {
      if (kept == 0 || one.risk < list[kept - 1].risk) list[kept++] = one;
    }
    list.resize(kept);
  }

  /// Appends each of `left` with each of `right`, if it is within the limits and `may_do`.
  template <class MayDo>
  void combine(const Outlays& left, const Outlays& right, Wide excess, Outlays& into,
               const MayDo& may_do) {
    for (const Outlay& a : left) {
      meter_.spend(10 * right.size());
      for (const Outlay& b : right) {
        const Outlay both{a.spent + b.spent, a.risk + b.risk, a.excess + b.excess + excess};
        if (both.spent <= budget_ && both.risk <= risk_ && may_do(both)) into.push_back(both);
      }
      limit(into.size(), most_listed, "plans in a list");
    }
  }

  void follow(std::span<const Way> ways) {
    std::vector<Index> results;
    for (const Way& way : ways) {
      const auto has_room = [&](const Outlay& both) { return both.excess <= room_[way.result]; };
      combine(lists_[way.left], lists_[way.right], way.excess, lists_[way.result], has_room);
      results.push_back(way.result);
    }
    for (const Way& way : ways) {
      for (const Index used : {way.left, way.right}) {
        if (used > state_.links.size()) lists_[used] = Outlays();
      }
    }
    std::ranges::sort(results);
    results.erase(std::unique(results.begin(), results.end()), results.end());
    for (const Index result : results) keep_front(lists_[result]);
    // Where every plan passes through one choice, what lies below is a part of its own.
    if (results.size() == 1) parts_.push_back(std::exchange(lists_[results[0]], {Outlay{}}));
  }

  /// Whether one outlay of each part is within the limits. Any change from the lightest ones adds
  /// weight at some least slope, and so does money that is left over (Pisinger, 1995).
  bool packs(Wide room) {
    struct Part {
      const Outlays* list;
      Outlay lightest;
      Slope more, less;
    };
    // Weights lose their lowest bits, so that no product overflows. That only makes slopes flatter.
    int shift = 0;
    while (std::max(room, scales_.of(1, 0)) >> shift >> 68 != 0) ++shift;
    std::vector<Part> parts;
    Wide spent = 0, risk = 0;
    for (const Outlays& list : parts_) {
      if (list.empty()) return false;
      Part part{&list, std::ranges::min(list, {}, &Outlay::excess)};
      for (const Outlay& one : list) {
        const std::int64_t more = one.spent - part.lightest.spent;
        Slope& slope = more > 0 ? part.more : part.less;
        if (more != 0)
          slope = std::min(slope, {(one.excess - part.lightest.excess) >> shift, std::abs(more)});
      }
      spent += part.lightest.spent;
      risk += part.lightest.risk;
      if (scales_.of(spent, risk) > scales_.of(budget_, risk_)) return false;
      parts.push_back(part);
    }
    std::ranges::stable_sort(parts, std::less(),
                             [](const Part& part) { return std::min(part.more, part.less); });
    // Of the parts from each on: the least slopes, and the most that they can save.
    std::vector<std::tuple<Slope, Slope, Wide>> later(parts.size() + 1);
    later.back() = {{scales_.of(1, 0) >> shift, 1}, {}, 0};
    for (std::size_t i = parts.size(); i-- > 0;) {
      const auto& [more, less, saved] = later[i + 1];
      later[i] = {std::min(more, parts[i].more), std::min(less, parts[i].less),
                  saved + parts[i].lightest.spent - parts[i].list->front().spent};
    }

    Outlays plans(1);
    for (std::size_t i = 0; i < parts.size() && !plans.empty(); ++i) {
      spent -= parts[i].lightest.spent;
      risk -= parts[i].lightest.risk;
      const auto may_win = [&](const Outlay& plan) {
        const auto& [more, less, saved] = later[i + 1];
        const Wide over = spent + plan.spent - budget_;
        const Wide left = scales_.of(-over, risk_ - risk - plan.risk);
        if (left < 0 || over > saved) return false;
        const auto steps =
            static_cast<std::int64_t>(std::min<Wide>(over > 0 ? over : -over, budget_));
        const Wide allowed = (left + (Wide{1} << shift) - 1) >> shift;
        return steps == 0 || !(Slope{allowed, steps} < (over > 0 ? less : more));
      };
      Outlays next;
      combine(*parts[i].list, plans, 0, next, may_win);
      keep_front(next);
      plans = std::move(next);
    }
    return !plans.empty();
  }

  const State& state_;
  const Scales& scales_;
  std::int64_t budget_, risk_;
  Meter& meter_;
  /// By number of a choice: how much more than its lightest a plan may weigh, and its plans.
  std::vector<Wide> room_;
  std::vector<Outlays> lists_;
  std::vector<Outlays> parts_;
  std::size_t held_ = 0;
};

}  // namespace

Wide rule_out_risk(const State& state, const Scales& scales, std::int64_t risk, Numbers order,
                   Meter& meter) {
  if (Listing(state, scales, risk_in_range(risk), meter).finds_a_plan(order))
    refuse("a plan within the budget has a risk of at most {}", risk);
  return risk_in_range(risk) + 1;
}

}  // namespace bridgeless::checker
