// One fuzz target for each parser. Any bytes must give either a sound result or an `Error` that is
// fit to show. `fuzz/run` drives these with libFuzzer, and the tests replay the saved inputs.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/error.hpp"
#include "bridgeless/write.hpp"
#include "io/certificate_file.hpp"
#include "io/encoding.hpp"
#include "io/read.hpp"
#include "io/write/tables.hpp"
#include "random_proof.hpp"

namespace bridgeless::fuzz {

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

inline void require_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    require(length > 0, "text is valid UTF-8");
    text.remove_prefix(length);
  }
}

inline void require_fit_to_show(std::string_view message) {
  require_utf8(message);
  require(message.size() < 2000, "a message is short");
  require(std::ranges::none_of(message, [](unsigned char c) { return c < ' ' || c == 0x7f; }),
          "a message has no control character");
}

inline void require_sound(const Network& network) {
  const std::size_t nodes = network.node_count();
  for (NodeId node = 0; node < nodes; ++node) {
    require_utf8(network.names[node]);
    require(network.names.find(network.names[node]) == node, "a name finds its node");
  }
  const auto has_ends = [&](const auto& edge) {
    return edge.source < nodes && edge.target < nodes;
  };
  require(std::ranges::all_of(network.edges, has_ends), "edges join nodes");
  require(std::ranges::all_of(network.own_links, has_ends), "links join nodes");
  for (const NodeId source : network.sources) require(source < nodes, "sources are nodes");
  require(network.positions.empty() || network.positions.size() == nodes, "one position a node");
  for (const Point point : network.positions) {
    require(!std::isinf(point.x) && !std::isinf(point.y), "positions are finite");
  }
  const std::size_t edges = network.edges.size();
  for (const std::size_t size :
       {network.edge_ids.size(), network.edge_shapes.size(), network.closed.size()}) {
    require(size == 0 || size == edges, "one id, shape and status an edge");
  }
  require(network.captions.empty() || network.captions.size() == nodes, "one caption a node");
  for (const Column& column : network.edge_attributes)
    require(column.size() == edges, "one value an edge");
  for (const Column& column : network.node_attributes)
    require(column.size() == nodes, "one value a node");
  for (const Point point : network.edge_shapes.points()) {
    require(std::isfinite(point.x + point.y), "shapes are finite");
  }
}

/// Whatever the nodes are called, a plan that we write names the same nodes when it is read.
inline void require_names_read_back(const Network& network) {
  std::vector<Link> links;
  for (NodeId node = 1; node < std::min<std::size_t>(network.node_count(), 4); ++node) {
    links.push_back({node - 1, node, 2.5});
  }
  const DataTable table = links_table(network, links);
  for (const auto& [delimiter, name] :
       {std::pair{',', "plan.csv"}, {'\t', "plan.tsv"}, {' ', "plan.txt"}, {'\0', "plan.json"}}) {
    std::string bytes;
    const Sink sink = [&](std::string_view part) { bytes += part; };
    delimiter == '\0' ? write_json_rows(sink, table, false)
                      : write_delimited(sink, table, delimiter, false);
    try {
      Notes notes;
      const Text text = Text::decode(name, bytes, {}, notes);
      require(parse_links(text, network, LinkList::plan, {}, notes) == links, name);
    } catch (const Error& error) {
      throw std::logic_error(error.what());
    }
  }
}

inline Network small_network() {
  Network network;
  for (const std::string_view name : {"b", "c", "1", "2", "New York", "=x"}) {
    network.add_edge("a", name);
  }
  return network;
}

inline void decode_target(const Text& text, Notes&) {
  require_utf8(text.content());
  require(text.content().find_first_of({"\r\0", 2}) == std::string_view::npos, "no CR or NUL");
  require_fit_to_show(quote(text.content()));
}

template <Format format>
void network_target(const Text& text, Notes& notes) {
  ReadOptions options;
  options.format = format;
  require_sound(parse_network(text, options, notes));
}

inline void drawn_target(const Text& text, Notes& notes) {
  const Network network = parse_network(text, {.snap = 1, .split_lines = true}, notes);
  require_sound(network);
  LinkDetails details;
  for (const Link& link :
       parse_links(text, network, LinkList::candidates, {.snap = 1}, notes, &details)) {
    require(std::max(link.source, link.target) < network.node_count(), "links join nodes");
  }
}

inline void shapes_target(const Text& text, Notes& notes) {
  const Geometry geometry = parse_geometry(text, {}, notes);
  require(geometry.parts.size() == geometry.shapes.size(), "one shape a part");
  for (const Point point : geometry.shapes.points()) {
    require(std::isfinite(point.x + point.y), "shapes are finite");
  }
}

inline void round_trip_target(const Text& text, Notes& notes) {
  require_names_read_back(parse_network(text, {}, notes));
}

inline void nodes_target(const Text& text, Notes& notes) {
  Network network = small_network();
  parse_nodes(text, network, {}, notes);
  require_sound(network);
}

template <LinkList list>
void links_target(const Text& text, Notes& notes) {
  Network network = small_network();
  network.own_links = parse_links(text, network, list, {}, notes);
  require_sound(network);
  for (const Link& link : network.own_links) {
    require(link.cost >= 0 || (list == LinkList::plan && std::isnan(link.cost)), "costs are sound");
  }
}

/// Of either version, for a claw whose optimum is 4.
inline void certificate_target(const Text& text, Notes& notes) {
  Network network;
  for (const std::string_view leaf : {"b", "c", "d"}) network.add_edge("a", leaf);
  const Candidates candidates{{{1, 2, 2}, {2, 3, 2}, {1, 3, 2}, {0, 1, 3}, {0, 2, 2.5}}};
  const Certificate certificate = parse_certificate(text, network);
  const double bound = certified_bound(network, candidates, certificate);
  require(bound >= 0 && bound <= 4, "a bound is true");
  std::string bytes;
  write_certificate([&](std::string_view part) { bytes += part; }, network, certificate);
  const Certificate again = parse_certificate(Text::decode("again", bytes, {}, notes), network);
  require(certified_bound(network, candidates, again) == bound, "a certificate reads back");
}

/// The bytes choose a problem, a proof for it, and damage to that.
inline void proof_target(const Text& text, Notes&) {
  Dice dice(text.content());
  const SmallProblem problem = random_problem(dice);
  const std::uint32_t damages = dice(4);
  RandomProver prover(dice);
  const auto proof = std::make_shared<Proof>(prover.prove(problem));
  for (std::uint32_t i = 0; i < damages && !proof->steps.empty(); ++i) prover.damage(*proof);
  const double bound =
      certified_bound(problem.network, problem.candidates, {.proof = proof}, problem.scope);
  require(bound >= 0 && bound <= brute_force_optimum(problem), "a bound is true");
}

struct Target {
  std::string_view name;
  void (*parse)(const Text&, Notes&);

  /// Whether the bytes were accepted. A broken promise is a `std::logic_error`.
  bool run(std::string_view bytes) const {
    Notes notes;
    try {
      parse(Text::decode("input", std::string(bytes), {}, notes), notes);
    } catch (const Error& error) {
      require_fit_to_show(error.what());
      return false;
    }
    for (const std::string& note : notes) require_fit_to_show(note);
    return true;
  }
};

/// Each has a folder of the same name in fuzz/inputs.
inline constexpr std::array targets = {
    Target{"text", decode_target},
    Target{"detect", network_target<Format::automatic>},
    Target{"edge-list", network_target<Format::edge_list>},
    Target{"csv", network_target<Format::csv>},
    Target{"graphml", network_target<Format::graphml>},
    Target{"gml", network_target<Format::gml>},
    Target{"json", network_target<Format::json>},
    Target{"metis", network_target<Format::metis>},
    Target{"epanet", network_target<Format::epanet>},
    Target{"matpower", network_target<Format::matpower>},
    Target{"geojson", network_target<Format::geojson>},
    Target{"dimacs", network_target<Format::dimacs>},
    Target{"tntp", network_target<Format::tntp>},
    Target{"matrix-market", network_target<Format::matrix_market>},
    Target{"drawn", drawn_target},
    Target{"shapes", shapes_target},
    Target{"nodes", nodes_target},
    Target{"links", links_target<LinkList::candidates>},
    Target{"plan", links_target<LinkList::plan>},
    Target{"round-trip", round_trip_target},
    Target{"certificate", certificate_target},
    Target{"proof", proof_target},
};

}  // namespace bridgeless::fuzz
