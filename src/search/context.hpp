#pragma once

#include <cstdint>

#include "graph/invariant.hpp"
#include "graph/workers.hpp"
#include "search/counters.hpp"
#include "search/deadline.hpp"
#include "search/model.hpp"
#include "search/tuning.hpp"

namespace bridgeless {

/// What every technique of one search shares. A copy may differ, as for a search that wants no
/// proof. What it points to must outlive it.
struct Context {
  const Tuning* tuning;
  const Deadline* deadline;
  Workers* workers;
  Counters* counters;
  /// For instances with ties.
  const Question* question = nullptr;
  /// Whether the grid is exact. If not, a bound within the tolerance proves a plan.
  bool exact = true;
  /// Whether bounds keep their reasons.
  bool certify = false;
  /// Whether this is a part of the penalty relaxation, which is not relaxed again.
  bool penalised = false;
  std::uint64_t seed = 0;
  /// False where only a quick bound is wanted.
  bool branches = true;

  Model model_of(const Instance& instance) const {
    static const Question covering;
    return {instance, instance.has_ties() ? *question : covering};
  }
  bool uses(Technique technique, Traits traits = 0) const {
    const Traits barred = technique_names[static_cast<std::size_t>(technique)].barred;
    return tuning->off != technique && (barred & traits) == 0;
  }
  bool planted(Technique technique) const { return checked_build && tuning->fault == technique; }
  /// Whether to recompute state from scratch. A planted fault is left for the checker to find.
  bool audits() const { return checked_build && !tuning->fault; }
  Counters::Call call(Technique technique) const { return counters->call(technique); }
  bool stopped() const { return deadline->passed(); }
  Stop stop() const {
    return [held = deadline] { return held->passed(); };
  }
  Context without_proof() const {
    Context copy = *this;
    copy.certify = false;
    return copy;
  }
};

}  // namespace bridgeless
