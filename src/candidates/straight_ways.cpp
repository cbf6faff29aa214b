// Straight links, from one k-d tree for each region.
#include <algorithm>
#include <memory>
#include <vector>

#include "candidates/ways.hpp"
#include "geometry/point_index.hpp"
#include "geometry/sight.hpp"

namespace bridgeless {
namespace {

class StraightWays final : public Ways {
 public:
  StraightWays(const Network& network, const Buckets<NodeId>& regions, const Rules& rules)
      : network_(network),
        max_length_(rules.max_length),
        full_reach_(max_length_ == any_length ? any_length : reach_beyond(max_length_, network)),
        walled_(rules.walls().any()),
        sight_(rules.walls(), network.coordinates) {
    for (std::size_t number = 0; number < regions.size(); ++number) {
      if (regions[number].size() < 2) continue;
      Region& region = regions_.emplace_back(Region{{network, regions[number]}});
      if (!walled_) continue;
      for (const Site& site : region.index.sites()) {
        region.points.push_back(on_map(network.positions[site.node], network.coordinates));
      }
      region.boxes = region.index.boxes_on_map(region.points, network.coordinates);
    }
  }

  void regroup(std::span<const Node> group) override {
    for (Region& region : regions_) region.index.regroup([&](NodeId node) { return group[node]; });
  }

  void add_nearest(std::size_t count, TakenPairs& taken, Spent& spent,
                   std::vector<Edge>& pairs) override {
    NearestSoFar nearest(count);
    NearestSoFar likely(count + (count / 2));
    for (const Region& region : regions_) {
      if (walled_) spend_the_unseen(region, taken, spent);
      for (const Site& from : region.index.sites()) {
        if (spent[from.node]) continue;
        stand_at(region, from, taken);
        walled_ ? find_in_sight(region, from, taken, nearest, likely)
                : find_nearest(region, from, taken, nearest);
        for (const auto& [distance, place] : nearest.found()) {
          pairs.push_back({from.node, region.index.sites()[place].node});
        }
        if (!nearest.is_full()) spent[from.node] = true;
      }
    }
  }

  void each_pair(TakenPairs& taken, const std::function<void(Edge)>& take) override {
    each_site([&](const Region& region, const Site& from) {
      stand_at(region, from, taken);
      search(region, from, taken, full_reach_, SIZE_MAX,
             [&](const Site& to, double) { take({from.node, to.node}); });
    });
  }

  std::vector<Node> find_exits(TakenPairs& taken, Spent& spent, Node largest,
                               std::span<Exit> exits) override {
    each_site([&](const Region& region, const Site& from) {
      // With no walls its search costs little, and it settles ties as stored plans expect.
      if ((walled_ && from.group == largest) || spent[from.node]) return;
      Exit& exit = exits[from.group];
      double reach = std::min(exit.rank, full_reach_);
      stand_at(region, from, taken);
      search(region, from, taken, reach, most_hidden, [&](const Site& to, double distance) {
        exit = {reach = distance, {from.node, to.node}};
      });
      if (exit.rank == any_length) spent[from.node] = true;
    });
    std::vector<Node> groups;
    each_site([&](const Region&, const Site& site) {
      if (exits[site.group].rank != any_length) groups.push_back(site.group);
    });
    return groups;
  }

  void measure(std::span<Link> links) override {
    for (Link& link : links) link.cost = length(link.source, link.target);
  }

 private:
  using Site = PointIndex::Site;
  struct Region {
    PointIndex index;
    /// Only where there are walls: its sites and its branches on the map.
    std::vector<Point> points;
    std::vector<Box> boxes;

    std::uint32_t place_of(const Site& site) const { return &site - index.sites().data(); }
  };

  /// A search for the nearest gives up after so many nodes out of sight. Shadows usually end it
  /// after a hundred, but edges in one slanting line hide every node and cast none.
  static constexpr std::size_t most_hidden = 4096;

  double length(NodeId a, NodeId b) const {
    const auto [first, second] = std::minmax(a, b);
    return length_between(network_.positions[first], network_.positions[second], network_);
  }

  template <class Visit>
  void each_site(const Visit& visit) const {
    for (const Region& region : regions_) {
      for (const Site& site : region.index.sites()) visit(region, site);
    }
  }

  void stand_at(const Region& region, const Site& from, TakenPairs& taken) {
    taken.take_in_hand(from.node);
    if (walled_) sight_.stand_at(region.points[region.place_of(from)]);
  }

  bool passes(const Site& from, const Site& to, const TakenPairs& taken) const {
    return !taken[to.node] &&
           (max_length_ == any_length || length(from.node, to.node) <= max_length_);
  }

  /// Calls `visit(site, squared distance)` for the links below `reach`, as if there were no walls.
  template <class Visit>
  void search_near(const Region& region, const Site& from, const TakenPairs& taken,
                   const double& reach, const Visit& visit) const {
    region.index.search(
        from, reach, [](std::size_t) { return false; },
        [&](const Site& to, double distance) {
          if (passes(from, to, taken)) visit(to, distance);
        });
  }

  /// The same for those in sight. It gives up after `patience` that are not, and tells whether it
  /// came to the end.
  template <class Visit>
  bool search(const Region& region, const Site& from, const TakenPairs& taken, const double& reach,
              std::size_t patience, const Visit& visit) {
    if (!walled_) {
      search_near(region, from, taken, reach, visit);
      return true;
    }
    std::size_t hidden = 0;
    region.index.search(
        from, reach,
        [&](std::size_t branch) { return hidden > patience || sight_.hides(region.boxes[branch]); },
        [&](const Site& to, double distance) {
          if (!passes(from, to, taken)) return;
          sight_.sees(region.points[region.place_of(to)]) ? visit(to, distance) : void(++hidden);
        });
    return hidden <= patience;
  }

  /// As if there were no walls. It gives the sites' places.
  void find_nearest(const Region& region, const Site& from, const TakenPairs& taken,
                    NearestSoFar& nearest) const {
    nearest.clear();
    double reach = full_reach_;
    search_near(region, from, taken, reach, [&](const Site& to, double distance) {
      nearest.offer(region.place_of(to), distance, reach);
    });
  }

  /// Tests of sight cost the most. Taking the `likely` ones by distance first halves their number.
  void find_in_sight(const Region& region, const Site& from, const TakenPairs& taken,
                     NearestSoFar& nearest, NearestSoFar& likely) {
    find_nearest(region, from, taken, likely);
    nearest.clear();
    double reach = full_reach_;
    for (const auto& [distance, place] : likely.found()) {
      if (distance < reach && sight_.sees(region.points[place]))
        nearest.offer(place, distance, reach);
    }
    if (nearest.is_full() || !likely.is_full()) return;
    search(region, from, taken, reach, most_hidden, [&](const Site& to, double distance) {
      if (!nearest.holds(region.place_of(to))) nearest.offer(region.place_of(to), distance, reach);
    });
  }

  /// In a mesh with few spurs, most nodes see no other group. It is quicker to look out from the
  /// few than to find that out for each.
  void spend_the_unseen(const Region& region, TakenPairs& taken, Spent& spent) {
    const std::span<const Site> sites = region.index.sites();
    Node mesh = none;
    std::size_t lead = 0;  // Boyer and Moore's vote for a majority.
    for (const Site& site : sites) {
      if (lead == 0) mesh = site.group;
      site.group == mesh ? ++lead : --lead;
    }
    const std::size_t in_mesh = std::ranges::count(sites, mesh, &Site::group);
    if (in_mesh < 4 * (sites.size() - in_mesh)) return;

    std::vector<bool> seen(sites.size());
    std::size_t sights = 0;
    for (const Site& from : sites) {
      if (from.group == mesh) continue;
      stand_at(region, from, taken);
      const bool ended =
          search(region, from, taken, full_reach_, most_hidden, [&](const Site& to, double) {
            seen[region.place_of(to)] = true;
            ++sights;
          });
      // In open country it would cost more than it saves.
      if (!ended || sights > 4 * sites.size()) return;
    }
    for (const Site& site : sites)
      spent[site.node] = site.group == mesh && !seen[region.place_of(site)];
  }

  const Network& network_;
  double max_length_;
  double full_reach_;
  bool walled_;
  Sight sight_;
  std::vector<Region> regions_;
};

}  // namespace

std::unique_ptr<Ways> straight_ways(const Network& network, const Buckets<NodeId>& regions,
                                    const Rules& rules) {
  return std::make_unique<StraightWays>(network, regions, rules);
}

}  // namespace bridgeless
