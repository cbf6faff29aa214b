// The rule `model`, on true steps that are made here from the definitions, and on forged ones.
#include <gmock/gmock.h>

#include <functional>

#include "support/plain_outages.hpp"
#include "verify/proof_model.hpp"

namespace bridgeless::test {
namespace {

using ModelLists = std::vector<ProofStep::List>;

/// Poses every set of parts as a side row, or only some, and gives tree edges to what they fit.
class TrueModelStep {
 public:
  TrueModelStep(const FailureList& failures, const PlainOutages& plain, bool has_goal, bool whole,
                Random& random)
      : failures_(failures), plain_(plain), has_goal_(has_goal) {
    image_.assign(failures.network().node_count(), -1);
    for (NodeId node = 0; node < image_.size(); ++node) grow(node, 0);
    rows_.assign(parents_.size(), -1);
    for (FailureId id = 0; id < failures.size(); ++id) add_failure(id, whole, random);
    std::vector<std::int64_t> hubs(parents_.size(), -1);
    for (std::size_t place = 0; place < hubs.size(); ++place) {
      for (FailureId id = 0; id < failures.size(); ++id) {
        if (can_be_hub(place, id)) hubs[place] = id;
      }
    }
    lists[0].assign(parents_.begin() + 1, parents_.end());
    lists[1] = image_;
    lists[2] = hubs;
  }

  ModelLists lists = ModelLists(10);

 private:
  /// Depth first, with an empty tree node above each node.
  void grow(NodeId node, std::int64_t above) {  // NOLINT(misc-no-recursion): six nodes at most
    if (image_[node] >= 0) return;
    parents_.push_back(above);
    image_[node] = std::ssize(parents_);
    parents_.push_back(image_[node] - 1);
    for (const auto [a, b] : failures_.network().edges) {
      if (a == node || b == node) grow(a ^ b ^ node, image_[node]);
    }
  }

  bool can_be_hub(std::int64_t place, FailureId id) const {
    for (NodeId node = 0; node < image_.size(); ++node) {
      if (image_[node] == place && std::ranges::count(failures_[id].nodes, node) == 0) return false;
    }
    for (std::int64_t edge = 1; edge < std::ssize(rows_); ++edge) {
      const bool is_at = edge == place || parents_[edge] == place;
      if (is_at && rows_[edge] != -1 && rows_[edge] != id) return false;
    }
    return true;
  }

  std::set<NodeId> open_below(std::int64_t edge, FailureId id) const {
    std::set<NodeId> nodes;
    for (NodeId node = 0; node < image_.size(); ++node) {
      std::int64_t place = image_[node];
      while (place > edge) place = parents_[place];
      if (place == edge && std::ranges::count(failures_[id].nodes, node) == 0) nodes.insert(node);
    }
    return nodes;
  }

  bool is_entered(const std::set<NodeId>& nodes, FailureId id) const {
    for (std::uint32_t edge = 0; edge < failures_.network().edges.size(); ++edge) {
      const auto [a, b] = failures_.network().edges[edge];
      if (plain_.is_live({failures_[id]}, edge) && !nodes.contains(a) && nodes.contains(b)) {
        return true;
      }
    }
    return false;
  }

  void add_failure(FailureId id, bool whole, Random& random) {
    const auto& parts = plain_.parts[id];
    const std::int64_t first = std::ssize(lists[3]);
    const std::vector<bool> feedable = plain_.fed(id, ~0U);
    for (const PlainOutages::Part& part : parts) {
      lists[3].push_back(id);
      lists[4].push_back(part.nodes[below(random, part.nodes.size())]);
      lists[5].push_back(0);
    }
    unsigned clawed = 0;
    for (unsigned set = 1; set < 1U << parts.size(); ++set) {
      std::set<NodeId> nodes;
      ProofStep::List numbers, with_rows;
      for (std::size_t i = 0; i < parts.size(); ++i) {
        if ((set >> i & 1) == 0) continue;
        nodes.insert(parts[i].nodes.begin(), parts[i].nodes.end());
        numbers.push_back(first + i);
        if (has_goal_ || (parts[i].needed && feedable[parts[i].nodes[0]])) {
          with_rows.push_back(first + i);
        }
      }
      if (with_rows.empty() || is_entered(nodes, id)) continue;
      for (const std::int64_t part : with_rows) {
        if (!whole && below(random, 2 * numbers.size()) > 0) continue;
        lists[7].push_back(part);
        lists[8].push_back(std::ssize(numbers));
        for (const std::int64_t number : numbers) lists[9].push_back(lists[4][number]);
      }
      for (std::int64_t edge = 1; edge < std::ssize(rows_); ++edge) {
        if (rows_[edge] != -1 || below(random, 4) == 0 || open_below(edge, id) != nodes) continue;
        if (numbers.size() == 1) {
          lists[5][numbers[0]] = edge;
        } else if (id > 0 && (clawed & set) == 0) {
          clawed |= set;
          lists[6].insert(lists[6].end(), {edge, std::ssize(numbers)});
          lists[6].insert(lists[6].end(), numbers.begin(), numbers.end());
        } else {
          break;
        }
        rows_[edge] = id;
        break;
      }
    }
  }

  const FailureList& failures_;
  const PlainOutages& plain_;
  bool has_goal_;
  std::vector<std::int64_t> parents_ = {0}, image_, rows_;
};

checker::Model model_of(const FailureList& failures, bool has_goal, const ModelLists& lists) {
  checker::Meter meter(0);
  return checker::checked_model(failures, has_goal, lists, meter);
}

/// By plan: the least risk of loss columns that cover the rows which it leaves open.
std::vector<double> least_losses(const checker::Model& model, std::size_t links) {
  const checker::State& state = model.state;
  EXPECT_EQ(state.links.size(), model.positions.size() + model.risks.size());
  std::vector<std::vector<std::size_t>> covering(state.nodes());
  for (const auto [link, edge] : state.members) covering[edge].push_back(link);
  for (checker::Index edge = 1; edge < state.nodes(); ++edge) {
    for (std::size_t link = 0; link < state.links.size(); ++link) {
      if (state.crosses(state.links[link], edge)) covering[edge].push_back(link);
    }
    EXPECT_EQ(std::set(covering[edge].begin(), covering[edge].end()).size(), covering[edge].size());
  }
  std::vector<double> least(1U << links, INFINITY);
  std::vector<char> taken(state.links.size());
  for (unsigned plan = 0; plan < least.size(); ++plan) {
    for (std::size_t i = 0; i < model.positions.size(); ++i)
      taken[i] = plan >> model.positions[i] & 1;
    const std::function<void(std::size_t, double)> cover = [&](std::size_t edge, double risk) {
      const auto is_taken = [&](std::size_t link) { return taken[link] != 0; };
      while (edge < covering.size() && std::ranges::any_of(covering[edge], is_taken)) ++edge;
      if (risk >= least[plan]) return;
      if (edge == covering.size()) return void(least[plan] = risk);
      for (const std::size_t link : covering[edge]) {
        if (!state.links[link].is_loss) continue;
        taken[link] = 1;
        cover(edge + 1, risk + model.risks[link - model.positions.size()]);
        taken[link] = 0;
      }
    };
    cover(1, 0);
  }
  return least;
}

struct ModelTrial {
  explicit ModelTrial(unsigned seed)
      : random(seed),
        has_goal(seed % 3 > 0),
        given(mixed_case(random, 3 + below(random, 4), links)),
        failures(given.network, given.candidates.links, given.exposure, given.scope),
        plain(failures) {
    for (unsigned plan = 0; plan < 1U << links; ++plan) {
      const bool fails = !has_goal && !plain.feeds_all_it_must(plan);
      values.push_back(fails ? INFINITY : has_goal ? plain.left(plan).risk : 0);
    }
  }

  /// By plan, as `values`.
  std::vector<double> modelled(const ModelLists& lists) const {
    const checker::Model model = model_of(failures, has_goal, lists);
    std::vector<double> least = least_losses(model, links);
    for (double& value : least) value += has_goal ? model.fixed_risk : 0;
    return least;
  }

  static constexpr std::size_t links = 3;
  Random random;
  bool has_goal;
  MixedCase given;
  FailureList failures;
  PlainOutages plain;
  /// By plan: its risk or, with no goal, 0 if it is valid and otherwise infinity.
  std::vector<double> values;
};

TEST(ModelStep, WithEveryRowItGivesEachPlansRisk) {
  int spokes = 0, claws = 0;
  for (unsigned seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    ModelTrial trial(seed);
    const TrueModelStep step(trial.failures, trial.plain, trial.has_goal, true, trial.random);
    spokes += std::ranges::count(step.lists[5], 0) < std::ssize(step.lists[5]);
    claws += !step.lists[6].empty();
    const std::vector<double> found = trial.modelled(step.lists);
    for (std::size_t plan = 0; plan < found.size(); ++plan) {
      // A base part's own column, which stands for all its losses, can be the cheaper.
      const bool may_be_less = trial.has_goal && !trial.plain.parts[0].empty();
      EXPECT_LE(found[plan], trial.values[plan] + 1e-9);
      EXPECT_TRUE(may_be_less || found[plan] >= trial.values[plan] - 1e-9) << plan;
    }
  }
  EXPECT_GT(spokes, 80);
  EXPECT_GT(claws, 10);
}

void damage(ModelLists& lists, Random& random) {
  ProofStep::List& list = lists[below(random, lists.size())];
  if (list.empty()) return list.assign({below(random, 12), 1, below(random, 12)});
  std::int64_t& number = list[below(random, list.size())];
  switch (below(random, 12)) {
    case 0:
      return list.pop_back();
    case 1:
      number = below(random, 2) == 0 ? INT64_MAX : INT64_MIN;
      return;
    case 2:
    case 3:
      return std::swap(number, list[below(random, list.size())]);
    default:
      number = std::int64_t{below(random, below(random, 2) == 0 ? 7 : 15)} - 1;
  }
}

TEST(ModelStep, AfterDamageItIsRefusedOrStillARelaxation) {
  int accepted = 0, refused = 0;
  for (unsigned seed = 0; seed < 90 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    ModelTrial trial(seed);
    // Accepted damage adds up, so the step drifts away from any that a solver would write.
    ModelLists lists =
        TrueModelStep(trial.failures, trial.plain, trial.has_goal, false, trial.random).lists;
    for (int turn = 0; turn < 100; ++turn) {
      ModelLists forged = lists;
      damage(forged, trial.random);
      if (forged == lists) continue;
      try {
        const std::vector<double> found = trial.modelled(forged);
        for (std::size_t plan = 0; plan < found.size(); ++plan) {
          ASSERT_LE(found[plan], trial.values[plan] + 1e-9) << testing::PrintToString(forged);
        }
        lists = forged;
        ++accepted;
      } catch (const Error&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(std::min(accepted, refused), 400);
}

/// 0 feeds 1, which feeds 2 and, one way, 3. 4 - 5 is an island. Failures 1 to 4 are the edges in
/// that order, 5 to 9 the sites 1 to 5, and 10 the last link.
class ForgedModel : public testing::Test {
 protected:
  ForgedModel() { network.edges = {{0, 1}, {1, 2}, {1, 3}, {4, 5}}; }

  struct Named {
    ProofStep::List failures, nodes, spokes;
  };
  /// Each node is its own tree node.
  std::string cause(Named parts, const ProofStep::List& claws = {},
                    ModelLists sides = ModelLists(3),
                    const ProofStep::List& hubs = ProofStep::List(6, -1)) const {
    parts.spokes.resize(parts.nodes.size());
    try {
      model_of(FailureList(network, links, exposure, {.supply = {0}, .node_failures = true}),
               has_goal,
               {{0, 1, 1, 0, 4},
                {0, 1, 2, 3, 4, 5},
                hubs,
                parts.failures,
                parts.nodes,
                parts.spokes,
                claws,
                sides[0],
                sides[1],
                sides[2]});
      return "";
    } catch (const Error& error) {
      return error.what();
    }
  }

  Network network = numbered_network(6);
  std::vector<Link> links = {{0, 2}, {1, 3}, {2, 4}};
  Exposure exposure = {.one_way = {2}};
  bool has_goal = true;
};

#define EXPECT_CAUSE(found, words) EXPECT_THAT(found, testing::HasSubstr(words))

TEST_F(ForgedModel, OfParts) {
  EXPECT_CAUSE(cause({{2}, {1}}), "node 1 is in no unfed part of failure 2");
  EXPECT_CAUSE(cause({{5}, {1}}), "node 1 is in no unfed part of failure 5");
  EXPECT_CAUSE(cause({{1, 1}, {1, 2}}), "parts 0 and 1 are the same");
  EXPECT_CAUSE(cause({{11}, {4}}), "no failure 11");
  EXPECT_CAUSE(cause({{10}, {4}}), "a base part that is not named");
  EXPECT_EQ(cause({{10, 0}, {4, 5}}), "");
}

TEST_F(ForgedModel, OfTreeRows) {
  const Named site = {{5, 5}, {2, 3}, {2, 3}};
  EXPECT_EQ(cause(site, {1, 2, 0, 1}, ModelLists(3), {-1, 5, -1, -1, -1, -1}), "");
  EXPECT_CAUSE(cause({{2}, {2}, {3}}), "not below tree edge 3");
  EXPECT_CAUSE(cause({{2}, {2}, {1}}), "is in none of its parts");
  EXPECT_CAUSE(cause({{1}, {3}, {3}}), "a one-way edge enters");
  EXPECT_CAUSE(cause({{2, 5}, {2, 2}, {2, 2}}), "a row twice");
  EXPECT_CAUSE(cause({{0, 9}, {4, 5}, {0, 5}}), "is shut");
  EXPECT_CAUSE(cause({{2}, {2}, {2}}, {}, ModelLists(3), {-1, 5, -1, -1, -1, -1}), "at a hub");
  EXPECT_CAUSE(cause({{2}, {2}, {2}}, {}, ModelLists(3), {-1, 2, -1, -1, -1, -1}), "not shut");
  EXPECT_CAUSE(cause(site, {1, 2, 0, 0}), "in a claw twice");
  EXPECT_CAUSE(cause(site, {1, INT64_MAX, 0}), "no count of parts");
  EXPECT_CAUSE(cause({{5, 3}, {2, 3}}, {1, 2, 0, 1}), "two failures");
  EXPECT_CAUSE(cause({{0}, {4}}, {4, 1, 0}), "is of failure 0");
}

TEST_F(ForgedModel, OfSideRows) {
  const Named part = {{1}, {3}};
  EXPECT_EQ(cause(part, {}, {{0}, {2}, {3, 1}}), "");
  EXPECT_CAUSE(cause(part, {}, {{0}, {1}, {3}}), "a one-way edge enters");
  EXPECT_CAUSE(cause(part, {}, {{0}, {1}, {1}}), "is not in the set");
  EXPECT_CAUSE(cause(part, {}, {{0}, {3}, {3, 1, 0}}), "node 0 is in no unfed part");
  EXPECT_CAUSE(cause(part, {}, {{0}, {3}, {3, 1, 2}}), "a part twice");
  EXPECT_CAUSE(cause(part, {}, {{0, 0}, {INT64_MAX, INT64_MAX}, {3}}), "no size that fits");
}

TEST_F(ForgedModel, OfWhatNoCandidateFeeds) {
  EXPECT_EQ(cause({{5}, {3}, {3}}), "");
  has_goal = false;
  EXPECT_EQ(cause({{5}, {2}, {2}}), "");
  EXPECT_CAUSE(cause({{5}, {3}, {3}}), "need not feed");
  EXPECT_CAUSE(cause({{5}, {3}}, {}, {{0}, {1}, {3}}), "need not feed");
}

}  // namespace
}  // namespace bridgeless::test
