// The rules for node failures. docs/certificates.md gives each, and why it is sound.
#pragma once

#include <utility>
#include <vector>

#include "verify/proof_cuts.hpp"
#include "verify/proof_state.hpp"

namespace bridgeless::checker {

/// A row whose coefficients are all 1: its right side, and its links.
using PlainRow = std::pair<std::int64_t, std::vector<Index>>;

/// The rule `branches`: the state becomes one of bundles.
void bundle_spokes(State& state, Numbers hubs);
/// What `tree` does to bundles afterwards.
void tidy_bundles(State& state);

PlainRow bypass_row(const State& state, CutIndex& cuts, Numbers cut, std::int64_t site);
PlainRow partition_row(const State& state, CutIndex& cuts, Numbers edges, Numbers classes);
/// The rule `spanning`: the cost of a cheapest forest that joins the subtrees below these edges.
Wide least_spanning(const State& state, Numbers edges, Meter& meter);

/// The rule `ends`, on a first state with no links. `site` is by node.
std::int64_t fewest_by_ends(const State& state, std::span<const Index> site, Numbers labels,
                            Numbers failed, Numbers hub);

}  // namespace bridgeless::checker
