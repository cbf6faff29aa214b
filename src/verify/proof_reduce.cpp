#include "verify/proof_reduce.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "verify/proof_cuts.hpp"
#include "verify/proof_failures.hpp"

namespace bridgeless::checker {
namespace {

constexpr std::size_t most_members = 1 << 25;

/// Keeps the links for which `stays` is true, and their members.
template <class Stays>
void keep_links(State& state, const Stays& stays) {
  std::vector<Index> position(state.members.empty() ? 0 : state.links.size());
  Index kept = 0;
  for (Index i = 0; i < state.links.size(); ++i) {
    const bool is_kept = stays(i);
    if (!position.empty()) position[i] = is_kept ? kept : UINT32_MAX;
    state.links[kept] = state.links[i];
    kept += is_kept ? 1 : 0;
  }
  state.links.resize(kept);
  for (Member& member : state.members) member.link = position[member.link];
  std::erase_if(state.members, [](Member member) { return member.link == UINT32_MAX; });
}

/// Moves to another tree. The tops and the members are right only if that is a contraction of the
/// old one, which keeps the members' edges.
void map_nodes(State& state, std::vector<Index> parent, std::span<const Index> image) {
  state.parent = std::move(parent);
  state.find_ends();
  const auto move = [&](Pair& pair) {
    std::tie(pair.a, pair.b, pair.top) = std::tuple(image[pair.a], image[pair.b], image[pair.top]);
    return pair.a != pair.b;
  };
  for (Pair& line : state.lines) move(line);
  std::erase_if(state.lines, [](const Pair& line) { return line.a == line.b; });
  std::vector<bool> is_member(state.links.size());
  for (auto& [link, edge] : state.members) {
    edge = image[edge];
    is_member[link] = true;
  }
  keep_links(state, [&](Index i) { return move(state.links[i]) || is_member[i]; });
}

/// In preorder, the top of a < b is the least parent of a + 1, ..., b.
void find_tops(State& state) {
  std::vector<std::vector<Index>> least = {state.parent};  // [k][v]: of the 2^k nodes from v on
  for (std::size_t half = 1; 2 * half < state.nodes(); half *= 2) {
    const std::vector<Index>& last = least.back();
    std::vector<Index> next(last.size() - half);
    for (std::size_t v = 0; v < next.size(); ++v) next[v] = std::min(last[v], last[v + half]);
    least.push_back(std::move(next));
  }
  for (std::vector<Pair>* pairs : {&state.lines, &state.links}) {
    for (Pair& pair : *pairs) {
      const auto [a, b] = std::minmax(pair.a, pair.b);
      const auto k = std::bit_width(b - a) - 1;
      pair.top = std::min(least[k][a + 1], least[k][b + 1 - (Index{1} << k)]);
    }
  }
}

/// Returns a function that looks up a witness, which must be plain.
auto plain_links(const State& state) {
  // One witness can stand for several links only if no cut needs two, and no site is lost.
  if (state.connectivity != 2 || state.failures == Failures::sites) refuse("no link is plain here");
  std::vector<bool> real(state.nodes());
  for (const Pair& line : state.lines) {
    const auto [a, b] = std::minmax(line.a, line.b);
    if (state.parent[b] == a && !state.is_bundled(line)) real[b] = true;
  }
  return [&state, unreal = PathSums<Index>(state, [&](Index v) { return real[v] ? 0U : 1U; })](
             std::int64_t number) -> const Pair& {
    const Pair& witness = state.links[state.link_at(number)];
    if (unreal(witness) != 0 || (state.budget && witness.is_loss))
      refuse("witness {} is not plain", number);
    return witness;
  };
}

/// Each member of each side row. In place of the leaf, which does not exist yet, stands the row.
std::vector<Member> side_members(const State& state, Numbers penalties,
                                 std::span<const std::vector<std::int64_t>> rows, Meter& meter) {
  std::vector<Member> members;
  if (rows.empty()) return members;
  if (!state.members.empty()) refuse("the state has members, so it takes no side rows");
  CutIndex cuts(state, meter);
  for (Index row = 0; row < rows.size() / 2; ++row) {
    const Numbers cut = rows[2 * std::size_t{row}];
    std::vector<std::int64_t> excepted = rows[(2 * std::size_t{row}) + 1];
    std::ranges::sort(excepted);
    for (std::size_t i = 0; i < excepted.size(); ++i) {
      const Index link = state.link_at(excepted[i]);
      if (i > 0 && excepted[i - 1] == link) refuse("it lists link {} twice", link);
    }
    for (const std::int64_t edge : cut) {
      if (penalties[state.edge_at(edge) - 1] == 0) refuse("tree edge {} has no penalty", edge);
    }
    const auto [wanted, across] = cuts.look_up(cut);
    if (wanted <= std::ssize(excepted)) refuse("a plan needs no member of side row {}", row);
    meter.spend(64 * across.size());  // for their memory, which waiting parts keep
    for (const Index link : across) {
      if (!std::ranges::binary_search(excepted, link)) members.push_back({link, row});
    }
    limit(members.size(), most_members, "members of side rows");
  }
  return members;
}

}  // namespace

void contract_marked(State& state, const std::vector<bool>& gone) {
  std::vector<Index> parent = {0};
  std::vector<Index> image(state.nodes());
  for (Index v = 1; v < state.nodes(); ++v) {
    image[v] = gone[v] ? image[state.parent[v]] : static_cast<Index>(parent.size());
    if (!gone[v]) parent.push_back(image[state.parent[v]]);
  }
  std::erase_if(state.members, [&](Member member) { return gone[member.edge]; });
  map_nodes(state, std::move(parent), image);
}

std::vector<Fate> fate_of(const State& state, Numbers links, Fate fate) {
  std::vector<Fate> fates(state.links.size());
  for (const std::int64_t link : links) {
    if (std::exchange(fates[state.link_at(link)], fate) == fate) {
      refuse("it lists link {} twice", link);
    }
  }
  return fates;
}

Wide apply_fates(State& state, std::span<const Fate> fates) {
  Wide cost = 0;
  for (std::size_t i = 0; i < fates.size(); ++i) {
    if (fates[i] != Fate::built) continue;
    cost += state.links[i].cost;
    state.lines.push_back(state.links[i]);
  }
  for (const auto [link, edge] : state.members) {
    const Index above = state.parent[edge];
    if (fates[link] == Fate::built) state.lines.push_back({above, edge, above});
  }
  keep_links(state, [&](Index i) { return fates[i] == Fate::open; });
  return cost;
}

void replace_tree(State& state, Numbers parents, Numbers image) {
  expect_length(image, state.nodes(), "images");
  std::vector<Index> parent = {0};
  for (const std::int64_t wanted : parents) {
    auto above = static_cast<Index>(parent.size() - 1);
    while (above > 0 && above > wanted) above = parent[above];
    if (above != wanted) refuse("parent {} of node {} breaks the preorder", wanted, parent.size());
    parent.push_back(above);
  }
  std::vector<Index> nodes;
  for (const std::int64_t node : image) nodes.push_back(within(node, 0, parent.size(), "node"));
  map_nodes(state, std::move(parent), nodes);
  find_tops(state);
  tidy_bundles(state);
}

void contract(State& state, Numbers edges) {
  std::vector<bool> gone(state.nodes());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    gone[state.edge_at(edges[i])] = true;
    if (i > 0 && edges[i] <= edges[i - 1]) refuse("tree edge {} is out of order", edges[i]);
  }
  contract_marked(state, gone);
}

void sort_links(State& state, std::int64_t width) {
  if (width < 1) refuse("the width must be at least 1");
  std::ranges::stable_sort(state.links, {},
                           [&](const Pair& link) { return std::max(link.a, link.b) / width; });
}

void drop_dominated(State& state, Numbers links, Numbers witnesses) {
  expect_length(witnesses, links.size(), "witnesses");
  const std::vector<Fate> fates = fate_of(state, links, Fate::dropped);
  const auto plain = plain_links(state);
  const MemberLists members(state, &Member::link);
  for (std::size_t i = 0; i < links.size(); ++i) {
    const Pair& link = state.links[links[i]];
    const Pair& witness = plain(witnesses[i]);
    const auto on_path = [&](Index node) {
      return node == witness.top || state.crosses(witness, node);
    };
    if (fates[witnesses[i]] != Fate::open) refuse("witness {} is itself dropped", witnesses[i]);
    if (witness.cost > link.cost || (state.budget && link.is_loss)) {
      refuse("witness {} costs more than link {}", witnesses[i], links[i]);
    }
    const auto is_covered = [&](Index edge) {
      return members.covers(state, static_cast<Index>(witnesses[i]), edge);
    };
    const auto [above, below] = std::minmax(link.a, link.b);
    const bool has_path = above == below || (on_path(above) && on_path(below)) ||
                          (state.parent[below] == above && is_covered(below));
    if (!has_path ||
        !std::ranges::all_of(members[static_cast<Index>(links[i])], is_covered, &Member::edge)) {
      refuse("the path of witness {} does not contain that of link {}", witnesses[i], links[i]);
    }
  }
  apply_fates(state, fates);
}

void drop_overpriced(State& state, Numbers witnesses) {
  expect_length(witnesses, state.nodes() - 1, "witnesses");
  const auto plain = plain_links(state);
  const MemberLists members(state, &Member::link);
  const std::vector<Wide> replacement = covered_sums<Wide>(state, [&](Index v) -> Wide {
    if (witnesses[v - 1] == -1) return Wide{greatest_cost} + 1;
    const Pair& witness = plain(witnesses[v - 1]);
    if (!members.covers(state, static_cast<Index>(witnesses[v - 1]), v)) {
      refuse("witness {} is not over tree edge {}", witnesses[v - 1], v);
    }
    return witness.cost;
  });
  std::vector<Fate> fates(state.links.size());
  for (std::size_t i = 0; i < fates.size(); ++i) {
    const Pair& link = state.links[i];
    fates[i] =
        link.cost >= replacement[i] && !(state.budget && link.is_loss) ? Fate::dropped : Fate::open;
  }
  for (const std::int64_t witness : witnesses) {
    if (witness != -1) fates[witness] = Fate::open;
  }
  apply_fates(state, fates);
}

std::vector<Fate> taken(const State& state, Numbers links) {
  const std::vector<Index> lines = state.count_over(state.lines);
  const std::vector<Index> offered = state.count_covering();
  const std::vector<Index> tight = covered_sums<Index>(
      state, [&](Index v) { return state.need(lines[v], offered[v]) == offered[v] ? 1U : 0U; });
  for (const std::int64_t number : links) {
    const Index link = state.link_at(number);
    if (state.links[link].cost != 0 && tight[link] == 0)
      refuse("link {} is neither free nor forced", number);
  }
  return fate_of(state, links, Fate::built);
}

std::vector<State> split(const State& state, Numbers labels) {
  expect_length(labels, state.nodes() - 1, "labels");
  struct Place {
    /// `head` is the highest edge that the label reaches upwards without a break, and `above` the
    /// next edge upwards with this label. `image` is the edge's number in its part.
    Index label = UINT32_MAX, head = 0, above = 0, image = 0;
  };
  std::vector<Place> places(state.nodes());
  std::vector<Index> latest(labels.size());
  std::vector<State> parts;
  for (Index v = 1; v < state.nodes(); ++v) {
    const Index label = within(labels[v - 1], 0, labels.size(), "label");
    if (label >= parts.size()) parts.resize(label + 1);
    Index above = std::exchange(latest[label], v);
    while (!state.below(v, above)) above = places[above].above;
    const Place& parent = places[state.parent[v]];
    places[v] = {label, parent.label == label ? parent.head : v, above, parts[label].nodes()};
    parts[label].parent.push_back(places[above].image);
  }
  for (State& part : parts) {
    part.find_ends();
    part.connectivity = state.connectivity;
    part.failures = state.failures;
    // A guess that saves most of the regrowing.
    part.links.reserve(state.links.size() * part.nodes() / state.nodes() * 5 / 4);
  }

  // Returns the pair's label and its position in the part.
  const auto hand_out = [&](const Pair& pair, std::vector<Pair> State::* list) {
    if (pair.a == pair.b) return std::pair<Index, Index>();
    const Place& low = places[std::max(pair.a, pair.b)];
    const Index top = places[low.head > pair.top ? places[low.head].above : pair.top].image;
    const auto image = [&](Index node) {
      if (node == pair.top) return top;
      if (places[node].label != low.label || state.parent[places[node].head] > pair.top) {
        refuse("the path from node {} to node {} has two labels", pair.a, pair.b);
      }
      return places[node].image;
    };
    std::vector<Pair>& pairs = parts[low.label].*list;
    pairs.push_back({image(pair.a), image(pair.b), top, pair.cost, pair.site_a, pair.site_b});
    return std::pair(low.label, static_cast<Index>(pairs.size() - 1));
  };
  for (const Pair& line : state.lines) hand_out(line, &State::lines);
  std::vector<std::pair<Index, Index>> moved;
  moved.reserve(state.links.size());
  const MemberLists members(state, &Member::link);
  for (Index i = 0; i < state.links.size(); ++i) {
    const Pair& link = state.links[i];
    if (link.a != link.b || members[i].empty()) {
      moved.push_back(hand_out(link, &State::links));
      continue;
    }
    const Index label = places[members[i][0].edge].label;
    moved.emplace_back(label, parts[label].links.size());
    parts[label].links.push_back({0, 0, 0, link.cost});
  }
  for (const auto [link, leaf] : state.members) {
    const auto [label, position] = moved[link];
    if (label != places[leaf].label) refuse("link {} has not the label of leaf {}", link, leaf);
    parts[label].members.push_back({position, places[leaf].image});
  }
  return parts;
}

void penalise(State& state, std::int64_t scale, Numbers penalties, Numbers row_penalties,
              std::span<const std::vector<std::int64_t>> side_rows, Meter& meter) {
  expect_length(penalties, state.nodes() - 1, "penalties");
  if (scale < 1) refuse("the scale must be at least 1");
  std::vector<std::int64_t> new_penalties;
  const auto add_penalty = [&](std::int64_t penalty) {
    if (penalty < 1 || penalty > greatest_cost) refuse("penalty {} is out of range", penalty);
    new_penalties.push_back(penalty);
  };
  const std::vector<Index> needs = state.needs();
  std::vector<bool> gone(state.nodes());
  for (Index v = 1; v < state.nodes(); ++v) {
    gone[v] = penalties[v - 1] == 0;
    if (gone[v]) continue;
    add_penalty(penalties[v - 1]);
    if (needs[v] == 0) refuse("tree edge {} has a penalty but needs no link", v);
  }
  for (const std::int64_t penalty : row_penalties) add_penalty(penalty);
  const std::vector<Member> members = side_members(state, penalties, side_rows, meter);

  // A link that is kept covers an edge with a penalty, so the contraction keeps it too.
  std::vector<Wide> saved = covered_sums<Wide>(state, [&](Index v) { return penalties[v - 1]; });
  for (const auto [link, row] : members) saved[link] += row_penalties[row];
  std::vector<Index> position(state.links.size(), UINT32_MAX);
  Index kept = 0;
  keep_links(state, [&](Index i) {
    const Pair link = state.links[i];
    const Wide cost = Wide{scale} * link.cost;
    if (cost >= saved[i]) return false;
    if (cost > greatest_cost) refuse("the scaled cost of link {} is out of range", i);
    position[i] = kept++;
    state.links[i] = {link.a, link.b, link.top, static_cast<std::int64_t>(cost)};
    return true;
  });
  state.lines.clear();
  state.connectivity = 2;
  state.failures = Failures::nothing;
  contract_marked(state, gone);

  for (const auto [link, row] : members) {
    if (position[link] < kept) state.members.push_back({position[link], state.nodes() + row});
  }
  state.parent.resize(new_penalties.size() + 1, 0);
  state.find_ends();
  for (Index v = 1; v < state.nodes(); ++v) {
    state.lines.push_back({state.parent[v], v, state.parent[v]});
    state.links.push_back({state.parent[v], v, state.parent[v], new_penalties[v - 1]});
  }
}

}  // namespace bridgeless::checker
