#include "bridgeless/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/write/words.hpp"
#include "report/answer.hpp"
#include "report/escape.hpp"
#include "report/findings.hpp"
#include "report/page_data.hpp"
#include "report/page_files.hpp"
#include "report/page_words.hpp"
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

std::string notes_html(const Shown& shown) {
  const ReportOptions& options = shown.options;
  std::vector<std::string> notes = options.faults;
  if (shown.exposure != nullptr) {
    notes.push_back(fmt::format(
        "risk is the sum, over all failures, of the rate ({}) times the demand that is out ({}){}",
        measure_text(shown.exposure->rate, "edge"), measure_text(shown.exposure->demand, "node"),
        shown.exposure->repair_time.values.empty() ? "" : " times the hours that it is out"));
    if (const double floor = shown.curve->risk_floor; floor > 0) {
      const std::string unit = page_units(*shown.exposure).risk;
      notes.push_back(
          fmt::format("the floor, {}{}{}, is the risk that no {} can remove, such as that of the "
                      "customers in a "
                      "segment that is shut",
                      page_rough(floor), unit.empty() ? "" : " ", unit,
                      shown.curve->points.empty() ? "link" : "candidate"));
    }
    if (const std::vector<CurvePoint>& points = shown.curve->points; points.size() > 1) {
      notes.push_back(fmt::format(
          "the headline's share of the cost is of {}{}{}, which buys the last plan on the curve",
          page_measured(points.back().cost), options.cost_unit.empty() ? "" : " ",
          options.cost_unit));
    }
    notes.emplace_back(
        "by connectivity, a node is supplied while any route reaches it, however weak");
  }
  if (options.cost_unit.empty() && !shown.links().empty()) {
    notes.emplace_back("costs are in the candidates' own unit, which --currency can name");
  }
  notes.insert(notes.end(), options.notes.begin(), options.notes.end());
  if (shown.plan != nullptr)
    notes.insert(notes.end(), shown.plan->notes.begin(), shown.plan->notes.end());
  std::string html;
  for (const std::string& note : notes) html += "<li>" + html_text(note) + "</li>";
  return html.empty() ? "<li>the files were read as they are</li>" : html;
}

/// `other_answers` is the top for each plan that the reader can turn to.
std::string page_of(const Shown& shown, std::string_view subject, std::string answer,
                    std::string other_answers, const std::string& data) {
  const ReportOptions& options = shown.options;
  const std::string tiles = tile_origin(tile_address(shown.network, options.tiles));
  std::map<std::string_view, std::string> values;
  values["TITLE"] = (options.title.empty() ? "" : html_text(options.title) + " · ").append(subject);
  values["ANSWER"] = std::move(answer);
  values["OTHER_ANSWERS"] = std::move(other_answers);
  values["NOTES"] = notes_html(shown);
  values["DATA"] = R"(<script type="application/json" id="data">)" + data + "</script>";
  values["STYLE"] = "<style>" + std::string(page_files::style) + "</style>";
  values["SCRIPT"] = R"(<script type="module">)" + std::string(page_files::script) + "</script>";
  values["TILE_ORIGIN"] = tiles;
  values["TILE_SOURCE"] = tiles.empty() ? "'none'" : tiles;
  values["SCRIPT_HASH"] = page_files::script_hash;
  return fill_page(page_files::html, values);
}

}  // namespace

std::string report_page(const Network& network, const Plan* plan, const ReportOptions& options) {
  const Shown shown{network, options, plan};
  const Findings found = find_fates(network, shown.links(), options.scope);
  return page_of(shown, plan != nullptr ? "Plan" : "Bridges", answer_html(shown, found), "",
                 page_data(shown, found, nullptr));
}

std::string risk_page(const Network& network, const Exposure& exposure, const Curve& curve,
                      std::optional<std::size_t> asked, const ReportOptions& options) {
  if (asked >= curve.points.size()) throw Error("the curve has no such point");
  Shown shown{network, options, nullptr, &curve, &exposure, curve.points.size(), asked};
  if (!options.own_plan && !curve.points.empty()) shown.first = asked ? *asked : knee_of(curve);
  const RiskFindings risk(shown);
  // The outages say what the links do, so of the bridges only today's tree is needed.
  Findings found = find_fates(network, {}, {.supply = options.scope.supply});
  for (const Link& link : curve.links) found.lines.push_back({link.source, link.target});
  found.fate.clear();
  std::string others;
  for (std::size_t plan = 0; plan < risk.plans.size(); ++plan) {
    others += "<template>" + risk_answer_html(shown, risk, plan) + "</template>";
  }
  return page_of(shown, "Risk", risk_answer_html(shown, risk, shown.first), std::move(others),
                 page_data(shown, found, &risk));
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
  point.indices = figures.indices;
  point.risk_after = figures.after_links;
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
