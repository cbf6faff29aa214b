#include "questions/failures.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "graph/bridge_list.hpp"
#include "graph/union_find.hpp"
#include "questions/cuts/surviving.hpp"
#include "questions/nodes/bypassing.hpp"
#include "questions/nodes/hub_tree.hpp"
#include "questions/nodes/owners.hpp"

namespace bridgeless {
namespace {

/// The task on the nodes that count as themselves. Its links cost nothing yet.
struct FailingNetwork {
  join::Graph graph;
  /// By node of the network.
  std::vector<Node> image;
  /// By node of the graph: its number in the network if it can fail.
  std::vector<Node> site;
  bool joins_pieces = false;
};

FailingNetwork failing_network(const Task& given, const Task& task) {
  const Scope& scope = task.options.scope;
  const std::vector<Node> owner = nodes::owners(*given.network, given.options.scope);
  FailingNetwork result{.image = owner};
  auto& [graph, image, site, joins_pieces] = result;
  for (Node v = 0; v < owner.size(); ++v) {
    if (owner[v] != v) continue;
    image[v] = graph.nodes++;
    const bool is_supply = !scope.supply.empty() && v == scope.supply[0];
    site.push_back(scope.node_failures && !is_supply ? v : none);
  }
  for (Node v = 0; v < owner.size(); ++v) image[v] = image[owner[v]];

  const std::vector<Edge>& edges = task.network->edges;
  const std::vector<bool> spared = spared_edges(task.forest, edges.size(), scope.min_impact);
  UnionFind pieces(graph.nodes);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Edge edge{image[edges[i].source], image[edges[i].target]};
    graph.edges.insert(graph.edges.end(), !spared.empty() && spared[i] ? 2 : 1, edge);
    pieces.unite(edge.source, edge.target);
  }
  graph.links.reserve(task.usable.size());
  for (std::uint32_t id = 0; id < task.usable.size(); ++id) {
    const auto [source, target, cost] = task.usable[id];
    const bool between = pieces.find(image[source]) != pieces.find(image[target]);
    if (std::isinf(cost) || (between && scope.keep_islands)) continue;
    graph.links.push_back({image[source], image[target], 0, LinkName{id}});
    joins_pieces = joins_pieces || between;
  }
  return result;
}

std::vector<Node> composed(std::vector<Node> first, const std::vector<Node>& second) {
  for (Node& v : first) v = second[v];
  return first;
}

/// Node failures alone, with no pieces to join: a cover of the hub tree does nearly all.
Instance pose_on_hubs(FailingNetwork network, ProofSteps* steps) {
  std::vector<bool> can_fail;
  can_fail.reserve(network.site.size());
  for (const Node site : network.site) can_fail.push_back(site != none);
  auto [instance, image] = nodes::hub_tree(std::move(network.graph), can_fail);
  std::vector<Node> next(instance.tree.size());
  std::iota(next.begin(), next.end(), Node{0});
  if (steps != nullptr) {
    std::vector<Node> hubs;
    for (const BridgeId v : instance.tree.bridges()) {
      if (instance.is_tie(v) && instance.ties[v].hub_is_below) hubs.push_back(v);
    }
    steps->push_back(tree_step(instance.tree, composed(std::move(network.image), image)));
    steps->push_back({Rule::branches, {listed(hubs)}});
  }
  nodes::tidy_hubs(instance, next);
  if (steps != nullptr) steps->push_back(tree_step(instance.tree, next));
  return std::move(instance);
}

Instance pose_on_graph(FailingNetwork network, const cuts::Surviving& question, ProofSteps* steps) {
  std::vector<Node> image;
  Instance instance = question.pose(std::move(network.graph), std::move(network.site), image);
  if (steps != nullptr)
    steps->push_back(tree_step(instance.tree, composed(std::move(network.image), image)));
  return instance;
}

}  // namespace

Selection survive_failures(const Task& given, const Task& task, const Context& context) {
  const auto connectivity = static_cast<std::int32_t>(task.options.scope.connectivity());
  FailingNetwork network = failing_network(given, task);
  // The search for the plan's weak points follows, and cannot be cut short.
  Deadline deadline = context.deadline->nested();
  deadline.reserve(1e-6 * connectivity * network.graph.nodes);
  Context asked = context;
  asked.deadline = &deadline;
  const nodes::Bypassing bypassing(asked.stop());
  const cuts::Surviving surviving(connectivity, asked.stop());
  const bool on_hubs = connectivity == 2 && !network.joins_pieces;
  asked.question = on_hubs ? static_cast<const Question*>(&bypassing) : &surviving;

  Reduction posed;
  if (context.certify) posed.steps = std::make_shared<ProofSteps>();
  Instance& instance = posed.parts.emplace_back(
      on_hubs ? pose_on_hubs(std::move(network), posed.steps.get())
              : pose_on_graph(std::move(network), surviving, posed.steps.get()));
  const auto set_costs = [&](const CostGrid& grid) {
    for (TreeLink& link : instance.links) link.cost = grid.steps(task.usable[raw(link.name)].cost);
  };
  Selection selection;
  selection.grid = task.fit_grid([&](const CostGrid& grid) {
    set_costs(grid);
    const Question& question = asked.model_of(instance).question;
    NamedLinks plan;
    const Cover some = question.plan_near(instance, Shares(instance.links.size()));
    add_names(instance, question.minimal(instance, some), plan);
    return plan;
  });
  set_costs(selection.grid);
  selection.search(task, std::move(posed), asked);
  return selection;
}

}  // namespace bridgeless
