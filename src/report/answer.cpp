#include "report/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <vector>

#include "io/write/weak_points.hpp"
#include "io/write/words.hpp"
#include "report/escape.hpp"
#include "report/page_words.hpp"

namespace bridgeless {
namespace {

std::string counts_html(std::size_t before, std::size_t after) {
  return change_html(page_count(before), page_count(after));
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
                     "lower bound " + page_amount(rounded_down(plan.lower_bound, 6)) + checked);
}

std::string plan_figures(const Plan& plan, const ReportOptions& options, const Findings& found,
                         const PageOutcome& outcome) {
  const std::string left = outcome.spared == 0 ? "before and after"
                                               : fmt::format("{} unprotected, {} left alone",
                                                             page_count(outcome.unprotected),
                                                             page_count(outcome.spared));
  std::string html =
      figure_html("links", "Links to " + html_text(options.verb), page_count(plan.links.size()),
                  plan.candidates == 0 ? "" : "of " + page_count(plan.candidates, "candidate"));
  html += figure_html("cost", "Cost", cost_html(plan.cost, options), "in total") + gap_figure(plan);
  html +=
      figure_html("bridges", "Bridges",
                  counts_html(found.before.bridges(), outcome.unprotected + outcome.spared), left);
  if (found.before.pieces > 1) {
    html += figure_html("pieces", "Pieces", counts_html(found.before.pieces, outcome.pieces),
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

std::string failure_figures(const Findings& found, bool has_plan, const Scope& scope) {
  if (!found.weak_before.connectivity) return "";
  const auto shown = [&](std::size_t before, std::size_t after) {
    return has_plan ? counts_html(before, after) : page_count(before);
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

}  // namespace

std::string answer_html(const Shown& shown, const Findings& found) {
  const ReportOptions& options = shown.options;
  const Plan* const plan = shown.plan;
  const std::size_t pieces = (found.after ? *found.after : found.before).pieces;
  const PageOutcome outcome{found.count(Findings::Fate::unprotected),
                            found.count(Findings::Fate::spared), pieces,
                            pieces > 1 && !options.scope.keep_islands, &found.weak_after};
  const std::string headline = fmt::format(
      R"(<h1 class="{}">{}</h1>)", outcome.safe() && options.faults.empty() ? "safe" : "unsafe",
      verdict_text(plan, outcome, options));
  const std::string figures = (plan != nullptr ? plan_figures(*plan, options, found, outcome)
                                               : inspection_figures(found.before, outcome)) +
                              failure_figures(found, plan != nullptr, options.scope);
  const std::string terms =
      faults_html(options) + failures_html(shown) +
      "A <b>bridge</b> is an edge whose loss splits the network, and its <b>impact</b> the number "
      "of nodes that it cuts off.";
  return header_html(shown, "", headline, figures, terms);
}

}  // namespace bridgeless
