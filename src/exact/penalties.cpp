#include "exact/penalties.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "exact/penalty_relaxation.hpp"
#include "graph/ahead.hpp"
#include "tree/cheapest.hpp"
#include "tree/open_bridges.hpp"

namespace bridgeless {
namespace {

/// Penalties are fractions of a cost, so small costs are scaled to about ten bits.
Cost scale_for(const Instance& instance, std::span<const Cost> cheapest) {
  const Sum mean = std::accumulate(cheapest.begin(), cheapest.end(), Sum{0}) / cheapest.size();
  const Cost largest = std::ranges::max(instance.links, {}, &TreeLink::cost).cost;
  Cost scale = 1;
  while (scale * (mean + 1) < 2048 && scale * largest <= Cost{1} << 52) scale *= 2;
  return scale;
}

/// Chooses the penalties of a relaxation.
class PenaltyMethod {
 public:
  PenaltyMethod(const Instance& instance, const Lagrangian& priced, const Context& context)
      : instance_(instance),
        context_(context),
        cheapest_(priced.cheapest()),
        least_cost_(priced.least_costs()),
        scale_(scale_for(instance, std::span(least_cost_).subspan(1))),
        rise_(instance.tree.size()),
        relaxation(instance, scale_, context) {
    margin_ = context.tuning->widest_margin;
    while (!start_from(priced.bridge_prices()) && margin_ > context.tuning->least_margin)
      margin_ /= 2;
  }

  /// Raises the penalties of the rows that the relaxation's answer leaves open, and says whether
  /// there were any. `more` gets links that complete the answer to a cover.
  bool repair(Cover& more) {
    const ByLink<Cost>& shortfall = relaxation.shortfalls();
    const bool bridges = repair_bridges(more, shortfall);
    return repair_side_rows(more, shortfall) || bridges;
  }

  /// Adds a side row for each of the question's cuts that a cover violates, and says how many.
  std::size_t add_side_rows(const Cover& cover) {
    const Counters::Call call = context_.call(Technique::side_rows);
    const Shares chosen = shares_of(instance_, cover);
    std::vector<Row> cuts = context_.model_of(instance_).violated_rows(chosen, {});
    if (cuts.empty()) return 0;
    // The cut round the main piece would join all the parts that the others touch.
    const auto size = [](const Row& cut) { return cut.entries.size(); };
    std::ranges::stable_sort(cuts, {}, size);
    const std::size_t longest =
        context_.tuning->longest_side_row * size(cuts[(cuts.size() - 1) / 2]);
    std::erase_if(cuts, [&](const Row& cut) { return size(cut) > longest; });
    const ByLink<Cost>& shortfall = relaxation.shortfalls();
    for (const Row& cut : cuts) {
      if (cut.kind != Row::Kind::cut) continue;
      SideRow row{cut.edges};
      for (const Row::Entry entry : cut.entries) {
        const LinkId id{entry.column};
        (chosen[id] > 0 ? row.excluded : row.members).push_back(id);
      }
      if (context_.planted(Technique::side_rows) && row.members.size() > 1) row.members.pop_back();
      for (const BridgeId v : row.cut)
        relaxation.set_penalty(v, std::max<Cost>(relaxation.penalty(v), 1));
      cheapest_.push_back(
          std::ranges::min(row.members, {}, [&](LinkId id) { return instance_.links[id].cost; }));
      least_cost_.push_back(instance_.links[cheapest_.back()].cost);
      rise_.push_back(first_rise(rise_.size()));
      relaxation.add_side_row(std::move(row));
      raise_side_row(relaxation.side_rows().size() - 1, shortfall);
    }
    call.count(cuts.size());
    return cuts.size();
  }

 private:
  /// No penalty need be higher: at this one, leaving the row open is buying that link.
  Cost ceiling(Node row) const { return least_cost_[row] * scale_; }
  double first_rise(Node row) const { return context_.tuning->first_rise * margin_ * ceiling(row); }
  Cost below_ceiling(Node row, double penalty) const {
    return static_cast<Cost>(std::min<double>(ceiling(row), std::ceil(penalty)));
  }

  /// Says whether few enough links are worth having.
  bool start_from(std::span<const double> prices) {
    std::size_t penalties = 0;
    for (const BridgeId v : instance_.tree.bridges()) {
      const double price = prices[v] * scale_;
      const bool priced = price > context_.tuning->least_priced_share * ceiling(v);
      relaxation.set_penalty(v, priced ? below_ceiling(v, price + (margin_ * ceiling(v))) : 0);
      rise_[v] = first_rise(v);
      penalties += priced ? 1 : 0;
    }
    const auto useful =
        std::ranges::count_if(relaxation.shortfalls(), [](Cost c) { return c < 0; });
    return useful <= context_.tuning->useful_links * penalties;
  }

  /// Far enough that a link which falls short by so much becomes worth having.
  void raise(Node row, Cost shortfall) {
    const Cost from = relaxation.penalty(row);
    require(from <= std::max<Cost>(ceiling(row), 1), "a penalty is above its cheapest link");
    const double to = static_cast<double>(from + std::max<Cost>(shortfall, 0)) + rise_[row];
    relaxation.set_penalty(row, std::max({from, below_ceiling(row, to), Cost{1}}));
    rise_[row] *= 2;
  }

  void raise_side_row(std::size_t i, const ByLink<Cost>& shortfall) {
    const Cover& members = relaxation.side_rows()[i].members;
    raise(instance_.tree.size() + i,
          shortfall[std::ranges::min(members, {}, [&](LinkId id) { return shortfall[id]; })]);
  }

  bool repair_bridges(Cover& more, const ByLink<Cost>& shortfall) {
    std::vector<Node> bridges = relaxation.open_bridges();
    OpenBridges unbought(instance_.tree);
    for (std::size_t i = 0; i < bridges.size(); ++i) {
      __builtin_prefetch(&cheapest_[ahead(bridges, i, 32)]);
      __builtin_prefetch(&least_cost_[ahead(bridges, i, 32)]);
      __builtin_prefetch(&instance_.links[cheapest_[ahead(bridges, i)]]);
      const Node v = bridges[i];
      if (unbought.is_open(v) && relaxation.penalty(v) >= ceiling(v))
        unbought.add(instance_, more.emplace_back(cheapest_[v]));
    }
    std::erase_if(bridges, [&](Node v) { return !unbought.is_open(v); });
    if (bridges.empty()) return false;

    const Instance open = contracted(instance_, bridges, *context_.workers);
    Cover outer;
    for (const TreeLink& link : open.links) outer.push_back(LinkId{raw(link.name)});
    context_.workers->both(
        10 * open.size(), [&] { raise_open(open, bridges, outer, shortfall); },
        [&] {
          for (const LinkId id : quick_cover(open)) more.push_back(outer[raw(id)]);
        });
    return true;
  }

  /// `bridges` and `outer` are the edges and links of `open`, as the whole instance names them.
  void raise_open(const Instance& open, std::span<const Node> bridges, const Cover& outer,
                  const ByLink<Cost>& shortfall) {
    ByLink<Cost> lacking;
    for (const LinkId id : outer) lacking.push_back(std::max<Cost>(shortfall[id], 0));
    const std::vector<LinkId> nearest = first_links(open, lightest_first(lacking));
    std::vector<BridgeId> order;
    for (const BridgeId v : open.tree.bridges()) order.push_back(v);
    std::ranges::stable_sort(order, std::greater(), [&](Node v) { return lacking[nearest[v]]; });
    // Of a run of open bridges without a penalty only the dearest gets one, or every long link
    // along the run would become worth having.
    OpenBridges left(open.tree);
    for (const BridgeId v : order) {
      if (relaxation.penalty(bridges[v - 1]) == 0 && !left.is_open(v)) continue;
      left.add(open, nearest[v]);
      raise(bridges[v - 1], lacking[nearest[v]]);
    }
    relaxation.reprice(outer);
  }

  bool repair_side_rows(Cover& more, const ByLink<Cost>& shortfall) {
    const std::vector<SideRow>& rows = relaxation.side_rows();
    if (rows.empty()) return false;
    Shares chosen = shares_of(instance_, relaxation.answer());
    for (const LinkId id : more) chosen[id] = 1;
    bool any = false;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (std::ranges::any_of(rows[i].members, [&](LinkId id) { return chosen[id] > 0; })) continue;
      const Node row = instance_.tree.size() + i;
      chosen[more.emplace_back(cheapest_[row])] = 1;
      if (relaxation.penalty(row) >= ceiling(row)) continue;
      raise_side_row(i, shortfall);
      any = true;
    }
    return any;
  }

  const Instance& instance_;
  const Context& context_;
  /// By row.
  std::vector<LinkId> cheapest_;
  std::vector<Cost> least_cost_;
  Cost scale_;
  double margin_ = 0;
  std::vector<double> rise_;

 public:
  PenaltyRelaxation relaxation;
};

}  // namespace

void raise_penalties(Incumbent& best, const Lagrangian& priced, int level,
                     const WideSolver& solve_wide, const Context& context) {
  const Counters::Call call = context.call(Technique::penalties);
  const Instance& instance = best.instance();
  PenaltyMethod method(instance, priced, context);
  const bool has_ties = best.model().has(trait::ties);
  // A repaired answer is pruned while the next is found. That takes longer than a late step, so
  // most wait, in case the next is the last.
  std::optional<Cover> repaired;
  bool is_due = false;
  for (int step = 1; step <= context.tuning->most_penalty_steps && !best.done(); ++step) {
    std::optional<LowerBound> bound;
    context.workers->both(
        is_due ? instance.size() : 0, [&] { bound = method.relaxation.solve(level, solve_wide); },
        [&] {
          if (is_due && repaired) best.offer(*std::exchange(repaired, std::nullopt));
        });
    if (!bound) break;
    if (context.planted(Technique::penalties)) bound->value = std::min(bound->value, best.cost());
    call.count(best.raise(std::move(*bound)));
    if (best.proved() || best.can_wait()) return;
    const bool is_round = std::has_single_bit(static_cast<unsigned>(step));
    is_due = is_round || has_ties || best.enough > 0;
    Cover more;
    bool raised = false;
    Cover cover;
    context.workers->both(
        instance.size(), [&] { raised = method.repair(more); },
        [&] { cover = method.relaxation.answer(); });
    cover.insert(cover.end(), more.begin(), more.end());
    if (!has_ties || method.add_side_rows(cover) == 0) {
      repaired = std::move(cover);
      if (!raised) break;
    } else if (is_round && !best.done()) {  // It takes several steps' time.
      best.offer(best.model().plan_near(shares_of(instance, cover)));
    }
  }
  if (repaired) best.offer(*repaired);
}

}  // namespace bridgeless
