#pragma once

#include <string>

#include "bridgeless/report.hpp"
#include "report/findings.hpp"

namespace bridgeless {

/// The top of the page: a verdict, the figures and the notes. It is plain HTML, so that it shows
/// where scripts do not run, as in a mail preview.
std::string answer_html(const Network& network, const Plan* plan, const ReportOptions& options,
                        const Findings& found);
/// The same for a point of a curve. page/curve.js rewrites it for the others.
std::string risk_answer_html(const Network& network, const Exposure& exposure, const Curve& curve,
                             const CurvePoint& point, const ReportOptions& options);

}  // namespace bridgeless
