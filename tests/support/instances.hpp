// Seeded random inputs, and the worked cases of tests/cases.
#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <vector>

#include "bridgeless/network.hpp"
#include "tree/instance.hpp"

namespace bridgeless::test {

using Random = std::mt19937_64;

/// From 0 to count - 1.
inline std::uint32_t below(Random& random, std::size_t count) {
  return static_cast<std::uint32_t>(random() % count);
}

enum class Costs {
  unit,
  ties,       ///< 0 to 3
  whole,      ///< 1 to 1000
  fractions,  ///< any double in (0, 1)
  wide,       ///< 1e-6 to 1e12
};
inline constexpr Costs all_costs[] = {Costs::unit, Costs::ties, Costs::whole, Costs::fractions,
                                      Costs::wide};

double random_cost(Random& random, Costs costs);

/// Shallow, deep or bushy, by chance.
RootedTree random_tree(Random& random, Node nodes);

/// Names the links by their positions, once the loops are gone.
Instance named_instance(RootedTree tree, ByLink<TreeLink> links);

Cover all_links(const Instance& instance);

/// A feasible instance with `links` links or a few more, often between leaves, and with repeats.
/// Its costs are on their grid, so fractions and wide costs have up to 53 bits.
Instance random_instance(Random& random, Node nodes, std::size_t links, Costs costs = Costs::unit);

/// Nodes named "0", "1", ... with no edges.
Network numbered_network(std::size_t nodes);

struct Problem {
  Network network;
  Candidates candidates;
};

/// A multigraph with loops and parallel edges, in at most `pieces` pieces. The links may fall
/// short.
Problem random_problem(Random& random, std::size_t nodes, std::size_t pieces, std::size_t links,
                       Costs costs);

/// The instance as a network whose node ids are the tree's.
Problem as_problem(const Instance& instance);

struct Case : Problem {
  std::vector<Edge> matching;
  NodeId root = 0;
};

/// A folder of tests/cases, such as "worked".
Case load_case(const std::string& name);

}  // namespace bridgeless::test
