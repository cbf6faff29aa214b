#include "verify/proof_check.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "proof/rule_names.hpp"
#include "verify/proof_eliminate.hpp"
#include "verify/proof_reduce.hpp"
#include "verify/proof_rows.hpp"
#include "verify/proof_start.hpp"

namespace bridgeless::checker {
namespace {

/// In the order of `Rule`. `penalise` has two more for each side row.
constexpr std::array<std::size_t, rule_names.size()> list_counts = {
    2, 1, 2, 1, 1, 1, 3, 1, 1, 2, 3, 0, 2, 1, 1, 0, 0, 1, 2, 2, 1, 3, 1, 1};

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
    const bool knows_members =
        step.rule == Rule::split || step.rule == Rule::eliminate || step.rule == Rule::stop;
    if (!state_.members.empty() && !knows_members) refuse("the state has members of side rows");
    std::size_t wanted = list_counts.at(static_cast<std::size_t>(step.rule));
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
        return pending_.push_back({Then::add, take(whole_state(), lists[0])});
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
        return pending_.push_back({Then::add, apply_fates(state_, fates)});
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
        return pending_.push_back({Then::least, rows().settle(lists[0], lists[1])});
      case Rule::branch:
        branched_ = true;
        pending_.push_back({Then::other_side, state_.link_at(single()), rows().fixings()});
        return rows().fix(state_.link_at(single()), Fate::built);
      case Rule::dual:
        return conclude(rows().dual());
      case Rule::infeasible:
        return conclude(rows().infeasible(single()));
      case Rule::eliminate:
        return conclude(least_cover(whole_state(), lists[0], meter_));
      case Rule::stop:
        return conclude(0);
      case Rule::branches:
        return bundle_spokes(whole_state(), lists[0]);
      case Rule::partition:
        return rows().partition(lists[0], lists[1]);
      case Rule::bypass:
        expect_length(lists[1], 1, "sites");
        return rows().bypass(lists[0], lists[1][0]);
      case Rule::ends:
        refuse("it must be the whole proof, for any pair of nodes");
    }
  }

 private:
  enum class Then : std::uint8_t {
    add,
    least,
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
    Wide value;
    /// The parts that are left; the fixings before a branch.
    std::size_t count = 0;
  };

  Rows& rows() { return rows_ ? *rows_ : rows_.emplace(state_, meter_); }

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
        // A state with no fixings has a plan, so this is at most the cost of all its links.
        bound += value;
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
  std::vector<Pending> pending_;
  /// The parts that wait for their proofs, the next one last.
  std::vector<State> parts_;
};

std::size_t numbers_in(const Proof& proof) {
  std::size_t numbers = 0;
  for (const ProofStep& step : proof.steps) {
    for (const ProofStep::List& list : step.lists) numbers += list.size();
  }
  return numbers;
}

double replayed_bound(const Network& network, const Candidates& candidates, const Scope& scope,
                      const Proof& proof) {
  if (proof.steps.empty()) refuse("the proof has no steps, so it is for any pair of nodes");
  Meter meter(numbers_in(proof));
  Replay replay(first_state(network, candidates, scope, proof), meter);
  for (std::size_t i = 0; i < proof.steps.size(); ++i) {
    try {
      replay.follow(proof.steps[i]);
    } catch (const Error& error) {
      refuse("step {} ({}): {}", i + 1, name_of(proof.steps[i].rule), error.what());
    }
  }
  if (!replay.proved) refuse("the proof is not complete after step {}", proof.steps.size());
  return std::min(proof.lower_bound, as_cost(*replay.proved, proof));
}

}  // namespace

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
