// Names the tests that were skipped. With BRIDGELESS_NO_SKIPS set, as in CI, each is a failure.
#include "support/skips.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <iostream>
#include <string>

namespace bridgeless {
namespace {

class SkipReport : public ::testing::Environment {
  void TearDown() override {
    const ::testing::UnitTest& all = *::testing::UnitTest::GetInstance();
    std::string skipped;
    bool avoidable = false;
    for (int s = 0; s < all.total_test_suite_count(); ++s) {
      const ::testing::TestSuite& suite = *all.GetTestSuite(s);
      for (int t = 0; t < suite.total_test_count(); ++t) {
        const ::testing::TestInfo& test = *suite.GetTestInfo(t);
        if (!test.result()->Skipped()) continue;
        const std::string_view reason = test.result()->GetTestPartResult(0).message();
        avoidable = avoidable || reason.find(test::no_data) == std::string_view::npos;
        skipped += std::string("SKIPPED ") + suite.name() + "." + test.name() + ": " +
                   test.result()->GetTestPartResult(0).message() + "\n";
      }
    }
    std::cout << skipped;
    const char* const strict = std::getenv("BRIDGELESS_NO_SKIPS");
    if (avoidable && strict != nullptr && *strict != 0) {
      ADD_FAILURE() << "scripts/setup dev installs what the skipped tests need";
    }
  }
};

const auto* const skip_report = ::testing::AddGlobalTestEnvironment(new SkipReport);

}  // namespace
}  // namespace bridgeless
