// Links along streets. A node finds its nearest by a search of its own, which is short unless the
// node lies deep in a large group. Once such searches promise to cost more than a pass over the
// map, the rest of that group is served by one search inwards from all the other nodes.
#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>
#include <vector>

#include "candidates/ways.hpp"
#include "geometry/street_search.hpp"

namespace bridgeless {
namespace {

class StreetWays final : public Ways {
 public:
  StreetWays(const Network& network, const Buckets<NodeId>& regions, const Rules& rules)
      : search_(*rules.streets, network.positions, rules.walls()),
        full_reach_(std::nextafter(rules.max_length, any_length)),
        node_count_(network.node_count()) {
    // Nodes that no street joins are in different regions, so that none searches for the others.
    const std::vector<Node> component = search_.components();
    for (Node region = 0; region < regions.size(); ++region) {
      for (const NodeId node : regions[region]) {
        const Stop stop = search_.stop_of(node);
        if (stop.foot != none) members_.push_back({stop, region, component[stop.foot]});
      }
    }
    std::ranges::sort(members_, {}, [](const Member& member) {
      const auto [node, foot, to_foot] = member.stop;
      return std::tuple(member.region, member.component, foot, to_foot, node);
    });
    at_vertex_ = {search_.vertex_count(), [&](const auto& put) {
                    for (Index at = 0; at < members_.size(); ++at) put(members_[at].stop.foot, at);
                  }};
    for (Index at = 0; at < members_.size(); ++at) {
      const Member& member = members_[at];
      if (at == 0 || member.region != members_[at - 1].region ||
          member.component != members_[at - 1].component) {
        regions_.push_back({at, at});
      }
      ++regions_.back().end;
    }
  }

  void regroup(std::span<const Node> group) override {
    for (Member& member : members_) member.group = group[member.stop.node];
  }

  void add_nearest(std::size_t count, TakenPairs& taken, Spent& spent,
                   std::vector<Edge>& pairs) override {
    const std::size_t first = found_.size();
    NearestSoFar nearest(count);
    const auto search_from = [&](const Cell& cell, Index from) {
      nearest.clear();
      double reach = full_reach_;
      const std::size_t work =
          search(cell, {&from, 1}, 1, Side::outside, taken, reach,
                 [&](const Link& link, Index) { nearest.offer(link.target, link.cost, reach); });
      for (const auto& [length, node] : nearest.found()) {
        found_.push_back({members_[from].stop.node, node, length});
      }
      spent[members_[from].stop.node] = !nearest.is_full();
      return work;
    };
    each_cell([&](const Cell& cell) {
      // A step of the search inwards misses the cache, and costs as much as a dozen of the others.
      const double whole_map = 12 * static_cast<double>(search_.vertex_count() + cell.others()) *
                               static_cast<double>(std::min(count, cell.others()));
      std::span<const Index> rest = cell.members;
      double work = 0;
      for (std::size_t done = 0; !rest.empty() && work * rest.size() <= whole_map * done; ++done) {
        work += search_from(cell, rest.front());
        rest = rest.subspan(1);
      }
      for (const Index left : search_inwards(cell, rest, count, taken, spent))
        search_from(cell, left);
    });
    for (const Link& link : std::span(found_).subspan(first)) {
      pairs.push_back({link.source, link.target});
    }
  }

  void each_pair(TakenPairs& taken, const std::function<void(Edge)>& take) override {
    found_.clear();
    // Each link is found from the smaller cell, or from both, and is kept from one.
    std::vector<std::size_t> cell_size(node_count_);
    each_cell([&](const Cell& cell) {
      for (const Index at : cell.members) cell_size[members_[at].stop.node] = cell.members.size();
    });
    each_cell([&](const Cell& cell) {
      if (cell.members.size() > cell.others()) return;
      for (const Index from : cell.members) {
        search(cell, {&from, 1}, 1, Side::outside, taken, full_reach_,
               [&](const Link& link, Index) {
                 const auto [a, b, length] = link;
                 if (std::pair(cell_size[a], a) > std::pair(cell_size[b], b)) return;
                 take({a, b});
                 take({b, a});
                 found_.push_back(link);
               });
      }
    });
  }

  std::vector<Node> find_exits(TakenPairs& taken, Spent& spent, Node largest,
                               std::span<Exit> exits) override {
    std::vector<Node> groups;
    std::vector<Index> sources;
    std::vector<std::uint32_t> refusals(node_count_);
    each_cell([&](const Cell& cell) {
      if (cell.group == largest) return;
      sources.clear();
      for (const Index at : cell.members) {
        if (!spent[members_[at].stop.node]) sources.push_back(at);
      }
      Exit& exit = exits[cell.group];
      const bool first = exit.rank == any_length;
      double reach = std::min(exit.rank, full_reach_);
      search(
          cell, sources, 1 + most_refusals(sources, taken, refusals), Side::outside, taken, reach,
          [&](const Link& link, Index) { exit = {reach = link.cost, {link.source, link.target}}; });
      if (first && exit.rank != any_length) groups.push_back(cell.group);
      for (const Index at : sources) spent[members_[at].stop.node] = exit.rank == any_length;
    });
    for (const Node group : groups) {
      found_.push_back({exits[group].pair.source, exits[group].pair.target, exits[group].rank});
    }
    return groups;
  }

  void measure(std::span<Link> links) override {
    const Buckets<Link> from(node_count_, [&](const auto& put) {
      for (const auto [a, b, length] : found_) {
        put(std::min(a, b), {std::min(a, b), std::max(a, b), length});
      }
    });
    std::vector<double> length_to(node_count_);
    NodeId in_hand = none;
    for (Link& link : links) {
      if (std::exchange(in_hand, link.source) != link.source) {
        for (const Link& found : from[link.source]) length_to[found.target] = found.cost;
      }
      link.cost = length_to[link.target];
    }
  }

 private:
  using Stop = StreetSearch::Stop;
  /// A place in `members_`.
  using Index = std::uint32_t;
  struct Member {
    Stop stop;
    Node region = 0, component = 0, group = 0;
  };
  struct Range {
    Index begin = 0, end = 0;
  };
  /// The members of one group in one region.
  struct Cell {
    Range region;
    Node group = 0;
    std::span<const Index> members;
    std::size_t others() const { return region.end - region.begin - members.size(); }
  };
  enum class Side { inside, outside };

  /// Those that have others in their region, in an order that keeps near ones together.
  template <class Visit>
  void each_cell(const Visit& visit) {
    std::vector<Node> cell_of(node_count_, none);
    for (const Range region : regions_) {
      Node count = 0;
      for (Index at = region.begin; at < region.end; ++at) {
        if (Node& cell = cell_of[members_[at].group]; cell == none) cell = count++;
      }
      const Buckets<Index> cells(count, [&](const auto& put) {
        for (Index at = region.begin; at < region.end; ++at) put(cell_of[members_[at].group], at);
      });
      for (Node cell = 0; cell < count; ++cell) {
        const Node group = members_[cells[cell].front()].group;
        cell_of[group] = none;
        if (count > 1) visit(Cell{region, group, cells[cell]});
      }
    }
  }

  /// Calls `visit(link, target)` for the links below `reach` to the members on one `side` of a
  /// cell, from the `labels` nearest of `sources`. Returns the number of steps that it took.
  template <class Visit>
  std::size_t search(const Cell& cell, std::span<const Index> sources, std::size_t labels,
                     Side side, TakenPairs& taken, const double& reach, const Visit& visit) {
    stops_.clear();
    for (const Index at : sources) stops_.push_back(members_[at].stop);
    labels = std::min(labels, sources.size());
    std::size_t arrivals_left =
        labels * (side == Side::outside ? cell.others() : cell.members.size());
    std::size_t work = 0;
    double limit = reach;
    search_.spread(stops_, labels, limit, [&](Index source, Node vertex, double distance) {
      ++work;
      const NodeId from = stops_[source].node;
      const std::span<const Index> here = at_vertex_[vertex];
      for (auto at = std::ranges::lower_bound(here, cell.region.begin);
           at != here.end() && *at < cell.region.end; ++at, ++work) {
        const Member& to = members_[*at];
        const double length = distance + to.stop.to_foot;
        if (length >= reach) break;
        if ((to.group == cell.group) != (side == Side::inside)) continue;
        --arrivals_left;
        // The end that stays the same the longer is the one to have in hand.
        const bool one_source = sources.size() == 1;
        taken.take_in_hand(one_source ? from : to.stop.node);
        if (!taken[one_source ? to.stop.node : from]) visit(Link{from, to.stop.node, length}, *at);
      }
      limit = arrivals_left == 0 ? 0 : reach;
    });
    return work;
  }

  /// Finds the nearest of the last members of a cell, and returns those for which that failed
  /// because too many of their nearest were taken.
  std::vector<Index> search_inwards(const Cell& cell, std::span<const Index> rest,
                                    std::size_t count, TakenPairs& taken, Spent& spent) {
    if (rest.empty()) return {};
    std::vector<Index> others;
    for (Index at = cell.region.begin; at < cell.region.end; ++at) {
      if (members_[at].group != cell.group) others.push_back(at);
    }
    count = std::min(count, others.size());
    const std::size_t labels = count + 1;
    std::vector<std::uint32_t> links(cell.region.end - rest.front());
    search(cell, others, labels, Side::inside, taken, full_reach_, [&](const Link& link, Index to) {
      if (to >= rest.front() && links[to - rest.front()]++ < count) found_.push_back(link);
    });
    std::vector<Index> failed;
    for (const Index at : rest) {
      if (links[at - rest.front()] >= count) continue;
      spent[members_[at].stop.node] =
          labels > others.size() || !search_.is_full(members_[at].stop.foot);
      if (!spent[members_[at].stop.node]) failed.push_back(at);
    }
    return failed;
  }

  /// The most of `sources` that one node is taken with. `counts` is all zero before and after.
  std::size_t most_refusals(std::span<const Index> sources, const TakenPairs& taken,
                            std::vector<std::uint32_t>& counts) const {
    const auto each_partner = [&](const auto& visit) {
      for (const Index at : sources) {
        for (const NodeId partner : taken.partners(members_[at].stop.node)) visit(partner);
      }
    };
    each_partner([&](NodeId partner) { ++counts[partner]; });
    for (const Index at : sources) counts[members_[at].stop.node] = 0;
    std::uint32_t most = 0;
    each_partner([&](NodeId partner) { most = std::max(most, std::exchange(counts[partner], 0)); });
    return most;
  }

  StreetSearch search_;
  double full_reach_;
  std::size_t node_count_;
  /// By region, then by foot, then by the distance to it.
  std::vector<Member> members_;
  std::vector<Range> regions_;
  Buckets<Index> at_vertex_;
  std::vector<Stop> stops_;
  /// Every link that was given out, with its length.
  std::vector<Link> found_;
};

}  // namespace

std::unique_ptr<Ways> street_ways(const Network& network, const Buckets<NodeId>& regions,
                                  const Rules& rules) {
  return std::make_unique<StreetWays>(network, regions, rules);
}

}  // namespace bridgeless
