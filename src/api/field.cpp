#include "api/field.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

#include "bridgeless/error.hpp"
#include "io/text.hpp"

namespace bridgeless::field {
namespace {

/// A number prints with every digit, so it parses back to itself.
std::string spelled(const OptionValue& value) {
  const auto spell = []<class Value>(const Value& held) {
    if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
      return fmt::format("{}", fmt::join(held, ","));
    } else {
      return fmt::format("{}", held);
    }
  };
  return std::visit(spell, value);
}

template <class Number>
std::optional<Number> parsed_whole(const std::string& text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

std::vector<std::string> split_at_commas(const std::string& text) {
  std::vector<std::string> parts;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find(',', at), text.size());
    parts.push_back(text.substr(at, end - at));
    at = end + 1;
  }
  return parts;
}

/// "1,234.5" without its marks, which are all one of comma, space, underscore and apostrophe. It is
/// left as it is unless they divide its whole part into thousands.
std::string ungrouped(std::string text) {
  const std::size_t first = text.find_first_of(", _'");
  const std::size_t end = std::min(text.find_first_of(".e"), text.size());
  if (first == 0 || first > 3 || first > end || (end - first) % 4 != 0 || text[0] == '0')
    return text;
  std::string digits = text.substr(0, first);
  for (std::size_t at = first; at < end; at += 4) {
    if (text[at] != text[first]) return text;
    digits += text.substr(at + 1, 3);
  }
  return digits + text.substr(end);
}

}  // namespace

std::string Given::text() const {
  std::string text = spelled(value);
  if (text.empty()) throw Error(fmt::format("{} is empty", flag));
  if (text.find('\0') != std::string::npos) fail("holds a null character");
  return text;
}

std::vector<std::string> Given::texts() const {
  const auto* list = std::get_if<std::vector<std::string>>(&value);
  return list != nullptr ? *list : std::vector{text()};
}

bool Given::truth() const {
  const bool* truth = std::get_if<bool>(&value);
  return truth != nullptr ? *truth : choice(std::array<std::string_view, 2>{"yes", "no"}) == 0;
}

double Given::number() const {
  const std::optional<double> number = parsed_whole<double>(text());
  if (!(number >= 0.0)) fail("is not a number from 0 up");
  return *number;
}

double Given::amount() const {
  std::string digits = text(), exponent;
  if (digits.ends_with('m')) fail("is ambiguous: write M for millions, and no unit of length");
  for (const auto& [suffix, power] :
       {std::pair{"k", "e3"}, {"K", "e3"}, {"M", "e6"}, {"B", "e9"}, {"bn", "e9"}}) {
    if (!exponent.empty() || !digits.ends_with(suffix)) continue;
    digits.resize(digits.rfind(suffix));
    exponent = power;
  }
  // One comma could be a decimal mark, but nobody writes two as "2,000".
  if (std::ranges::count(digits, ',') == 1 && digits.find('.') == std::string::npos &&
      !digits.ends_with(",000")) {
    fail("is ambiguous: leave out a comma between thousands, or write a decimal point");
  }
  const std::optional<double> parsed = parsed_whole<double>(ungrouped(digits) + exponent);
  if (!(parsed >= 0.0) || std::isinf(*parsed)) {
    fail("is no amount from 0 up, such as 2000000, 2,000,000 or 2M");
  }
  return *parsed;
}

std::uint64_t Given::count(std::uint64_t least, std::uint64_t most) const {
  const std::optional<std::uint64_t> count = parsed_whole<std::uint64_t>(text());
  if (count < least) fail(fmt::format("is not a whole number from {} up", least));
  if (count > most) fail("is too large");
  return *count;
}

std::size_t Given::choice(std::span<const std::string_view> words) const {
  const auto found = std::ranges::find(words, text());
  if (found == words.end()) fail(fmt::format("is none of {}", fmt::join(words, ", ")));
  return found - words.begin();
}

void Given::fail(std::string_view cause) const {
  throw Error(fmt::format("{}: {} {}", flag, quote(spelled(value)), cause));
}

Field toggle(bool& target) {
  return {OptionType::toggle, [&target](const Given& given) { target = given.truth(); }};
}

Field yes_no(std::optional<bool>& target) {
  return {OptionType::yes_no, [&target](const Given& given) { target = given.truth(); }};
}

Field text(std::string& target, OptionType type) {
  return {type, [&target](const Given& given) { target = given.text(); }};
}

Field columns(std::vector<std::string>& target) {
  return {OptionType::columns, [&target](const Given& given) {
            const bool typed = std::holds_alternative<std::string>(given.value);
            target = typed ? split_at_commas(given.text()) : given.texts();
          }};
}

Field nodes(std::vector<std::string>& target) {
  return {OptionType::nodes, [&target](const Given& given) {
            for (std::string& names : given.texts()) target.push_back(std::move(names));
          }};
}

Field output() {
  return {OptionType::output, [](const Given&) {}};
}

Field kept_output(bool& kept) {
  return {OptionType::kept_output, [&kept](const Given&) { kept = true; }};
}

Field character(std::optional<char>& target, std::string_view characters,
                const std::vector<std::string_view>& names) {
  return {OptionType::text, [&target, characters, names](const Given& given) {
            const std::string text = given.text() == "\\t" ? "\t" : given.text();
            const bool itself = text.size() == 1 && characters.find(text) != std::string::npos;
            target = itself ? text[0] : characters[given.choice(names)];
          }};
}

}  // namespace bridgeless::field
