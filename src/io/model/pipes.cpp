#include "io/model/pipes.hpp"

#include <algorithm>
#include <cmath>

#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

/// That of new lined iron. Darcy and Weisbach's is in millimetres, or in thousandths of a foot.
double new_roughness(std::string_view headloss, bool customary) {
  if (formats::is_word(headloss, "d-w")) return customary ? 0.33 : 0.1;
  return formats::is_word(headloss, "c-m") ? 0.011 : 130;
}

}  // namespace

PipeSizer::PipeSizer(const Network& network, const PipeOptions& options, std::string_view headloss)
    : ruler_(network), options_(options), widest_(network.node_count()) {
  const Column& kinds = *find_attribute(network.edge_attributes, "kind");
  const Column& stated = *find_attribute(network.edge_attributes, "length");
  const Column& diameters = *find_attribute(network.edge_attributes, "diameter");
  std::vector<double> lengths;
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    if (kinds.text(edge) != "pipe" && kinds.text(edge) != "cv") continue;
    if (stated.number(edge) > 0.0) lengths.push_back(*stated.number(edge));
    for (const NodeId end : {network.edges[edge].source, network.edges[edge].target}) {
      widest_[end] = std::max(widest_[end], diameters.number(edge).value_or(0));
    }
  }
  std::ranges::replace(widest_, 0.0, HUGE_VAL);
  std::ranges::sort(lengths);
  const bool customary = diameters.unit == "in";
  standard_ = {lengths.empty() ? 0 : lengths[lengths.size() / 2], customary ? 6.0 : 150.0,
               new_roughness(headloss, customary)};
}

Pipe PipeSizer::size(const Link& link, std::span<const Point> shape) const {
  // As wide as the narrower of the two mains that it joins.
  const double narrower = std::min(widest_[link.source], widest_[link.target]);
  const double diameter = std::max(std::isinf(narrower) ? 0 : narrower, standard_.diameter);
  const double length = ruler_.length(link, shape);
  // EPANET refuses a length of zero.
  return {std::max(std::isnan(length) ? standard_.length : length, 0.01),
          options_.diameter.value_or(diameter), options_.roughness.value_or(standard_.roughness)};
}

}  // namespace bridgeless
