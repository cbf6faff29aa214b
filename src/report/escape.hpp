// Users' text stays text on the page. Control characters, characters that reorder or break the
// text around them, and bytes that are not UTF-8 are spelled out, as \x1b or \u202e.
#pragma once

#include <string>
#include <string_view>

namespace bridgeless {

std::string spelled_out(std::string_view text);
/// The same for the content of an HTML element.
std::string html_text(std::string_view text);

}  // namespace bridgeless
