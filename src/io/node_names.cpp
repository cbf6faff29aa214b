#include "io/node_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>
#include <vector>

#include "bridgeless/error.hpp"
#include "bridgeless/read.hpp"
#include "io/formats/scan.hpp"
#include "io/spelling.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

/// Whether a spreadsheet could run `name`, after any apostrophes. Guarding those too keeps "=a"
/// and "'=a" apart.
bool needs_formula_guard(std::string_view name) {
  const bool negative_number = name.size() > 1 && name[0] == '-' &&
                               name.find_first_not_of("0123456789", 1) == std::string_view::npos;
  const std::size_t first = name.find_first_not_of("' \t\n");
  return !negative_number && first != std::string_view::npos &&
         std::string_view("=+-@").find(name[first]) != std::string_view::npos;
}

std::string without_hex_escapes(std::string_view cell) {
  std::string name;
  while (!cell.empty()) {
    unsigned char byte = 0;
    const bool escape = cell.size() >= 4 && cell.starts_with("\\x") &&
                        std::from_chars(&cell[2], &cell[3] + 1, byte, 16).ptr == &cell[3] + 1;
    name += escape ? static_cast<char>(byte) : cell.front();
    cell.remove_prefix(escape ? 4 : 1);
  }
  return name;
}

template <class Visit>
void for_each_unusual_name(const Names& names, const Visit& visit) {
  for (NodeId node = 0; node < names.size(); ++node) {
    if (std::ranges::none_of(names[node], [](char c) { return (c & 0x80) != 0; })) continue;
    std::string usual = usual_spelling(names[node]);
    if (usual != names[node]) visit(node, std::move(usual));
  }
}

/// What is left when a spreadsheet or a typist has changed case, blanks and zeros.
std::string name_skeleton(std::string_view name) {
  std::string skeleton = lowercase(name);
  std::erase(skeleton, ' ');
  if (skeleton.ends_with(".0")) skeleton.resize(skeleton.size() - 2);
  return skeleton.erase(0, skeleton.find_first_not_of('0'));
}

/// The edit distance, or `limit` if it is no less.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t limit,
                          std::vector<std::size_t>& row) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) >= limit) return limit;
  row.resize(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
    if (*std::ranges::min_element(row) >= limit) return limit;
  }
  return std::min(row.back(), limit);
}

std::optional<NodeId> near_match(const Names& names, std::string_view name) {
  const std::string skeleton = name_skeleton(name).substr(0, 100);
  std::size_t best = 2 + (skeleton.size() / 4);
  std::optional<NodeId> match;
  std::vector<std::size_t> row;
  for (NodeId node = 0; node < names.size() && best > 0; ++node) {
    const std::size_t distance = edit_distance(name_skeleton(names[node]), skeleton, best, row);
    if (distance < best) match = node;
    best = distance;
  }
  return match;
}

}  // namespace

std::string written_name(std::string_view name, char delimiter) {
  const auto plain = [](char c) {
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
  };
  if (!name.empty() && std::ranges::all_of(name, plain)) return std::string(name);

  std::string cell = delimiter != ' ' && needs_formula_guard(name) ? "'" : "";
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t end = std::min(name.find_first_of("\t\n\"", at), name.size());
    cell += printable(name.substr(at, end - at));
    if (end < name.size()) cell.append(name[end] == '"' ? 2 : 1, name[end]);
    at = end + 1;
  }
  const bool bare = !cell.empty() && cell.find_first_of(" \t\n\",;|#%{[=") == std::string::npos &&
                    (delimiter == ' ' || (static_cast<signed char>(cell.front()) > 0 &&
                                          static_cast<signed char>(cell.back()) > 0)) &&
                    !cell.starts_with("\xef\xbb\xbf");
  return bare ? cell : '"' + cell + '"';
}

std::optional<NodeId> NodeFinder::find_respelled(std::string_view cell) {
  const auto find = [&](std::string_view name) {
    const std::optional<NodeId> node = names_.find(name);
    return node ? node : names_.find(without_hex_escapes(name));
  };
  if (from_spreadsheet_ && cell.starts_with('\'') && needs_formula_guard(cell.substr(1))) {
    if (const std::optional<NodeId> node = find(cell.substr(1))) return node;
  }
  if (const std::optional<NodeId> node = find(cell)) return node;

  const std::string look = usual_spelling(formats::trim(cell));
  if (const std::optional<NodeId> node = names_.find(look)) return node;
  if (!by_look_) {
    by_look_.emplace();
    const auto add = [&](NodeId node, std::string usual) {
      const auto [entry, is_new] = by_look_->try_emplace(std::move(usual), node);
      if (!is_new && entry->second != node) entry->second.reset();
    };
    for_each_unusual_name(names_, add);
    for (NodeId node = 0; node < captions_.size(); ++node) {
      if (!captions_[node].empty()) add(node, usual_spelling(captions_[node]));
    }
  }
  const auto found = by_look_->find(look);
  return found == by_look_->end() ? std::nullopt : found->second;
}

std::optional<std::string_view> find_look_alikes(const Names& names) {
  std::optional<std::string_view> alike;
  for_each_unusual_name(names, [&](NodeId, const std::string& usual) {
    if (const std::optional<NodeId> other = names.find(usual)) alike = names[*other];
  });
  return alike;
}

std::string unknown_node(const Names& names, std::string_view name) {
  const std::optional<NodeId> match = near_match(names, name);
  return fmt::format("unknown node {}: it is not in the network{}", quote(name),
                     match ? fmt::format("; did you mean {}?", quote(names[*match])) : "");
}

void set_caption(Network& network, NodeId node, std::string_view caption) {
  if (caption.empty() || caption == network.names[node]) return;
  network.captions.resize(network.node_count());
  if (network.captions[node].empty()) network.captions[node] = caption;
}

std::string_view caption_of(const Network& network, NodeId node) {
  if (node >= network.captions.size() || network.captions[node] == network.names[node]) return {};
  return network.captions[node];
}

std::optional<NodeId> node_called(const Network& network, std::string_view name) {
  if (const std::optional<NodeId> node = network.names.find(name)) return node;
  return NodeFinder(network, false)(name);
}

NodeId find_node(const Network& network, std::string_view name, std::string_view place) {
  if (const std::optional<NodeId> node = node_called(network, name)) return *node;
  formats::Examples alike;
  for (NodeId node = 0; node < network.captions.size() && !name.empty(); ++node) {
    if (network.captions[node] == name) alike.add(network.names[node]);
  }
  if (alike.count() > 0) {
    throw Error(fmt::format("{}: {} nodes have the label {}; name one of {}", place, alike.count(),
                            quote(name), alike.list()));
  }
  throw Error(fmt::format("{}: {}", place, unknown_node(network.names, name)));
}

}  // namespace bridgeless
