// Node-link JSON, as NetworkX, D3 and Cytoscape write it: "nodes", and "links" or "edges".
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "io/formats.hpp"
#include "io/formats/declared_graph.hpp"
#include "io/formats/json.hpp"
#include "io/gis/crs.hpp"

namespace bridgeless {
namespace formats {
namespace {

/// An array is one of NetworkX's tuples, and gets the name that Python prints: "(0, 'a')".
std::string tuple_name(Json tuple) {
  std::string name = "(";
  std::vector<std::pair<Json, Json>> open = {{tuple.begin(), tuple.end()}};
  while (!open.empty()) {
    auto& [next, end] = open.back();
    if (next == end) {
      name += ')';
      open.pop_back();
      continue;
    }
    const Json item = next;
    ++next;
    if (name.back() != '(') name += ", ";
    if (item.is(Json::Kind::array)) {
      name += '(';
      open.emplace_back(item.begin(), item.end());
    } else if (item.is(Json::Kind::string)) {
      name += fmt::format("'{}'", item.text());
    } else {
      name += item ? item.text() : "None";
    }
  }
  return name;
}

std::string name_of_id(Json id) {
  return id.is(Json::Kind::array) ? tuple_name(id) : std::string(id.text());
}

/// Whether most of the first edges state the length that they would have on the globe, in km or m.
/// That tells degrees from a drawing where the coordinates are only called "pos".
bool lengths_fit_the_globe(const Network& network, const std::vector<double>& lengths) {
  constexpr double radians = std::numbers::pi / 180, earth_radius_in_km = 6371;
  if (network.positions.empty()) return false;
  std::size_t fitting = 0;
  for (std::size_t edge = 0; edge < lengths.size(); ++edge) {
    const Point a = network.positions[network.edges[edge].source];
    const Point b = network.positions[network.edges[edge].target];
    const double cosine =
        std::sin(a.y * radians) * std::sin(b.y * radians) +
        std::cos(a.y * radians) * std::cos(b.y * radians) * std::cos((a.x - b.x) * radians);
    const double ratio = lengths[edge] / (earth_radius_in_km * std::acos(std::min(cosine, 1.0)));
    fitting += std::abs(ratio - 1) < 0.03 || std::abs(ratio / 1000 - 1) < 0.03;
  }
  return fitting >= 3 && 2 * fitting > lengths.size();
}

class NodeLinkReader {
 public:
  NodeLinkReader(const Text& text, const ReadOptions& options)
      : text_(text), graph_(text, options) {}

  ParsedNetwork read() {
    const JsonTape rest = read_json(text_, {"nodes", "links", "edges"},
                                    [&](std::string_view list, Json item) { take(list, item); });
    const Json root(rest);
    if (root["elements"] && root["connections"]) {
      text_.fail(
          "this is a GNPy network, which is not read; list the two sites and the length of each "
          "fibre in a CSV file, as in the 'Links' sheet of GNPy's workbook");
    }
    const Json holder = has_edge_list(root) ? root : root.first_of({"elements", "graph"});
    if (!has_edge_list(holder)) {
      text_.fail("this JSON has no array \"links\" or \"edges\", so it is not a node-link network");
    }
    // What was streamed is gone by now, so this reads only lists that lie deeper.
    for (const std::string_view list : {"nodes", "links", "edges"}) {
      for (const Json item : holder[list]) take(list, item);
    }

    const bool by_place = nodes_ > 0 && !edge_list_.empty() && all_ends_are_numbers_ &&
                          !has_number_ids_ && (!has_ids_ || graph_.ends_match_no_id());
    if (by_place) graph_.take_ends_as_places();
    ParsedNetwork parsed = graph_.finish();
    if (by_place && has_ids_) {
      parsed.notes.emplace_back(
          "the ends of the edges match no id, so they are taken as places in the list of nodes, "
          "from 0");
    }
    // In what is declared to be no multigraph, an edge and its reverse cannot be two edges.
    parsed.directed = holder["directed"].text() == "true" || holder["multigraph"].text() == "false";
    parsed.may_be_directed = holder["directed"].text() != "false";
    parsed.network.crs = plain_crs(root["graph"]["crs"].text());
    if (!parsed.coordinates) parsed.coordinates = facts_of_crs(parsed.network.crs).coordinates;
    if (!parsed.coordinates && lengths_fit_the_globe(parsed.network, lengths_)) {
      parsed.coordinates = Coordinates::geographic;
    }
    return parsed;
  }

 private:
  static bool has_edge_list(Json holder) {
    return holder["links"].is(Json::Kind::array) || holder["edges"].is(Json::Kind::array);
  }

  void take(std::string_view list, Json item) {
    if (list == "nodes") return read_node(item);
    if (edge_list_.empty()) edge_list_ = list;
    if (edge_list_ != list) {
      fail_at(text_, item.offset(),
              "the file has both \"links\" and \"edges\"; remove the one that is not the network");
    }
    read_edge(item);
  }

  void read_node(Json item) {
    Json id = item.is(Json::Kind::object) ? item["id"] : item;
    if (!id) id = item["data"]["id"];
    // "nodes" may also be an object whose keys are the ids.
    std::string name = item.key().empty() ? name_of_id(id) : std::string(item.key());
    has_ids_ |= !name.empty();
    if (!has_ids_ && item.is(Json::Kind::object)) {
      id = item.first_of({"name", "key", "label"});
      name = id ? name_of_id(id) : std::to_string(nodes_);
    }
    has_number_ids_ |= id.is(Json::Kind::number);
    const NodeId node = graph_.add_node(name, item.offset());
    ++nodes_;
    graph_.set_caption(node, item.first_of({"name", "label"}).text());
    read_attributes(node, item);
    for (const std::string_view inner : {"data", "attributes", "metadata"}) {
      read_attributes(node, item[inner]);
    }
  }

  void read_attributes(NodeId node, Json attributes) {
    for (const Json attribute : attributes) {
      graph_.set_node_attribute(attribute.key(), attribute.text());
      const auto field = position_field(attribute.key());
      if (!field) continue;
      set_coordinate(node, *field, attribute);
      for (const Json part : attribute) {  // [x, y] or {"x": ..., "y": ...}
        if (!part && attribute.is(Json::Kind::array)) break;
        auto inner = attribute.is(Json::Kind::array) ? field : position_field(part.key());
        if (!inner) continue;
        if (inner->spelling == Spelling::xy) inner->spelling = field->spelling;
        set_coordinate(node, *inner, part);
      }
    }
  }

  void set_coordinate(NodeId node, PositionField field, Json value) {
    if (value.is(Json::Kind::number)) graph_.positions().set(node, field, value.number());
    if (value.is(Json::Kind::string)) graph_.positions().set(node, field, value.text());
  }

  void read_edge(Json item) {
    if (item["start_node_name"] && !item["source"]) {
      text_.fail(
          "this is a WNTR model in JSON, which is not read; load it with wntr.network.read_json, "
          "and save it with write_inpfile or pass it to the Python package");
    }
    const Json edge = item["data"]["source"] && !item["source"] ? item["data"] : item;
    Json source = edge.first_of({"source", "from"});
    Json target = edge.first_of({"target", "to"});
    if (edge.is(Json::Kind::array) && edge.begin() != edge.end()) {  // [source, target, ...]
      source = target = edge.begin();
      ++target;
      if (target == edge.end()) target = {};
    }
    for (Json* end : {&source, &target}) {
      if (end->is(Json::Kind::object)) *end = end->first_of({"id", "name"});  // D3 after a layout
      all_ends_are_numbers_ &= end->is(Json::Kind::number);
    }
    graph_.add_edge(name_of_id(source), name_of_id(target), item.offset());
    for (const Json holder : {edge, edge["attributes"], edge["metadata"]}) {
      for (const Json attribute : holder)
        graph_.set_edge_attribute(attribute.key(), attribute.text());
    }
    if (lengths_.size() == sampled_lengths) return;
    const Json length = edge.first_of({"dist", "distance", "length"});
    lengths_.push_back(length ? length.number() : 0);
  }

  static constexpr std::size_t sampled_lengths = 1000;

  const Text& text_;
  DeclaredGraph graph_;
  std::size_t nodes_ = 0;
  std::string_view edge_list_;
  std::vector<double> lengths_;
  bool has_ids_ = false;
  bool has_number_ids_ = false;
  bool all_ends_are_numbers_ = true;
};

}  // namespace
}  // namespace formats

ParsedNetwork read_node_link(const Text& text, const ReadOptions& options) {
  return formats::NodeLinkReader(text, options).read();
}

}  // namespace bridgeless
