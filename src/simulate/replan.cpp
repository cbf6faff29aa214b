// Planning again. A round solves with the lessons so far, and runs only the failures in which its
// plan has new helpers. That gives an estimate, and a plan is taken only once all failures are run.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <set>
#include <utility>

#include "bridgeless/error.hpp"
#include "graph/total_cost.hpp"
#include "simulate/lessons.hpp"

namespace bridgeless {
namespace {

/// A node that loses this share of its demand with nothing broken is harmed.
constexpr double harmful_share = 0.05;
/// A smaller share of the risk before pays for nothing.
constexpr double negligible_risk = 1e-4;
/// A larger pipe is tried in so many of the failures in which its link falls short.
constexpr std::size_t failures_for_a_size = 16;
/// The estimates may be in the wrong order, so several plans get a full run at the end.
constexpr std::size_t finalists = 3;

/// A candidate's position, and its row of the catalogue.
using Choice = std::pair<std::size_t, std::size_t>;
/// In increasing order.
using Choices = std::vector<Choice>;

class Replanner {
 public:
  Replanner(const Network& network, const Candidates& candidates, const Exposure& exposure,
            Simulator& simulator, const Options& options, const Sizing& sizing)
      : network_(network),
        given_(candidates),
        exposure_(exposure),
        simulator_(simulator),
        options_(options),
        sizing_(sizing),
        deadline_(options.time_limit, options.stop),
        study_(network, exposure, simulator, options, deadline_),
        offered_(candidates),
        lessons_(study_.before(), candidates) {}

  SimulatedPlan run(const RiskGoal& goal) {
    Options options = options_;
    options.time_limit = left() / 3;
    first_ = solve_risk(network_, given_, exposure_, goal, options);
    goal_ = {first_.risk.value().budget, false, goal.price};

    study_.run_all(study_.before(), Deadline(left() / 2, options_.stop));
    scale_ = study_.risk_of(study_.before());
    best_ = choices_of(first_);
    best_trial_ = trial_of(best_);
    const bool is_whole = run_all(*best_trial_);
    const double first_risk = study_.risk_of(*best_trial_);
    study_.show(first_risk);
    if (is_whole) plan_again();

    SimulatedPlan result = finish();
    result.simulated.first_risk = first_risk;
    return result;
  }

 private:
  double left() const { return std::max(0.0, options_.time_limit - deadline_.elapsed()); }

  std::size_t size_of(std::size_t position) const {
    const auto found = sizes_.find(position);
    return found == sizes_.end() ? 0 : found->second;
  }

  Pipe pipe_of(Choice choice) const {
    const Pipe pipe = sizing_.pipe_of(choice.first);
    if (sizing_.catalogue.empty()) return pipe;
    const PipeSize& size = sizing_.catalogue[choice.second];
    return {pipe.length, size.diameter, size.roughness};
  }

  Link link_of(Choice choice) const {
    Link link = given_.links[choice.first];
    if (choice.second == 0) return link;
    const double more =
        sizing_.catalogue[choice.second].cost_per_length - sizing_.catalogue[0].cost_per_length;
    link.cost = without_noise(link.cost + (more * pipe_of(choice).length));
    return link;
  }

  double cost_of(const Choices& choices) const {
    double sum = 0;
    for (const Choice& choice : choices) sum += link_of(choice).cost;
    return sum;
  }

  Choices choices_of(const Plan& plan) const {
    Choices choices;
    for (const std::size_t at : plan.positions) choices.emplace_back(at, size_of(at));
    std::ranges::sort(choices);
    return choices;
  }

  std::unique_ptr<Trial> trial_of(const Choices& choices) {
    std::vector<Link> links;
    std::vector<Pipe> pipes;
    for (const Choice& choice : choices) {
      links.push_back(link_of(choice));
      if (sizing_.pipe_of) pipes.push_back(pipe_of(choice));
    }
    return study_.trial(std::move(links), std::move(pipes));
  }

  bool run_all(Trial& trial) {
    const double start = deadline_.elapsed();
    const bool is_whole = study_.run_all(trial, deadline_);
    full_run_seconds_ = std::max(full_run_seconds_, deadline_.elapsed() - start);
    return is_whole;
  }

  /// What the goal makes least. With none, money only breaks ties.
  double value_of(double risk, const Choices& choices) const {
    if (goal_.price) return cost_of(choices) + (*goal_.price * risk);
    if (goal_.budget || first_.cost == 0) return risk;
    return risk + (negligible_risk * scale_ * cost_of(choices) / first_.cost);
  }

  void plan_again() {
    Deadline rounds = deadline_.nested();
    rounds.reserve(1.5 * full_run_seconds_);
    std::set<Choices> seen = {best_};
    lessons_.expect(simulator_.overloads(given_.links), rounds);
    learn(first_, best_, *best_trial_, rounds);
    estimates_.clear();
    while (!rounds.passed()) {
      const Plan plan = solve_again(left() - (1.5 * full_run_seconds_));
      const Choices choices = choices_of(plan);
      if (!seen.insert(choices).second) break;
      ++rounds_;
      learn(plan, choices, *trial_of(choices), rounds);
      // So that a stop finds something better than the first plan.
      if (rounds_ >= 4 && std::has_single_bit(rounds_) && left() > 5 * full_run_seconds_) confirm();
      study_.report_progress();
    }
    for (std::size_t i = 0; i < finalists && left() > full_run_seconds_; ++i) confirm();
  }

  Plan solve_again(double seconds) const {
    const Options options{.scope = options_.scope,
                          .time_limit = std::clamp(seconds, 0.0, options_.time_limit / 30),
                          .gap = std::max(options_.gap, 0.002),
                          .stop = options_.stop,
                          .threads = options_.threads,
                          .seed = options_.seed};
    return solve_risk(network_, offered_, lessons_.exposure(), goal_, options);
  }

  /// Runs all failures for the plan with the best estimate.
  void confirm() {
    if (estimates_.empty() || deadline_.passed()) return;
    const Choices choices = estimates_.extract(estimates_.begin()).value().second;
    std::unique_ptr<Trial> trial = trial_of(choices);
    if (!run_all(*trial)) return;
    const double risk = study_.risk_of(*trial), best = study_.risk_of(*best_trial_);
    if (value_of(risk, choices) >= value_of(best, best_) || (risk > best && !goal_.price)) return;
    best_ = choices;
    best_trial_ = std::move(trial);
    study_.show(risk);
  }

  void learn(const Plan& plan, const Choices& choices, Trial& trial, const Deadline& deadline) {
    if (rule_out_harm(plan, choices, trial, deadline)) return;
    const Trial& before = study_.before();
    std::map<FailureId, Choices> helpers;
    std::vector<FailureId> fresh;
    for (const FailureId id : lessons_.helped_by(trial)) {
      if (deadline.passed()) return;
      for (const std::uint32_t at : lessons_.helpers(trial, id)) helpers[id].push_back(choices[at]);
      if (!known_.contains({id, helpers[id]})) fresh.push_back(id);
    }
    if (!study_.run(trial, fresh, deadline)) return;

    double estimate = trial.simulated[0];
    std::map<Choice, std::vector<std::pair<double, FailureId>>> shortfalls;
    for (FailureId id = 1; id < trial.connectivity.size(); ++id) {
      const auto helped = helpers.find(id);
      if (helped == helpers.end()) {
        const bool is_as_before = id < before.simulated.size() && before.has(id);
        estimate += is_as_before ? before.simulated[id] : trial.connectivity[id];
        continue;
      }
      const double risk = known_.try_emplace(*helped, trial.simulated[id]).first->second;
      estimate += risk;
      const double promised = lessons_.promised(trial, id);
      const double short_by = promised - (before.simulated[id] - risk);
      std::vector<std::size_t> positions;
      for (const Choice& choice : helped->second) {
        positions.push_back(choice.first);
        if (short_by > 0.01 * promised) shortfalls[choice].emplace_back(short_by, id);
      }
      lessons_.charge(id, positions, short_by / promised);
    }
    estimates_.emplace(value_of(estimate, choices), choices);
    for (auto& [choice, failures] : shortfalls) {
      std::ranges::sort(failures, std::greater());
      std::vector<FailureId> ids;
      for (const auto& [short_by, id] : failures) ids.push_back(id);
      ids.resize(std::min(ids.size(), failures_for_a_size));
      try_larger(plan, choices, trial, choice, ids, deadline);
    }
  }

  /// Builds the links one by one with nothing broken, and rules out those that harm a node, or add
  /// half as much risk as they should remove. Says whether there were any.
  bool rule_out_harm(const Plan& plan, const Choices& choices, const Trial& trial,
                     const Deadline& deadline) {
    const auto is_worse = [&](Study::Harm now, Study::Harm was, double gain) {
      return now.worst > was.worst + harmful_share ||
             now.risk > was.risk + std::max(gain / 2, negligible_risk * scale_);
    };
    if (!is_worse(study_.harm(trial, {}), {}, 0)) return false;
    std::map<std::size_t, double> gains;
    const Risk& risk = plan.risk.value();
    for (std::size_t at = 0; at < plan.positions.size(); ++at) {
      gains[plan.positions[at]] =
          (at == 0 ? risk.before : risk.after_links[at - 1]) - risk.after_links[at];
    }
    const std::size_t known = harmful_links_;
    std::vector<std::uint32_t> without, optional;
    for (std::uint32_t at = 0; at < choices.size(); ++at) {
      if (!std::ranges::binary_search(given_.required, choices[at].first)) optional.push_back(at);
    }
    std::ranges::stable_sort(optional, std::greater(),
                             [&](std::uint32_t at) { return gains[choices[at].first]; });
    without = optional;
    Study::Harm was = study_.harm(trial, without);
    for (const std::uint32_t at : optional) {
      if (deadline.passed()) break;
      std::erase(without, at);
      if (const Study::Harm now = study_.harm(trial, without);
          !is_worse(now, was, gains[choices[at].first])) {
        was = now;
        continue;
      }
      without.push_back(at);
      offered_.links[choices[at].first].cost = HUGE_VAL;
      ++harmful_links_;
    }
    return harmful_links_ > known;
  }

  /// The risk that `more` money removes if it is spent on other links, as the plan's last are.
  double forgone(const Plan& plan, double more) const {
    if (goal_.price) return more / *goal_.price;
    if (!goal_.budget) return 0;
    const Risk& risk = plan.risk.value();
    double cost = 0;
    std::size_t kept = plan.links.size();
    while (kept > 0 && cost < std::max(more, plan.cost / 10)) cost += plan.links[--kept].cost;
    const double removed = (kept == 0 ? risk.before : risk.after_links[kept - 1]) - risk.left;
    const double lacking = more - (*goal_.budget - plan.cost);
    return lacking > 0 && cost > 0 ? lacking * removed / cost : 0;
  }

  /// Offers the candidate at the size that pays best in these failures.
  void try_larger(const Plan& plan, Choices choices, Trial& trial, Choice choice,
                  std::span<const FailureId> ids, const Deadline& deadline) {
    if (choice.second + 1 >= sizing_.catalogue.size() || deadline.passed()) return;
    if (!sized_.emplace(choice, ids.front()).second) return;
    const auto risk_in = [&](Trial& one) {
      double sum = one.simulated[0];
      study_.run(one, ids, deadline);
      for (const FailureId id : ids) sum += one.simulated[id];
      return sum;  // NaN if time is up, and then nothing pays.
    };
    Choices required;
    for (const std::size_t at : given_.required) {
      if (at != choice.first) required.emplace_back(at, size_of(at));
    }
    const double now = risk_in(trial);
    double best = now;
    for (Choice& larger = *std::ranges::find(choices, choice);
         ++larger.second < sizing_.catalogue.size() && !deadline.passed();) {
      const double cost = link_of(larger).cost;
      const double price = forgone(plan, cost - link_of(choice).cost) + (negligible_risk * scale_);
      if (price >= best || cost + cost_of(required) > goal_.budget.value_or(HUGE_VAL)) break;
      const double value = risk_in(*trial_of(choices)) + price;
      if (!(value < best - (0.01 * now))) continue;
      best = value;
      sizes_[choice.first] = larger.second;
      offered_.links[choice.first].cost = cost;
      lessons_.forget(choice.first);
    }
  }

  /// The best plan's figures by connectivity come from a solve in which its links are required.
  Plan best_plan() const {
    Plan plan = first_;
    if (best_ != first_choices()) {
      Candidates built{best_trial_->links, given_.kind, std::vector<std::size_t>(best_.size())};
      std::iota(built.required.begin(), built.required.end(), 0);
      plan = solve_risk(network_, built, exposure_, goal_, {.scope = options_.scope, .threads = 1});
      for (std::size_t& position : plan.positions) position = best_[position].first;
      plan.risk.value().full_cost = first_.risk.value().full_cost;
      plan.candidates = first_.candidates;
      plan.lower_bound = std::min(first_.lower_bound, plan.objective().value);
      plan.notes = first_.notes;
      plan.stats = first_.stats;
      plan.proof = first_.proof;
      plan.proof_checked = first_.proof_checked;
    }
    const bool protects_less = plan.unprotected.size() > first_.unprotected.size() ||
                               plan.components_after > first_.components_after;
    plan.status = first_.status == Status::partial || (protects_less && !goal_.is_set())
                      ? Status::partial
                      : Status::feasible;
    return plan;
  }

  Choices first_choices() const {
    Choices choices = choices_of(first_);
    for (Choice& choice : choices) choice.second = 0;
    return choices;
  }

  SimulatedPlan finish() {
    SimulatedPlan result{best_plan(), {}, study_.figures(*best_trial_)};
    const std::vector<std::size_t>& positions = result.plan.positions;
    std::vector<std::uint32_t> place(best_.size());
    for (std::uint32_t at = 0; at < positions.size(); ++at) {
      const auto found = std::ranges::lower_bound(best_, Choice(positions[at], 0));
      place[found - best_.begin()] = at;
      if (sizing_.pipe_of) result.pipes.push_back(pipe_of(*found));
    }
    Simulated& simulated = result.simulated;
    for (Difference& difference : simulated.differences) {
      for (std::uint32_t& link : difference.links) link = place[link];
    }
    simulated.rounds = rounds_;
    simulated.harmful_links = harmful_links_;
    if (const double worst = study_.harm(*best_trial_, {}).worst; worst > harmful_share) {
      simulated.notes.push_back(fmt::format(
          "with nothing broken, this plan takes up to {:.0f}% of a node's demand from it; no plan "
          "was found that does no such harm and leaves less risk",
          100 * worst));
    }
    return result;
  }

  const Network& network_;
  const Candidates& given_;
  const Exposure& exposure_;
  Simulator& simulator_;
  const Options& options_;
  const Sizing& sizing_;
  Deadline deadline_;
  Study study_;

  /// At the costs of their sizes, and without the harmful ones.
  Candidates offered_;
  std::map<std::size_t, std::size_t> sizes_;
  std::set<std::pair<Choice, FailureId>> sized_;
  Lessons lessons_;
  /// A failure's risk with these helpers, whatever else was built.
  std::map<std::pair<FailureId, Choices>, double> known_;
  /// The plans that have had no full run.
  std::set<std::pair<double, Choices>> estimates_;

  Plan first_;
  /// The budget is an amount.
  RiskGoal goal_;
  /// The simulated risk with nothing built.
  double scale_ = 0;
  Choices best_;
  std::unique_ptr<Trial> best_trial_;
  double full_run_seconds_ = 0;
  std::size_t rounds_ = 0, harmful_links_ = 0;
};

}  // namespace

SimulatedPlan solve_simulated(const Network& network, const Candidates& candidates,
                              const Exposure& exposure, const RiskGoal& goal, Simulator& simulator,
                              const Options& options, const Sizing& sizing) {
  if (!sizing.catalogue.empty() && !sizing.pipe_of) throw Error("a catalogue needs `pipe_of`");
  return Replanner(network, candidates, exposure, simulator, options, sizing).run(goal);
}

}  // namespace bridgeless
