// The current tree T' = T/F of §6, for one pass from the leaves to the root.
//
// A compound node is named by its top node, and a compound leaf is a whole subtree of T. The pass
// is at one node v at a time, and whatever it contracts there holds v. So no leaf ever appears
// strictly below v, and no subtree below v becomes semiclosed: one visit to each node is enough.
// Each tree edge is walked once, when it is contracted.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "approx/leaf_links.hpp"
#include "approx/tree_step.hpp"
#include "graph/union_find.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// A deficient 3-leaf tree (§7), by the names of Algorithm 2. The M-link is bd.
struct DeficientTree {
  Node top = 0;
  Node a = 0;  ///< M-exposed
  Node b = 0;  ///< the ceiling leaf
  Node d = 0;
  LinkId ad{};
};

class ContractedTree {
 public:
  /// The instance and `on_step` must outlive the tree.
  ContractedTree(const Instance& instance, std::span<const LinkId> matching,
                 const TreeStepCallback& on_step);

  /// Moves the pass on. It must come to every node, bottom-up.
  void advance_to(Node v);

  /// §6.3, first kind: takes each link with its LCA at v that joins two M-exposed leaves.
  void contract_exposed_pairs(Node v);
  /// §6.3, second kind, for an M-link whose path holds v or meets v's compound node.
  void contract_matched_link(Node v, LinkId id);

  /// With respect to the working matching M^new. At the pass's node that means minimally so.
  bool is_semiclosed(Node v) const { return role_[v] == Role::inner && open_[v] == 0; }
  /// Algorithm 2's swap of bd for ad. The ceiling leaf then holds the tree open.
  void expose_ceiling_leaf(const DeficientTree& deficient);
  /// Takes Γ(M^new, T'_v) and makes v a leaf. If simple contractions left nothing below v, that
  /// takes no link and is no step.
  void contract_subtree(Node v);

  /// Before the pass: makes v an exposed leaf, by links that cover its subtree.
  void contract_locking_tree(Node v, std::span<const LinkId> links);
  /// Makes a leaf of a stem below the pass's node. It inherits the M-link of one of its twins.
  void contract_twin_link(Node stem, LinkId twin_link);

  /// F, once the pass has left the root.
  Cover cover() &&;

  const Instance& instance() const { return instance_; }
  const LeafLinks& links() const { return links_; }
  bool is_compound(Node v) const { return compound_[v]; }
  bool is_taken(LinkId id) const { return taken_[id]; }
  /// For a leaf: whether M covers it, and whether M does but M^new does not.
  bool is_matched(Node leaf) const { return role_[leaf] == Role::matched_leaf; }
  bool is_ceiling_leaf(Node leaf) const { return is_matched(leaf) && working_[leaf] == no_link; }
  Node parent(Node v) { return tops_.find(instance_.tree.parent(v)); }
  /// The leaves below the pass's node, last first. Valid until the tree changes.
  std::span<const Node> leaves_below(Node v);
  /// The nodes merged away since the pass came to its node.
  const std::vector<Node>& absorbed() const { return absorbed_; }

 private:
  /// What a node of T is in T'. Leaves go by M, not by M^new: a ceiling leaf owns no credit.
  enum class Role : std::uint8_t { inner, exposed_leaf, matched_leaf, absorbed };

  Node exposed_leaf_of(Node v);
  void add_leaf(Node v);
  void take(LinkId id);
  void absorb_path(Node from, Node top);
  void begin_step(Step::Kind kind, Node top);
  void record(Node merged);
  void end_step();

  const Instance& instance_;
  LeafLinks links_;
  UnionFind tops_;
  std::vector<Role> role_;
  std::vector<bool> compound_;
  /// By leaf: its link in M^new, or `no_link`.
  std::vector<LinkId> working_;
  /// Each leaf counts from itself up to the LCA of its link in Γ. Once the pass has come to v,
  /// this is the number that cross the edge above v.
  std::vector<std::int32_t> open_;
  /// The leaves that the pass has met, a subtree's on top. Absorbed ones are dropped lazily.
  std::vector<Node> leaves_;
  std::vector<Node> absorbed_;
  ByLink<bool> taken_;
  Cover cover_;

  const TreeStepCallback& on_step_;
  TreeStep step_;
};

}  // namespace bridgeless
