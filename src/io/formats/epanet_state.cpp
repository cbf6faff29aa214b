#include "io/formats/epanet_state.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/formats/scan.hpp"
#include "io/units.hpp"

namespace bridgeless::formats {
namespace {

double take_value(std::string_view& row) { return to_number(take_word(row)).value_or(NAN); }

/// Of "6:30 PM", "1.5" or "90 MIN".
double hours_in(std::string_view row) {
  double hours = 0, size = 1;
  for (std::string_view time = take_word(row); !time.empty(); size /= 60) {
    const std::string_view part = time.substr(0, time.find(':'));
    hours += size * to_number(part).value_or(NAN);
    time.remove_prefix(std::min(part.size() + 1, time.size()));
  }
  const std::string unit = lowercase(take_word(row).substr(0, 3));
  if (unit == "am" || unit == "pm") return std::fmod(hours, 12) + (unit == "pm" ? 12 : 0);
  return unit == "sec"   ? hours / 3600
         : unit == "min" ? hours / 60
         : unit == "day" ? hours * 24
                         : hours;
}

/// Straight between the points, and level beyond them.
double curve_at(const std::vector<std::pair<double, double>>& curve, double x) {
  const auto next = std::ranges::lower_bound(curve, x, {}, &std::pair<double, double>::first);
  if (next == curve.begin()) return next->second;
  if (next == curve.end()) return curve.back().second;
  const auto [low, value] = *(next - 1);
  return value + ((next->second - value) * (x - low) / (next->first - low));
}

}  // namespace

bool shuts_link(std::string_view setting, bool is_valve) {
  return is_word(setting, "closed") || (!is_valve && to_number(setting) == 0.0);
}

void EpanetState::read(Section section, std::string_view row) {
  if (section == Section::options) return read_option(row);
  if (section == Section::times) return read_time(row);
  if (section == Section::controls) return controls_.push_back(row);
  if (section == Section::patterns) {
    Pattern& pattern = patterns_[take_epanet_field(row)];
    while (const std::optional<double> factor = to_number(take_word(row))) {
      pattern.factors.push_back(*factor);
      pattern.sum += *factor;
    }
  } else if (section == Section::curves) {
    const std::string_view id = take_epanet_field(row);
    const double x = take_value(row), y = take_value(row);
    if (!std::isnan(x + y)) curves_[id].emplace_back(x, y);
  } else if (section == Section::tanks) {
    const std::string_view id = take_epanet_field(row);
    take_word(row);
    tank_levels_[id] = take_value(row);
  } else if (section == Section::demands && is_word(take_word(row), "multiply")) {
    multiplier_ = to_number(take_word(row)).value_or(multiplier_);
  }
}

void EpanetState::read_option(std::string_view row) {
  const std::string_view option = take_word(row), word = take_epanet_field(row);
  if (is_word(option, "pattern") && !word.empty()) default_pattern_ = word;
  if (is_word(option, "demand") && is_word(word.substr(0, 4), "mult")) {
    multiplier_ = to_number(take_word(row)).value_or(multiplier_);
  }
  if (!is_word(option, "units")) return;
  if (cubic_metres_per_hour_in(word)) flow_unit_ = unit_called(word);
  if (is_word(word, "si")) flow_unit_ = "LPS";
}

void EpanetState::read_time(std::string_view row) {
  const std::string_view first = take_word(row), second = take_word(row);
  if (is_word(first, "start")) start_clock_ = hours_in(row);
  if (is_word(first, "pattern"))
    (is_word(second, "start") ? pattern_start_ : pattern_step_) = hours_in(row);
}

bool EpanetState::is_customary() const {
  return is_one_of(flow_unit_, {"cfs", "gpm", "mgd", "imgd", "afd"});
}

std::optional<double> EpanetState::mean_demand(std::string_view row) const {
  const std::optional<double> base = to_number(take_word(row));
  if (!base) return std::nullopt;
  const std::string_view named = take_epanet_field(row);
  const auto found = patterns_.find(named.empty() ? default_pattern_ : named);
  if (found == patterns_.end() || found->second.factors.empty()) return *base * multiplier_;
  const auto& [factors, sum] = found->second;
  return *base * multiplier_ * (sum / static_cast<double>(factors.size()));
}

double EpanetState::storage(std::string_view row) const {
  const double level = take_value(row), least = take_value(row);
  take_word(row);
  const double diameter = take_value(row);
  take_word(row);
  const auto curve = curves_.find(take_epanet_field(row));
  double volume = diameter > 0 ? std::numbers::pi / 4 * diameter * diameter * (level - least) : NAN;
  if (curve != curves_.end())
    volume = curve_at(curve->second, level) - curve_at(curve->second, least);
  return std::max(volume, 0.0) * std::pow(*metres_in(is_customary() ? "ft" : "m"), 3);
}

bool EpanetState::stands_still(std::string_view keywords) const {
  std::optional<double> speed, factor;
  for (auto word = take_word(keywords); !word.empty(); word = take_word(keywords)) {
    const std::string_view value = take_epanet_field(keywords);
    if (is_word(word, "speed")) speed = to_number(value);
    const auto found = is_word(word, "pattern") ? patterns_.find(value) : patterns_.end();
    if (found == patterns_.end() || found->second.factors.empty()) continue;
    const std::vector<double>& factors = found->second.factors;
    const double step = std::fmod(pattern_start_ / pattern_step_, factors.size());
    factor = factors[step > 0 ? static_cast<std::size_t>(step) : 0];
  }
  return (factor ? factor : speed) == 0.0;
}

/// A junction's pressure is not known without a simulation, so a control on one does not hold.
bool EpanetState::holds_at_start(std::string_view condition) const {
  take_word(condition);
  const std::string_view subject = take_word(condition);
  if (is_word(subject, "time")) return hours_in(condition) == 0;
  if (is_word(subject, "clocktime")) {
    return std::abs(std::remainder(hours_in(condition) - start_clock_, 24)) < 1e-6;
  }
  const auto tank = tank_levels_.find(take_epanet_field(condition));
  if (tank == tank_levels_.end()) return false;
  const bool above = is_word(take_word(condition), "above");
  const double level = take_value(condition);
  return above ? tank->second >= level : tank->second <= level;
}

std::vector<StatusRow> EpanetState::first_controls() const {
  std::vector<StatusRow> rows;
  for (std::string_view row : controls_) {
    if (is_word(row.substr(row.find_last_of(" \t") + 1), "disabled")) continue;
    take_word(row);
    const std::string_view link = take_epanet_field(row), setting = take_word(row);
    if (holds_at_start(row)) rows.push_back({link, "", setting});
  }
  return rows;
}

}  // namespace bridgeless::formats
