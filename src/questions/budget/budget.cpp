#include "questions/budget/budget.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "exact/branch_tree.hpp"
#include "questions/budget/corner.hpp"
#include "questions/budget/greedy.hpp"
#include "questions/budget/near_best.hpp"
#include "relax/cut_lp.hpp"
#include "relax/odd_cuts.hpp"

namespace bridgeless::budget {
namespace {

/// Some of the plans: all that can still beat the best one are in a branch.
struct Branch {
  Tradeoff rest;
  Sum bound = 0;
  /// A guess at its best price.
  double ratio = 1;
  /// Whether elimination needs the LP's fixing first.
  bool wide = false;
};

/// The plans on either side of the budget, and the corner whose bound is best.
struct Bracket {
  std::optional<Choice> cheap;
  Choice dear;
  std::optional<Corner> best;
};

/// The cut LP with odd cuts, for its reduced costs.
PricedBound lp_prices(const Instance& weighed, const Cover& plan, Sum cutoff,
                      const Context& context) {
  const Counters::Call call = context.call(Technique::lp);
  CutLp lp(weighed, plan, costs_of(weighed));
  int rounds = context.tuning->budget_cut_rounds;
  const CutFamily cuts = [&](const Shares& x) {
    return rounds-- > 0 ? odd_cuts(weighed, x, context.stop()) : std::vector<Row>();
  };
  lp.tighten({&cuts, 1}, {.engine = {.stop = context.stop()}, .cutoff = cutoff});
  return lp.priced();
}

class BudgetSearch {
 public:
  BudgetSearch(Tradeoff whole, const BudgetGoal& goal, const Context& context)
      : whole_(std::move(whole)), goal_(goal), context_(context) {}

  BudgetAnswer run() {
    whole_.shrink(goal_.budget);
    for (const LinkId id : whole_.links()) all_links_.push_back(id);
    answer_.plan = whole_.choice_of({});
    risk_ = answer_.plan.risk;
    Branch root{whole_, whole_.settled.risk};
    current_ = root.bound;
    const Greedy first = greedy(whole_, {}, all_links_, goal_.budget);
    keep(whole_.choice_of(first.links));
    for (const NamedLinks& start : goal_.starts) offer(start);
    if (first.margin > 0) root.ratio = first.margin;

    open_.emplace(root.bound, std::move(root));
    for (bool is_root = true; !open_.empty() && !done(); is_root = false) {
      Branch branch = std::move(open_.extract(open_.begin()).mapped());
      current_ = branch.bound;
      explore(branch, is_root);
      if (context_.stopped() || near_enough()) break;
      current_ = no_cost;
    }
    answer_.bound = bound();
    if (answer_.plan.risk == whole_.settled.risk && !context_.stopped()) {
      keep(last_corner(whole_, answer_.plan, context_).plan);
    }
    return std::move(answer_);
  }

 private:
  /// The least bound that ends the search. The allowance is as for an `Incumbent`.
  Sum target() const { return context_.exact ? risk_ : risk_ - (risk_ >> 32); }
  Sum bound() const {
    return std::min(
        {target(), given_up_, current_, open_.empty() ? no_cost : open_.begin()->first});
  }
  bool near_enough() const {
    const double allowed = goal_.gap * (goal_.fixed_risk + static_cast<double>(bound()));
    return bound() >= target() || static_cast<double>(risk_ - bound()) <= allowed;
  }
  /// What one price may leave of the gap that the goal allows.
  Sum part_of_gap() const {
    return static_cast<Sum>(std::min(goal_.gap, 1.0) * static_cast<double>(risk_) / 2);
  }
  bool done() const { return context_.stopped() || near_enough(); }
  void post() const {
    if (goal_.on_score) goal_.on_score({answer_.plan.risk, bound()});
  }

  void keep(Choice plan) {
    if (plan.cost > goal_.budget) return;
    risk_ = std::min(risk_, plan.risk);
    if (std::pair(plan.risk, plan.cost) >= std::pair(answer_.plan.risk, answer_.plan.cost)) return;
    if (!goal_.affordable || goal_.affordable(plan.links)) answer_.plan = std::move(plan);
    post();
  }

  /// Trims the links to the budget, and fills what is left of it.
  void offer(const NamedLinks& names) {
    Cover links = find_links(whole_.instance, names);
    if (whole_.settled.cost + cost_of(whole_.instance, links) > goal_.budget)
      links = greedy(whole_, {}, links, goal_.budget).links;
    keep(whole_.choice_of(links));
    keep(whole_.choice_of(greedy(whole_, std::move(links), all_links_, goal_.budget).links));
  }

  /// Says whether there is nothing more to do in the branch.
  bool raise(Branch& branch, Sum bound) {
    current_ = branch.bound = std::max(branch.bound, bound);
    post();
    return branch.bound >= target() || done();
  }

  void explore(Branch& branch, bool is_root) {
    if (!branch.rest.shrink(goal_.budget)) return;
    Bracket bracket{.dear = branch.rest.protect_all()};
    if (bracket.dear.cost <= goal_.budget) offer(bracket.dear.links);
    if (raise(branch, branch.rest.settled.risk)) return;
    const bool finished = find_bracket(branch, bracket, is_root && context_.certify);
    if (is_root && bracket.best && bracket.best->price.on_risk > 0)
      answer_.price = bracket.best->price;
    if (!finished && !list_near(branch, *bracket.best)) divide(branch, bracket);
  }

  /// Steps away from the guessed price until there is a corner on each side, and then solves at the
  /// slope between the two. Unless `thorough`, it leaves out what could close only a small part of
  /// the gap. Says whether there is nothing more to do in the branch.
  bool find_bracket(Branch& branch, Bracket& bracket, bool thorough) {
    const auto small_part = [&] { return thorough ? 0 : (target() - branch.bound) / 8; };
    auto& [cheap, dear, best] = bracket;
    const Choice full = dear;
    bool has_dear = false;
    double stride = context_.tuning->first_price_stride;
    for (Price price = Price::near(branch.ratio);;) {
      const Choice& start = cheap && price.of(*cheap) < price.of(dear) ? *cheap : dear;
      const Sum before = price.of(start);
      Corner corner = find_corner(branch.rest, price, start, price.on_risk * small_part(),
                                  price.on_risk * part_of_gap(), context_);
      const Choice& plan = corner.plan;
      const bool is_new = price.of(plan) < before;
      const bool was_chord = cheap && (has_dear || stride > 1e3);
      if (plan.cost <= goal_.budget) {
        if (is_new || !cheap) cheap = plan;
      } else {
        dear = plan;
        has_dear = true;
      }
      offer(plan.links);
      const auto height = [&](const Corner& at) {
        return static_cast<long double>(at.bound - (at.price.on_cost * goal_.budget)) /
               static_cast<long double>(at.price.on_risk);
      };
      const Sum bound = price.least_risk(corner.bound, goal_.budget);
      if (!best || (price.on_risk > 0 && height(corner) >= height(*best))) best = corner;
      if (raise(branch, bound)) return true;
      if ((was_chord && !is_new) || (price.on_risk == 0 && !cheap)) return false;

      if (cheap && cheap->risk <= dear.risk) {
        dear = full;
        if (cheap->risk <= dear.risk) return false;
      }
      if (cheap && (has_dear || stride * stride > 1e3)) {
        price = Price::between(*cheap, dear);
        // No price gives more than the chord, so little is left to gain.
        const Sum chord = price.least_risk(price.of(*cheap), goal_.budget);
        if (chord - branch.bound < small_part()) return false;
      } else if (stride * stride > 1e3) {
        price = {1, 0};
      } else {
        price = Price::near(cheap ? price.ratio() * stride : price.ratio() / stride);
      }
      stride = std::min(stride * stride, 1e6);
    }
  }

  /// What holds every plan within the budget that leaves at most this risk.
  std::optional<NearBest> near(const Tradeoff& rest, const Corner& corner, Sum most_risk) const {
    const Price& price = corner.price;
    // Each link of a plan may have lost a unit to the shift.
    const Sum slack = ((price.of(goal_.budget, most_risk) - corner.bound) >> price.shift) +
                      (price.shift > 0 ? rest.instance.tree.size() + 1 : 0);
    if (slack > Sum{1} << 55) return std::nullopt;
    return NearBest{price, static_cast<Cost>(std::max<Sum>(slack, 0))};
  }

  /// Looks for plans of ever more risk, from the bound up, as the slack decides the work. Leaves in
  /// the branch only what can beat the best plan. Says whether there is nothing more to do in it.
  bool list_near(Branch& branch, const Corner& corner) {
    Tradeoff& rest = branch.rest;
    const Price& price = corner.price;
    const std::optional<NearBest> widest = near(rest, corner, target() - 1);
    if (!widest) return false;
    const Tradeoff before = rest;
    if (!rest.shrink(goal_.budget, widest)) return raise(branch, target());
    std::optional<PricedBound> priced;
    const auto too_heavy = [&](Sum most_risk) {
      return ((price.of(goal_.budget, most_risk) - price.of(rest.settled)) >> price.shift) + 1;
    };
    const auto narrow = [&](Tradeoff& part, Sum most_risk) {
      if (priced && priced->prices) {
        if (priced->value() >= too_heavy(most_risk)) return false;
        const Counters::Call call = context_.call(Technique::fixing);
        const Settled settled(*priced, too_heavy(most_risk));
        call.count(settled.count);
        part.apply(settled.fixes);
      }
      return part.shrink(goal_.budget, near(before, corner, most_risk));
    };

    for (Sum reach = (target() - branch.bound + 7) / 8;;) {
      if (branch.wide && !priced && !rest.instance.links.empty()) {
        const Cover plan = rest.cover_of(rest.protect_all().links);
        priced = lp_prices(rest.weighed(price), plan, too_heavy(target() - 1), context_);
      }
      const Sum most_risk = std::min(branch.bound + reach, target()) - 1;
      Tradeoff part = rest;
      std::optional<Choice> found;
      const bool listed = !narrow(part, most_risk) ||
                          best_of_near(part, *near(before, corner, most_risk),
                                       {goal_.budget, most_risk}, priced ? 1 : 0, context_, found);
      if (found) offer(found->links);
      if (listed && raise(branch, found ? found->risk : most_risk + 1)) return true;
      if (!listed && (std::exchange(branch.wide, true) || context_.stopped())) break;
      if (listed) reach *= 2;
    }
    Tradeoff part = rest;
    if (!narrow(part, target() - 1)) return raise(branch, target());
    rest = std::move(part);
    branch.ratio = price.ratio();
    return done();
  }

  /// A bridge is protected or stays open: the riskiest one on which the two corners differ. Where
  /// all must be protected, a link is built or dropped.
  void divide(const Branch& branch, const Bracket& bracket) {
    const Counters::Call call = context_.call(Technique::branching);
    const Tradeoff& rest = branch.rest;
    const Instance& instance = rest.instance;
    if (instance.links.empty()) return offer(rest.settled.links);
    const auto counts = [&](const Choice& plan) {
      return crossing_counts(instance, find_links(instance, plan.links));
    };
    const auto cheap = counts(bracket.cheap.value_or(Choice{}));
    const auto dear = counts(bracket.dear);
    LinkId chosen{0};
    const auto merit = [&](LinkId id) {
      const TreeLink& link = instance.links[id];
      const bool differs = (cheap[link.v] == 0) != (dear[link.v] == 0);
      return std::tuple(rest.is_skip(link), differs, link.cost);
    };
    for (const LinkId id : instance.links.ids()) chosen = merit(id) > merit(chosen) ? id : chosen;

    for (const Fix fix : {Fix::built, Fix::dropped}) {
      Fixes fixes(instance.links.size(), Fix::free);
      if (fix == Fix::built && rest.is_skip(instance.links[chosen])) {
        for (const LinkId id : rest.links()) {
          if (instance.crosses(instance.links[id], instance.links[chosen].v))
            fixes[id] = Fix::dropped;
        }
      }
      fixes[chosen] = fix;
      Branch child = branch;
      child.rest.apply(fixes);
      held_ += instance.size();
      if (held_ > context_.tuning->most_held_links) {
        given_up_ = std::min(given_up_, branch.bound);
      } else {
        open_.emplace(child.bound, std::move(child));
        call.count(1);
      }
    }
  }

  Tradeoff whole_;
  const BudgetGoal& goal_;
  const Context& context_;
  Cover all_links_;

  BudgetAnswer answer_;
  /// The least risk of a plan within the budget in steps, affordable or not.
  Sum risk_ = no_cost;
  /// By bound.
  std::multimap<Sum, Branch> open_;
  /// The bound of the branch in hand, and the least of those that there was no room for.
  Sum current_ = no_cost, given_up_ = no_cost;
  /// The sizes of all branches so far.
  std::size_t held_ = 0;
};

}  // namespace

BudgetAnswer least_risk(const Tradeoff& tradeoff, const BudgetGoal& goal, const Context& context) {
  return BudgetSearch(tradeoff, goal, context).run();
}

}  // namespace bridgeless::budget
