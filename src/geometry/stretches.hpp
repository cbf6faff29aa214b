// Shared routes: where drawn lines run beside each other.
#pragma once

#include <span>
#include <vector>

#include "bridgeless/exposure.hpp"
#include "geometry/edge_segments.hpp"
#include "graph/alternatives.hpp"

namespace bridgeless {

class SharedRoutes {
 public:
  /// `within` is as in `LocalMap`. With `copies_apart`, edges between the same two nodes share no
  /// route. The network has positions, and has to outlive this.
  SharedRoutes(const Network& network, double within, bool copies_apart);

  const EdgeSegments& segments() const { return segments_; }
  double within() const { return within_; }

  /// An empty `shape` is the straight line.
  void add_link(const Link& link, std::span<const Point> shape);
  /// One for each set of lines that run together somewhere, and hold an edge. The time is that of
  /// sorting the lines on each.
  std::vector<Stretch> stretches(const Alternatives& alternatives = {}) const;

 private:
  struct Company {
    EdgeSegments::Run run;
    /// An edge, or the number of edges plus a place in `links_`.
    std::uint32_t line = 0;
  };

  const Network& network_;
  double within_;
  EdgeSegments segments_;
  std::vector<Link> links_;
  std::vector<Company> company_;
};

}  // namespace bridgeless
