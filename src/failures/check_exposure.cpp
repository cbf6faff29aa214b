#include "failures/check_exposure.hpp"

#include <fmt/core.h>

#include <cmath>
#include <string>

#include "bridgeless/error.hpp"

namespace bridgeless {
namespace {

void check_measure(const Measure& measure, std::size_t count, const char* name, const char* of) {
  if (!measure.values.empty() && measure.values.size() != count) {
    throw Error(fmt::format("there must be one {} for each {}", name, of));
  }
  const std::string what = fmt::format("a {}", name);
  for (const double value : measure.values) check_amount(value, what.c_str());
}

void check_index(std::size_t index, std::size_t count, const char* owner, const char* what) {
  if (index >= count) throw Error(fmt::format("{}: the network has no {} {}", owner, what, index));
}

template <class Lines>
void check_lines(const Network& network, const Lines& lines, const char* owner) {
  for (const std::size_t edge : lines.edges) check_index(edge, network.edges.size(), owner, "edge");
  for (const Edge link : lines.links) {
    check_index(std::max(link.source, link.target), network.node_count(), owner, "node");
  }
}

void check_stretches(const Network& network, const std::vector<Stretch>& stretches) {
  std::vector<double> shared(stretches.empty() ? 0 : network.edges.size());
  for (const Stretch& stretch : stretches) {
    check_lines(network, stretch, "a stretch");
    if (stretch.shares.size() != stretch.edges.size()) {
      throw Error("a stretch must have one share for each of its edges");
    }
    for (std::size_t i = 0; i < stretch.edges.size(); ++i) {
      check_amount(stretch.shares[i], "an edge's share of a stretch");
      shared[stretch.edges[i]] += stretch.shares[i];
      if (shared[stretch.edges[i]] > 1 + 1e-9) {
        throw Error(fmt::format("the shares of edge {} add up to more than 1", stretch.edges[i]));
      }
    }
  }
}

}  // namespace

void check_amount(double value, const char* what) {
  if (value >= 0 && std::isfinite(value)) return;
  throw Error(fmt::format("{} must be finite and not negative", what));
}

void check_exposure(const Network& network, const Exposure& exposure) {
  const std::size_t nodes = network.node_count();
  const std::size_t edges = network.edges.size();
  check_measure(exposure.demand, nodes, "demand", "node");
  check_measure(exposure.rate, edges, "rate", "edge");
  check_measure(exposure.site_rate, nodes, "site rate", "node");
  check_measure(exposure.repair_time, edges, "repair time", "edge");
  check_measure(exposure.customers, nodes, "number of customers", "node");
  check_measure(exposure.weights, nodes, "weight", "node");
  check_amount(exposure.switching_time, "--switching-time");
  if (!network.closed.empty() && network.closed.size() != edges) {
    throw Error("the network must say of each edge whether it is closed, or of none");
  }
  for (const Valve& valve : exposure.valves) {
    check_index(valve.edge, edges, "a valve", "edge");
    check_index(valve.node, nodes, "a valve", "node");
    const auto [source, target] = network.edges[valve.edge];
    if (valve.node == source || valve.node == target) continue;
    throw Error(fmt::format("the valve at {} is not on its edge, which joins {} and {}",
                            printable(network.names[valve.node]), printable(network.names[source]),
                            printable(network.names[target])));
  }
  for (const Group& group : exposure.groups) {
    check_lines(network, group, fmt::format("the group {}", printable(group.name)).c_str());
    check_amount(group.rate.value_or(0), "a group's rate");
  }
  check_stretches(network, exposure.stretches);
  for (const std::size_t edge : exposure.one_way) check_index(edge, edges, "one way", "edge");
  for (const Reserve& reserve : exposure.reserves) {
    check_index(reserve.node, nodes, "a reserve", "node");
    check_amount(reserve.storage, "a tank's volume");
    check_amount(reserve.capacity, "a generator's capacity");
  }
}

}  // namespace bridgeless
