// What an EPANET model's patterns, curves and controls make of its demands, tanks and links.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/epanet.hpp"

namespace bridgeless::formats {

/// Rows are parts of the model's text, without the id where one is given apart.
class EpanetState {
 public:
  /// Takes note of a row of any section.
  void read(Section section, std::string_view row);

  /// The unit of flow decides between feet and metres for all else.
  const std::string& flow_unit() const { return flow_unit_; }
  bool is_customary() const;

  /// Of "base [pattern]": the base, times the pattern's mean and the demand multiplier.
  std::optional<double> mean_demand(std::string_view row) const;
  /// In m3, of what follows a tank's elevation. NaN where its level is fixed.
  double storage(std::string_view row) const;
  /// Whether a pump with these keywords has no speed at the start.
  bool stands_still(std::string_view keywords) const;
  /// The links that controls set at the start, in order.
  std::vector<StatusRow> first_controls() const;

 private:
  bool holds_at_start(std::string_view condition) const;
  void read_option(std::string_view row);
  void read_time(std::string_view row);

  struct Pattern {
    std::vector<double> factors;
    double sum = 0;
  };
  std::map<std::string_view, Pattern> patterns_;
  std::map<std::string_view, std::vector<std::pair<double, double>>> curves_;
  std::map<std::string_view, double> tank_levels_;
  std::vector<std::string_view> controls_;
  std::string flow_unit_ = "GPM";
  std::string_view default_pattern_ = "1";
  double multiplier_ = 1;
  /// In hours.
  double start_clock_ = 0, pattern_start_ = 0, pattern_step_ = 1;
};

/// Whether a status or a setting shuts a link. A number does so only at 0, and not for a valve.
bool shuts_link(std::string_view setting, bool is_valve);

}  // namespace bridgeless::formats
