#include "questions/budget/corner.hpp"

#include <utility>

#include "exact/part_search.hpp"
#include "exact/reduce.hpp"

namespace bridgeless::budget {

void Corner::write(ProofSteps& steps) const {
  steps.push_back(exchange.step());
  steps.push_back({Rule::relax});
  shifted.write(steps);
}

Corner find_corner(const Tradeoff& tradeoff, Exchange exchange, const Choice& start, Sum allowed,
                   Sum enough, const Context& context) {
  // A weight is cut off at 2⁵³, which is then far above the best plan.
  const Sum settled = exchange.of(tradeoff.settled);
  int& shift = exchange.shift;
  for (shift = 0; (exchange.of(start) - settled) >> shift >> 51 != 0;) ++shift;
  Context own = context;
  own.exact = false;
  Deadline deadline = context.deadline->nested();
  own.deadline = &deadline;
  Score score;
  PartsSearch parts(reduce(tradeoff.weighed(exchange), tradeoff.cover_of(start.links), own), own,
                    [&](Score posted) {
                      score = posted;
                      if (enough > 0 && score.cost - score.bound <= enough >> shift)
                        deadline.cancel();
                    });
  for (int level = 0; !parts.proved() && !own.stopped(); ++level) {
    parts.run_level(level);
    if (score.cost - score.bound <= allowed >> shift) break;
  }
  const LowerBound bound = parts.bound();
  return {tradeoff.choice_of(find_links(tradeoff.instance, parts.plan().value())), exchange,
          settled + (bound.value << shift), bound};
}

Choice cheapest_like(Tradeoff tradeoff, const Choice& start, const Context& context) {
  Fixes fixes(tradeoff.instance.real_links().last, Fix::free);
  fixes.resize(tradeoff.instance.links.size(), Fix::dropped);
  for (const LinkId id : tradeoff.cover_of(start.links)) {
    if (fixes[id] == Fix::dropped) fixes[id] = Fix::built;
  }
  tradeoff.apply(fixes);
  return find_corner(tradeoff, {1, 0}, start, 0, 0, context.without_proof()).plan;
}

}  // namespace bridgeless::budget
