#include "report/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <vector>

#include "io/write/weak_points.hpp"
#include "io/write/words.hpp"
#include "report/escape.hpp"

namespace bridgeless {
namespace {

std::string with_commas(std::string number) {
  const std::size_t whole = std::min(number.find_first_not_of("0123456789"), number.size());
  for (std::size_t at = whole; at > 3; at -= 3) number.insert(at - 3, ",");
  return number;
}

std::string page_count(std::size_t count) { return with_commas(std::to_string(count)); }

std::string page_count(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", page_count(count), noun, count == 1 ? "" : "s");
}

/// Six significant digits, but every digit before the point.
std::string page_amount(double value) {
  const bool whole = value >= 1e5 && value < 1e15;
  return with_commas(whole ? fmt::format("{:.0f}", value) : fmt::format("{:.6g}", value));
}

/// To the digits of `page_amount`, so that a bound is never shown above its value.
double rounded_down(double value) {
  const double step = std::min(1.0, std::pow(10, std::floor(std::log10(value)) - 5));
  return std::floor((value / step) + 1e-6) * step;
}

/// Rounded up to two significant digits, since it is a promise.
std::string page_percent(double fraction) {
  const double percent = 100 * fraction;
  const double step = std::min(1.0, std::pow(10, std::floor(std::log10(percent)) - 1));
  return page_amount(std::ceil((percent / step) - 1e-9) * step) + "%";
}

std::string figure_html(std::string_view id, std::string_view label, std::string_view value,
                        std::string_view remark) {
  return fmt::format(R"(<div id="figure-{}"><dt>{}</dt><dd class="value">{}</dd><dd>{}</dd></div>)",
                     id, label, value, remark);
}

std::string change_html(std::size_t before, std::size_t after) {
  return fmt::format(R"({} <span class="quiet">→</span> {})", page_count(before),
                     page_count(after));
}

/// The state of the network with the plan built, or as it is where there is none.
struct PageOutcome {
  std::size_t unprotected = 0;
  std::size_t spared = 0;
  std::size_t pieces = 0;
  bool in_pieces = false;

  const WeakPoints* weak = nullptr;

  bool safe() const { return unprotected == 0 && !in_pieces && weak->empty(); }
};

std::string verdict_text(const Plan* plan, const PageOutcome& outcome,
                         const ReportOptions& options) {
  const Scope& scope = options.scope;
  const bool builds = plan != nullptr && !plan->links.empty();
  if (outcome.safe()) {
    const std::string promise =
        scope.goes_beyond_bridges()
            ? fmt::format("{} survives {}{}", outcome.pieces > 1 ? "each piece" : "the network",
                          failures_of(scope),
                          scope.min_impact > 1 ? ", but for small branches" : "")
        : outcome.spared > 0
            ? fmt::format("no bridge of impact {} or more {}", page_count(scope.min_impact),
                          builds ? "is left" : "exists")
        : outcome.pieces > 1 ? "each piece survives any single cut"
                             : "the network survives any single cut";
    if (!builds) return fmt::format("Nothing to {}: {}", html_text(options.verb), promise);
    std::string verb = html_text(options.verb);
    if (verb[0] >= 'a' && verb[0] <= 'z') verb[0] += 'A' - 'a';
    return fmt::format("{} {} and {}", verb, page_count(plan->links.size(), "link"), promise);
  }
  if (!outcome.weak->empty()) {
    const std::string left = count_weak_points(outcome.unprotected, *outcome.weak);
    return plan == nullptr ? "This network can be split: it has " + left
                           : "Partial plan: " + left + " left unprotected";
  }
  const std::string bridges = page_count(outcome.unprotected, "bridge");
  const std::string pieces = page_count(outcome.pieces, "piece");
  if (plan == nullptr) {
    if (!outcome.in_pieces)
      return fmt::format("One cut can split this network: it has {}", bridges);
    return fmt::format("This network is in {} and has {}", pieces, bridges);
  }
  const std::string unprotected =
      fmt::format("{} {} unprotected", bridges, outcome.unprotected == 1 ? "stays" : "stay");
  const std::string apart = "the network stays in " + pieces;
  if (!outcome.in_pieces) return "Partial plan: " + unprotected;
  return "Partial plan: " + (outcome.unprotected == 0 ? apart : unprotected + " and " + apart);
}

std::string islands_remark(bool within_islands) {
  return within_islands ? ", within the islands" : "";
}

std::string gap_figure(const Plan& plan) {
  const std::string checked =
      islands_remark(plan.within_islands) + (plan.proof_checked ? "; proof checked" : "");
  if (plan.gap() <= 0) {
    return figure_html("gap", "Proven gap", "0%",
                       (plan.status == Status::partial ? "optimal for what it protects"
                                                       : "optimal among the candidates") +
                           checked);
  }
  if (!std::isfinite(plan.gap())) {
    return figure_html("gap", "Proven gap", "Unknown", "no lower bound above 0");
  }
  return figure_html("gap", "Proven gap", "≤ " + page_percent(plan.gap()),
                     "lower bound " + page_amount(rounded_down(plan.lower_bound)) + checked);
}

std::string plan_figures(const Plan& plan, const ReportOptions& options, const Findings& found,
                         const PageOutcome& outcome) {
  std::string cost = page_amount(plan.cost);
  if (!options.cost_unit.empty()) {
    cost += fmt::format(R"( <bdi class="unit">{}</bdi>)", html_text(options.cost_unit));
  }
  const std::string left = outcome.spared == 0 ? "before and after"
                                               : fmt::format("{} unprotected, {} left alone",
                                                             page_count(outcome.unprotected),
                                                             page_count(outcome.spared));
  std::string html =
      figure_html("links", "Links to " + html_text(options.verb), page_count(plan.links.size()),
                  plan.candidates == 0 ? "" : "of " + page_count(plan.candidates, "candidate"));
  html += figure_html("cost", "Cost", cost, "in total") + gap_figure(plan);
  html +=
      figure_html("bridges", "Bridges",
                  change_html(found.before.bridges(), outcome.unprotected + outcome.spared), left);
  if (found.before.pieces > 1) {
    html += figure_html("pieces", "Pieces", change_html(found.before.pieces, outcome.pieces),
                        "before and after");
  }
  return html;
}

std::string inspection_figures(const BridgeForest& forest, const PageOutcome& outcome) {
  std::size_t worst = 0;
  for (Node block = 0; block < forest.blocks(); ++block) {
    if (forest.parent[block] != none) worst = std::max<std::size_t>(worst, forest.impact[block]);
  }
  return figure_html("bridges", "Bridges", page_count(forest.bridges()),
                     outcome.spared == 0 ? "edges with no way round"
                                         : page_count(outcome.spared) + " of them left alone") +
         figure_html("impact", "Worst impact", page_count(worst),
                     worst == 1 ? "node lost to one cut" : "nodes lost to one cut") +
         figure_html("pieces", "Pieces", page_count(forest.pieces),
                     forest.pieces == 1 ? "all connected" : "not connected");
}

std::string notes_html(const std::vector<std::string>& notes) {
  std::string html;
  for (const std::string& note : notes) html += "<li>" + html_text(note) + "</li>";
  return html.empty() ? "" : R"(<ul id="notes">)" + html + "</ul>";
}

std::string failure_figures(const Findings& found, bool has_plan, const Scope& scope) {
  if (!found.weak_before.connectivity) return "";
  const auto shown = [&](std::size_t before, std::size_t after) {
    return has_plan ? change_html(before, after) : page_count(before);
  };
  std::string html;
  if (scope.node_failures) {
    html +=
        figure_html("cut-nodes", "Cut nodes",
                    shown(found.weak_before.cut_nodes.size(), found.weak_after.cut_nodes.size()),
                    has_plan ? "before and after" : "nodes with no way round");
  }
  if (scope.cuts) {
    html += figure_html("connectivity", "Connectivity",
                        shown(*found.weak_before.connectivity, *found.weak_after.connectivity),
                        "lines in the thinnest cut");
  }
  return html;
}

std::string subject_text(const Network& network, const Scope& scope) {
  std::string text =
      page_count(network.node_count(), "node") + " · " + page_count(network.edges.size(), "edge");
  if (!scope.supply.empty()) text += " · " + page_count(scope.supply.size(), "supply node");
  if (scope.supply.size() > 1) text += ", counted as one";
  return text;
}

std::string point_figures(const Curve& curve, const CurvePoint& point,
                          const ReportOptions& options) {
  const std::string unit =
      fmt::format(R"( <bdi class="unit">{}</bdi>)", html_text(options.cost_unit));
  const bool proved = point.status == Status::optimal;
  return figure_html("links", "Links to build", page_count(point.links.size()),
                     "of " + page_count(curve.candidates, "candidate")) +
         figure_html("cost", "Cost", "<span>" + page_amount(point.cost) + "</span>" + unit,
                     "of " + page_amount(curve.points.back().cost) + " for all") +
         figure_html("risk", "Risk left", page_amount(point.risk),
                     "of " + page_amount(curve.risk_before)) +
         figure_html(
             "gap", "Least for this cost", proved ? "Proven" : "Not proven",
             (proved ? "among the candidates" : "risk bound " + page_amount(point.risk_bound)) +
                 islands_remark(curve.within_islands));
}

}  // namespace

std::string answer_html(const Shown& shown, const Findings& found) {
  const ReportOptions& options = shown.options;
  const Plan* const plan = shown.plan;
  std::vector<std::string> notes = options.notes;
  if (plan != nullptr) notes.insert(notes.end(), plan->notes.begin(), plan->notes.end());
  std::string headline, figures;
  if (const Curve* const curve = shown.curve) {
    const CurvePoint& point = curve->points[shown.point];
    headline = fmt::format(
        R"(<h1 id="sentence">{}</h1>)",
        risk_sentence(point.links.size(), point.cost, curve->points.back().cost, point.risk,
                      curve->risk_before, risk_caveat(shown.network, {}, options.scope)));
    figures = point_figures(*curve, point, options);
    notes.insert(
        notes.begin(),
        fmt::format("a bridge's risk is its rate ({}) times the demand that it cuts off ({})",
                    measure_text(shown.exposure->rate, "edge"),
                    measure_text(shown.exposure->demand, "node")));
  } else {
    const std::size_t pieces = (found.after ? *found.after : found.before).pieces;
    const PageOutcome outcome{found.count(Findings::Fate::unprotected),
                              found.count(Findings::Fate::spared), pieces,
                              pieces > 1 && !options.scope.keep_islands, &found.weak_after};
    headline = fmt::format(R"(<h1 class="{}">{}</h1>)", outcome.safe() ? "safe" : "unsafe",
                           verdict_text(plan, outcome, options));
    figures = (plan != nullptr ? plan_figures(*plan, options, found, outcome)
                               : inspection_figures(found.before, outcome)) +
              failure_figures(found, plan != nullptr, options.scope);
  }
  return fmt::format(R"(<div class="verdict"><p id="subject"><bdi>{}</bdi> <span>{}</span></p>)"
                     R"({}</div><dl class="figures">{}</dl>{})",
                     html_text(options.title), subject_text(shown.network, options.scope), headline,
                     figures, notes_html(notes));
}

}  // namespace bridgeless
