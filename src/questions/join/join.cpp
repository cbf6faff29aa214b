// A cheapest spanning forest of links makes one tree of the pieces. Its edges are ties: they name
// cuts that need two links, and a plan need not build them. So the tree's search does the work, and
// `Joining` adds the cuts through several ties.
#include "questions/join/join.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bridgeless/error.hpp"
#include "exact/start.hpp"
#include "questions/cover/cover.hpp"
#include "questions/join/joining.hpp"
#include "questions/join/tied_forest.hpp"

namespace bridgeless {
namespace {

/// The problem on the blocks, less what no choice of links can change.
struct Pieces {
  Reduction posed;
  /// A cheapest spanning forest.
  NamedLinks tie_links;
  /// Whether the candidates can join and protect everything.
  bool complete = false;
};

Pieces pose_pieces(const Task& task, const CostGrid& grid, bool certify) {
  const BridgeForest& forest = task.forest;
  join::Graph graph{forest.blocks()};
  for (Node b = 0; b < forest.blocks(); ++b) {
    if (forest.parent[b] == none) continue;
    const bool spared = forest.impact[b] < task.options.scope.min_impact;
    graph.edges.insert(graph.edges.end(), spared ? 2 : 1, {forest.parent[b], b});
  }
  graph.links.reserve(task.usable.size());
  for (std::uint32_t id = 0; id < task.usable.size(); ++id) {
    const auto [source, target, cost] = task.usable[id];
    if (std::isinf(cost)) continue;
    graph.links.push_back(
        {forest.block[source], forest.block[target], 0, LinkName{id}, grid.steps(cost)});
  }
  join::TiedForest tied = join::tie_pieces(std::move(graph));
  Instance& instance = tied.instance;
  Pieces pieces;
  add_names(instance, tied.tie_links, pieces.tie_links);

  // A cut with a single line cannot be made safe, so that line is built and contracted.
  const std::vector<std::int32_t> count = crossing_counts(instance);
  std::vector<bool> keep(instance.tree.size(), true);
  std::vector<BridgeId> lone;
  for (const BridgeId v : instance.tree.bridges()) {
    keep[v] = count[v] >= instance.need(v);
    if (!keep[v]) lone.push_back(v);
  }
  pieces.complete = lone.empty() && tied.tie_links.size() + 1 == forest.pieces;
  std::erase_if(tied.tie_links, [&](LinkId id) { return keep[instance.links[id].v]; });
  for (const LinkId id : tied.tie_links) pieces.posed.force(instance.links[id]);
  if (certify) {
    std::vector<Node> image = forest.block;
    for (Node& block : image) block = tied.image[block];
    pieces.posed.steps =
        std::make_shared<ProofSteps>(ProofSteps{tree_step(instance.tree, image),
                                                {Rule::take, {listed(tied.tie_links)}},
                                                {Rule::contract, {listed(lone)}}});
  }
  if (!lone.empty()) contract(instance, keep);
  pieces.posed.parts.push_back(std::move(instance));
  return pieces;
}

/// Builds the spanning forest and runs the method on the result.
BoundedCover join_then_cover(const Task& task, const Pieces& pieces, Selection& selection,
                             const Context& context) {
  NamedLinks links =
      cover_bridges(task.with_built(pieces.tie_links), context.without_proof()).links;
  links.insert(links.end(), pieces.tie_links.begin(), pieces.tie_links.end());
  // The forest costs at most the optimum, and so does the cheapest cover of the result.
  if (task.options.method == Method::two_approx) selection.guarantee = Guarantee{3, {}};
  selection.notes.emplace_back(
      "the network is in several pieces: a cheapest forest of links joined them before the method "
      "ran, so the method's own factor does not hold for the whole plan");

  const Instance& instance = pieces.posed.parts[0];
  Incumbent best(instance, context);
  best.offer(find_links(instance, std::move(links)));
  best.raise(two_approx_bound(instance, two_approx(instance), context.certify));
  best.raise(lagrangian_bound(instance, context));
  return {best.plan(), best.bound()};
}

}  // namespace

Selection join_pieces(const Task& task, const Context& context) {
  if (task.options.matching) {
    throw Error("a matching cannot be given for a network in several pieces that are to be joined");
  }
  static const join::Joining joining;
  Context asked = context;
  asked.question = &joining;

  Selection selection;
  selection.grid = task.fit_grid([&](const CostGrid& grid) {
    Reduction posed = pose_pieces(task, grid, false).posed;
    const Instance& instance = posed.parts[0];
    add_names(instance, joining.plan_near(instance, Shares(instance.links.size())), posed.forced);
    return std::move(posed.forced);
  });
  Pieces pieces = pose_pieces(task, selection.grid, context.certify);
  selection.complete = pieces.complete;
  if (task.options.method == Method::automatic) {
    selection.search(task, std::move(pieces.posed), asked);
  } else {
    selection.lift(pieces.posed, join_then_cover(task, pieces, selection, asked));
  }
  return selection;
}

}  // namespace bridgeless
