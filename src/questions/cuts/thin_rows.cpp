// The rows of `Surviving`. Both families lay the nodes out on a tree whose edges are the cuts that
// may be violated, so only those that are need a scan.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "graph/cut_tree.hpp"
#include "graph/union_find.hpp"
#include "questions/cuts/surviving.hpp"
#include "questions/group_cuts.hpp"
#include "questions/nodes/hub_tree.hpp"
#include "tree/cheapest.hpp"

namespace bridgeless::cuts {
namespace {

constexpr double least_violation = 1e-3;

GroupCuts cuts_round_nodes(const Instance& instance) {
  std::vector<Node> each(instance.tree.size());
  std::iota(each.begin(), each.end(), Node{0});
  return {instance, each, instance.tree.size()};
}

/// Collects the violated rows among the cuts of some tree.
class SubtreeRows {
 public:
  /// `image` has each node's place in `tree`. All must outlive it.
  SubtreeRows(const Instance& instance, const Shares& shares, const RootedTree& tree,
              std::span<const Node> image)
      : instance_(instance), shares_(shares), tree_(tree), at_(tree.size(), [&](const auto& put) {
          for (Node v = 0; v < image.size(); ++v) put(image[v], v);
        }) {}

  void try_cut(Node edge, std::int64_t wanted, Node failed, std::vector<Row>& rows) {
    // Nested cuts would make one round quadratic.
    if (!rows.empty() && scanned_ > std::size_t{64} * instance_.tree.size()) return;
    const std::span<const Node> all = at_.items();
    const auto first = at_[edge].data() - all.data();
    const auto last =
        at_[tree_.end(edge) - 1].data() - all.data() + std::ssize(at_[tree_.end(edge) - 1]);
    std::vector<Node> side;
    if (2 * (last - first) <= std::ssize(all)) {
      side.assign(all.begin() + first, all.begin() + last);
    } else {
      side.assign(all.begin(), all.begin() + first);
      side.insert(side.end(), all.begin() + last, all.end());
    }
    scanned_ += side.size();
    if (!cuts_) cuts_.emplace(cuts_round_nodes(instance_));
    Row row = cuts_->round(side, wanted, failed);
    if (failed != none) row.failed = instance_.ties[failed].site;
    double sum = least_violation / 2;
    for (const Row::Entry entry : row.entries) sum += shares_[LinkId{entry.column}];
    if (sum < static_cast<double>(row.rhs)) rows.push_back(std::move(row));
  }

 private:
  const Instance& instance_;
  const Shares& shares_;
  const RootedTree& tree_;
  Buckets<Node> at_;
  std::optional<GroupCuts> cuts_;
  std::size_t scanned_ = 0;
};

/// If the ends of a link that is not whole have a thin cut between them, the tree holds one.
void add_edge_cuts(const Instance& instance, const Shares& shares, std::int32_t connectivity,
                   const Stop& stop, std::vector<Row>& rows) {
  constexpr std::int64_t line = 1 << 24;
  const auto limit = static_cast<std::int64_t>((connectivity - least_violation) * line);
  std::vector<WeightedEdge> edges;
  edges.reserve(instance.lines.size());
  for (const TreeLink& held : instance.lines) edges.push_back({held.u, held.v, line});
  join::Graph layout{instance.tree.size()};
  for (const LinkId id : shares.ids()) {
    const TreeLink& link = instance.links[id];
    if (shares[id] > 1e-7) edges.push_back({link.u, link.v, std::llround(shares[id] * line)});
    if (shares[id] < 1 - 1e-7) layout.links.push_back(link);
  }
  const CutForest forest = cut_forest(layout.nodes, edges, limit, stop);
  if (forest.parent.empty()) return;

  // Node 0 is the first component's root, and the others hang from it.
  std::vector<Tie> thin;
  for (Node v = 0; v < layout.nodes; ++v) {
    const bool is_root = forest.parent[v] == none;
    if (is_root && v == 0) continue;
    layout.edges.push_back({is_root ? 0 : forest.parent[v], v});
    thin.push_back(is_root || forest.weight[v] < limit ? Tie::absent(1) : Tie{});
  }
  if (std::ranges::none_of(thin, &Tie::operator bool)) return;
  std::vector<Node> image(layout.nodes);
  std::iota(image.begin(), image.end(), Node{0});
  const Instance laid = nodes::hang_tree(std::move(layout), thin, image);
  const std::vector<std::int32_t> open = crossing_counts(laid);
  SubtreeRows subtrees(instance, shares, laid.tree, image);
  for (const Node v : laid.tree.bottom_up()) {
    if (laid.is_tie(v) && open[v] > 0) subtrees.try_cut(v, connectivity, none, rows);
  }
}

/// The branches of the cut nodes that are left by the lines, the links with a share above `least`,
/// and as few others as join everything.
void add_node_cuts(const Instance& instance, const Shares& shares, double least,
                   const std::vector<bool>& can_fail, std::vector<Row>& rows) {
  ByLink<double> lacking(shares.size());
  for (const LinkId id : shares.ids()) lacking[id] = std::max(0.0, 1 - shares[id]);
  UnionFind joined(instance.tree.size());
  for (const TreeLink& line : instance.lines) joined.unite(line.u, line.v);
  Cover firm;
  for (const LinkId id : lightest_first(lacking)) {
    if (joined.unite(instance.links[id].u, instance.links[id].v) || shares[id] > least)
      firm.push_back(id);
  }
  join::Graph graph = lines_with(instance, firm);
  graph.links = instance.links;
  for (const LinkId id : shares.ids()) graph.links[id].name = LinkName{raw(id)};
  const auto [laid, image] = nodes::hub_tree(std::move(graph), can_fail);
  std::vector<double> covered(laid.tree.size());
  for (const TreeLink& link : laid.links)
    add_to_path(covered, link, shares[LinkId{raw(link.name)}]);
  laid.tree.sum_subtrees(covered);
  const std::vector<std::int32_t> offered = crossing_counts(laid);
  SubtreeRows subtrees(instance, shares, laid.tree, image);
  for (const Node v : laid.tree.bottom_up()) {
    if (laid.is_tie(v) && offered[v] > 0 && covered[v] < 1 - least_violation)
      subtrees.try_cut(v, 1, laid.ties[v].hub, rows);
  }
}

}  // namespace

std::vector<Row> Surviving::first_rows(const Instance& instance) const {
  GroupCuts cuts = cuts_round_nodes(instance);
  std::vector<Row> rows;
  for (Node v = 0; v < instance.tree.size(); ++v) {
    if (Row row = cuts.round({&v, 1}, connectivity_); row.rhs > 0) rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<Row> Surviving::violated_rows(const Instance& instance, const Shares& shares,
                                          const Stop& stop) const {
  std::vector<Row> rows;
  add_edge_cuts(instance, shares, connectivity_, stop, rows);
  const std::vector<bool> can_fail = failing_nodes(instance);
  if (can_fail.empty()) return rows;
  const std::size_t before = rows.size();
  for (const double least : {0.99, 0.4, 1e-6}) {
    if (rows.size() == before) add_node_cuts(instance, shares, least, can_fail, rows);
  }
  return rows;
}

}  // namespace bridgeless::cuts
