#include "bridgeless/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <string>
#include <string_view>
#include <utility>

#include "approx/leaf_matching.hpp"
#include "bridgeless/error.hpp"
#include "tree/lca.hpp"

namespace bridgeless {
namespace {

void check_example_size(std::string_view family, std::size_t size, std::size_t least) {
  constexpr std::size_t most = 10'000'000;
  if (size >= least && size <= most) return;
  throw Error(fmt::format("the size of a {} instance must be from {} to {}, not {}", family, least,
                          most, size));
}

void add_link(Example& example, std::string_view source, std::string_view target) {
  Names& names = example.network.names;
  example.candidates.links.push_back({names.add(source), names.add(target)});
}

void add_matched_link(Example& example, std::string_view source, std::string_view target) {
  add_link(example, source, target);
  const Link& link = example.candidates.links.back();
  example.matching.push_back({link.source, link.target});
}

/// The standard's distributions differ between libraries; its engines do not.
Node draw_below(std::mt19937_64& random, std::size_t count) {
  return static_cast<Node>(random() % count);
}

/// Each node hangs from an earlier one, and the root is no leaf if that can be helped.
RootedTree random_recursive_tree(std::mt19937_64& random, Node nodes) {
  std::vector<Node> parent(nodes, 0);
  for (Node v = 3; v < nodes; ++v) parent[v] = draw_below(random, v);
  std::vector<Node> size(nodes, 1);
  for (Node v = nodes - 1; v > 0; --v) size[parent[v]] += size[v];
  std::vector<Node> place(nodes, 0);
  std::vector<Node> next_free(nodes, 1);
  std::vector<Node> in_preorder(nodes, none);
  for (Node v = 1; v < nodes; ++v) {
    place[v] = next_free[parent[v]];
    next_free[parent[v]] += size[v];
    next_free[v] = place[v] + 1;
    in_preorder[place[v]] = place[parent[v]];
  }
  return RootedTree(std::move(in_preorder));
}

/// By leaf: the nearest node whose degree is not 2, if its degree is 3. A link between two leaves
/// is a twin link in Part I's unrooted sense just if they have the same one.
std::vector<Node> possible_stems(const RootedTree& tree) {
  std::vector<std::uint32_t> degree(tree.size());
  std::vector<Node> neighbours(tree.size());  // Their XOR: one of two gives the other.
  for (Node v = 1; v < tree.size(); ++v) {
    ++degree[v];
    ++degree[tree.parent(v)];
    neighbours[v] ^= tree.parent(v);
    neighbours[tree.parent(v)] ^= v;
  }
  std::vector<Node> stem(tree.size(), none);
  for (Node leaf = 0; leaf < tree.size(); ++leaf) {
    if (degree[leaf] != 1) continue;
    Node at = neighbours[leaf];
    for (Node from = leaf; degree[at] == 2;) from = std::exchange(at, neighbours[at] ^ from);
    if (degree[at] == 3) stem[leaf] = at;
  }
  return stem;
}

ByLink<TreeLink> random_links(std::mt19937_64& random, const RootedTree& tree, bool stemless) {
  const std::vector<Node> stem = possible_stems(tree);
  const auto is_allowed = [&](Node u, Node v) {
    const bool twins = stem[u] != none && stem[u] == stem[v];
    return u != v && tree.parent(u) != v && tree.parent(v) != u && !(stemless && twins);
  };
  std::vector<Node> leaves;
  for (Node v = 0; v < tree.size(); ++v) {
    if (tree.is_leaf(v)) leaves.push_back(v);
  }
  const auto pick = [&] {
    return draw_below(random, 2) == 0 ? leaves[draw_below(random, leaves.size())]
                                      : draw_below(random, tree.size());
  };

  const Lca lca(tree);
  std::vector<std::pair<Node, Node>> pairs;
  std::vector<Node> reach(tree.size(), none);
  const auto add = [&](Node u, Node v) {
    const auto [low, high] = pairs.emplace_back(std::min(u, v), std::max(u, v));
    for (const Node end : {u, v}) reach[end] = std::min(reach[end], lca(low, high));
  };
  for (Node i = 0; i < 2 * tree.size(); ++i) {
    const Node u = pick();
    if (const Node v = pick(); is_allowed(u, v)) add(u, v);
  }
  // A node before v is outside its subtree. A link to the root, which is no leaf, is no twin link.
  for (Node v = tree.size() - 1; v > 0; --v) {
    if (reach[v] >= v) {
      const Node far = draw_below(random, v);
      add(v, is_allowed(v, far) ? far : 0);
    }
    reach[tree.parent(v)] = std::min(reach[tree.parent(v)], reach[v]);
  }

  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  ByLink<TreeLink> links;
  links.reserve(pairs.size());
  for (const auto& [u, v] : pairs) links.push_back({u, v, lca(u, v)});
  return links;
}

}  // namespace

Example generate_claws(std::size_t k) {
  check_example_size("claws", k, 1);
  Example example;
  const auto name = [](char letter, std::size_t i) { return letter + std::to_string(i); };
  for (std::size_t i = 1; i < k; ++i) example.network.add_edge(name('p', i - 1), name('p', i));
  for (std::size_t i = 0; i < k; ++i) {
    for (const char leaf : {'x', 'y', 'z'}) example.network.add_edge(name('p', i), name(leaf, i));
    add_matched_link(example, name('x', i), name('y', i));
    add_link(example, name('y', i), name('z', i));
    add_link(example, name('x', i), name('z', i));
  }
  if (k > 1) add_link(example, "p0", name('p', k - 1));
  return example;
}

Example generate_tight(std::size_t k, bool two_connected) {
  check_example_size("tight", k, 1);
  Example example;
  Network& network = example.network;
  for (const char* leaf : {"u1", "u2", "u3"}) network.add_edge("v0", leaf);
  add_matched_link(example, "u1", "u2");
  add_link(example, "u2", "u3");
  std::string a1 = "v0";  // The root of the block before, which is a leaf by this block's turn.
  std::string last_b3 = "u2";
  for (std::size_t i = 1; i <= k; ++i) {
    const auto name = [i](const char* stem) { return stem + std::to_string(i); };
    const std::string v = name("v"), q = name("q"), a2 = name("a2_");
    const std::string b1 = name("b1_"), b2 = name("b2_"), b3 = name("b3_");
    network.add_edge(v, b1);
    network.add_edge(v, b3);
    network.add_edge(b3, b2);
    network.add_edge(b3, q);
    network.add_edge(q, a1);
    network.add_edge(q, a2);
    add_matched_link(example, b1, b2);
    add_link(example, a1, a2);
    add_link(example, a1, b2);
    add_link(example, a2, b1);
    if (two_connected) add_link(example, last_b3, b3);
    a1 = v;
    last_b3 = b3;
  }
  example.root = network.names.add(a1);
  return example;
}

Example generate_random(std::size_t nodes, std::uint64_t seed, bool stemless) {
  check_example_size("random", nodes, 2);
  std::mt19937_64 random(seed);
  Instance instance{random_recursive_tree(random, static_cast<Node>(nodes)), {}};
  instance.links = random_links(random, instance.tree, stemless);

  Example example;
  for (Node v = 0; v < nodes; ++v) example.network.names.add(std::to_string(v));
  for (Node v = 1; v < nodes; ++v) example.network.edges.push_back({instance.tree.parent(v), v});
  for (const TreeLink& link : instance.links) example.candidates.links.push_back({link.u, link.v});
  const LeafMatching matching = maximum_leaf_matching(instance);
  for (const LinkId id : matching.links) {
    example.matching.push_back({instance.links[id].u, instance.links[id].v});
  }
  return example;
}

}  // namespace bridgeless
