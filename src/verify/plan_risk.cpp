#include "verify/plan_risk.hpp"

#include <algorithm>
#include <utility>

#include "graph/total_cost.hpp"
#include "verify/outage_walk.hpp"

namespace bridgeless::checker {
namespace {

Loss added_up(std::span<const Loss> losses) {
  Loss sum;
  for (double Loss::* figure : {&Loss::risk, &Loss::saifi, &Loss::saidi}) {
    std::vector<double> terms;
    for (const Loss& loss : losses) terms.push_back(loss.*figure);
    sum.*figure = sum_of(std::move(terms));
  }
  return sum;
}

/// The losses of one plan, failure by failure.
class Account {
 public:
  /// What the plan leaves of one failure.
  struct Entry {
    double risk = 0;
    /// The needed parts that stay unfed: outside the base parts, and within them.
    Load unfed, unfed_in_base;
    Load shut_in_base;
  };

  /// A failure can cut off many base parts that it leaves whole. So they are not listed: the reach
  /// of a plan adds up the base parts that the plan feeds, and that are large enough to count.
  Account(OutageWalk& walk, Reach& reach) : walk_(walk), reach_(reach) {
    const FailureList& failures = walk.sweep().failures();
    const Reach& unbuilt = walk.unbuilt();
    for (NodeId node = 0; node < failures.network().node_count(); ++node) {
      joined_.push_back(!unbuilt.was_fed(node) && reach.was_fed(node) && walk.home_counts(node));
    }
    joins_any_ = std::ranges::find(joined_, true) != joined_.end();
    if (!joins_any_) return;
    reach.set_loads([&](NodeId v) { return joined_[v] ? failures.amounts().of(v) : Load(); });
  }

  Entry add(const Outage& outage) {
    Entry entry;
    terms_.assign(1, outage.fixed);
    for (std::size_t i = 0; i < outage.parts.size(); ++i) {
      const UnfedPart& part = outage.parts[i];
      const NodeId node = outage.nodes[i];
      if (outage.id == 0 || !part.in_base) {
        if (!part.needed || reach_.is_fed(node)) continue;
        terms_.push_back(part.loss);
        (part.in_base ? entry.unfed_in_base : entry.unfed) += part.tally;
      } else if (joined_[node] && walk_.sweep().is_shut(node)) {
        if (part.needed) entry.shut_in_base += part.tally;
      } else if (joined_[node] && !part.needed && !reach_.is_fed(node)) {
        entry.unfed_in_base -= part.tally;
      }
    }
    if (outage.id > 0 && joins_any_) {
      for (const NodeId set : reach_.lost()) entry.unfed_in_base += reach_.load(set);
      UnfedPart all = {.tally = entry.unfed_in_base, .in_base = true, .counts = true};
      all.tally += entry.shut_in_base;
      walk_.losses().weigh(outage.failure, {&all, 1}, {});
      terms_.push_back(all.loss);
    }
    std::erase_if(terms_, [](Loss loss) { return loss.risk + loss.saifi + loss.saidi == 0; });
    if (terms_.empty()) return entry;
    entry.risk = losses_.emplace_back(terms_.size() == 1 ? terms_[0] : added_up(terms_)).risk;
    return entry;
  }

  /// In increasing order. It may add parts to the outage, so it comes after every `add`.
  std::vector<NodeId> nodes_out(const Outage& outage) {
    std::vector<NodeId> nodes;
    const auto for_set = [](const Reach& reach, NodeId first, const auto& visit) {
      visit(first);
      for (NodeId node = reach.next(first); node != first; node = reach.next(node)) visit(node);
    };
    const auto add_if_joined = [&](NodeId node) {
      if (!joined_[node]) return;
      const Index part = walk_.part_of(node);
      if (outage.parts[part].needed) nodes.push_back(node);
    };
    for (std::size_t i = 0; i < outage.parts.size(); ++i) {
      const UnfedPart& part = outage.parts[i];
      if ((outage.id > 0 && part.in_base) || !part.needed || reach_.is_fed(outage.nodes[i]))
        continue;
      for_set(walk_.unbuilt(), outage.nodes[i], [&](NodeId node) { nodes.push_back(node); });
    }
    for (const NodeId node : outage.failure.nodes) {
      walk_.unbuilt().was_fed(node) ? nodes.push_back(node) : add_if_joined(node);
    }
    if (outage.id > 0 && joins_any_) {
      for (const NodeId set : reach_.lost()) for_set(reach_, set, add_if_joined);
    }
    std::ranges::sort(nodes);
    return nodes;
  }

  Loss total() const { return added_up(losses_); }

 private:
  OutageWalk& walk_;
  const Reach& reach_;
  std::vector<bool> joined_;
  bool joins_any_ = false;
  /// Of the failure in hand, and one for each failure.
  std::vector<Loss> terms_, losses_;
};

}  // namespace

PlanRisk weigh_plan(const FailureList& failures, std::size_t built,
                    const std::optional<std::vector<bool>>& offered) {
  OutageWalk walk(failures);
  Account before(walk, walk.unbuilt());
  Account plan(walk, walk.add_plan([&](Index link) { return link < built; }));
  std::optional<Account> all;
  if (offered) all.emplace(walk, walk.add_plan([&](Index link) { return (*offered)[link]; }));

  PlanRisk result;
  result.edges.resize(failures.network().edges.size());
  std::vector<Cause> causes;
  std::vector<double> fixed;
  auto room = static_cast<std::int64_t>(most_named(failures));
  walk.for_each([&](const Outage& outage) {
    if (outage.fixed.risk > 0) fixed.push_back(outage.fixed.risk);
    before.add(outage);
    const Account::Entry left = plan.add(outage);
    const Account::Entry floor = all ? all->add(outage) : Account::Entry();
    // A plan among the candidates feeds no more than they do, so equal counts are equal sets.
    if (left.unfed.nodes > floor.unfed.nodes ||
        left.unfed_in_base.nodes > floor.unfed_in_base.nodes) {
      result.shortfalls.push_back(outage.id);
    }

    Load out = outage.shut;
    for (const Load& load : {left.unfed, left.unfed_in_base, left.shut_in_base}) out += load;
    if (left.risk > 0 || out.nodes > 0) {
      const double demand = without_noise(failures.amounts().value(out, Load::demand));
      result.outages.push_back({outage.id, static_cast<std::uint32_t>(out.nodes), demand, left.risk,
                                left.unfed.nodes + left.unfed_in_base.nodes > 0});
    }
    if (out.nodes > 0 && out.nodes <= room) {
      room -= out.nodes;
      result.nodes_out.emplace(outage.id, plan.nodes_out(outage));
    }
    if (left.unfed.nodes == 0) return;
    failures.list_causes(outage.id, causes);
    for (const auto [edge, share] : causes) {
      LeftOpen& open = result.edges[edge];
      open.impact = std::max(open.impact, static_cast<std::size_t>(left.unfed.nodes));
      open.risk = without_noise(open.risk + (static_cast<long double>(share) * left.risk));
    }
  });
  result.before = before.total();
  result.left = plan.total();
  result.fixed = sum_of(std::move(fixed));
  if (all) result.floor = all->total();
  return result;
}

}  // namespace bridgeless::checker
