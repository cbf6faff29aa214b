#include "exact/count_branch.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace bridgeless {

CountBranch::Side::Side(const BranchAndCut& root, Row condition, const Incumbent& whole,
                        const Context& context)
    : best(whole.model(), context),
      search(root, std::move(condition), best),
      neighbourhoods(best, context) {}

void CountBranch::Side::run(std::int64_t work) {
  if (search.bound() >= best.target()) return;
  if (search.is_branching() && std::has_single_bit(++turns))
    neighbourhoods.rins(search.shares(), work * turns / 2);
  if (search.run(work) && !search.shares().empty()) {
    neighbourhoods.round(search.shares(), search.root());
  }
}

CountBranch::CountBranch(const BranchAndCut& root, std::int64_t links, Incumbent& best,
                         const Context& context)
    : links_(links), best_(best), context_(context) {
  context.call(Technique::count_branch).count(1);
  const std::int64_t more = links + (context.planted(Technique::count_branch) ? 2 : 1);
  for (const int sign : {1, -1}) {
    Row condition{.kind = Row::Kind::condition, .rhs = sign > 0 ? more : -links};
    for (const LinkId id : best.instance().links.ids())
      condition.entries.push_back({raw(id), sign});
    sides_[sign > 0 ? 0 : 1] = std::make_unique<Side>(root, std::move(condition), best, context);
  }
}

void CountBranch::run(std::int64_t work) {
  for (const auto& side : sides_) side->best.offer(best_.plan());
  context_.workers->for_each(2, work, [&](std::size_t i) { sides_[i]->run(work); });
  for (const auto& side : sides_) best_.offer(side->best.plan());

  LowerBound bound{std::min(sides_[0]->search.bound(), sides_[1]->search.bound())};
  if (context_.certify) {
    bound.because([links = links_, more = sides_[0]->search.proof_of(bound.value),
                   fewer = sides_[1]->search.proof_of(bound.value)](ProofSteps& steps) {
      steps.push_back({Rule::either, {{links}}});
      more.write(steps);
      fewer.write(steps);
    });
  }
  best_.raise(std::move(bound));
}

}  // namespace bridgeless
