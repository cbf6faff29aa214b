// From the tallies of a failure's parts to what they lose. No result depends on the order of the
// parts, so the solver and the checker get the same doubles to the last bit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "failures/failure_list.hpp"

namespace bridgeless {

/// A year's, each to 15 digits. The last two are this loss's shares of the indices.
struct Loss {
  double risk = 0;
  double saifi = 0;
  double saidi = 0;
};

/// A part that has no supply in a failure, before any link is built.
struct UnfedPart {
  Tally tally;
  /// It lies in a base part, where no reserve counts and no breaker trips. The shut nodes of one
  /// base part are such a part too.
  bool in_base = false;
  /// `min_impact` does not spare it, however few its nodes: they are shut on an island that counts,
  /// or it is a sum of parts that count.
  bool counts = false;

  /// If the plan leaves it unfed. `Losses::weigh` sets both.
  Loss loss;
  bool needed = false;
};

/// A live one-way edge between two unfed parts, by their positions.
struct Feed {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
};

class Losses {
 public:
  /// With no repair times, a tank counts only if it lasts so many hours.
  static constexpr double usual_repair = 8;

  /// The list must outlive it.
  explicit Losses(const FailureList& failures);
  const FailureList& failures() const { return *failures_; }

  /// Takes all the failure's unfed parts outside base parts together, as they share reserves. Those
  /// in base parts may be among them, or be weighed apart.
  void weigh(const Failure& failure, std::span<UnfedPart> parts, std::span<const Feed> feeds) const;

  /// What no link changes. Neither tally holds a node of a base part. With breakers, `interrupted`
  /// is all that the tripped zones shut or leave unfed with the standby lines open. Without, it is
  /// what is fed in the failure, but would not be with those lines open.
  Loss fixed(const Failure& failure, const Tally& shut, const Tally& interrupted) const;

 private:
  struct Relief;
  /// For each unit of demand, or each customer: the outages a year, and their hours.
  struct Suffered {
    long double times = 0;
    long double hours = 0;
    bool ever = false;
  };

  std::vector<Relief> share_reserves(std::span<const UnfedPart> parts,
                                     std::span<const Feed> feeds) const;
  /// `tripped`: its first hours are counted as an interruption.
  Suffered suffered(const Failure& failure, bool tripped, const Relief& relief) const;
  double waiting(Spell spell) const;
  Loss loss_of(std::span<const Tally> tallies, std::span<const Suffered> each) const;

  const FailureList* failures_;
  bool timed_;
  long double customers_ = 0;
};

/// To 15 digits, whatever their order.
double sum_of(std::vector<double> terms);

}  // namespace bridgeless
