#include "verify/proof_check.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "proof/rule_names.hpp"
#include "verify/proof_budget.hpp"
#include "verify/proof_eliminate.hpp"
#include "verify/proof_list.hpp"
#include "verify/proof_reduce.hpp"
#include "verify/proof_rows.hpp"
#include "verify/proof_start.hpp"

namespace bridgeless::checker {
namespace {

/// The states that a rule takes: an ordinary one, one with members, and one with a budget.
enum Takes : std::uint8_t { trees = 1, covers = 3, budgets = 4, all_states = 7 };
struct Form {
  std::size_t lists;
  Takes takes;
};

/// `penalise` has two more lists for each side row.
Form form_of(Rule rule) {
  switch (rule) {
    using enum Rule;
      // clang-format off
    case tree: case partition: case bypass: return {2, trees};
    case branches: case sort: case spanning: return {1, trees};
    case ends: return {3, trees};
    case contract: case split: case eliminate: case count: case either: return {1, covers};
    case penalise: return {3, covers};
    case dual: case apply: case stop: return {0, all_states};
    case certain: case overpriced: case take: case cut: case branch: case infeasible: return {1, all_states};
    case alike: case dominated: case half: case settle: return {2, all_states};
    case price: return {3, all_states};
    case model: return {10, all_states};
    case afford: case relax: return {0, budgets};
    case weigh: case budget: case overspent: return {1, budgets};
    case list: return {2, budgets};
    case heavy: return {3, budgets};
      // clang-format on
  }
  refuse("it has no rule");
}

/// Follows the steps. What is still to be done with the bound of the current state is on a stack.
class Replay {
 public:
  Replay(Start start, Meter& meter)
      : state_(std::move(start.state)), meter_(meter), pending_{{Then::add, start.paid}} {}

  /// Set by the last step.
  std::optional<Wide> proved;

  void follow(const ProofStep& step) {
    const auto& lists = step.lists;
    const auto single = [&] {
      expect_length(lists[0], 1, "numbers in its first list");
      return lists[0][0];
    };
    if (proved) refuse("the proof is complete before it");
    if (!rows_ && !state_.budget && !state_.members.empty()) {
      meter_.spend(state_.size());
      state_.straighten_members();
    }
    auto [wanted, takes] = form_of(step.rule);
    if (state_.budget && (takes & budgets) == 0) refuse("the state has a budget");
    if (!state_.budget && takes == budgets) refuse("the state has no budget");
    if (!state_.members.empty() && takes == trees) refuse("the state has members");
    if (step.rule == Rule::penalise && lists.size() >= wanted) wanted += 2 * lists[2].size();
    if (lists.size() != wanted) refuse("it has {} lists, and needs {}", lists.size(), wanted);

    switch (step.rule) {
      case Rule::tree:
        return replace_tree(whole_state(), lists[0], lists[1]);
      case Rule::contract:
        return contract(whole_state(), lists[0]);
      case Rule::sort:
        return sort_links(whole_state(), single());
      case Rule::dominated:
        return drop_dominated(whole_state(), lists[0], lists[1]);
      case Rule::overpriced:
        return drop_overpriced(whole_state(), lists[0]);
      case Rule::take:
        return build(taken(whole_state(), lists[0]));
      case Rule::split: {
        std::vector<State> parts = split(whole_state(), lists[0]);
        std::move(parts.rbegin(), parts.rend(), std::back_inserter(parts_));
        pending_.push_back({Then::next_part, 0, parts.size()});
        return conclude(0);
      }
      case Rule::penalise:
        penalise(whole_state(), single(), lists[1], lists[2], std::span(lists).subspan(3), meter_);
        return pending_.push_back({Then::divide, single()});
      case Rule::apply: {
        if (branched_) refuse("it is under a branch");
        const std::vector<Fate> fates(rows().fates().begin(), rows().fates().end());
        rows_.reset();
        return build(fates);
      }
      case Rule::cut:
        return rows().cut(lists[0]);
      case Rule::half:
        return rows().half(lists[0], lists[1]);
      case Rule::count:
        return start_count(within(single(), 0, state_.links.size() + 1, "count"));
      case Rule::either:
        return start_either(within(single(), 0, state_.links.size(), "count"));
      case Rule::price:
        return rows().price(single(), lists[1], lists[2]);
      case Rule::settle:
        return pending_.push_back({Then::least, unweighed(rows().settle(lists[0], lists[1]))});
      case Rule::branch:
        branched_ = true;
        pending_.push_back({Then::other_side, state_.link_at(single()), rows().fixings()});
        return rows().fix(state_.link_at(single()), Fate::built);
      case Rule::dual:
        return conclude(unweighed(rows().dual()));
      case Rule::infeasible:
        return conclude(rows().infeasible(single()));
      case Rule::eliminate:
        return conclude(least_cover(whole_state(), lists[0], meter_));
      case Rule::stop:
        return conclude(0);
      case Rule::branches:
        return bundle_spokes(whole_state(), lists[0]);
      case Rule::spanning:
        return conclude(least_spanning(whole_state(), lists[0], meter_));
      case Rule::partition:
        return rows().partition(lists[0], lists[1]);
      case Rule::bypass:
        expect_length(lists[1], 1, "sites");
        return rows().bypass(lists[0], lists[1][0]);
      case Rule::afford:
        return drop_unaffordable(whole_state());
      case Rule::certain:
        return pending_.push_back(
            {Then::add, scales_.pay_certain(whole_state(), lists[0], meter_)});
      case Rule::alike:
        return merge_alike(whole_state(), lists[0], lists[1], meter_);
      case Rule::weigh:
        whole_state();
        scales_ = Scales(lists[0]);
        return;
      case Rule::relax:
        budgeted_ = whole_state();
        state_ = scales_.weighed(std::move(state_));
        state_.budget.reset();
        return pending_.push_back({Then::relaxed});
      case Rule::heavy:
        return pending_.push_back(
            {Then::least, scales_.drop_heavy(whole_state(), single(), lists[1], lists[2])});
      case Rule::list:
        return conclude(rule_out_risk(whole_state(), scales_, single(), lists[1], meter_));
      case Rule::budget:
        return add_budget_row(state_, single(), rows());
      case Rule::overspent:
        return add_overspent_row(state_, lists[0], rows());
      case Rule::model:
        refuse("it must be the first step of a certificate about risk");
      case Rule::ends:
        refuse("it must be the whole proof, for any pair of nodes");
    }
  }

 private:
  enum class Then : std::uint8_t {
    add,
    least,
    greatest,
    relaxed,
    divide,
    next_part,
    other_side,
    counted,
    fewer,
    both
  };
  struct Pending {
    Then then;
    /// The operand; the sum over the parts so far; the link of a branch; a count.
    Wide value = 0;
    /// The parts that are left; the fixings before a branch.
    std::size_t count = 0;
  };

  /// Under a budget, rows and prices are about the weights.
  Rows& rows() {
    if (rows_) return *rows_;
    return rows_.emplace(state_.budget ? weighed_ = scales_.weighed(state_) : state_, meter_);
  }
  Wide unweighed(Wide bound) const {
    return state_.budget && bound < no_plan ? scales_.least_risk(state_, bound) : bound;
  }

  void build(std::span<const Fate> fates) {
    const Wide paid = state_.budget ? scales_.pay(state_, fates) : apply_fates(state_, fates);
    pending_.push_back({Then::add, paid});
  }

  /// For a step that knows nothing of fixings and rows.
  State& whole_state() {
    if (rows_ && rows_->fixings() > 0) refuse("some links are fixed");
    rows_.reset();
    meter_.spend(20 * state_.size());
    return state_;
  }

  /// Sets the state and its rows aside, and goes on with a copy in which each link costs 1.
  void start_count(Index fewest) {
    if (aside_ || rows().fixings() > 0) refuse("it is within a count, or some links are fixed");
    meter_.spend(20 * state_.size());
    aside_.emplace(std::move(state_), std::move(*rows_));
    rows_.reset();
    state_ = aside_->first;
    for (Pair& link : state_.links) link.cost = 1;
    pending_.push_back({Then::counted, fewest});
  }

  /// Keeps a copy of the state for the plans with at most so many links, and goes on with the
  /// others.
  void start_either(Index links) {
    if (undivided_) refuse("it is within another");
    undivided_ = whole_state();
    rows().count(1, links + 1);
    pending_.push_back({Then::fewer, links});
  }

  /// Passes the bound of the current state up, until another state needs its proof.
  void conclude(Wide bound) {
    for (; !pending_.empty(); pending_.pop_back()) {
      auto& [then, value, count] = pending_.back();
      if (then == Then::least) {
        bound = std::min(bound, value);
      } else if (then == Then::greatest) {
        bound = std::max(bound, value);
      } else if (then == Then::relaxed) {
        rows_.reset();
        branched_ = false;
        state_ = std::move(budgeted_);
        scales_.relax(bound);
        pending_.back() = {Then::greatest, scales_.least_risk(state_, bound)};
        return;
      } else if (then == Then::divide) {
        bound = (bound + value - 1) / value;
      } else if (then == Then::other_side) {
        rows().undo(count);
        rows().fix(static_cast<Index>(value), Fate::dropped);
        pending_.back() = {Then::least, bound};
        return;
      } else if (then == Then::counted) {
        if (bound < value) refuse("it ends a count, and proves fewer links than that claims");
        state_ = std::move(aside_->first);
        rows_.emplace(std::move(aside_->second)).count(1, static_cast<Index>(value));
        aside_.reset();
        branched_ = false;
        return pending_.pop_back();
      } else if (then == Then::fewer) {
        state_ = *undivided_;
        rows_.emplace(state_, meter_).count(-1, static_cast<Index>(value));
        branched_ = false;
        pending_.back() = {Then::both, bound};
        return;
      } else if (then == Then::both) {
        bound = std::min(bound, value);
        undivided_.reset();
      } else if (then == Then::next_part && count > 0) {
        --count;
        value += bound;
        rows_.reset();
        branched_ = false;
        state_ = std::move(parts_.back());
        parts_.pop_back();
        return;
      } else {
        bound = std::min(bound + value, no_plan);
      }
    }
    proved = bound;
  }

  State state_;
  Meter& meter_;
  std::optional<Rows> rows_;
  bool branched_ = false;
  std::optional<std::pair<State, Rows>> aside_;
  std::optional<State> undivided_;
  /// With a budget: the state at its weights, and the state that waits during a `relax`.
  Scales scales_;
  State weighed_, budgeted_;
  std::vector<Pending> pending_;
  /// The parts that wait for their proofs, the next one last.
  std::vector<State> parts_;
};

double replayed_bound(const Network& network, const Candidates& candidates, const Scope& scope,
                      const Proof& proof) {
  if (proof.steps.empty()) refuse("the proof has no steps, so it is for any pair of nodes");
  const Wide steps =
      replay(proof, [&](Meter&) { return first_state(network, candidates, scope, proof); });
  return std::min(proof.lower_bound, as_amount(steps, proof.costs));
}

}  // namespace

Wide replay(const Proof& proof, const std::function<Start(Meter&)>& start) {
  std::size_t numbers = 0;
  for (const ProofStep& step : proof.steps) {
    for (const ProofStep::List& list : step.lists) numbers += list.size();
  }
  Meter meter(numbers);
  std::size_t at = 0;
  const auto placed = [&](const Error& error) {
    return fmt::format("step {} ({}): {}", at + 1, name_of(proof.steps[at].rule), error.what());
  };
  std::optional<Wide> proved;
  try {
    Start first = start(meter);
    at = first.steps;
    Replay replayed(std::move(first), meter);
    for (; at < proof.steps.size(); ++at) replayed.follow(proof.steps[at]);
    proved = replayed.proved;
  } catch (const LimitPassed& error) {
    throw LimitPassed(placed(error));
  } catch (const Error& error) {
    throw Error(placed(error));
  }
  if (!proved) refuse("the proof is not complete after step {}", proof.steps.size());
  return *proved;
}

double proved_bound(const Network& network, const Candidates& candidates, const Scope& scope,
                    const Proof& proof) {
  check_header(proof);
  if (network.node_count() == 0) return 0;
  if (candidates.kind == Candidates::Kind::any_pair && scope.goes_beyond_bridges()) {
    if (proof.steps.size() == 1 && proof.steps[0].rule == Rule::ends) {
      const auto fewest = static_cast<double>(fewest_by_ends(network, scope, proof.steps[0]));
      return std::min(proof.lower_bound, fewest);
    }
    return replayed_bound(network, every_free_pair(network), scope, proof);
  }
  if (candidates.kind == Candidates::Kind::any_pair) {
    if (!proof.steps.empty()) refuse("the proof is for a list of candidates, not for any pair");
    return std::min(proof.lower_bound, static_cast<double>(fewest_of_any_pair(network, scope)));
  }
  return replayed_bound(network, candidates, scope, proof);
}

}  // namespace bridgeless::checker
