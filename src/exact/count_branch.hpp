// With a fixed charge on each link, a fractional plan with half a link to spare can move that half
// anywhere, and no cut or branch on one link stops it. So the first branch is on their number.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "exact/branch_and_cut.hpp"
#include "exact/neighbourhoods.hpp"

namespace bridgeless {

class CountBranch {
 public:
  /// Searches the plans with more than `links` links, and the others, each from a copy of the
  /// root's LP. `best` and `context` must outlive it.
  CountBranch(const BranchAndCut& root, std::int64_t links, Incumbent& best,
              const Context& context);

  /// Gives each side about this much work, and then `best` what they found.
  void run(std::int64_t work);

 private:
  /// It has a plan of its own, so that the sides can run at once and still end the same each time.
  struct Side {
    Side(const BranchAndCut& root, Row condition, const Incumbent& whole, const Context& context);
    void run(std::int64_t work);

    Incumbent best;
    BranchAndCut search;
    Neighbourhoods neighbourhoods;
    std::uint32_t turns = 0;
  };

  std::int64_t links_;
  Incumbent& best_;
  const Context& context_;
  std::array<std::unique_ptr<Side>, 2> sides_;
};

}  // namespace bridgeless
