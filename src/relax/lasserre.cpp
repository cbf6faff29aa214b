#include "relax/lasserre.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace bridgeless {
namespace {

bool is_overlapping_clique(const ShadowClosure& closure, std::span<const LinkId> links) {
  for (std::size_t i = 0; i < links.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!closure.overlap(links[i], links[j])) return false;
    }
  }
  return true;
}

/// The link whose path is this bridge. No link over the bridge is cheaper.
LinkId unit_shadow(const ShadowClosure& closure, Node bridge) {
  return *std::ranges::find_if(closure.over[bridge], [&](LinkId id) {
    return closure.end_bridges[id][0] == closure.end_bridges[id][1];
  });
}

LinkSet united(const LinkSet& a, const LinkSet& b) {
  LinkSet set;
  std::ranges::set_union(a, b, std::back_inserter(set));
  return set;
}

/// The sets whose row of the bridge's slack matrix is not zero. It is zero where the set covers the
/// bridge once and overlaps each other link over it.
std::vector<LinkSet> slack_rows(const ShadowClosure& closure, Node bridge,
                                std::span<const LinkSet> sets) {
  std::vector<LinkSet> rows;
  for (const LinkSet& set : sets) {
    const auto covers = [&](LinkId id) { return std::ranges::binary_search(set, id); };
    const auto fits = [&](LinkId id) {
      return std::ranges::none_of(set, [&](LinkId held) { return closure.overlap(held, id); });
    };
    const std::span<const LinkId> over = closure.over[bridge];
    if (std::ranges::count_if(over, covers) != 1 || std::ranges::any_of(over, fits)) {
      rows.push_back(set);
    }
  }
  return rows;
}

}  // namespace

std::optional<Lasserre> Lasserre::build(const ShadowClosure& closure, unsigned level,
                                        std::size_t limit, LasserreSize& size) {
  Lasserre model;
  model.closure_ = &closure;
  std::vector<Node> slack_bridges;
  ByLink<bool> eliminated(closure.instance.links.size());
  for (Node bridge = 1; bridge < closure.instance.tree.size(); ++bridge) {
    if (is_overlapping_clique(closure, closure.over[bridge])) {
      model.cliques_.push_back({bridge, unit_shadow(closure, bridge)});
      eliminated[model.cliques_.back().eliminated] = true;
    } else {
      slack_bridges.push_back(bridge);
    }
  }
  std::vector<LinkId> links;
  for (const LinkId id : eliminated.ids()) {
    if (!eliminated[id]) links.push_back(id);
  }

  const std::size_t t = level;
  std::optional<Moments> moments = Moments::list(closure, links, (2 * t) + 2, limit);
  if (!moments) {
    size.moments =
        std::max(estimate_moments(closure, links, (2 * t) + 2), static_cast<double>(limit) + 1);
    return std::nullopt;
  }
  model.moments_ = std::move(*moments);
  const std::span<const LinkSet> moment_rows = model.moments_.sets(t + 1);
  std::vector<std::vector<LinkSet>> rows;
  double entries = std::pow(moment_rows.size() - 1, 2);
  for (const Node bridge : slack_bridges) {
    rows.push_back(slack_rows(closure, bridge, model.moments_.sets(t)));
    entries += std::pow(rows.back().size(), 2);
  }
  size = {static_cast<double>(model.moments_.sets().size() - 1),
          static_cast<std::size_t>(std::ceil(std::sqrt(entries)))};
  if (size.order > limit) return std::nullopt;

  model.add_moment_matrix(moment_rows);
  for (std::size_t i = 0; i < rows.size(); ++i) model.add_slack_matrix(slack_bridges[i], rows[i]);
  return model;
}

/// Adds `value` times the set's moment to the last block.
void Lasserre::add_entry(const LinkSet& set, std::size_t row, std::size_t column, double value) {
  const std::uint32_t number = moments_.number(set);
  if (number == none || value == 0) return;
  static_assert(Sdp::constant == -1, "the empty set, number 0, is the constant");
  sdp_.entries.push_back(
      {static_cast<std::int32_t>(number) - 1, static_cast<std::uint32_t>(sdp_.blocks.size() - 1),
       static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(column), value});
}

void Lasserre::add_moment_matrix(std::span<const LinkSet> rows) {
  sdp_.blocks.push_back(static_cast<std::int32_t>(rows.size()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i; j < rows.size(); ++j) add_entry(united(rows[i], rows[j]), i, j, 1);
  }
}

void Lasserre::add_slack_matrix(Node bridge, std::span<const LinkSet> rows) {
  sdp_.blocks.push_back(static_cast<std::int32_t>(rows.size()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i; j < rows.size(); ++j) {
      const LinkSet set = united(rows[i], rows[j]);
      if (moments_.number(set) == none) continue;
      double surplus = -1;
      for (const LinkId id : closure_->over[bridge]) {
        if (std::ranges::binary_search(set, id)) {
          ++surplus;
        } else {
          add_entry(united(set, {id}), i, j, 1);
        }
      }
      add_entry(set, i, j, surplus);
    }
  }
}

Sdp Lasserre::sdp(ByLink<double> costs) const {
  Sdp sdp = sdp_;
  for (const auto [bridge, eliminated] : cliques_) {
    const double cost = costs[eliminated];
    sdp.offset += cost;
    for (const LinkId id : closure_->over[bridge]) costs[id] -= cost;
  }
  for (const LinkSet& set : moments_.sets().subspan(1)) {
    sdp.costs.push_back(set.size() == 1 ? costs[set.front()] : 0);
  }
  return sdp;
}

Relaxed Lasserre::solve(const EngineLimits& limits) const {
  const Instance& instance = closure_->instance;
  // The optimum lies between `unit` and that for each bridge. The engine's accuracy is relative to
  // 1 and to the largest cost, so costs are scaled, and those that no optimum can use are lowered.
  double unit = 0;
  for (Node bridge = 1; bridge < instance.tree.size(); ++bridge) {
    unit = std::max<double>(unit, instance.links[unit_shadow(*closure_, bridge)].cost);
  }
  ByLink<double> costs;
  costs.reserve(instance.links.size());
  for (const TreeLink& link : instance.links) {
    costs.push_back(link.cost == 0 ? 0 : std::min(link.cost / unit, 10.0 * instance.tree.size()));
  }
  const SdpResult solved = solve_sdp(sdp(std::move(costs)), limits);
  Relaxed result{.outcome = solved.outcome, .problem = solved.problem};
  if (solved.outcome != Outcome::optimal) return result;

  result.x.resize(instance.links.size());
  const std::span<const LinkSet> singles = moments_.sets(1).subspan(1);
  for (std::size_t i = 0; i < singles.size(); ++i) result.x[singles[i].front()] = solved.values[i];
  for (const auto [bridge, eliminated] : cliques_) {
    double rest = 1;
    for (const LinkId id : closure_->over[bridge]) rest -= result.x[id];
    result.x[eliminated] = rest;
  }
  result.value = solved.objective * unit;
  result.lower_bound = std::max(solved.lower_bound * unit, 0.0);
  result.accuracy = solved.accuracy;
  return result;
}

}  // namespace bridgeless
