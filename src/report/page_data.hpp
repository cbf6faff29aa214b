#pragma once

#include <string>

#include "report/findings.hpp"
#include "report/risk_findings.hpp"

namespace bridgeless {

/// The JSON that page/data.js reads. Its size is linear in the nodes and lines: it holds the bridge
/// forests, from which the page works out a link's path when it is asked for. `risk` is null
/// on a page about bridges.
std::string page_data(const Shown& shown, const Findings& found, const RiskFindings* risk);

}  // namespace bridgeless
