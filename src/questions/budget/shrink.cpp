#include "questions/budget/shrink.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "exact/dominance.hpp"

namespace bridgeless::budget {
namespace {

__extension__ using Label = unsigned __int128;

/// SplitMix64 (Steele, Lea and Flood, 2014).
std::uint64_t scrambled(std::uint64_t x) {
  x *= 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// By row: the first with the same links. It goes by sums of 128 random bits for each link
/// (Pritchard and Thurimella, 2011); the checker compares the links themselves.
std::vector<Node> first_alike(const Tradeoff& tradeoff) {
  const Instance& instance = tradeoff.instance;
  std::vector<Label> sums(instance.tree.size());
  for (const LinkId id : tradeoff.links()) {
    const std::uint64_t seed = 2 * (std::uint64_t{raw(id)} + 1);
    add_to_covered(sums, instance, id, (Label{scrambled(seed)} << 64) | scrambled(seed + 1));
  }
  instance.tree.sum_subtrees(sums);
  std::vector<Node> first(sums.size());
  std::vector<Node> slots(std::bit_ceil(2 * sums.size()));
  for (const BridgeId v : instance.tree.bridges()) {
    std::size_t at = static_cast<std::size_t>(sums[v]) & (slots.size() - 1);
    while (slots[at] != 0 && sums[slots[at]] != sums[v]) at = (at + 1) & (slots.size() - 1);
    if (slots[at] == 0) slots[at] = v;
    first[v] = slots[at];
  }
  return first;
}

class Shrinker {
 public:
  Shrinker(Tradeoff& tradeoff, Wanted wanted, const Context& context)
      : tradeoff_(tradeoff), instance_(tradeoff.instance), wanted_(wanted), context_(context) {}

  bool run(const std::optional<NearBest>& near) {
    for (bool pays = context_.uses(Technique::shrinking); pays && !context_.stopped();) {
      const auto before = static_cast<double>(instance_.size());
      drop_unaffordable();
      near ? drop_heavy(*near) : drop_overpriced();
      pay_certain();
      if (!take_forced()) return false;
      merge_alike();
      drop_dominated();
      pays = before - instance_.size() > context_.tuning->least_reduction * before;
    }
    if (!take_forced()) return false;
    if (tradeoff_.settled.cost <= wanted_.budget) return true;
    tradeoff_.note({Rule::overspent, {{}}});
    return refute(instance_.tree.size());
  }

 private:
  bool refute(Node row) {
    tradeoff_.note({Rule::infeasible, {{row}}});
    return false;
  }

  ByLink<bool> real_links() const {
    ByLink<bool> real(tradeoff_.links().last, true);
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
      return instance_.links[id].cost > left && !tradeoff_.is_loss(instance_.links[id]);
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

  /// Whether each of these covers all that the one before does, so that no plan needs two.
  bool are_nested(std::span<const LinkId> losses) const {
    bool nested = true;
    for (std::size_t i = 1; i < losses.size(); ++i) {
      instance_.for_covered(losses[i - 1],
                            [&](Node v) { nested = nested && instance_.covers(losses[i], v); });
    }
    return nested;
  }

  /// The cheapest loss is then free, and so is taken. Where each row has one, it is forced anyway.
  void pay_certain() {
    const std::vector<std::int32_t> count = crossing_counts(instance_);
    const Buckets<LinkId> losses = tradeoff_.losses_by_bridge();
    const auto risk_of = [&](LinkId id) { return instance_.links[id].cost; };
    ProofStep step{Rule::certain, {{}}};
    for (const BridgeId v : instance_.tree.bridges()) {
      if (count[v] < 2 || std::cmp_not_equal(count[v], losses[v].size())) continue;
      const Cost least = risk_of(std::ranges::min(losses[v], {}, risk_of));
      if (least == 0 || !are_nested(losses[v])) continue;
      for (const LinkId id : losses[v]) instance_.links[id].cost -= least;
      tradeoff_.settled.risk += least;
      step.lists[0].push_back(v);
    }
    if (!step.lists[0].empty()) tradeoff_.note(std::move(step));
  }

  /// Takes each column that is free, or that a row cannot do without. False if a row has none.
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
    if (step.lists[0].empty()) return true;
    tradeoff_.note(std::move(step));
    tradeoff_.apply(fixes);
    return true;
  }

  /// Of two rows with the same links, one goes if the other has no loss that it lacks. And two with
  /// a skip each become one, with the sum of their risks.
  void merge_alike() {
    const std::vector<Node> first = first_alike(tradeoff_);
    const Buckets<LinkId> losses = tradeoff_.losses_by_bridge();
    const auto has_only_a_skip = [&](Node v) {
      if (losses[v].size() != 1) return false;
      const TreeLink& loss = instance_.links[losses[v][0]];
      return instance_.tree.parent(loss.v) == loss.u && instance_.members_of(losses[v][0]).empty();
    };
    std::vector<bool> keep(first.size(), true);
    ProofStep step{Rule::alike, {{}, {}}};
    const auto fold = [&](Node v, Node into) {
      keep[v] = false;
      step.lists[0].push_back(v);
      step.lists[1].push_back(into);
    };
    // By first row: the one that others fold into, or 0.
    std::vector<Node> into(first.size());

    for (const BridgeId v : instance_.tree.bridges()) {
      Node& best = into[first[v]];
      if (losses[v].empty() || (best == 0 && has_only_a_skip(v))) best = v;
    }
    for (const BridgeId v : instance_.tree.bridges()) {
      const Node best = into[first[v]];
      if (best == 0 || best == v || !(losses[best].empty() || has_only_a_skip(v))) continue;
      for (const LinkId skip : losses[best])
        instance_.links[skip].cost += instance_.links[losses[v][0]].cost;
      fold(v, best);
    }

    std::ranges::fill(into, 0);
    for (const LinkId id : tradeoff_.losses()) {
      instance_.for_covered(id, [&](Node v) {
        Node& best = into[first[v]];
        if (keep[v] && (best == 0 || losses[v].size() < losses[best].size())) best = v;
      });
      instance_.for_covered(id, [&](Node v) {
        const Node best = into[first[v]];
        const auto is_shared = [&](LinkId loss) { return instance_.covers(loss, v); };
        if (keep[v] && best != v && std::ranges::all_of(losses[best], is_shared)) fold(v, best);
      });
      instance_.for_covered(id, [&](Node v) { into[first[v]] = 0; });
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
