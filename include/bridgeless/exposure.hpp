// What the nodes need, and how the network fails. docs/outages.md has the definitions.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

struct Measure {
  /// One per node or edge, or empty.
  std::vector<double> values;
  /// For the summary: where they come from, and what they are in, if known.
  std::string name;
  std::string unit;
};

/// A valve or switch, on an edge at one of its ends. A breaker opens by itself, as a fuse does.
struct Valve {
  std::size_t edge = 0;
  NodeId node = 0;
  bool breaker = false;
};

/// Edges and links that also fail together, as those in one duct do. A link goes by its ends.
struct Group {
  std::string name;
  std::vector<std::size_t> edges;
  std::vector<Edge> links;
  /// By default the mean rate of its edges.
  std::optional<double> rate;
  /// Links with the ends of one of `links` that take another route. These go by their cost too.
  std::vector<Link> apart;
};

/// A stretch of route that edges and links share. They fail together there, at the mean of the
/// edges' rates on it, and not alone.
struct Stretch {
  std::vector<std::size_t> edges;
  /// By edge: how much of it lies on the stretch. Those of one edge add up to at most 1.
  std::vector<double> shares;
  /// As in a `Group`.
  std::vector<Edge> links;
  std::vector<Link> apart;
};

/// A tank or a generator that is no supply. It feeds the part that a failure leaves it in.
struct Reserve {
  NodeId node = 0;
  /// In the demand's unit times hours, and in the demand's unit.
  double storage = 0;
  double capacity = 0;
};

struct Exposure {
  /// By node and by edge; empty for 1 each.
  Measure demand;
  Measure rate;

  /// By node, with `Scope::node_failures`; empty for the mean rate of an edge.
  Measure site_rate;
  /// Of a link that joins two pieces; empty for the mean rate of an edge.
  std::function<double(const Link&)> link_rate;
  /// Hours by edge. Without them, risk is the rate times the demand that is out.
  Measure repair_time;
  double switching_time = 1;
  /// By node. Customers give SAIFI and SAIDI. A weight multiplies what a node's outage counts for.
  Measure customers;
  Measure weights;

  /// With none, each edge fails alone. With any, each edge at a supply has one there too.
  std::vector<Valve> valves;
  std::vector<Group> groups;
  std::vector<Stretch> stretches;
  /// The edges that carry supply only from their source to their target.
  std::vector<std::size_t> one_way;
  std::vector<Reserve> reserves;

  /// For the summary, if known: such as "MWh a year", and "from valves.csv". `valves_given` leaves
  /// out those that pumps and control valves get.
  std::string risk_unit;
  std::string valves_origin;
  std::size_t valves_given = 0;

  /// Whether a failure can do more than part the network at one bridge.
  bool goes_beyond_bridges() const {
    return !valves.empty() || !groups.empty() || !stretches.empty() || !one_way.empty() ||
           !reserves.empty();
  }
};

}  // namespace bridgeless
