#include "bridgeless/report.hpp"

#include <map>
#include <string_view>
#include <utility>

#include "report/answer.hpp"
#include "report/escape.hpp"
#include "report/findings.hpp"
#include "report/page_data.hpp"
#include "report/page_files.hpp"
#include "report/tiles.hpp"

namespace bridgeless {
namespace {

/// Replaces each @NAME@. It reads only the template, so a name inside a value stays as it is.
std::string fill_page(std::string_view rest,
                      const std::map<std::string_view, std::string>& values) {
  std::string page;
  for (std::size_t open = 0; (open = rest.find('@')) != std::string_view::npos;) {
    const std::size_t close = rest.find('@', open + 1);
    page += rest.substr(0, open);
    page += values.at(rest.substr(open + 1, close - open - 1));
    rest.remove_prefix(close + 1);
  }
  page += rest;
  return page;
}

}  // namespace

std::string report_page(const Network& network, const Plan* plan, const ReportOptions& options) {
  const Findings found = find_fates(
      network, plan != nullptr ? std::span(plan->links) : std::span<const Link>(), options.scope);
  return whole_page(network, options, plan != nullptr ? "Plan" : "Bridges",
                    answer_html(network, plan, options, found),
                    page_data(network, plan, options, found));
}

std::string whole_page(const Network& network, const ReportOptions& options,
                       const std::string& subject, std::string answer, const std::string& data) {
  std::map<std::string_view, std::string> values;
  values["TITLE"] = options.title.empty() ? subject : html_text(options.title) + " · " + subject;
  values["ANSWER"] = std::move(answer);
  values["DATA"] = R"(<script type="application/json" id="data">)" + data + "</script>";
  values["STYLE"] = "<style>" + std::string(page_files::style) + "</style>";
  values["SCRIPT"] = R"(<script type="module">)" + std::string(page_files::script) + "</script>";
  values["TILE_ORIGIN"] = tile_origin(tile_address(network, options.tiles));
  values["SCRIPT_HASH"] = page_files::script_hash;
  return fill_page(page_files::html, values);
}

}  // namespace bridgeless
