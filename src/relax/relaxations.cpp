#include "relax/relaxations.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "approx/two_approx.hpp"
#include "relax/cut_lp.hpp"
#include "relax/odd_cuts.hpp"
#include "tree/prune.hpp"

namespace bridgeless {
namespace {

/// With tied costs the optima fill a wide face, and cuts chase the solution round it. So after a
/// few rounds that gain nothing the ties are broken, and after many the search gives up.
constexpr int rounds_before_breaking_ties = 5;
constexpr int rounds_before_giving_up = 75;
/// In steps of cost.
constexpr double tie_break = 1e-4;

CutLp report_lp(const Instance& instance) {
  return {instance, prune(instance, two_approx(instance).cover), costs_of(instance),
          CutLp::Use::report};
}

PricedRelaxation result_of(const Instance& instance, const CutLp& lp, Outcome outcome) {
  PricedRelaxation result;
  result.outcome = outcome;
  result.priced = lp.priced();
  result.cuts = lp.rows().size() - instance.tree.bridge_count();
  // Less the rounding of a double.
  result.lower_bound = std::max(0.0, result.priced.estimate() * (1 - 0x1p-52));
  if (result.outcome != Outcome::optimal) return result;
  result.x = lp.shares();
  result.value = lp.objective();
  if (result.value > 0) result.accuracy = std::abs(1 - (result.lower_bound / result.value));
  return result;
}

}  // namespace

PricedRelaxation solve_cut_lp(const Instance& instance, bool odd, const EngineLimits& limits) {
  const SharedLimits shared(limits);
  CutLp lp = report_lp(instance);
  int rounds = 0;
  int last_rise = 0;
  int patience = rounds_before_breaking_ties;
  double highest = 0;
  bool stalled = false;
  const CutFamily cuts = [&](const Shares& x) {
    double value = 0;
    for (const LinkId id : x.ids()) value += x[id] * static_cast<double>(instance.links[id].cost);
    if (++rounds; value > highest * (1 + 1e-9))
      std::tie(highest, last_rise) = std::pair(value, rounds);
    std::vector<Row> rows = odd_cuts(instance, x, [&] { return shared.left().spent(); });
    stalled = !rows.empty() && rounds - last_rise > patience;
    return stalled ? std::vector<Row>() : rows;
  };
  const auto tighten = [&] { return lp.tighten({&cuts, odd ? 1U : 0U}, {shared.left()}); };
  Outcome outcome = tighten();
  if (outcome == Outcome::optimal && stalled) {
    patience = rounds_before_giving_up;
    lp.perturb(tie_break);
    outcome = tighten();
    lp.perturb(0);
    if (outcome == Outcome::optimal) outcome = tighten();
  }
  const bool gave_up = outcome == Outcome::optimal && stalled;
  PricedRelaxation result = result_of(instance, lp, gave_up ? Outcome::stopped : outcome);
  if (gave_up) result.problem = "further cuts no longer raise the value";
  return result;
}

// The pairs' rows hold for a cheapest cover, since it can be made of shadows (Proposition 3.1).
PricedRelaxation solve_lp0(const ShadowClosure& closure, const EngineLimits& limits) {
  const CutFamily pairs = [&](const Shares& x) {
    std::vector<Row> rows;
    for (const auto& [a, b] : closure.pairs) {
      if (x[a] + x[b] > 1 + 1e-6)
        rows.push_back({Row::Kind::other, -1, {{raw(a), -1}, {raw(b), -1}}});
    }
    return rows;
  };
  CutLp lp = report_lp(closure.instance);
  const Outcome outcome = lp.tighten({&pairs, 1}, {limits});
  return result_of(closure.instance, lp, outcome);
}

LinearModel compact_model(const Instance& instance, std::span<const double> costs,
                          std::span<const Row> cuts) {
  LinearModel model{{costs.begin(), costs.end()}, std::vector<double>(costs.size(), 1)};
  model.costs.resize(instance.size());
  model.upper.resize(instance.size(), infinity);
  const auto add = [&](const Row& row) {
    for (const auto [column, value] : row.entries) model.rows.add(column, value);
    const auto rhs = static_cast<double>(row.rhs);
    model.rows.close(rhs, row.kind == Row::Kind::balance ? rhs : infinity);
  };
  for (const Row& row : balance_rows(instance)) add(row);
  for (const Row& row : cuts) add(row);
  return model;
}

LinearModel lp0_model(const ShadowClosure& closure, std::span<const double> costs) {
  LinearModel model{{costs.begin(), costs.end()}, std::vector<double>(costs.size(), 1)};
  for (const BridgeId bridge : closure.instance.tree.bridges()) {
    for (const LinkId id : closure.over[bridge]) model.rows.add(raw(id), 1);
    model.rows.close(1, infinity);
  }
  for (const auto& [a, b] : closure.pairs) {
    model.rows.add(raw(a), 1);
    model.rows.add(raw(b), 1);
    model.rows.close(-infinity, 1);
  }
  return model;
}

}  // namespace bridgeless
