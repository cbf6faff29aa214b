#include "io/table/name_column.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "graph/ids.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/table/ends.hpp"

namespace bridgeless {
namespace {

/// What a column's name promises, from the least to the most.
enum class Promise { counter, nothing, own_id, name, id, node };

Promise promise_of(std::string_view name) {
  const std::string key = column_key(name);
  using formats::is_one_of;
  if (is_one_of(key, {"node", "nodeid", "bus", "busid", "junction", "junctionid"}))
    return Promise::node;
  if (is_one_of(key, {"id", "osmid"})) return Promise::id;
  if (key == "name") return Promise::name;
  if (!is_label_column(name)) return Promise::nothing;
  return key.ends_with("id") && edge_id_rank(name) != 1 ? Promise::own_id : Promise::counter;
}

struct NamesFound {
  std::size_t column = 0;
  Promise promise = Promise::nothing;
  /// By row.
  std::vector<NodeId> nodes;
  std::size_t hits = 0, distinct = 0;
};

std::vector<NamesFound> find_names(const Table& table, const Network& network,
                                   std::span<const NodeId> lying_on) {
  std::vector<NamesFound> found;
  for (std::size_t column = 0; column < std::min<std::size_t>(table.header.size(), 1000);
       ++column) {
    const std::string_view meaning = standard_attribute(table.header[column]);
    if (std::ranges::count(table.columns, column) > 0 || meaning == "demand") continue;
    found.push_back({column, promise_of(table.header[column])});
  }
  Rows row = table.rows;
  for (std::size_t seen = 0; seen < rows_for_names && row.next(); ++seen) {
    for (NamesFound& names : found) {
      const NodeId node = network.names.find(row[names.column]).value_or(none);
      names.nodes.push_back(node);
      const bool agrees = lying_on.empty() || lying_on[seen] == node;
      names.hits += node != none && agrees ? 1 : 0;
    }
  }
  for (NamesFound& names : found) {
    std::vector<NodeId> nodes = names.nodes;
    std::erase(nodes, none);
    std::ranges::sort(nodes);
    names.distinct =
        std::min<std::size_t>(names.hits, std::unique(nodes.begin(), nodes.end()) - nodes.begin());
  }
  return found;
}

}  // namespace

std::optional<std::size_t> name_column(const Table& table, const Network& network,
                                       std::span<const NodeId> lying_on, std::string_view way_out,
                                       Notes& notes) {
  std::vector<NamesFound> found = find_names(table, network, lying_on);
  const std::size_t placed = lying_on.size() - std::ranges::count(lying_on, none);
  std::erase_if(found, [&](const NamesFound& names) {
    // A class or a pattern repeats, and can be a node's name by chance.
    const bool repeats = names.promise < Promise::own_id && names.hits > 1 &&
                         (names.distinct == 1 || (placed > 0 && 2 * names.distinct <= names.hits));
    return repeats || (placed > 0 && 2 * names.hits <= placed);
  });
  std::size_t most = 0;
  for (const NamesFound& names : found) most = std::max(most, names.distinct);
  const auto merit = [&](const NamesFound& names) {
    const bool by_name = names.promise >= Promise::name && 2 * names.hits >= most;
    return std::tuple(by_name ? names.promise : Promise::counter, names.distinct, names.promise);
  };
  std::ranges::stable_sort(found, std::greater(), merit);
  if (found.empty()) return std::nullopt;
  const NamesFound& best = found[0];
  // Labels and respelled names are only found later.
  if (most == 0 && (best.promise < Promise::name || table.columns.empty())) return std::nullopt;
  for (const NamesFound& other : std::span(found).subspan(1)) {
    if (other.hits == 0 || other.hits < best.hits || other.nodes == best.nodes) continue;
    if (merit(other) == merit(best)) {
      table.rows.fail(fmt::format("{} and {} could both hold the nodes' names; {}",
                                  table.label(best.column), table.label(other.column), way_out));
    }
    table.note(notes, table.rows.line(),
               fmt::format("the nodes' names are taken from {}, not from {}; if that is wrong, {}",
                           table.label(best.column), table.label(other.column), way_out));
    break;
  }
  return best.column;
}

}  // namespace bridgeless
