#include "io/edge_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "graph/bridge_forest.hpp"
#include "graph/ids.hpp"
#include "graph/union_find.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/repeats.hpp"
#include "io/service.hpp"

namespace bridgeless {
namespace {

using formats::counted;

constexpr double max_circuits = 100;

/// Of the copies of a route, the one that is most in service stays.
void merge_routes(ParsedNetwork& parsed, std::vector<LineState>& services,
                  std::string_view groups) {
  Network& network = parsed.network;
  // The opposite edges of a directed graph are paired later.
  const auto route_of = [&](std::size_t edge) {
    const bool against = parsed.directed && network.edges[edge].source > network.edges[edge].target;
    return (2 * std::size_t{parsed.routes[edge]}) + (against ? 1 : 0);
  };
  std::vector<std::uint32_t> best(2 * parsed.routes.size(), none), kept, originals;
  for (std::uint32_t edge = 0; edge < parsed.routes.size(); ++edge) {
    std::uint32_t& copy = best[route_of(edge)];
    if (copy == none || (!services.empty() && services[edge] < services[copy])) copy = edge;
  }
  formats::Examples repeated;
  std::vector<bool> is_repeated(best.size());
  for (std::uint32_t edge = 0; edge < parsed.routes.size(); ++edge) {
    const std::size_t route = route_of(edge);
    originals.push_back(best[route]);
    if (best[route] == edge) kept.push_back(edge);
    if (best[route] == edge || is_repeated[route]) continue;
    is_repeated[route] = true;
    repeated.add(fmt::format("{} to {}", network.names[network.edges[edge].source],
                             network.names[network.edges[edge].target]));
  }
  if (repeated.count() == 0) return;
  parsed.notes.push_back(
      fmt::format("{} given more than once, and each is read as one edge: {}; say --parallel keep "
                  "if the copies fail apart",
                  counted(repeated.count(), "route is", "routes are"), repeated.list()));
  unite_groups(network, groups, originals);
  select_edges(network, kept);
  select_items(services, kept);
}

/// A status in unknown words matters if its row closes a ring, and so protects others or itself.
bool unknown_status_matters(const Network& network, std::span<const LineState> services) {
  UnionFind joined(network.node_count());
  bool closes_ring = false;
  for (const bool unknown : {false, true}) {
    for (std::size_t edge = 0; edge < services.size(); ++edge) {
      if (services[edge] > LineState::closed || (services[edge] == LineState::unknown) != unknown)
        continue;
      const auto [source, target] = network.edges[edge];
      closes_ring |= !joined.unite(source, target) && unknown && source != target;
    }
  }
  return closes_ring;
}

void settle_service(ParsedNetwork& parsed, const Services& services, OutOfService asked,
                    const Text& file) {
  Network& network = parsed.network;
  const std::vector<LineState>& of_edge = services.of_edge;
  if (of_edge.empty()) return;
  const auto example = [&](LineState service) {
    return services.examples[static_cast<std::size_t>(service)];
  };
  if (asked == OutOfService::automatic && unknown_status_matters(network, of_edge)) {
    file.fail(fmt::format(
        "it is not clear whether a line with {} is in service; say --out-of-service keep if every "
        "row is an edge, or --out-of-service drop to leave such rows out",
        example(LineState::unknown)));
  }
  // A network that is all planned is the one to be looked at.
  const bool keeps_all =
      asked == OutOfService::keep ||
      (asked == OutOfService::automatic && std::ranges::min(of_edge) > LineState::closed);
  const LineState least = asked == OutOfService::drop ? LineState::unknown : LineState::standby;
  for (const auto& [service, words] :
       {std::pair(LineState::unknown, "of an unknown status"),
        std::pair(LineState::closed, "closed"), std::pair(LineState::standby, "out of service"),
        std::pair(LineState::unbuilt, "planned or out of service"),
        std::pair(LineState::abandoned, "abandoned")}) {
    const std::size_t count = std::ranges::count(of_edge, service);
    if (count == 0) continue;
    const bool stays = keeps_all || service < least;
    const bool stands_by = service == LineState::standby && asked != OutOfService::drop;
    parsed.notes.push_back(fmt::format(
        "{} {} ({}), and {}; --out-of-service {} changes this",
        counted(count, "row is", "rows are"), words, example(service),
        stays                             ? "among the edges all the same"
        : stands_by                       ? "on standby"
        : service == LineState::abandoned ? "left out"
                                          : "among the file's own candidates, not its edges",
        stays || stands_by ? "drop" : "keep"));
  }
  network.closed.resize(of_edge.size());
  for (std::size_t edge = 0; edge < of_edge.size(); ++edge) {
    network.closed[edge] =
        of_edge[edge] == LineState::closed || of_edge[edge] == LineState::standby;
  }
  if (!keeps_all) set_edges_aside(network, of_edge, least);
}

/// With a tree's counts, a network either is a tree or lies in pieces. So a large one is searched
/// for opposite edges only if some of a sample have one, which takes a single scan to see.
bool is_likely_a_tree(const Network& network) {
  constexpr std::size_t samples = 256, buckets = 1 << 16;
  const std::vector<Edge>& edges = network.edges;
  if (edges.size() + 1 != network.node_count() || edges.size() < 100 * samples) return false;
  std::bitset<buckets> sources;
  std::vector<std::pair<NodeId, NodeId>> opposites;
  for (std::size_t at = 0; at < edges.size(); at += edges.size() / samples) {
    sources.set(edges[at].target % buckets);
    opposites.emplace_back(edges[at].target, edges[at].source);
  }
  std::ranges::sort(opposites);
  return std::ranges::none_of(edges, [&](Edge edge) {
    return sources[edge.source % buckets] &&
           std::ranges::binary_search(opposites, std::pair(edge.source, edge.target));
  });
}

/// Two candidates for one street would pass for a ring.
void pair_own_links(Network& network) {
  std::vector<Edge> ends;
  ends.reserve(network.own_links.size());
  for (const Link& link : network.own_links) ends.push_back({link.source, link.target});
  if (ends.empty()) return;
  const std::vector<std::uint32_t> kept = Repeats(network.node_count(), ends).paired();
  OwnLinkDetails& details = network.own_link_details;
  select_items(network.own_links, kept);
  select_items(details.standby, kept);
  select_items(details.ids, kept);
  select_items(details.shapes, kept);
  details.attributes = select_rows(details.attributes, kept);
}

void note_hidden_bridges(ParsedNetwork& parsed, const Repeats& repeats) {
  const Network& network = parsed.network;
  std::vector<Edge> paired;
  for (const std::uint32_t edge : repeats.paired()) paired.push_back(network.edges[edge]);
  const std::size_t more = bridge_forest(network.node_count(), paired).bridges() -
                           bridge_forest(network.node_count(), network.edges).bridges();
  if (more == 0) return;
  parsed.notes.push_back(fmt::format(
      "{} listed in both directions, and read as parallel edges that protect each other; if each "
      "is one edge, say --parallel pair, which finds {}",
      counted(repeats.two_way_pairs(), "pair of nodes is", "pairs of nodes are"),
      counted(more, "more bridge", "more bridges")));
}

void settle_repeats(ParsedNetwork& parsed, Parallel parallel, std::string_view groups) {
  Network& network = parsed.network;
  if (parallel == Parallel::merge) return merge_parallel_edges(network, groups);
  if (parallel == Parallel::pair) {
    pair_own_links(network);
    return select_edges(network, Repeats(network.node_count(), network.edges).paired());
  }
  if (parallel == Parallel::keep || !(parsed.directed || parsed.may_be_directed)) return;
  if (parsed.directed) pair_own_links(network);
  if (!parsed.directed && is_likely_a_tree(network)) return;

  const Repeats repeats(network.node_count(), network.edges);
  const std::size_t two_way = repeats.two_way_pairs();
  if (two_way == 0) return;
  const bool directed = parsed.directed || is_two_way(two_way, repeats.pairs());
  if (!directed && two_way < repeats.pairs()) return note_hidden_bridges(parsed, repeats);
  parsed.notes.push_back(fmt::format(
      "{} listed in both directions, so two opposite rows are read as one edge; say --parallel "
      "keep if they are parallel edges",
      two_way == repeats.pairs() ? "every edge is"
                                 : counted(two_way, "pair of nodes is", "pairs of nodes are")));
  if (!parsed.directed) pair_own_links(network);
  select_edges(network, repeats.paired(directed));
}

void note_circuits(ParsedNetwork& parsed) {
  for (const Column& column : parsed.network.edge_attributes) {
    if (standard_attribute(column.name) != "circuits") continue;
    for (std::size_t edge = 0; edge < column.size(); ++edge) {
      if (const double count = column.number(edge).value_or(1); count < 2 && count != 0) continue;
      parsed.notes.push_back(
          fmt::format("each row is one edge, whatever {} says; if its circuits fail separately, "
                      "say --circuits {}",
                      quote(column.name), printable(column.name.substr(0, 60))));
      return;
    }
  }
}

/// Part of a circuit, as PyPSA counts a thinner line, protects nothing.
void repeat_circuits(Network& network, const std::string& name, const Text& file) {
  const Column& column = *find_attribute(network.edge_attributes, name);
  std::vector<std::uint32_t> copies;
  for (std::uint32_t edge = 0; edge < network.edges.size(); ++edge) {
    const double count = column.is_missing(edge) ? 1 : column.number(edge).value_or(-1);
    if (count < 0 || count > max_circuits) {
      file.fail(
          fmt::format("the edge from {} to {} has {} circuits, which is no number from 0 to {}",
                      quote(network.names[network.edges[edge].source]),
                      quote(network.names[network.edges[edge].target]), quote(column.text(edge)),
                      max_circuits));
    }
    copies.insert(copies.end(), static_cast<std::size_t>(std::max(count, 1.0)), edge);
  }
  select_edges(network, copies);
}

}  // namespace

bool is_dust(const Network& network) {
  if (network.edges.size() < 3 || network.node_count() <= network.edges.size() + 1) return false;
  std::vector<std::uint32_t> degree(network.node_count());
  for (const auto [source, target] : network.edges) {
    ++degree[source];
    ++degree[target];
  }
  const std::size_t lone = std::ranges::count_if(
      network.edges, [&](Edge edge) { return degree[edge.source] + degree[edge.target] == 2; });
  return 2 * lone > network.edges.size();
}

std::size_t count_pieces(const Network& network) {
  UnionFind sets(network.node_count());
  std::size_t pieces = network.node_count();
  for (const auto [source, target] : network.edges) pieces -= sets.unite(source, target) ? 1 : 0;
  return pieces;
}

void settle_edges(ParsedNetwork& parsed, const ReadOptions& options, const Text& file) {
  Network& network = parsed.network;
  if (is_dust(network)) {
    parsed.notes.push_back("most edges touch no other edge, so the file may be misread; " +
                           parsed.cause_of_dust);
  }
  const bool circuits = !options.circuits.empty();
  if (circuits && find_attribute(network.edge_attributes, options.circuits) == nullptr) {
    file.fail(fmt::format("its edges have no column or attribute {} for --circuits",
                          quote(options.circuits)));
  }
  Services services = read_services(parsed, options);
  if (options.parallel == Parallel::automatic)
    merge_routes(parsed, services.of_edge, options.groups);
  settle_service(parsed, services, options.out_of_service, file);
  settle_repeats(parsed, options.parallel, options.groups);
  circuits ? repeat_circuits(network, options.circuits, file) : note_circuits(parsed);
}

}  // namespace bridgeless
