// Which nodes the failures of an exposure can part, so that links are proposed between those.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bridgeless/exposure.hpp"
#include "graph/ids.hpp"
#include "questions/unparted.hpp"

namespace bridgeless {

/// It errs on the side of parting. Each segment is one node that can fail, and an edge that is
/// one-way or fails with others is taken to be missing.
class Parting {
 public:
  Parting(const Network& network, const Exposure& exposure, const Scope& scope);

  /// By node, once `links` are built. A node that is shut with a segment that parts others is a cut
  /// node.
  UnpartedGroups groups(std::span<const Edge> links) const;
  /// The same, were no segment to fail: the bridgeless components.
  std::vector<Node> blocks(std::span<const Edge> links) const;
  /// The edges whose failure then parts some nodes, and shuts neither of their ends. Ascending.
  std::vector<std::size_t> bridges(std::span<const Edge> links) const;

 private:
  std::vector<Edge> with_links(std::span<const Edge> links) const;

  /// By node: the first node of its segment, or itself.
  std::vector<Node> hub_;
  /// Between hubs, and their places among the network's edges.
  std::vector<Edge> edges_;
  std::vector<std::size_t> places_;
  std::vector<bool> fails_alone_;
  const Network* network_;
  Scope scope_;
};

}  // namespace bridgeless
