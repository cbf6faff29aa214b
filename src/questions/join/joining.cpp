// The plans of `Joining`. Any spanning forest of the pieces, and a cover of the tree that it makes,
// is a plan. So each operation ties the pieces afresh, and leaves the rest to the tree's own.
#include "questions/join/joining.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "approx/two_approx.hpp"
#include "graph/invariant.hpp"
#include "questions/join/tied_forest.hpp"
#include "tree/prune.hpp"

namespace bridgeless::join {
namespace {

/// By node: whether the tie above it is in a cut of two, given the ties and `cover`. Each link gets
/// a random label and each tree edge the XOR of those across it, so that the two lines of such a
/// cut have the same. A chance collision can only keep a redundant link.
std::vector<bool> ties_in_cuts_of_two(const Instance& instance, const Cover& cover) {
  const RootedTree& tree = instance.tree;
  std::mt19937_64 random(0);
  std::vector<std::uint64_t> label(tree.size());
  std::vector<std::uint64_t> others;
  for (const LinkId id : cover) {
    label[instance.links[id].u] ^= others.emplace_back(random());
    label[instance.links[id].v] ^= others.back();
  }
  std::vector<std::pair<std::uint64_t, Node>> ties;
  for (Node v = tree.size() - 1; v > 0; --v) {
    label[tree.parent(v)] ^= label[v];
    instance.is_tie(v) ? ties.push_back({label[v], v}) : others.push_back(label[v]);
  }
  std::ranges::sort(ties);
  std::vector<bool> result(tree.size());
  for (std::size_t i = 1; i < ties.size(); ++i) {
    if (ties[i - 1].first == ties[i].first)
      result[ties[i - 1].second] = result[ties[i].second] = true;
  }
  for (const std::uint64_t other : others) {
    const auto same = std::ranges::lower_bound(ties, std::pair(other, Node{0}));
    if (same != ties.end() && same->first == other) result[same->second] = true;
  }
  return result;
}

}  // namespace

// Each round prunes the links that are no ties, and goes on with only the ties that may still be
// redundant (after Kelsen and Ramachandran, 1995).
Cover Joining::minimal(const Instance& instance, const Cover& plan) const {
  Graph graph = bridges_of(instance);
  for (const LinkId id : plan) graph.links.push_back(instance.links[id]);
  std::ranges::sort(graph.links, {}, &TreeLink::name);
  NamedLinks needed;
  while (!graph.links.empty()) {
    const std::size_t doubtful = graph.links.size();
    const TiedForest tied = tie_pieces(std::move(graph));
    const ByLink<TreeLink>& links = tied.instance.links;
    Cover kept = prune(tied.instance, tied.other_links());
    const std::vector<bool> tight = ties_in_cuts_of_two(tied.instance, kept);
    graph = bridges_of(tied.instance);
    for (const LinkId id : tied.tie_links)
      tight[links[id].v] ? kept.push_back(id) : graph.links.push_back(links[id]);
    for (const LinkId id : kept) graph.edges.push_back({links[id].u, links[id].v});
    add_names(tied.instance, kept, needed);
    require(graph.links.size() < doubtful, "a round of pruning settles no link");
  }
  return find_links(instance, std::move(needed));
}

Cover Joining::plan_near(const Instance& instance, const Shares& shares) const {
  Graph graph = bridges_of(instance);
  graph.links = discounted(instance, shares).links;
  TiedForest tied = tie_pieces(std::move(graph));
  NamedLinks plan;
  add_names(tied.instance, tied.tie_links, plan);
  const Shares is_tie = shares_of(tied.instance, tied.tie_links);
  keep_links(tied.instance, [&](LinkId id) { return is_tie[id] == 0; });
  add_names(tied.instance, two_approx(tied.instance).cover, plan);
  return find_links(instance, std::move(plan));
}

std::vector<Node> Joining::build(Instance& instance, const Cover& links) const {
  Graph graph = bridges_of(instance);
  for (const LinkId id : links) graph.edges.push_back({instance.links[id].u, instance.links[id].v});
  const Shares built = shares_of(instance, links);
  keep_links(instance, [&](LinkId id) { return built[id] == 0; });
  graph.links = std::move(instance.links);
  TiedForest tied = tie_pieces(std::move(graph));
  instance = std::move(tied.instance);
  return std::move(tied.image);
}

}  // namespace bridgeless::join
