// A budget as a question for the one search. A plan's value is the risk of its losses, links are
// free, and one more row holds what they spend within the budget. The engine gets that row in 24
// bits. Links that are beyond the budget only by the rest are cut off as a set.
#pragma once

#include "questions/budget/tradeoff.hpp"

namespace bridgeless::budget {

/// The tradeoff must outlive it. Values leave out what it has settled.
class Budgeted final : public Question {
 public:
  Budgeted(const Tradeoff& tradeoff, Wanted wanted);

  Model model() const {
    return {risks_, *this, static_cast<Traits>(traits_of(risks_) | trait::budget)};
  }
  /// From the tradeoff to the model.
  ProofStep step() const { return exchange_.step(); }

  std::vector<Row> first_rows(const Instance& instance) const override;
  std::vector<Row> violated_rows(const Instance& instance, const Shares& shares,
                                 const Stop& stop) const override;
  std::optional<Row> broken_row(const Instance& instance, const Cover& links) const override;
  /// Links before losses, as the losses follow from them.
  double stake(const Instance& instance, LinkId id) const override;
  Cover minimal(const Instance& instance, const Cover& plan) const override;
  Cover plan_near(const Instance& instance, const Shares& shares) const override;

 private:
  Cost spend(LinkId id) const;
  /// The links with a share, the largest first, as long as the budget lasts, and then one more.
  Cover by_share(const Shares& shares) const;

  const Tradeoff& tradeoff_;
  Cost left_;
  Exchange exchange_;
  Instance risks_;
};

}  // namespace bridgeless::budget
