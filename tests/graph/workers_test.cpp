#include "graph/workers.hpp"

#include <gtest/gtest.h>

#include <stdexcept>
#include <vector>

namespace bridgeless::test {
namespace {

TEST(Threads, RunEveryJobOfNestedLoopsOnceAndPassOnFailures) {
  Workers workers(3);
  std::vector<int> runs(400);
  workers.for_each(4, 1U << 30, [&](std::size_t outer) {
    workers.for_each(100, 1U << 30, [&](std::size_t inner) { ++runs[(100 * outer) + inner]; });
  });
  EXPECT_EQ(runs, std::vector<int>(400, 1));
  const auto fail = [](std::size_t) { throw std::domain_error("failed"); };
  EXPECT_THROW(workers.for_each(9, 1U << 30, fail), std::domain_error);
}

}  // namespace
}  // namespace bridgeless::test
