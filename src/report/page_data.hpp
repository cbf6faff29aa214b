#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "bridgeless/report.hpp"
#include "report/findings.hpp"

namespace bridgeless {

/// The JSON that page/data.js reads. Its size is linear in the nodes and lines: it holds the bridge
/// forests, from which the page works out a link's path when it is asked for.
std::string page_data(const Network& network, const Plan* plan, const ReportOptions& options,
                      const Findings& found, std::string_view curve = "null");
/// Numbers below 2³¹, as a value of that data.
std::string packed_numbers(std::span<const std::size_t> numbers);

/// The page around its header and its data.
std::string whole_page(const Network& network, const ReportOptions& options,
                       const std::string& subject, std::string answer, const std::string& data);

}  // namespace bridgeless
