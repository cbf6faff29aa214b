// Each leaf of the hub tree needs an end of a link, and the p branches of a hub need p − 1 links.
// Joining each leaf to the one halfway round leaves at most one hub with its branches apart, and
// trading ends between links mends that with no more links than the greater count.
#include <algorithm>
#include <utility>

#include "graph/invariant.hpp"
#include "graph/union_find.hpp"
#include "questions/nodes/branches.hpp"
#include "questions/nodes/hub_tree.hpp"
#include "questions/pairs/ends.hpp"

namespace bridgeless::pairs {
namespace {

/// The hub tree as if its root were not there.
struct HubLeaves {
  HubLeaves(const join::Graph& graph, const std::vector<bool>& counted,
            const std::vector<bool>& can_fail)
      : hubs(nodes::hub_tree(graph, can_fail)),
        members(hubs.instance.tree.size(), [&](const auto& put) {
          for (Node v = 0; v < graph.nodes; ++v) {
            if (counted[v]) put(hubs.image[v], v);
          }
        }) {
    const RootedTree& tree = hubs.instance.tree;
    // An edge is real if there are nodes on both its sides, within its piece.
    std::vector<std::size_t> size(tree.size());
    for (Node v = 0; v < tree.size(); ++v) size[v] = members[v].size();
    tree.sum_subtrees(size);
    std::vector<Node> degree(tree.size());
    std::vector<Node> edge_at(tree.size(), none);
    piece.resize(tree.size());
    is_real.resize(tree.size());
    for (const BridgeId v : tree.bridges()) {
      piece[v] = tree.parent(v) == 0 ? Node{v} : piece[tree.parent(v)];
      is_real[v] = size[v] < size[piece[v]];
      if (!is_real[v]) continue;
      for (const Node end : {Node{v}, tree.parent(v)}) {
        ++degree[end];
        edge_at[end] = v;
      }
    }
    for (Node v = 1; v < tree.size(); ++v) {
      if (degree[v] <= 1 && !members[v].empty()) leaves.push_back({v, edge_at[v]});
    }
  }

  struct Leaf {
    /// `edge` is `none` for a piece that is one block.
    Node node, edge;
  };

  nodes::HubTree hubs;
  Buckets<Node> members;
  std::vector<Node> piece;
  std::vector<bool> is_real;
  /// In preorder.
  std::vector<Leaf> leaves;
};

void count_ends(const HubLeaves& tree, Ends& ends) {
  const Instance& instance = tree.hubs.instance;
  std::size_t count = 0;
  std::size_t pieces = 0;
  Node last = none;
  for (const auto [node, edge] : tree.leaves) {
    ends.failed.push_back(
        edge != none && instance.is_tie(edge) ? std::int64_t{instance.ties[edge].hub} : -1);
    for (const Node v : tree.members[node]) ends.label[v] = std::ssize(ends.failed);
    count += edge == none ? 2 : 1;
    pieces += std::exchange(last, tree.piece[node]) != tree.piece[node] ? 1 : 0;
  }
  ends.fewest = tree.leaves.size() > 1 ? (count + 1) / 2 : 0;

  std::vector<std::size_t> branches(ends.label.size());
  for (const BridgeId v : instance.tree.bridges()) {
    if (instance.is_tie(v) && tree.is_real[v]) ++branches[instance.ties[v].hub];
  }
  const auto most = std::ranges::max_element(branches);
  if (most == branches.end() || *most == 0) return;
  ends.hub = {most - branches.begin()};
  ends.fewest = std::max(ends.fewest, *most + pieces - 2);
}

/// From the last leaf of each piece to the first of the next, by different nodes where it has two.
std::vector<Edge> chain_pieces(const HubLeaves& tree) {
  std::vector<Edge> links;
  for (std::size_t i = 1; i < tree.leaves.size(); ++i) {
    const Node from = tree.leaves[i - 1].node;
    const Node to = tree.leaves[i].node;
    if (tree.piece[from] != tree.piece[to])
      links.push_back({tree.members[from].back(), tree.members[to].front()});
  }
  return links;
}

/// Links between branches of one hub. While one closes a cycle among the branches, it trades ends
/// with a link of another group, which joins the two. Further links join the rest.
template <class BranchOf>
void join_branches(std::vector<Edge>& links, std::size_t branches, const BranchOf& branch_of) {
  UnionFind joined(branches);
  std::vector<bool> closes_cycle;
  closes_cycle.reserve(links.size());
  for (const auto [a, b] : links) closes_cycle.push_back(!joined.unite(branch_of(a), branch_of(b)));
  std::vector<std::vector<std::size_t>> spare(branches);
  std::vector<std::size_t> groups;  // The first link of each.
  std::vector<bool> seen(branches);
  const auto group_of = [&](std::size_t i) { return joined.find(branch_of(links[i].source)); };
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (closes_cycle[i]) spare[group_of(i)].push_back(i);
    if (!seen[group_of(i)]) groups.push_back(i);
    seen[group_of(i)] = true;
  }
  std::ranges::stable_partition(groups, [&](std::size_t i) { return !spare[group_of(i)].empty(); });
  std::vector<std::size_t> pool = spare[group_of(groups[0])];
  for (const std::size_t i : std::span(groups).subspan(1)) {
    const std::vector<std::size_t>& more = spare[group_of(i)];
    if (pool.empty()) {
      links.push_back({links[groups[0]].source, links[i].source});
      continue;
    }
    // If both links were spare, one of the two new ones still is.
    const std::size_t other = more.empty() ? i : more.back();
    std::swap(links[pool.back()].target, links[other].target);
    pool.pop_back();
    pool.insert(pool.end(), more.begin(), more.end());
  }
}

/// Each leaf with the one half way round. Only a hub with no branch of more than half the leaves
/// can then be left with its branches apart.
void pair_leaves(const HubLeaves& tree, std::vector<Edge>& links) {
  const std::size_t count = tree.leaves.size();
  if (count < 2) return;
  std::vector<Edge> paired;
  paired.reserve(count);
  for (std::size_t i = 0; i < (count + 1) / 2; ++i) {
    paired.push_back({tree.members[tree.leaves[i].node].front(),
                      tree.members[tree.leaves[i + (count / 2)].node].back()});
  }
  const Instance& instance = tree.hubs.instance;
  std::vector<std::size_t> below(instance.tree.size());
  for (const HubLeaves::Leaf leaf : tree.leaves) ++below[leaf.node];
  instance.tree.sum_subtrees(below);
  const Buckets<BridgeId> hubs = nodes::spokes_by_hub(instance);
  for (std::size_t hub = 0; hub < hubs.size(); ++hub) {
    const std::span<const BridgeId> spokes = hubs[hub];
    const auto is_light = [&](Node v) {
      return 2 * (v == spokes[0] ? count - below[v] : below[v]) <= count;
    };
    if (spokes.size() < 4 || !std::ranges::all_of(spokes, is_light)) continue;
    join_branches(paired, spokes.size(), [&](Node v) {
      const Node at = tree.hubs.image[v];
      if (!instance.tree.contains(spokes[0], at)) return Node{0};
      return static_cast<Node>(std::ranges::upper_bound(spokes, at, {}, [](Node w) { return w; }) -
                               spokes.begin() - 1);
    });
  }
  links.insert(links.end(), paired.begin(), paired.end());
}

}  // namespace

Ends node_ends(const join::Graph& graph, const std::vector<bool>& counted,
               const std::vector<bool>& can_fail) {
  const HubLeaves before(graph, counted, can_fail);
  Ends ends{.links = chain_pieces(before), .label = std::vector<std::int64_t>(graph.nodes)};
  count_ends(before, ends);
  join::Graph joined = graph;
  joined.edges.insert(joined.edges.end(), ends.links.begin(), ends.links.end());
  pair_leaves(HubLeaves(joined, counted, can_fail), ends.links);
  require(ends.links.size() >= ends.fewest, "the links are fewer than the ends need");
  return ends;
}

}  // namespace bridgeless::pairs
