#include "io/model/pipes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

constexpr std::array<std::pair<const char*, double Pipe::*>, 3> pipe_columns = {
    {{"length", &Pipe::length}, {"diameter", &Pipe::diameter}, {"roughness", &Pipe::roughness}}};

/// That of new lined iron. Darcy and Weisbach's is in millimetres, or in thousandths of a foot.
double new_roughness(std::string_view headloss, bool customary) {
  if (formats::is_word(headloss, "d-w")) return customary ? 0.33 : 0.1;
  return formats::is_word(headloss, "c-m") ? 0.011 : 130;
}

}  // namespace

PipeSizer::PipeSizer(const Network& network, const PipeOptions& options, std::string_view headloss)
    : ruler_(network), options_(options), widest_(network.node_count()) {
  if (!options.catalogue.empty()) options_.diameter = options.catalogue[0].diameter;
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
          options_.diameter.value_or(diameter), roughness()};
}

std::vector<Pipe> PipeSizer::size_all(std::span<const Link> links,
                                      const LinkDetails& details) const {
  std::vector<Pipe> pipes;
  for (std::size_t at = 0; at < links.size(); ++at) {
    Pipe& pipe = pipes.emplace_back(size(links[at], details.shapes[at]));
    for (const auto& [name, member] : pipe_columns) {
      // A candidate's own column with another spelling, such as "length_km", may have another unit.
      const Column* const stated = find_attribute(details.attributes, name);
      if (stated == nullptr || lowercase(stated->name) != name || at >= stated->size()) continue;
      if (const std::optional<double> value = stated->number(at); value > 0.0)
        pipe.*member = *value;
    }
  }
  return pipes;
}

Texts new_pipe_ids(const Network& network, std::size_t count) {
  std::set<std::string> used;
  for (const Texts* own : {&network.edge_ids, &network.own_link_details.ids}) {
    for (std::size_t at = 0; at < own->size(); ++at) used.insert(lowercase((*own)[at]));
  }
  Texts ids;
  for (std::size_t number = 1; ids.size() < count; ++number) {
    const std::string id = fmt::format("NEW-{}", number);
    if (!used.contains(lowercase(id))) ids.push_back(id);
  }
  return ids;
}

void add_pipe_columns(LinkDetails& details, std::span<const Pipe> pipes, const Network& network) {
  std::erase_if(details.attributes, [](const Column& column) {
    return formats::is_one_of(lowercase(column.name), {"id", "length", "diameter", "roughness"});
  });
  details.attributes.push_back({"id", new_pipe_ids(network, pipes.size())});
  for (const auto& [name, member] : pipe_columns) {
    std::vector<double> values;
    for (const Pipe& pipe : pipes) values.push_back(pipe.*member);
    details.attributes.push_back(
        {name, std::move(values), {}, find_attribute(network.edge_attributes, name)->unit});
  }
}

}  // namespace bridgeless
