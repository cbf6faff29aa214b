// The rows of `Bypassing`. At one hub they describe the connected graphs on its branches (Chopra,
// 1989). Partitions are found by merging branches greedily, which is exact for whole shares.
#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "questions/nodes/branches.hpp"
#include "questions/nodes/bypassing.hpp"

namespace bridgeless::nodes {
namespace {

constexpr double least_hub_violation = 1e-3;
/// After so many merges on a guess, a hub is taken to have no violated row.
constexpr int most_guesses = 30;

/// A hub's branches, in classes that only grow.
class HubClasses {
 public:
  HubClasses(std::span<const BridgeId> spokes, std::vector<Bypass> bypasses, const Shares& shares)
      : spokes_(spokes), bypasses_(std::move(bypasses)), shares_(shares), classes_(spokes.size()) {}

  void add_violated_rows(bool leads_up, std::vector<Row>& rows) {
    const std::size_t before = rows.size();
    for (int guess = 0; guess < most_guesses; ++guess) {
      const auto heaviest = merge_whole_pairs();
      add_cuts(rows);
      add_partition(leads_up, rows);
      if (rows.size() > before || !classes_.unite(heaviest.first, heaviest.second)) return;
    }
  }

 private:
  /// Merging two classes with a whole link's share between them loses no violated partition.
  /// Returns the two with the most between them afterwards.
  std::pair<Node, Node> merge_whole_pairs() {
    for (;;) {
      std::erase_if(bypasses_, [&](Bypass& bypass) {
        return (bypass.a = classes_.find(bypass.a)) == (bypass.b = classes_.find(bypass.b));
      });
      std::map<std::pair<Node, Node>, double> between;
      for (const auto [link, a, b] : bypasses_) {
        if (shares_[link] > 0) between[std::minmax(a, b)] += shares_[link];
      }
      if (between.empty()) return {};
      const auto [heaviest, most] =
          *std::ranges::max_element(between, {}, [](const auto& pair) { return pair.second; });
      if (most < 1 - 1e-6) return heaviest;
      for (const auto& [pair, share] : between) {
        if (share >= 1 - 1e-6) classes_.unite(pair.first, pair.second);
      }
    }
  }

  bool is_violated(const Row& row) const {
    double sum = least_hub_violation;
    for (const Row::Entry entry : row.entries) sum += shares_[LinkId{entry.column}];
    return !row.entries.empty() && sum < static_cast<double>(row.rhs);
  }

  void add_cuts(std::vector<Row>& rows) {
    std::vector<Row> cuts(spokes_.size(), Row{Row::Kind::cut, 1});
    for (Node branch = 0; branch < spokes_.size(); ++branch)
      cuts[classes_.find(branch)].edges.push_back(spokes_[branch]);
    for (const auto [link, a, b] : bypasses_) {
      cuts[a].entries.push_back({raw(link), 1});
      cuts[b].entries.push_back({raw(link), 1});
    }
    std::erase_if(cuts, [&](const Row& cut) { return cut.entries.empty(); });
    if (cuts.size() == 2) cuts.pop_back();  // They are the two sides of one cut.
    for (Row& cut : cuts) {
      if (is_violated(cut)) rows.push_back(std::move(cut));
    }
  }

  void add_partition(bool leads_up, std::vector<Row>& rows) {
    Row row{Row::Kind::partition};
    UnionFind joinable(spokes_.size());
    for (const auto [link, a, b] : bypasses_) {
      row.entries.push_back({raw(link), 1});
      row.rhs += joinable.unite(a, b) ? 1 : 0;
    }
    if (row.rhs < 2 || !is_violated(row)) return;
    // The branch above, if there is one, is in class 0 with the hub.
    for (Node branch = leads_up ? 1 : 0; branch < spokes_.size(); ++branch) {
      row.edges.push_back(spokes_[branch]);
      row.classes.push_back(classes_.find(branch) + (leads_up ? 0 : 1));
    }
    rows.push_back(std::move(row));
  }

  std::span<const BridgeId> spokes_;
  /// Those between classes, by their classes.
  std::vector<Bypass> bypasses_;
  const Shares& shares_;
  UnionFind classes_;
};

}  // namespace

std::vector<Row> Bypassing::violated_rows(const Instance& instance, const Shares& shares,
                                          const Stop& stop) const {
  JoinedBranches whole(instance);
  Cover all;
  for (const LinkId id : shares.ids()) {
    all.push_back(id);
    if (shares[id] > 1 - 1e-9) whole.add(instance.links[id]);
  }
  const Buckets<BridgeId> hubs = spokes_by_hub(instance);
  std::optional<Bypasses> bypasses;
  std::vector<Row> rows;
  for (std::size_t hub = 0; hub < hubs.size() && !(stop && stop()); ++hub) {
    const std::span<const BridgeId> spokes = hubs[hub];
    const auto is_joined = [&](Node v) { return whole.group(v) == whole.group(spokes[0]); };
    if (std::ranges::all_of(spokes, is_joined)) continue;
    if (!bypasses) bypasses.emplace(instance, all);
    HubClasses(spokes, bypasses->of(spokes), shares)
        .add_violated_rows(instance.ties[spokes[0]].hub_is_below, rows);
    // Long links through many hubs would make one round quadratic.
    if (!rows.empty() && bypasses->work() > 100 * instance.size()) break;
  }
  return rows;
}

}  // namespace bridgeless::nodes
