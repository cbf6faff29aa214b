// The curve's convex corners, by solving at the slope between two known ones (Aneja and Nair,
// 1979), always where the curve could lie furthest from its chords. Points to spare go between
// corners.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

struct CurveGoal {
  std::size_t points = 2;
  double gap = 0;
  /// Hears of each new point's risk and bound.
  OnScore on_score;
  /// Hears of each new point's plan, within the time.
  std::function<void(const Choice&)> on_plan;
};

struct CurveAnswer {
  /// Costs rise and risks fall.
  std::vector<Choice> plans;

  /// What the solves proved: no plan weighs less than `bound`, or has less risk within `budget`.
  struct Line {
    Exchange exchange;
    Sum bound;
    Sum budget = no_cost;
  };
  std::vector<Line> lines;

  Sum least_risk(Sum budget) const;
};

/// Every row has a loss.
CurveAnswer trace_curve(const Tradeoff& tradeoff, const CurveGoal& goal, const Context& context);

}  // namespace bridgeless::budget
