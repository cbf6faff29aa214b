#include "outages/hub_tree.hpp"

#include <algorithm>
#include <numeric>

#include "graph/bridge_forest.hpp"

namespace bridgeless {
namespace {

/// A hub tree for each zone, with any root. Parents come before their children.
struct HubForest {
  std::vector<Node> parent;
  /// Of the bridge above, or `none`.
  std::vector<std::uint32_t> line;
  std::vector<bool> is_hub;
  std::vector<Node> image;

  Node size() const { return static_cast<Node>(parent.size()); }
  Node add(Node above, std::uint32_t bridge = none, bool hub = false) {
    parent.push_back(above);
    line.push_back(bridge);
    is_hub.push_back(hub);
    return size() - 1;
  }
};

HubForest forest_of_bridges(std::size_t nodes, std::span<const Edge> lines,
                            std::span<const NodeId> supply) {
  BridgeForest forest = bridge_forest(nodes, lines, supply);
  std::vector<bool> is_hub(forest.blocks());
  return {std::move(forest.parent), std::move(forest.edge), std::move(is_hub),
          std::move(forest.block)};
}

/// A vertex of a depth-first search. `parent` and `low` are positions in its order.
struct Searched {
  NodeId vertex = 0;
  Node parent = none;
  std::uint32_t line = none;
  Node low = 0;
};

std::vector<Searched> search_contracted(std::span<const Edge> lines,
                                        std::span<const NodeId> hub_of) {
  const auto vertex_of = [&](NodeId node) { return hub_of[node] == none ? node : hub_of[node]; };
  const Buckets<std::pair<NodeId, std::uint32_t>> arcs(hub_of.size(), [&](const auto& put) {
    for (std::uint32_t line = 0; line < lines.size(); ++line) {
      const NodeId a = vertex_of(lines[line].source);
      const NodeId b = vertex_of(lines[line].target);
      if (a == b) continue;
      put(a, {b, line});
      put(b, {a, line});
    }
  });
  std::vector<Searched> found;
  std::vector<Node> number(hub_of.size(), none);
  std::vector<std::uint32_t> next_arc;
  const auto enter = [&](NodeId vertex, Node parent, std::uint32_t line) {
    number[vertex] = static_cast<Node>(found.size());
    found.push_back({vertex, parent, line, number[vertex]});
    next_arc.push_back(0);
    return number[vertex];
  };
  for (NodeId root = 0; root < hub_of.size(); ++root) {
    if (vertex_of(root) != root || number[root] != none) continue;
    for (Node v = enter(root, none, none); v != none;) {
      Searched& here = found[v];
      if (next_arc.back() == arcs[here.vertex].size()) {
        next_arc.pop_back();
        v = here.parent;
        if (v != none) found[v].low = std::min(found[v].low, here.low);
      } else if (const auto [to, line] = arcs[here.vertex][next_arc.back()++]; number[to] == none) {
        v = enter(to, v, line);
      } else if (line != here.line) {
        here.low = std::min(here.low, number[to]);
      }
    }
  }
  return found;
}

HubForest forest_of_hubs(std::span<const Edge> lines, std::span<const NodeId> hub_of) {
  const std::vector<Searched> found = search_contracted(lines, hub_of);
  HubForest forest{.image = std::vector<Node>(hub_of.size())};
  // The tree node at which the line from a vertex's parent arrives.
  std::vector<Node> arrival(found.size());
  for (Node v = 0; v < found.size(); ++v) {
    const auto [vertex, parent, line, low] = found[v];
    Node at = parent == none ? forest.add(none) : arrival[parent];
    if (parent != none && low >= parent) {
      const NodeId above = found[parent].vertex;
      if (hub_of[above] != none) at = forest.add(forest.image[above]);
      if (low > parent) at = forest.add(at, line);
    }
    arrival[v] = at;
    forest.image[vertex] = hub_of[vertex] == none ? at : forest.add(at, none, true);
  }
  for (NodeId node = 0; node < hub_of.size(); ++node) {
    if (hub_of[node] != none) forest.image[node] = forest.image[hub_of[node]];
  }
  return forest;
}

/// For each zone with a stand-in, sets `roots[top]` to the deepest node whose subtree outweighs the
/// rest. Then the part above a failure is the heaviest, ties aside.
void root_at_centroids(const FailureList& failures, const HubForest& forest,
                       const std::vector<Node>& top, std::vector<Node>& roots) {
  if (!failures.scope().supply.empty() && !failures.scope().keep_islands) return;
  const std::vector<Amount>& demands = failures.amounts().column(Tally::demand);
  std::vector<std::pair<Amount, Amount>> weight(forest.size());
  for (NodeId node = 0; node < forest.image.size(); ++node) {
    if (!failures.intact().has_stand_in(node)) continue;
    weight[forest.image[node]].first += demands.empty() ? 1 : demands[node];
    ++weight[forest.image[node]].second;
  }
  for (Node v = forest.size(); v-- > 0;) {
    if (forest.parent[v] == none) continue;
    weight[forest.parent[v]].first += weight[v].first;
    weight[forest.parent[v]].second += weight[v].second;
  }
  for (Node v = 0; v < forest.size(); ++v) {
    if (std::pair(2 * weight[v].first, 2 * weight[v].second) > weight[top[v]]) roots[top[v]] = v;
  }
}

/// By zone: the forest's node that is to be its top.
std::vector<Node> choose_roots(const FailureList& failures, const HubForest& forest,
                               std::span<const NodeId> entries) {
  std::vector<Node> top(forest.size());
  for (Node v = 0; v < forest.size(); ++v) {
    top[v] = forest.parent[v] == none ? v : top[forest.parent[v]];
  }
  std::vector<Node> root_of_top = top;
  for (const NodeId entry : entries | std::views::reverse) {
    root_of_top[top[forest.image[entry]]] = forest.image[entry];
  }
  root_at_centroids(failures, forest, top, root_of_top);
  std::vector<Node> roots;
  const auto zones = static_cast<std::size_t>(std::ranges::count(forest.parent, none));
  for (NodeId node = 0; roots.size() < zones; ++node) {
    Node& root = root_of_top[top[forest.image[node]]];
    if (root != none) roots.push_back(std::exchange(root, none));
  }
  return roots;
}

/// Hangs each tree from its new root, and those from a node 0, in preorder.
MappedTree hang(std::vector<Node> parent, std::span<const Node> roots) {
  const auto count = static_cast<Node>(parent.size());
  std::vector<Node> downward;
  downward.reserve(count);
  std::vector<bool> turned(count);
  for (const Node root : roots) {
    for (Node v = root, above = count; v != none;
         v = std::exchange(parent[v], above), above = downward.back()) {
      downward.push_back(v);
      turned[v] = true;
    }
  }
  for (Node v = 0; v < count; ++v) {
    if (!turned[v]) downward.push_back(v);
  }
  // A subtree's size until its top is placed, and then the next free number in it.
  std::vector<Node> next(count + 1, 1);
  for (const Node v : downward | std::views::reverse) next[parent[v]] += next[v];
  next[count] = 1;
  std::vector<Node> number(count + 1);
  std::vector<Node> new_parent(count + 1);
  for (const Node v : downward) {
    number[v] = next[parent[v]];
    next[parent[v]] += std::exchange(next[v], number[v] + 1);
    new_parent[number[v]] = number[parent[v]];
  }
  return {RootedTree(std::move(new_parent)), std::move(number)};
}

}  // namespace

HubTree::HubTree(const FailureList& failures, std::span<const Edge> lines,
                 std::span<const NodeId> hub_of, std::span<const NodeId> entries)
    : bridge(lines.size(), none) {
  HubForest forest = hub_of.empty() ? forest_of_bridges(failures.network().node_count(), lines,
                                                        failures.scope().supply)
                                    : forest_of_hubs(lines, hub_of);
  MappedTree hung = hang(forest.parent, choose_roots(failures, forest, entries));
  tree = std::move(hung.tree);
  image = std::move(forest.image);
  for (Node& v : image) v = hung.image[v];
  is_hub.resize(tree.size());
  for (Node v = 0; v < forest.size(); ++v) {
    if (forest.is_hub[v]) is_hub[hung.image[v]] = true;
    if (forest.line[v] >= lines.size()) continue;
    bridge[forest.line[v]] = std::max(hung.image[v], hung.image[forest.parent[v]]);
  }
  zone.resize(tree.size(), none);
  for (const BridgeId v : tree.bridges()) {
    if (tree.parent(v) == 0) tops.push_back(v);
    zone[v] = static_cast<std::uint32_t>(tops.size() - 1);
  }
  hub_children_ = Buckets<Node>(hub_of.empty() ? 0 : tree.size(), [&](const auto& put) {
    for (const BridgeId v : tree.bridges()) {
      if (is_hub[tree.parent(v)]) put(tree.parent(v), v);
    }
  });
  put_in_order(failures.amounts());
}

void HubTree::put_in_order(const Amounts& amounts) {
  start_.resize(tree.size() + 2);
  for (const Node v : image) ++start_[v + 2];
  std::partial_sum(start_.begin(), start_.end(), start_.begin());
  position.resize(image.size());
  order.resize(image.size());
  for (NodeId node = 0; node < image.size(); ++node) position[node] = start_[image[node] + 1]++;
  for (NodeId node = 0; node < image.size(); ++node) order[position[node]] = node;
  for (const Tally::Column column : Tally::columns) {
    const std::vector<Amount>& values = amounts.column(column);
    if (values.empty()) continue;
    std::vector<Amount>& sums = sums_[column];
    sums.resize(order.size() + 1);
    for (Node at = 0; at < order.size(); ++at) sums[at + 1] = sums[at] + values[order[at]];
  }
}

Tally HubTree::tally(Run run) const {
  Tally sum{.nodes = run.end - run.begin};
  for (const Tally::Column column : Tally::columns) {
    const std::vector<Amount>& sums = sums_[column];
    sum.amounts[column] =
        sums.empty() ? Amounts::usual(column) * sum.nodes : sums[run.end] - sums[run.begin];
  }
  if (sums_[Tally::weighted].empty()) sum.amounts[Tally::weighted] = sum[Tally::demand];
  return sum;
}

void HubTree::prefetch(std::span<const Node> tops_of_parts) const {
  for (const Node v : tops_of_parts) {
    __builtin_prefetch(&zone[v]);
    __builtin_prefetch(&start_[v]);
    __builtin_prefetch(&start_[tree.end(v)]);
  }
  for (const Node v : tops_of_parts) __builtin_prefetch(order.data() + start_[v]);
  for (const std::vector<Amount>& sums : sums_) {
    for (const Node v : tops_of_parts.first(sums.empty() ? 0 : tops_of_parts.size())) {
      __builtin_prefetch(&sums[below(v).begin]);
      __builtin_prefetch(&sums[below(v).end]);
    }
  }
}

std::pair<Node, Node> HubTree::path_of(const Link& link) const {
  const auto moved = [&](Node end, Node other) {
    if (end == other || !is_hub[end]) return end;
    return tree.contains(end, other) ? spoke_to(end, other) : tree.parent(end);
  };
  const Node u = image[link.source];
  const Node v = image[link.target];
  return {moved(u, v), moved(v, u)};
}

std::vector<bool> HubTree::crossed(std::span<const Link> links,
                                   std::span<const std::uint32_t> chosen) const {
  std::vector<bool> result(tree.size());
  if (chosen.empty()) return result;
  struct Reach {
    Node low = none, high = 0;
  };
  std::vector<Reach> reach(tree.size());
  const auto widen = [&](Node v, Reach by) {
    reach[v] = {std::min(reach[v].low, by.low), std::max(reach[v].high, by.high)};
  };
  for (const std::uint32_t at : chosen) {
    const auto [u, v] = path_of(links[at]);
    widen(u, {v, v});
    widen(v, {u, u});
  }
  for (Node v = tree.size() - 1; v > 0; --v) {
    result[v] = reach[v].low < v || reach[v].high >= tree.end(v);
    widen(tree.parent(v), reach[v]);
  }
  return result;
}

}  // namespace bridgeless
