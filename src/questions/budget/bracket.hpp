// Bracketing: the two neighbouring corners on either side of a budget. Their chord is the best
// bound that any rate of exchange gives. On a large network the curve is nearly smooth, and a few
// secant steps find that rate. Otherwise it strides away from its guesses until there is a corner
// on each side, and then solves at the slope between the two (Aneja and Nair, 1979).
#pragma once

#include <functional>
#include <vector>

#include "questions/budget/corner.hpp"

namespace bridgeless::budget {

struct BracketGoal {
  Sum budget = 0;
  /// Steps of cost for a step of risk. These are solved side by side.
  std::vector<double> guesses;
  /// Takes each corner, and says whether to go on.
  std::function<bool(const Corner&)> found;
  /// The risk that is not worth finding, as of now: after a level of a search, and at once.
  std::function<Sum()> allowed, enough;
  /// Of the best plan so far.
  std::function<Sum()> risk;
};

/// The corner whose bound at the budget is best. `full` protects all that can be.
Corner find_bracket(const Tradeoff& tradeoff, const Choice& full, const BracketGoal& goal,
                    const Context& context);

}  // namespace bridgeless::budget
