// Which technique did the work: what `--stats` shows, and what tests use to see that they ran.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <vector>

#include "bridgeless/solve.hpp"
#include "search/techniques.hpp"

namespace bridgeless {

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
