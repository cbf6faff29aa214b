#include "approx/three_halves.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "approx/contracted_tree.hpp"
#include "approx/deficient_tree.hpp"
#include "approx/stems.hpp"

namespace bridgeless {
namespace {

/// Nothing if the matching holds no twin or locking link, and so can stay.
std::optional<LeafMatching> without_stem_links(const LeafMatching& matching, const Stems& stems,
                                               std::span<const LockingTree> locking) {
  if (stems.size() == 0) return std::nullopt;
  const LeafGraph& graph = matching.graph;
  LeafGraph rest;
  Mates mate = matching.mate;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [u, v] = graph.edges[i];
    const bool locks = !locking.empty() && locking.front().locking_link == graph.links[i];
    if (locks) locking = locking.subspan(1);
    if (!locks && (v != u + 1 || stems.twin(u) != v)) {
      rest.edges.push_back({u, v});
      rest.links.push_back(graph.links[i]);
    } else if (mate[u] == v) {
      mate[u] = mate[v] = none;
    }
  }
  if (mate == matching.mate) return std::nullopt;
  rest.leaves = graph.leaves;
  mate = grow_matching(std::move(mate), rest.edges);
  return LeafMatching(std::move(rest), std::move(mate));
}

/// Those whose three leaves are all M-exposed; of two that are nested, the larger.
void contract_locking_trees(ContractedTree& tree, std::vector<LockingTree> locking,
                            const Mates& mate) {
  std::ranges::stable_sort(locking, {}, &LockingTree::top);
  Node done = 0;
  for (const auto [top, first, a, link] : locking) {
    if (top < done || (mate[first] & mate[first + 1] & mate[first + 2]) != none) continue;
    tree.contract_locking_tree(top, std::array{link, tree.links().up_link(a)});
    done = tree.instance().tree.end(top);
  }
}

/// Such a node's credit makes the tree good (Lemma 6.4), so the tree needs no swap.
bool has_compound_non_leaf(ContractedTree& tree, Node v) {
  for (Node w : tree.leaves_below(v)) {
    while (w != v) {
      w = tree.parent(w);
      if (tree.is_compound(w)) return true;
    }
  }
  return false;
}

/// A semiclosed tree with four leaves, one M-link and one stem that its twin link would turn into
/// a deficient 3-leaf tree. The stem stands for the leaf that it would become.
struct DeficientFourLeafTree {
  Node stem = 0;
  LinkId twin_link{};
  DeficientTree rest;
};

std::optional<DeficientFourLeafTree> find_deficient_four_leaf_tree(ContractedTree& tree, Node v,
                                                                   const LeafGraph& graph,
                                                                   const Stems& stems) {
  if (stems.size() == 0) return std::nullopt;
  std::optional<SmallTree> small = as_small_tree(tree, v, 4);
  if (!small) return std::nullopt;

  // M holds no twin link and exposed twins are contracted, so a stem has one twin of each kind.
  DeficientFourLeafTree found;
  Node a = none;
  for (Node& leaf : small->matched) {
    const auto number =
        static_cast<Node>(std::ranges::lower_bound(graph.leaves, leaf) - graph.leaves.begin());
    const Node twin = stems.twin(number);
    if (twin == none) continue;
    if (a != none) return std::nullopt;
    a = small->exposed[graph.leaves[twin] == small->exposed[0] ? 1 : 0];
    found.twin_link = stems.twin_link(std::min(number, twin));
    leaf = found.stem = tree.instance().links[found.twin_link].lca;
  }
  if (a == none || has_compound_non_leaf(tree, v)) return std::nullopt;
  const std::optional<DeficientTree> rest = find_ceiling_leaf(tree, v, a, small->matched);
  if (!rest) return std::nullopt;
  found.rest = *rest;
  return found;
}

}  // namespace

Cover three_halves(const Instance& instance, const LeafMatching& matching,
                   const TreeStepCallback& on_step) {
  const Stems stems(instance, matching.graph);
  std::vector<LockingTree> locking = find_locking_trees(instance, matching.graph, stems);
  const std::optional<LeafMatching> regrown = without_stem_links(matching, stems, locking);
  const LeafMatching& used = regrown ? *regrown : matching;

  ContractedTree tree(instance, used.links, on_step);
  contract_locking_trees(tree, std::move(locking), used.mate);
  for (const Node v : instance.tree.bottom_up()) {
    tree.advance_to(v);
    tree.contract_exposed_pairs(v);
    if (!tree.is_semiclosed(v)) continue;
    if (const auto three = find_deficient_tree(tree, v); three && !has_compound_non_leaf(tree, v)) {
      tree.expose_ceiling_leaf(*three);
    } else if (const auto four = find_deficient_four_leaf_tree(tree, v, matching.graph, stems)) {
      tree.contract_twin_link(four->stem, four->twin_link);
      tree.expose_ceiling_leaf(four->rest);
    } else {
      tree.contract_subtree(v);
    }
  }
  return std::move(tree).cover();
}

}  // namespace bridgeless
