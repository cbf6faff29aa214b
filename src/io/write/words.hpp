// What the summaries, the JSON and the page say alike.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "bridgeless/network.hpp"
#include "bridgeless/problem.hpp"
#include "bridgeless/risk.hpp"

namespace bridgeless {

struct Job;

/// "1 link", "2 links".
std::string with_noun(std::size_t count, std::string_view noun);

std::size_t parallel_edges(const Network& network, const NetworkSummary& summary);

/// What a plan does to its links: "build" or, for the file's own, "close" a switch or "open" a
/// pipe.
std::string_view verb_for_links(const Problem& problem);

/// The network with some links built and nothing broken.
struct Pieces {
  /// With the supply as one node.
  std::size_t pieces = 0;
  /// The nodes in pieces with no supply; zero if no node is supply.
  std::size_t unsupplied = 0;
};
Pieces count_pieces(const Network& network, std::span<const Link> links, const Scope& scope);

/// Never "0%" for something, nor "100%" for less than all. page/curve.js does the same.
std::string share_text(double part, double whole);
/// The share of `before` that is gone when `left` is left.
std::string removed_text(double left, double before);
/// What a share of the risk does not count, such as "3 nodes have no supply"; often empty.
std::string risk_caveat(const Network& network, std::span<const Link> links, const Scope& scope);
/// "12 links for 20% of the cost remove 85% of the risk". The cost is left out if `full` is zero.
std::string risk_sentence(std::size_t links, double cost, double full, double left, double before,
                          std::string_view caveat);
/// "1 for each node", or "demand, in GPM".
std::string measure_text(const Measure& measure, std::string_view each);
/// The plans that a bound covers: "among these candidates", and within the islands if that is so.
std::string covered_plans(bool within_islands);

/// Its id or, with none, its ends as "a -- b".
std::string edge_name(const Network& network, std::size_t edge);
/// Such as "MWh a year"; empty if it is not known.
std::string risk_unit(const Exposure& exposure);
/// What fails and what is counted, as one sentence in lower case with no stop.
std::string failure_model(const Network& network, const Exposure& exposure, const Scope& scope,
                          bool simulated);
std::string failure_model(const Job& job);

}  // namespace bridgeless
