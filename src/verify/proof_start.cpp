#include "verify/proof_start.hpp"

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "verify/cut_nodes.hpp"
#include "verify/lowpoint.hpp"
#include "verify/proof_failures.hpp"

namespace bridgeless::checker {
namespace {

constexpr std::array<double, 7> powers_of_ten = {1, 10, 100, 1e3, 1e4, 1e5, 1e6};

/// The edges, and more of them so that the supply is one block and no spared bridge is a bridge.
std::vector<Edge> lines_of(const Network& network, const Scope& scope) {
  std::vector<Edge> lines = network.edges;
  if (scope.min_impact > 0) {
    const Cuts cuts = find_cuts(network.node_count(), network.edges, scope.supply);
    for (std::size_t i = 0; i < cuts.impact.size(); ++i) {
      if (cuts.impact[i] == 0 || cuts.impact[i] >= scope.min_impact) continue;
      lines.insert(lines.end(), 1, network.edges[i]);
    }
  }
  for (const NodeId node : scope.supply) {
    if (node != scope.supply[0])
      lines.insert(lines.end(), scope.connectivity(), {scope.supply[0], node});
  }
  return lines;
}

/// By node: the least node that these lines connect it to.
std::vector<Index> connected(std::size_t nodes, std::span<const Edge> lines) {
  std::vector<Index> least(nodes);
  std::iota(least.begin(), least.end(), Index{0});
  for (auto [a, b] : lines) {
    while (least[a] != a) a = least[a] = least[least[a]];
    while (least[b] != b) b = least[b] = least[least[b]];
    least[std::max(a, b)] = std::min(a, b);
  }
  for (Index& node : least) node = least[node];
  return least;
}

/// By node: the site that it is lost with, if any.
std::vector<Index> sites_of(const Network& network, const Scope& scope) {
  if (!scope.node_failures) return std::vector(network.node_count(), no_site);
  std::vector<Index> site = lost_with(network, scope);
  for (const NodeId node : scope.supply) site[node] = no_site;
  return site;
}

}  // namespace

void check_header(const Proof& proof) {
  if (!(proof.lower_bound >= 0)) refuse(R"("lower_bound" must not be negative)");
  for (const auto [decimals, step, cap] : {proof.costs, proof.risks.value_or(proof.costs)}) {
    if (decimals < 0 || decimals > 6) refuse(R"("decimals" must be from 0 to 6)");
    if (!(step > 0) || std::isinf(step)) refuse(R"("step" must be positive and finite)");
    if (cap < 0 || cap > 1LL << 53) refuse(R"("cap" must be from 0 to 2^53)");
  }
}

std::int64_t in_steps(double amount, const ProofGrid& grid) {
  if (grid.decimals > 0) {
    const double power = powers_of_ten[grid.decimals];
    const double whole = std::round(amount * power);
    const bool is_decimal = whole < 0x1p53 && whole / power == amount;
    amount = is_decimal ? whole : std::floor(std::min(amount * power, DBL_MAX) * (1 - 0x1p-50));
  }
  // The division may round up to a whole number, which the exact remainder shows.
  const double steps = std::min(std::floor(amount / grid.step), static_cast<double>(grid.cap));
  return static_cast<std::int64_t>(steps) - (std::fma(steps, grid.step, -amount) > 0 ? 1 : 0);
}

double as_amount(Wide steps, const ProofGrid& grid) {
  int exponent = 0;
  const auto digits = static_cast<std::int64_t>(std::ldexp(std::frexp(grid.step, &exponent), 53));
  Wide product = std::min(steps, Wide{1} << 73) * digits;
  for (; product >> 53 != 0; product >>= 1) ++exponent;
  const double cost = std::ldexp(static_cast<double>(product), exponent - 53);
  return std::min(cost, DBL_MAX) / powers_of_ten[grid.decimals];
}

Start first_state(const Network& network, const Candidates& candidates, const Scope& scope,
                  const Proof& proof) {
  Start start;
  std::vector<Edge> lines = lines_of(network, scope);
  std::vector<bool> required(candidates.links.size());
  for (const std::size_t position : candidates.required) {
    if (position >= required.size() || std::isinf(candidates.links[position].cost)) {
      refuse("required link {} is no usable candidate", position);
    }
    if (required[position]) continue;
    required[position] = true;
    const Link& link = candidates.links[position];
    lines.push_back({link.source, link.target});
    start.paid += in_steps(link.cost, proof.costs);
  }
  std::vector<Index> piece;
  if (scope.keep_islands) piece = connected(network.node_count(), lines);

  State& star = start.state;
  star.parent.resize(network.node_count(), 0);
  star.find_ends();
  star.lines.reserve(lines.size());
  for (const auto [a, b] : lines) star.lines.push_back({a, b, a == b ? a : 0});
  star.links.reserve(required.size());
  for (std::size_t i = 0; i < required.size(); ++i) {
    const auto [a, b, cost] = candidates.links[i];
    if (required[i] || std::isinf(cost) || (scope.keep_islands && piece[a] != piece[b])) continue;
    star.links.push_back({a, b, a == b ? a : 0, in_steps(cost, proof.costs)});
  }
  star.connectivity = static_cast<std::int64_t>(scope.connectivity());
  if (!scope.node_failures) return start;
  star.failures = Failures::sites;
  const std::vector<Index> site = sites_of(network, scope);
  for (std::vector<Pair>* pairs : {&star.lines, &star.links}) {
    for (Pair& pair : *pairs)
      std::tie(pair.site_a, pair.site_b) = std::pair(site[pair.a], site[pair.b]);
  }
  return start;
}

std::int64_t fewest_by_ends(const Network& network, const Scope& scope, const ProofStep& step) {
  if (step.lists.size() != 3)
    refuse("step 1 (ends): it has {} lists, and needs 3", step.lists.size());
  if (scope.keep_islands &&
      find_cuts(network.node_count(), network.edges, scope.supply).components > 1) {
    refuse("step 1 (ends): it does not hold for islands that are kept apart");
  }
  return fewest_by_ends(first_state(network, {}, scope, {}).state, sites_of(network, scope),
                        step.lists[0], step.lists[1], step.lists[2]);
}

Candidates every_free_pair(const Network& network) {
  const std::size_t nodes = network.node_count();
  limit(nodes, 2048, "nodes for a list of every pair");
  std::vector<bool> joined(nodes * nodes);
  for (const auto [a, b] : network.edges) joined[(a * nodes) + b] = joined[(b * nodes) + a] = true;
  Candidates pairs;
  for (NodeId a = 0; a < nodes; ++a) {
    for (NodeId b = a + 1; b < nodes; ++b) {
      if (!joined[(a * nodes) + b]) pairs.links.push_back({a, b});
    }
  }
  return pairs;
}

std::int64_t fewest_of_any_pair(const Network& network, const Scope& scope) {
  const std::size_t nodes = network.node_count();
  const std::vector<Edge> lines = lines_of(network, scope);
  const Cuts cuts = find_cuts(nodes, lines, {});
  std::vector<Edge> inner;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (cuts.impact[i] == 0) inner.push_back(lines[i]);
  }
  const std::vector<Index> block = connected(nodes, inner);
  std::vector<std::int64_t> bridges(nodes);
  for (const auto [a, b] : lines) {
    if (block[a] == block[b]) continue;
    ++bridges[block[a]];
    ++bridges[block[b]];
  }

  // A group is what has to become one block. Each link brings two ends to the blocks of one group.
  const auto group = scope.keep_islands ? connected(nodes, lines) : std::vector<Index>(nodes);
  std::vector<std::int64_t> block_size(nodes);
  std::vector<std::int64_t> group_size(nodes);
  for (Index v = 0; v < nodes; ++v) {
    ++block_size[block[v]];
    ++group_size[group[v]];
  }
  std::vector<std::int64_t> ends(nodes);
  for (Index v = 0; v < nodes; ++v) {
    if (block[v] != v) continue;
    const std::int64_t pairs = block_size[v] * (group_size[group[v]] - block_size[v]);
    ends[group[v]] += std::clamp<std::int64_t>(2 - bridges[v], 0, pairs - bridges[v]);
  }
  std::int64_t links = 0;
  for (const std::int64_t count : ends) links += (count + 1) / 2;
  return links;
}

}  // namespace bridgeless::checker
