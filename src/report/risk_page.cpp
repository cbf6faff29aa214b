// The page of a curve is that of a plan which builds every link of the curve, with a list of which
// links each point builds and which bridges it leaves.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bridgeless/error.hpp"
#include "bridgeless/report.hpp"
#include "graph/bridge_forest.hpp"
#include "report/answer.hpp"
#include "report/escape.hpp"
#include "report/page_data.hpp"

namespace bridgeless {
namespace {

/// The point from which the risk falls more slowly than it does over the whole curve.
std::size_t knee_of(const Curve& curve) {
  const CurvePoint& last = curve.points.back();
  const auto lead = [&](const CurvePoint& point) {
    return ((curve.risk_before - point.risk) * last.cost) -
           (point.cost * (curve.risk_before - last.risk));
  };
  const auto knee = std::ranges::max_element(curve.points, {}, lead);
  return lead(*knee) > 0 ? knee - curve.points.begin() : curve.points.size() - 1;
}

/// By edge. It is worked out from the lines, so the page takes no point's word for it.
std::vector<bool> bridges_left(const Network& network, const Curve& curve, const CurvePoint& point,
                               const Scope& scope) {
  std::vector<Edge> lines = network.edges;
  for (const std::size_t at : point.links)
    lines.push_back({curve.links.at(at).source, curve.links.at(at).target});
  std::vector<bool> left(network.edges.size());
  for (const std::uint32_t edge : bridge_forest(network.node_count(), lines, scope.supply).edge) {
    if (edge < left.size()) left[edge] = true;
  }
  return left;
}

std::string points_data(const Network& network, const Curve& curve, const Scope& scope) {
  std::string text;
  std::vector<bool> previous = bridges_left(network, curve, {}, scope);
  for (const CurvePoint& point : curve.points) {
    std::vector<bool> left = bridges_left(network, curve, point, scope);
    std::vector<std::size_t> changed;
    for (std::size_t edge = 0; edge < left.size(); ++edge) {
      if (left[edge] != previous[edge]) changed.push_back(edge);
    }
    previous = std::move(left);
    text += fmt::format(
        R"({}{{"cost":{},"risk":{},"bound":{},"proved":{},"links":{},"changed":{}}})",
        text.empty() ? "" : ",", point.cost, point.risk, point.risk_bound,
        point.status == Status::optimal, packed_numbers(point.links), packed_numbers(changed));
  }
  return "[" + text + "]";
}

}  // namespace

std::size_t add_point(Curve& curve, const Plan& plan) {
  const Risk& figures = plan.risk.value();
  // The best plan at a price has the least risk for its cost, unless risk is free.
  const bool proved = plan.status == Status::optimal && figures.price != 0.0;
  CurvePoint point{plan.cost, figures.left,
                   proved           ? figures.left
                   : figures.budget ? plan.objective.bound
                                    : 0,
                   proved ? Status::optimal : Status::feasible};
  std::map<std::size_t, std::size_t> place;
  for (const std::size_t at : curve.positions) place.emplace(at, place.size());
  for (std::size_t i = 0; i < plan.links.size(); ++i) {
    const auto [entry, is_new] = place.try_emplace(plan.positions.at(i), place.size());
    point.links.push_back(entry->second);
    if (is_new) curve.positions.push_back(plan.positions[i]);
    if (is_new) curve.links.push_back(plan.links[i]);
  }
  std::erase_if(curve.points, [&](const CurvePoint& old) {
    return old.cost == point.cost || (old.cost > point.cost && old.risk >= point.risk);
  });
  const auto later = std::ranges::upper_bound(curve.points, point.cost, {}, &CurvePoint::cost);
  const auto added = curve.points.insert(later, std::move(point));
  return added - curve.points.begin();
}

std::string risk_page(const Network& network, const Exposure& exposure, const Curve& curve,
                      std::optional<std::size_t> shown, const ReportOptions& options) {
  if (shown.value_or(0) >= curve.points.size()) throw Error("the curve has no such point");
  const Inspection inspection = inspect_risk(network, exposure, options.scope);
  std::string risks;
  for (const double risk : inspection.risk->of_bridges)
    risks += fmt::format("{}{}", risks.empty() ? "" : ",", risk);
  const std::size_t first = shown ? *shown : knee_of(curve);
  const std::string data =
      fmt::format(R"({{"before":{},"first":{},"isPlan":{},"bridges":{},"risks":[{}],"points":{}}})",
                  curve.risk_before, first, shown.has_value(),
                  packed_numbers(edges_of_bridges(network, inspection.bridges)), risks,
                  points_data(network, curve, options.scope));

  const Plan all{.links = curve.links};
  const Findings found = find_fates(network, curve.links, options.scope);
  return whole_page(network, options, "Risk",
                    risk_answer_html(network, exposure, curve, curve.points[first], options),
                    page_data(network, &all, options, found, data));
}

}  // namespace bridgeless
