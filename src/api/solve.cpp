#include "api/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "approx/eswaran_tarjan.hpp"
#include "bridgeless/certificate.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/verify.hpp"
#include "graph/bridge_list.hpp"
#include "graph/check_problem.hpp"
#include "graph/sorted_order.hpp"
#include "graph/total_cost.hpp"
#include "questions/cover/cover.hpp"
#include "questions/failures.hpp"
#include "questions/join/join.hpp"
#include "questions/pairs/pairs.hpp"
#include "verify/proof_limits.hpp"
#include "verify/weak_points.hpp"

namespace bridgeless {

void check_search_options(const Network& network, const Candidates& candidates,
                          const Options& options) {
  if (!(options.time_limit >= 0)) throw Error("the time limit must not be negative");
  if (!(options.gap >= 0)) throw Error("the gap must not be negative");
  if (options.root && *options.root >= network.node_count()) {
    throw Error("the root is not a node of the network");
  }
  check_required(candidates);
  if (options.scope.goes_beyond_bridges() && options.method != Method::automatic) {
    throw Error(
        "--node-failures and --cuts above 1 need --method auto: the others protect bridges");
  }
  if (!options.matching && !options.on_step) return;
  if (options.method != Method::cheriyan_gao && options.method != Method::three_halves) {
    throw Error("a matching or a trace needs the method cheriyan-gao or three-halves");
  }
  if (candidates.kind == Candidates::Kind::any_pair) {
    throw Error("a matching or a trace needs a list of candidate links");
  }
}

namespace {

/// The pairs of nodes that no edge joins.
std::size_t free_pairs(const Network& network) {
  std::vector<std::uint64_t> joined;
  joined.reserve(network.edges.size());
  for (const auto [a, b] : network.edges) {
    if (a != b) joined.push_back((std::uint64_t{std::min(a, b)} << 32) | std::max(a, b));
  }
  std::ranges::sort(joined);
  const std::size_t nodes = network.node_count();
  return (nodes * (nodes - 1) / 2) - (joined.size() - std::ranges::unique(joined).size());
}

std::vector<Edge> edges_with(const Network& network, const Plan& plan) {
  std::vector<Edge> edges = network.edges;
  for (const Link& link : plan.links) edges.push_back({link.source, link.target});
  return edges;
}

/// Fills in what the plan's links leave undone.
void list_shortfall(Plan& plan, const Network& network, const Scope& scope) {
  const std::vector<Edge> edges = edges_with(network, plan);
  const BridgeForest after = bridge_forest(network.node_count(), edges, scope.supply);
  std::vector<bool> spared = spared_edges(after, edges.size(), scope.min_impact);
  // Islands that are kept need no joining, so a link that alone joins two is no fault.
  std::fill(spared.begin() + std::ssize(network.edges), spared.end(),
            scope.keep_islands && !scope.goes_beyond_bridges());
  plan.unprotected = list_bridges(after, edges, spared);
  plan.components_after = after.pieces;
  if (!plan.unprotected.empty() || (after.pieces > 1 && !scope.keep_islands)) {
    plan.status = Status::partial;
  }
}

/// Sets the plan's links, in the order of the candidates, and their cost.
void list_links(Plan& plan, std::span<const Link> candidates, NamedLinks links) {
  sort_once_each(links);
  plan.positions.reserve(links.size());
  plan.links.reserve(links.size());
  for (const LinkName name : links) {
    plan.positions.push_back(raw(name));
    plan.links.push_back(candidates[raw(name)]);
  }
  plan.cost = total_cost(plan.links);
  if (std::isinf(plan.cost)) throw Error("the costs add up to more than a number can hold");
}

/// Answers the task. Returns what the steps of `proof` prove, which may be below the plan's bound
/// by the grid's tolerance.
double choose_links(Plan& plan, Proof& proof, const Task& given, const Candidates& candidates,
                    const Context& context) {
  NamedLinks required;
  for (const std::size_t at : candidates.required) required.push_back(static_cast<LinkName>(at));
  const std::optional<Task> changed =
      required.empty() ? std::nullopt : std::optional(given.with_built(required));
  const Task& task = changed ? *changed : given;
  const Scope& scope = given.options.scope;
  const bool joins = task.forest.pieces > 1 && !scope.keep_islands;
  Selection selection = scope.goes_beyond_bridges()
                            ? survive_failures(given, task, context)
                            : (joins ? join_pieces : cover_bridges)(task, context);

  selection.links.insert(selection.links.end(), required.begin(), required.end());
  list_links(plan, candidates.links, selection.links);
  const CostGrid& grid = selection.grid;
  Sum cost = 0;
  for (const Link& link : plan.links) cost += grid.steps(link.cost);
  const Sum bound = selection.bound.value + task.built_cost(grid);
  require(bound <= cost, "the lower bound is above the cost of the plan");
  const double restored = grid.restore(bound);
  const bool proved =
      (bound == cost || !grid.exact) && restored >= plan.cost * (1 - CostGrid::tolerance);
  plan.lower_bound = proved ? plan.cost : restored;
  plan.status = proved ? Status::optimal : Status::feasible;
  plan.guarantee = selection.guarantee;
  plan.notes = std::move(selection.notes);
  plan.components_after = joins ? 1 : task.forest.pieces;
  if (!selection.complete) list_shortfall(plan, *given.network, scope);

  proof = {0, grid.for_proof()};
  if (context.certify) selection.bound.write(proof.steps);
  return std::min(restored, plan.lower_bound);
}

/// Gives the task's spared bridges their impacts under the plan, and counts those that lose it.
std::size_t raise_impacts(Task& task, const Plan& plan) {
  const Scope& scope = task.options.scope;
  const std::vector<Edge> edges = edges_with(*task.network, plan);
  const BridgeForest after = bridge_forest(task.network->node_count(), edges, scope.supply);
  std::vector<std::uint32_t> impact(edges.size());
  for (Node b = 0; b < after.blocks(); ++b) {
    if (after.parent[b] != none) impact[after.edge[b]] = after.impact[b];
  }
  std::size_t raised = 0;
  BridgeForest& before = task.forest;
  for (Node b = 0; b < before.blocks(); ++b) {
    if (before.parent[b] == none || before.impact[b] >= scope.min_impact) continue;
    if (impact[before.edge[b]] < scope.min_impact) continue;
    before.impact[b] = impact[before.edge[b]];
    ++raised;
  }
  return raised;
}

/// A plan may hang an island from a spared bridge, which then cuts off too much. It is solved again
/// with that bridge to protect. Another plan might only have avoided it, so the first bound stays.
void protect_raised_bridges(Plan& plan, Task task, Candidates candidates, const Context& context) {
  task.options.on_progress = nullptr;
  task.options.on_step = nullptr;
  std::size_t raised = 0;
  while (const std::size_t more = raise_impacts(task, plan)) {
    raised += more;
    if (context.stopped()) candidates.required = plan.positions;
    Plan next{.method = plan.method, .network = plan.network, .candidates = plan.candidates};
    Proof unused;
    choose_links(next, unused, task, candidates, context.without_proof());
    next.lower_bound = std::min(plan.lower_bound, next.cost);
    next.guarantee.reset();
    if (next.status != Status::partial)
      next.status = next.lower_bound == next.cost ? Status::optimal : Status::feasible;
    plan = std::move(next);
  }
  if (raised == 0) return;
  plan.notes.push_back(fmt::format(
      "joining islands would raise the impact of {} that --min-impact spares; the plan does not "
      "spare those, but the bound does",
      raised == 1 ? "a bridge" : fmt::format("{} bridges", raised)));
}

/// Where any pair may be joined. The checker counts the leaves itself, so the proof is
/// empty.
double choose_pairs(Plan& plan, Proof& proof, const Task& task) {
  const Scope& scope = task.options.scope;
  plan.links = eswaran_tarjan(*task.network, scope);
  plan.candidates = free_pairs(*task.network);
  plan.lower_bound = plan.cost = total_cost(plan.links);
  plan.status = Status::optimal;
  if (task.options.method != Method::automatic) {
    plan.notes.emplace_back(
        "any pair may be joined, so the optimal Eswaran-Tarjan construction replaces the method");
  }
  list_shortfall(plan, *task.network, scope);
  proof.costs.cap = 1;
  return plan.lower_bound;
}

/// For node failures or several cuts. Where the construction misses its bound, a small network gets
/// a search among all pairs.
double choose_pairs_beyond(Plan& plan, Proof& proof, const Task& task, const Context& context) {
  const Network& network = *task.network;
  const Scope& scope = task.options.scope;
  const bool is_small = network.node_count() <= pairs::most_listed_nodes;
  const bool has_islands = scope.keep_islands && task.forest.pieces > 1;
  if (has_islands && !is_small) {
    throw Error(
        fmt::format("with --keep-islands, --any-pair takes at most {} nodes for "
                    "--node-failures or --cuts; give --links or --nearest",
                    pairs::most_listed_nodes));
  }
  plan.candidates = free_pairs(network);
  const pairs::Paired paired = has_islands ? pairs::Paired{} : pairs::pair_ends(network, scope);
  // The checker also counts the pairs that are free, of which a small network may have too few.
  Proof counted{.lower_bound = static_cast<double>(paired.fewest),
                .costs = {.cap = 1},
                .steps = {paired.step}};
  if (!has_islands) {
    counted.lower_bound = certified_bound(network, {{}, Candidates::Kind::any_pair},
                                          {.proof = std::make_shared<Proof>(counted)}, scope);
  }
  plan.links = paired.links;
  const bool is_plan = !has_islands && verify(network, plan.links, scope).valid;
  if (!is_plan || total_cost(plan.links) > counted.lower_bound) {
    const Candidates listed{pairs::listed_pairs(network, scope, paired)};
    plan.links.clear();
    const double bound = choose_links(plan, proof, Task(network, listed.links, task.options),
                                      listed, is_small ? context : context.without_proof());
    plan.positions.clear();
    if (is_plan && paired.links.size() < plan.links.size()) plan.links = paired.links;
    if (is_small && bound >= counted.lower_bound) {
      counted = std::move(proof);
      counted.lower_bound = bound;
    }
  }
  proof = std::move(counted);
  plan.cost = total_cost(plan.links);
  plan.lower_bound = proof.lower_bound;
  plan.status = plan.cost == plan.lower_bound ? Status::optimal : Status::feasible;
  list_shortfall(plan, network, scope);
  return plan.lower_bound;
}

}  // namespace

void check_own_proof(Plan& plan, const Options& options, double bound,
                     const std::function<double()>& checked_bound) {
  try {
    require(checked_bound() >= bound, "the checker finds a lower bound than the solver");
    plan.proof_checked = options.check;
  } catch (const checker::LimitPassed& error) {
    if (!options.check) return;
    plan.notes.push_back(fmt::format("the proof is too large to check: {}", error.what()));
  } catch (const Error& error) {
    throw InternalError(std::string("the checker refuses the solver's proof: ") + error.what());
  }
}

Plan solve_tuned(const Network& network, const Candidates& candidates, const Options& options,
                 const Tuning& tuning) {
  const Deadline deadline(options.time_limit, options.stop);
  check_problem(network, candidates.links, options.scope);
  check_search_options(network, candidates, options);
  const bool checks = options.check || checked_build;
  Workers workers(options.threads);
  Counters counters;
  const Context context{.tuning = &tuning,
                        .deadline = &deadline,
                        .workers = &workers,
                        .counters = &counters,
                        .certify = options.certificate || checks,
                        .seed = options.seed};

  const Task task(network, candidates.links, options);
  Plan plan{.method = options.method,
            .network = summarize(network, task.forest),
            .candidates = candidates.links.size()};
  const auto proof = std::make_shared<Proof>();
  const double bound =
      candidates.kind == Candidates::Kind::any_pair
          ? (options.scope.goes_beyond_bridges() ? choose_pairs_beyond(plan, *proof, task, context)
                                                 : choose_pairs(plan, *proof, task))
          : choose_links(plan, *proof, task, candidates, context);
  if (candidates.kind != Candidates::Kind::any_pair && options.scope.min_impact > 1 &&
      task.forest.pieces > 1)
    protect_raised_bridges(plan, task, candidates, context);
  plan.weak_points = find_weak_points(network, plan.links, options.scope);
  if (!plan.weak_points.empty()) plan.status = Status::partial;
  plan.within_islands = options.scope.keep_islands && task.forest.pieces > 1;
  proof->lower_bound = plan.lower_bound;
  if (checks) {
    check_own_proof(plan, options, bound, [&] {
      return certified_bound(network, candidates, {.proof = proof}, options.scope);
    });
  }
  plan.stats = counters.stats();
  if (options.certificate) plan.proof = proof;
  return plan;
}

Plan solve(const Network& network, const Candidates& candidates, const Options& options) {
  return solve_tuned(network, candidates, options, {});
}

}  // namespace bridgeless
