// Between the user's network, costs and risks, and a `Tradeoff`.
#pragma once

#include <span>
#include <vector>

#include "bridgeless/risk.hpp"
#include "questions/budget/tradeoff.hpp"
#include "questions/task.hpp"

namespace bridgeless::budget {

/// By edge; negative for all but the bridges that the scope does not spare.
std::vector<double> bridge_risks(const Task& task, const Exposure& exposure);

/// Costs and risks are rounded down, so a bound in steps is a true bound.
struct Posed {
  /// For the plans that cost at most `most`. The required and the free links are settled.
  Posed(const Task& given, const Candidates& candidates, std::span<const double> edge_risks,
        double most);

  /// Every plan that costs at most this amount has at most so many steps.
  Sum steps_within(double amount) const;
  /// From steps of the tradeoff's risk to the network's risk.
  double risk_of(Sum steps) const;
  bool exact() const { return costs.exact && risks.exact; }

  Tradeoff tradeoff;
  CostGrid costs, risks;
  /// Of the bridges that no link within the amount crosses.
  double fixed_risk = 0;
};

struct BuildOrder {
  NamedLinks links;
  /// By link: the risk that it is the first to remove.
  std::vector<double> removed;
};

/// A plan's links, the most risk removed for the money first, without those that remove none that
/// the others leave. The required ones stay.
BuildOrder build_order(const Task& task, const Candidates& candidates,
                       std::span<const double> risks, NamedLinks plan);

}  // namespace bridgeless::budget
