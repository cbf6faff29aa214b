#include "questions/budget/corner.hpp"

#include <utility>

#include "exact/part_search.hpp"
#include "exact/reduce.hpp"

namespace bridgeless::budget {

Corner find_corner(const Tradeoff& tradeoff, Price price, const Choice& start, Sum allowed,
                   Sum enough, const Context& context) {
  // A weight is cut off at 2⁵³, which is then far above the best plan.
  const Sum settled = price.of(tradeoff.settled);
  for (price.shift = 0; (price.of(start) - settled) >> price.shift >> 51 != 0;) ++price.shift;
  Context own = context.without_proof();
  own.exact = false;
  Deadline deadline = context.deadline->nested();
  own.deadline = &deadline;
  Score score;
  PartsSearch parts(reduce(tradeoff.weighed(price), tradeoff.cover_of(start.links), own), own,
                    [&](Score posted) {
                      score = posted;
                      if (enough > 0 && score.cost - score.bound <= enough >> price.shift)
                        deadline.cancel();
                    });
  for (int level = 0; !parts.proved() && !own.stopped(); ++level) {
    parts.run_level(level);
    if (score.cost - score.bound <= allowed >> price.shift) break;
  }
  return {tradeoff.choice_of(find_links(tradeoff.instance, parts.plan().value())), price,
          settled + (parts.bound().value << price.shift)};
}

Corner last_corner(Tradeoff tradeoff, const Choice& start, const Context& context) {
  tradeoff.instance.links.resize(tradeoff.links().last);
  return find_corner(tradeoff, {1, 0}, start, 0, 0, context);
}

}  // namespace bridgeless::budget
