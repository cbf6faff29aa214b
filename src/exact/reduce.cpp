#include "exact/reduce.hpp"

#include <algorithm>
#include <utility>

#include "exact/dominance.hpp"
#include "exact/losses.hpp"
#include "exact/split.hpp"
#include "graph/sorted_order.hpp"
#include "tree/open_bridges.hpp"

namespace bridgeless {
namespace {

/// Holds the instance as it shrinks, a plan for it, and the steps so far.
class Reducer {
 public:
  Reducer(Instance instance, NamedLinks plan, const Context& context)
      : instance_(std::move(instance)), plan_(std::move(plan)), context_(context) {
    if (context.certify) result_.steps = std::make_shared<ProofSteps>();
  }

  void build(const Cover& links) {
    for (const LinkId id : links) result_.force(instance_.links[id]);
    const bool contracts = result_.steps && instance_.members;
    if (contracts) result_.steps->push_back(contract_step(crossing_counts(instance_, links)));
    const std::vector<Node> image = context_.model_of(instance_).question.build(instance_, links);
    if (result_.steps && !contracts) result_.steps->push_back(tree_step(instance_.tree, image));
  }

  void note(Rule rule, std::vector<ProofStep::List> lists = {}) {
    if (result_.steps) result_.steps->push_back({rule, std::move(lists)});
  }

  Reduction run() && {
    const Tuning& tuning = *context_.tuning;
    bool weighted = !costs_are_equal(instance_);
    for (bool pays = true; pays && !instance_.links.empty();) {
      const std::size_t before = instance_.size();
      // In a large instance, what follows is near-linear too, so a round has to earn more.
      const bool large = before >= tuning.large_instance;
      const double least = (large ? 4 : 1) * tuning.least_reduction * static_cast<double>(before);
      if (weighted) apply(Technique::overpriced_links, &Reducer::drop_overpriced_links);
      if (large && before - instance_.size() < least) weighted = false;
      if (instance_.has_losses()) apply(Technique::losses, &Reducer::pay_certain_losses);
      apply(Technique::forced_links, &Reducer::take_forced_links);
      if (instance_.has_losses()) apply(Technique::losses, &Reducer::merge_alike_rows);
      apply(Technique::dominated_bridges, &Reducer::contract_dominated_bridges);
      apply(Technique::dominated_links, &Reducer::drop_dominated_links);
      pays = before - instance_.size() > least;
    }
    split();
    return std::move(result_);
  }

 private:
  /// A rule returns how much it removed.
  void apply(Technique technique, std::size_t (Reducer::*rule)()) {
    if (!context_.uses(technique) || context_.stopped()) return;
    const Counters::Call call = context_.call(technique);
    call.count((this->*rule)());
    if (context_.audits() && !plan_.empty()) {
      require(!context_.model_of(instance_).unmet_cut(find_links(instance_, plan_)),
              "a reduction lost the plan");
    }
  }

  ByLink<bool> plain_links() const {
    if (!instance_.has_ties()) return {};
    std::vector<std::int32_t> ties;
    ties.reserve(instance_.ties.size());
    for (const Tie& tie : instance_.ties) ties.push_back(tie ? 1 : 0);
    ByLink<bool> plain = links_over(instance_, std::move(ties));
    plain.flip();
    return plain;
  }

  std::size_t take_forced_links() {
    std::vector<std::int32_t> scarce = crossing_counts(instance_, *context_.workers);
    const std::int32_t spare = context_.planted(Technique::forced_links) ? 1 : 0;
    for (const BridgeId v : instance_.tree.bridges()) {
      require(scarce[v] >= instance_.need(v), "an instance has no plan");
      scarce[v] = scarce[v] <= instance_.need(v) + spare ? 1 : 0;
    }
    instance_.tree.sum_root_paths(scarce);
    Cover forced;
    context_.workers->filter_into(
        forced, instance_.links.size(), [&](std::uint32_t at, LinkId& id) {
          id = LinkId{at};
          return covered_sum(scarce, instance_, id) > 0 || instance_.links[id].cost == 0;
        });
    if (forced.empty()) return 0;
    note(Rule::take, {listed(forced)});
    build(forced);
    return forced.size();
  }

  std::size_t pay_certain_losses() {
    result_.forced_cost += pay_certain(instance_, result_.steps.get());
    return 0;
  }
  std::size_t merge_alike_rows() { return merge_alike(instance_, result_.steps.get()); }

  std::size_t contract_dominated_bridges() {
    const std::vector<Node> by = implied_bridges(instance_, plain_links(), *context_.workers);
    std::vector<bool> keep(by.begin(), by.end());
    if (context_.planted(Technique::dominated_bridges) && plan_.empty()) keep.back() = true;
    const std::size_t implied = std::count(keep.begin() + 1, keep.end(), true);
    if (implied == 0) return 0;
    if (result_.steps) result_.steps->push_back(contract_step(keep));
    keep.flip();
    contract(instance_, keep, *context_.workers);
    return implied;
  }

  std::size_t drop_dominated_links() {
    ByLink<LinkId> witness = dominating_links(instance_, plain_links(), *context_.workers);
    if (context_.planted(Technique::dominated_links)) {
      for (const LinkId id : witness.ids()) {  // The wrong one of two with the same ends goes.
        const LinkId other = witness[id];
        if (other == no_link || witness[other] != no_link) continue;
        const TreeLink& link = instance_.links[other];
        if (link.u == instance_.links[id].u && link.v == instance_.links[id].v) {
          witness[other] = id;
          witness[id] = no_link;
          break;
        }
      }
    }
    if (result_.steps || !plan_.empty()) {
      ProofStep step = dominated_step(witness);
      if (!step.lists[0].empty()) note(step.rule, std::move(step.lists));
    }
    replace_in_plan([&](LinkId id, Cover& by) {
      if (witness[id] != no_link) by.push_back(witness[id]);
    });
    return drop_links([&](LinkId id) { return witness[id] == no_link; });
  }

  /// Whether `drop_overpriced_links` would drop one of a few links. Their bridges are few too.
  bool sample_is_overpriced() const {
    const Tuning& tuning = *context_.tuning;
    Cover sample;
    for (std::size_t i = 0; i < tuning.sampled_links; ++i)
      sample.push_back(static_cast<LinkId>(i * instance_.links.size() / tuning.sampled_links));
    std::vector<Node> crossed;
    OpenBridges open(instance_.tree);
    for (const LinkId id : sample) open.add(instance_, id, [&](Node v) { crossed.push_back(v); });
    sort_once_each(crossed);
    const Instance few = contracted(instance_, crossed, *context_.workers);
    NamedLinks names;
    for (const LinkId id : sample) names.push_back(LinkName{raw(id)});
    const Overpriced overpriced(few, {});
    return std::ranges::any_of(find_links(few, std::move(names)), std::cref(overpriced));
  }

  std::size_t drop_overpriced_links() {
    if (instance_.links.size() >= context_.tuning->least_sampled_links && !sample_is_overpriced())
      return 0;
    const Overpriced overpriced(instance_, plain_links(), 0,
                                context_.planted(Technique::overpriced_links));
    const std::vector<LinkId>& cheapest = overpriced.cheapest();
    const auto stays = [&](LinkId id) { return !overpriced(id); };
    OpenBridges open(instance_.tree);
    replace_in_plan([&](LinkId id, Cover& by) {
      if (!stays(id)) open.add(instance_, id, [&](Node v) { by.push_back(cheapest[v]); });
    });
    const std::size_t dropped = drop_links(stays);
    if (dropped > 0 && result_.steps) note(Rule::overpriced, {overpriced.witnesses()});
    return dropped;
  }

  /// `replace(id, by)` appends the links that stand in for one of the plan's, if it is to go.
  template <class Replace>
  void replace_in_plan(const Replace& replace) {
    Cover by;
    for (const LinkId id : find_links(instance_, plan_)) replace(id, by);
    add_names(instance_, by, plan_);
  }

  template <class Stays>
  std::size_t drop_links(const Stays& stays) {
    const std::size_t before = instance_.links.size();
    keep_links(instance_, stays, *context_.workers);
    return before - instance_.links.size();
  }

  void split() {
    const Counters::Call call = context_.call(Technique::split);
    if (context_.planted(Technique::split) && plan_.empty() && !instance_.links.empty() &&
        std::ranges::count(crossing_counts(instance_), 1) == 0) {
      instance_.links.pop_back();  // A link is overlooked.
    }
    Parts parts = find_parts(instance_);
    if (!context_.uses(Technique::split)) parts.merge();
    call.count(std::max<std::size_t>(parts.first.size(), 1) - 1);
    if (result_.steps) result_.steps->push_back(parts.step());
    std::vector<NamedLinks> plans(plan_.empty() ? 0 : parts.first.size());
    for (const LinkId id : find_links(instance_, plan_)) {
      plans[parts.label[instance_.links[id].v]].push_back(instance_.links[id].name);
    }
    PartMaker maker(instance_, parts, *context_.workers);
    result_.parts.resize(parts.first.size());
    context_.workers->for_each(parts.first.size(), 20 * instance_.size(),
                               [&](std::size_t i) { result_.parts[i] = maker.make(i); });
    for (std::size_t i = 0; i < plans.size(); ++i) {
      result_.plans.push_back(find_links(result_.parts[i], std::move(plans[i])));
    }
  }

  Instance instance_;
  /// It may repeat links, and hold some that are gone.
  NamedLinks plan_;
  const Context& context_;
  Reduction result_;
};

}  // namespace

Reduction reduce(const Instance& instance, const Cover& plan, const Context& context) {
  const bool is_large = instance.size() >= context.tuning->large_instance;
  if (!is_large || !plan.empty() || traits_of(instance) != 0 ||
      !context.uses(Technique::dominated_links) || context.stopped()) {
    return reduce(Instance(instance), plan, context);
  }
  // Half the links may be dominated, and a copy of them would be the peak of all memory.
  Instance rest{.tree = instance.tree, .first_loss = instance.first_loss};
  ProofStep step;
  {
    const Counters::Call call = context.call(Technique::dominated_links);
    ByLink<LinkId> witness = dominating_links(instance, {}, *context.workers);
    if (context.certify) step = dominated_step(witness);
    context.workers->reserve(rest.links, std::ranges::count(witness, no_link));
    context.workers->filter_into(rest.links, witness.size(), [&](std::uint32_t id, TreeLink& link) {
      link = instance.links[LinkId{id}];
      return witness[LinkId{id}] == no_link;
    });
    call.count(instance.links.size() - rest.links.size());
  }
  Reducer reducer(std::move(rest), {}, context);
  if (context.certify && !step.lists[0].empty()) reducer.note(step.rule, std::move(step.lists));
  return std::move(reducer).run();
}

Reduction reduce(Instance&& instance, const Cover& plan, const Context& context) {
  NamedLinks names;
  add_names(instance, plan, names);
  return Reducer(std::move(instance), std::move(names), context).run();
}

Reduction reduce(const Instance& instance, const Fixes& fixes, const Cover& plan,
                 const Context& context) {
  Instance rest{instance.tree, {}, instance.ties, instance.lines};
  Cover built;
  std::vector<Member> members;
  for (const LinkId id : fixes.ids()) {
    if (fixes[id] == Fix::dropped) continue;
    const auto place = static_cast<LinkId>(rest.links.size());
    if (fixes[id] == Fix::built) built.push_back(place);
    for (const BridgeId v : instance.members_of(id)) members.push_back({place, v});
    rest.links.push_back(instance.links[id]);
  }
  if (!members.empty()) set_members(rest, members);
  NamedLinks names;
  add_names(instance, plan, names);
  Reducer reducer(std::move(rest), std::move(names), context);
  reducer.note(Rule::apply);
  reducer.build(built);
  return std::move(reducer).run();
}

}  // namespace bridgeless
