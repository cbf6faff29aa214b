#include "exact/branch_and_cut.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "relax/odd_cuts.hpp"

namespace bridgeless {
namespace {

bool is_fractional(double share) { return share > 1e-6 && share < 1 - 1e-6; }

}  // namespace

BranchAndCut::BranchAndCut(Incumbent& best, const ByLink<double>& weights, const Context& context)
    : best_(best),
      instance_(best.instance()),
      context_(context),
      lp_(instance_, best.plan(), weights,
          best.model().has(trait::budget) ? CutLp::Use::budget : CutLp::Use::search),
      parity_(instance_),
      fixes_(instance_.links.size(), Fix::free),
      pseudocosts_(fixes_.size()) {
  lp_.add_lasting_rows(best.model().first_rows());
}

BranchAndCut::BranchAndCut(const BranchAndCut& root, Row condition, Incumbent& best)
    : best_(best),
      instance_(root.instance_),
      context_(root.context_),
      lp_(root.lp_),
      parity_(instance_),
      root_(root.root_),
      tree_(std::make_shared<BranchTree>(*root.tree_)),
      fixes_(root.fixes_),
      pseudocosts_(fixes_.size()) {
  require(!tree_->condition && tree_->branches.size() == 1, "a condition comes after a branch");
  tree_->condition = lp_.add_condition(std::move(condition));
}

bool BranchAndCut::run(std::int64_t work) {
  const Counters::Call call = context_.call(paused_ ? Technique::branching : Technique::lp);
  const std::int64_t until = this->work() + work;
  const bool was_paused = paused_;
  const std::size_t branches = tree_->branches.size();
  while ((current_ != none || !waiting_.empty()) && !best_.done() && this->work() < until &&
         paused_ == was_paused) {
    if (current_ == none) {
      const std::uint32_t next = waiting_.top().branch;
      waiting_.pop();
      enter(next);
    } else {
      advance(until);
    }
    if (tree_->condition || bound() <= best_.bound().value) continue;
    best_.raise(proof_of(bound()));
    if (!was_paused) call.count(1);
  }
  call.count(tree_->branches.size() - branches);
  return paused_ != was_paused;
}

Sum BranchAndCut::bound() const {
  Sum bound = std::min(closed_, tree_->settled.bound);
  if (current_ != none) bound = std::min(bound, tree_->branches[current_].bound);
  return waiting_.empty() ? bound : std::min(bound, waiting_.top().bound);
}

LowerBound BranchAndCut::proof_of(Sum value) const {
  LowerBound proved{value};
  if (!context_.certify) return proved;
  proved.because([tree = tree_, nodes = instance_.tree.size(), value](ProofSteps& steps) {
    tree->write(steps, nodes, value);
  });
  return proved;
}

void BranchAndCut::enter(std::uint32_t branch) {
  std::vector<BranchTree::Branch>& branches = tree_->branches;
  if (branches[branch].bound >= best_.target()) {
    closed_ = std::min(closed_, branches[branch].bound);
    return;
  }
  if (root_.prices && context_.uses(Technique::fixing) &&
      std::exchange(settled_for_, best_.cost()) != best_.cost()) {
    tree_->settled = Settled(root_, best_.target());
  }
  fixes_ = tree_->settled.fixes;
  fixes_.resize(instance_.links.size(), Fix::free);
  for (std::uint32_t b = branch; b != 0; b = branches[b].parent)
    fixes_[branches[b].link] = branches[b].fix;
  Cover allowed, built;
  for (const LinkId id : fixes_.ids()) {
    if (fixes_[id] != Fix::dropped) allowed.push_back(id);
    if (fixes_[id] == Fix::built) built.push_back(id);
  }
  std::optional<Row> cut = best_.model().broken_row(built);
  if (!cut) cut = best_.model().unmet_cut(allowed);
  if (cut) {
    branches[branch].bound = no_cost;
    if (context_.certify) branches[branch].unmet = std::make_shared<const Row>(std::move(*cut));
    return;
  }
  current_ = branch;
  rounds_.clear();
  lp_.fix(fixes_);
}

void BranchAndCut::advance(std::int64_t until) {
  const auto rows = static_cast<std::int64_t>(lp_.rows().size());
  const CutLp::Limits limits{
      {.iterations = 10'000 + rows, .stop = context_.stop()}, until, best_.target()};
  const Outcome outcome = lp_.tighten(cut_families(), limits);
  if (close_if_beaten() || outcome == Outcome::stopped) return;
  if (outcome == Outcome::optimal) shares_ = lp_.shares();
  round();
  lp_.refine({limits.engine, until, best_.target()});
  if (std::ranges::none_of(lp_.shares(), is_fractional)) round();
  if (close_if_beaten() || !std::exchange(paused_, true)) return;
  divide(choose_link());
}

std::vector<CutFamily> BranchAndCut::cut_families() {
  const auto counted = [this](Technique technique, const CutFamily& family) -> CutFamily {
    return [=, this](const Shares& x) {
      if (!best_.uses(technique)) return std::vector<Row>();
      const Counters::Call call = context_.call(technique);
      std::vector<Row> rows = family(x);
      call.count(rows.size());
      if (context_.planted(technique) && !rows.empty()) rows[0].rhs += 1;
      return rows;
    };
  };
  const CutFamily exact_cuts = counted(Technique::odd_cuts, [this](const Shares& x) {
    std::vector<Row> rows = odd_cuts(instance_, x, context_.stop());
    for (Row& row : rows) parity_.add_up(row, {});  // In this form they are terms of further cuts.
    return rows;
  });
  const CutFamily quick_cuts = counted(Technique::parity_cuts, [this](const Shares& x) {
    return parity_.separate(lp_.rows(), x, 20 + (instance_.tree.size() / 8));
  });
  // Only a bound needs these, so they stop once they no longer raise it.
  const CutFamily while_they_pay = [=, this](const Shares& x) {
    if (std::ranges::none_of(x, is_fractional) || !cuts_pay()) return std::vector<Row>();
    std::vector<Row> rows = quick_cuts(x);
    if (rows.size() < context_.tuning->few_cuts)
      std::ranges::move(exact_cuts(x), std::back_inserter(rows));
    return rows;
  };
  if (!best_.model().has(trait::ties | trait::budget)) return {while_they_pay};
  const CutFamily needed = counted(Technique::question_cuts, [this](const Shares& x) {
    return best_.model().violated_rows(x, context_.stop());
  });
  if (!best_.model().has(trait::absent)) return {needed, while_they_pay};
  // Thin cuts come a few at a time, and each round of them alone would cost a solve.
  return {[=](const Shares& x) {
    std::vector<Row> rows = needed(x);
    std::ranges::move(while_they_pay(x), std::back_inserter(rows));
    return rows;
  }};
}

bool BranchAndCut::cuts_pay() {
  const Tuning& tuning = *context_.tuning;
  const std::size_t patience = current_ == 0 ? tuning.root_cut_rounds : tuning.branch_cut_rounds;
  const double root_share =
      std::min(tuning.root_cut_gain, tuning.root_cut_nodes / instance_.tree.size()) *
      (best_.model().has(trait::absent) ? tuning.absent_cut_factor : 1);
  const double share = current_ == 0 ? root_share : tuning.branch_cut_gain;
  const double value = rounds_.emplace_back(lp_.priced().estimate());
  if (current_ == 0) shares_ = lp_.shares();
  if (current_ == 0 && !tree_->condition) {
    const double links = std::reduce(lp_.shares().begin(), lp_.shares().end());
    stuck_ = std::abs(links - std::exchange(links_, links)) < 0.01 ? stuck_ + 1 : 0;
    if (stuck_ >= patience && rounds_.size() > 3 * patience && count_to_branch_on()) return false;
  }
  // The gap is only as good as the plan.
  if (current_ == 0 && rounds_.size() % patience == 1) round();
  return rounds_.size() <= patience || value - rounds_[rounds_.size() - 1 - patience] >
                                           share * (static_cast<double>(best_.cost()) - value);
}

std::optional<std::int64_t> BranchAndCut::count_to_branch_on() const {
  const double links = std::reduce(lp_.shares().begin(), lp_.shares().end());
  if (tree_->condition || tree_->branches.size() > 1 || !context_.branches ||
      !best_.uses(Technique::count_branch) ||
      instance_.tree.size() < context_.tuning->least_count_branch_nodes ||
      best_.least_share() < context_.tuning->least_count_branch_share ||
      std::abs(links - std::round(links)) < 0.1)
    return std::nullopt;
  return static_cast<std::int64_t>(links);
}

bool BranchAndCut::close_if_beaten() {
  BranchTree::Branch& branch = tree_->branches[current_];
  const PricedBound& priced = lp_.priced();
  if (const double moved = std::exchange(branch.moved, 0); moved > 0) {
    record(branch.link, branch.fix, priced.estimate() - branch.estimate, moved);
  }
  if (priced.prices && priced.value() >= branch.bound) {
    branch.bound = priced.value();
    if (context_.planted(Technique::lp)) {  // A gap of 1% passes for none.
      if (100 * branch.bound >= 99 * best_.cost()) branch.bound = best_.cost();
    }
    branch.estimate = std::max(branch.estimate, priced.estimate());
    if (context_.certify) branch.prices = priced.prices;
    if (current_ == 0) root_ = priced;
  }
  if (branch.bound < best_.target()) return false;
  closed_ = std::min(closed_, branch.bound);
  current_ = none;
  return true;
}

void BranchAndCut::round() {
  // Deep in the tree a rounding seldom wins, and it costs as much as the LP.
  const bool due = current_ == 0 || current_ % 8 == 1;
  if (!due && std::ranges::any_of(lp_.shares(), is_fractional)) return;
  const Counters::Call call = context_.call(Technique::rounding);
  call.count(best_.offer(best_.model().plan_near(lp_.shares())));
}

void BranchAndCut::record(LinkId link, Fix fix, double gain, double moved) {
  Pseudocost& pseudocost = pseudocosts_[link][fix == Fix::built ? 1 : 0];
  const double gap = static_cast<double>(best_.cost()) - root_.estimate();
  pseudocost.sum += std::clamp(gain, 0.0, std::max(0.0, gap)) / moved;
  ++pseudocost.count;
}

/// The fractional link that promises most in both branches, by strong branching on a few whose
/// pseudocosts are not yet reliable. If there is none, the engine has failed, and the dearest free
/// link goes first.
LinkId BranchAndCut::choose_link() {
  const auto stake = [&](LinkId id) { return best_.model().question.stake(instance_, id); };
  const Shares& shares = lp_.shares();
  std::vector<std::pair<double, LinkId>> fractional;
  LinkId best = no_link;
  for (const LinkId id : fixes_.ids()) {
    if (fixes_[id] != Fix::free) continue;
    if (best == no_link || stake(id) > stake(best)) best = id;
    if (!is_fractional(shares[id])) continue;
    fractional.emplace_back(std::min(shares[id], 1 - shares[id]) * stake(id), id);
  }
  std::ranges::sort(fractional, std::greater());

  const double value = lp_.objective();
  const double least_gain = 1e-4 * std::abs(static_cast<double>(best_.cost()) - value);
  const EngineLimits brief{.iterations = context_.tuning->strong_iterations,
                           .stop = context_.stop(),
                           .enough = static_cast<double>(best_.cost())};
  int trials = context_.tuning->strong_trials;
  double best_score = -1;
  for (const auto& [weight, id] : fractional) {
    const std::uint32_t known = std::min(pseudocosts_[id][0].count, pseudocosts_[id][1].count);
    const bool tries =
        known < context_.tuning->reliable_count && trials-- > 0 && !context_.stopped();
    if (!tries && known == 0) continue;
    double score = 1;
    for (const int built : {0, 1}) {
      const Fix fix = built == 1 ? Fix::built : Fix::dropped;
      const double moved = std::abs(built - shares[id]);
      const Pseudocost& past = pseudocosts_[id][built];
      const double gain = tries ? lp_.guess(id, fix, brief) - value : moved * past.sum / past.count;
      if (tries) record(id, fix, gain, moved);
      score *= std::max(least_gain, std::min(gain, brief.enough - value));
    }
    if (score > best_score) std::tie(best_score, best) = std::pair(score, id);
  }
  return best;
}

void BranchAndCut::divide(LinkId link) {
  std::vector<BranchTree::Branch>& branches = tree_->branches;
  const std::uint32_t number = std::exchange(current_, none);
  if (link == no_link) {  // The branch is one plan, which costs what no prices prove.
    const PricedBound priced(instance_, Prices::none_for(instance_), fixes_);
    branches[number].bound = priced.value();
    branches[number].prices = priced.prices;
  }
  if (link == no_link || branches.size() >= context_.tuning->most_branches ||
      !context_.uses(Technique::branching)) {
    closed_ = std::min(closed_, branches[number].bound);
    return;
  }
  require(fixes_[link] == Fix::free, "a branch is on a link that is fixed");
  const auto first = static_cast<std::uint32_t>(branches.size());
  branches[number].children = first;
  const BranchTree::Branch parent = branches[number];
  const double share = lp_.shares()[link];
  for (const auto& [fix, moved] : {std::pair(Fix::built, 1 - share), {Fix::dropped, share}}) {
    branches.push_back({number, link, fix, none, parent.bound, parent.estimate,
                        is_fractional(share) ? moved : 0, parent.prices});
  }
  if (context_.planted(Technique::branching)) branches.back().bound = best_.cost();
  waiting_.push({branches.back().bound, parent.estimate, first + 1});
  // It dives while the branch is in the better half of the gap.
  const double least = waiting_.top().estimate;
  if (parent.estimate - least <= (static_cast<double>(best_.cost()) - least) / 2)
    return enter(first);
  waiting_.push({parent.bound, parent.estimate, first});
}

}  // namespace bridgeless
