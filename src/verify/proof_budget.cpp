#include "verify/proof_budget.hpp"

#include <algorithm>
#include <utility>

namespace bridgeless::checker {
namespace {

/// So a weight has 116 bits at most.
constexpr std::int64_t greatest_amount = std::int64_t{1} << 54;
constexpr std::int64_t greatest_factor = std::int64_t{1} << 61;
constexpr Wide heaviest = Wide{1} << 120;

/// The links and the losses that cover an edge.
class Covering {
 public:
  Covering(const State& state, Meter& meter)
      : state_(state),
        meter_(meter),
        by_link_(state, &Member::link),
        by_edge_(state, &Member::edge),
        ends_(state, state.links, meter),
        sizes_(covered_sums<Index>(state, [](Index) { return 1U; })) {
    const auto is_one_edge = [&](const Pair& line) {
      return state.parent[std::max(line.a, line.b)] == std::min(line.a, line.b) && line.a != line.b;
    };
    if (state.connectivity != 2 || state.failures != Failures::nothing ||
        !std::ranges::all_of(state.lines, is_one_edge) ||
        std::ranges::count(state.count_over(state.lines), 1) + 1 != state.nodes())
      refuse("the lines are not the tree's edges");
  }

  struct Columns {
    std::vector<Index> links, losses;
  };
  /// Each list is sorted.
  Columns over(const std::int64_t& edge) {
    std::vector<Index> all = ends_.across({&edge, 1});
    for (const Member member : by_edge_[state_.edge_at(edge)]) all.push_back(member.link);
    meter_.spend(20 * all.size());
    std::ranges::sort(all);
    Columns columns;
    for (const Index i : all)
      (state_.links[i].is_loss ? columns.losses : columns.links).push_back(i);
    return columns;
  }

  Index size_of(Index link) const { return sizes_[link]; }
  bool includes(Index outer, Index inner) const {
    meter_.spend(40 * std::size_t{sizes_[inner]});
    const auto is_covered = [&](Index edge) { return by_link_.covers(state_, outer, edge); };
    const Pair& pair = state_.links[inner];
    for (Index v : {pair.a, pair.b}) {
      for (; v != pair.top; v = state_.parent[v]) {
        if (!is_covered(v)) return false;
      }
    }
    return std::ranges::all_of(by_link_[inner], is_covered, &Member::edge);
  }

 private:
  const State& state_;
  Meter& meter_;
  MemberLists by_link_, by_edge_;
  PairEnds ends_;
  std::vector<Index> sizes_;
};

}  // namespace

std::int64_t risk_in_range(std::int64_t risk) {
  if (risk > greatest_amount) refuse("the risk {} is out of range", risk);
  return std::max<std::int64_t>(risk, -1);
}

void build_and_contract(State& state, std::span<const Fate> fates) {
  apply_fates(state, fates);
  std::vector<bool> gone;
  for (const Index lines : state.count_over(state.lines)) gone.push_back(lines > 1);
  contract_marked(state, gone);
}

Scales::Scales(Numbers numbers) {
  expect_length(numbers, 4, "numbers");
  std::tie(on_cost_, on_risk_, cap_) = std::tuple(numbers[0], numbers[1], numbers[3]);
  shift_ = within(numbers[2], 0, 100, "shift");
  for (const std::int64_t number : {on_cost_, on_risk_, cap_}) {
    if (number < 0 || number > greatest_factor) refuse("the number {} is out of range", number);
  }
}

State Scales::weighed(State state) const {
  for (Pair& link : state.links) {
    link.cost = static_cast<std::int64_t>(std::min<Wide>(of(link) >> shift_, cap_));
  }
  return state;
}

Wide Scales::unshifted(Wide bound) const { return std::min(bound, heaviest >> shift_) << shift_; }

Wide Scales::least_risk(const State& state, Wide bound) const {
  const Wide rest = unshifted(bound) - of(state.budget.value(), 0);
  if (rest <= 0) return 0;
  return on_risk_ == 0 ? no_plan : (rest + on_risk_ - 1) / on_risk_;
}

Wide Scales::pay(State& state, std::span<const Fate> fates) {
  Wide risk = 0;
  for (std::size_t i = 0; i < fates.size(); ++i) {
    if (fates[i] != Fate::built) continue;
    const Pair& link = state.links[i];
    lightest_ = std::max<Wide>(lightest_ - of(link), 0);
    if (link.is_loss) risk += link.cost;
    if (!link.is_loss) state.budget = std::max<std::int64_t>(state.budget.value() - link.cost, -1);
  }
  build_and_contract(state, fates);
  return risk;
}

Wide Scales::pay_certain(State& state, Numbers edges, Meter& meter) {
  Covering covering(state, meter);
  Wide paid = 0;
  for (const std::int64_t& edge : edges) {
    auto [links, losses] = covering.over(edge);
    if (!links.empty() || losses.empty()) refuse("tree edge {} has a link, or no loss", edge);
    std::ranges::sort(losses, {}, [&](Index loss) { return covering.size_of(loss); });
    std::int64_t least = greatest_cost;
    for (std::size_t i = 0; i < losses.size(); ++i) {
      if (i > 0 && !covering.includes(losses[i], losses[i - 1]))
        refuse("the losses of tree edge {} are not nested", edge);
      least = std::min(least, state.links[losses[i]].cost);
    }
    for (const Index loss : losses) state.links[loss].cost -= least;
    lightest_ = std::max<Wide>(lightest_ - of(0, least), 0);
    paid += least;
  }
  return paid;
}

Wide Scales::drop_heavy(State& state, std::int64_t risk, Numbers witnesses, Numbers links) const {
  expect_length(witnesses, state.nodes() - 1, "witnesses");
  const std::vector<Fate> fates = fate_of(state, links, Fate::dropped);
  const MemberLists members(state, &Member::link);
  // Spending and risk are summed apart, as a sum of weights could overflow.
  const auto replacing = [&](bool is_loss) {
    return covered_sums<Wide>(state, [&](Index v) -> Wide {
      const Index witness = state.link_at(witnesses[v - 1]);
      if (!members.covers(state, witness, v))
        refuse("witness {} is not over tree edge {}", witness, v);
      return state.links[witness].is_loss == is_loss ? state.links[witness].cost : 0;
    });
  };
  const std::vector<Wide> spent = replacing(false);
  const std::vector<Wide> risked = replacing(true);
  const Wide most = of(state.budget.value(), risk_in_range(risk));
  for (const std::int64_t link : links) {
    const bool fits = std::max(spent[link], risked[link]) <= greatest_cost;
    if (!fits || lightest_ + of(state.links[link]) - of(spent[link], risked[link]) <= most)
      refuse("link {} is not heavy", link);
  }
  apply_fates(state, fates);
  return risk_in_range(risk) + 1;
}

void drop_unaffordable(State& state) {
  std::vector<Fate> fates;
  fates.reserve(state.links.size());
  for (const Pair& link : state.links)
    fates.push_back(!link.is_loss && link.cost > state.budget ? Fate::dropped : Fate::open);
  apply_fates(state, fates);
}

void merge_alike(State& state, Numbers edges, Numbers others, Meter& meter) {
  expect_length(others, edges.size(), "other edges");
  Covering covering(state, meter);
  std::vector<bool> gone(state.nodes());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [links, losses] = covering.over(edges[i]);
    const auto [same, kept] = covering.over(others[i]);
    if (gone[edges[i]]) refuse("tree edge {} is gone", edges[i]);
    gone[edges[i]] = true;
    if (gone[others[i]]) refuse("tree edge {} is gone", others[i]);
    if (std::ranges::includes(links, same) && std::ranges::includes(losses, kept)) continue;
    if (links != same) refuse("tree edges {} and {} have other links", edges[i], others[i]);
    const auto is_one_skip = [&](const std::vector<Index>& list) {
      return list.size() == 1 && covering.size_of(list[0]) == 1;
    };
    if (!is_one_skip(losses) || !is_one_skip(kept))
      refuse("tree edges {} and {} have other losses", edges[i], others[i]);
    std::int64_t& sum = state.links[kept[0]].cost;
    sum += std::min(state.links[losses[0]].cost, greatest_amount);
    // A sum that is cut off would make covers lighter than the scales know.
    sum = state.budget ? risk_in_range(sum) : std::min(sum, greatest_amount / 2);
  }
  contract_marked(state, gone);
}

void add_budget_row(const State& state, std::int64_t shift, Rows& rows) {
  const std::int64_t most = state.budget.value() >> within(shift, 0, 63, "shift");
  if (most >= INT32_MAX) refuse("a number of the row does not fit 32 bits");
  std::vector<Rows::Term> terms;
  for (Index i = 0; i < state.links.size(); ++i) {
    const std::int64_t amount = std::min(state.links[i].cost >> shift, most + 1);
    if (!state.links[i].is_loss) terms.push_back({i, static_cast<std::int32_t>(-amount)});
  }
  rows.add_row(std::move(terms), -most);
}

void add_overspent_row(const State& state, Numbers links, Rows& rows) {
  std::vector<std::int64_t> sorted(links.begin(), links.end());
  std::ranges::sort(sorted);
  if (std::ranges::adjacent_find(sorted) != sorted.end()) refuse("it lists a link twice");
  Wide spent = 0;
  std::vector<Rows::Term> terms;
  for (const std::int64_t number : links) {
    const Pair& link = state.links[terms.emplace_back(Rows::Term{state.link_at(number), -1}).link];
    spent += link.is_loss ? 0 : link.cost;
  }
  if (spent <= state.budget.value()) refuse("these links are within the budget");
  rows.add_row(std::move(terms), 1 - std::ssize(links));
}

}  // namespace bridgeless::checker
