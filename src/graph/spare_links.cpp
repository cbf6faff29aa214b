#include "graph/spare_links.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "graph/local_flow.hpp"

namespace bridgeless {
namespace {

/// Shrinking a sketch four times takes as long as scanning this many arcs for each of its edges.
constexpr std::size_t arcs_worth_shrinking = 100;
/// With fewer links, a sketch is too small for that to pay.
constexpr std::size_t least_divided_links = 16;
/// In nodes. A search that gets no further has looked only near its link.
constexpr std::size_t hasty_patience = 64;
/// Some milliseconds, which are spent whatever `stop` says.
constexpr std::size_t arcs_before_stopping = 1'000'000;

/// Flows between the ends of a sketch's links. Where nodes can fail, node v is entered at 2v and
/// left at 2v + 1, and each link is an arc either way.
class LinkFlows {
 public:
  explicit LinkFlows(const Sketch& sketch)
      : width_(sketch.can_fail.empty() ? 1 : 2), paths_(sketch.paths), flow_(flow_on(sketch)) {}

  void set_built(std::size_t link, bool built) {
    const std::int64_t capacity = built ? 1 : 0;
    for (std::size_t arc = width_ * link; arc < width_ * (link + 1); ++arc)
      flow_.set_capacity(arc, capacity, width_ == 1 ? capacity : 0);
  }

  /// A search that fails costs its side of a cut, so it is tried from both ends, with more patience
  /// each time.
  bool has_paths(Edge ends) {
    for (std::size_t patience = 256;; patience *= 2) {
      const auto is_sink = [sink = width_ * ends.target](Node v) { return v == sink; };
      const bool found = flow_.maximum(way_out(ends.source), is_sink, paths_, patience) == paths_;
      if (found || flow_.reached().size() <= patience) return found;
      std::swap(ends.source, ends.target);
    }
  }

  /// False may only mean that some path is long.
  bool has_short_paths(Edge ends) {
    const auto is_sink = [sink = width_ * ends.target](Node v) { return v == sink; };
    return flow_.maximum(way_out(ends.source), is_sink, paths_, hasty_patience) == paths_;
  }

  std::size_t work() const { return flow_.work(); }

 private:
  Node way_out(Node v) const { return (width_ * (v + 1)) - 1; }

  LocalFlow flow_on(const Sketch& sketch) const {
    std::vector<WeightedEdge> arcs;
    for (const std::vector<Edge>* pairs : {&sketch.links, &sketch.edges}) {
      for (const auto [a, b] : *pairs) {
        arcs.push_back({way_out(a), width_ * b, 1});
        if (width_ == 2) arcs.push_back({way_out(b), 2 * a, 1});
      }
    }
    if (width_ == 1) return {sketch.nodes, arcs};
    for (Node v = 0; v < sketch.nodes; ++v)
      arcs.push_back({2 * v, way_out(v), sketch.can_fail[v] ? 1 : 2});
    LocalFlow flow(2 * sketch.nodes, arcs);
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) flow.set_capacity(arc, arcs[arc].weight, 0);
    return flow;
  }

  Node width_;
  std::int64_t paths_;
  LocalFlow flow_;
};

/// Says of links, in their order, whether they are spare. It holds nested runs of them, each with
/// its sketch, and flows on the innermost.
class SpareTest {
 public:
  /// `dropped` must outlive it.
  SpareTest(Sketch whole, const std::vector<bool>& dropped) : dropped_(dropped) {
    const bool is_sparse = whole.can_shrink() && 4 * whole.links.size() < whole.edges.size();
    runs_.push_back({0, is_sparse ? shrunk(std::move(whole)) : std::move(whole)});
    flows_.emplace(runs_[0].sketch);
  }

  /// If it `may_hurry`, a link is kept once long flows cost too much and no sketch can help.
  bool is_spare(std::size_t link, bool may_hurry) {
    const Sketch& last = runs_.back().sketch;
    hurried_ = may_hurry && !last.can_shrink() && flows_cost_too_much();
    if (link >= runs_.back().end() || (last.can_shrink() && flows_cost_too_much())) narrow_to(link);
    const std::size_t at = link - runs_.back().first;
    const Edge ends = runs_.back().sketch.links[at];
    if (ends.source == ends.target) return true;
    flows_->set_built(at, false);
    const bool spare = hurried_ ? flows_->has_short_paths(ends) : flows_->has_paths(ends);
    flows_->set_built(at, true);
    return spare;
  }

  /// The link that was last asked about.
  void drop(std::size_t link) { flows_->set_built(link - runs_.back().first, false); }
  bool hurried() const { return hurried_; }
  std::size_t work() const { return earlier_work_ + flows_->work(); }

 private:
  struct Run {
    std::size_t first;
    Sketch sketch;

    std::size_t end() const { return first + sketch.links.size(); }
  };

  bool flows_cost_too_much() const {
    const Sketch& sketch = runs_.back().sketch;
    return sketch.links.size() >= least_divided_links &&
           flows_->work() > arcs_worth_shrinking * (sketch.edges.size() + sketch.links.size());
  }

  /// Starts a run at this link. The others of the run round it are settled or not yet in question,
  /// so they count as edges.
  void narrow_to(std::size_t link) {
    while (link >= runs_.back().end()) runs_.pop_back();
    const auto& [first, outer] = runs_.back();
    const std::size_t end = link + 1 + (outer.links.size() / 4);
    Sketch inner{outer.nodes, outer.edges, {}, outer.paths, outer.can_fail};
    for (std::size_t i = first; i < runs_.back().end(); ++i) {
      if (dropped_[i]) continue;
      (link <= i && i < end ? inner.links : inner.edges).push_back(outer.links[i - first]);
    }
    earlier_work_ += flows_->work() + (arcs_worth_shrinking * inner.edges.size() / 4);
    runs_.push_back({link, shrunk(std::move(inner))});
    flows_.emplace(runs_.back().sketch);
  }

  const std::vector<bool>& dropped_;
  std::vector<Run> runs_;
  std::optional<LinkFlows> flows_;
  std::size_t earlier_work_ = 0;
  bool hurried_ = false;
};

/// Goes on from the links that are `spare` already. Says whether it has hurried.
bool mark_spare(Sketch graph, std::vector<bool>& spare, bool may_hurry,
                const std::function<bool()>& stop) {
  for (std::size_t i = 0; i < spare.size(); ++i) {
    if (spare[i]) graph.links[i].target = graph.links[i].source;
  }
  std::vector<std::int32_t> surplus(graph.nodes, -graph.paths);
  for (const std::vector<Edge>* pairs : {&graph.edges, &graph.links}) {
    for (const auto [a, b] : *pairs) {
      ++surplus[a];
      ++surplus[b];
    }
  }
  const auto has_surplus = [&](Edge ends) {
    return ends.source == ends.target || std::min(surplus[ends.source], surplus[ends.target]) > 0;
  };
  // In a good plan most links have an end that cannot spare them.
  std::vector<std::size_t> position;
  std::vector<Edge> links;
  for (std::size_t i = 0; i < spare.size(); ++i) {
    if (has_surplus(graph.links[i])) position.push_back(i);
    (has_surplus(graph.links[i]) ? links : graph.edges).push_back(graph.links[i]);
  }
  if (links.empty()) return false;

  std::vector<bool> dropped(links.size());
  std::vector<SpareTest> tests;
  if (graph.paths > 2)
    tests.emplace_back(Sketch{graph.nodes, graph.edges, links, graph.paths}, dropped);
  if (graph.paths == 2 || !graph.can_fail.empty()) {
    graph.can_fail.resize(graph.nodes);
    tests.emplace_back(Sketch{graph.nodes, graph.edges, links, 2, graph.can_fail}, dropped);
  }
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (stop && tests.front().work() + tests.back().work() > arcs_before_stopping && stop())
      return false;
    const auto passes = [=](SpareTest& test) { return test.is_spare(i, may_hurry); };
    if (!has_surplus(links[i]) || !std::ranges::all_of(tests, passes)) continue;
    for (SpareTest& test : tests) test.drop(i);
    spare[position[i]] = dropped[i] = true;
    --surplus[links[i].source];
    --surplus[links[i].target];
  }
  return tests.front().hurried();
}

}  // namespace

std::vector<bool> spare_links(Sketch graph, const std::function<bool()>& stop) {
  std::vector<bool> spare(graph.links.size());
  // Round a ring the flows take quadratic time, so the links that short ones settle go first.
  if (graph.can_shrink() || mark_spare(graph, spare, true, stop))
    mark_spare(std::move(graph), spare, false, stop);
  return spare;
}

}  // namespace bridgeless
