#include "api/risk_result.hpp"

#include <algorithm>
#include <utility>

#include "bridgeless/inspect.hpp"
#include "bridgeless/risk.hpp"
#include "failures/list_outages.hpp"
#include "graph/risk_terms.hpp"
#include "graph/total_cost.hpp"
#include "graph/workers.hpp"

namespace bridgeless {
namespace {

std::vector<FoundOutage> found_in(const Evaluation& evaluation) {
  std::vector<FoundOutage> found;
  found.reserve(evaluation.outages.size());
  for (const FailureOutage& outage : evaluation.outages) {
    if (outage.nodes == 0 && outage.loss.risk == 0) continue;
    found.push_back({outage.failure, outage.nodes, without_noise(outage.demand), outage.loss.risk,
                     outage.cuts});
  }
  return found;
}

OutageList outages_left(const Outages& outages, const Evaluation& left, Built plan) {
  return list_outages(outages.failures(), found_in(left),
                      [&](std::span<const FailureId> ids) { return outages.nodes_out(ids, plan); });
}

}  // namespace

Risk risk_figures(const Outages& outages, const Evaluation& before, const Evaluation& left,
                  std::vector<Bridge>& unprotected) {
  const Exposure& exposure = outages.failures().exposure();
  Risk figures{.before = before.total.risk,
               .left = left.total.risk,
               .indices_before = indices_of(exposure, before.total),
               .indices = indices_of(exposure, left.total)};
  unprotected.clear();
  for (const auto [edge, impact, risk] : outages.unprotected(left)) {
    const auto [source, target] = outages.failures().network().edges[edge];
    unprotected.push_back({source, target, impact});
    figures.of_bridges.push_back(risk);
  }
  figures.of_bridges = rank_by_risk(unprotected, figures.of_bridges);
  return figures;
}

double floor_of(const Outages& outages) { return outages.evaluate(outages.usable()).total.risk; }

OutageCounts counts_of(const Outages& outages, const Evaluation& evaluation) {
  return count_outages(outages.failures(), found_in(evaluation));
}

void add_outages(Plan& plan, const Outages& outages, const Evaluation& before) {
  const std::vector<std::uint32_t> links(plan.positions.begin(), plan.positions.end());
  Risk& risk = plan.risk.value();
  risk.floor = risk.left > 0 ? std::min(floor_of(outages), risk.left) : 0;
  risk.counts_before = counts_of(outages, before);
  risk.outages = outages_left(outages, outages.evaluate(links), links);
  plan.weak_points.cut_nodes = cut_nodes_in(risk.outages);
}

Inspection inspect_risk(const Network& network, const Exposure& exposure, const Scope& scope,
                        unsigned threads) {
  check_risk_goal({}, scope);
  Workers workers(threads);
  std::optional<const Outages> found;
  Inspection inspection;
  workers.both(
      network.edges.size(),
      [&] { found.emplace(network, std::span<const Link>(), exposure, scope); },
      [&] { inspection = inspect(network, scope); });
  const Outages& outages = found.value();
  const Evaluation now = outages.evaluate();
  Risk& risk = inspection.risk.emplace();
  OutageList list;
  // Only the first of these splits failures.
  workers.both(
      network.edges.size(), [&] { list = outages_left(outages, now, {}); },
      [&] {
        risk = risk_figures(outages, now, now, inspection.bridges);
        risk.floor = outages.fixed_risk();
      });
  risk.outages = std::move(list);
  risk.counts_before = risk.outages.counts;
  inspection.weak_points.cut_nodes = cut_nodes_in(risk.outages);
  return inspection;
}

}  // namespace bridgeless
