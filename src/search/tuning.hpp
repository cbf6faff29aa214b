// The thresholds that decide which technique runs, and how long. None can make a result wrong.
// Tests lower them so that every technique fires on instances small enough for brute force.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "graph/ids.hpp"
#include "search/counters.hpp"

namespace bridgeless {

struct Tuning {
  /// For tests: a technique to leave out, and one to plant a fault in, which only test builds do.
  std::optional<Technique> off, fault;

  /// What a pass keeps of this many nodes fits the nearest caches. A far larger tree has its links
  /// sorted into such groups.
  Node cached_nodes = 2048;
  /// From this many bridges and links, a first bound is worth cutting short at the deadline.
  std::size_t large_instance = 600'000;
  /// With equal costs the matching often settles it: sooner than reducing, from this many links a
  /// bridge, and sooner than a wide table, from this many bridges.
  std::size_t match_first_links = 20;
  Node match_first_bridges = 200;
  /// Reducing goes on while a round removes this share, which keeps the total near-linear.
  double least_reduction = 0.05;
  /// Finding the overpriced links takes a sort, and with lengths as costs there are none. So from
  /// this many links, the rule runs only if it would drop one of a sample.
  std::size_t least_sampled_links = 8000, sampled_links = 32;

  /// A bridge and its frontier must fit in the bits of one word.
  std::size_t widest_frontier = 63;
  /// Elimination may take about as long as the cheapest alternative: this many steps for each
  /// bridge and link, and a fixed allowance. Each level has four times as much, up to the last.
  std::int64_t elimination_steps = 3000, least_elimination_steps = 1'000'000;
  int last_elimination_level = 3;

  /// Penalties need only rough prices: so many rounds, or until one moves their sum by this share.
  int first_lagrangian_rounds = 4;
  double settled_prices = 0.02;
  /// A bridge gets a penalty if its price is this share of its cheapest link; less is noise.
  double least_priced_share = 0.02;
  /// A penalty starts this share of its cheapest link above its price. A wider margin needs fewer
  /// steps, but it is halved until there are at most so many useful links for each penalty: with
  /// more, parts get wide.
  double widest_margin = 0.2, least_margin = 0.005, useful_links = 1.5;
  /// The first rise of a penalty, in margins. Rises double, so this many steps are ample.
  double first_rise = 2.5;
  int most_penalty_steps = 80;
  /// A wide part that holds this share of the bridges is hardly easier than the whole.
  double widest_penalty_part = 0.125;
  /// Setting up a tiny part takes longer than solving it, so those are solved in batches, each of
  /// at most this share of the bridges.
  double penalty_batch_share = 0.004;
  /// With ties, the LP is quicker below this size. Each absent edge takes a few side rows, so they
  /// must be rare; most hubs take none.
  Node least_tied_penalty_nodes = 1500;
  double most_tied_share = 0.05;
  /// A violated cut with this many times the median's links waits, as it would make a part wide.
  std::size_t longest_side_row = 8;

  /// The simplex method is about quadratic, so a part of more nodes waits a level for each
  /// doubling, and the largest would never end.
  Node first_lp_nodes = 10'000, most_lp_nodes = 320'000;
  /// Cuts pay while so many rounds close this share of the gap: at the root, and in a branch.
  std::size_t root_cut_rounds = 8, branch_cut_rounds = 1;
  double root_cut_gain = 0.003, branch_cut_gain = 0.03;
  /// Branching closes a large gap slowly, so at the root the share of this many nodes pays too.
  double root_cut_nodes = 2;
  /// With absent edges the cuts tail off sooner, and must gain this many times as much at the root.
  double absent_cut_factor = 5;
  /// The exact search for odd cuts runs when the quick one finds fewer than this.
  std::size_t few_cuts = 5;
  /// Where every link costs this share of a plan's mean link, the gap is mostly a part of one link,
  /// and a bound on their number closes it.
  double least_flat_share = 0.8;
  /// From this size, a part whose links all cost this share branches on their number first.
  Node least_count_branch_nodes = 300;
  double least_count_branch_share = 0.5;
  /// Strong branching tries so many links, for so many iterations each, of those that have been
  /// tried less often than is reliable.
  int strong_trials = 4, strong_iterations = 50;
  std::uint32_t reliable_count = 4;
  /// Caps the memory of a search that has no time limit.
  std::size_t most_branches = 10'000'000;
  /// Fixing this share of the links repays starting again, and losing the cuts. With absent edges
  /// few reductions follow, so it takes this many times as much.
  double least_fixed_share = 0.33, absent_fixed_factor = 2.1;

  /// RINS gets half its work for each time in a row that it has failed, up to so many.
  int most_rins_halvings = 3;
  /// Sweeps of the neighbourhood search. They double at a level that follows a success.
  int first_sweeps = 10;
  /// The nodes of a region round a tie: branch and cut solves this many in milliseconds.
  Node region_nodes = 40;
  /// Each region costs a pass over the part. So within this gap they wait until this level.
  double least_region_gap = 0.004;
  int first_region_level = 3;

  /// For a budget. Bracketing moves the rate by at least this factor, and then by the square of the
  /// last. Beyond the longest, a known plan is the better guide.
  double least_stride = 1.04, longest_stride = 30;
  /// Secant steps end with this many corners.
  std::size_t secant_corners = 3;
  /// Within this many steps of risk, two corners are searched for a plan at the bound.
  int recombining_gap = 3;
  /// Bracketing leaves one in so many parts of the gap, and the first listing takes one off.
  int bracket_parts = 3, listing_parts = 8;
  /// Listing the plans near that price may take this long, and four times as long at each level.
  std::int64_t listing_steps = 20'000'000;
  int last_listing_level = 2;
  /// Parity cuts close nearly all of the LP's gap in this many rounds.
  int budget_cut_rounds = 12;
  /// For tests: nothing is `Few`.
  bool outages_at_scale = false;
};

}  // namespace bridgeless
