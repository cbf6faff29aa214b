#include "api/risk.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <mutex>
#include <utility>

#include "api/solve.hpp"
#include "bridgeless/error.hpp"
#include "graph/bridge_list.hpp"
#include "graph/check_problem.hpp"
#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"
#include "proof/proof.hpp"
#include "questions/budget/budget.hpp"
#include "questions/budget/curve.hpp"
#include "questions/budget/pose.hpp"
#include "search/watched.hpp"

namespace bridgeless {
namespace {

/// One question about risk: its clock, its bridges' risks, and the way from links to a result.
class RiskRun {
 public:
  RiskRun(const Network& network, const Candidates& candidates, const Exposure& exposure,
          const Options& options, const Tuning& tuning)
      : network_(network),
        candidates_(candidates),
        options_(options),
        tuning_(tuning),
        deadline_(options.time_limit, options.stop),
        task_(network, candidates.links, options),
        risks_(budget::bridge_risks(task_, exposure)) {
    if (task_.forest.pieces > 1 && !options.scope.keep_islands) {
      notes_.push_back(fmt::format(
          "the network is in {} pieces; each is weighed on its own, and no link joins two",
          task_.forest.pieces));
    }
  }

  Plan at_price(double price) {
    const Plan solved = solve_priced(price, std::nullopt, part_of(options_, 1));
    NamedLinks links;
    for (const std::size_t at : solved.positions) {
      if (at < candidates_.links.size()) links.push_back(static_cast<LinkName>(at));
    }
    Plan plan = result_of(links);
    add_goal(*plan.risk, {.price = price}, plan.cost);
    const double total = *plan.risk->total, bound = solved.lower_bound;
    const bool proved = solved.status == Status::optimal || bound >= total;
    plan.lower_bound = proved ? total : bound;
    plan.status = proved ? Status::optimal : Status::feasible;
    plan.stats = solved.stats;
    plan.proof = solved.proof;
    plan.proof_checked = solved.proof_checked;
    return plan;
  }

  Plan within(const RiskGoal& given) {
    budget::BudgetGoal goal{.gap = options_.gap};
    std::optional<Objective> full_cost;
    if (given.percent) full_cost = cost_of_everything(goal.starts.emplace_back());
    const double amount = full_cost ? percent_of(*given.budget, full_cost->value) : *given.budget;
    if (const double required = required_cost(candidates_); !is_within(required, amount)) {
      throw Error(fmt::format("the required links cost {}, which is above the budget of {}",
                              required, amount));
    }
    const budget::Posed posed(task_, candidates_, risks_, amount);
    goal.budget = posed.steps_within(amount);
    goal.fixed_risk = posed.fixed_risk / posed.risks.unit();
    const bool certifies = options_.certificate || options_.check;
    const budget::BudgetAnswer answer =
        search(posed, certifies ? 0.7 : 1, [&](const Context& context, const OnScore& on_score) {
          goal.on_score = on_score;
          return budget::least_risk(posed.tradeoff, goal, context);
        });

    Plan plan = result_of(answer.plan.links);
    Risk& figures = *plan.risk;
    add_goal(figures, {.budget = amount}, plan.cost);
    figures.full_cost = full_cost;
    require(is_within(plan.cost, amount), "the plan is above the budget");
    double bound = posed.risk_of(answer.bound.value);
    if (certifies) {
      certify(plan, posed, answer.exchange);
      bound = std::max(bound, *figures.certified);
    }
    const bool proved =
        proves(bound, figures.left, !posed.risks.exact || answer.bound.value >= answer.plan.risk,
               figures.left);
    plan.lower_bound = proved ? figures.left : bound;
    plan.status = proved ? Status::optimal : Status::feasible;
    plan.stats = counters_.stats();
    return plan;
  }

  Curve curve(std::size_t points) {
    Options quick = part_of(options_, 1);
    quick.method = Method::two_approx;
    const budget::Posed posed(task_, candidates_, risks_,
                              protect_everything(network_, candidates_, quick).cost);
    const budget::CurveAnswer answer =
        search(posed, 1, [&](const Context& context, const OnScore& on_score) {
          return trace_curve(posed.tradeoff, {points, options_.gap, options_.time_limit, on_score},
                             context);
        });
    if (deadline_.passed())
      notes_.emplace_back("the search ended early, so the curve has fewer points");

    Curve curve{summarize(network_, task_.forest), candidates_.links.size()};
    std::map<std::size_t, std::size_t> place;
    for (const budget::Choice& choice : answer.plans) {
      const Plan plan = result_of(choice.links);
      const Risk& figures = *plan.risk;
      curve.risk_before = figures.before;
      const Sum steps = answer.least_risk(posed.steps_within(plan.cost));
      const double bound = posed.risk_of(steps);
      const bool may_prove =
          steps >= choice.risk || !posed.exact() || answer.plans[0].risk >> 30 != 0;
      const bool proved = proves(bound, figures.left, may_prove, figures.before);
      CurvePoint point{plan.cost, figures.left, proved ? figures.left : bound,
                       proved ? Status::optimal : Status::feasible};
      // Plans that differ in steps may be alike in the user's numbers.
      if (!curve.points.empty() && point.risk >= curve.points.back().risk) continue;
      while (!curve.points.empty() && point.cost <= curve.points.back().cost)
        curve.points.pop_back();
      for (const std::size_t at : plan.positions) {
        const auto [entry, is_new] = place.try_emplace(at, place.size());
        point.links.push_back(entry->second);
        if (is_new) curve.positions.push_back(at);
        if (is_new) curve.links.push_back(candidates_.links[at]);
      }
      curve.points.push_back(std::move(point));
    }
    curve.notes = notes_;
    curve.within_islands = is_in_pieces();
    return curve;
  }

 private:
  /// Where steps do not settle it exactly, a bound proves a risk to the tolerance of `scale`.
  static bool proves(double bound, double risk, bool may_prove, double scale) {
    require(bound <= risk * (1 + CostGrid::tolerance), "a bound is above the risk of a plan");
    return bound >= risk || (may_prove && bound >= risk - (CostGrid::tolerance * scale));
  }

  bool is_in_pieces() const { return task_.forest.pieces > 1; }

  /// With this share of the time that is left.
  Options part_of(Options options, double share) const {
    options.time_limit = share * std::max(0.0, options.time_limit - deadline_.elapsed());
    return options;
  }

  /// For a solve on the side, whose progress would be mistaken for the risk's.
  Options aside(double share) const {
    Options options = part_of(options_, share);
    options.on_progress = nullptr;
    return options;
  }

  double cost_of_links(NamedLinks names) const {
    std::ranges::sort(names);
    std::vector<Link> links;
    for (const LinkName name : names) links.push_back(candidates_.links[raw(name)]);
    return total_cost(links);
  }

  Objective cost_of_everything(NamedLinks& links) {
    const Plan full = protect_everything(network_, candidates_, aside(1.0 / 3));
    for (const std::size_t at : full.positions) links.push_back(static_cast<LinkName>(at));
    if (full.lower_bound < full.cost) {
      notes_.push_back(fmt::format(
          "the budget is a share of {}, the cost of the best plan found that protects everything; "
          "none costs less than {}",
          full.cost, full.lower_bound));
    }
    return full.objective();
  }

  template <class Work>
  auto search(const budget::Posed& posed, double share, const Work& work)
      -> decltype(work(std::declval<Context>(), OnScore())) {
    Deadline deadline = deadline_.nested();
    if (share < 1) deadline.reserve(std::min(part_of(options_, 1 - share).time_limit, 1e9));
    Workers workers(options_.threads);
    const Context context{.tuning = &tuning_,
                          .deadline = &deadline,
                          .workers = &workers,
                          .counters = &counters_,
                          .exact = posed.risks.exact,
                          .certify = false,
                          .seed = options_.seed};
    if (!options_.on_progress) return work(context, {});
    std::mutex mutex;
    Score latest;
    const OnScore post = [&](Score score) {
      const std::scoped_lock lock(mutex);
      latest = score;
    };
    return watched([&] { return work(context, post); }, deadline,
                   [&] {
                     std::unique_lock lock(mutex);
                     const Score score = latest;
                     lock.unlock();
                     if (score.cost == no_cost) return;
                     options_.on_progress({posed.risk_of(score.cost), posed.risk_of(score.bound),
                                           deadline.elapsed()});
                   });
  }

  Plan solve_priced(double price, std::optional<double> amount, Options options) const {
    options.scope.keep_islands = true;
    Plan plan =
        solve(network_, priced_candidates(network_, candidates_, risks_, price, amount), options);
    if (!plan.proof) return plan;
    auto proof = std::make_shared<Proof>(*plan.proof);
    proof->risk_price = price;
    plan.proof = std::move(proof);
    return plan;
  }

  /// A proof of the best price's bound. With no such price, only the bridges that no link protects
  /// are left, which a very high one shows.
  void certify(Plan& plan, const budget::Posed& posed,
               const std::optional<budget::Exchange>& best) const {
    Risk& figures = *plan.risk;
    const double scale = std::max(*figures.budget, posed.costs.unit());
    const double price = best ? best->ratio() * posed.costs.unit() / posed.risks.unit()
                         : figures.left > 0 ? 1e10 * scale / figures.left
                                            : 1;
    Options options = aside(1);
    options.certificate = true;
    const Plan solved = solve_priced(price, figures.budget, options);
    // The checker gives what the steps prove, which may be this much below a proved total.
    const double total = solved.lower_bound * (1 - CostGrid::tolerance);
    figures.certified = risk_bound_of(total, price, *figures.budget, risks_);
    if (options_.certificate) plan.proof = solved.proof;
    plan.proof_checked = solved.proof_checked;
  }

  /// All but the status, the goal and the bounds.
  Plan result_of(const NamedLinks& chosen) const {
    const budget::BuildOrder order = budget::build_order(task_, candidates_, risks_, chosen);
    Plan plan{.cost = cost_of_links(order.links),
              .network = summarize(network_, task_.forest),
              .candidates = candidates_.links.size(),
              .notes = notes_,
              .within_islands = is_in_pieces()};
    std::vector<Edge> edges = network_.edges;
    for (const LinkName name : order.links) {
      plan.positions.push_back(raw(name));
      const Link& link = plan.links.emplace_back(candidates_.links[raw(name)]);
      edges.push_back({link.source, link.target});
    }
    const BridgeForest after = bridge_forest(network_.node_count(), edges, options_.scope.supply);
    plan.components_after = after.pieces;
    std::vector<bool> spared =
        spared_edges(task_.forest, network_.edges.size(), options_.scope.min_impact);
    spared.resize(edges.size(), true);
    plan.unprotected = list_bridges(after, edges, spared);
    Risk& figures = plan.risk.emplace(
        rank_by_risk(plan.unprotected, risks_, edges_of_bridges(network_, plan.unprotected)));
    figures.after_links.resize(order.links.size());
    long double left = figures.left;
    for (std::size_t i = order.links.size(); i-- > 0; left += order.removed[i]) {
      figures.after_links[i] = without_noise(left);
    }
    return plan;
  }

  const Network& network_;
  const Candidates& candidates_;
  const Options& options_;
  const Tuning& tuning_;
  Deadline deadline_;
  Counters counters_;
  Task task_;
  std::vector<double> risks_;
  std::vector<std::string> notes_;
};

void check_risk_search(const Network& network, const Candidates& candidates,
                       const Exposure& exposure, const RiskGoal& goal, const Options& options) {
  check_problem(network, candidates.links, options.scope);
  check_risk_problem(network, exposure, goal, options.scope);
  check_risk_candidates(candidates);
  check_search_options(network, candidates, options);
  if (options.method != Method::automatic) {
    throw Error("only --method auto weighs risk against cost");
  }
}

}  // namespace

Plan protect_everything(const Network& network, const Candidates& candidates, Options options) {
  options.scope.keep_islands = true;
  options.gap = 0;  // A gap may cost some risk, but must not raise the budget.
  options.certificate = options.check = false;
  options.on_progress = nullptr;
  return solve(network, candidates, options);
}

double percent_of(double percent, double amount) {
  if (percent == 100) return amount;
  return std::min(without_noise(static_cast<long double>(percent) * amount / 100),
                  std::numeric_limits<double>::max());
}

Plan solve_risk_tuned(const Network& network, const Candidates& candidates,
                      const Exposure& exposure, const RiskGoal& goal, const Options& options,
                      const Tuning& tuning) {
  check_risk_search(network, candidates, exposure, goal, options);
  if (!goal.is_set()) throw Error("give --budget or --risk-price");
  RiskRun run(network, candidates, exposure, options, tuning);
  return goal.price ? run.at_price(*goal.price) : run.within(goal);
}

Plan solve_risk(const Network& network, const Candidates& candidates, const Exposure& exposure,
                const RiskGoal& goal, const Options& options) {
  return solve_risk_tuned(network, candidates, exposure, goal, options, {});
}

Curve risk_curve(const Network& network, const Candidates& candidates, const Exposure& exposure,
                 const Options& options, std::size_t points) {
  check_risk_search(network, candidates, exposure, {}, options);
  if (points < 2) throw Error("a curve needs at least 2 points");
  const Tuning tuning;
  return RiskRun(network, candidates, exposure, options, tuning).curve(points);
}

Inspection inspect_risk(const Network& network, const Exposure& exposure, const Scope& scope) {
  check_risk_problem(network, exposure, {}, scope);
  Inspection inspection = inspect(network, scope);
  const std::vector<double> risks =
      budget::bridge_risks(Task(network, {}, {.scope = scope}), exposure);
  inspection.risk =
      rank_by_risk(inspection.bridges, risks, edges_of_bridges(network, inspection.bridges));
  return inspection;
}

}  // namespace bridgeless
