// The problem: a network, the links that could be built, and what has to be protected.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/column.hpp"
#include "bridgeless/names.hpp"

namespace bridgeless {

/// An existing pipe, line or fibre. Edges have no direction; the order of the ends is kept.
struct Edge {
  NodeId source = 0;
  NodeId target = 0;
  friend bool operator==(const Edge&, const Edge&) = default;
};

/// An edge that could be built. A cost of zero is free and infinity is unusable.
struct Link {
  NodeId source = 0;
  NodeId target = 0;
  double cost = 1;
  friend bool operator==(const Link&, const Link&) = default;
};

/// A node's position, unknown by default. For geographic coordinates x is the longitude.
struct Point {
  double x = std::numeric_limits<double>::quiet_NaN();
  double y = std::numeric_limits<double>::quiet_NaN();
  bool known() const { return !std::isnan(x) && !std::isnan(y); }
};

enum class Coordinates { planar, geographic };

/// A list of lines, each a run of points, in one block.
class Shapes {
 public:
  void push_back(std::span<const Point> shape) {
    points_.insert(points_.end(), shape.begin(), shape.end());
    ends_.push_back(points_.size());
  }
  /// Valid until the next `push_back`. Empty past the end.
  std::span<const Point> operator[](std::size_t index) const {
    if (index >= ends_.size()) return {};
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return {points_.data() + begin, ends_[index] - begin};
  }
  std::size_t size() const { return ends_.size(); }
  bool empty() const { return ends_.empty(); }
  /// Those of all shapes, in order.
  std::span<Point> points() { return points_; }
  std::span<const Point> points() const { return points_; }

 private:
  std::vector<Point> points_;
  std::vector<std::size_t> ends_;
};

/// What a file says of its own candidates. Each part is empty, or has a row per link.
struct OwnLinkDetails {
  /// Whether it exists and can be switched in, as a closed pipe or an open tie can. Any other is
  /// planned, or out of service for a reason that the file does not give.
  std::vector<bool> standby;
  /// As those of the edges.
  Texts ids;
  Shapes shapes;
  std::vector<Column> attributes;
};

/// Any multigraph. Two parallel edges protect each other; a loop protects nothing.
struct Network {
  /// One name per node, so its size is the number of nodes.
  Names names;
  std::vector<Edge> edges;
  /// Empty, or one per node.
  std::vector<Point> positions;
  Coordinates coordinates = Coordinates::planar;
  /// The nodes that the file marks as feeding the network: reservoirs, tanks, reference buses.
  std::vector<NodeId> sources;
  /// The file's own candidates: the lines that are planned or out of service, but not abandoned.
  std::vector<Link> own_links;
  /// Empty, or one per node: what the file calls it besides its name, if anything. For display.
  std::vector<std::string> captions;
  /// Empty, or one per edge: its id in the file. Edges cut from one line share theirs.
  Texts edge_ids;
  /// Empty, or one per edge: the whole line as drawn, from the source's end to the target's. It is
  /// empty for an edge that runs straight between its nodes.
  Shapes edge_shapes;
  /// Empty, or one per edge: whether it is on standby, as a closed pipe is, and an edge all the
  /// same.
  std::vector<bool> closed;
  /// The coordinate system as "EPSG:25832", WKT or a PROJ string; empty where it is not known.
  std::string crs;
  /// What lengths are in, such as "m" or "ft". Empty is km for longitude and latitude, and
  /// otherwise not known.
  std::string length_unit;
  /// A row per node or edge; see `find_attribute`. They hold what `ReadOptions::attributes` names,
  /// the standard ones, and EPANET's "diameter" and "roughness". EPANET's kinds of node are
  /// junction, reservoir and tank, and of edge pipe, cv, pump, prv, psv, pbv, fcv, tcv, gpv, pcv.
  /// A tank's "storage" is its initial volume above the minimum level, in m3. A bus's "capacity" is
  /// that of its running generators, in MW, unless it is a source. Other nodes have neither.
  /// An edge's "source_switch" and "target_switch" are the kinds of its own switches, if any.
  std::vector<Column> node_attributes;
  std::vector<Column> edge_attributes;
  /// The layer or sheet that it was read from, where its file has several.
  std::string layer;
  OwnLinkDetails own_link_details;
  /// Whether the file draws the edges as lines, straight or not, so that they can be measured.
  bool drawn = false;
  /// Turns a distance into `length_unit`: one in kilometres if it is taken on the globe, and
  /// otherwise one in the coordinates' own unit.
  double length_scale = 1;
  /// Where `crs` stretches lengths: a point's longitude and latitude, so that distances are taken
  /// on the globe, and how many times too long they are drawn in the middle of the network.
  std::function<Point(Point)> to_degrees;
  double stretch = 1;

  std::size_t node_count() const { return names.size(); }
  /// Adds an edge, and its ends where they are new.
  void add_edge(std::string_view source, std::string_view target) {
    edges.push_back({names.add(source), names.add(target)});
  }
};

/// What a list of links holds besides their ends and costs. Each part is empty, or has a row per
/// link.
struct LinkDetails {
  /// As `Network::edge_shapes`.
  Shapes shapes;
  std::vector<Column> attributes;
  /// Whether the costs are the list's own, and not 1 for want of any.
  bool priced = false;
  /// Whether the list draws them, so that one with no shape is known to run straight.
  bool drawn = false;
};

/// The most links that are read from a file or proposed.
inline constexpr std::size_t max_candidates = 50'000'000;

/// The links that a plan may use. "Optimal" means among these.
struct Candidates {
  enum class Kind {
    listed,    ///< given by the user
    own,       ///< `Network::own_links`
    nearby,    ///< generated from coordinates
    any_pair,  ///< any two nodes that no edge joins, at cost 1; `links` is empty
  };
  /// Each is its own candidate: two for one pair of nodes may both be built.
  std::vector<Link> links;
  Kind kind = Kind::listed;
  /// Positions in `links`, ascending, that every plan builds and pays for.
  std::vector<std::size_t> required = {};
};

/// What has to be protected. By default, everything.
struct Scope {
  /// These count as one node: an edge with supply on each side is no bridge.
  std::vector<NodeId> supply;
  /// Bridges with a smaller impact, in the network as given, are left alone.
  std::size_t min_impact = 0;
  /// Protect each piece of the network on its own and do not join them.
  bool keep_islands = false;
  /// Also survive the loss of any one node that is not supply. A branch of a cut node that has
  /// fewer than `min_impact` nodes counts as part of that node.
  bool node_failures = false;
  /// Survive this many cuts at once; one by default.
  std::optional<std::size_t> cuts;

  /// How many lines must cross every way to divide the nodes.
  std::size_t connectivity() const { return cuts.value_or(1) + 1; }
  /// Whether more is asked than that no bridge be left.
  bool goes_beyond_bridges() const { return node_failures || connectivity() > 2; }
};

/// An edge whose loss splits the network. Its impact is the number of nodes that it cuts off from
/// the supply or, in a piece with no supply, the number on its smaller side.
struct Bridge {
  NodeId source = 0;
  NodeId target = 0;
  std::size_t impact = 0;
  friend bool operator==(const Bridge&, const Bridge&) = default;
};

/// A node whose loss splits the others. Its impact is the number that it cuts off from the supply
/// or, in a piece with no supply, from the largest part that is left.
struct CutNode {
  NodeId node = 0;
  std::size_t impact = 0;
  friend bool operator==(const CutNode&, const CutNode&) = default;
};

/// Two or more lines, none a bridge, whose loss together splits the network. Its impact is counted
/// as a bridge's.
struct ThinCut {
  std::vector<Edge> lines;
  std::size_t impact = 0;
  friend bool operator==(const ThinCut&, const ThinCut&) = default;
};

/// Where a network does not survive what a `Scope` asks beyond bridges. Greatest impact first.
struct WeakPoints {
  /// With `Scope::node_failures`: all that the scope does not spare.
  std::vector<CutNode> cut_nodes;
  /// Cuts of up to `Scope::cuts` lines: not all, but at least one if there are any.
  std::vector<ThinCut> thin_cuts;
  /// With either option: the fewest lines whose loss splits the network, or with `keep_islands` one
  /// of its pieces. It is 0 if it is split already, or has nothing to split.
  std::optional<std::size_t> connectivity;

  bool empty() const { return cut_nodes.empty() && thin_cuts.empty(); }
};

/// By bridge: its place in `network.edges`, or their number for a built link. O(edges).
std::vector<std::size_t> edges_of_bridges(const Network& network, std::span<const Bridge> bridges);

/// Components and bridges are counted with the supply as one node, whatever their impact.
struct NetworkSummary {
  std::size_t nodes = 0;
  std::size_t edges = 0;
  std::size_t components = 0;
  std::size_t bridges = 0;
};

}  // namespace bridgeless
