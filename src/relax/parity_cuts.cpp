#include "relax/parity_cuts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

namespace bridgeless {
namespace {

constexpr double negligible = 1e-6;
/// A cut says that a weight is at least 1. One that is nearly met is not worth a row.
constexpr double heaviest_cut = 0.9;
/// Longer sums, and cuts of cuts beyond this rank, give rows that are too dense to pay.
constexpr std::size_t most_terms = 2000;
constexpr int highest_rank = 20;
/// Sums that share most of their terms give nearly the same cut.
constexpr double least_fresh_share = 0.3;

/// A sum of rows modulo 2. Its terms are fractional links and rows' slacks, heaviest first.
struct ParitySum {
  std::vector<std::uint32_t> terms;
  bool odd = false;
  /// Its lightest odd form so far.
  std::vector<std::uint32_t> best;
  double best_weight = heaviest_cut;
};

/// A link is counted from the nearer of its bounds.
bool is_flipped(double share) { return share > 0.5; }

class ParitySystem {
 public:
  /// What a term stands for: a link, a bridge's slack, or a row's.
  struct Term {
    double weight;
    LinkId link = no_link;
    Node bridge = none;
    const SharedRow* row = nullptr;
  };

  ParitySystem(const Instance& instance, std::span<const SharedRow> rows, const Shares& x)
      : term_of_(x.size(), none) {
    for (const LinkId id : x.ids()) {
      const double weight = std::min(x[id], 1 - x[id]);
      if (weight > negligible) term_of_[id] = add_term({weight, id});
    }
    add_bridges(instance, x);
    for (const SharedRow& row : rows) {
      using enum Row::Kind;
      constexpr std::array unfit = {balance, other, odd, condition, budget};
      if (std::ranges::count(unfit, row->kind) == 0 && row->rank < highest_rank) add_row(row, x);
    }
    std::erase_if(sums_, [](const ParitySum& sum) { return sum.terms.size() == 1; });
    sort_terms();
  }

  /// The violated sums, most violated and shortest first.
  std::vector<ParitySum> eliminate() {
    std::vector<std::vector<std::uint32_t>> led_by(terms.size());
    const auto file = [&](std::uint32_t index) {
      ParitySum& sum = sums_[index];
      if (sum.terms.size() > most_terms) return;
      led_by[sum.terms.front()].push_back(index);
      if (!sum.odd) return;
      double weight = negligible;
      for (const std::uint32_t term : sum.terms) {
        weight += terms[term].weight;
        if (weight + negligible >= sum.best_weight) return;
      }
      sum.best_weight = weight;
      sum.best = sum.terms;
    };
    for (std::uint32_t index = 0; index < sums_.size(); ++index) file(index);

    std::vector<std::uint32_t> merged;
    for (std::size_t term = 0; term < terms.size() && terms[term].weight > negligible; ++term) {
      const std::vector<std::uint32_t> led = std::move(led_by[term]);
      if (led.empty()) continue;
      const std::uint32_t pivot =
          std::ranges::min(led, {}, [&](std::uint32_t index) { return sums_[index].terms.size(); });
      for (const std::uint32_t index : led) {
        if (index == pivot) continue;
        merged.clear();
        std::ranges::set_symmetric_difference(sums_[index].terms, sums_[pivot].terms,
                                              std::back_inserter(merged));
        sums_[index].terms = merged;
        sums_[index].odd ^= sums_[pivot].odd;
        file(index);
      }
    }
    std::erase_if(sums_, [](const ParitySum& sum) { return sum.best.empty(); });
    std::ranges::stable_sort(sums_, {}, [](const ParitySum& sum) {
      return std::pair(static_cast<int>(sum.best_weight * 10), sum.best.size());
    });
    return std::move(sums_);
  }

  std::vector<Term> terms;

 private:
  std::uint32_t add_term(Term term) {
    terms.push_back(term);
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
    sums_.resize(tree.size(), {{none}});
    std::vector<Node> next(tree.size());  // The nearest tight bridge at or above each node.
    for (const BridgeId v : tree.bridges()) {
      const bool tight = instance.is_real(v) && covered[v] - 1 < heaviest_cut;
      next[v] = tight ? Node{v} : next[tree.parent(v)];
      if (tight)
        sums_[v] = {{add_term({.weight = std::max(covered[v] - 1, 0.0), .bridge = v})},
                    flipped[v] % 2 == 0};
    }
    for (const LinkId id : x.ids()) {
      if (term_of_[id] == none) continue;
      const TreeLink& link = instance.links[id];
      for (const Node end : {link.u, link.v}) {
        for (Node v = next[end]; v > link.lca; v = next[tree.parent(v)])
          sums_[v].terms.push_back(term_of_[id]);
      }
      for (const BridgeId v : instance.members_of(id)) {
        if (next[v] == v) sums_[v].terms.push_back(term_of_[id]);
      }
    }
  }

  void add_row(const SharedRow& row, const Shares& x) {
    ParitySum sum{{}, row->rhs % 2 != 0};
    auto slack = static_cast<double>(-row->rhs);
    for (const auto [column, value] : row->entries) {
      const LinkId id{column};
      slack += value * x[id];
      if (x[id] == 0 || value % 2 == 0) continue;
      sum.odd ^= is_flipped(x[id]);
      if (term_of_[id] != none) sum.terms.push_back(term_of_[id]);
    }
    if (slack >= heaviest_cut) return;
    sum.terms.push_back(add_term({.weight = std::max(slack, 0.0), .row = &row}));
    sums_.push_back(std::move(sum));
  }

  void sort_terms() {
    std::vector<std::pair<double, std::uint32_t>> order;
    order.reserve(terms.size());
    for (std::uint32_t i = 0; i < terms.size(); ++i) order.emplace_back(terms[i].weight, i);
    std::ranges::sort(order, std::greater());
    std::vector<std::uint32_t> rank(terms.size());
    const std::vector<Term> unsorted = terms;
    for (std::uint32_t at = 0; at < order.size(); ++at) {
      rank[order[at].second] = at;
      terms[at] = unsorted[order[at].second];
    }
    for (ParitySum& sum : sums_) {
      for (std::uint32_t& term : sum.terms) term = rank[term];
      std::ranges::sort(sum.terms);
    }
  }

  ByLink<std::uint32_t> term_of_;
  std::vector<ParitySum> sums_;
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
  std::vector<bool> used(system.terms.size());
  for (const ParitySum& sum : system.eliminate()) {
    if (cuts.size() == most || entries > 20 * x.size()) break;
    const auto fresh =
        std::ranges::count_if(sum.best, [&](std::uint32_t term) { return !used[term]; });
    if (fresh < least_fresh_share * sum.best.size()) continue;
    Row& cut = cuts.emplace_back();
    for (const std::uint32_t at : sum.best) {
      used[at] = true;
      const ParitySystem::Term& term = system.terms[at];
      if (term.bridge != none) cut.edges.push_back(BridgeId{term.bridge});
      if (term.row != nullptr) cut.rows.push_back(*term.row);
    }
    add_up(cut, x);
    entries += cut.entries.size();
  }
  return cuts;
}

}  // namespace bridgeless
