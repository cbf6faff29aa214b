// A plan's risk and indices from the definitions alone. It shares nothing with src/failures/, which
// both the solver and the checker trust.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

#include "support/plain_outages.hpp"

namespace bridgeless::test {

class Definition {
 public:
  /// The risk, SAIFI and SAIDI.
  using Figures = std::array<double, 3>;

  explicit Definition(const MixedCase& given)
      : given_(given), exposure_(given.exposure), edges_(given.network.edges) {
    const Nodes supply(given.scope.supply.begin(), given.scope.supply.end());
    supply_ = supply;
    for (const Nodes& piece : parts({})) {
      pieces_.push_back(piece);
      if (!has_supply(piece) && given.scope.keep_islands) alone_.push_back(piece);
    }
    if (supply.empty() && !given.scope.keep_islands) alone_ = {heaviest(pieces_)};
    for (const std::size_t edge : exposure_.one_way) {
      const auto holds = [&](const Nodes& piece) { return piece.contains(edges_[edge].source); };
      if (!supply.empty() && std::ranges::none_of(alone_, holds)) one_way_.insert(edge);
    }
    Out open;
    for (std::size_t edge = 0; edge < given.network.closed.size(); ++edge) {
      if (given.network.closed[edge]) open.edges.insert(edge);
    }
    const Nodes lit = reach(supply, open, 0, true);
    for (const std::size_t edge : open.edges) {
      const auto [a, b] = edges_[edge];
      if (reach({a}, open, 0, false).contains(b) || (lit.contains(a) && lit.contains(b))) {
        standby_.insert(edge);
      }
    }
    supplied_ = fed({}, 0);
    list_failures();
  }

  /// `plan` has a bit for each link.
  Figures left(unsigned plan) const {
    Figures sum{};
    const Nodes joined = fed({}, plan);
    for (const Event& event : events_) {
      const double wait = timed() ? std::min(exposure_.switching_time, event.hours) : 0;
      const Nodes before = fed(event.out, 0), after = fed(event.out, plan);
      Out open = breakers() ? event.tripped : event.out;
      open.edges.insert(standby_.begin(), standby_.end());
      const Nodes steady = fed(open, 0);
      const double hours = event.hours - (breakers() ? wait : 0);
      for (const NodeId node : supplied_) {
        if (!steady.contains(node) && (breakers() || before.contains(node))) {
          add(sum, {node}, event.rate, event.rate * wait);
        }
        if (event.out.nodes.contains(node)) {
          add(sum, {node}, breakers() ? 0 : event.rate, event.rate * hours);
        }
      }
      for (const Nodes& part : parts(event.out)) {
        const NodeId node = *part.begin();
        if (after.contains(node) || part.size() < given_.scope.min_impact) continue;
        if (!supplied_.contains(node)) {
          if (joined.contains(node)) add(sum, part, event.rate, event.rate * event.hours);
          continue;
        }
        const auto [lasts, share] = relief(part, event.out, before);
        if ((lasts > 0 || share > 0) &&
            (timed() ? event.hours : 8) * (1 - share) <= lasts + 1e-12) {
          continue;
        }
        add(sum, part, breakers() ? 0 : event.rate,
            event.rate * (timed() ? std::max(0.0, (hours * (1 - share)) - lasts) : 1 - share));
      }
      for (Nodes part : parts({})) {
        const NodeId node = *part.begin();
        if (supplied_.contains(node) || part.size() < given_.scope.min_impact) continue;
        if (joined.contains(node)) {
          std::erase_if(part, [&](NodeId v) { return !event.out.nodes.contains(v); });
        } else if (event.is_link) {
          continue;
        }
        add(sum, part, event.rate, event.rate * event.hours);
      }
    }
    return sum;
  }

 private:
  using Nodes = std::set<NodeId>;
  struct Out {
    Nodes nodes;
    std::set<std::size_t> edges, links;
  };
  struct Event {
    Out out, tripped;
    double rate = 0, hours = 1;
    bool is_link = false;
  };

  static double at(const Measure& measure, std::size_t i, double usual) {
    return measure.values.empty() ? usual : measure.values[i];
  }
  bool timed() const { return !exposure_.repair_time.values.empty(); }
  bool breakers() const { return std::ranges::any_of(exposure_.valves, &Valve::breaker); }
  bool has_supply(const Nodes& part) const {
    return std::ranges::any_of(supply_, [&](NodeId node) { return part.contains(node); });
  }
  double demand(const Nodes& part) const {
    double sum = 0;
    for (const NodeId node : part) sum += at(exposure_.demand, node, 1);
    return sum;
  }
  Nodes heaviest(const std::vector<Nodes>& some) const {
    return std::ranges::max(some, {},
                            [&](const Nodes& p) { return std::pair(demand(p), p.size()); });
  }
  void add(Figures& sum, const Nodes& part, double times, double hours) const {
    const std::vector<double>& customers = exposure_.customers.values;
    const double all = std::accumulate(customers.begin(), customers.end(), 0.0);
    for (const NodeId node : part) {
      sum[0] += at(exposure_.demand, node, 1) * at(exposure_.weights, node, 1) * hours;
      sum[1] += all > 0 ? customers[node] * times / all : 0;
      sum[2] += all > 0 ? customers[node] * hours / all : 0;
    }
  }

  Nodes reach(Nodes seen, const Out& out, unsigned plan, bool one_way) const {
    const auto pass = [&](NodeId from, NodeId to) {
      if (seen.contains(from) && !out.nodes.contains(to)) seen.insert(to);
    };
    for (std::size_t size = 0; size != seen.size();) {
      size = seen.size();
      if (has_supply(seen)) seen.insert(supply_.begin(), supply_.end());
      for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
        if (out.edges.contains(edge) || (one_way_.contains(edge) && !one_way)) continue;
        pass(edges_[edge].source, edges_[edge].target);
        if (!one_way_.contains(edge)) pass(edges_[edge].target, edges_[edge].source);
      }
      for (std::size_t i = 0; i < given_.candidates.links.size(); ++i) {
        const auto [a, b, cost] = given_.candidates.links[i];
        if ((plan >> i & 1) == 0 || std::isinf(cost) || out.links.contains(i)) continue;
        const auto apart = [a, b](const Nodes& piece) { return piece.count(a) != piece.count(b); };
        if (given_.scope.keep_islands && std::ranges::any_of(pieces_, apart)) continue;
        pass(a, b);
        pass(b, a);
      }
    }
    return seen;
  }
  std::vector<Nodes> parts(const Out& out) const {
    std::vector<Nodes> found;
    Nodes done = out.nodes;
    for (NodeId node = 0; node < given_.network.node_count(); ++node) {
      if (done.contains(node)) continue;
      found.push_back(reach({node}, out, 0, false));
      done.insert(found.back().begin(), found.back().end());
    }
    return found;
  }
  Nodes fed(const Out& out, unsigned plan) const {
    Nodes sources = supply_;
    for (const Nodes& piece : alone_) {
      std::vector<Nodes> inside = parts(out);
      std::erase_if(inside, [&](const Nodes& part) { return !piece.contains(*part.begin()); });
      if (!inside.empty()) sources.insert(*heaviest(inside).begin());
    }
    return reach(sources, out, plan, true);
  }
  /// The hours and the share of the part's demand that reserves give it.
  std::pair<double, double> relief(const Nodes& part, const Out& out, const Nodes& lit) const {
    std::pair<double, double> sum;
    for (const auto [node, storage, capacity] : exposure_.reserves) {
      if (out.nodes.contains(node) || lit.contains(node) || !supplied_.contains(node)) continue;
      Nodes served = reach({node}, out, 0, true);
      std::erase_if(served, [&](NodeId v) { return lit.contains(v); });
      if (!served.contains(*part.begin()) || storage + capacity == 0) continue;
      if (demand(part) == 0) return {0, 1};
      sum = {sum.first + (storage / demand(served)), sum.second + (capacity / demand(served))};
    }
    return sum;
  }

  /// Adds all that the nodes and edges reach without passing a valve.
  Out closed_off(Out out, bool breakers_only) const {
    const auto is_stopped = [&](std::size_t edge, NodeId node) {
      return exposure_.valves.empty() || supply_.contains(node) || standby_.contains(edge) ||
             std::ranges::any_of(exposure_.valves, [&](const Valve& valve) {
               return valve.edge == edge && valve.node == node && (valve.breaker || !breakers_only);
             });
    };
    for (std::size_t round = 0; round <= edges_.size(); ++round) {
      for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
        for (const NodeId end : {edges_[edge].source, edges_[edge].target}) {
          if (is_stopped(edge, end) || !(out.edges.contains(edge) || out.nodes.contains(end)))
            continue;
          out.edges.insert(edge);
          out.nodes.insert(end);
        }
      }
    }
    return out;
  }
  void add_event(std::vector<std::size_t> edges, const std::vector<double>& shares,
                 const std::vector<Edge>& links, std::optional<double> rate, const Event& usual) {
    Event event{.hours = 0};
    double count = 0;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (standby_.contains(edges[i])) continue;
      event.out.edges.insert(edges[i]);
      event.rate += at(exposure_.rate, edges[i], 1) * (shares.empty() ? 1 : shares[i]);
      event.hours += at(exposure_.repair_time, edges[i], 1);
      ++count;
    }
    event.rate = rate.value_or(count > 0 ? event.rate / count : shares.empty() ? usual.rate : 0);
    event.hours = count > 0 ? event.hours / count : usual.hours;
    for (std::size_t i = 0; i < given_.candidates.links.size(); ++i) {
      const auto [a, b, cost] = given_.candidates.links[i];
      if (std::ranges::count(links, Edge{a, b}) + std::ranges::count(links, Edge{b, a}) > 0) {
        event.out.links.insert(i);
      }
    }
    event.tripped = closed_off(event.out, true);
    event.out = closed_off(event.out, false);
    events_.push_back(event);
  }
  void list_failures() {
    std::vector<std::size_t> all(edges_.size());
    std::iota(all.begin(), all.end(), 0);
    add_event(all, {}, {}, {}, {.rate = 1});
    const Event usual = events_.back();
    events_.clear();
    std::vector<double> own(edges_.size(), 1);
    for (const Stretch& stretch : exposure_.stretches) {
      add_event(stretch.edges, stretch.shares, stretch.links, {}, usual);
      for (std::size_t i = 0; i < stretch.edges.size(); ++i)
        own[stretch.edges[i]] -= stretch.shares[i];
    }
    for (const std::size_t edge : all) add_event({edge}, {own[edge]}, {}, {}, usual);
    for (const Group& group : exposure_.groups)
      add_event(group.edges, {}, group.links, group.rate, usual);
    for (NodeId node = 0; given_.scope.node_failures && node < given_.network.node_count();
         ++node) {
      if (supply_.contains(node)) continue;
      events_.push_back({{{node}},
                         closed_off({{node}}, true),
                         at(exposure_.site_rate, node, usual.rate),
                         usual.hours});
    }
    for (std::size_t i = 0; i < given_.candidates.links.size(); ++i) {
      events_.push_back({{.links = {i}}, {}, usual.rate, usual.hours, true});
    }
  }

  const MixedCase& given_;
  const Exposure& exposure_;
  const std::vector<Edge>& edges_;
  Nodes supply_, supplied_;
  /// `alone_` are the pieces with a stand-in.
  std::vector<Nodes> pieces_, alone_;
  std::set<std::size_t> one_way_, standby_;
  std::vector<Event> events_;
};

}  // namespace bridgeless::test
