#include "exact/counting.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/neighbourhoods.hpp"
#include "exact/part_search.hpp"
#include "exact/reduce.hpp"

namespace bridgeless {
namespace {

Instance at_unit_costs(Instance instance) {
  for (TreeLink& link : instance.links) link.cost = 1;
  return instance;
}

Instance with_surcharge(Instance instance) {
  const auto [least, most] = std::ranges::minmax(instance.links, {}, &TreeLink::cost);
  const int shift = most.cost < Cost{1} << 48 ? 0 : 4;  // A cost has 53 bits.
  for (TreeLink& link : instance.links) link.cost = (link.cost + (8 * least.cost)) >> shift;
  return instance;
}

}  // namespace

Counting::Counting(Incumbent& best, int level, const Context& context)
    : best_(best), context_(context) {
  const Counters::Call call = context.call(Technique::counting);
  Context quick = context;
  quick.exact = true;
  quick.branches = false;
  PartsSearch search(reduce(at_unit_costs(best.instance()), best.plan(), quick), quick,
                     [](Score) {});
  for (int next = 0; next <= level; ++next) search.run_level(next);
  small_plan_ = find_links(best.instance(), search.plan().value());
  best.offer(small_plan_);
  fewest_ = search.bound();
  require(fewest_.value <= std::ssize(small_plan_), "a plan has fewer links than the fewest");
  call.count(1);
}

Row Counting::row() const {
  Row row{.kind = Row::Kind::count, .fewest = fewest_};
  row.rhs =
      static_cast<std::int64_t>(fewest_.value) + (context_.planted(Technique::counting) ? 1 : 0);
  for (const LinkId id : best_.instance().links.ids()) row.entries.push_back({raw(id), 1});
  return row;
}

void Counting::follow(const Shares& shares, std::int64_t work) {
  if (shares.empty() || best_.done() || std::ssize(best_.plan()) <= fewest_.value) return;
  if (std::reduce(shares.begin(), shares.end()) > static_cast<double>(fewest_.value) + 0.1) return;
  const Instance surcharged = with_surcharge(best_.instance());
  Incumbent small(surcharged, context_);
  small.offer(small_plan_);
  Neighbourhoods(small, context_).rins(shares, work);
  small_plan_ = small.plan();
  best_.offer(small_plan_);
}

}  // namespace bridgeless
