#include <fmt/format.h>

#include "engine/sdp.hpp"

namespace bridgeless {

std::string sdpa_text(const Sdp& sdp) {
  // The last block says: last variable ≥ offset − k. Only k = 0 matters. The others give every step
  // several distinct eigenvalues; with fewer than five, CSDP's line search fails.
  constexpr int last_order = 8;
  std::string text;
  const std::size_t variables = sdp.costs.size() + 1;
  const std::size_t blocks = sdp.blocks.size() + 1;
  text += fmt::format("{}\n{}\n", variables, blocks);
  for (const std::int32_t order : sdp.blocks) text += fmt::format("{} ", order);
  text += fmt::format("{}\n", -last_order);
  for (const double cost : sdp.costs) text += fmt::format("{} ", cost);
  text += "1\n";
  // SDPA subtracts its constant matrix, which is number 0.
  for (const auto& [variable, block, row, column, value] : sdp.entries) {
    text += fmt::format("{} {} {} {} {}\n", variable + 1, block + 1, row + 1, column + 1,
                        variable == Sdp::constant ? -value : value);
  }
  for (int k = 0; k < last_order; ++k) {
    if (sdp.offset != k) text += fmt::format("0 {0} {1} {1} {2}\n", blocks, k + 1, sdp.offset - k);
    text += fmt::format("{0} {1} {2} {2} 1\n", variables, blocks, k + 1);
  }
  return text;
}

}  // namespace bridgeless
