#include "support/instances.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <numeric>
#include <stdexcept>

namespace bridgeless::test {

double random_cost(Random& random, Costs costs) {
  switch (costs) {
    case Costs::unit:
      return 1;
    case Costs::ties:
      return below(random, 4);
    case Costs::whole:
      return 1 + below(random, 1000);
    case Costs::fractions:
      return std::ldexp(static_cast<double>((random() >> 11) | 1), -53);
    case Costs::wide:
      return (1 + below(random, 9)) * std::pow(10.0, static_cast<int>(below(random, 18)) - 6);
  }
  return 1;
}

RootedTree random_tree(Random& random, Node nodes) {
  // In preorder a node hangs from the path between the last node and the root.
  const std::uint32_t climb = 25 + below(random, 40);
  std::vector<Node> parent(nodes, none);
  for (Node v = 1; v < nodes; ++v) {
    parent[v] = v - 1;
    while (parent[v] != 0 && below(random, 100) < climb) parent[v] = parent[parent[v]];
  }
  return RootedTree(std::move(parent));
}

Instance named_instance(RootedTree tree, ByLink<TreeLink> links) {
  Instance instance = make_instance(std::move(tree), std::move(links));
  for (const LinkId id : instance.links.ids()) instance.links[id].name = LinkName{raw(id)};
  return instance;
}

Cover all_links(const Instance& instance) {
  Cover all;
  for (const LinkId id : instance.links.ids()) all.push_back(id);
  return all;
}

Instance random_instance(Random& random, Node nodes, std::size_t links, Costs costs) {
  Instance instance{random_tree(random, nodes), {}};
  std::vector<Node> leaves;
  for (Node v = 0; v < nodes; ++v) {
    if (instance.tree.is_leaf(v)) leaves.push_back(v);
  }
  const std::uint32_t leafy = below(random, 120);
  const auto pick = [&] {
    return below(random, 100) < leafy ? leaves[below(random, leaves.size())] : below(random, nodes);
  };
  std::vector<Link> priced;
  const auto add = [&](Node u, Node v) {
    instance.links.push_back({u, v});
    priced.push_back({u, v, random_cost(random, costs)});
  };
  for (std::size_t i = 0; i < links && nodes > 1; ++i) {
    const Node u = pick();
    add(u, pick());
  }
  for (Node v = nodes; --v > 0;) {
    const auto crosses = [&](const TreeLink& link) { return instance.crosses(link, v); };
    if (std::ranges::any_of(instance.links, crosses)) continue;
    const Node far = pick();
    const Node inside = v + below(random, instance.tree.end(v) - v);
    add(inside, instance.tree.contains(v, far) ? below(random, v) : far);
  }
  const CostGrid grid = CostGrid::fit(priced, nodes);
  for (const LinkId id : instance.links.ids())
    instance.links[id].cost = grid.steps(priced[raw(id)].cost);
  return named_instance(std::move(instance.tree), std::move(instance.links));
}

Network numbered_network(std::size_t nodes) {
  Network network;
  for (std::size_t v = 0; v < nodes; ++v) network.names.add(std::to_string(v));
  return network;
}

Problem random_problem(Random& random, std::size_t nodes, std::size_t pieces, std::size_t links,
                       Costs costs) {
  Problem problem{numbered_network(nodes), {}};
  std::vector<NodeId> order(nodes);
  std::iota(order.begin(), order.end(), NodeId{0});
  std::ranges::shuffle(order, random);
  std::vector<Edge>& edges = problem.network.edges;
  for (std::size_t i = pieces; i < nodes; ++i) edges.push_back({order[i], order[below(random, i)]});
  for (std::uint32_t extra = below(random, 3); extra > 0; --extra) {
    edges.push_back({below(random, nodes), below(random, nodes)});
  }
  std::ranges::shuffle(edges, random);
  for (std::size_t i = 0; i < links; ++i) {
    problem.candidates.links.push_back(
        {below(random, nodes), below(random, nodes), random_cost(random, costs)});
  }
  return problem;
}

Problem as_problem(const Instance& instance) {
  Problem problem{numbered_network(instance.tree.size()), {}};
  for (Node v = 1; v < instance.tree.size(); ++v) {
    problem.network.edges.push_back({instance.tree.parent(v), v});
  }
  for (const TreeLink& link : instance.links) {
    problem.candidates.links.push_back({link.u, link.v, static_cast<double>(link.cost)});
  }
  return problem;
}

Case load_case(const std::string& name) {
  Case result;
  const auto pairs = [&](const char* file) {
    std::ifstream in(std::string(TESTS_DIR) + "/cases/" + name + "/" + file);
    if (!in) throw std::runtime_error("no case " + name);
    std::vector<Edge> edges;
    for (std::string u, v; in >> u >> v;) {
      edges.push_back({result.network.names.add(u), result.network.names.add(v)});
    }
    return edges;
  };
  result.network.edges = pairs("network.txt");
  for (const Edge link : pairs("links.txt")) {
    result.candidates.links.push_back({link.source, link.target});
  }
  result.matching = pairs("matching.txt");
  // Edges are written as parent, child.
  while (std::ranges::count(result.network.edges, result.root, &Edge::target) > 0) ++result.root;
  return result;
}

}  // namespace bridgeless::test
