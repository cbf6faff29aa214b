// The top of a page about risk: the figures of one plan, and what they rest on.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <variant>

#include "bridgeless/job.hpp"
#include "io/write/simulated.hpp"
#include "io/write/words.hpp"
#include "report/answer.hpp"
#include "report/escape.hpp"
#include "report/page_words.hpp"

namespace bridgeless {
namespace {

class RiskAnswer {
 public:
  RiskAnswer(const Shown& shown, const RiskFindings& found, std::size_t at)
      : shown_(shown),
        options_(shown.options),
        curve_(*shown.curve),
        found_(found),
        at_(at),
        point_(at < found.plans.size() ? &found.plans[at] : nullptr),
        unit_(html_text(page_units(*shown.exposure).risk)) {
    const Solved* const solved =
        options_.job != nullptr ? std::get_if<Solved>(&options_.job->result) : nullptr;
    if (solved != nullptr && solved->plan.risk) request_ = &solved->plan;
  }

  std::string html() const {
    const bool is_other = options_.own_plan ? !is_own() : shown_.asked && at_ != *shown_.asked;
    const std::string badge =
        !is_other ? ""
                  : fmt::format(R"( <span id="other-plan">Not {}</span>)",
                                options_.own_plan ? "your plan" : "the plan that was asked for");
    const bool unsafe = (is_own() && !options_.faults.empty()) || is_partial();
    const std::string headline = fmt::format(R"(<h1 id="sentence"{}>{}</h1>)",
                                             unsafe ? R"( class="unsafe")" : "", sentence());
    return header_html(shown_, badge, headline, figures(), terms());
  }

 private:
  bool is_own() const { return options_.own_plan && at_ + 1 == found_.plans.size(); }
  /// The plan of the job, if that is the one in hand.
  const Plan* asked() const { return at_ == shown_.asked ? request_ : nullptr; }
  bool is_partial() const { return asked() != nullptr && asked()->status == Status::partial; }
  /// What the job has simulated, if that is of the plan in hand.
  const Simulated* simulated() const {
    const Job* const job = options_.job;
    if (job == nullptr || !job->simulated) return nullptr;
    return point_ == nullptr || is_own() || asked() != nullptr ? &*job->simulated : nullptr;
  }
  std::string in_unit(double risk) const {
    return page_rough(risk) + (unit_.empty() ? "" : " " + unit_);
  }

  std::string caveat() const {
    std::vector<Link> links;
    links.reserve(point_->links.size());
    for (const std::size_t link : point_->links) links.push_back(curve_.links[link]);
    return risk_caveat(shown_.network, links, options_.scope);
  }

  std::string sentence() const {
    const double before = curve_.risk_before;
    if (point_ == nullptr) return inspection_sentence();
    if (simulated() != nullptr && !is_own()) {
      std::string text = html_text(simulated_sentence(*options_.job));
      if (text.starts_with("the")) text[0] = 'T';
      return text;
    }
    if (is_own() && shown_.asked && before > 0) {
      const std::string but = caveat();
      return fmt::format("Your plan removes {} of the risk, and the best found for its cost {}{}",
                         removed_text(point_->risk, before),
                         removed_text(curve_.points[*shown_.asked].risk, before),
                         but.empty() ? "" : ", but " + but);
    }
    const double full = curve_.points.size() > 1 ? curve_.points.back().cost : 0;
    return (is_partial() ? "Partial plan: " : "") +
           risk_sentence(point_->links.size(), point_->cost, full, point_->risk, before, caveat());
  }

  std::string inspection_sentence() const {
    std::vector<double> risks;
    for (const FailureOutage& outage : found_.outages.evaluate().outages) {
      if (outage.loss.risk > 0) risks.push_back(outage.loss.risk);
    }
    const std::string but = risk_caveat(shown_.network, {}, options_.scope);
    const std::string ending = but.empty() ? "" : ", and " + but;
    if (risks.empty()) return "No failure puts any demand at risk" + ending;
    std::ranges::sort(risks, std::greater());
    std::size_t few = 0;
    double sum = 0;
    while (few < risks.size() && 2 * sum < curve_.risk_before) sum += risks[few++];
    return fmt::format(
        "{} of {} {} {} of the risk{}", page_count(few), page_count(risks.size(), "outage"),
        few == 1 ? "carries" : "carry",
        share_text(few == risks.size() ? curve_.risk_before : sum, curve_.risk_before), ending);
  }

  std::string before_and_after(double before, double after) const {
    return point_ != nullptr ? change_html(page_rough(before), page_rough(after))
                             : page_rough(before);
  }

  std::string cost_remark() const {
    const std::optional<double> budget =
        request_ != nullptr ? request_->risk->budget : std::nullopt;
    if (!budget) return "in total";
    return fmt::format("{} budget of {}",
                       point_->cost > *budget && asked() == nullptr ? "above the" : "of a",
                       page_measured(*budget));
  }

  std::string figures() const {
    std::string html;
    if (point_ != nullptr) {
      html += figure_html(
          "links", "Links to " + html_text(options_.verb), page_count(point_->links.size()),
          is_own() ? "in your plan" : "of " + page_count(curve_.candidates, "candidate"));
      html += figure_html("cost", "Cost", cost_html(point_->cost, options_), cost_remark());
    }
    html += figure_html("risk", simulated() != nullptr ? "Risk by connectivity" : "Risk",
                        before_and_after(curve_.risk_before, point_ != nullptr ? point_->risk : 0),
                        unit_.empty() ? "rate × demand out" : unit_);
    if (const Simulated* const run = simulated()) {
      html +=
          figure_html("simulated", "By simulation", before_and_after(run->risk_before, run->risk),
                      unit_.empty() ? "rate × demand lost" : unit_);
    }
    if (curve_.risk_floor > 0) {
      html += figure_html("floor", "Floor", share_text(curve_.risk_floor, curve_.risk_before),
                          "of the risk stays anyway");
    }
    if (const std::optional<Indices>& before = curve_.indices_before) {
      const Indices after = point_ != nullptr ? point_->indices.value_or(*before) : *before;
      html += before->saidi
                  ? figure_html("saidi", "SAIDI",
                                before_and_after(*before->saidi, after.saidi.value_or(0)),
                                "hours a year per customer")
                  : figure_html("saifi", "SAIFI", before_and_after(before->saifi, after.saifi),
                                "outages a year per customer");
    }
    return html;
  }

  /// What is proved of the plan, and of which plans.
  std::string claim() const {
    const std::string among = fmt::format("among the {}{}, for these failures",
                                          page_count(curve_.candidates, "candidate"),
                                          curve_.within_islands ? " and within the islands" : "");
    const Plan* const plan = asked();
    const std::string checked = plan != nullptr && plan->proof_checked ? "; proof checked" : "";
    const auto said = [&](bool proved, std::string_view what) {
      return fmt::format(R"(<span id="claim"><b>{}:</b> {}, {}{}.</span>)",
                         proved ? "Proven" : "Not proven best", what, among, checked);
    };
    if (plan != nullptr && !plan->risk->budget) {
      const bool priced = plan->risk->price.has_value();
      const std::string_view total = priced ? "cost plus priced risk" : "cost";
      if (plan->gap() <= 0) {
        return said(true, priced ? "no plan has a lower cost plus priced risk"
                                 : "no cheaper plan protects as much");
      }
      return said(false, std::isfinite(plan->gap())
                             ? fmt::format("its {} is at most {} above the least", total,
                                           page_percent(plan->gap()))
                             : fmt::format("the least {} is not known", total));
    }
    const std::string rivals = plan != nullptr ? "within the budget" : "for this cost";
    if (point_->status == Status::optimal)
      return said(true, fmt::format("no plan {} leaves less risk", rivals));
    return said(false, fmt::format("no plan {} leaves less than {}", rivals,
                                   in_unit(rounded_down(point_->risk_bound, 3))));
  }

  std::string terms() const {
    std::string html = is_own() ? faults_html(options_) : "";
    html += failures_html(shown_, simulated() != nullptr);
    if (const Simulated* const run = simulated()) {
      const std::string plan = asked() != nullptr ? "; " + simulated_claim(*options_.job) : "";
      return html + fmt::format(R"(<span id="claim"><b>Simulated:</b> {}.</span>)",
                                html_text(run->simulator + plan));
    }
    return html + (point_ != nullptr && !is_own() ? claim() : "");
  }

  const Shown& shown_;
  const ReportOptions& options_;
  const Curve& curve_;
  const RiskFindings& found_;
  std::size_t at_;
  /// Null where the page has no plan.
  const CurvePoint* point_;
  std::string unit_;
  const Plan* request_ = nullptr;
};

}  // namespace

std::string risk_answer_html(const Shown& shown, const RiskFindings& found, std::size_t plan) {
  return RiskAnswer(shown, found, plan).html();
}

}  // namespace bridgeless
