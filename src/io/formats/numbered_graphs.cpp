// Three formats that list numbered edges under a line of counts: DIMACS, the TNTP files of
// Transportation Networks, and Matrix Market's coordinate matrices.
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "io/attributes.hpp"
#include "io/formats.hpp"
#include "io/formats/scan.hpp"
#include "io/formats/sniff.hpp"
#include "io/repeats.hpp"

namespace bridgeless {
namespace formats {
namespace {

/// The next line that is neither empty nor a comment; empty at the end.
std::string_view take_content_line(std::string_view& rest, std::string_view comment_marks) {
  while (!rest.empty()) {
    const std::string_view line = trim(take_line(rest));
    if (!line.empty() && comment_marks.find(line.front()) == std::string_view::npos) return line;
  }
  return rest;
}

std::uint64_t take_count(const Text& text, std::string_view& line, std::string_view what) {
  const std::string_view word = take_word(line);
  if (const auto count = to_count(word)) return *count;
  fail_at(text, word, fmt::format("expected {}, but found {}", what, quote(word)));
}

/// Nodes 1 to n, which need not be on any edge. Their number is limited by the file's size.
void declare_nodes(const Text& text, std::string_view& line, Network& network) {
  const std::uint64_t count = take_count(text, line, "the number of nodes");
  if (count > text.content().size() + 1000) {
    fail_at(text, line, fmt::format("the file claims {} nodes, more than it can hold", count));
  }
  for (std::uint64_t node = 1; node <= count; ++node) network.names.add(std::to_string(node));
}

Edge take_numbered_edge(const Text& text, std::string_view& line, const Network& network) {
  const auto take_end = [&] {
    const std::uint64_t node = take_count(text, line, "a node's number");
    if (node >= 1 && node <= network.node_count()) return static_cast<NodeId>(node - 1);
    fail_at(
        text, line,
        fmt::format("{} is no node: they are numbered from 1 to {}", node, network.node_count()));
  };
  return {take_end(), take_end()};
}

void check_row_count(const Text& text, std::uint64_t claimed, std::size_t found, Notes& notes) {
  const std::string cause = fmt::format("it claims {} rows, but holds {}", claimed, found);
  if (found < claimed) text.fail(cause + "; it may be cut short");
  if (found > claimed) notes.push_back(cause + ", all of which are read");
}

/// The value on a line such as "<NUMBER OF LINKS> 76".
std::optional<std::uint64_t> tntp_metadata(std::string_view line, std::string_view name) {
  if (!is_word(line.substr(0, name.size()), name)) return std::nullopt;
  line.remove_prefix(name.size());
  return to_count(take_word(line));
}

/// The names in "~ init_node term_node capacity ;". Between tabs they may hold blanks.
std::vector<std::string_view> tntp_columns(std::string_view line) {
  std::vector<std::string_view> names;
  const char delimiter = line.find('\t') == std::string_view::npos ? ' ' : '\t';
  for (line = line.substr(1, line.find(';') - 1); !line.empty();) {
    const std::string_view name = line.substr(0, line.find(delimiter));
    line.remove_prefix(std::min(name.size() + 1, line.size()));
    if (!trim(name).empty()) names.push_back(trim(name));
  }
  return names;
}

}  // namespace

bool looks_like_dimacs(std::string_view content) {
  std::string_view line = take_content_line(content, "c");
  return take_word(line) == "p" &&
         is_one_of(take_word(line), {"sp", "edge", "edges", "col", "max", "min", "asn", "tw", "td",
                                     "cep", "ds", "mat"}) &&
         to_count(take_word(line)) && to_count(take_word(line));
}

bool looks_like_tntp(std::string_view content) {
  return is_word(take_content_line(content, "~").substr(0, 11), "<number of ");
}

bool looks_like_matrix_market(std::string_view content) {
  return is_one_of(take_word(content), {"%%matrixmarket", "%matrixmarket"});
}

}  // namespace formats

ParsedNetwork read_dimacs(const Text& text, const ReadOptions& options) {
  using namespace formats;
  ParsedNetwork parsed{.may_be_directed = true};
  Network& network = parsed.network;
  std::string_view rest = text.content();
  std::string_view line = take_content_line(rest, "c");
  if (const std::string_view mark = take_word(line); mark != "p") {
    fail_at(text, mark,
            "expected DIMACS's line 'p KIND NODES EDGES'; for another format, use --format");
  }
  const bool has_lengths = take_word(line) == "sp";
  declare_nodes(text, line, network);
  const std::uint64_t claimed = take_count(text, line, "the number of edges");
  SparseColumns attributes(is_kept, options);
  while (!(line = take_content_line(rest, "cn")).empty()) {
    // The PACE challenges leave the letter out.
    const std::string_view mark = is_digit(line.front()) ? "e" : take_word(line);
    if (mark != "a" && mark != "e") {
      fail_at(text, mark,
              fmt::format("expected 'a' or 'e' and two nodes, but found {}", quote(mark)));
    }
    parsed.directed = parsed.directed || mark == "a";
    network.edges.push_back(take_numbered_edge(text, line, network));
    if (has_lengths) attributes.set(network.edges.size() - 1, "length", take_word(line));
  }
  // Some files of 'e' lines count each edge at both ends, and some list it so.
  const std::size_t found = network.edges.size();
  if (parsed.directed || (claimed != 2 * found && found != 2 * claimed)) {
    check_row_count(text, claimed, found, parsed.notes);
  }
  network.edge_attributes = attributes.finish(found);
  return parsed;
}

ParsedNetwork read_tntp(const Text& text, const ReadOptions& options) {
  using namespace formats;
  ParsedNetwork parsed{.directed = true};
  Network& network = parsed.network;
  std::optional<std::uint64_t> claimed, first_through;
  std::size_t connectors = 0;
  std::vector<std::string_view> columns = {"init_node", "term_node", "capacity", "length"};
  SparseColumns attributes(is_kept, options);
  for (std::string_view rest = text.content(); !rest.empty();) {
    std::string_view line = trim(take_line(rest));
    if (line.starts_with('<')) {
      if (!claimed) claimed = tntp_metadata(line, "<number of links>");
      if (!first_through) first_through = tntp_metadata(line, "<first thru node>");
    } else if (line.starts_with('~')) {
      const bool heads =
          network.edges.empty() && lowercase(line).find("capacity") != std::string::npos;
      if (heads) columns = tntp_columns(line);
    } else if (line = trim(line.substr(0, line.find(';'))); !line.empty()) {
      if (!claimed) {
        fail_at(text, line,
                "there is no <NUMBER OF LINKS> above, so this is not a TNTP network; name the file "
                "that ends in _net.tntp");
      }
      const std::uint64_t source = take_count(text, line, "a node's number");
      const std::uint64_t target = take_count(text, line, "a node's number");
      // No traffic passes through a zone's centre, so its connectors protect no road.
      if (options.out_of_service != OutOfService::keep && first_through > 1U &&
          std::min(source, target) < *first_through) {
        ++connectors;
        continue;
      }
      network.add_edge(std::to_string(source), std::to_string(target));
      for (std::size_t column = 2; column < columns.size() && !line.empty(); ++column) {
        attributes.set(network.edges.size() - 1, columns[column], take_word(line));
      }
    }
  }
  check_row_count(text, claimed.value_or(0), network.edges.size() + connectors, parsed.notes);
  if (connectors > 0) {
    parsed.notes.push_back(
        fmt::format("nodes below {} are the centres of zones, which no traffic passes through, so "
                    "they and their connectors are left out; --out-of-service keep changes this",
                    first_through.value_or(0)));
  }
  network.edge_attributes = attributes.finish(network.edges.size());
  return parsed;
}

ParsedNetwork read_matrix_market(const Text& text, const ReadOptions& options) {
  using namespace formats;
  ParsedNetwork parsed;
  Network& network = parsed.network;
  std::string_view rest = text.content();
  std::string_view banner = trim(rest).substr(0, trim(rest).find('\n'));
  if (looks_like_matrix_market(banner) &&
      lowercase(banner).find("coordinate") == std::string::npos) {
    fail_at(text, banner,
            "only Matrix Market's 'coordinate' form is read; save it as a sparse matrix");
  }
  std::string_view line = take_content_line(rest, "%");
  declare_nodes(text, line, network);
  if (take_count(text, line, "the number of columns") != network.node_count()) {
    fail_at(text, line, "the matrix is not square, so it is no network's adjacency matrix");
  }
  const std::uint64_t claimed = take_count(text, line, "the number of entries");
  std::size_t zeros = 0;
  while (!(line = take_content_line(rest, "%")).empty()) {
    const Edge edge = take_numbered_edge(text, line, network);
    const bool zero =
        to_number(take_word(line)) == 0.0 && to_number(take_word(line)).value_or(0) == 0;
    zero ? void(++zeros) : network.edges.push_back(edge);
  }
  check_row_count(text, claimed, network.edges.size() + zeros, parsed.notes);
  if (zeros > 0) {
    parsed.notes.push_back(fmt::format(
        "{} left out", counted(zeros, "entry is zero, and is", "entries are zero, and are")));
  }
  // A matrix has one place for two nodes on each side of its diagonal, so no parallel edges.
  if (options.parallel == Parallel::automatic) merge_parallel_edges(network);
  return parsed;
}

}  // namespace bridgeless
