#include "questions/nodes/bypassing.hpp"

#include <algorithm>
#include <utility>

#include "approx/two_approx.hpp"
#include "graph/bridge_forest.hpp"
#include "questions/nodes/branches.hpp"
#include "questions/nodes/hub_tree.hpp"
#include "tree/cheapest.hpp"
#include "tree/open_bridges.hpp"

namespace bridgeless::nodes {
namespace {

/// A plan's bypasses at all hubs, as one graph on the spokes, from which links are dropped.
class BypassGraph {
 public:
  BypassGraph(const Instance& instance, const Cover& plan)
      : dropped_(instance.links.size()), seen_(instance.tree.size()) {
    const Buckets<BridgeId> hubs = spokes_by_hub(instance);
    Bypasses bypasses(instance, plan);
    for (std::size_t hub = 0; hub < hubs.size(); ++hub) {
      for (const auto [link, a, b] : bypasses.of(hubs[hub])) {
        edges_.push_back({hubs[hub][a], hubs[hub][b]});
        link_of_.push_back(link);
      }
    }
    by_link_ = {dropped_.size(), [&](const auto& put) {
                  for (std::uint32_t e = 0; e < edges_.size(); ++e) put(raw(link_of_[e]), e);
                }};
    by_spoke_ = {seen_.size(), [&](const auto& put) {
                   for (std::uint32_t e = 0; e < edges_.size(); ++e) {
                     put(edges_[e].source, e);
                     put(edges_[e].target, e);
                   }
                 }};
    block_ = bridge_forest(seen_.size(), edges_).block;
  }

  /// Drops the link unless some branches would come apart.
  bool drop(LinkId link) {
    dropped_[link] = true;
    const bool spare = std::ranges::all_of(by_link_[raw(link)], [&](std::uint32_t e) {
      const auto [a, b] = edges_[e];
      return block_[a] == block_[b] && connected(a, b);
    });
    dropped_[link] = spare;
    return spare;
  }

 private:
  bool connected(Node from, Node to) {
    std::vector<Node> reached = {from};
    seen_[from] = ++search_;
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const std::uint32_t e : by_spoke_[reached[next]]) {
        const Node other = edges_[e].source ^ edges_[e].target ^ reached[next];
        if (dropped_[link_of_[e]] || std::exchange(seen_[other], search_) == search_) continue;
        if (other == to) return true;
        reached.push_back(other);
      }
    }
    return false;
  }

  std::vector<Edge> edges_;
  Cover link_of_;
  Buckets<> by_link_, by_spoke_;
  /// Before any was dropped.
  std::vector<Node> block_;
  ByLink<bool> dropped_;
  std::vector<std::size_t> seen_;
  std::size_t search_ = 0;
};

}  // namespace

Cover Bypassing::minimal(const Instance& instance, const Cover& plan) const {
  Cover order = plan;
  std::ranges::sort(order, std::greater(),
                    [&](LinkId id) { return std::pair(instance.links[id].cost, id); });
  order.erase(std::unique(order.begin(), order.end()), order.end());
  std::vector<std::int32_t> count = crossing_counts(instance, order);
  std::vector<std::int32_t> lone(count.size());
  for (const BridgeId v : instance.tree.bridges()) lone[v] = count[v] == 1 ? 1 : 0;
  instance.tree.sum_root_paths(lone);

  BypassGraph bypasses(instance, order);
  Cover kept;
  for (const LinkId id : order) {
    const TreeLink& link = instance.links[id];
    bool needed = path_sum(lone, link) > 0;
    if (!needed) instance.for_path(link, [&](Node v) { needed = needed || count[v] == 1; });
    if (needed || !bypasses.drop(id)) {
      kept.push_back(id);
    } else {
      instance.for_path(link, [&](Node v) { --count[v]; });
    }
  }
  return kept;
}

Cover Bypassing::plan_near(const Instance& instance, const Shares& shares) const {
  const Instance cheaper = discounted(instance, shares);
  Cover plan = two_approx(cheaper).cover;
  JoinedBranches joined(instance);
  for (const LinkId id : plan) joined.add(instance.links[id]);
  for (const LinkId id : cheapest_first(cheaper)) {
    if (joined.add(instance.links[id])) plan.push_back(id);
  }
  return plan;
}

std::vector<Node> Bypassing::build(Instance& instance, const Cover& links) const {
  const RootedTree& tree = instance.tree;
  UnionFind merged(tree.size());
  JoinedBranches joined(instance);
  OpenBridges open(tree);
  for (const LinkId id : links) {
    joined.add(instance.links[id]);
    open.add(instance.links[id], [&](Node v) {
      if (!instance.is_tie(v)) merged.unite(v, tree.parent(v));
    });
  }
  // Of the spokes that are joined now, the first stays and takes in the others' branches.
  std::vector<bool> stays(tree.size());
  for (const BridgeId v : tree.bridges()) stays[v] = !instance.is_tie(v) && open.is_open(v);
  const auto port = [&](Node v) { return instance.ties[v].hub_is_below ? tree.parent(v) : v; };
  const Buckets<BridgeId> hubs = spokes_by_hub(instance);
  std::vector<std::pair<std::size_t, Node>> first(tree.size(), {hubs.size(), none});
  for (std::size_t hub = 0; hub < hubs.size(); ++hub) {
    for (const BridgeId v : hubs[hub]) {
      auto& [seen_at, spoke] = first[joined.group(v)];
      stays[v] = std::exchange(seen_at, hub) != hub;
      if (stays[v]) spoke = v;
      merged.unite(port(spoke), port(v));
    }
  }

  join::Graph graph{0, {}, std::move(instance.links)};
  std::vector<Node> image(tree.size());
  for (Node v = 0; v < tree.size(); ++v)
    image[v] = merged.find(v) == v ? graph.nodes++ : image[merged.find(v)];
  std::vector<Tie> ties;
  for (const BridgeId v : tree.bridges()) {
    if (!stays[v]) continue;
    graph.edges.push_back({image[tree.parent(v)], image[v]});
    ties.push_back(instance.ties[v]);
  }
  for (TreeLink& link : graph.links) {
    link.u = image[link.u];
    link.v = image[link.v];
  }
  instance = hang_tree(std::move(graph), ties, image);
  tidy_hubs(instance, image);
  return image;
}

}  // namespace bridgeless::nodes
