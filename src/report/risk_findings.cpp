#include "report/risk_findings.hpp"

#include <utility>

#include "bridgeless/error.hpp"
#include "outages/build_order.hpp"

namespace bridgeless {

RiskFindings::RiskFindings(const Shown& shown)
    : outages(shown.network, shown.links(), *shown.exposure, shown.options.scope),
      plans(shown.curve->points) {
  if (shown.options.own_plan) plans.push_back(*shown.options.own_plan);
  std::vector<std::vector<std::uint32_t>> built(1);
  for (CurvePoint& plan : plans) {
    for (const std::size_t link : plan.links) {
      if (link >= shown.links().size()) throw Error("a point has a link that the curve lacks");
    }
    std::vector<std::uint32_t>& links = built.emplace_back(plan.links.begin(), plan.links.end());
    if (plan.risk_after.size() == links.size()) continue;
    // A user's own plan comes in no order.
    LinkOrder order = order_to_build(outages, links, links);
    links = std::move(order.links);
    plan.links.assign(links.begin(), links.end());
    plan.risk_after = std::move(order.risk_after);
  }
  parts = find_part_fates(outages, built);
}

}  // namespace bridgeless
