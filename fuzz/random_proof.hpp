// Small problems, their optima by brute force, and random proofs for them.
//
// Steps are drawn blindly and kept if the checker accepts them, so a rule that accepts too much
// gets its chance. Most proofs then end in a way that gives the exact optimum of their last states,
// so that a step that raised it shows in the bound.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bridgeless/network.hpp"
#include "proof/rule_names.hpp"
#include "verify/proof_eliminate.hpp"
#include "verify/proof_rows.hpp"
#include "verify/proof_start.hpp"

namespace bridgeless::fuzz {

/// Takes its choices from bytes, and is 0 once they are used up.
class Dice {
 public:
  explicit Dice(std::string_view bytes) : bytes_(bytes) {}

  std::uint32_t operator()(std::size_t sides) {
    if (bytes_.empty() || sides == 0) return 0;
    const auto byte = static_cast<unsigned char>(bytes_.front());
    bytes_.remove_prefix(1);
    return byte % sides;
  }

 private:
  std::string_view bytes_;
};

struct SmallProblem {
  Network network;
  Candidates candidates;
  Scope scope;
};

/// Mostly a tree, with now and then a piece, a cycle, a loop or an option. Costs are halves.
inline SmallProblem random_problem(Dice& dice) {
  SmallProblem problem;
  auto& [network, candidates, scope] = problem;
  const NodeId nodes = 2 + dice(5);
  for (NodeId v = 0; v < nodes; ++v) {
    network.names.add(std::to_string(v));
    if (v > 0 && dice(6) != 1) network.edges.push_back({v, dice(v)});
    if (dice(16) == 1) network.edges.push_back({v, dice(nodes)});
    if (dice(16) == 1) scope.supply.push_back(v);
  }
  for (std::size_t i = 0, links = 2 + dice(6); i < links; ++i) {
    candidates.links.push_back({dice(nodes), dice(nodes), dice(8) / 2.0});
    const std::uint32_t oddity = dice(32);
    if (oddity == 1) candidates.links.back().cost = INFINITY;
    if (oddity == 2) candidates.required.push_back(i);
  }
  scope.min_impact = dice(8) == 1 ? 2 + dice(2) : 0;
  scope.keep_islands = dice(4) == 1;
  return problem;
}

/// The least cost of links that leave each set of nodes as well connected as all the links do.
inline double brute_force_optimum(const SmallProblem& problem) {
  const Scope& scope = problem.scope;
  const std::vector<Link>& links = problem.candidates.links;
  const auto crosses = [](unsigned side, const auto& pair) {
    return (((side >> pair.source) ^ (side >> pair.target)) & 1U) != 0;
  };
  unsigned supply = 0;
  for (const NodeId node : scope.supply) supply |= 1U << node;
  unsigned required = 0;
  for (const std::size_t link : problem.candidates.required) required |= 1U << link;

  struct Cut {
    unsigned side, edges = 0, links = 0;
  };
  std::vector<Cut> cuts;
  unsigned usable = (1U << links.size()) - 1;
  for (unsigned side = 0; side < 1U << problem.network.node_count(); ++side) {
    if ((side & supply) != 0 && (side & supply) != supply) continue;
    Cut& cut = cuts.emplace_back(Cut{side});
    for (std::size_t i = 0; i < problem.network.edges.size(); ++i) {
      if (crosses(side, problem.network.edges[i])) cut.edges |= 1U << i;
    }
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (std::isinf(links[i].cost)) usable &= ~(1U << i);
      if (crosses(side, links[i])) cut.links |= 1U << i;
    }
    if (scope.keep_islands && cut.edges == 0 && (cut.links & required) == 0) usable &= ~cut.links;
  }
  // A bridge's impact is the smallest side without supply that it alone leaves.
  unsigned spared = 0;
  for (const Cut& cut : cuts) {
    const bool small = std::cmp_less(std::popcount(cut.side), scope.min_impact);
    if (small && std::has_single_bit(cut.edges) && (cut.side & supply) == 0) spared |= cut.edges;
  }

  double least = INFINITY;
  for (unsigned plan = 0; plan <= usable; ++plan) {
    const auto is_served = [&](const Cut& cut) {
      const int lines = std::popcount(cut.edges) + std::popcount(cut.edges & spared);
      return lines + std::popcount(cut.links & plan) >= 2 || (cut.links & usable & ~plan) == 0;
    };
    if ((plan & ~usable) != 0 || (required & ~plan) != 0) continue;
    if (!std::ranges::all_of(cuts, is_served)) continue;
    double cost = 0;
    for (std::size_t i = 0; i < links.size(); ++i)
      cost += ((plan >> i) & 1U) != 0 ? links[i].cost : 0;
    least = std::min(least, cost);
  }
  return least;
}

// NOLINTBEGIN(misc-no-recursion): the depth is that of a problem of a few links.
class RandomProver {
  using List = ProofStep::List;
  using State = checker::State;
  using Fate = checker::Fate;

 public:
  explicit RandomProver(Dice& dice) : dice_(dice) {}

  /// With `exact`, one that tries every plan and so proves the optimum.
  Proof prove(const SmallProblem& problem, bool exact = false) {
    proof_ = {1e9, {1, 5, 1000}};
    if (!exact && dice_(8) == 1) {
      proof_ = {1e9, {static_cast<int>(dice_(3)), (1 + dice_(20)) / 7.0, dice_(40)}};
    }
    const auto& [network, candidates, scope] = problem;
    const State state = checker::first_state(network, candidates, scope, proof_).state;
    exact ? search(state, false) : prove(state, 0);
    return std::move(proof_);
  }

  /// Changes one thing, to a value that is likely to be at an edge.
  void damage(Proof& proof) {
    const auto at = proof.steps.begin() + dice_(proof.steps.size());
    const std::uint32_t kind = dice_(8);
    if (kind == 1) return void(proof.steps.erase(at));
    if (kind == 2) return void(proof.steps.insert(at, proof.steps[dice_(proof.steps.size())]));
    if (kind == 3) return void(at->rule = static_cast<Rule>(dice_(rule_names.size())));
    if (kind == 4 || at->lists.empty()) return void(at->lists.emplace_back());
    List& list = at->lists[dice_(at->lists.size())];
    if (kind == 5 || list.empty()) return list.push_back(dice_(8));
    constexpr std::array<std::int64_t, 6> extremes = {-1,        62,        1LL << 32,
                                                      1LL << 62, INT64_MAX, INT64_MIN};
    list[dice_(list.size())] = kind == 6 ? extremes[dice_(extremes.size())] : dice_(8);
  }

 private:
  List numbers(std::size_t count, std::int64_t from, std::int64_t to) {
    List list(count);
    for (std::int64_t& number : list) number = from + dice_(to - from);
    return list;
  }
  List some(std::size_t most, std::int64_t from, std::int64_t to) {
    return numbers(from < to ? dice_(most + 1) : 0, from, to);
  }

  /// Keeps the step unless `check` refuses it.
  template <class Check>
  bool offer(Rule rule, std::vector<List> lists, const Check& check) {
    try {
      check(lists);
    } catch (const Error&) {
      return false;
    }
    proof_.steps.push_back({rule, std::move(lists)});
    return true;
  }

  /// Mostly along the lines, so that edges are real.
  std::vector<List> random_tree(const State& state) {
    const bool along_lines = dice_(4) != 1;
    List parents;
    List image(state.nodes(), -1);
    std::vector<std::pair<checker::Index, std::int64_t>> stack;
    for (checker::Index v = state.nodes(); v-- > 0;) stack.emplace_back(v, 0);
    stack.emplace_back(dice_(state.nodes()), -1);
    while (!stack.empty()) {
      const auto [v, parent] = stack.back();
      stack.pop_back();
      if (image[v] >= 0) continue;
      const bool merged = parent >= 0 && dice_(12) == 1;
      if (parent >= 0 && !merged) parents.push_back(parent);
      image[v] = merged ? dice_(parents.size() + 1) : std::ssize(parents);
      for (const checker::Pair& pair : along_lines ? state.lines : state.links) {
        if (pair.a == v || pair.b == v) stack.emplace_back(pair.a ^ pair.b ^ v, image[v]);
      }
    }
    return {parents, image};
  }

  std::vector<List> random_penalties(const State& state) {
    const std::int64_t scale = 1 + dice_(3);
    std::vector<List> lists = {{scale}, numbers(state.nodes() - 1, 0, 8 * scale), some(2, 1, 9)};
    const auto needs = state.needs();
    for (std::size_t v = 1; v < needs.size(); ++v) {
      if (needs[v] == 0 && dice_(4) != 1) lists[1][v - 1] = 0;
    }
    for (std::size_t row = 0; row < lists[2].size(); ++row) {
      lists.push_back(numbers(1 + dice_(2), 1, state.nodes()));
      lists.push_back(some(1, 0, std::ssize(state.links)));
    }
    return lists;
  }

  void reduce(State& state) {
    const auto change = [&](Rule rule, std::vector<List> lists, const auto& step) {
      State next = state;
      if (offer(rule, std::move(lists), [&](const auto& l) { step(next, l); })) state = next;
    };
    const std::int64_t links = std::ssize(state.links);
    switch (dice_(12)) {
      case 0:
        return change(Rule::tree, random_tree(state),
                      [](State& s, const auto& l) { replace_tree(s, l[0], l[1]); });
      case 1:
        return change(Rule::contract, {some(2, 1, state.nodes())},
                      [](State& s, const auto& l) { contract(s, l[0]); });
      case 2:
      case 3:
        return change(Rule::take, {some(2, 0, links)},
                      [](State& s, const auto& l) { apply_fates(s, taken(s, l[0])); });
      case 4:
      case 5: {
        List witnesses = numbers(state.nodes() - 1, 0, links);
        for (checker::Index v = 1; v < state.nodes(); ++v) {
          const bool over = links > 0 && state.crosses(state.links[witnesses[v - 1]], v);
          if (!over && dice_(8) != 1) witnesses[v - 1] = -1;
        }
        return change(Rule::overpriced, {witnesses},
                      [](State& s, const auto& l) { drop_overpriced(s, l[0]); });
      }
      case 6:
        return change(Rule::penalise, random_penalties(state), [&](State& s, const auto& l) {
          penalise(s, l[0][0], l[1], l[2], std::span(l).subspan(3), meter_);
        });
      case 7:
        return change(Rule::sort, {numbers(1, 0, 3)},
                      [](State& s, const auto& l) { sort_links(s, l[0][0]); });
      default: {
        const std::size_t count = dice_(4) == 1 ? 2 : 1;
        return change(Rule::dominated, {numbers(count, 0, links), numbers(count, 0, links)},
                      [](State& s, const auto& l) { drop_dominated(s, l[0], l[1]); });
      }
    }
  }

  void prove(State state, int depth) {
    if (depth == 0 && dice_(8) != 1) {
      offer(Rule::tree, random_tree(state),
            [&](const auto& l) { replace_tree(state, l[0], l[1]); });
    }
    for (auto tries = dice_(10); tries > 0 && state.members.empty(); --tries) reduce(state);

    std::vector<State> parts;
    if (depth < 2 && dice_(2) == 1 &&
        offer(
            Rule::split, {numbers(state.nodes() - 1, 0, 2)},
            [&](const auto& l) { parts = split(state, l[0]); })) {
      for (const State& part : parts) prove(part, depth + 1);
      return;
    }
    List order(state.nodes() - 1);
    std::iota(order.begin(), order.end(), 1);
    for (std::size_t i = 0; i < order.size(); ++i) std::swap(order[i], order[dice_(i + 1)]);
    const bool can_search = state.members.empty() && state.links.size() <= 7;
    if ((!can_search || dice_(2) == 0) &&
        offer(Rule::eliminate, {order}, [&](const auto& l) { least_cover(state, l[0], meter_); })) {
      return;
    }
    if (!can_search) return proof_.steps.push_back({Rule::stop, {}});
    if (!state.links.empty() && dice_(6) == 1) return either(state);
    if (depth >= 2 || dice_(4) != 1) return search(state, true);

    checker::Rows rows(state, meter_);
    settle(state, rows, state.nodes());
    proof_.steps.push_back({Rule::apply, {}});
    apply_fates(state, rows.fates());
    prove(state, depth + 1);
  }

  void either(const State& state) {
    const checker::Index links = dice_(state.links.size());
    proof_.steps.push_back({Rule::either, {{links}}});
    for (const int sign : {1, -1}) {
      checker::Rows rows(state, meter_);
      rows.count(sign, sign > 0 ? links + 1 : links);
      branch(state, rows, state.nodes() + 1, 0, true);
    }
  }

  /// Sets prices on the last rows and on edges, and returns the step that clears them.
  ProofStep price(const State& state, checker::Rows& rows, std::int64_t count) {
    List priced = some(3, 1, state.nodes());
    for (const std::int64_t row : some(2, std::max<std::int64_t>(1, count - 4), count)) {
      priced.push_back(row);
    }
    const std::int64_t shift = dice_(3);
    offer(Rule::price, {{shift}, priced, numbers(priced.size(), 0, 6 << shift)},
          [&](const auto& l) { rows.price(shift, l[1], l[2]); });
    rows.price(0, priced, List(priced.size()));
    return {Rule::price, {{0}, priced, List(priced.size())}};
  }

  void settle(const State& state, checker::Rows& rows, std::int64_t count) {
    const ProofStep clear = price(state, rows, count);
    const std::int64_t links = std::ssize(state.links);
    const std::size_t before = rows.fixings();
    if (!offer(Rule::settle, {some(1, 0, links), some(1, 0, links)},
               [&](const auto& l) { rows.settle(l[0], l[1]); })) {
      rows.undo(before);
    }
    proof_.steps.push_back(clear);
  }

  /// Derives every cut and some halves, and branches.
  void search(const State& state, bool at_random) {
    checker::Rows rows(state, meter_);
    std::int64_t count = state.nodes();
    for (unsigned set = 2; set < 1U << state.nodes(); set += 2, ++count) {
      List edges;
      for (std::int64_t v = 1; v < state.nodes(); ++v) {
        if (((set >> v) & 1U) != 0) edges.push_back(v);
      }
      offer(Rule::cut, {edges}, [&](const auto& l) { rows.cut(l[0]); });
    }
    if (at_random && dice_(4) == 1) {
      const auto fewest =
          static_cast<checker::Index>(dice_(std::min<std::size_t>(state.links.size(), 2) + 1));
      proof_.steps.push_back({Rule::count, {{fewest}}});
      proof_.steps.push_back({Rule::price, {{0}, {state.nodes() - 1}, {1}}});
      proof_.steps.push_back({Rule::dual, {}});
      if (state.nodes() > 1 && state.needs().back() >= fewest && state.links.size() >= fewest) {
        rows.count(1, fewest);
        ++count;
      } else {
        proof_.steps.resize(proof_.steps.size() - 3);
      }
    }
    for (auto halves = dice_(5); halves > 0; --halves, ++count) {
      List summed = some(3, 1, count);
      if (count > 1 && dice_(2) == 1) summed.push_back(count - 1);
      offer(Rule::half, {summed, some(2, 0, std::ssize(state.links))},
            [&](const auto& l) { rows.half(l[0], l[1]); });
    }
    branch(state, rows, count, 0, at_random);
  }

  void branch(const State& state, checker::Rows& rows, std::int64_t count, checker::Index link,
              bool at_random) {
    const std::uint32_t choice = at_random ? dice_(link == 0 ? 6 : 48) : 0;
    if (choice == 1) settle(state, rows, count);
    if (choice == 2) {
      price(state, rows, count);
      return proof_.steps.push_back({Rule::dual, {}});
    }

    const bool is_leaf = link == state.links.size();
    if (is_leaf || choice == 3) {
      for (const std::int64_t row : is_leaf ? unmet(state, rows) : some(2, 1, count)) {
        if (offer(Rule::infeasible, {{row}}, [&](const auto&) { rows.infeasible(row); })) return;
      }
      if (count > 1 && offer(Rule::infeasible, {{count - 1}},
                             [&](const auto&) { rows.infeasible(count - 1); })) {
        return;
      }
    }
    if (is_leaf) return proof_.steps.push_back({Rule::dual, {}});
    proof_.steps.push_back({Rule::branch, {{link}}});
    const std::size_t before = rows.fixings();
    for (const Fate fate : {Fate::built, Fate::dropped}) {
      rows.fix(link, fate);
      branch(state, rows, count, link + 1, at_random);
      rows.undo(before);
    }
  }

  /// The row that `search` derived for a cut that the built links do not serve, if there is one.
  static List unmet(const State& state, const checker::Rows& rows) {
    std::vector<unsigned> above(state.nodes());
    for (checker::Index v = 1; v < state.nodes(); ++v)
      above[v] = above[state.parent[v]] | (1U << v);
    for (unsigned set = 2; set < 1U << state.nodes(); set += 2) {
      const auto crosses = [&](const checker::Pair& pair) {
        return std::popcount((above[pair.a] ^ above[pair.b]) & set) % 2 == 1;
      };
      auto present = std::ranges::count_if(state.lines, crosses);
      bool more = false;
      for (std::size_t i = 0; i < state.links.size() && present < 2; ++i) {
        if (!crosses(state.links[i])) continue;
        rows.fates()[i] == Fate::built ? void(++present) : void(more = true);
      }
      if (more && present < 2) return {state.nodes() + (set / 2) - 1};
    }
    return {};
  }

  Dice& dice_;
  checker::Meter meter_{0};
  Proof proof_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace bridgeless::fuzz
