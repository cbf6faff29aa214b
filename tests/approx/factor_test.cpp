// Each factor that a run reports, against the optimum and against the run's own bound.
#include "questions/cover/factor.hpp"

#include <gtest/gtest.h>

#include "bridgeless/certificate.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace bridgeless::test {
namespace {

TEST(Factor, IsProvedByTheCertificateOfEachRun) {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const Node nodes = 2 + below(random, round % 10 == 0 ? 200 : 13);
    const auto [network, candidates] =
        as_problem(random_instance(random, nodes, below(random, 2 * nodes)));
    const Plan plan =
        solve(network, candidates, {.method = Method::three_halves, .certificate = true});
    ASSERT_EQ(plan.guarantee.value().factor, 1.5) << round;
    ASSERT_LE(plan.cost, 1.5 * certified_bound(network, candidates, {.proof = plan.proof}))
        << round;
  }
}

TEST(Factor, HoldsForTheNumberOfLinksAtAnyCostsAndWithNoTime) {
  Random random(2);
  for (int round = 0; round < 600; ++round) {
    const Node nodes = 2 + below(random, 13);
    Instance instance = random_instance(random, nodes, below(random, 2 * nodes), Costs::ties);
    const auto [network, candidates] = as_problem(instance);
    for (TreeLink& link : instance.links) link.cost = 1;
    const Method method = round % 3 == 0 ? Method::cheriyan_gao : Method::three_halves;
    const Plan plan =
        solve(network, candidates, {.method = method, .time_limit = round % 2 * 30.0});
    ASSERT_LE(plan.links.size(), plan.guarantee.value().factor * optimum(instance)) << round;
  }
}

// No method is known to need this, so the cover is made bad on purpose.
TEST(Factor, ReplacesACoverThatMissesItOrElseSaysWhatIsProved) {
  Random random(3);
  int replaced = 0;
  for (int round = 0; round < 200; ++round) {
    const Node nodes = 2 + below(random, 10);
    const Instance instance = random_instance(random, nodes, below(random, 2 * nodes));
    const auto fewest = static_cast<double>(optimum(instance));
    const auto given = static_cast<double>(instance.links.size());
    for (const double seconds : {0, 30}) {
      const Tuning tuning;
      const Deadline deadline(seconds);
      Counters counters;
      const Context context{&tuning, &deadline, &Workers::alone(), &counters};
      BoundedCover counted{all_links(instance), {}};
      const double factor = prove_factor(instance, counted, 1.5, context);
      const auto bound = static_cast<double>(counted.bound.value);
      ASSERT_TRUE(is_cover(instance, counted.plan)) << round;
      ASSERT_LE(bound, fewest) << round;
      ASSERT_LE(counted.plan.size(), (factor * bound) + 1e-9) << round;
      if (seconds == 0) continue;
      ASSERT_EQ(factor, 1.5) << round;
      ASSERT_EQ(counted.plan.size() < given, given > 1.5 * fewest) << round;
      replaced += counted.plan.size() < given ? 1 : 0;
    }
  }
  EXPECT_GT(replaced, 50);
  EXPECT_LT(replaced, 190);
}

}  // namespace
}  // namespace bridgeless::test
