#include "io/formats/declared_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/gis/geometry.hpp"
#include "io/gis/named_lines.hpp"
#include "io/routes.hpp"

namespace bridgeless::formats {
namespace {

void set_words(std::vector<std::string>& by_node, NodeId node, std::string_view words) {
  if (trim(words).empty()) return;
  if (by_node.size() <= node) by_node.resize(node + 1);
  by_node[node] = trim(words);
}

}  // namespace

NodeId DeclaredGraph::mention(std::string_view id, std::size_t offset) {
  const NodeId node = ids_.add(id);
  if (node == entries_.size()) entries_.push_back({offset});
  return node;
}

NodeId DeclaredGraph::add_node(std::string_view id, std::size_t offset) {
  if (id.empty()) fail_at(text_, offset, "a node has no id");
  const NodeId node = mention(id, offset);
  if (std::exchange(entries_[node].declared, true)) {
    fail_at(text_, offset, fmt::format("two nodes have the id {}", quote(id)));
  }
  declared_.push_back(node);
  return node;
}

void DeclaredGraph::add_edge(std::string_view source, std::string_view target, std::size_t offset) {
  if (source.empty()) fail_at(text_, offset, "an edge has no source");
  if (target.empty()) fail_at(text_, offset, "an edge has no target");
  const Edge edge = {mention(source, offset), mention(target, offset)};
  entries_[edge.source].on_an_edge = entries_[edge.target].on_an_edge = true;
  edges_.push_back(edge);
}

void DeclaredGraph::set_label(NodeId node, std::string_view label) {
  set_words(labels_, node, label);
}

void DeclaredGraph::set_caption(NodeId node, std::string_view caption) {
  set_words(captions_, node, caption);
}

bool DeclaredGraph::ends_match_no_id() const {
  return std::ranges::none_of(entries_, [](const Entry& e) { return e.declared && e.on_an_edge; });
}

std::optional<NodeId> DeclaredGraph::meant_by(NodeId end) const {
  const std::string_view id = ids_[end];
  if (ends_are_places_) {
    const auto place = to_count(id);
    return place && *place < declared_.size() ? std::optional(declared_[*place]) : std::nullopt;
  }
  if (entries_[end].declared) return end;
  // To Python 2 and 2.0 are one node, and it writes whichever it was handed.
  if (!to_number(id)) return std::nullopt;
  const auto twin = id.ends_with(".0") ? ids_.find(id.substr(0, id.size() - 2))
                                       : ids_.find(std::string(id) + ".0");
  return twin && entries_[*twin].declared ? twin : std::nullopt;
}

void DeclaredGraph::resolve_ends() {
  if (declared_.empty()) {
    declared_.resize(entries_.size());
    std::iota(declared_.begin(), declared_.end(), NodeId{0});
    return;
  }
  for (Edge& edge : edges_) {
    for (NodeId* end : {&edge.source, &edge.target}) {
      const auto node = meant_by(*end);
      if (!node) {
        fail_at(text_, entries_[*end].first_offset,
                fmt::format("an edge ends at {}, which is not among the nodes", quote(ids_[*end])));
      }
      *end = *node;
      entries_[*node].on_an_edge = true;
    }
  }
}

std::optional<Names> DeclaredGraph::labels_as_names(const std::vector<NodeId>& nodes,
                                                    Notes& notes) const {
  if (labels_.empty()) return std::nullopt;
  Names names;
  for (const NodeId node : nodes) {
    if (node >= labels_.size() || labels_[node].empty()) {
      notes.push_back(fmt::format("nodes are named by their ids, because node {} has no label",
                                  quote(ids_[node])));
      return std::nullopt;
    }
    const std::size_t before = names.size();
    if (names.add(labels_[node]) != before) {
      notes.push_back(fmt::format("nodes are named by their ids, because the label {} is repeated",
                                  quote(labels_[node])));
      return std::nullopt;
    }
  }
  return names;
}

bool DeclaredGraph::is_kept_of_edge(std::string_view name, const ReadOptions& options) {
  return is_kept(name, options) || edge_id_rank(name) > 0 || is_one_of(name, {"geometry", "wkt"});
}

void DeclaredGraph::describe_edges(ParsedNetwork& parsed) {
  Network& network = parsed.network;
  int id_rank = 0;
  for (Column& column : edge_attributes_.finish(network.edges.size())) {
    const Texts& texts = std::get<Texts>(column.values);
    if (edge_id_rank(column.name) > id_rank) network.edge_ids = texts;
    id_rank = std::max(id_rank, edge_id_rank(column.name));
    if (!is_one_of(column.name, {"geometry", "wkt"})) {
      network.edge_attributes.push_back(std::move(column));
      continue;
    }
    network.edge_shapes = {};
    for (std::size_t edge = 0; edge < texts.size(); ++edge) {
      Geometry shape;
      if (add_written_shape(shape, 0, texts[edge])) shape = {};
      network.edge_shapes.push_back(PartCursor(shape).line_of(0));
    }
  }
  if (network.edge_shapes.empty()) return;
  // A projected graph of OSMnx has its shapes in metres, and its nodes in degrees too.
  const std::vector<Point> given = network.positions;
  network.drawn = fit_shapes_to_nodes(network);
  if (network.drawn) {
    // Whether these are degrees is settled later, so only the same vertices make the same route.
    parsed.routes = find_routes(network, Coordinates::planar, 0);
    return drop_straight_shapes(network);
  }
  network.positions = given;
  network.edge_shapes = {};
}

ParsedNetwork DeclaredGraph::finish() {
  std::vector<std::uint32_t> node_rows;
  node_rows.reserve(declared_.size());
  for (std::uint32_t row = 0; row < declared_.size(); ++row) node_rows.push_back(row);
  const std::vector<Column> attributes = node_attributes_.finish(declared_.size());
  resolve_ends();
  ParsedNetwork parsed;
  const auto is_left_out = [&](NodeId node) {
    return entries_[node].group && !entries_[node].on_an_edge;
  };
  std::erase_if(node_rows, [&](std::uint32_t row) { return is_left_out(declared_[row]); });
  parsed.network.node_attributes = select_rows(attributes, node_rows);
  std::vector<NodeId> nodes = std::move(declared_);
  const std::size_t groups = std::erase_if(nodes, is_left_out);
  if (groups > 0) {
    parsed.notes.push_back(fmt::format("left out {} other nodes and no edge touches",
                                       counted(groups, "group that holds", "groups that hold")));
  }

  Names& names = parsed.network.names;
  std::optional<Names> labels = labels_as_names(nodes, parsed.notes);
  if (!labels && captions_.empty()) captions_ = std::move(labels_);
  if (!captions_.empty()) {
    captions_.resize(entries_.size());
    for (const NodeId node : nodes) parsed.network.captions.push_back(std::move(captions_[node]));
  }
  if (labels) {
    names = std::move(*labels);
  } else if (nodes.size() == ids_.size() && std::ranges::is_sorted(nodes)) {
    names = std::move(ids_);
  } else {
    for (const NodeId node : nodes) names.add(ids_[node]);
  }

  std::vector<NodeId> renumbered(entries_.size());
  for (NodeId i = 0; i < nodes.size(); ++i) renumbered[nodes[i]] = i;
  for (Edge& edge : edges_) edge = {renumbered[edge.source], renumbered[edge.target]};
  parsed.network.edges = std::move(edges_);
  positions_.finish(nodes, parsed);
  describe_edges(parsed);
  return parsed;
}

}  // namespace bridgeless::formats
