// METIS: a header "nodes edges [fmt [ncon]]", then a line for each node with its neighbours,
// from 1.
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "graph/buckets.hpp"
#include "io/formats.hpp"
#include "io/formats/scan.hpp"
#include "io/formats/sniff.hpp"

namespace bridgeless {
namespace formats {
namespace {

/// Checks a file without throwing, since it also tells METIS from an edge list. Memory grows with
/// what has been read, never with what the header claims.
class MetisParser {
 public:
  explicit MetisParser(std::string_view content) : rest_(content) {}

  bool parse() { return read_header() && read_nodes() && check_symmetry() && check_edge_count(); }

  std::uint64_t nodes = 0;
  std::vector<Edge> edges;  // as listed by their smaller end
  /// Why `parse` failed, and where.
  std::string cause;
  std::string_view place;

 private:
  bool reject(std::string_view where, std::string why) {
    place = where;
    cause = std::move(why);
    return false;
  }

  /// The next line that is no comment. What follows the last line end is a line too, because a
  /// last node without neighbours is often written so.
  std::optional<std::string_view> next_line() {
    while (!at_end_) {
      const std::size_t left = rest_.size();
      const std::string_view line = take_line(rest_);
      at_end_ = line.size() == left;
      if (!trim(line).starts_with('%')) return line.substr(0, line.find('%'));
    }
    return std::nullopt;
  }

  bool read_header() {
    auto line = next_line();
    while (line && trim(*line).empty()) line = next_line();
    if (!line) return reject(rest_, "there is no METIS header");
    header_ = *line;
    std::vector<std::uint64_t> fields;
    for (auto word = take_word(*line); !word.empty(); word = take_word(*line)) {
      const auto field = to_count(word);
      if (!field || fields.size() == 4) return reject_header();
      fields.push_back(*field);
    }
    if (fields.size() < 2) return reject_header();
    fields.resize(4);
    nodes = fields[0];
    claimed_edges_ = fields[1];
    const std::uint64_t flags = fields[2];
    if (flags > 111 || flags / 10 % 10 > 1 || flags % 10 > 1) {
      return reject(header_, fmt::format("the header's third field, {}, must be up to three "
                                         "digits, each 0 or 1",
                                         flags));
    }
    has_edge_weights_ = flags % 10 == 1;
    const auto weights = std::clamp<std::uint64_t>(fields[3], 1, rest_.size() + 1);
    node_fields_ = flags / 100 + (flags / 10 % 10) * weights;
    if (nodes <= rest_.size() + 1 && nodes < std::numeric_limits<NodeId>::max()) return true;
    return reject(header_,
                  fmt::format("the header claims {} nodes, more than the file can hold", nodes));
  }

  bool reject_header() {
    return reject(header_, fmt::format("expected the METIS header 'nodes edges [fmt [ncon]]' but "
                                       "found {}; for another format, use --format",
                                       quote(trim(header_))));
  }

  bool read_nodes() {
    for (NodeId node = 0; node < nodes; ++node) {
      const auto line = next_line();
      if (!line) {
        return reject(header_, fmt::format("the header claims {} nodes, but the file ends sooner; "
                                           "a node without neighbours needs an empty line",
                                           nodes));
      }
      lines_.push_back(line->data());
      if (!read_node(node, *line)) return false;
    }
    while (const auto line = next_line()) {
      if (trim(*line).empty()) continue;
      return reject(*line,
                    fmt::format("there are more lines than the header's {} nodes, each empty "
                                "line being a node; for an edge list, use --format",
                                nodes));
    }
    return true;
  }

  bool read_node(NodeId node, std::string_view line) {
    for (std::uint64_t i = 0; i < node_fields_; ++i) {
      if (!to_number(take_word(line))) {
        return reject(line,
                      fmt::format("node {} lacks a weight that the header announces", node + 1));
      }
    }
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      const std::uint64_t number = to_count(word).value_or(0);
      if (number < 1 || number > nodes) {
        return reject(word, fmt::format("{} is no node: METIS numbers them from 1 to {}",
                                        quote(word), nodes));
      }
      const auto other = static_cast<NodeId>(number - 1);
      if (other == node) {
        return reject(word, fmt::format("node {} lists itself, which METIS forbids", number));
      }
      if (has_edge_weights_ && !to_number(take_word(line))) {
        return reject(word, fmt::format("the edge to node {} lacks its weight", number));
      }
      (node < other ? edges : mirrored_).push_back({std::min(node, other), std::max(node, other)});
    }
    return true;
  }

  /// Each edge must be listed at both of its ends, equally often.
  bool check_symmetry() {
    const Buckets<std::pair<NodeId, int>> mentions(nodes, [&](const auto& put) {
      for (const Edge edge : edges) put(edge.source, {edge.target, 1});
      for (const Edge edge : mirrored_) put(edge.source, {edge.target, -1});
    });
    std::vector<int> surplus(nodes);
    for (NodeId node = 0; node < nodes; ++node) {
      for (const auto& [other, sign] : mentions[node]) surplus[other] += sign;
      for (const auto& [other, sign] : mentions[node]) {
        if (surplus[other] == 0) continue;
        const auto [from, to] = surplus[other] > 0 ? Edge{node, other} : Edge{other, node};
        return reject({lines_[from], 0},
                      fmt::format("node {0} lists node {1}, but node {1} does not list node {0} in "
                                  "return",
                                  from + 1, to + 1));
      }
    }
    return true;
  }

  bool check_edge_count() {
    return edges.size() == claimed_edges_ ||
           reject(header_, fmt::format("the header claims {} edges, but the file holds {}",
                                       claimed_edges_, edges.size()));
  }

  std::string_view rest_;
  bool at_end_ = false;
  std::string_view header_;
  std::uint64_t claimed_edges_ = 0;
  std::uint64_t node_fields_ = 0;  // sizes and weights before the neighbours
  bool has_edge_weights_ = false;
  std::vector<Edge> mirrored_;      // as listed by their larger end
  std::vector<const char*> lines_;  // where each node's line starts
};

/// Whether the first rows are all pairs. METIS files of that shape are only rings.
bool starts_with_pairs(std::string_view content) {
  constexpr int rows = 1000;
  for (int row = 0; row < rows && !content.empty(); ++row) {
    std::string_view line = take_line(content);
    if (take_word(line).empty()) continue;
    if (take_word(line).empty() || !take_word(line).empty()) return false;
  }
  return true;
}

}  // namespace

bool looks_like_metis(std::string_view content) {
  MetisParser parser(content);
  return !starts_with_pairs(content) && parser.parse() && !parser.edges.empty();
}

}  // namespace formats

ParsedNetwork read_metis(const Text& text, const ReadOptions& /*options*/) {
  formats::MetisParser parser(text.content());
  if (!parser.parse()) formats::fail_at(text, parser.place, parser.cause);
  ParsedNetwork parsed;
  for (std::uint64_t node = 1; node <= parser.nodes; ++node) {
    parsed.network.names.add(std::to_string(node));
  }
  parsed.network.edges = std::move(parser.edges);
  return parsed;
}

}  // namespace bridgeless
