#include "api/bound/bound_problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bridgeless/error.hpp"
#include "graph/bridge_list.hpp"
#include "graph/check_problem.hpp"
#include "questions/cover/cover.hpp"

namespace bridgeless {
namespace {

void check_bound_options(const Network& network, const Candidates& candidates,
                         const BoundOptions& options) {
  check_problem(network, candidates.links, options.scope);
  check_required(candidates);
  if (candidates.kind == Candidates::Kind::any_pair) {
    throw Error("a bound needs a list of candidate links; with any pair, solve proves its plan");
  }
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw Error("the time limit must not be negative");
  }
  if (options.root && *options.root >= network.node_count()) {
    throw Error("the root is not a node of the network");
  }
}

/// A node in each piece's root block.
std::vector<NodeId> piece_anchors(const BridgeForest& forest) {
  std::vector<NodeId> anchors;
  std::vector<bool> anchored(forest.blocks());
  for (NodeId node = 0; node < forest.block.size(); ++node) {
    const Node block = forest.block[node];
    if (forest.parent[block] != none || anchored[block]) continue;
    anchored[block] = true;
    anchors.push_back(node);
  }
  return anchors;
}

/// A link to another piece can help to protect a bridge, so pieces cannot be bounded apart. But a
/// plan that protects a bridge has some link that leaves the subtree below it. This hangs all
/// pieces from one root, and gives impact 0 to the edges to that root and to the bridges that no
/// plan protects. Returns how many of those bridges the scope asks for.
std::size_t tie_pieces(BridgeForest& forest, const Network& network,
                       std::span<const Link> candidates, const Scope& scope) {
  std::vector<Edge> edges = network.edges;
  for (const Link& link : candidates) {
    if (std::isfinite(link.cost)) edges.push_back({link.source, link.target});
  }
  const BridgeForest built = bridge_forest(network.node_count(), edges, scope.supply);
  std::size_t unprotectable = 0;
  for (Node b = 1; b < forest.blocks(); ++b) {
    if (forest.parent[b] == none) {
      forest.parent[b] = 0;
      forest.impact[b] = 0;
    } else if (const auto [u, v] = edges[forest.edge[b]]; built.block[u] != built.block[v]) {
      unprotectable += forest.impact[b] >= scope.min_impact ? 1 : 0;
      forest.impact[b] = 0;
    }
  }
  forest.pieces = 1;
  return unprotectable;
}

std::string rough_count(double count) {
  if (!std::isfinite(count)) return "more than 1e+308";
  const double step = std::pow(10, std::max(std::floor(std::log10(count)) - 1, 0.0));
  return count < 1e9 ? fmt::format("about {:.0f}", std::ceil(count / step) * step)
                     : fmt::format("about {:.1e}", count);
}

}  // namespace

BoundProblem::BoundProblem(const Network& network, const Candidates& candidates,
                           const BoundOptions& options)
    : network_(&network), candidates_(&candidates), options_(&options) {
  check_bound_options(network, candidates, options);
  const Scope& scope = options.scope;
  if (scope.goes_beyond_bridges())
    throw Error("bound is about bridges, not node failures or several cuts");
  Task task(network, candidates.links, {.scope = scope});
  task.options.scope.min_impact = std::max<std::size_t>(scope.min_impact, 1);
  BridgeForest& forest = task.forest;
  summary_ = summarize(network, forest);
  if (scope.keep_islands && !candidates.required.empty()) {
    NamedLinks required;
    required.reserve(candidates.required.size());
    for (const std::size_t at : candidates.required) required.push_back(static_cast<LinkName>(at));
    // Pieces that a required link joins are protected as one, which can cost less.
    if (task.with_built(required).forest.pieces < forest.pieces) {
      throw Error(
          "--keep-islands: a required link joins two pieces, and bound takes each by itself; use "
          "solve --certificate");
    }
  }
  if (forest.pieces > 1 && !scope.keep_islands) {
    anchors_ = piece_anchors(forest);
    unprotectable_ = tie_pieces(forest, network, candidates.links, scope);
  }
  grid_ = covering_grid(task);
  tree_ = bridge_tree(forest, candidates.links, grid_, task.options.scope.min_impact, options.root);
  unprotectable_ += tree_.unprotectable.size();
  representatives_ = tree_.representatives();
  edge_of_.resize(instance().tree.size());
  for (std::uint32_t i = 0; i < network.edges.size(); ++i)
    edge_of_[bridge_at(network.edges[i])] = i;
}

/// 0 for an edge that is no bridge of the tree.
Node BoundProblem::bridge_at(Edge edge) const {
  const auto [above, below] = std::minmax(tree_.node_of[edge.source], tree_.node_of[edge.target]);
  return above == below ? 0 : below;
}

ByLink<double> BoundProblem::costs(const Instance& instance) const {
  ByLink<double> costs;
  for (const TreeLink& link : instance.links) costs.push_back(share(link).link.cost);
  return costs;
}

bool BoundProblem::is_sdp() const {
  return options_->relaxation == Relaxation::lasserre && options_->level > 0;
}

ShadowClosure BoundProblem::closure() const {
  std::optional<ShadowClosure> closure = shadow_closure(instance(), options_->max_pairs);
  if (closure) return std::move(*closure);
  throw Error(fmt::format(
      "the model is too large: the links and their shadows have more than {} overlapping pairs{}; "
      "raise --max-pairs, or use the relaxation {}",
      options_->max_pairs, is_sdp() ? ", before any moment is counted" : "",
      is_sdp() ? "odd-cut" : "cut, which has the same value"));
}

Lasserre BoundProblem::lasserre(const ShadowClosure& closure) const {
  LasserreSize size;
  std::optional<Lasserre> model =
      Lasserre::build(closure, options_->level, options_->max_moments, size);
  if (model) return std::move(*model);
  throw Error(fmt::format(
      "the model is too large: Lasserre level {} on {} links and shadows would have {}, and the "
      "limit is {}; lower --level, or raise --max-moments",
      options_->level, closure.instance.links.size(),
      size.order == 0 ? rough_count(size.moments) + " moments"
                      : fmt::format("{} moments, but matrices as large as one of order {}",
                                    size.moments, size.order),
      options_->max_moments));
}

Bound BoundProblem::blank_result() const {
  Bound result{.relaxation = options_->relaxation};
  if (options_->relaxation == Relaxation::lasserre) result.level = options_->level;
  result.network = summary_;
  result.candidates = candidates_->links.size();
  if (unprotectable_ > 0) {
    result.notes.push_back(fmt::format(
        "no plan can protect {} of the bridges; the bound is for plans that protect the others",
        unprotectable_));
  }
  if (!candidates_->required.empty()) {
    result.notes.emplace_back(
        "the bound treats the required links as any others, so it may be far below the cost of a "
        "plan that builds them");
  }
  if (!anchors_.empty()) {
    result.notes.push_back(fmt::format(
        "the network is in {} pieces; the bound counts only what protecting its bridges costs, "
        "so it may be far below the cost of a plan that also joins them",
        anchors_.size()));
  }
  return result;
}

LinkShare BoundProblem::share(const TreeLink& link) const {
  return {.link = candidates_->links[raw(link.name)], .candidate = raw(link.name)};
}

LinkShare BoundProblem::shadow_share(const TreeLink& link) const {
  LinkShare whole = share(link);
  NodeId& source = whole.link.source;
  NodeId& target = whole.link.target;
  // The shadow keeps its candidate's direction, and its ends where it reaches them.
  const RootedTree& tree = instance().tree;
  const Node from = tree_.node_of[source];
  const Node last_bridge = link.v;  // The shadow's path holds the bridge above v.
  const bool v_first = tree.contains(last_bridge, from);
  const auto move_end = [&](NodeId& end, Node to) {
    if (tree_.node_of[end] == to) return;
    end = representatives_[to];
    whole.shadow = true;
  };
  move_end(source, v_first ? link.v : link.u);
  move_end(target, v_first ? link.u : link.v);
  return whole;
}

Certificate BoundProblem::certificate(const Prices& prices) const {
  Certificate certificate{{}, anchors_};
  const double tick = std::ldexp(grid_.unit(), -prices.shift);
  for (Node bridge = 1; bridge < prices.bridges.size(); ++bridge) {
    const double price = static_cast<double>(prices.bridges[bridge]) * tick;
    if (price > 0) certificate.prices.push_back({{edge(bridge)}, price});
  }
  for (const auto& [row, price] : prices.rows) {
    certificate.prices.push_back({{}, 2 * static_cast<double>(price) * tick});
    for (const Node bridge : row->edges) certificate.prices.back().bridges.push_back(edge(bridge));
  }
  return certificate;
}

std::vector<Row> BoundProblem::odd_cuts(const Certificate& certificate) const {
  CutSides sides(instance());
  std::vector<Row> cuts;
  for (const PricedBridges& priced : certificate.prices) {
    if (priced.bridges.size() == 1) continue;
    std::vector<BridgeId> cut;
    for (const Edge bridge : priced.bridges) {
      const bool known = std::max(bridge.source, bridge.target) < network_->node_count();
      cut.push_back(BridgeId{known ? bridge_at(bridge) : 0});
    }
    std::ranges::sort(cut);
    if (cut.size() % 2 == 0 || cut.front() == 0 || std::ranges::adjacent_find(cut) != cut.end()) {
      throw Error("the bound to export is not one for this problem");
    }
    cuts.push_back(sides.odd_cut(std::move(cut)));
  }
  return cuts;
}

}  // namespace bridgeless
