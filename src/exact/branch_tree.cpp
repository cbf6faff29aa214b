#include "exact/branch_tree.hpp"

#include <algorithm>

#include "graph/invariant.hpp"

namespace bridgeless {

Settled::Settled(const PricedBound& priced, Sum threshold, const Cover* plan)
    : fixes(priced.reduced.size(), Fix::dropped) {
  if (plan != nullptr) {
    for (const LinkId id : *plan) fixes[id] = Fix::built;
  }
  for (const LinkId id : fixes.ids()) {
    const Sum against = priced.value_against(id);
    const bool holds = against >= threshold && (plan == nullptr || fixes[id] == priced.favours(id));
    fixes[id] = holds ? priced.favours(id) : Fix::free;
    if (!holds) continue;
    ++count;
    bound = std::min(bound, against);
  }
}

ProofStep Settled::step() const {
  ProofStep step{Rule::settle, {{}, {}}};
  for (const LinkId id : fixes.ids()) {
    if (fixes[id] != Fix::free) step.lists[fixes[id] == Fix::built ? 1 : 0].push_back(raw(id));
  }
  return step;
}

void BranchTree::write(ProofSteps& steps, Node nodes, Sum bound) const {
  std::vector<const Branch*> order;
  for (std::vector<std::uint32_t> stack = {0}; !stack.empty();) {
    const Branch& branch = *order.emplace_back(&branches[stack.back()]);
    stack.pop_back();
    if (branch.bound >= bound) continue;
    require(branch.children != none, "an open branch is below the bound");
    stack.insert(stack.end(), {branch.children + 1, branch.children});
  }

  PriceWriter writer(steps, nodes);
  if (condition) writer.assume(*condition);
  for (const Branch* branch : order) {
    if (branch->bound < bound) continue;
    if (branch->unmet) writer.derive(*branch->unmet);
    if (!branch->unmet) writer.derive(*branch->prices);
  }
  if (order.size() > 1 && settled.count > 0) {
    writer.set(*branches[0].prices);
    steps.push_back(settled.step());
  }
  for (const Branch* branch : order) {
    if (branch->bound < bound) {
      steps.push_back({Rule::branch, {{raw(branches[branch->children].link)}}});
    } else if (branch->unmet) {
      steps.push_back({Rule::infeasible, {{writer.derive(*branch->unmet)}}});
    } else {
      writer.set(*branch->prices);
      steps.push_back({Rule::dual});
    }
  }
}

}  // namespace bridgeless
