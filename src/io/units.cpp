#include "io/units.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

struct UnitSize {
  std::string_view name;
  double size;
};

constexpr double foot = 0.3048, cubic_foot = foot * foot * foot, gallon = 0.003785411784;

constexpr auto length_units = std::to_array<UnitSize>({{"m", 1},
                                                       {"km", 1000},
                                                       {"mm", 0.001},
                                                       {"ft", foot},
                                                       {"kft", 1000 * foot},
                                                       {"mi", 5280 * foot}});
constexpr auto power_units = std::to_array<UnitSize>({{"kW", 0.001}, {"MW", 1}});
constexpr auto flow_units = std::to_array<UnitSize>({{"CFS", 3600 * cubic_foot},
                                                     {"GPM", 60 * gallon},
                                                     {"MGD", 1e6 * gallon / 24},
                                                     {"IMGD", 4546.09 / 24},
                                                     {"AFD", 43560 * cubic_foot / 24},
                                                     {"LPS", 3.6},
                                                     {"LPM", 0.06},
                                                     {"MLD", 1000.0 / 24},
                                                     {"CMH", 1},
                                                     {"CMD", 1.0 / 24},
                                                     {"CMS", 3600},
                                                     {"l/s", 3.6},
                                                     {"l/min", 0.06},
                                                     {"m3/s", 3600},
                                                     {"m3/h", 1},
                                                     {"m3/d", 1.0 / 24}});

const UnitSize* find_unit(std::span<const UnitSize> units, std::string_view word) {
  std::string own = lowercase(word);
  if (const std::size_t at = own.find("³"); at != std::string::npos) own.replace(at, 2, "3");
  if (own.size() > 3 && own.ends_with('s') && own.find('/') == std::string::npos) own.pop_back();
  if (formats::is_one_of(own, {"metre", "meter"})) own = "m";
  if (formats::is_one_of(own, {"kilometre", "kilometer"})) own = "km";
  if (formats::is_one_of(own, {"feet", "foot"})) own = "ft";
  if (own == "mile") own = "mi";
  const auto found = std::ranges::find_if(
      units, [&](const UnitSize& unit) { return formats::is_word(unit.name, own); });
  return found == units.end() ? nullptr : &*found;
}

std::optional<double> size_of(const UnitSize* unit) {
  return unit == nullptr ? std::nullopt : std::optional(unit->size);
}

}  // namespace

std::vector<std::string> words_in_name(std::string_view name) {
  using formats::is_digit;
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto in_word = [&](char c) { return is_lower(c) || is_upper(c) || is_digit(c); };
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    if (c == '/') words.emplace_back("per");
    if (in_word(c)) {
      // "kW" and "kV" are one word each.
      const bool capital = is_upper(c) && is_lower(before) && words.back() != "k";
      if (!in_word(before) || is_digit(c) != is_digit(before) || capital) words.emplace_back();
      words.back() += formats::to_lower(c);
    }
    before = c;
  }
  return words;
}

std::string_view unit_called(std::string_view word) {
  for (const std::span<const UnitSize> units :
       std::array<std::span<const UnitSize>, 3>{length_units, power_units, flow_units}) {
    if (const UnitSize* unit = find_unit(units, word)) return unit->name;
  }
  return formats::is_word(word, "kv") ? "kV" : "";
}

std::string unit_in_name(std::string_view name) {
  if (const std::size_t open = name.find_first_of("(["); open != std::string_view::npos) {
    const std::string_view rest = name.substr(open + 1);
    return std::string(formats::trim(rest.substr(0, rest.find_last_of(")]"))));
  }
  const std::vector<std::string> words = words_in_name(name);
  if (words.empty() || std::ranges::count(words, "per") > 0) return "";
  const std::string_view last = unit_called(words.back());
  return std::string(last.empty() && words[0].size() > 1 ? unit_called(words[0]) : last);
}

std::optional<double> metres_in(std::string_view unit) {
  return size_of(find_unit(length_units, unit));
}

std::optional<double> megawatts_in(std::string_view unit) {
  return size_of(find_unit(power_units, unit));
}

std::optional<double> cubic_metres_per_hour_in(std::string_view unit) {
  return size_of(find_unit(flow_units, unit));
}

}  // namespace bridgeless
