#include "questions/budget/budget.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "exact/branch_and_cut.hpp"
#include "questions/budget/bracket.hpp"
#include "questions/budget/budgeted.hpp"
#include "questions/budget/greedy.hpp"
#include "questions/budget/near_best.hpp"
#include "questions/budget/shrink.hpp"
#include "tree/reduction.hpp"

namespace bridgeless::budget {
namespace {

/// The cut LP of a weighed instance, for its reduced costs. With no budget row it stays sparse.
PricedBound lp_prices(const Instance& weighed, const Cover& plan, Sum cutoff,
                      const Context& context) {
  const Counters::Call call = context.call(Technique::lp);
  CutLp lp(weighed, plan, costs_of(weighed));
  ParityCuts parity(weighed);
  int rounds = context.tuning->budget_cut_rounds;
  const CutFamily cuts = [&](const Shares& x) {
    return rounds-- > 0 ? parity.separate(lp.rows(), x, 20 + (weighed.tree.size() / 8))
                        : std::vector<Row>();
  };
  lp.tighten({&cuts, 1}, {.engine = {.stop = context.stop()}, .cutoff = cutoff});
  return lp.priced();
}

bool ends_proof(Rule rule) {
  return rule == Rule::dual || rule == Rule::infeasible || rule == Rule::list || rule == Rule::stop;
}

/// Branch and cut on what can beat a plan.
struct Branching {
  Branching(Tradeoff given, Wanted wanted, const Exchange& exchange, const Context& context)
      : rest(std::move(given)), question(rest, wanted), best(question.model(), context) {
    best.must_beat(wanted.most_risk + 1 - rest.settled.risk,
                   rest.cover_of(rest.protect_all().links));
    search.emplace(best, costs_of(rest.weighed(exchange)), context);
  }

  Tradeoff rest;
  Budgeted question;
  Incumbent best;
  std::optional<BranchAndCut> search;
};

/// On a tradeoff that has settled nothing.
class BudgetSearch {
 public:
  BudgetSearch(const Tradeoff& whole, const BudgetGoal& goal, const Context& context)
      : whole_(whole),
        goal_(goal),
        context_(context),
        question_(whole, {goal.budget}),
        best_(question_.model(), context) {
    best_.on_score = goal.on_score;
    for (const LinkId id : whole.instance.real_links()) all_links_.push_back(id);
  }

  const Incumbent& run() {
    const Greedy first = greedy(whole_, {}, all_links_, goal_.budget);
    best_.offer(first.links);
    for (const NamedLinks& start : goal_.starts) offer(start);
    const Choice full = whole_.protect_all();
    if (full.cost <= goal_.budget) offer(full.links);
    if (!near_enough()) bracket(full, guesses(first));
    for (int level = 0; !done(); ++level) {
      if (list_near(level) || (level > 0 && branch(level))) break;
    }
    return best_;
  }

  /// Of the best corner, if there was one.
  std::optional<double> ratio() const {
    return corner_.bound > 0 ? std::optional(corner_.exchange.ratio()) : std::nullopt;
  }

 private:
  Sum bound() const { return best_.bound().value; }
  bool near_enough() const {
    const double allowed = goal_.gap * (goal_.fixed_risk + static_cast<double>(bound()));
    return best_.proved() || static_cast<double>(best_.cost() - bound()) <= allowed;
  }
  bool done() const { return misled_ || context_.stopped() || near_enough(); }
  Wanted better() const { return {goal_.budget, best_.target() - 1}; }

  /// Trims the links to the budget, and fills what is left of it.
  void offer(const NamedLinks& names) {
    Cover links = find_links(whole_.instance, names);
    if (cost_of(whole_.instance, links) > goal_.budget)
      links = greedy(whole_, {}, links, goal_.budget).links;
    best_.offer(greedy(whole_, std::move(links), all_links_, goal_.budget).links);
  }

  /// By the corner's line, then these steps, then the last proof unless they are a whole one.
  void raise(Sum value, const Corner& corner, std::optional<ProofSteps> steps = {},
             const LowerBound& last = {}) {
    LowerBound raised{value};
    if (context_.certify) {
      raised.because([line = Corner{{}, corner.exchange, 0, corner.shifted},
                      first = std::move(steps).value_or(ProofSteps()), last](ProofSteps& proof) {
        line.write(proof);
        proof.insert(proof.end(), first.begin(), first.end());
        if (first.empty() || !ends_proof(first.back().rule)) last.write(proof);
      });
    }
    best_.raise(std::move(raised));
    if (!goal_.understated || best_.proved()) return;
    if (std::exchange(weighed_, best_.cost()) != best_.cost())
      understated_ = goal_.understated(whole_.choice_of(best_.plan()));
    misled_ = understated_ > static_cast<double>(best_.cost() - bound());
  }

  /// A greedy plan gets less for its money, so it stops at a lower rate than the best one. A proof
  /// nearly always takes two corners.
  std::vector<double> guesses(const Greedy& first) const {
    if (goal_.guess || first.margin <= 0) return {goal_.guess.value_or(1)};
    const double stride = context_.tuning->least_stride;
    if (goal_.gap > 0) return {first.margin * std::pow(stride, 2)};
    return {first.margin * stride, first.margin * std::pow(stride, 4)};
  }

  /// Lists the plans that have the links on which two agree, and any of the others.
  void recombine(const NamedLinks& one, const NamedLinks& other) {
    Fixes fixes(whole_.instance.real_links().last, Fix::dropped);
    fixes.resize(whole_.instance.links.size(), Fix::free);
    for (const NamedLinks* names : {&one, &other}) {
      for (const LinkId id : find_links(whole_.instance, *names))
        fixes[id] = fixes[id] == Fix::dropped ? Fix::free : Fix::built;
    }
    Tradeoff part{whole_.instance};
    part.apply(fixes);
    const Wanted wanted{goal_.budget, bound()};
    const std::optional<NearBest> plans = near(wanted);
    std::optional<Choice> found;
    if (plans && shrink(part, wanted, plans, context_) &&
        best_of_near(part, *plans, wanted, 0, context_, found) && found)
      offer(found->links);
  }

  void bracket(const Choice& full, const std::vector<double>& guesses) {
    corner_ = {{}, Exchange::near(guesses.front())};
    if (!context_.uses(Technique::bracketing)) return;
    std::optional<NamedLinks> cheap, dear;
    const auto found = [&](const Corner& corner) {
      offer(corner.plan.links);
      const Sum least = corner.exchange.least_risk(corner.bound, goal_.budget);
      if (least >= bound()) corner_ = corner;
      raise(least, corner);
      (corner.plan.cost > goal_.budget ? dear : cheap) = corner.plan.links;
      // So near, a plan at the bound is likely, and it saves the LP.
      if (!done() && cheap && dear && best_.cost() - bound() <= context_.tuning->recombining_gap &&
          context_.uses(Technique::listing))
        recombine(*cheap, *dear);
      return !done();
    };
    const auto allowed = [&] {
      return (best_.target() - bound()) / context_.tuning->bracket_parts;
    };
    const auto enough = [&] {
      const double risk = goal_.fixed_risk + static_cast<double>(best_.cost());
      return static_cast<Sum>(std::min(goal_.gap * risk / 2, static_cast<double>(best_.cost())));
    };
    const auto risk = [&] { return best_.cost(); };
    corner_ =
        find_bracket(whole_, full, {goal_.budget, guesses, found, allowed, enough, risk}, context_);
  }

  /// Nothing where the slack is too large to be of use.
  std::optional<NearBest> near(Wanted wanted) const {
    const Exchange& exchange = corner_.exchange;
    const Sum room = exchange.of(wanted.budget, wanted.most_risk) - corner_.bound;
    // Each link of a plan may have lost a unit to the shift.
    const Sum slack =
        (room >> exchange.shift) + (exchange.shift > 0 ? whole_.instance.tree.size() : 0);
    if (slack > Sum{1} << 55) return std::nullopt;
    return NearBest{exchange, static_cast<Cost>(std::max<Sum>(slack, 0))};
  }

  /// The least weight that no wanted plan of `rest_` has.
  Sum too_heavy(Wanted wanted) const {
    const Exchange& exchange = corner_.exchange;
    const Sum most = exchange.of(wanted.budget, wanted.most_risk) - exchange.of(rest_.settled);
    return (most >> exchange.shift) + 1;
  }

  /// From a copy of `rest_` to what holds the wanted plans. False if there are none.
  bool narrow(Tradeoff& part, Wanted wanted) {
    if (priced_.prices) {
      if (part.steps) PriceWriter(*part.steps, part.instance.tree.size()).set(*priced_.prices);
      if (priced_.value() >= too_heavy(wanted)) {
        part.note({Rule::dual});
        return false;
      }
      const Counters::Call call = context_.call(Technique::fixing);
      const Settled settled(priced_, context_.planted(Technique::fixing) ? 0 : too_heavy(wanted));
      call.count(settled.count);
      if (part.steps) part.steps->insert(part.steps->end(), {settled.step(), {Rule::apply}});
      part.apply(settled.fixes);
    }
    return shrink(part, wanted, near(wanted), context_);
  }

  /// Looks for plans of ever more risk, from the bound up, as the slack decides the work. From
  /// level 1 on, the LP's reduced costs settle most links first. Says whether the search is over.
  bool list_near(int level) {
    if (level == 0) rest_ = whole_;
    if (level == 0 && !shrink(rest_, better(), near(better()), context_)) {
      raise(best_.target(), corner_, rest_.steps);
      return true;
    }
    if (level > 0 && !priced_.prices && !rest_.instance.links.empty() &&
        context_.uses(Technique::fixing)) {
      priced_ = lp_prices(rest_.weighed(corner_.exchange), rest_.cover_of(corner_.plan.links),
                          too_heavy(better()), context_);
    }
    if (level > context_.tuning->last_listing_level || !context_.uses(Technique::listing))
      return false;
    for (Sum reach = 1 + ((better().most_risk - bound()) / context_.tuning->listing_parts); !done();
         reach += 1 + (reach / 3)) {
      const Wanted wanted{goal_.budget, std::min(bound() + reach, best_.target()) - 1};
      Tradeoff part = rest_;
      std::optional<Choice> found;
      const std::optional<NearBest> plans = near(wanted);
      if (!plans) return false;
      if (narrow(part, wanted) && !best_of_near(part, *plans, wanted, level, context_, found))
        return false;
      if (found) offer(found->links);
      raise(found ? found->risk : wanted.most_risk + 1, corner_, std::move(part.steps));
      if (found) break;
    }
    return true;
  }

  /// Says whether the search is over.
  bool branch(int level) {
    // Once the gap has halved, fixing leaves so much less that it pays to start again.
    if (const Sum gap = best_.target() - corner_.exchange.least_risk(corner_.bound, goal_.budget);
        gap <= branching_gap_ / 2) {
      branching_gap_ = gap;
      Tradeoff part = rest_;
      if (!narrow(part, better())) {
        raise(best_.target(), corner_, std::move(part.steps));
        return true;
      }
      branching_ =
          std::make_unique<Branching>(std::move(part), better(), corner_.exchange, context_);
      branching_->rest.note(branching_->question.step());
    }
    auto& [rest, question, best, search] = *branching_;
    bool goes_on = true;
    for (int turn = 0; turn < 4 && goes_on && !done(); ++turn) {
      const std::int64_t work = search->work();
      search->run(lp_work(rest.instance, level));
      offer(rest.choice_of(best.plan()).links);
      if (!search->shares().empty())
        offer(rest.choice_of(best.model().plan_near(search->shares())).links);
      best.must_beat(std::max<Sum>(best_.target() - rest.settled.risk, 0), best.plan());
      raise(std::min(rest.settled.risk + best.bound().value, best_.cost()), corner_, rest.steps,
            best.bound());
      goes_on = !best.proved() && search->work() > work;
    }
    return !goes_on;
  }

  const Tradeoff& whole_;
  const BudgetGoal& goal_;
  const Context& context_;
  Budgeted question_;
  Incumbent best_;
  Cover all_links_;
  /// The value of the last plan that was weighed outside, and what that showed.
  Sum weighed_ = no_cost;
  double understated_ = 0;
  bool misled_ = false;

  /// The one with the best bound.
  Corner corner_;
  /// What can beat the best plan after bracketing, and the LP's prices for that.
  Tradeoff rest_;
  PricedBound priced_;
  std::unique_ptr<Branching> branching_;
  Sum branching_gap_ = no_cost;
};

}  // namespace

BudgetAnswer least_risk(Tradeoff tradeoff, const BudgetGoal& goal, const Context& context) {
  tradeoff.steps = context.certify ? std::optional(ProofSteps()) : std::nullopt;
  require(shrink(tradeoff, {goal.budget}, {}, context), "no plan is within the budget");
  const Choice settled = std::exchange(tradeoff.settled, {});
  Reduction first{.forced_cost = settled.risk};
  if (tradeoff.steps)
    first.steps = std::make_shared<ProofSteps>(std::exchange(*tradeoff.steps, {}));

  BudgetGoal rest = goal;
  rest.budget -= settled.cost;
  rest.fixed_risk += static_cast<double>(settled.risk);
  rest.on_score = [&](Score score) {
    if (goal.on_score) goal.on_score({settled.risk + score.cost, settled.risk + score.bound});
  };
  if (goal.understated) {
    rest.understated = [&](Choice plan) {
      plan.links.insert(plan.links.end(), settled.links.begin(), settled.links.end());
      plan.risk += settled.risk;
      return goal.understated(plan);
    };
  }
  BudgetSearch search(tradeoff, rest, context);
  const Incumbent& best = search.run();
  tradeoff.settled = settled;
  BudgetAnswer answer{tradeoff.choice_of(best.plan()), first.lift({best.bound()}), search.ratio()};
  if (best.cost() == 0 && !context.stopped())
    answer.plan = cheapest_like(std::move(tradeoff), answer.plan, context);
  return answer;
}

}  // namespace bridgeless::budget
