// Which technique did the work: what `--stats` shows, and what tests use to see that they ran.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <string_view>
#include <vector>

#include "bridgeless/solve.hpp"

namespace bridgeless {

enum class Technique : std::uint8_t {
  forced_links,
  dominated_bridges,
  dominated_links,
  overpriced_links,
  split,
  leaf_matching,
  two_approx,
  elimination,
  lagrangian,
  penalties,
  side_rows,
  lp,
  question_cuts,
  odd_cuts,
  parity_cuts,
  counting,
  rounding,
  rins,
  neighbourhoods,
  regions,
  fixing,
  count_branch,
  branching,
};

struct TechniqueName {
  std::string_view name;
  /// What its effect counts.
  std::string_view unit;
};

inline constexpr auto technique_names = std::to_array<TechniqueName>({
    {"forced links", "links taken"},
    {"dominated bridges", "bridges contracted"},
    {"dominated links", "links dropped"},
    {"overpriced links", "links dropped"},
    {"split", "further parts"},
    {"leaf matching", "bounds raised"},
    {"two-approx", "bounds raised"},
    {"elimination", "parts solved"},
    {"lagrangian", "bounds raised"},
    {"penalties", "bounds raised"},
    {"side rows", "rows added"},
    {"lp", "bounds raised"},
    {"network cuts", "rows added"},
    {"odd cuts", "rows added"},
    {"parity cuts", "rows added"},
    {"counting", "rows added"},
    {"rounding", "plans improved"},
    {"rins", "plans improved"},
    {"neighbourhoods", "plans improved"},
    {"regions", "plans improved"},
    {"reduced-cost fixing", "links fixed"},
    {"count branching", "parts divided"},
    {"branching", "branches"},
});

/// Any thread may count.
class Counters {
  using Clock = std::chrono::steady_clock;
  struct Totals {
    std::atomic<std::uint64_t> calls, nanoseconds, effect;
  };

 public:
  /// One call of a technique, which lasts as long as this does.
  class Call {
   public:
    explicit Call(Totals& totals) : totals_(totals) { ++totals_.calls; }
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;
    ~Call() { totals_.nanoseconds += std::chrono::nanoseconds(Clock::now() - start_).count(); }

    void count(std::uint64_t effect) const { totals_.effect += effect; }

   private:
    Totals& totals_;
    Clock::time_point start_ = Clock::now();
  };

  Call call(Technique technique) { return Call(totals_[static_cast<std::size_t>(technique)]); }

  /// Of the techniques that were called.
  std::vector<TechniqueStats> stats() const {
    std::vector<TechniqueStats> result;
    for (std::size_t i = 0; i < totals_.size(); ++i) {
      const auto& [calls, nanoseconds, effect] = totals_[i];
      if (calls == 0) continue;
      result.push_back({std::string(technique_names[i].name), calls,
                        1e-9 * static_cast<double>(nanoseconds), effect,
                        std::string(technique_names[i].unit)});
    }
    return result;
  }

 private:
  std::array<Totals, technique_names.size()> totals_;
};

}  // namespace bridgeless
