// The problem that the rest of a proof is about. docs/certificates.md defines the words.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "verify/proof_limits.hpp"

namespace bridgeless::checker {

using Index = std::uint32_t;
using Wide = __int128_t;
using Numbers = std::span<const std::int64_t>;

inline constexpr Index no_site = UINT32_MAX;
/// With 32-bit positions, no sum of costs comes near 128 bits.
inline constexpr std::int64_t greatest_cost = std::int64_t{1} << 62;

/// What can fail besides single lines.
enum class Failures : std::uint8_t { nothing, sites, bundles };

/// A line or a link. `top` is the highest node of its path.
struct Pair {
  Index a, b, top;
  std::int64_t cost = 0;
  /// The site at each end. In a state of bundles, the first is a line's bundle.
  Index site_a = no_site, site_b = no_site;

  /// Under a budget its cost is then a risk, and it spends nothing.
  bool is_loss = false;

  bool ends_at(Index site) const { return site_a == site || site_b == site; }
};

/// A link that covers a tree edge off its path.
struct Member {
  Index link, edge;
};

struct State {
  /// A tree in preorder: the nodes from v to just before end[v] are v and those below it.
  std::vector<Index> parent = {0}, end;
  std::vector<Pair> lines, links;
  std::vector<Member> members;
  /// A plan makes this many lines and links cross each cut, as far as there are that many.
  std::int64_t connectivity = 2;
  Failures failures = Failures::nothing;
  /// What is left to spend, from −1 up. A state with a budget may have no plan.
  std::optional<std::int64_t> budget;

  std::int64_t need(std::int64_t held, std::int64_t offered) const {
    return std::clamp<std::int64_t>(connectivity - held, 0, budget ? 1 : offered);
  }
  bool is_bundled(const Pair& line) const {
    return failures == Failures::bundles && line.site_a != no_site;
  }
  /// These lines, with all of one bundle counted as one.
  std::int64_t count_apart(std::span<const Index> some) const {
    std::vector<Index> bundles;
    for (const Index line : some) {
      if (is_bundled(lines[line])) bundles.push_back(lines[line].site_a);
    }
    std::ranges::sort(bundles);
    return std::ssize(some) - std::ssize(std::ranges::unique(bundles));
  }

  Index nodes() const { return static_cast<Index>(parent.size()); }
  std::size_t size() const { return parent.size() + lines.size() + links.size() + members.size(); }
  bool below(Index node, Index v) const { return v <= node && node < end[v]; }
  bool crosses(const Pair& pair, Index edge) const {
    return below(pair.a, edge) != below(pair.b, edge);
  }
  Index edge_at(std::int64_t number) const { return within(number, 1, nodes(), "tree edge"); }
  Index link_at(std::int64_t number) const { return within(number, 0, links.size(), "link"); }

  void find_ends() {
    end.assign(nodes(), 0);
    for (Index v = nodes(); v-- > 0;) {
      end[v] = std::max(end[v], v + 1);
      end[parent[v]] = std::max(end[parent[v]], end[v]);
    }
  }

  /// If each member is a loop that covers nothing else, it becomes a link along that one edge.
  void straighten_members() {
    const auto is_loop = [&](Member one) { return links[one.link].a == links[one.link].b; };
    if (!std::ranges::all_of(members, is_loop)) return;
    std::vector<bool> seen(links.size());
    for (const Member member : members) {
      if (seen[member.link]) return;
      seen[member.link] = true;
    }
    for (const auto [link, edge] : members) {
      links[link].a = links[link].top = parent[edge];
      links[link].b = edge;
    }
    members.clear();
  }

  /// By tree edge: how many of these pairs are over it.
  std::vector<Index> count_over(std::span<const Pair> pairs) const {
    std::vector<Index> count(nodes());
    for (const Pair& pair : pairs) {
      ++count[pair.a];
      ++count[pair.b];
      count[pair.top] -= 2;
    }
    for (Index v = nodes() - 1; v > 0; --v) count[parent[v]] += count[v];
    return count;
  }

  /// By tree edge: how many links cover it.
  std::vector<Index> count_covering() const {
    std::vector<Index> count = count_over(links);
    for (const Member member : members) ++count[member.edge];
    return count;
  }

  /// By tree edge: the need of the cut that it is alone.
  std::vector<Index> needs() const {
    std::vector<Index> result = count_over(lines);
    const std::vector<Index> offered = count_covering();
    for (Index v = 0; v < nodes(); ++v) result[v] = static_cast<Index>(need(result[v], offered[v]));
    return result;
  }
};

/// Sums a weight of each tree edge over any path, in constant time.
template <class Sum>
class PathSums {
 public:
  template <class Weight>
  PathSums(const State& state, const Weight& weight) : above_(state.nodes()) {
    for (Index v = 1; v < state.nodes(); ++v) above_[v] = above_[state.parent[v]] + weight(v);
  }
  Sum operator()(const Pair& pair) const {
    return above_[pair.a] + above_[pair.b] - (2 * above_[pair.top]);
  }

 private:
  std::vector<Sum> above_;
};

/// By link: the sum of a weight of each tree edge that it covers.
template <class Sum, class Weight>
std::vector<Sum> covered_sums(const State& state, const Weight& weight) {
  const PathSums<Sum> on_path(state, weight);
  std::vector<Sum> sums;
  sums.reserve(state.links.size());
  for (const Pair& link : state.links) sums.push_back(on_path(link));
  for (const auto [link, edge] : state.members) sums[link] += weight(edge);
  return sums;
}

/// The members of a state by link, or by edge.
class MemberLists {
 public:
  MemberLists(const State& state, Index Member::* key) : sorted_(state.members), key_(key) {
    std::ranges::sort(sorted_, {}, [&](Member one) { return std::tuple(one.*key, one.edge); });
  }
  std::span<const Member> operator[](Index at) const {
    return std::ranges::equal_range(sorted_, at, {}, key_);
  }
  /// For lists by link.
  bool covers(const State& state, Index link, Index edge) const {
    return state.crosses(state.links[link], edge) ||
           std::ranges::binary_search((*this)[link], edge, {}, &Member::edge);
  }

 private:
  std::vector<Member> sorted_;
  Index Member::* key_;
};

inline void expect_length(Numbers list, std::size_t length, std::string_view what) {
  if (list.size() != length) refuse("it has {} {}, and needs {}", list.size(), what, length);
}

}  // namespace bridgeless::checker
