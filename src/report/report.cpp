#include "bridgeless/report.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "bridgeless/error.hpp"
#include "report/answer.hpp"
#include "report/escape.hpp"
#include "report/findings.hpp"
#include "report/page_data.hpp"
#include "report/page_files.hpp"
#include "report/tiles.hpp"

namespace bridgeless {
namespace {

/// Replaces each @NAME@. It reads only the template, so a name inside a value stays as it is.
std::string fill_page(std::string_view rest,
                      const std::map<std::string_view, std::string>& values) {
  std::string page;
  for (std::size_t open = 0; (open = rest.find('@')) != std::string_view::npos;) {
    const std::size_t close = rest.find('@', open + 1);
    page += rest.substr(0, open);
    page += values.at(rest.substr(open + 1, close - open - 1));
    rest.remove_prefix(close + 1);
  }
  page += rest;
  return page;
}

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

std::string page_of(const Shown& shown) {
  const ReportOptions& options = shown.options;
  const Findings found = find_fates(shown.network, shown.links(), options.scope);
  const std::string subject = shown.curve != nullptr  ? "Risk"
                              : shown.plan != nullptr ? "Plan"
                                                      : "Bridges";
  std::map<std::string_view, std::string> values;
  values["TITLE"] = options.title.empty() ? subject : html_text(options.title) + " · " + subject;
  values["ANSWER"] = answer_html(shown, found);
  values["DATA"] =
      R"(<script type="application/json" id="data">)" + page_data(shown, found) + "</script>";
  values["STYLE"] = "<style>" + std::string(page_files::style) + "</style>";
  values["SCRIPT"] = R"(<script type="module">)" + std::string(page_files::script) + "</script>";
  values["TILE_ORIGIN"] = tile_origin(tile_address(shown.network, options.tiles));
  values["SCRIPT_HASH"] = page_files::script_hash;
  return fill_page(page_files::html, values);
}

}  // namespace

std::string report_page(const Network& network, const Plan* plan, const ReportOptions& options) {
  return page_of({network, options, plan});
}

std::string risk_page(const Network& network, const Exposure& exposure, const Curve& curve,
                      std::optional<std::size_t> shown, const ReportOptions& options) {
  if (shown.value_or(0) >= curve.points.size()) throw Error("the curve has no such point");
  return page_of({network, options, nullptr, &curve, &exposure, shown ? *shown : knee_of(curve),
                  shown.has_value()});
}

std::size_t add_point(Curve& curve, const Plan& plan) {
  const Risk& figures = plan.risk.value();
  // The best plan at a price has the least risk for its cost, unless risk is free.
  const bool proved = plan.status == Status::optimal && figures.price != 0.0;
  CurvePoint point{plan.cost, figures.left,
                   proved           ? figures.left
                   : figures.budget ? plan.lower_bound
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

}  // namespace bridgeless
