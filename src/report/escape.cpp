#include "report/escape.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace bridgeless {
namespace {

struct PageCharacter {
  std::uint32_t code = 0;
  std::size_t bytes = 1;
};

/// Nothing if `text` does not start with valid UTF-8.
std::optional<PageCharacter> leading_character(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  const auto bytes = static_cast<std::size_t>(std::countl_one(first));
  if (bytes == 0) return PageCharacter{first, 1};
  if (bytes == 1 || bytes > 4 || bytes > text.size()) return std::nullopt;
  std::uint32_t code = first & (0x7fU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xc0) != 0x80) return std::nullopt;
    code = (code << 6) | (next & 0x3f);
  }
  constexpr std::array<std::uint32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
  if (code < least[bytes] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
    return std::nullopt;
  }
  return PageCharacter{code, bytes};
}

bool disturbs_text(std::uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string spelled_out(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto character = leading_character(text);
    const std::size_t bytes = character ? character->bytes : 1;
    if (character && !disturbs_text(character->code)) {
      result += text.substr(0, bytes);
    } else if (bytes == 1) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    } else {
      result += fmt::format("\\u{:04x}", character->code);
    }
    text.remove_prefix(bytes);
  }
  return result;
}

std::string html_text(std::string_view text) {
  std::string result;
  for (const char c : spelled_out(text)) {
    if (c == '<' || c == '>' || c == '&') {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else {
      result += c;
    }
  }
  return result;
}

}  // namespace bridgeless
