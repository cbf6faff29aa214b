#include "verify/proof_failures.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <unordered_map>

namespace bridgeless::checker {
namespace {

/// Classes that pairs join.
class Joined {
 public:
  explicit Joined(std::size_t size) : least_(size) {
    std::iota(least_.begin(), least_.end(), Index{0});
  }
  /// Says whether they were apart.
  bool join(Index a, Index b) {
    while (least_[a] != a) a = least_[a] = least_[least_[a]];
    while (least_[b] != b) b = least_[b] = least_[least_[b]];
    least_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::vector<Index> least_;
};

/// A hub must be just what one site stands for.
void check_hub_sites(const State& state, const std::vector<bool>& is_hub) {
  std::unordered_map<Index, Index> hub_of;
  std::vector<Index> site_at(state.nodes(), no_site);
  const auto each_end = [&](const auto& visit) {
    for (const std::vector<Pair>* pairs : {&state.lines, &state.links}) {
      for (const Pair& pair : *pairs) {
        visit(pair.a, pair.site_a);
        visit(pair.b, pair.site_b);
      }
    }
  };
  each_end([&](Index node, Index site) {
    if (!is_hub[node] || (site == site_at[node] && site != no_site)) return;
    if (site == no_site || site_at[node] != no_site) refuse("hub {} is not one site", node);
    hub_of[site_at[node] = site] = node;
  });
  each_end([&](Index node, Index site) {
    const auto hub = hub_of.find(site);
    if (hub != hub_of.end() && hub->second != node) refuse("site {} is not only at its hub", site);
  });
}

/// A link, and the classes of its ends.
struct Between {
  Index link, a, b;
};

/// The links between classes that one line or bundle alone holds together.
std::vector<Between> links_between(const State& state, CutIndex& cuts, Numbers edges,
                                   Numbers classes) {
  expect_length(classes, edges.size(), "classes");
  for (std::size_t i = 0; i < edges.size(); ++i) {
    within(classes[i], 0, edges.size() + 1, "class");
    if (i > 0 && state.edge_at(edges[i]) < state.end[state.edge_at(edges[i - 1])]) {
      refuse("tree edge {} is out of order, or below another", edges[i]);
    }
  }
  const auto class_of = [&](Index node) {
    const auto after = std::ranges::upper_bound(edges, node) - edges.begin();
    const bool is_below = after > 0 && state.below(node, static_cast<Index>(edges[after - 1]));
    return static_cast<Index>(is_below ? classes[after - 1] : 0);
  };
  std::vector<Index> lines = cuts.lines.over_any(edges);
  std::erase_if(lines,
                [&](Index i) { return class_of(state.lines[i].a) == class_of(state.lines[i].b); });
  if (state.count_apart(lines) > 1) refuse("the lines between the classes are not of one bundle");
  std::vector<Between> links;
  for (const Index i : cuts.links.over_any(edges)) {
    const Between one{i, class_of(state.links[i].a), class_of(state.links[i].b)};
    if (one.a != one.b) links.push_back(one);
  }
  return links;
}

}  // namespace

void bundle_spokes(State& state, Numbers hubs) {
  if (state.failures != Failures::sites || state.connectivity != 2) {
    refuse("it needs node failures, and one cut");
  }
  std::vector<bool> is_hub(state.nodes());
  for (const std::int64_t hub : hubs) is_hub[within(hub, 0, state.nodes(), "node")] = true;
  std::erase_if(state.lines, [](const Pair& line) { return line.a == line.b; });
  std::erase_if(state.links, [](const Pair& link) { return link.a == link.b; });
  check_hub_sites(state, is_hub);
  const PathSums<Index> hubs_on(state, [&](Index v) { return is_hub[v] ? 1U : 0U; });
  for (const Pair& line : state.lines) {
    if (hubs_on(line) + Index{is_hub[line.top]} != Index{is_hub[line.a]} + Index{is_hub[line.b]}) {
      refuse("the line from node {} to node {} passes through a hub", line.a, line.b);
    }
  }

  const std::vector<Index> held = state.count_over(state.lines);
  std::vector<std::pair<Index, Index>> down;
  state.lines.clear();
  for (Index v = 1; v < state.nodes(); ++v) {
    const Index above = state.parent[v];
    if (is_hub[v] && is_hub[above]) refuse("hubs {} and {} are neighbours", above, v);
    if (is_hub[above]) down.emplace_back(above, v);
    const Index hub = is_hub[v] ? v : (is_hub[above] ? above : no_site);
    state.lines.insert(state.lines.end(), hub == no_site && held[v] > 1 ? 2 : 1,
                       {above, v, above, 0, hub});
  }
  std::ranges::sort(down);
  const auto moved = [&](Index end, Index other) {
    if (!is_hub[end]) return end;
    if (!state.below(other, end)) return state.parent[end];
    return std::ranges::upper_bound(down, std::pair(end, other))[-1].second;
  };
  for (Pair& link : state.links) {
    const Index a = moved(link.a, link.b);
    const Index b = moved(link.b, link.a);
    link = {a, b, link.top == link.a ? a : (link.top == link.b ? b : link.top), link.cost};
    // From a hub, upwards to its parent and no further.
    if (!state.below(a, link.top) || !state.below(b, link.top)) link.top = std::min(a, b);
  }
  std::erase_if(state.links, [](const Pair& link) { return link.a == link.b; });
  state.failures = Failures::bundles;
}

void tidy_bundles(State& state) {
  if (state.failures != Failures::bundles) return;
  std::set<std::array<Index, 3>> seen;
  std::unordered_map<Index, Index> lines_in;
  std::erase_if(state.lines, [&](const Pair& line) {
    if (line.site_a == no_site) return false;
    const auto [a, b] = std::minmax(line.a, line.b);
    const bool is_new = seen.insert({line.site_a, a, b}).second;
    lines_in[line.site_a] += is_new ? 1 : 0;
    return !is_new;
  });
  for (Pair& line : state.lines) {
    if (line.site_a != no_site && lines_in[line.site_a] <= 3) line.site_a = no_site;
  }
}

PlainRow bypass_row(const State& state, CutIndex& cuts, Numbers cut, std::int64_t site) {
  if (state.failures != Failures::sites) refuse("the state has no sites");
  const Index failed = within(site, 0, no_site, "site");
  std::vector<Index> links = cuts.links.across(cut);
  std::erase_if(links, [&](Index link) { return state.links[link].ends_at(failed); });
  const bool is_open = std::ranges::all_of(
      cuts.lines.across(cut), [&](Index line) { return state.lines[line].ends_at(failed); });
  return {is_open && !links.empty() ? 1 : 0, std::move(links)};
}

PlainRow partition_row(const State& state, CutIndex& cuts, Numbers edges, Numbers classes) {
  PlainRow row;
  Joined joined(edges.size() + 1);
  for (const auto [link, a, b] : links_between(state, cuts, edges, classes)) {
    row.first += joined.join(a, b) ? 1 : 0;
    row.second.push_back(link);
  }
  return row;
}

Wide least_spanning(const State& state, Numbers edges, Meter& meter) {
  std::vector<std::int64_t> classes(edges.size());
  std::iota(classes.begin(), classes.end(), 1);
  CutIndex cuts(state, meter);
  std::vector<Between> links = links_between(state, cuts, edges, classes);
  meter.spend(100 * links.size());
  std::ranges::sort(links, {}, [&](const Between& one) { return state.links[one.link].cost; });
  Wide cost = 0;
  Joined joined(edges.size() + 1);
  for (const auto [link, a, b] : links) cost += joined.join(a, b) ? state.links[link].cost : 0;
  return cost;
}

std::int64_t fewest_by_ends(const State& state, std::span<const Index> site, Numbers labels,
                            Numbers failed, Numbers hub) {
  expect_length(labels, state.nodes(), "labels");
  struct Set {
    Index failed = no_site;
    /// Its nodes, those that are left after the failure, and the lines that then leave it.
    std::int64_t nodes = 0, left = 0, lines = 0;
  };
  std::vector<Set> sets(failed.size() + 1);
  for (std::size_t i = 0; i < failed.size(); ++i) {
    if (failed[i] != -1) sets[i + 1].failed = within(failed[i], 0, state.nodes(), "site");
  }
  std::vector<std::int64_t> lost(state.nodes());
  for (Index v = 0; v < state.nodes(); ++v) {
    Set& set = sets[within(labels[v], 0, sets.size(), "label")];
    ++set.nodes;
    set.left += site[v] != set.failed ? 1 : 0;
    if (site[v] != no_site) ++lost[site[v]];
  }
  for (const Pair& line : state.lines) {
    if (labels[line.a] == labels[line.b]) continue;
    for (Set* set : {&sets[labels[line.a]], &sets[labels[line.b]]}) {
      set->lines += set->failed == no_site || !line.ends_at(set->failed) ? 1 : 0;
    }
  }
  const std::int64_t all = state.nodes();
  std::int64_t ends = 0;
  for (const auto [gone, nodes, left, lines] : std::span(sets).subspan(1)) {
    if (gone == no_site) {
      ends += state.need(lines, std::max<std::int64_t>((nodes * (all - nodes)) - lines, 0));
    } else if (lost[gone] > 0 && lines == 0 && left > 0 && left < all - lost[gone]) {
      ++ends;
    }
  }

  std::int64_t parts = 0;
  if (!hub.empty()) {
    expect_length(hub, 1, "hubs");
    const Index gone = within(hub[0], 0, state.nodes(), "site");
    Joined joined(state.nodes());
    parts = all - lost[gone];
    for (const Pair& line : state.lines) {
      parts -= !line.ends_at(gone) && joined.join(line.a, line.b) ? 1 : 0;
    }
  }
  return std::max((ends + 1) / 2, parts - 1);
}

}  // namespace bridgeless::checker
