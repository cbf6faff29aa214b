#include "io/edge_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "graph/bridge_forest.hpp"
#include "graph/union_find.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/repeats.hpp"
#include "io/table/table.hpp"

namespace bridgeless {
namespace {

using formats::counted;
using formats::is_one_of;

constexpr double max_circuits = 100;

enum class Service { on, closed, off };

/// In a column that says what is wrong, such as "under_construction", yes is off.
Service service_of(std::string_view cell, bool inverted, bool open_is_off) {
  const std::string word = column_key(cell);
  const std::optional<double> number = formats::to_number(cell);
  if (inverted) {
    const bool yes = number == 1.0 || is_one_of(word, {"true", "t", "yes", "y", "wahr"});
    return yes ? Service::off : Service::on;
  }
  if (word == "closed" && !open_is_off) return Service::closed;
  const bool off = number == 0.0 || (word == "open" && open_is_off) ||
                   is_one_of(word, {"false",
                                    "f",
                                    "no",
                                    "n",
                                    "off",
                                    "falsch",
                                    "faux",
                                    "falso",
                                    "out",
                                    "outofservice",
                                    "notinservice",
                                    "inactive",
                                    "disabled",
                                    "disconnected",
                                    "abandoned",
                                    "decommissioned",
                                    "retired",
                                    "removed",
                                    "disused",
                                    "planned",
                                    "proposed",
                                    "construction",
                                    "underconstruction"});
  return off ? Service::off : Service::on;
}

/// The rows that one kind of status marks, for a note.
struct MarkedRows {
  std::vector<bool> rows;
  std::size_t count = 0;
  std::string example;

  void mark(const Column& column, std::size_t row) {
    rows.resize(column.size());
    if (count == 0) example = fmt::format("{} in {}", quote(column.text(row)), quote(column.name));
    count += rows[row] ? 0 : 1;
    rows[row] = true;
  }
  bool has(std::size_t row) const { return row < rows.size() && rows[row]; }
};

void keep_parsed_edges(ParsedNetwork& parsed, const std::vector<std::uint32_t>& kept) {
  select_edges(parsed.network, kept);
  if (parsed.routes.empty()) return;
  for (std::size_t at = 0; at < kept.size(); ++at) parsed.routes[at] = parsed.routes[kept[at]];
  parsed.routes.resize(kept.size());
}

/// Makes the edges that `drops` the network's own candidates, and returns the others.
template <class Drops>
std::vector<std::uint32_t> offer_as_links(Network& network, const Drops& drops) {
  std::vector<std::uint32_t> kept;
  for (std::uint32_t edge = 0; edge < network.edges.size(); ++edge) {
    const auto [source, target] = network.edges[edge];
    drops(edge) ? network.own_links.push_back({source, target}) : kept.push_back(edge);
  }
  return kept;
}

void settle_service(ParsedNetwork& parsed, const ReadOptions& options) {
  Network& network = parsed.network;
  MarkedRows off, closed;
  CellBuffer buffer;
  for (const Column& column : network.edge_attributes) {
    if (standard_attribute(column.name) != "status") continue;
    const std::string key = column_key(column.name);
    const bool inverted = key.starts_with("out") || key.starts_with("under");
    for (std::size_t edge = 0; edge < column.size(); ++edge) {
      const Service service =
          service_of(cell_text(column, edge, buffer), inverted, parsed.of_buses);
      if (service != Service::on) (service == Service::off ? off : closed).mark(column, edge);
    }
  }
  if (!options.circuits.empty()) {
    const Column& circuits = *find_attribute(network.edge_attributes, options.circuits);
    for (std::size_t edge = 0; edge < circuits.size(); ++edge) {
      if (circuits.number(edge) == 0.0) off.mark(circuits, edge);
    }
  }
  if (off.count + closed.count == 0) return;

  const bool drop_closed = options.out_of_service == OutOfService::drop;
  // A network that is all planned is the one to be looked at.
  const bool drop_off = drop_closed || (options.out_of_service == OutOfService::automatic &&
                                        off.count < network.edges.size());
  for (const auto& [marked, drop] : {std::pair(&off, drop_off), std::pair(&closed, drop_closed)}) {
    if (marked->count == 0) continue;
    parsed.notes.push_back(fmt::format(
        "{} {} ({}), and {}; --out-of-service {} changes this",
        counted(marked->count, "row is", "rows are"), marked == &off ? "out of service" : "closed",
        marked->example,
        drop ? "among the file's own candidates, not its edges" : "among the edges all the same",
        drop ? "keep" : "drop"));
  }
  network.closed.resize(network.edges.size());
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    if (off.has(edge) || closed.has(edge)) network.closed[edge] = true;
  }
  keep_parsed_edges(parsed, offer_as_links(network, [&](std::size_t edge) {
                      return (drop_off && off.has(edge)) || (drop_closed && closed.has(edge));
                    }));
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
  std::vector<Link> links;
  for (const std::uint32_t link : Repeats(network.node_count(), ends).paired()) {
    links.push_back(network.own_links[link]);
  }
  network.own_links = std::move(links);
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

void settle_repeats(ParsedNetwork& parsed, Parallel parallel) {
  Network& network = parsed.network;
  if (parallel == Parallel::merge) return merge_parallel_edges(network);
  if (parallel == Parallel::pair) {
    pair_own_links(network);
    return select_edges(network, Repeats(network.node_count(), network.edges).paired());
  }
  if (parallel == Parallel::keep || !(parsed.directed || parsed.may_be_directed)) return;
  if (parsed.directed) pair_own_links(network);
  if (!parsed.directed && is_likely_a_tree(network)) return;

  const Repeats repeats(network.node_count(), network.edges, parsed.routes);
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

void drop_closed_edges(Network& network) {
  if (std::ranges::count(network.closed, true) > 0) {
    select_edges(network, offer_as_links(network, [&](std::size_t edge) -> bool {
                   return network.closed[edge];
                 }));
  }
  network.closed.clear();
}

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
  settle_service(parsed, options);
  settle_repeats(parsed, options.parallel);
  circuits ? repeat_circuits(network, options.circuits, file) : note_circuits(parsed);
}

}  // namespace bridgeless
