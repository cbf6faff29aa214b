#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "outages/outages.hpp"

namespace bridgeless::test {

/// BRIDGELESS_ROUNDS makes a longer run.
inline std::size_t seeds(std::size_t usual) {
  const char* factor = std::getenv("BRIDGELESS_ROUNDS");
  return factor == nullptr ? usual : usual * std::stoull(factor);
}

inline std::vector<std::uint32_t> links_in(unsigned plan) {
  std::vector<std::uint32_t> links;
  for (std::uint32_t link = 0; link < 32; ++link) {
    if ((plan >> link & 1) != 0) links.push_back(link);
  }
  return links;
}

/// Whether as many nodes are out as with all the links, in the intact network and in all.
inline bool feeds_all(const Outages& outages, Built plan) {
  const auto nodes_out = [&](Built links) {
    std::pair<std::size_t, std::size_t> nodes;
    for (const FailureOutage& one : outages.evaluate(links).outages)
      (one.failure == 0 ? nodes.first : nodes.second) += one.nodes;
    return nodes;
  };
  return nodes_out(plan) == nodes_out(outages.usable());
}

/// Odd seeds take the ways for large networks.
inline Few few(std::size_t seed) { return seed % 2 == 0 ? Few{} : Few{0, 0}; }

inline unsigned bits_of(const std::vector<std::uint32_t>& links) {
  unsigned plan = 0;
  for (const std::uint32_t link : links) plan |= 1U << link;
  return plan;
}

}  // namespace bridgeless::test
