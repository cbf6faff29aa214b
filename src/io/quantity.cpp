#include "io/quantity.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "io/attributes.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

bool is_year_word(std::string_view word) {
  return formats::is_one_of(word, {"year", "yr", "a", "annum", "annual"});
}

std::optional<double> hours_in_word(std::string_view word) {
  using formats::is_one_of;
  if (is_one_of(word, {"h", "hr", "hrs", "hour", "hours"})) return 1;
  if (is_one_of(word, {"min", "mins", "minute", "minutes"})) return 1.0 / 60;
  if (is_one_of(word, {"s", "sec", "second", "seconds"})) return 1.0 / 3600;
  return is_one_of(word, {"d", "day", "days"}) ? std::optional(24.0) : std::nullopt;
}

/// "Failure_Rate [1/yr/km]" is "failurerate", and "repair_time_h" is "repairtime".
std::string key_without_units(std::string_view name) {
  std::string key;
  for (const std::string& word : words_in_name(name.substr(0, name.find_first_of("([")))) {
    const bool is_unit = word == "per" || is_year_word(word) || hours_in_word(word) ||
                         metres_in(word) || formats::is_digit(word[0]);
    if (!is_unit) key += word;
  }
  return key;
}

Naming naming_of_rate(const std::string& key, std::string_view name) {
  using formats::is_one_of;
  // "breaks" alone counts those on record.
  const bool counts = is_one_of(key, {"failures", "faults", "breaks", "bursts", "outages", "cuts"});
  if (is_one_of(key, {"failurerate", "faultrate", "breakrate", "burstrate"}) ||
      (counts && std::ranges::any_of(words_in_name(name), is_year_word) &&
       std::ranges::count(words_in_name(name), "per") > 0)) {
    return Naming::plain;
  }
  const bool likely = counts || key.ends_with("rate") || is_one_of(key, {"lambda", "frequency"});
  return likely ? Naming::likely : Naming::no;
}

}  // namespace

std::string_view noun_of(Quantity quantity) {
  constexpr std::array<std::string_view, 6> nouns = {
      "demand", "number of customers", "weight", "rate", "rate", "repair time"};
  return nouns[static_cast<std::size_t>(quantity)];
}

Naming naming_of(Quantity quantity, std::string_view name) {
  using formats::is_one_of;
  const std::string key = key_without_units(name);
  const auto naming = [](bool plain, bool likely) {
    return plain ? Naming::plain : likely ? Naming::likely : Naming::no;
  };
  switch (quantity) {
    case Quantity::demand:
      return naming(demand_name(name) == DemandName::plain,
                    demand_name(name) == DemandName::qualified);
    case Quantity::customers:
      return naming(is_one_of(key, {"customers", "ncustomers", "numcustomers", "customercount",
                                    "numberofcustomers"}),
                    key.find("cust") != std::string::npos ||
                        is_one_of(key, {"connections", "meters", "subscribers", "population"}));
    case Quantity::weight:
      return naming(false, is_one_of(key, {"weight", "weights", "factor", "priority"}));
    case Quantity::repair_time:
      return naming(
          is_one_of(key, {"repairtime", "mttr"}) ||
              (key == "repair" &&
               std::ranges::any_of(words_in_name(name),
                                   [](auto& word) { return hours_in_word(word).has_value(); })),
          is_one_of(key, {"repair", "time", "duration", "outagetime"}) ||
              hours_in_word(name).has_value());
    default:
      return naming_of_rate(key, name);
  }
}

bool describes_failures(std::string_view name) {
  const auto is_plain = [&](Quantity quantity) {
    return naming_of(quantity, name) == Naming::plain;
  };
  return is_plain(Quantity::rate) || is_plain(Quantity::repair_time) ||
         is_plain(Quantity::customers) || name == "source_switch" || name == "target_switch" ||
         name == "generator_mw";
}

std::optional<double> metres_per_rate(const Measure& rate) {
  const std::vector<std::string> words = words_in_name(rate.name + " " + rate.unit);
  bool divides = std::ranges::any_of(
      words, [](const auto& word) { return word.size() > 1 && is_year_word(word); });
  double count = 1;
  for (const std::string& word : words) {
    if (divides && metres_in(word)) return count * *metres_in(word);
    divides = divides || word == "per";
    count = formats::to_number(word).value_or(1);
  }
  return std::nullopt;
}

double hours_per_time(const Measure& time) {
  const std::vector<std::string> words = words_in_name(time.name + " " + time.unit);
  return words.empty() ? 1 : hours_in_word(words.back()).value_or(1);
}

bool is_breaker_kind(std::string_view kind) {
  return std::ranges::any_of(words_in_name(kind), [](const std::string& word) {
    return formats::is_one_of(word, {"breaker", "circuitbreaker", "cb", "fuse", "recloser"});
  });
}

}  // namespace bridgeless
