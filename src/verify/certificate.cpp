// Weak duality, checked. A plan meets each priced set's demand, so the loads of its links add up to
// at least Σ price · demand. Its cost falls short of those loads by at most the sum, over all
// candidates, of how far a load exceeds a cost.
#include "bridgeless/certificate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "bridgeless/error.hpp"
#include "graph/buckets.hpp"
#include "graph/check_problem.hpp"
#include "verify/certificate_forest.hpp"
#include "verify/lowpoint.hpp"
#include "verify/proof_check.hpp"
#include "verify/proof_limits.hpp"

namespace bridgeless {
namespace {

/// Sums are exact: amounts are whole multiples of 2⁻⁸⁰ of the largest price, rounded down.
using OnGrid = __int128_t;

class AmountScale {
 public:
  explicit AmountScale(const Certificate& certificate) {
    double largest = 1e-200;
    for (const PricedBridges& priced : certificate.prices)
      largest = std::max(largest, priced.price);
    shift_ = 80 - std::ilogb(largest);
  }

  /// A cost is cut off far above any load.
  OnGrid of(double value) const {
    return static_cast<OnGrid>(std::min(std::ldexp(value, shift_), 0x1p120));
  }

  double down(OnGrid amount) const {
    auto value = static_cast<double>(amount);
    if (static_cast<OnGrid>(value) > amount) value = std::nextafter(value, 0);
    return std::min(std::ldexp(value, -shift_), std::numeric_limits<double>::max());
  }

 private:
  int shift_;
};

/// By set: the node below each of its bridges. Throws unless the set is one that a plan must serve.
std::vector<std::vector<NodeId>> checked_sets(const Network& network, std::span<const Link> usable,
                                              const Certificate& certificate, const Scope& scope,
                                              const CertificateForest& forest) {
  std::vector<Edge> edges = network.edges;
  const Cuts before = find_cuts(network.node_count(), edges, scope.supply);
  for (const Link& link : usable) edges.push_back({link.source, link.target});
  const Cuts after = find_cuts(network.node_count(), edges, scope.supply);

  std::vector<std::vector<NodeId>> sets;
  for (const auto& [bridges, price] : certificate.prices) {
    std::vector<NodeId>& set = sets.emplace_back();
    const auto refuse = [&](std::string_view cause) {
      throw Error(fmt::format("price {}: {}", sets.size(), cause));
    };
    if (!(price >= 0) || std::isinf(price)) refuse("a price must be finite and not negative");
    if (bridges.size() % 2 == 0) refuse("the number of its bridges must be odd");
    for (const Edge bridge : bridges) {
      const auto [a, b] = bridge;
      if (std::max(a, b) >= network.node_count()) refuse("a node is not in the network");
      const auto refuse_edge = [&](std::string_view cause) {
        refuse(fmt::format("'{}' - '{}' {}", network.names[bridge.source],
                           network.names[bridge.target], cause));
      };
      const NodeId below = forest.parent(a) == b ? a : b;
      const bool in_forest = forest.parent(a) == b || forest.parent(b) == a;
      const std::uint32_t edge = forest.edge(below);
      if (!in_forest || before.impact[edge] == 0) refuse_edge("is not a bridge of the network");
      if (before.impact[edge] < scope.min_impact) refuse_edge("is spared for its small impact");
      if (after.impact[edge] != 0) refuse_edge("is a bridge that the candidates cannot protect");
      set.push_back(below);
    }
    std::ranges::sort(set);
    if (std::ranges::adjacent_find(set) != set.end()) refuse("it lists a bridge twice");
  }
  return sets;
}

/// What the prices charge a link: for each set, its price for every other bridge on the path.
class Loads {
 public:
  Loads(const CertificateForest& forest, const std::vector<std::vector<NodeId>>& sets,
        std::vector<OnGrid> prices)
      : forest_(&forest),
        prices_(std::move(prices)),
        singles_above_(forest.top() + 1),
        sets_at_(forest.top() + 1,
                 [&](const auto& put) {
                   for (std::uint32_t i = 0; i < sets.size(); ++i) {
                     if (sets[i].size() == 1) continue;
                     for (const NodeId node : sets[i]) put(node, i);
                   }
                 }),
        next_in_set_(forest.top() + 1, forest.top()),
        paid_by_(sets.size()) {
    for (std::size_t i = 0; i < sets.size(); ++i) {
      if (sets[i].size() == 1) singles_above_[sets[i].front()] += prices_[i];
    }
    for (const NodeId node : forest.order()) {
      singles_above_[node] += singles_above_[forest.parent(node)];
      next_in_set_[node] = sets_at_[node].empty() ? next_in_set_[forest.parent(node)] : node;
    }
  }

  /// Walks only the bridges of the path that are in a set of several.
  OnGrid of(const Link& link, checker::Meter& meter) {
    const NodeId meeting = forest_->meeting(link.source, link.target);
    OnGrid load = 0;
    ++walks_;
    for (const NodeId end : {link.source, link.target}) {
      load += singles_above_[end] - singles_above_[meeting];
      for (NodeId node = next_in_set_[end]; forest_->depth(node) > forest_->depth(meeting);
           node = next_in_set_[forest_->parent(node)]) {
        meter.spend(4 + (2 * sets_at_[node].size()));
        for (const std::uint32_t set : sets_at_[node]) {
          const bool paid = paid_by_[set] == walks_;
          if (!paid) load += prices_[set];
          paid_by_[set] = paid ? 0 : walks_;
        }
      }
    }
    return load;
  }

 private:
  const CertificateForest* forest_;
  std::vector<OnGrid> prices_;
  /// By node: the prices of single bridges from it to the top, the larger sets that hold the bridge
  /// above it, and the first node from it upwards that has such a set.
  std::vector<OnGrid> singles_above_;
  Buckets<std::uint32_t> sets_at_;
  std::vector<NodeId> next_in_set_;
  /// By set: the walk that has met an odd number of its bridges so far.
  std::vector<std::size_t> paid_by_;
  std::size_t walks_ = 0;
};

}  // namespace

double certified_bound(const Network& network, const Candidates& candidates,
                       const Certificate& certificate, const Scope& scope) {
  check_problem(network, candidates.links, scope);
  if (certificate.proof &&
      (certificate.proof->risk_price || certificate.proof->is_about_outages())) {
    throw Error(
        "it is about risk, so give the --budget, --risk-price or failures that 'solve' had");
  }
  if (certificate.proof)
    return checker::proved_bound(network, candidates, scope, *certificate.proof);
  if (scope.goes_beyond_bridges()) {
    throw Error("a version 1 certificate is about bridges, not node failures or several cuts");
  }
  if (candidates.kind == Candidates::Kind::any_pair) {
    throw Error("a version 1 certificate can be checked only against a list of candidate links");
  }
  for (const NodeId anchor : certificate.anchors) {
    if (anchor >= network.node_count()) throw Error("an anchor is not a node of the network");
  }
  const CertificateForest forest(network, scope.supply, certificate.anchors);
  check_required(candidates);
  for (const std::size_t at : candidates.required) {
    if (scope.keep_islands &&
        !forest.same_piece(candidates.links[at].source, candidates.links[at].target)) {
      throw Error("a required link joins two pieces, which a certificate of version 1 keeps apart");
    }
  }
  std::vector<Link> usable = candidates.links;
  std::erase_if(usable, [&](const Link& link) {
    return std::isinf(link.cost) ||
           (scope.keep_islands && !forest.same_piece(link.source, link.target));
  });
  const auto sets = checked_sets(network, usable, certificate, scope, forest);

  const AmountScale scale(certificate);
  std::vector<OnGrid> prices;
  OnGrid bound = 0;
  std::size_t numbers = 0;
  for (const auto& [bridges, price] : certificate.prices) {
    numbers += bridges.size();
    prices.push_back(scale.of(price));
    bound += prices.back() * static_cast<OnGrid>((bridges.size() + 1) / 2);
  }
  Loads loads(forest, sets, std::move(prices));
  checker::Meter meter(numbers);
  bool whole_costs = true;
  for (const Link& link : usable) {
    bound -= std::max<OnGrid>(loads.of(link, meter) - scale.of(link.cost), 0);
    if (bound <= 0) return 0;
    whole_costs = whole_costs && link.cost == std::floor(link.cost);
  }
  return whole_costs ? std::ceil(scale.down(bound)) : scale.down(bound);
}

}  // namespace bridgeless
