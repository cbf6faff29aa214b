#include "relax/rows.hpp"

#include <algorithm>
#include <utility>

namespace bridgeless {
namespace {

/// Where that is not much longer, replaces a bridge's row by x(links over it) − s = 1.
void write_out(const Instance& instance, const std::vector<Node>& below, std::vector<Row>& rows) {
  const RootedTree& tree = instance.tree;
  const std::vector<std::int32_t> count = crossing_counts(instance);
  std::vector<Node> next(tree.size());  // The nearest such bridge at or above each node.
  for (const BridgeId v : tree.bridges()) {
    const bool is_short =
        below[v] == v && std::cmp_less(count[v], (4 * rows[v].entries.size()) + 20);
    next[v] = is_short ? Node{v} : next[tree.parent(v)];
    if (is_short) rows[v] = {Row::Kind::balance, 1, {{surplus_column(instance, v), -1}}};
  }
  for (const LinkId id : instance.links.ids()) {
    const TreeLink& link = instance.links[id];
    for (const Node end : {link.u, link.v}) {
      for (Node v = next[end]; v > link.lca; v = next[tree.parent(v)])
        rows[v].entries.push_back({raw(id), 1});
    }
    for (const BridgeId v : instance.members_of(id)) {
      if (next[v] == v) rows[v].entries.push_back({raw(id), 1});
    }
  }
}

/// Where the link is the row's last so far.
void add_entry(Row& row, LinkId id, std::int32_t value) {
  if (row.entries.empty() || row.entries.back().column != raw(id))
    row.entries.push_back({raw(id), 0});
  row.entries.back().value += value;
  if (row.entries.back().value == 0) row.entries.pop_back();
}

}  // namespace

std::vector<Row> balance_rows(const Instance& instance, bool direct) {
  const RootedTree& tree = instance.tree;
  std::vector<Node> below(tree.size());  // The nearest bridge at or above each node.
  for (const BridgeId v : tree.bridges()) {
    below[v] = instance.is_real(v) ? Node{v} : below[tree.parent(v)];
  }
  std::vector<Row> rows(tree.size(), Row{Row::Kind::balance, 1});
  for (const LinkId id : instance.links.ids()) {
    const TreeLink& link = instance.links[id];
    const Node top = below[link.lca];
    std::int32_t arms = 0;
    for (const Node end : {below[link.u], below[link.v]}) {
      if (end == top) continue;
      rows[end].entries.push_back({raw(id), 1});
      ++arms;
    }
    if (arms > 0) rows[top].entries.push_back({raw(id), -arms});
    for (const BridgeId v : instance.members_of(id)) {
      add_entry(rows[v], id, 1);
      add_entry(rows[tree.parent(v)], id, -1);
    }
  }
  for (const BridgeId v : tree.bridges()) {
    if (!instance.is_real(v)) continue;
    Row& above = rows[below[tree.parent(v)]];
    rows[v].entries.push_back({surplus_column(instance, v), -1});
    above.entries.push_back({surplus_column(instance, v), 1});
    --above.rhs;
  }
  if (direct) write_out(instance, below, rows);
  rows[0].entries.clear();
  std::erase_if(rows, [](const Row& row) { return row.entries.empty(); });
  return rows;
}

CutSides::CutSides(const Instance& instance)
    : instance_(&instance),
      ends_(instance.tree.size(),
            [&](const auto& put) {
              for (const LinkId id : instance.links.ids()) {
                const TreeLink& link = instance.links[id];
                put(link.u, End{link.v, id});
                put(link.v, End{link.u, id});
              }
            }),
      on_side_(instance.tree.size()) {}

Cover CutSides::links_across(std::span<const BridgeId> edges) {
  // In preorder the side changes wherever a subtree below the cut starts or ends.
  const RootedTree& tree = instance_->tree;
  std::vector<Node> borders = {0, tree.size()};
  for (const Node bridge : edges) borders.insert(borders.end(), {bridge, tree.end(bridge)});
  std::ranges::sort(borders);
  const auto ends_in = [&](std::size_t range) {
    const Node from = borders[range];
    const Node to = borders[range + 1];
    if (from == to) return std::span<End>();
    return std::span(ends_[from].begin(), ends_[to - 1].end());
  };

  std::size_t root_side_ends = 0;
  for (std::size_t i = 0; i + 1 < borders.size(); i += 2) root_side_ends += ends_in(i).size();
  const std::size_t first = 2 * root_side_ends <= ends_.items().size() ? 0 : 1;
  const auto mark_side = [&](char mark) {
    for (std::size_t i = first; i + 1 < borders.size(); i += 2) {
      std::fill(on_side_.begin() + borders[i], on_side_.begin() + borders[i + 1], mark);
    }
  };

  Cover across;
  mark_side(1);
  for (std::size_t i = first; i + 1 < borders.size(); i += 2) {
    for (const End end : ends_in(i)) {
      if (on_side_[end.other] == 0) across.push_back(end.link);
    }
  }
  mark_side(0);
  return across;
}

Row CutSides::odd_cut(std::vector<BridgeId> bridges) {
  Row row{Row::Kind::odd, 1, {}, std::move(bridges)};
  for (const LinkId id : links_across(row.edges)) row.entries.push_back({raw(id), 1});
  for (const Node bridge : row.edges)
    row.entries.push_back({surplus_column(*instance_, bridge), 1});
  return row;
}

}  // namespace bridgeless
