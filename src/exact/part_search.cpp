#include "exact/part_search.hpp"

#include <algorithm>
#include <utility>

#include "exact/count_branch.hpp"
#include "exact/counting.hpp"
#include "exact/eliminate.hpp"
#include "exact/penalties.hpp"
#include "exact/reduce.hpp"
#include "exact/start.hpp"

namespace bridgeless {

struct PartSearch::Tools {
  Neighbourhoods neighbourhoods;
  int sweeps;
  std::optional<Lagrangian> lagrangian;
  std::optional<Counting> counting;
  std::optional<BranchAndCut> exact;
  /// If set, it has taken over from `exact`.
  std::optional<CountBranch> divided;
  /// The strongest so far.
  PricedBound priced;
  /// After a restart: the links that were fixed, and the search of the rest, which takes over.
  std::shared_ptr<const Settled> settled;
  std::unique_ptr<PartsSearch> core;
  int rins_halvings = 0;
};

PartSearch::PartSearch(const Instance& part, const Context& context)
    : part_(part), context_(context), best_(part, context) {}

PartSearch::~PartSearch() = default;

void PartSearch::run_level(int level) {
  if (level == 0) return begin();
  if (tools_ && tools_->core) return search_core(level);
  if (best_.done() || eliminate_at(level)) return;
  make_tools();
  if (!tools_->exact) price(level);
  if (best_.can_wait()) return;
  solve_root(level);
  improve(level);
  if (!restart(level) && context_.branches) branch(level);
  if (best_.proved()) tools_.reset();  // The other parts need the memory.
}

void PartSearch::begin() {
  const bool planned = best_.cost() != no_cost;
  const bool match_first = part_.tree.bridge_count() >= context_.tuning->match_first_bridges &&
                           best_.uses(Technique::leaf_matching) && costs_are_equal(part_);
  if (match_first) start(best_, context_);
  if (best_.proved() || eliminate_at(0)) return;
  if (match_first || (planned && best_.model().has(trait::any))) return;
  // A large part will need prices, and setting them up takes as long as the first plan.
  const bool large = part_.size() >= context_.tuning->large_instance;
  context_.workers->for_each(large ? 2 : 1, 20 * part_.size(), [&](std::size_t job) {
    if (job == 0) return start(best_, context_);
    if (!context_.stopped()) lagrangian();
  });
}

void PartSearch::make_tools() {
  if (tools_) return;
  tools_ = std::make_unique<Tools>(Neighbourhoods(best_, context_), context_.tuning->first_sweeps);
}

Lagrangian& PartSearch::lagrangian() {
  make_tools();
  if (!tools_->lagrangian) tools_->lagrangian.emplace(part_, best_.model().first_rows());
  return *tools_->lagrangian;
}

bool PartSearch::eliminate_at(int level) {
  if (eliminated_ || level > context_.tuning->last_elimination_level) return false;
  const Model& model = best_.model();
  // With ties it may settle nothing, so the LP has its turn first.
  if (level == 1 && model.has(trait::ties)) return false;
  std::optional<BoundedCover> solved = eliminate(part_, level, context_);
  if (!solved) return false;
  eliminated_ = true;
  // With ties the cheapest cover may be no plan, but it still is a bound, and nearly a plan.
  const bool is_plan = !model.has(trait::ties) || !model.unmet_cut(solved->plan);
  best_.offer(is_plan ? solved->plan : model.plan_near(shares_of(part_, solved->plan)));
  best_.raise(std::move(solved->bound));
  return is_plan;
}

void PartSearch::price(int level) {
  const Tuning& tuning = *context_.tuning;
  const Node nodes = part_.tree.size();
  if (!context_.uses(Technique::lagrangian)) return;
  if (best_.model().has(trait::ties) && nodes < tuning.least_tied_penalty_nodes) return;
  {
    const Counters::Call call = context_.call(Technique::lagrangian);
    const int rounds = tuning.first_lagrangian_rounds << (level == 1 ? 0 : std::min(level, 10));
    for (int round = 0; round < rounds && !best_.done(); ++round) {
      const double change = lagrangian().run_round(*context_.workers);
      if (level == 1 && change < tuning.settled_prices) break;
    }
    PricedBound priced = lagrangian().priced(*context_.workers);
    if (context_.planted(Technique::lagrangian)) {  // The most overloaded link is forgotten.
      priced.ticks -= std::min<std::int64_t>(std::ranges::min(priced.reduced), 0);
    }
    call.count(best_.raise(priced.lower_bound(context_.certify)));
    if (!tools_->priced.prices || priced.ticks >= tools_->priced.ticks)
      tools_->priced = std::move(priced);
  }
  const auto solve_wide = [level](const Instance& part, const Context& context) {
    PartSearch wide(part, context);
    for (int next = 0; next <= level; ++next) wide.run_level(next);
    return BoundedCover{wide.best().plan(), wide.best().bound()};
  };
  const bool few_ties = best_.model().question.takes_penalties() &&
                        std::ranges::count(part_.ties, Tie::Kind::absent, &Tie::kind) <=
                            tuning.most_tied_share * nodes;
  if (context_.uses(Technique::penalties) && !context_.penalised && few_ties && !best_.done()) {
    raise_penalties(best_, lagrangian(), level, solve_wide, context_);
  }
  if (!best_.can_wait()) tools_->neighbourhoods.round(lagrangian().shares(), tools_->priced);
}

bool PartSearch::should_count() const {
  return context_.branches && context_.uses(Technique::counting) && !costs_are_equal(part_) &&
         best_.least_share() >= context_.tuning->least_flat_share;
}

/// Looks for plans near the LP's shares.
void PartSearch::follow_shares(std::int64_t work) {
  const Shares& shares = tools_->exact.value().shares();
  const Sum before = best_.cost();
  int& halvings = tools_->rins_halvings;
  tools_->neighbourhoods.rins(shares, work >> halvings);
  halvings =
      best_.cost() < before ? 0 : std::min(halvings + 1, context_.tuning->most_rins_halvings);
  if (tools_->counting) tools_->counting->follow(shares, work);
}

void PartSearch::solve_root(int level) {
  const Tuning& tuning = *context_.tuning;
  const Node most =
      std::min(tuning.most_lp_nodes, tuning.first_lp_nodes << std::min(level - 1, 10));
  if (best_.done() || part_.tree.size() > most || !context_.uses(Technique::lp)) return;
  std::optional<BranchAndCut>& exact = tools_->exact;
  PricedBound& priced = tools_->priced;
  if (!exact) {
    ByLink<double> weights = costs_of(part_);
    for (const LinkId id : priced.reduced.ids()) weights[id] = priced.reduced_cost(id);
    if (should_count()) tools_->counting.emplace(best_, level, context_);
    exact.emplace(best_, weights, context_);
    if (tools_->counting) exact->add_row(tools_->counting->row());
  }
  if (exact->is_branching()) return;
  // In turns, as the root of a large part may never end, and its shares already lead to good plans.
  for (int turn = 0; turn < 4 && !best_.done() && !exact->is_branching(); ++turn) {
    if (turn > 0) follow_shares(lp_work(part_, level) / 8);
    exact->run(lp_work(part_, level));
  }
  if (exact->root().prices && (!priced.prices || exact->root().ticks >= priced.ticks))
    priced = exact->root();
  if (!exact->shares().empty()) tools_->neighbourhoods.round(exact->shares(), priced);
}

void PartSearch::improve(int level) {
  Neighbourhoods& neighbourhoods = tools_->neighbourhoods;
  if (tools_->exact) follow_shares(lp_work(part_, level) / 2);
  if (best_.model().has(trait::ties)) {
    const Tuning& tuning = *context_.tuning;
    const Node region = tuning.region_nodes * (3 + std::min(level, 20)) / 4;
    const auto gap = static_cast<double>(best_.cost() - best_.bound().value);
    const bool due = level >= tuning.first_region_level ||
                     gap > tuning.least_region_gap * static_cast<double>(best_.cost());
    if (due && part_.tree.size() > 2 * region) neighbourhoods.free_regions(region);
  } else if (tools_->priced.prices &&
             neighbourhoods.free_at_random(tools_->priced, tools_->sweeps)) {
    tools_->sweeps = std::min(2 * tools_->sweeps, 1 << 20);
  }
}

/// Reduced-cost fixing. If it settles enough, the rest is reduced, split and searched afresh.
bool PartSearch::restart(int level) {
  const PricedBound& priced = tools_->priced;
  if (best_.done() || !priced.prices || !context_.uses(Technique::fixing)) return false;
  // That would throw away branching that has done most of the job.
  if (tools_->exact && 2 * best_.bound().value > best_.cost() + priced.value()) return false;
  {
    const Counters::Call call = context_.call(Technique::fixing);
    const Sum slip = context_.planted(Technique::fixing) ? best_.target() - priced.value() : 0;
    Settled settled(priced, best_.target() - slip, &best_.plan());
    settled.bound += slip;
    const Tuning& tuning = *context_.tuning;
    const double share = tuning.least_fixed_share *
                         (best_.model().has(trait::absent) ? tuning.absent_fixed_factor : 1);
    if (settled.count == 0 || settled.count < share * part_.links.size()) return false;
    call.count(settled.count);
    tools_->settled = std::make_shared<const Settled>(std::move(settled));
  }
  tools_->lagrangian.reset();
  tools_->counting.reset();
  tools_->divided.reset();
  tools_->exact.reset();
  const auto on_score = [this](Score core) {
    if (!best_.on_score) return;
    const Sum bound = std::min(core.bound, tools_->settled->bound);
    best_.on_score({std::min(best_.cost(), core.cost), std::max(best_.bound().value, bound)});
  };
  tools_->core = std::make_unique<PartsSearch>(
      reduce(part_, tools_->settled->fixes, best_.plan(), context_), context_, on_score);
  tools_->core->run_level(0);
  search_core(level);
  return true;
}

void PartSearch::search_core(int level) {
  tools_->core->run_level(level);
  best_.offer(find_links(part_, tools_->core->plan().value()));
  const LowerBound rest = tools_->core->bound();
  LowerBound bound{std::min(rest.value, tools_->settled->bound)};
  if (context_.certify) {
    bound.because(
        [prices = tools_->priced.prices, settled = tools_->settled, rest](ProofSteps& steps) {
          PriceWriter(steps, prices->bridges.size()).set(*prices);
          steps.push_back(settled->step());
          rest.write(steps);
        });
  }
  best_.raise(std::move(bound));
}

void PartSearch::branch(int level) {
  std::optional<BranchAndCut>& exact = tools_->exact;
  if (!exact || !exact->is_branching()) return;
  if (!tools_->divided && !best_.done()) {
    if (const std::optional<std::int64_t> links = exact->count_to_branch_on())
      tools_->divided.emplace(*exact, *links, best_, context_);
  }
  if (tools_->divided) {
    // In short turns, as a plan of one side often ends the other.
    for (int turn = 0; turn < 64 << std::min(level - 1, 20) && !best_.done(); ++turn)
      tools_->divided->run(lp_work(part_, 1) / 16);
    return;
  }
  for (int turn = 0; turn < 2 && !best_.done(); ++turn) {
    if (turn > 0) follow_shares(lp_work(part_, level) / 2);
    exact->run(2 * lp_work(part_, level));
  }
}

PartsSearch::PartsSearch(Reduction reduction, const Context& context, OnScore on_score)
    : reduction_(std::move(reduction)),
      context_(context),
      on_score_(std::move(on_score)),
      scores_(reduction_.parts.size()),
      total_{reduction_.forced_cost, reduction_.forced_cost},
      unplanned_(scores_.size()) {
  for (std::size_t i = 0; i < scores_.size(); ++i) {
    Incumbent& best =
        open_.emplace_back(&parts_.emplace_back(reduction_.parts[i], context))->best();
    best.on_score = [this, i](Score score) { post(i, score); };
    if (!reduction_.plans.empty()) best.offer(reduction_.plans[i]);
  }
  std::ranges::stable_sort(open_, std::greater(),
                           [](PartSearch* part) { return part->best().instance().size(); });
}

void PartsSearch::run_level(int level, double enough) {
  std::size_t work = 0;
  for (PartSearch* part : open_) work += (level == 0 ? 300 : 5000) * part->best().instance().size();
  context_.workers->for_each(open_.size(), work, [&](std::size_t i) {
    open_[i]->best().enough = enough;
    if (!context_.stopped()) open_[i]->run_level(level);
  });
  std::erase_if(open_, [](PartSearch* part) { return part->best().proved(); });
}

std::optional<NamedLinks> PartsSearch::plan() const {
  NamedLinks plan = reduction_.forced;
  for (const PartSearch& part : parts_) {
    if (part.best().cost() == no_cost) return std::nullopt;
    add_names(part.best().instance(), part.best().plan(), plan);
  }
  return plan;
}

LowerBound PartsSearch::bound() const {
  std::vector<LowerBound> bounds;
  bounds.reserve(parts_.size());
  for (const PartSearch& part : parts_) bounds.push_back(part.best().bound());
  return reduction_.lift(std::move(bounds));
}

void PartsSearch::post(std::size_t part, Score score) {
  const std::scoped_lock lock(mutex_);
  Score old = std::exchange(scores_[part], score);
  if (old.cost == no_cost) {
    old.cost = 0;
    --unplanned_;
  }
  total_ = {total_.cost + score.cost - old.cost, total_.bound + score.bound - old.bound};
  on_score_({unplanned_ == 0 ? total_.cost : no_cost, total_.bound});
}

}  // namespace bridgeless
