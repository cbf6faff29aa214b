#include "support/brute_force.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <set>
#include <stdexcept>

namespace bridgeless::test {
namespace {

/// In preorder the larger of two nodes is never above the other.
std::vector<Node> path_of(const Instance& instance, const TreeLink& link) {
  std::vector<Node> path;
  for (Node a = link.u, b = link.v; a != b;) {
    Node& lower = a > b ? a : b;
    path.push_back(lower);
    lower = instance.tree.parent(lower);
  }
  return path;
}

}  // namespace

bool is_cover(const Instance& instance, std::span<const LinkId> chosen) {
  std::vector<bool> covered(instance.tree.size());
  for (const LinkId id : chosen) {
    for (const Node v : path_of(instance, instance.links.at(raw(id)))) covered[v] = true;
  }
  return std::count(covered.begin(), covered.end(), true) == instance.tree.bridge_count() &&
         std::set(chosen.begin(), chosen.end()).size() == chosen.size();
}

Sum optimum(const Instance& instance) {
  if (instance.tree.bridge_count() > 20) throw std::invalid_argument("too large for brute force");
  std::vector<std::uint32_t> masks;
  for (const TreeLink& link : instance.links) {
    masks.push_back(0);
    for (const Node v : path_of(instance, link)) masks.back() |= 1U << (v - 1);
  }
  // best[s] is the least cost of links that cover exactly s, each taken for the lowest open bridge.
  constexpr Sum unreached = Sum{1} << 120;
  std::vector<Sum> table(std::size_t{1} << instance.tree.bridge_count(), unreached);
  Sum* best = table.data();
  best[0] = 0;
  for (std::uint32_t set = 0, all = table.size() - 1; set < all; ++set) {
    if (best[set] == unreached) continue;
    const std::uint32_t open = 1U << std::countr_one(set);
    for (std::uint32_t j = 0; j < masks.size(); ++j) {
      if ((masks[j] & open) == 0) continue;
      best[set | masks[j]] =
          std::min(best[set | masks[j]], best[set] + instance.links[LinkId{j}].cost);
    }
  }
  return table.back();
}

std::vector<NodeId> components(std::size_t nodes, std::span<const Edge> edges, std::size_t skip) {
  std::vector<NodeId> label(nodes);
  std::iota(label.begin(), label.end(), NodeId{0});
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      NodeId& a = label[edges[i].source];
      NodeId& b = label[edges[i].target];
      if (i == skip || a == b) continue;
      a = b = std::min(a, b);
      changed = true;
    }
  }
  return label;
}

std::vector<std::size_t> bridges_by_removal(std::size_t nodes, std::span<const Edge> edges) {
  std::vector<std::size_t> bridges;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const std::vector<NodeId> label = components(nodes, edges, i);
    if (label[edges[i].source] != label[edges[i].target]) bridges.push_back(i);
  }
  return bridges;
}

}  // namespace bridgeless::test
