// Two rules for an instance with losses. They keep every plan's cost and its risk, so they hold
// under a budget too. Each is near-linear, and appends its step if `steps` is not null.
#pragma once

#include "tree/lower_bound.hpp"

namespace bridgeless {

/// By bridge, cheapest first.
Buckets<LinkId> losses_by_bridge(const Instance& instance);

/// Adds the cheapest loss over each bridge that is open. Unpruned.
Cover with_losses(const Instance& instance, Cover cover);

/// A row that no link covers costs its cheapest loss for certain. That much is taken off each of
/// its losses, which makes one free. Returns the sum.
Sum pay_certain(Instance& instance, ProofSteps* steps);

/// Rows with the same links are open or protected together. So one goes if another has no loss that
/// it lacks, and two with a skip each become one, with the sum of their risks. Returns how many
/// went.
std::size_t merge_alike(Instance& instance, ProofSteps* steps);

}  // namespace bridgeless
