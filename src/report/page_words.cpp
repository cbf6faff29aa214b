#include "report/page_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/formats/scan.hpp"
#include "io/write/words.hpp"
#include "report/escape.hpp"

namespace bridgeless {
namespace {

std::string with_commas(std::string number) {
  const std::size_t whole = std::min(number.find_first_not_of("0123456789"), number.size());
  for (std::size_t at = whole; at > 3; at -= 3) number.insert(at - 3, ",");
  return number;
}

double to_three_digits(double value) {
  return formats::to_number(fmt::format("{:.3g}", value)).value_or(value);
}

std::string subject_text(const Network& network, const Scope& scope) {
  std::string text =
      page_count(network.node_count(), "node") + " · " + page_count(network.edges.size(), "edge");
  if (!scope.supply.empty()) text += " · " + page_count(scope.supply.size(), "supply node");
  if (scope.supply.size() > 1) text += ", counted as one";
  return text;
}

}  // namespace

std::string page_count(std::size_t count) { return with_commas(std::to_string(count)); }

std::string page_count(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", page_count(count), noun, count == 1 ? "" : "s");
}

std::string page_amount(double value) {
  const bool whole = value >= 1e5 && value < 1e15;
  return with_commas(whole ? fmt::format("{:.0f}", value) : fmt::format("{:.6g}", value));
}

std::string page_rough(double value) {
  const double rough = to_three_digits(value);
  if (rough < 1e6 || rough >= 1e12) return page_amount(rough);
  return page_amount(rough / 1e6) + "M";
}

std::string page_measured(double value) {
  return page_amount(value >= 1000 ? std::round(value) : to_three_digits(value));
}

double rounded_down(double value, int digits) {
  if (value <= 0) return 0;
  double step = std::pow(10, std::floor(std::log10(value)) + 1 - digits);
  if (digits > 3) step = std::min(1.0, step);
  return std::floor((value / step) + 1e-6) * step;
}

std::string page_percent(double fraction) {
  const double percent = 100 * fraction;
  const double step = std::min(1.0, std::pow(10, std::floor(std::log10(percent)) - 1));
  return page_amount(std::ceil((percent / step) - 1e-9) * step) + "%";
}

PageUnits page_units(const Exposure& exposure) {
  const bool counts_nodes = exposure.demand.values.empty();
  std::string risk = risk_unit(exposure);
  if (counts_nodes && exposure.risk_unit.empty()) {
    risk += !risk.empty() ? " x nodes" : exposure.rate.values.empty() ? "nodes" : "";
  }
  for (std::size_t at = 0; (at = risk.find(" x ", at)) != std::string::npos;)
    risk.replace(at, 3, " × ");
  const std::string& demand = exposure.demand.unit;
  return {risk, counts_nodes ? "nodes" : demand == "m3/h" ? "m³/h" : demand, exposure.rate.unit};
}

std::string figure_html(std::string_view id, std::string_view label, std::string_view value,
                        std::string_view remark) {
  return fmt::format(R"(<div id="figure-{}"><dt>{}</dt><dd class="value">{}</dd><dd>{}</dd></div>)",
                     id, label, value, remark);
}

std::string change_html(std::string_view before, std::string_view after) {
  return fmt::format(R"({} <span class="quiet">→</span> {})", before, after);
}

std::string cost_html(double cost, const ReportOptions& options) {
  if (options.cost_unit.empty()) return page_measured(cost);
  return fmt::format(R"({} <bdi class="unit">{}</bdi>)", page_measured(cost),
                     html_text(options.cost_unit));
}

std::string faults_html(const ReportOptions& options) {
  if (options.faults.empty()) return "";
  const std::size_t more = options.faults.size() - 1;
  return fmt::format(R"(<span id="faults" class="warning">Rejected: {}{}.</span> )",
                     html_text(options.faults.front()),
                     more == 0 ? "" : ", and " + page_count(more, "further fault"));
}

std::string failures_html(const Shown& shown, bool simulated) {
  const Exposure plain;
  const std::string model =
      failure_model(shown.network, shown.exposure != nullptr ? *shown.exposure : plain,
                    shown.options.scope, simulated);
  return fmt::format(R"(<span id="failures"><b>Failures:</b> {}.</span> )", html_text(model));
}

std::string header_html(const Shown& shown, std::string_view badge, std::string_view headline,
                        std::string_view figures, std::string_view terms) {
  return fmt::format(R"(<div class="verdict"><p id="subject"><bdi>{}</bdi> <span>{}</span>{}</p>)"
                     R"({}</div><dl class="figures">{}</dl><p id="terms">{} )"
                     R"(<a href="#assumptions">Assumptions and notes ↓</a></p>)",
                     html_text(shown.options.title),
                     subject_text(shown.network, shown.options.scope), badge, headline, figures,
                     terms);
}

}  // namespace bridgeless
