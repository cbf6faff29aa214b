#include "support/families.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "graph/union_find.hpp"

namespace bridgeless::test {
namespace {

/// Random points, one to a unit of area, numbered along a snake through strips of height 2.
class Snake {
 public:
  Snake(Random& random, NodeId nodes) : side_(std::sqrt(nodes)) {
    for (NodeId v = 0; v < nodes; ++v) {
      points_.push_back({side_ * random_cost(random, Costs::fractions),
                         side_ * random_cost(random, Costs::fractions)});
    }
    std::ranges::sort(points_, {}, [](Point point) {
      const int strip = static_cast<int>(point.y / 2);
      return std::pair(strip, strip % 2 == 0 ? point.x : -point.x);
    });
  }

  Link link(NodeId a, NodeId b) const {
    return {a, b,
            std::ceil(1000 * std::hypot(points_[a].x - points_[b].x, points_[a].y - points_[b].y))};
  }

  /// The pairs within this distance, and the snake itself as a ring.
  std::vector<Link> links_within(double reach) const {
    std::vector<Link> links;
    const auto nodes = static_cast<NodeId>(points_.size());
    const Point* at = points_.data();  // Tests are not optimised.
    for (NodeId a = 0; a < nodes; ++a) {
      links.push_back(link(a, (a + 1) % nodes));
      for (NodeId b = a + 2; b < nodes && at[b].y < at[a].y + reach + 2; ++b) {
        const double x = at[a].x - at[b].x;
        const double y = at[a].y - at[b].y;
        if ((x * x) + (y * y) < reach * reach) links.push_back(link(a, b));
      }
    }
    return links;
  }

 private:
  struct Point {
    double x, y;
  };

  double side_;
  std::vector<Point> points_;
};

void add_planar_family(Problem& problem, Random& random, Family family, NodeId nodes) {
  std::vector<Link> pairs =
      Snake(random, nodes).links_within(family == Family::crowded ? 2.6 : 1.6);
  std::vector<std::uint32_t> born(nodes);
  for (std::uint32_t& time : born) time = family == Family::grown ? below(random, 1U << 30) : 0;
  std::ranges::stable_sort(pairs, {}, [&](const Link& link) {
    return std::pair(std::max(born[link.source], born[link.target]), link.cost);
  });
  const std::uint32_t gap_every = 5U << below(random, 5);
  UnionFind joined(nodes);
  for (const Link& link : pairs) {
    const bool wired = joined.unite(link.source, link.target) &&
                       (family != Family::islands || below(random, gap_every) != 0);
    if (wired) problem.network.edges.push_back({link.source, link.target});
    // A line of the ring stays on offer, so that the ring is a plan.
    if (!wired || link.target == (link.source + 1) % nodes)
      problem.candidates.links.push_back(link);
  }
}

void add_leafy_family(Problem& problem, Random& random, NodeId nodes) {
  for (NodeId v = 1; v < nodes; ++v) problem.network.edges.push_back({(v - 1) / 3, v});
  const NodeId first = ((nodes - 2) / 3) + 1;
  const NodeId leaves = nodes - first;
  for (NodeId i = 0; i < 3 * leaves; ++i) {
    if (i >= leaves && below(random, 10) < 3) continue;
    const NodeId hop = i < leaves ? 1 : 1 + below(random, 1 + below(random, 6));
    problem.candidates.links.push_back(
        {first + (i % leaves), first + ((i + hop) % leaves), 900.0 + below(random, 100)});
  }
}

void add_shallow_family(Problem& problem, Random& random, NodeId nodes) {
  for (NodeId v = 1; v < nodes; ++v) problem.network.edges.push_back({below(random, v), v});
  for (NodeId i = 0; i < 3 * nodes; ++i) {
    const NodeId far = i < nodes ? (i + 1) % nodes : below(random, nodes);
    problem.candidates.links.push_back({i % nodes, far, random_cost(random, Costs::whole)});
  }
}

}  // namespace

Problem family_problem(Random& random, Family family, Charge charge, NodeId nodes) {
  Problem problem{numbered_network(nodes), {}};
  if (family == Family::leafy) {
    add_leafy_family(problem, random, nodes);
  } else if (family == Family::shallow) {
    add_shallow_family(problem, random, nodes);
  } else {
    add_planar_family(problem, random, family, nodes);
  }
  for (Link& link : problem.candidates.links) {
    if (charge == Charge::fixed) link.cost += 2000;
    if (charge == Charge::flat) link.cost += 10'000;
    if (charge == Charge::unit) link.cost = 1;
  }
  return problem;
}

Problem shuffled(Random& random, const Problem& problem, Scope& scope) {
  std::vector<NodeId> id(problem.network.node_count());
  std::iota(id.begin(), id.end(), NodeId{0});
  std::ranges::shuffle(id, random);
  const auto shuffle = [&](auto pairs) {
    for (auto& pair : pairs) {
      pair.source = id[pair.source];
      pair.target = id[pair.target];
      if (below(random, 2) == 0) std::swap(pair.source, pair.target);
    }
    std::ranges::shuffle(pairs, random);
    return pairs;
  };
  Problem result{numbered_network(id.size()), {shuffle(problem.candidates.links)}};
  result.network.edges = shuffle(problem.network.edges);
  for (NodeId& node : scope.supply) node = id[node];
  return result;
}

}  // namespace bridgeless::test
