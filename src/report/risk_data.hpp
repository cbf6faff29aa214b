// What page/outages.js and page/plans.js read.
#pragma once

#include "io/write/json_writer.hpp"
#include "report/risk_findings.hpp"

namespace bridgeless {

void write_page_outages(JsonWriter& json, const Shown& shown, const RiskFindings& found);
/// Null if there are none.
void write_page_plans(JsonWriter& json, const Shown& shown, const RiskFindings& found);

}  // namespace bridgeless
