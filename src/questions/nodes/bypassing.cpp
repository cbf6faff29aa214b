// The plans of `Bypassing`. A cover of the hub tree leaves only the branches of large hubs apart,
// and one pass of Kruskal's algorithm joins them at all hubs at once. Building links contracts the
// tree edges that they cover, and merges the branches that they join.
#include "questions/nodes/bypassing.hpp"

#include <algorithm>
#include <utility>

#include "approx/two_approx.hpp"
#include "graph/invariant.hpp"
#include "questions/drop_in_turn.hpp"
#include "questions/nodes/branches.hpp"
#include "questions/nodes/hub_tree.hpp"
#include "tree/cheapest.hpp"
#include "tree/open_bridges.hpp"

namespace bridgeless::nodes {
namespace {

/// The end of a spoke that is not its hub.
Node port_of(const Instance& instance, Node spoke) {
  return instance.ties[spoke].hub_is_below ? instance.tree.parent(spoke) : spoke;
}

/// The tree, with a further node for each hub, which can fail and has a double edge to each port.
/// No link leads from a hub's branches to anything else that shares its node of the tree.
Sketch with_failing_hubs(const Instance& instance) {
  Sketch graph{instance.tree.size(), join::bridges_of(instance).edges};
  graph.can_fail.resize(graph.nodes);
  const Buckets<BridgeId> hubs = spokes_by_hub(instance);
  for (std::size_t hub = 0; hub < hubs.size(); ++hub, ++graph.nodes) {
    for (const BridgeId v : hubs[hub])
      graph.edges.insert(graph.edges.end(), 2, {graph.nodes, port_of(instance, v)});
    graph.can_fail.push_back(true);
  }
  return graph;
}

}  // namespace

Cover Bypassing::minimal(const Instance& instance, const Cover& plan) const {
  const Cover order = dearest_first(instance, plan);
  std::vector<std::int32_t> lone = crossing_counts(instance, order);
  for (std::int32_t& count : lone) count = count == 1 ? 1 : 0;
  instance.tree.sum_root_paths(lone);

  Sketch graph = with_failing_hubs(instance);
  Cover kept, doubtful;
  for (const LinkId id : order) {
    const TreeLink& link = instance.links[id];
    const bool needed = path_sum(lone, link) > 0;
    (needed ? kept : doubtful).push_back(id);
    if (needed) graph.edges.push_back({link.u, link.v});
  }
  for (const LinkId id : drop_in_turn(instance, doubtful, std::move(graph), stop_))
    kept.push_back(id);
  if (checked_build && !unmet_cut(instance, order))
    require(!unmet_cut(instance, kept), "a link that was dropped is needed");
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
  const Buckets<BridgeId> hubs = spokes_by_hub(instance);
  std::vector<std::pair<std::size_t, Node>> first(tree.size(), {hubs.size(), none});
  for (std::size_t hub = 0; hub < hubs.size(); ++hub) {
    for (const BridgeId v : hubs[hub]) {
      auto& [seen_at, spoke] = first[joined.group(v)];
      stays[v] = std::exchange(seen_at, hub) != hub;
      if (stays[v]) spoke = v;
      merged.unite(port_of(instance, spoke), port_of(instance, v));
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
