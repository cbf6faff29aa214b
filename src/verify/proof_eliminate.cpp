// Tree edges are named here by their turn in the order. Each turn makes one table, over the later
// edges that it is tied to, and hands it to the first of those.
#include "verify/proof_eliminate.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>
#include <vector>

namespace bridgeless::checker {
namespace {

constexpr std::size_t widest_bag = 64;
constexpr std::size_t most_in_table = 1 << 20;
constexpr std::size_t most_waiting = 1 << 25;

/// The edges that one turn deals with, in order: bit 0 is its own.
class Bag {
 public:
  Bag(const std::vector<Index>& edges, std::span<const Wide> cheapest, Meter& meter, Record* record)
      : edges_(edges), cheapest_(cheapest), meter_(meter), record_(record) {}

  /// Drops each choice that a cheaper one can match by buying the missing edges one by one.
  void prune(Choices& choices) const {
    std::ranges::sort(choices, [](const Choice& a, const Choice& b) {
      return a.cost != b.cost ? a.cost < b.cost : a.covered > b.covered;
    });
    if (choices.size() == 1) return;
    // A set of edges is priced a digit of its bits at a time: the more choices, the wider a digit.
    const std::size_t width = std::min<std::size_t>(std::bit_width(choices.size()), 11);
    const std::size_t base = std::size_t{1} << width;
    std::vector<Wide> prices;
    for (std::size_t bit = 0; bit < edges_.size(); ++bit) {
      if (bit % width == 0) prices.push_back(0);
      const std::size_t start = bit / width * base;
      for (std::size_t i = start, end = prices.size(); i < end; ++i) {
        prices.push_back(prices[i] + cheapest_[edges_[bit]]);
      }
    }
    meter_.spend(2 * prices.size());
    const Wide margin = record_ == nullptr ? 0 : record_->slack + 1;
    std::size_t kept = 0;
    for (const Choice choice : choices) {
      const auto matches = [&](const Choice& cheaper) {
        Wide cost = cheaper.cost + margin;
        std::uint64_t missing = choice.covered & ~cheaper.covered;
        for (std::size_t at = 0; at < prices.size(); at += base, missing >>= width) {
          cost += prices[at + (missing & (base - 1))];
        }
        return cost <= choice.cost;
      };
      const auto tried =
          std::ranges::find_if(choices.data(), choices.data() + kept, matches) - choices.data();
      meter_.spend(60 + (tried * (2 + (prices.size() >> width))));
      if (std::cmp_equal(tried, kept)) choices[kept++] = choice;
    }
    choices.resize(kept);
  }

  /// Each of `left` with each of `right`, except that one that covers `enough` stays as it is.
  Choices combine(const Choices& left, const Choices& right, std::uint64_t enough) const {
    Choices found;
    std::vector<Index> slots(std::bit_ceil(4 * (left.size() + right.size())));  // position + 1
    const auto slot_of = [&](std::uint64_t covered) -> Index& {
      std::size_t at = (covered * 0x9e3779b97f4a7c15) >> std::countl_zero(slots.size() - 1);
      for (; slots[at] != 0 && found[slots[at] - 1].covered != covered; meter_.spend(2)) {
        at = (at + 1) & (slots.size() - 1);
      }
      return slots[at];
    };
    const auto add = [&](std::uint64_t covered, Wide cost) {
      Index& slot = slot_of(covered & ~enough);
      if (slot == 0) {
        found.push_back({cost, covered & ~enough});
        limit(found.size(), most_in_table, "entries in a table");
        slot = static_cast<Index>(found.size());
      }
      found[slot - 1].cost = std::min(found[slot - 1].cost, cost);
      if (2 * found.size() <= slots.size()) return;
      slots.assign(2 * slots.size(), 0);
      for (Index i = 0; i < found.size(); ++i) slot_of(found[i].covered) = i + 1;
    };
    for (const auto& [cost, covered, number] : left) {
      if ((covered & enough) != 0) {
        add(covered, cost);
        continue;
      }
      meter_.spend(6 * right.size());
      for (const Choice& other : right) add(covered | other.covered, cost + other.cost);
    }
    prune(found);
    if (record_ == nullptr) return found;
    limit(record_->held += left.size() + right.size() + found.size(), most_waiting,
          "entries in recorded tables");
    for (Choice& choice : found) choice.number = record_->numbers++;
    record_->joins.push_back({left, right, found, enough});
    return found;
  }

 private:
  const std::vector<Index>& edges_;
  std::span<const Wide> cheapest_;
  Meter& meter_;
  Record* record_;
};

/// Bit i of a choice is `edges[i]`.
struct Table {
  std::vector<Index> edges;
  Choices choices;
};

/// By link: the turns of the edges that it covers, the last one first.
std::vector<std::vector<Index>> turns_of_links(const State& state, Numbers order, Meter& meter) {
  expect_length(order, state.nodes() - 1, "tree edges");
  const std::vector<Index> needs = state.needs();
  std::vector<Index> turn(state.nodes(), UINT32_MAX);
  for (Index i = 0; i < order.size(); ++i) {
    const Index edge = state.edge_at(order[i]);
    if (std::exchange(turn[edge], i) != UINT32_MAX) refuse("it lists tree edge {} twice", edge);
    if (needs[edge] == 0) refuse("tree edge {} needs no link", edge);
  }
  std::vector<std::vector<Index>> turns(state.links.size());
  for (const auto [link, edge] : state.members) turns[link].push_back(turn[edge]);
  const PathSums<Index> length(state, [](Index) { return 1U; });
  for (std::size_t i = 0; i < turns.size(); ++i) {
    const Pair& link = state.links[i];
    const std::size_t count = turns[i].size() + length(link);
    limit(count, widest_bag, "tree edges in a bag");
    meter.spend(100 + (40 * count));
    turns[i].reserve(count);
    for (Index v : {link.a, link.b}) {
      for (; v != link.top; v = state.parent[v]) turns[i].push_back(turn[v]);
    }
    std::ranges::sort(turns[i], std::greater());
  }
  return turns;
}

}  // namespace

Wide least_cover(const State& state, Numbers order, Meter& meter) {
  std::vector<Wide> costs;
  costs.reserve(state.links.size());
  for (const Pair& link : state.links) costs.push_back(link.cost);
  return lightest_cover(state, costs, order, Wide{1} << 118, meter);
}

Wide lightest_cover(const State& state, std::span<const Wide> weights, Numbers order, Wide most,
                    Meter& meter, Record* record) {
  if (record != nullptr) record->numbers = static_cast<Index>(state.links.size() + 1);
  std::vector<std::vector<Index>> left = turns_of_links(state, order, meter);
  std::vector<Wide> cheapest(order.size(), most + 1);
  // A link waits at the first edge that it has left, as a table does.
  std::vector<std::vector<Index>> links_at(order.size());
  std::vector<std::vector<Table>> tables_at(order.size());
  for (Index link = 0; link < left.size(); ++link) {
    for (const Index e : left[link]) cheapest[e] = std::min(cheapest[e], weights[link]);
    if (!left[link].empty()) links_at[left[link].back()].push_back(link);
  }
  if (std::ranges::count(cheapest, most + 1) > 0) return most + 1;

  Wide total = 0;
  std::size_t waiting = 0;
  std::vector<Index> bit(order.size());
  for (Index turn = 0; turn < order.size() && total <= most; ++turn) {
    const std::vector<Index> links = std::move(links_at[turn]);
    std::vector<Table> tables = std::move(tables_at[turn]);
    std::vector<Index> edges;
    const auto gather = [&](std::span<const Index> more) {
      meter.spend(20 + (4 * more.size()));
      for (const Index e : more) {
        if (bit[e] < edges.size() && edges[bit[e]] == e) continue;
        bit[e] = static_cast<Index>(edges.size());
        edges.push_back(e);
      }
    };
    for (const Index link : links) gather(left[link]);
    for (const Table& table : tables) gather(table.edges);
    limit(edges.size(), widest_bag, "tree edges in a bag");
    std::ranges::sort(edges);
    for (Index i = 0; i < edges.size(); ++i) bit[edges[i]] = i;
    const Bag bag(edges, cheapest, meter, record);

    Choices choices;
    for (; !tables.empty(); tables.pop_back()) {
      Table& table = tables.back();
      waiting -= table.choices.size();
      for (Choice& choice : table.choices) {
        for (auto old = std::exchange(choice.covered, 0); old != 0; old &= old - 1) {
          choice.covered |= std::uint64_t{1} << bit[table.edges[std::countr_zero(old)]];
        }
      }
      choices = choices.empty() ? std::move(table.choices) : bag.combine(choices, table.choices, 0);
    }

    // An edge that is still bare buys one link. Later edges can buy the others.
    Choices offers;
    for (const Index link : links) {
      left[link].pop_back();
      Choice& offer = offers.emplace_back(Choice{weights[link], 0, link + 1});
      for (const Index e : left[link]) offer.covered |= std::uint64_t{1} << bit[e];
      if (!left[link].empty()) links_at[left[link].back()].push_back(link);
    }
    bag.prune(offers);
    if (choices.empty()) choices = {{0, 0}};
    choices = bag.combine(choices, offers, 1);

    const Wide least = choices.front().cost;
    total += least;
    if (edges.size() == 1 && record != nullptr) record->finished.push_back(choices[0].number);
    if (edges.size() == 1) continue;
    for (Choice& choice : choices)
      choice = {choice.cost - least, choice.covered >> 1, choice.number};
    choices.shrink_to_fit();
    limit(waiting += choices.size(), most_waiting, "entries in waiting tables");
    tables_at[edges[1]].push_back({{edges.begin() + 1, edges.end()}, std::move(choices)});
  }
  return total;
}

}  // namespace bridgeless::checker
