#include "approx/matching_methods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "approx/cheriyan_gao.hpp"
#include "approx/stems.hpp"
#include "approx/three_halves.hpp"
#include "bridgeless/error.hpp"

namespace bridgeless {
namespace {

/// The user's matching, if it is a maximum matching of the leaf-to-leaf links.
LeafMatching checked_matching(const Network& network, const BridgeTree& tree,
                              std::span<const Edge> pairs) {
  LeafGraph graph(tree.instance);
  const auto fail = [&](Edge pair, const std::string& cause) {
    throw Error(fmt::format("the matching pairs '{}' with '{}', but {}", network.names[pair.source],
                            network.names[pair.target], cause));
  };
  Mates mate(graph.leaves.size(), none);
  std::vector<NodePair> numbered;
  for (const Edge pair : pairs) {
    if (const NodeId node = std::max(pair.source, pair.target); node >= network.node_count()) {
      throw Error(fmt::format("the matching names node {}, which the network does not have", node));
    }
    const auto free_leaf = [&](NodeId node) {
      if (!tree.instance.tree.is_leaf(tree.node_of[node])) {
        fail(pair, fmt::format("'{}' is {}", network.names[node],
                               tree.node_of[node] == 0 ? "at the root, which is never a leaf"
                                                       : "not a leaf of the bridge tree"));
      }
      const auto leaf = static_cast<Node>(
          std::ranges::lower_bound(graph.leaves, tree.node_of[node]) - graph.leaves.begin());
      if (mate[leaf] != none) fail(pair, fmt::format("'{}' is matched twice", network.names[node]));
      return leaf;
    };
    const Node u = free_leaf(pair.source);
    const Node v = free_leaf(pair.target);
    if (u == v) fail(pair, "they are the same leaf");
    mate[u] = v;
    mate[v] = u;
    numbered.push_back({u, v});
  }

  std::vector<bool> joined(mate.size());
  for (const auto [u, v] : graph.edges) {
    if (mate[u] == v) joined[u] = joined[v] = true;
  }
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (!joined[numbered[i].u]) fail(pairs[i], "no usable link joins them");
  }

  const Mates grown = grow_matching(mate, graph.edges);
  std::vector<Node> gained;
  for (Node leaf = 0; leaf < mate.size(); ++leaf) {
    if (mate[leaf] == none && grown[leaf] != none) gained.push_back(graph.leaves[leaf]);
  }
  if (!gained.empty()) {
    const std::vector<NodeId> name = tree.representatives();
    throw Error(fmt::format(
        "the matching is not maximum: it has size {}, and one of size {} also covers '{}' and '{}'",
        pairs.size(), pairs.size() + (gained.size() / 2), network.names[name[gained[0]]],
        network.names[name[gained[1]]]));
  }
  return {std::move(graph), std::move(mate)};
}

/// Hands each step to `options.on_step` in the user's nodes and links.
TreeStepCallback in_users_terms(std::span<const Link> candidates, const BridgeTree& tree,
                                const Options& options) {
  if (!options.on_step) return {};
  std::vector<NodeId> names = tree.representatives();
  return [candidates, &tree, &options, name = std::move(names)](const TreeStep& from) {
    const auto link = [&](LinkId id) { return candidates[raw(tree.instance.links[id].name)]; };
    Step step{.kind = from.kind, .subtree = name[from.subtree]};
    for (const LinkId id : from.links) step.links.push_back(link(id));
    for (const Node v : from.merged) step.merged.push_back(name[v]);
    if (from.kind == Step::Kind::deficient) {
      step.ceiling_leaf = name[from.ceiling_leaf];
      step.swapped_out = link(from.swapped_out);
      step.swapped_in = link(from.swapped_in);
    }
    if (options.method == Method::cheriyan_gao && !from.merged.empty()) step.credits = from.credits;
    options.on_step(step);
  };
}

}  // namespace

CountedCover run_matching_method(const Network& network, std::span<const Link> candidates,
                                 const BridgeTree& tree, const Options& options) {
  const Instance& instance = tree.instance;
  LeafMatching matching = options.matching ? checked_matching(network, tree, *options.matching)
                                           : maximum_leaf_matching(instance);
  const std::size_t stems = Stems(instance, matching.graph).size();
  // A network with no nodes has no name for the root.
  const TreeStepCallback on_step =
      tree.node_of.empty() ? TreeStepCallback{} : in_users_terms(candidates, tree, options);
  const bool part_one = options.method == Method::cheriyan_gao;
  return {.cover = part_one ? cheriyan_gao(instance, matching, on_step)
                            : three_halves(instance, matching, on_step),
          .guarantee = {.factor = part_one && stems > 0 ? 2 : 1.5, .stems = stems},
          .matching = std::move(matching)};
}

}  // namespace bridgeless
