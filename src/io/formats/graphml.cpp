// GraphML, with the extensions of yEd. No document type or entity is ever fetched or expanded.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <new>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "io/formats.hpp"
#include "io/formats/declared_graph.hpp"
#include "io/formats/entities.hpp"
#include "io/gis/crs.hpp"

namespace bridgeless {
namespace formats {
namespace {

/// An element's name without its namespace prefix.
std::string_view tag_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::size_t offset_of(pugi::xml_node element) {
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(element.offset_debug(), 0));
}

std::string attribute_of(pugi::xml_node element, const char* name) {
  return decode_entities(element.attribute(name).value());
}

std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node part : element.children()) {
    if (part.type() == pugi::node_pcdata) text += decode_entities(part.value());
    if (part.type() == pugi::node_cdata) text += part.value();
  }
  return text;
}

struct NestingGuard : pugi::xml_tree_walker {
  pugi::xml_node too_deep;
  bool for_each(pugi::xml_node& node) override {
    if (static_cast<std::size_t>(depth()) > max_nesting) too_deep = node;
    return !too_deep;
  }
};

class GraphmlReader {
 public:
  GraphmlReader(const Text& text, const ReadOptions& options)
      : text_(text), graph_(text, options) {}

  ParsedNetwork read() {
    for (const pugi::xml_node child : load().children()) {
      if (tag_of(child) == "key") read_key(child);
      if (tag_of(child) != "graph") continue;
      if (!graphs_.empty()) fail(child, "the file holds a second graph; save each in its own file");
      graphs_.push_back(child);
    }
    if (graphs_.empty()) text_.fail("there is no <graph> element");
    while (!graphs_.empty()) {
      const pugi::xml_node next = graphs_.back();
      graphs_.pop_back();
      read_graph(next);
    }
    document_.reset();
    ParsedNetwork parsed = graph_.finish();
    parsed.directed = directed_;
    // NetworkX writes a multigraph's keys as ids, and those are mostly 0.
    if (Texts& ids = parsed.network.edge_ids;
        ids[0] == "0" && ids[ids.size() - 1] == "0" && ids.size() > 1)
      ids = {};
    parsed.network.crs = plain_crs(crs_);
    if (!parsed.coordinates) parsed.coordinates = facts_of_crs(crs_).coordinates;
    return parsed;
  }

 private:
  struct Key {
    std::optional<PositionField> position;
    bool is_crs = false;
    bool is_caption = false;
    std::string_view name;
  };

  [[noreturn]] void fail(pugi::xml_node element, std::string_view cause) const {
    fail_at(text_, offset_of(element), cause);
  }

  /// The <graphml> element. Escapes are left to `decode_entities`, which keeps UTF-8 valid.
  pugi::xml_node load() {
    const std::string_view content = text_.content();
    const auto result = document_.load_buffer(
        content.data(), content.size(),
        pugi::parse_cdata | pugi::parse_doctype | pugi::parse_wconv_attribute, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      const auto offset = static_cast<std::size_t>(result.offset);
      const bool at_end = offset + 1 >= content.size();
      fail_at(text_, offset,
              fmt::format("this is not well-formed XML: {}{}", result.description(),
                          at_end ? " at the end of the file, which may be cut short" : ""));
    }
    NestingGuard guard;
    if (!document_.traverse(guard)) fail_too_deep(text_, offset_of(guard.too_deep));

    pugi::xml_node root;
    for (const pugi::xml_node child : document_.children()) {
      if (child.type() == pugi::node_doctype &&
          std::string_view(child.value()).find("<!ENTITY") != std::string_view::npos) {
        fail(child,
             "the file defines XML entities, which are never expanded; write out their text");
      }
      if (child.type() != pugi::node_element) continue;
      if (root) fail(child, "there is more after </graphml>");
      if (tag_of(child) != "graphml") {
        fail(child, fmt::format("this XML is not GraphML: its root is {}", quote(child.name())));
      }
      root = child;
    }
    return root;
  }

  void read_key(pugi::xml_node element) {
    const std::string_view id = element.attribute("id").value();
    const std::string_view name =
        element.attribute("attr.name").as_string(element.attribute("id").value());
    const std::string_view domain = element.attribute("for").as_string("all");
    keys_[id].name = name;
    for (const pugi::xml_node child : element.children()) {
      if (tag_of(child) != "default") continue;
      if (domain != "edge" && graph_.keeps_of_node(name)) node_defaults_[name] = text_of(child);
      if (domain != "node" && graph_.keeps_of_edge(name)) edge_defaults_[name] = text_of(child);
    }
    if (domain == "graph" && name == "crs") keys_[id].is_crs = true;
    if (domain != "node" && domain != "all") return;
    keys_[id].is_caption = is_one_of(name, {"label", "name"});
    const auto position = keys_[id].position = position_field(name);
    if (!position || position->part == PositionField::Part::both) return;
    for (const pugi::xml_node child : element.children()) {
      const auto value =
          tag_of(child) == "default" ? to_number(trim(text_of(child))) : std::nullopt;
      if (value) defaults_[{position->spelling, position->part}] = *value;
    }
  }

  Key key_of(pugi::xml_node data) const {
    const std::string_view id = data.attribute("key").value();
    const auto entry = keys_.find(id);
    return entry == keys_.end() ? Key{.position = position_field(id), .name = id} : entry->second;
  }

  void read_graph(pugi::xml_node element) {
    const bool directed = attribute_of(element, "edgedefault") != "undirected";
    for (const pugi::xml_node child : element.children()) {
      const std::string_view tag = tag_of(child);
      if (tag == "node") {
        read_node(child);
      } else if (tag == "edge") {
        read_edge(child);
        directed_ |= child.attribute("directed").as_bool(directed);
        find_nested_graphs(child);
      } else if (tag == "data" && key_of(child).is_crs) {
        crs_ = text_of(child);
      } else if (tag == "hyperedge") {
        fail(child, "a <hyperedge> has no single meaning here; replace it with a node and edges");
      } else if (tag == "locator") {
        fail(child, "a <locator> points to another file, which is never fetched");
      }
    }
  }

  void read_edge(pugi::xml_node element) {
    graph_.add_edge(attribute_of(element, "source"), attribute_of(element, "target"),
                    offset_of(element));
    for (const pugi::xml_node data : element.children()) {
      if (tag_of(data) != "data") continue;
      const std::string_view name = key_of(data).name;
      if (graph_.keeps_of_edge(name)) graph_.set_edge_attribute(name, text_of(data));
    }
    for (const auto& [name, value] : edge_defaults_) graph_.set_edge_attribute(name, value);
    // As "fid", the element's own id yields to any attribute that names the edge.
    graph_.set_edge_attribute("fid", attribute_of(element, "id"));
  }

  bool find_nested_graphs(pugi::xml_node element) {
    const std::size_t before = graphs_.size();
    for (const pugi::xml_node child : element.children()) {
      if (tag_of(child) == "graph") graphs_.push_back(child);
    }
    return graphs_.size() > before;
  }

  void read_node(pugi::xml_node element) {
    const std::string id = attribute_of(element, "id");
    const NodeId node = graph_.add_node(id, offset_of(element));
    if (find_nested_graphs(element)) graph_.set_group(node);
    for (const auto& [field, value] : defaults_) {
      graph_.positions().set(node, {field.first, field.second}, value);
    }
    // yEd and igraph make up the ids "n0", "n1" and "n1::n0", and keep the user's names elsewhere.
    const bool made_up = id.find_first_not_of("n:0123456789") == std::string::npos && id[0] == 'n';
    for (const pugi::xml_node data : element.children()) {
      if (tag_of(data) != "data") continue;
      const Key key = key_of(data);
      if (graph_.keeps_of_node(key.name)) graph_.set_node_attribute(key.name, text_of(data));
      if (const auto position = key.position) {
        graph_.positions().set(node, *position, text_of(data));
      } else if (made_up && is_word(data.attribute("key").value(), "v_name")) {
        graph_.set_label(node, text_of(data));
      } else if (data.first_child().type() == pugi::node_element) {
        read_yed_shape(node, data, made_up);
      } else if (key.is_caption) {
        graph_.set_caption(node, text_of(data));
      }
    }
    for (const auto& [name, value] : node_defaults_) graph_.set_node_attribute(name, value);
  }

  void read_yed_shape(NodeId node, pugi::xml_node data, bool take_label) {
    const auto find = [&](std::string_view tag) {
      return data.find_node([&](pugi::xml_node part) { return tag_of(part) == tag; });
    };
    if (take_label) graph_.set_label(node, text_of(find("NodeLabel")));
    const pugi::xml_node box = find("Geometry");
    const auto centre = [&](PositionField::Part part, const char* corner, const char* size) {
      if (const auto start = to_number(box.attribute(corner).value())) {
        const double half = to_number(box.attribute(size).value()).value_or(0) / 2;
        graph_.positions().set(node, {Spelling::drawing, part}, *start + half);
      }
    };
    centre(PositionField::Part::x, "x", "width");
    centre(PositionField::Part::y, "y", "height");
  }

  const Text& text_;
  pugi::xml_document document_;
  DeclaredGraph graph_;
  std::map<std::string_view, Key> keys_;
  std::map<std::pair<Spelling, PositionField::Part>, double> defaults_;
  std::map<std::string_view, std::string> node_defaults_, edge_defaults_;
  std::vector<pugi::xml_node> graphs_;  // still to be read
  std::string crs_;
  bool directed_ = false;
};

}  // namespace
}  // namespace formats

ParsedNetwork read_graphml(const Text& text, const ReadOptions& options) {
  return formats::GraphmlReader(text, options).read();
}

}  // namespace bridgeless
