#pragma once

#include <string>

#include "report/findings.hpp"

namespace bridgeless {

/// The top of the page: a verdict, the figures and the notes. It is plain HTML, so that it shows
/// where scripts do not run, as in a mail preview. page/curve.js rewrites it for a curve's other
/// points.
std::string answer_html(const Shown& shown, const Findings& found);

}  // namespace bridgeless
