// Numbers and figures, as the top of any page has them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "report/findings.hpp"

namespace bridgeless {

std::string page_count(std::size_t count);
std::string page_count(std::size_t count, std::string_view noun);
/// Six significant digits, but every digit before the point.
std::string page_amount(double value);
/// For what is estimated, as a risk is: three significant digits, and "M" from a million up.
std::string page_rough(double value);
/// For a cost: as many, but every digit before the point. page/words.js does the same.
std::string page_measured(double value);
/// To so many significant digits, and so that a bound is never shown above its value.
double rounded_down(double value, int digits);
/// Rounded up to two significant digits, since it is a promise.
std::string page_percent(double fraction);

/// Empty where one is not known.
struct PageUnits {
  std::string risk, demand, rate;
};
PageUnits page_units(const Exposure& exposure);

// These give HTML, and their texts are HTML already.

std::string figure_html(std::string_view id, std::string_view label, std::string_view value,
                        std::string_view remark);
std::string change_html(std::string_view before, std::string_view after);
/// With its unit.
std::string cost_html(double cost, const ReportOptions& options);
std::string faults_html(const ReportOptions& options);
std::string failures_html(const Shown& shown, bool simulated = false);
/// The whole top. `badge` goes beside the network's name, and `terms` below the figures.
std::string header_html(const Shown& shown, std::string_view badge, std::string_view headline,
                        std::string_view figures, std::string_view terms);

}  // namespace bridgeless
