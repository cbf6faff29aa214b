// GML, the Graph Modelling Language: keys, each followed by a word, a "string" or a [ list ].
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "io/formats.hpp"
#include "io/formats/declared_graph.hpp"
#include "io/formats/entities.hpp"
#include "io/formats/sniff.hpp"
#include "io/gis/crs.hpp"

namespace bridgeless {
namespace formats {
namespace {

/// Removes and returns a bracket, a word or a string with its quotes; empty at the end.
std::string_view take_gml_token(std::string_view& rest) {
  while (!rest.empty() && (is_space(rest.front()) || rest.front() == '#')) {
    if (rest.front() == '#') {
      take_line(rest);
    } else {
      rest.remove_prefix(1);
    }
  }
  if (rest.empty()) return rest;
  const auto is_bracket = [](char c) { return c == '[' || c == ']'; };
  std::size_t size = 1;
  if (rest.front() == '"') {
    size = std::min(rest.find('"', 1), rest.size() - 1) + 1;
  } else if (!is_bracket(rest.front())) {
    const auto in_word = [&](char c) { return !is_space(c) && !is_bracket(c) && c != '"'; };
    while (size < rest.size() && in_word(rest[size])) ++size;
  }
  const std::string_view token = rest.substr(0, size);
  rest.remove_prefix(size);
  return token;
}

class GmlReader {
 public:
  GmlReader(const Text& text, const ReadOptions& options)
      : text_(text), rest_(text.content()), graph_(text, options) {}

  ParsedNetwork read() {
    for (auto key = take_gml_token(rest_); !key.empty(); key = take_gml_token(rest_)) {
      if (key == "]") {
        close_list(key);
      } else {
        read_pair(key);
      }
    }
    if (!open_.empty()) {
      fail_at(text_, open_.back().key,
              fmt::format("the list {} is never closed with ']'; the file may be cut short",
                          quote(open_.back().key)));
    }
    if (!has_graph_) text_.fail("there is no 'graph [ ... ]', so this is not a GML network");
    ParsedNetwork parsed = graph_.finish();
    parsed.directed = directed_;
    parsed.network.crs = plain_crs(decode_entities(crs_));
    return parsed;
  }

 private:
  enum class List { file, graph, node, edge, graphics, position, other };
  struct OpenList {
    List list;
    std::string_view key;
  };
  /// The node or edge that is being read.
  struct Record {
    std::optional<std::string_view> id, label, name, source, target;
    std::vector<std::pair<PositionField, std::string_view>> coordinates;
    std::vector<std::pair<std::string_view, std::string_view>> attributes;
    bool is_group = false;
  };

  List current() const { return open_.empty() ? List::file : open_.back().list; }
  std::size_t offset(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.content().data());
  }

  void read_pair(std::string_view key) {
    if (!is_letter(key.front()) && static_cast<unsigned char>(key.front()) < 0x80) {
      fail_at(
          text_, key,
          fmt::format("expected a GML key but found {}; a value may lack its quotes", quote(key)));
    }
    std::string_view value = take_gml_token(rest_);
    if (value.empty() || value == "]") {
      fail_at(text_, key, fmt::format("the key {} has no value", quote(key)));
    }
    if (value == "[") return open_list(key);
    if (value.front() == '"') {
      if (value.size() < 2 || value.back() != '"') fail_at(text_, value, "a quote is never closed");
      value = value.substr(1, value.size() - 2);
    } else if (current() == List::node && is_one_of(key, {"label", "name"})) {
      value = with_rest_of_line(value);
    }
    read_value(key, value);
  }

  /// An unquoted name of several words fills its line, on which nothing else may look like GML.
  std::string_view with_rest_of_line(std::string_view first) {
    constexpr std::size_t longest_name = 200;
    const std::size_t size = rest_.substr(0, longest_name).find_first_of("\n[]\"#");
    if (size == std::string_view::npos || rest_[size] != '\n') return first;
    std::string_view words = rest_.substr(0, size);
    for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
      if (is_one_of(word, {"id", "label", "name", "graphics"}) || position_field(word))
        return first;
    }
    rest_.remove_prefix(size);
    return trim({first.data(), first.size() + size});
  }

  void open_list(std::string_view key) {
    if (open_.size() == max_nesting) fail_too_deep(text_, offset(key));
    List list = List::other;
    if (current() == List::file && is_word(key, "graph")) {
      if (std::exchange(has_graph_, true)) {
        fail_at(text_, key, "the file holds a second graph; save each in its own file");
      }
      list = List::graph;
    } else if (current() != List::other && is_one_of(key, {"node", "edge"})) {
      if (current() != List::graph) {
        fail_at(
            text_, key,
            fmt::format("this {} is not directly inside 'graph [ ... ]'; check the brackets", key));
      }
      list = is_word(key, "node") ? List::node : List::edge;
      record_ = {};
    } else if ((current() == List::node && is_word(key, "graphics")) ||
               (current() == List::graphics && is_word(key, "center"))) {
      list = List::graphics;
    } else if (current() == List::node && position_field(key)) {
      list = List::position;
    }
    open_.push_back({list, key});
  }

  void close_list(std::string_view bracket) {
    if (open_.empty()) fail_at(text_, bracket, "this ']' closes no list");
    const auto [list, key] = open_.back();
    open_.pop_back();
    if (list == List::edge) {
      graph_.add_edge(decode_entities(record_.source.value_or("")),
                      decode_entities(record_.target.value_or("")), offset(key));
      for (const auto& [name, value] : record_.attributes)
        graph_.set_edge_attribute(name, decode_entities(value));
    } else if (list == List::node) {
      const std::string label = decode_entities(record_.label.value_or(record_.name.value_or("")));
      const NodeId node =
          graph_.add_node(record_.id ? decode_entities(*record_.id) : label, offset(key));
      graph_.set_label(node, label);
      for (const auto& [name, value] : record_.attributes)
        graph_.set_node_attribute(name, decode_entities(value));
      if (record_.is_group) graph_.set_group(node);
      for (const auto& [field, value] : record_.coordinates) {
        graph_.positions().set(node, field, value);
      }
    }
  }

  void read_value(std::string_view key, std::string_view value) {
    const List list = current();
    const auto once = [&](std::optional<std::string_view>& slot) {
      if (slot) fail_at(text_, key, fmt::format("{} is given twice in one list", quote(key)));
      slot = value;
    };
    if (list == List::edge ? graph_.keeps_of_edge(key)
                           : list == List::node && graph_.keeps_of_node(key)) {
      record_.attributes.emplace_back(key, value);
    }
    if (list == List::graph && key == "crs") crs_ = value;
    if (list == List::graph && is_word(key, "directed")) {
      directed_ = !is_one_of(value, {"0", "false"});
    } else if (list == List::edge) {
      // Case matters: "Source" and "ID" are ordinary attributes.
      if (key == "source") once(record_.source);
      if (key == "target") once(record_.target);
    } else if (list == List::node) {
      if (key == "id") once(record_.id);
      if (key == "label" || (is_word(key, "label") && !record_.label)) record_.label = value;
      if (is_word(key, "name")) record_.name = value;
      if (key == "isGroup") record_.is_group = value != "0";
    }
    if (list != List::node && list != List::graphics && list != List::position) return;
    if (auto field = position_field(key)) {
      if (list == List::graphics) field->spelling = Spelling::drawing;
      if (list == List::position && field->spelling == Spelling::xy)
        field->spelling = Spelling::pair;
      record_.coordinates.emplace_back(*field, value);
    }
  }

  const Text& text_;
  std::string_view rest_;
  DeclaredGraph graph_;
  std::vector<OpenList> open_;
  Record record_;
  std::string_view crs_;
  bool has_graph_ = false;
  bool directed_ = false;
};

}  // namespace

bool looks_like_gml(std::string_view content) {
  constexpr int most_pairs_before_graph = 8;
  for (int pair = 0; pair <= most_pairs_before_graph; ++pair) {
    const std::string_view key = take_gml_token(content);
    if (take_gml_token(content) == "[") return is_word(key, "graph");
  }
  return false;
}

}  // namespace formats

ParsedNetwork read_gml(const Text& text, const ReadOptions& options) {
  return formats::GmlReader(text, options).read();
}

}  // namespace bridgeless
