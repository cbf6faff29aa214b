#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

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

inline unsigned bits_of(const std::vector<std::uint32_t>& links) {
  unsigned plan = 0;
  for (const std::uint32_t link : links) plan |= 1U << link;
  return plan;
}

}  // namespace bridgeless::test
