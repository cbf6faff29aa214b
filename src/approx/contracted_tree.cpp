#include "approx/contracted_tree.hpp"

#include <algorithm>

#include "graph/invariant.hpp"

namespace bridgeless {

ContractedTree::ContractedTree(const Instance& instance, std::span<const LinkId> matching,
                               const TreeStepCallback& on_step)
    : instance_(instance),
      links_(instance, matching),
      tops_(instance.tree.size()),
      role_(instance.tree.size(), Role::inner),
      compound_(instance.tree.size()),
      working_(instance.tree.size(), no_link),
      open_(instance.tree.size()),
      taken_(instance.links.size()),
      on_step_(on_step) {
  for (Node v = 1; v < instance.tree.size(); ++v) {
    if (instance.tree.is_leaf(v)) role_[v] = Role::exposed_leaf;
  }
  for (const LinkId id : matching) {
    const TreeLink& link = instance.links[id];
    role_[link.u] = role_[link.v] = Role::matched_leaf;
    working_[link.u] = working_[link.v] = id;
    open_[link.lca] -= 2;
  }
  if (on_step_)
    on_step_({.kind = Step::Kind::matching, .links = {matching.begin(), matching.end()}});
}

void ContractedTree::advance_to(Node v) {
  if (v + 1 < instance_.tree.size()) open_[instance_.tree.parent(v + 1)] += open_[v + 1];
  absorbed_.clear();
  if (role_[v] == Role::exposed_leaf || role_[v] == Role::matched_leaf) add_leaf(v);
}

void ContractedTree::contract_exposed_pairs(Node v) {
  if (role_[v] != Role::inner) return;
  for (const LinkEnds& link : links_.at(v)) {
    const Node first = exposed_leaf_of(link.u);
    if (first == none) continue;
    const Node second = exposed_leaf_of(link.v);
    if (second == none) continue;
    begin_step(Step::Kind::exposed_pair, v);
    take(link.id);
    for (const Node leaf : {first, second}) {
      --open_[v];
      ++open_[links_.up(leaf)];
      absorb_path(leaf, v);
    }
    end_step();
  }
}

void ContractedTree::contract_matched_link(Node v, LinkId id) {
  begin_step(Step::Kind::matched_link, v);
  take(id);
  absorb_path(instance_.links[id].u, v);
  absorb_path(instance_.links[id].v, v);
  end_step();
}

void ContractedTree::expose_ceiling_leaf(const DeficientTree& deficient) {
  const auto [top, a, b, d, ad] = deficient;
  if (on_step_) {
    on_step_({.kind = Step::Kind::deficient,
              .subtree = top,
              .ceiling_leaf = b,
              .swapped_out = working_[b],
              .swapped_in = ad});
  }
  working_[a] = working_[d] = ad;
  working_[b] = no_link;
  ++open_[top];
  --open_[links_.up(b)];
}

void ContractedTree::contract_subtree(Node v) {
  const std::span<const Node> leaves = leaves_below(v);
  if (!leaves.empty()) {
    begin_step(Step::Kind::semiclosed, v);
    for (const Node leaf : leaves | std::views::reverse) {
      take(working_[leaf] != no_link ? working_[leaf] : links_.up_link(leaf));
      absorb_path(leaf, v);
    }
    end_step();
    leaves_.resize(leaves_.size() - leaves.size());
  }
  if (v == 0) return;
  role_[v] = Role::exposed_leaf;
  add_leaf(v);
}

void ContractedTree::contract_locking_tree(Node v, std::span<const LinkId> links) {
  begin_step(Step::Kind::locking_tree, v);
  for (const LinkId id : links) take(id);
  for (Node w = v + 1; w < instance_.tree.end(v); ++w) absorb_path(w, v);
  end_step();
  role_[v] = Role::exposed_leaf;
}

void ContractedTree::contract_twin_link(Node stem, LinkId twin_link) {
  const TreeLink& link = instance_.links[twin_link];
  begin_step(Step::Kind::twin_link, stem);
  take(twin_link);
  working_[stem] = working_[is_matched(link.u) ? link.u : link.v];
  absorb_path(link.u, stem);
  absorb_path(link.v, stem);
  end_step();
  role_[stem] = Role::matched_leaf;
  *std::find(leaves_.rbegin(), leaves_.rend(), link.u) = stem;
}

std::span<const Node> ContractedTree::leaves_below(Node v) {
  auto first = leaves_.end();
  while (first != leaves_.begin() && first[-1] < instance_.tree.end(v)) --first;
  const auto skipped = static_cast<std::size_t>(first - leaves_.begin());
  const auto is_absorbed = [&](Node leaf) { return role_[leaf] == Role::absorbed; };
  leaves_.erase(std::remove_if(first, leaves_.end(), is_absorbed), leaves_.end());
  return std::span(leaves_).subspan(skipped);
}

Node ContractedTree::exposed_leaf_of(Node v) {
  if (role_[v] == Role::absorbed) v = tops_.find(v);
  return role_[v] == Role::exposed_leaf ? v : none;
}

void ContractedTree::add_leaf(Node v) {
  leaves_.push_back(v);
  open_[v] = 1;
  if (role_[v] == Role::exposed_leaf) --open_[links_.up(v)];
}

/// F is a set: both ends of a matched link ask for it, and two leaves can share their `up` link.
void ContractedTree::take(LinkId id) {
  if (taken_[id]) return;
  taken_[id] = true;
  cover_.push_back(id);
  if (on_step_) step_.links.push_back(id);
}

void ContractedTree::absorb_path(Node from, Node top) {
  for (Node v = tops_.find(from); v != top; v = parent(v)) {
    if (on_step_) record(v);
    tops_.attach(v, top);
    role_[v] = Role::absorbed;
    absorbed_.push_back(v);
  }
}

void ContractedTree::begin_step(Step::Kind kind, Node top) {
  if (on_step_) {
    step_ = {.kind = kind, .subtree = top};
    record(top);
  }
  compound_[top] = true;
}

void ContractedTree::record(Node merged) {
  step_.merged.push_back(merged);
  Credits& credits = step_.credits;
  if (is_matched(merged)) {
    ++credits.matched_links;  // Once at each end, until `end_step`.
  } else if (compound_[merged]) {
    ++credits.compound_nodes;
  } else if (role_[merged] == Role::exposed_leaf) {
    ++credits.exposed_leaves;
  } else if (merged == 0) {
    credits.root = true;
  }
}

void ContractedTree::end_step() {
  if (!on_step_) return;
  step_.credits.matched_links /= 2;
  std::ranges::sort(step_.links);
  std::ranges::sort(step_.merged);
  on_step_(step_);
}

Cover ContractedTree::cover() && {
  if (checked_build) {
    const std::vector<std::int32_t> count = crossing_counts(instance_, cover_);
    require(std::find(count.begin() + 1, count.end(), 0) == count.end(), "the pass left a bridge");
  }
  return std::move(cover_);
}

}  // namespace bridgeless
