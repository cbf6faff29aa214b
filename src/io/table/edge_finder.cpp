#include "io/table/edge_finder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "io/attributes.hpp"
#include "io/table/ends.hpp"
#include "io/table/number_column.hpp"

namespace bridgeless {

EdgeFinder::EdgeFinder(const Network& network) : network_(network), nodes_(network, true) {
  std::vector<NodeId> id_of(network.edge_ids.size());
  for (std::size_t edge = 0; edge < id_of.size(); ++edge)
    id_of[edge] = ids_.add(network.edge_ids[edge]);
  for (std::size_t at = 0; at < network.own_links.size(); ++at) {
    own_ends_.insert(std::minmax(network.own_links[at].source, network.own_links[at].target));
    if (!network.own_link_details.ids.empty()) ids_.add(network.own_link_details.ids[at]);
  }
  by_id_ = {ids_.size(), [&](const auto& put) {
              for (std::uint32_t edge = 0; edge < id_of.size(); ++edge) put(id_of[edge], edge);
            }};
  by_end_ = {network.node_count(), [&](const auto& put) {
               for (std::uint32_t edge = 0; edge < network.edges.size(); ++edge) {
                 put(std::min(network.edges[edge].source, network.edges[edge].target), edge);
               }
             }};
  for (NodeId node = 0; node < network.node_count(); ++node) {
    std::ranges::sort(by_end_[node], {},
                      [&](std::uint32_t edge) { return std::pair(greater_end(edge), edge); });
  }
}

NodeId EdgeFinder::greater_end(std::uint32_t edge) const {
  return std::max(network_.edges[edge].source, network_.edges[edge].target);
}

NodeId EdgeFinder::node_in(const Rows& row, std::size_t column) {
  if (row[column].empty()) row.fail(fmt::format("column {} names no node", column + 1));
  const std::optional<NodeId> node = nodes_(row[column]);
  if (!node) row.fail(unknown_node(network_.names, row[column]));
  return *node;
}

Columns EdgeFinder::columns_in(const Rows& header, const ReadOptions& options,
                               const Columns& taken) const {
  const std::vector<std::string> names = header.cells();
  Columns ends = ends_in_header(names, options.columns);
  // "link" or "pipe_id" names an edge. A bare "id" may be the row's own, and fit by chance.
  Columns best;
  std::tuple<bool, bool, int> most;
  for (std::size_t column = 0; column < std::min<std::size_t>(names.size(), 1000); ++column) {
    const int rank = edge_id_rank(names[column]);
    if (rank == 0 || std::ranges::count(taken, column) > 0) continue;
    bool fits = false;
    Rows row = header;
    for (int seen = 0; seen < 20 && !fits && row.next(); ++seen) {
      fits = !row[column].empty() && is_id(row[column]);
    }
    const std::tuple merit(fits, rank == 3 || rank == 5, rank);
    if (merit <= most) continue;
    most = merit;
    best = {column};
  }
  if (ends.empty()) return best;
  if (!std::get<0>(most)) return ends;
  // Beside the ends, an id only tells parallel edges apart, so it has to agree with them.
  Rows row = header;
  for (int seen = 0; seen < 20 && row.next(); ++seen) {
    const std::optional<NodeId> id = ids_.find(row[best[0]]);
    if (!id) return ends;
    if (by_id_[*id].empty()) continue;
    const auto [source, target] = network_.edges[by_id_[*id].front()];
    const std::string_view from = row[ends[0]];
    if (by_id_[*id].size() > 1 ||
        (from != network_.names[source] && from != network_.names[target]))
      return ends;
  }
  return best;
}

void EdgeFinder::skip_unknown_header(Table& table) {
  Rows first = table.rows;
  if (!table.header.empty() || !first.next()) return;
  const auto is_data = [&](const std::string& cell) {
    return !cell.empty() && (is_id(cell) || is_node(cell) || looks_numeric(cell));
  };
  if (std::ranges::none_of(first.cells(), is_data) && first.next())
    table.take_first_row_as_header();
}

std::span<const std::uint32_t> EdgeFinder::between(NodeId a, NodeId b) const {
  const auto found =
      std::ranges::equal_range(by_end_[std::min(a, b)], std::max(a, b), {},
                               [&](std::uint32_t edge) { return greater_end(edge); });
  return {found.begin(), found.end()};
}

std::span<const std::uint32_t> EdgeFinder::edges_in(const Rows& row,
                                                    std::span<const std::size_t> columns) {
  const std::string_view first = row[columns[0]];
  if (columns.size() == 2) {
    const NodeId source = node_in(row, columns[0]);
    const NodeId target = node_in(row, columns[1]);
    const auto edges = between(source, target);
    if (!edges.empty() || own_ends_.contains(std::minmax(source, target))) return edges;
    row.fail(fmt::format("no edge joins {} and {}", quote(first), quote(row[columns[1]])));
  }
  if (first.empty()) row.fail(fmt::format("column {} names no edge", columns[0] + 1));
  if (const std::optional<NodeId> id = ids_.find(first)) return by_id_[*id];
  row.fail(fmt::format("no edge has the id {}{}", quote(first),
                       network_.edge_ids.empty()
                           ? "; the network's edges have no ids, so name each by its two ends"
                           : ""));
}

}  // namespace bridgeless
