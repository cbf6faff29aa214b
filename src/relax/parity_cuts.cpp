#include "relax/parity_cuts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <ranges>
#include <utility>

namespace bridgeless {
namespace {

constexpr double negligible = 1e-6;
/// A cut says that a weight is at least 1. One that is nearly met is not worth a row.
constexpr double heaviest_cut = 0.9;
/// Longer sums, and cuts of cuts beyond this rank, give rows that are too dense to pay.
constexpr std::size_t most_terms = 50;
constexpr int highest_rank = 6;
/// Sums that share most of their terms give nearly the same cut.
constexpr double least_fresh_share = 0.3;

using Terms = std::vector<std::uint32_t>;

/// A link is counted from the nearer of its bounds.
bool is_flipped(double share) { return share > 0.5; }

/// A sum of rows with an odd right-hand side, which is violated as its terms weigh less than 1.
struct OddSum {
  double weight = heaviest_cut;
  Terms terms;
};

/// The nearly tight rows, on the fractional links alone.
class ParitySystem {
 public:
  /// A link, or the slack of a bridge, of a row, or of the half of other terms.
  struct Term {
    double weight;
    LinkId link = no_link;
    Node bridge = none;
    SharedRow row;
    Terms halved;
    /// Of a slack: its row, by the links' terms.
    std::vector<Row::Entry> entries;
    std::int64_t rhs = 0;
  };

  ParitySystem(const Instance& instance, std::span<const SharedRow> rows, const Shares& x)
      : term_of_(x.size(), none) {
    for (const LinkId id : x.ids()) {
      const double weight = std::min(x[id], 1 - x[id]);
      if (weight > negligible) term_of_[id] = add_term({weight, id});
    }
    links_ = terms.size();
    add_bridges(instance, x);
    for (const SharedRow& row : rows) {
      using enum Row::Kind;
      constexpr std::array unfit = {balance, other, odd, condition, budget};
      if (std::ranges::count(unfit, row->kind) == 0 && row->rank < highest_rank) add_row(row, x);
    }
  }

  /// The violated sums, most violated and shortest first.
  std::vector<OddSum> eliminate() {
    const Terms order = heaviest_first();
    std::vector<Parities> sums = sums_in(order);
    std::vector<OddSum> lightest(sums.size());
    std::vector<std::uint32_t> first_led(terms.size(), none), next_led(sums.size());
    const auto unranked = [&](Terms ranks) {
      for (std::uint32_t& rank : ranks) rank = order[rank];
      return ranks;
    };
    even_.clear();
    const auto file = [&](std::uint32_t index) {
      const Parities& sum = sums[index];
      if (sum.ranks.size() > most_terms) return;
      next_led[index] = std::exchange(first_led[sum.ranks.front()], index);
      if (!sum.odd) {
        if (terms[order[sum.ranks.front()]].weight <= negligible)
          even_.push_back(unranked(sum.ranks));
        return;
      }
      double weight = negligible;
      for (const std::uint32_t rank : sum.ranks) {
        weight += terms[order[rank]].weight;
        if (weight + negligible >= lightest[index].weight) return;
      }
      lightest[index] = {weight, unranked(sum.ranks)};
    };
    for (std::uint32_t index = 0; index < sums.size(); ++index) file(index);

    Terms merged;
    for (std::size_t rank = 0; rank < order.size() && terms[order[rank]].weight > negligible;
         ++rank) {
      std::uint32_t pivot = first_led[rank];
      for (std::uint32_t index = pivot; index != none; index = next_led[index]) {
        if (sums[index].ranks.size() <= sums[pivot].ranks.size()) pivot = index;
      }
      for (std::uint32_t next = first_led[rank]; next != none;) {
        const std::uint32_t index = std::exchange(next, next_led[next]);
        if (index == pivot) continue;
        merged.clear();
        std::ranges::set_symmetric_difference(sums[index].ranks, sums[pivot].ranks,
                                              std::back_inserter(merged));
        sums[index].ranks.swap(merged);
        sums[index].odd ^= sums[pivot].odd;
        file(index);
      }
    }
    std::erase_if(lightest, [](const OddSum& sum) { return sum.terms.empty(); });
    std::ranges::stable_sort(lightest, {}, [](const OddSum& sum) {
      return std::pair(static_cast<int>(sum.weight * 10), sum.terms.size());
    });
    return lightest;
  }

  /// Adds the half of each even sum. It cuts nothing off, but its parities are new: a comb needs
  /// its teeth in this form, half of a cut and the cuts round its nodes.
  void add_halves() {
    std::vector<std::int32_t> total(links_);
    Terms touched;
    for (Terms& sum : even_) {
      Term half{.weight = 0, .halved = std::move(sum)};
      for (const std::uint32_t term : half.halved) {
        half.rhs += terms[term].rhs;
        for (const auto [link, value] : terms[term].entries)
          total[touched.emplace_back(link)] += value;
      }
      half.rhs /= 2;
      for (const std::uint32_t link : touched) {
        if (total[link] != 0) half.entries.push_back({link, std::exchange(total[link], 0) / 2});
      }
      touched.clear();
      add_term(std::move(half));
    }
  }

  std::vector<Term> terms;

 private:
  /// Of rows modulo 2, by the places of its terms in an order.
  struct Parities {
    Terms ranks;
    bool odd;
  };

  std::uint32_t add_term(Term term) {
    terms.push_back(std::move(term));
    return static_cast<std::uint32_t>(terms.size() - 1);
  }

  void add_bridges(const Instance& instance, const Shares& x) {
    const RootedTree& tree = instance.tree;
    std::vector<double> covered(tree.size());
    std::vector<std::int32_t> flipped(tree.size());
    for (const LinkId id : x.ids()) {
      if (x[id] > 0) add_to_covered(covered, instance, id, x[id]);
      if (is_flipped(x[id])) add_to_covered(flipped, instance, id, 1);
    }
    tree.sum_subtrees(covered);
    tree.sum_subtrees(flipped);
    Terms slack(tree.size());
    std::vector<Node> next(tree.size());  // The nearest tight bridge at or above each node.
    for (const BridgeId v : tree.bridges()) {
      const bool tight = instance.is_real(v) && covered[v] - 1 < heaviest_cut;
      next[v] = tight ? Node{v} : next[tree.parent(v)];
      if (tight)
        slack[v] =
            add_term({.weight = std::max(covered[v] - 1, 0.0), .bridge = v, .rhs = 1 - flipped[v]});
    }
    for (const LinkId id : x.ids()) {
      if (term_of_[id] == none) continue;
      const Row::Entry entry{term_of_[id], is_flipped(x[id]) ? -1 : 1};
      const TreeLink& link = instance.links[id];
      for (const Node end : {link.u, link.v}) {
        for (Node v = next[end]; v > link.lca; v = next[tree.parent(v)])
          terms[slack[v]].entries.push_back(entry);
      }
      for (const BridgeId v : instance.members_of(id)) {
        if (next[v] == v) terms[slack[v]].entries.push_back(entry);
      }
    }
  }

  void add_row(const SharedRow& row, const Shares& x) {
    Term slack{.weight = static_cast<double>(-row->rhs), .rhs = row->rhs};
    entries_.clear();
    for (const auto [column, value] : row->entries) {
      const LinkId id{column};
      if (x[id] == 0) continue;
      slack.weight += value * x[id];
      slack.rhs -= is_flipped(x[id]) ? value : 0;
      if (term_of_[id] != none)
        entries_.push_back({term_of_[id], is_flipped(x[id]) ? -value : value});
    }
    if (slack.weight >= heaviest_cut || entries_.empty()) return;
    slack.weight = std::max(slack.weight, 0.0);
    slack.row = row;
    slack.entries = entries_;
    add_term(std::move(slack));
  }

  Terms heaviest_first() const {
    std::vector<std::pair<double, std::uint32_t>> heavy;
    Terms order;
    for (auto term = static_cast<std::uint32_t>(terms.size()); term-- > 0;) {
      terms[term].weight > negligible ? heavy.push_back({terms[term].weight, term})
                                      : order.push_back(term);
    }
    std::ranges::sort(heavy, std::greater());
    order.insert(order.begin(), heavy.size(), 0);
    std::ranges::copy(heavy | std::views::values, order.begin());
    return order;
  }

  std::vector<Parities> sums_in(const Terms& order) const {
    Terms rank(order.size());
    for (std::uint32_t at = 0; at < order.size(); ++at) rank[order[at]] = at;
    std::vector<Parities> sums;
    for (std::size_t term = links_; term < terms.size(); ++term) {
      if (terms[term].entries.empty()) continue;
      Parities& sum = sums.emplace_back(Parities{{}, terms[term].rhs % 2 != 0});
      sum.ranks.reserve(terms[term].entries.size() + 1);
      for (const auto [link, value] : terms[term].entries) {
        if (value % 2 != 0) sum.ranks.push_back(rank[link]);
      }
      sum.ranks.push_back(rank[term]);
      std::ranges::sort(sum.ranks);
    }
    return sums;
  }

  ByLink<std::uint32_t> term_of_;
  /// The terms of links come first.
  std::size_t links_ = 0;
  /// The sums of tight rows in which the last elimination left nothing odd.
  std::vector<Terms> even_;
  std::vector<Row::Entry> entries_;
};

}  // namespace

ParityCuts::ParityCuts(const Instance& instance)
    : instance_(instance),
      sides_(instance),
      members_(instance.tree.size(),
               [&](const auto& put) {
                 for (const LinkId id : instance.links.ids()) {
                   for (const BridgeId v : instance.members_of(id)) put(v, id);
                 }
               }),
      over_(instance.tree.size()),
      total_(instance.links.size()) {}

void ParityCuts::add_up(Row& half, const Shares& x) {
  Cover touched;
  const auto add = [&](LinkId id, std::int32_t value) {
    if (total_[id] == 0) touched.push_back(id);
    total_[id] += value;
  };
  half.kind = Row::Kind::half;
  half.entries.clear();
  half.rhs = std::ssize(half.edges);
  half.rank = 1;
  for (const BridgeId bridge : half.edges) {
    if (over_[bridge].empty()) over_[bridge] = sides_.links_across({&bridge, 1});
    for (const LinkId id : over_[bridge]) add(id, 1);
    for (const LinkId id : members_[bridge]) add(id, 1);
  }
  for (const SharedRow& row : half.rows) {
    half.rhs += row->rhs;
    half.rank = std::max(half.rank, row->rank + 1);
    for (const auto [column, value] : row->entries) add(LinkId{column}, value);
  }
  for (const LinkId id : touched) {
    std::int32_t value = std::exchange(total_[id], 0);
    if (value % 2 != 0 && !x.empty() && is_flipped(x[id])) {
      half.links.push_back(id);
      --value;
      --half.rhs;
    }
    if (value % 2 != 0) half.raised.push_back(id);
    if (const std::int32_t up = (value + 1) >> 1; up != 0) half.entries.push_back({raw(id), up});
  }
  half.rhs = (half.rhs + 1) >> 1;
}

std::vector<Row> ParityCuts::separate(std::span<const SharedRow> rows, const Shares& x,
                                      std::size_t most) {
  ParitySystem system(instance_, rows, x);
  std::vector<Row> cuts;
  std::size_t entries = 0;
  std::vector<bool> used;
  const auto half_of = [&](const Terms& terms) {
    Row half;
    for (const std::uint32_t at : terms) {
      const ParitySystem::Term& term = system.terms[at];
      if (term.bridge != none) half.edges.push_back(BridgeId{term.bridge});
      if (term.row) half.rows.push_back(term.row);
    }
    add_up(half, x);
    entries += half.entries.size();
    return half;
  };
  for (const bool with_halves : {false, true}) {
    if (with_halves) system.add_halves();
    used.resize(system.terms.size());
    for (const OddSum& sum : system.eliminate()) {
      if (cuts.size() == most || entries > 20 * x.size()) return cuts;
      const auto fresh =
          std::ranges::count_if(sum.terms, [&](std::uint32_t term) { return !used[term]; });
      if (fresh < least_fresh_share * sum.terms.size()) continue;
      for (const std::uint32_t at : sum.terms) {
        used[at] = true;
        ParitySystem::Term& term = system.terms[at];
        if (!term.row && !term.halved.empty())
          term.row = std::make_shared<const Row>(half_of(term.halved));
      }
      cuts.push_back(half_of(sum.terms));
    }
  }
  return cuts;
}

}  // namespace bridgeless
