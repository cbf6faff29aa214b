// The top of the page, as HTML, so that it shows without scripts.
#pragma once

#include <cstddef>
#include <string>

#include "report/findings.hpp"
#include "report/risk_findings.hpp"

namespace bridgeless {

std::string answer_html(const Shown& shown, const Findings& found);
/// For one of `found.plans`, or for the network as it is if there are none.
std::string risk_answer_html(const Shown& shown, const RiskFindings& found, std::size_t plan);

}  // namespace bridgeless
