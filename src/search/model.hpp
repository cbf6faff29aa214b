// What the search works on: a column for each link, which may stand for a loss; a row for each tree
// edge; and the question's further rows, a budget among them. Its traits say how it differs from a
// plain tree, and techniques.hpp says which traits each technique takes.
#pragma once

#include <cstdint>

#include "search/question.hpp"

namespace bridgeless {

/// A set of these.
using Traits = std::uint8_t;
namespace trait {
inline constexpr Traits members = 1;  ///< links cover more than their paths
inline constexpr Traits spokes = 2;   ///< cuts through hubs need links too
inline constexpr Traits absent = 4;   ///< some tree edges only name cuts
inline constexpr Traits budget = 8;   ///< more links can hurt
inline constexpr Traits ties = spokes | absent, any = members | ties | budget;
}  // namespace trait

/// O(n) with ties.
inline Traits traits_of(const Instance& instance) {
  if (!instance.has_ties()) return instance.members ? trait::members : 0;
  return instance.all_real() ? trait::spokes : trait::absent;
}

/// What it refers to must outlive it.
struct Model {
  const Instance& instance;
  const Question& question;
  Traits traits = traits_of(instance);

  bool has(Traits any) const { return (traits & any) != 0; }

  std::vector<Row> first_rows() const { return question.first_rows(instance); }
  std::vector<Row> violated_rows(const Shares& shares, const Stop& stop) const {
    return question.violated_rows(instance, shares, stop);
  }
  Cover plan_near(const Shares& shares) const { return question.plan_near(instance, shares); }
  std::optional<Row> unmet_cut(const Cover& links) const {
    return question.unmet_cut(instance, links);
  }
  std::optional<Row> broken_row(const Cover& links) const {
    return question.broken_row(instance, links);
  }
};

}  // namespace bridgeless
