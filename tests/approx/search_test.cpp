// A hill-climbing search for a tree on which a matching method passes 3/2. It is too slow for every
// run: ask for it with --gtest_also_run_disabled_tests --gtest_filter='Search.*'.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <iostream>
#include <string>

#include "approx/cheriyan_gao.hpp"
#include "approx/stems.hpp"
#include "approx/three_halves.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace bridgeless::test {
namespace {

/// Whether `links` of the sets cover `left`. No set holds more than two of `leaves`.
// NOLINTNEXTLINE(misc-no-recursion): as deep as the cover is large.
bool can_cover(const std::vector<std::uint32_t>& sets, std::uint32_t left, std::uint32_t leaves,
               int links) {
  if (left == 0) return true;
  if (links == 0 || std::popcount(left & leaves) > 2 * links) return false;
  const std::uint32_t next = std::bit_floor((left & leaves) != 0 ? left & leaves : left);
  for (const std::uint32_t set : sets) {
    if ((set & next) != 0 && can_cover(sets, left & ~set, leaves, links - 1)) return true;
  }
  return false;
}

int fewest_links_by_search(const Instance& instance) {
  std::vector<std::uint32_t> sets;
  for (const TreeLink& link : instance.links) {
    sets.push_back(0);
    instance.for_path(link, [&](Node v) { sets.back() |= 1U << v; });
  }
  std::uint32_t leaves = 0;
  for (Node v = 0; v < instance.tree.size(); ++v) leaves |= instance.tree.is_leaf(v) ? 1U << v : 0;
  int links = 1;
  while (!can_cover(sets, (1U << instance.tree.size()) - 2, leaves, links)) ++links;
  return links;
}

/// Moves a node to another parent, or adds, drops, moves or reorders a link.
Instance mutated(Random& random, const Instance& instance) {
  const RootedTree& tree = instance.tree;
  std::vector<Node> parent(tree.parents().begin(), tree.parents().end());
  ByLink<TreeLink> links = instance.links;
  const auto pick = [&] {
    Node v = below(random, tree.size());
    for (int tries = 0; tries < 3 && !tree.is_leaf(v); ++tries) v = below(random, tree.size());
    return v;
  };
  for (std::uint32_t changes = 1 + below(random, 3); changes > 0; --changes) {
    TreeLink& link = links.at(below(random, links.size()));
    const std::uint32_t kind = below(random, 6);
    if (kind == 0) link.u = pick();
    if (kind == 1) link.v = pick();
    if (kind == 2) std::swap(link, links.front());
    if (kind == 3 && links.size() > 1) std::swap(link, links.back()), links.pop_back();
    if (kind == 4 && links.size() < tree.size()) links.push_back({pick(), pick()});
    if (const Node v = 1 + below(random, tree.bridge_count()); kind == 5)
      parent[v] = below(random, v);
  }

  std::vector<Node> place(tree.size());
  std::vector<Node> in_preorder;
  for (std::vector<Node> stack = {0}; !stack.empty();) {
    const Node v = stack.back();
    stack.pop_back();
    place[v] = static_cast<Node>(in_preorder.size());
    in_preorder.push_back(v == 0 ? none : place[parent[v]]);
    for (Node w = tree.size() - 1; w > v; --w) {
      if (parent[w] == v) stack.push_back(w);
    }
  }
  for (TreeLink& link : links) link = {place[link.u], place[link.v]};
  return named_instance(RootedTree(in_preorder), links);
}

std::string search_find_as_text(const Instance& instance) {
  std::string text = "parents";
  for (Node v = 1; v < instance.tree.size(); ++v) {
    text += " " + std::to_string(instance.tree.parent(v));
  }
  for (const TreeLink& link : instance.links) {
    text += ", " + std::to_string(link.u) + "-" + std::to_string(link.v);
  }
  return text;
}

/// `method` returns a cover, or an empty one for a tree that it makes no promise on.
template <class Method>
void climb_towards_three_halves(const Method& method) {
  Random random(1);
  std::size_t trees = 0;
  double worst = 0;
  for (int start = 0; start < 1000; ++start) {
    Instance instance = random_instance(random, 8 + below(random, 19), 8);
    double reached = 0;
    for (int step = 0; step < 4000; ++step) {
      Instance next = mutated(random, instance);
      const std::vector<std::int32_t> crossing = crossing_counts(next);
      if (std::count(crossing.begin() + 1, crossing.end(), 0) > 0) continue;
      const Cover cover = method(next);
      if (cover.empty()) continue;
      ++trees;
      const double ratio = static_cast<double>(cover.size()) / fewest_links_by_search(next);
      ASSERT_TRUE(is_cover(next, cover) && ratio <= 1.5)
          << ratio << ": " << search_find_as_text(next);
      worst = std::max(worst, ratio);
      if (ratio < reached && below(random, 200) != 0) continue;
      reached = ratio;
      instance = std::move(next);
    }
  }
  std::cout << trees << " trees, worst ratio " << worst << "\n";
}

TEST(Search, DISABLED_FindsNoStemlessTreeAboveThreeHalvesForCheriyanGao) {
  climb_towards_three_halves([](const Instance& instance) {
    const LeafMatching matching = maximum_leaf_matching(instance);
    return Stems(instance, matching.graph).size() > 0 ? Cover{} : cheriyan_gao(instance, matching);
  });
}

TEST(Search, DISABLED_FindsNoTreeAboveThreeHalvesForThreeHalves) {
  climb_towards_three_halves([](const Instance& instance) { return three_halves(instance); });
}

}  // namespace
}  // namespace bridgeless::test
