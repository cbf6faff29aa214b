// A twin is a second pipe beside one of a water model. No other link may end at a reservoir or
// leave a zone, so nothing else can protect a reservoir's only main.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "bridgeless/network.hpp"
#include "candidates/parting.hpp"

namespace bridgeless {

/// The open pipes of a water model that are still bridges once all usable `links` are built, as
/// places in `network.edges`, ascending. A pipe with a check valve has no twin, which would bypass
/// it.
std::vector<std::size_t> pipes_to_twin(const Network& network, const Parting& parting,
                                       std::span<const Link> links);

/// The one length of a link: in its price, in tables and in the written model.
class LinkRuler {
 public:
  /// The network has to outlive it.
  explicit LinkRuler(const Network& network);

  /// As `length_of`, but a twin is as long as its pipe says, however that is drawn.
  double length(const Link& link, std::span<const Point> shape) const;

 private:
  const Network& network_;
  /// By its ends, the lesser first: a pipe's place among the edges, and its stated length.
  std::map<std::pair<NodeId, NodeId>, std::pair<std::size_t, double>> pipes_;
};

}  // namespace bridgeless
