#include "questions/budget/shrink.hpp"

#include <algorithm>
#include <utility>

#include "exact/dominance.hpp"
#include "exact/losses.hpp"

namespace bridgeless::budget {
namespace {

class Shrinker {
 public:
  Shrinker(Tradeoff& tradeoff, Wanted wanted, const Context& context)
      : tradeoff_(tradeoff), instance_(tradeoff.instance), wanted_(wanted), context_(context) {}

  bool run(const std::optional<NearBest>& near) {
    ProofSteps* const steps = tradeoff_.steps ? &*tradeoff_.steps : nullptr;
    for (bool pays = context_.uses(Technique::shrinking); pays && !context_.stopped();) {
      const auto before = static_cast<double>(instance_.size());
      drop_unaffordable();
      if (near && !take_forced()) return false;
      near ? drop_heavy(*near) : drop_overpriced();
      tradeoff_.settled.risk += pay_certain(instance_, steps);
      if (!take_forced()) return false;
      merge_alike(instance_, steps);
      if (near) contract_implied();
      drop_dominated();
      pays = before - instance_.size() > context_.tuning->least_reduction * before;
    }
    return take_forced();
  }

 private:
  /// Whether what is settled leaves room for a wanted plan.
  bool has_room() {
    if (tradeoff_.settled.cost > wanted_.budget) {
      tradeoff_.note({Rule::overspent, {{}}});
      return refute(instance_.tree.size());
    }
    if (tradeoff_.settled.risk <= wanted_.most_risk) return true;
    tradeoff_.note({Rule::stop});
    return false;
  }

  bool refute(Node row) {
    tradeoff_.note({Rule::infeasible, {{row}}});
    return false;
  }

  ByLink<bool> real_links() const {
    ByLink<bool> real(tradeoff_.instance.real_links().last, true);
    real.resize(instance_.links.size());
    return real;
  }

  /// Says whether there were any.
  template <class Goes>
  bool drop(const Goes& goes) {
    const std::size_t before = instance_.links.size();
    keep_links(instance_, [&](LinkId id) { return !goes(id); });
    return instance_.links.size() < before;
  }

  void drop_unaffordable() {
    const Sum left = wanted_.budget - tradeoff_.settled.cost;
    const auto is_beyond = [&](LinkId id) {
      return instance_.links[id].cost > left && !tradeoff_.instance.is_loss(instance_.links[id]);
    };
    if (drop(is_beyond)) tradeoff_.note({Rule::afford});
  }

  void drop_overpriced() {
    const Overpriced overpriced(instance_, real_links());
    if (drop(overpriced) && tradeoff_.steps)
      tradeoff_.note({Rule::overpriced, {overpriced.witnesses()}});
  }

  /// A plan with such a column would be lighter by more than the slack with others in its place.
  void drop_heavy(const NearBest& near) {
    const Instance weighed = tradeoff_.weighed(near.exchange);
    const Overpriced heavy(weighed, {},
                           context_.planted(Technique::shrinking) ? 0 : near.slack + 1);
    if (tradeoff_.steps) {
      const auto most_risk = static_cast<Cost>(wanted_.most_risk - tradeoff_.settled.risk);
      ProofStep step{Rule::heavy, {{most_risk}, heavy.witnesses(), {}}};
      for (const LinkId id : weighed.links.ids()) {
        if (heavy(id)) step.lists[2].push_back(raw(id));
      }
      if (!step.lists[2].empty()) tradeoff_.note(std::move(step));
    }
    drop(heavy);
  }

  /// Takes each column that is free, or that a row cannot do without. False if a row has none, or
  /// there is no room for them.
  bool take_forced() {
    std::vector<std::int32_t> lone = crossing_counts(instance_);
    for (const BridgeId v : instance_.tree.bridges()) {
      if (lone[v] == 0) return refute(v);
      lone[v] = lone[v] == 1 ? 1 : 0;
    }
    const ByLink<bool> needed = links_over(instance_, std::move(lone));
    Fixes fixes(needed.size(), Fix::free);
    ProofStep step{Rule::take, {{}}};
    for (const LinkId id : fixes.ids()) {
      if (!needed[id] && instance_.links[id].cost > 0) continue;
      fixes[id] = Fix::built;
      step.lists[0].push_back(raw(id));
    }
    if (!step.lists[0].empty()) {
      tradeoff_.note(std::move(step));
      tradeoff_.apply(fixes);
    }
    return has_room();
  }

  /// Only a row that has lost its losses implies others.
  void contract_implied() {
    std::vector<Node> by = implied_bridges(instance_, {}, *context_.workers);
    ProofStep step{Rule::alike, {{}, {}}};
    std::vector<bool> keep(by.size(), true);
    for (const BridgeId v : instance_.tree.bridges()) {
      if (by[v] == 0) continue;
      while (by[by[v]] != 0) by[v] = by[by[v]];
      keep[v] = false;
      step.lists[0].push_back(v);
      step.lists[1].push_back(by[v]);
    }
    if (step.lists[0].empty()) return;
    tradeoff_.note(std::move(step));
    contract(instance_, keep);
  }

  void drop_dominated() {
    ByLink<LinkId> witness = dominating_links(instance_, real_links(), *context_.workers);
    if (drop([&](LinkId id) { return witness[id] != no_link; }) && tradeoff_.steps)
      tradeoff_.note(dominated_step(witness));
  }

  Tradeoff& tradeoff_;
  Instance& instance_;
  Wanted wanted_;
  const Context& context_;
};

}  // namespace

bool shrink(Tradeoff& tradeoff, Wanted wanted, const std::optional<NearBest>& near,
            const Context& context) {
  const Counters::Call call = context.call(Technique::shrinking);
  const std::size_t before = tradeoff.instance.size();
  const bool has_plans = Shrinker(tradeoff, wanted, context).run(near);
  call.count(before - tradeoff.instance.size());
  return has_plans;
}

}  // namespace bridgeless::budget
