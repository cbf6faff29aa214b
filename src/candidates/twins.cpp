#include "candidates/twins.hpp"

#include <algorithm>
#include <cmath>

#include "candidates/zones.hpp"
#include "geometry/distance.hpp"

namespace bridgeless {

std::vector<std::size_t> pipes_to_twin(const Network& network, const Parting& parting,
                                       std::span<const Link> links) {
  std::vector<Edge> built;
  for (const Link& link : links) {
    if (!std::isinf(link.cost)) built.push_back({link.source, link.target});
  }
  const Column& kinds = *find_attribute(network.edge_attributes, "kind");
  std::vector<std::size_t> pipes = parting.bridges(built);
  std::erase_if(pipes, [&](std::size_t edge) {
    return kinds.text(edge) != "pipe" || (!network.closed.empty() && network.closed[edge]);
  });
  return pipes;
}

LinkRuler::LinkRuler(const Network& network) : network_(network) {
  const Column* lengths = find_attribute(network.edge_attributes, "length");
  if (lengths == nullptr || !is_water_model(network) || lengths->unit != unit_of_length(network))
    return;
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const double length = lengths->number(edge).value_or(0);
    const Edge& ends = network.edges[edge];
    if (length > 0) pipes_.try_emplace(std::minmax(ends.source, ends.target), edge, length);
  }
}

double LinkRuler::length(const Link& link, std::span<const Point> shape) const {
  const double drawn = length_of(network_, link, shape);
  const auto found = pipes_.find(std::minmax(link.source, link.target));
  if (found == pipes_.end()) return drawn;
  const auto [edge, stated] = found->second;
  const double pipe_drawn = length_of(network_, link, network_.edge_shapes[edge]);
  const bool has_own_route = !shape.empty() && std::abs(drawn - pipe_drawn) > 1e-9 * drawn;
  return has_own_route ? drawn : stated;
}

}  // namespace bridgeless
