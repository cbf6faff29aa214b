#include "questions/cover/factor.hpp"

#include <algorithm>
#include <utility>

#include "exact/search.hpp"
#include "exact/start.hpp"

namespace bridgeless {

double prove_factor(const Instance& instance, BoundedCover& counted, double factor,
                    const Context& context) {
  if (instance.links.empty()) return factor;
  const Cost each = instance.links.front().cost;
  if (checked_build) require(each > 0 && costs_are_equal(instance), "costs do not count links");
  // Numbers of links, and those times a factor of halves, are exact as doubles.
  const auto links = [](const Cover& cover) { return static_cast<double>(cover.size()); };
  const auto fewest = [&] {
    const Sum count = counted.bound.value / each;
    return static_cast<double>(count);
  };
  const auto is_proved = [&] { return links(counted.plan) <= factor * fewest(); };
  const auto raise = [&](LowerBound bound) {
    if (bound.value > counted.bound.value) counted.bound = std::move(bound);
  };

  if (!is_proved()) raise(two_approx_bound(instance, two_approx(instance), context.certify));
  if (!is_proved() && !context.stopped()) raise(lagrangian_bound(instance, context));
  // A search ends with the bound that is wanted, or with a smaller plan than the last.
  Cover least = counted.plan;
  for (bool shrinks = true; shrinks && !is_proved() && !context.stopped();) {
    const double gap = (factor * links(least) / links(counted.plan)) - 1;
    BoundedCover found = search(instance, {.gap = std::max(0.0, gap - 1e-9)}, context);
    raise(std::move(found.bound));
    shrinks = found.plan.size() < least.size();
    if (shrinks) least = std::move(found.plan);
    if (links(counted.plan) > factor * links(least)) counted.plan = least;
  }
  if (!is_proved()) counted.plan = std::move(least);
  require(fewest() > 0 && fewest() <= links(counted.plan), "a bound on the links is above a plan");
  if (is_proved()) return factor;
  const Sum hundredths = ((100 * cost_of(instance, counted.plan)) - 1) / counted.bound.value + 1;
  return static_cast<double>(hundredths) / 100;
}

}  // namespace bridgeless
