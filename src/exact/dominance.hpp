// What the rules of reduce.hpp remove. `plain` is by link, and empty if all are.
#pragma once

#include <vector>

#include "graph/workers.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// By link: one that shares an end, contains its path and costs no more; or `no_link`. Following
/// these never leads in a circle.
ByLink<LinkId> dominating_links(const Instance& instance, const ByLink<bool>& plain,
                                Workers& workers);

/// By node: whether its bridge is safe in every plan that protects the bridges not so marked.
std::vector<bool> implied_bridges(const Instance& instance, const ByLink<bool>& plain,
                                  Workers& workers);

}  // namespace bridgeless
