#include "verify/reach.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace bridgeless::checker {

Sweep::Sweep(const FailureList& failures)
    : failures_(failures),
      lines_(failures.network().edges),
      shut_(failures.network().node_count()) {
  for (const Link& link : failures.links()) lines_.push_back({link.source, link.target});
  at_ = Buckets<Index>(shut_.size(), [&](const auto& put) {
    for (Index line = 0; line < lines_.size(); ++line) {
      put(lines_[line].source, line);
      put(lines_[line].target, line);
    }
  });
  blocked_.resize(lines_.size());
}

void Sweep::run(Index cases, const std::function<Failure(Index)>& case_at,
                std::span<Reach* const> reaches, const std::function<void(Index)>& visit) {
  reaches_ = reaches;
  down_.clear();
  first_down_.assign(1, 0);
  const auto take_down = [&](Index line) {
    if (std::ranges::none_of(reaches, [&](Reach* reach) { return reach->holds_[line]; })) return;
    down_.push_back(line);
    ++blocked_[line];
  };
  for (Index i = 0; i < cases; ++i) {
    const Failure failure = case_at(i);
    for (const NodeId node : failure.nodes) std::ranges::for_each(at_[node], take_down);
    std::ranges::for_each(failure.edges, take_down);
    for (const Index link : failure.links) take_down(first_link() + link);
    first_down_.push_back(down_.size());
  }
  for (Reach* reach : reaches) {
    for (Index line = 0; line < lines_.size(); ++line) {
      if (blocked_[line] == 0) reach->restore(line);
    }
  }
  descend(0, cases, [&](Index i) {
    const Failure failure = case_at(i);
    for (const NodeId node : failure.nodes) shut_[node] = true;
    for (Reach* reach : reaches) reach->settle(down_in(i, i + 1));
    visit(i);
    for (const NodeId node : failure.nodes) shut_[node] = false;
  });
  std::ranges::fill(blocked_, 0);
}

// NOLINTNEXTLINE(misc-no-recursion): it halves, so it is at most 32 deep.
void Sweep::descend(Index from, Index to, const std::function<void(Index)>& at_leaf) {
  if (to - from == 1) at_leaf(from);
  if (to - from <= 1) return;
  const Index middle = std::midpoint(from, to);
  std::vector<std::size_t> joints;
  for (const Reach* reach : reaches_) joints.push_back(reach->joints_.size());
  for (const bool first : {true, false}) {
    const std::span<const Index> others = first ? down_in(middle, to) : down_in(from, middle);
    for (const Index line : others) {
      if (--blocked_[line] > 0) continue;
      for (Reach* reach : reaches_) reach->restore(line);
    }
    descend(first ? from : middle, first ? middle : to, at_leaf);
    for (const Index line : others) ++blocked_[line];
    for (std::size_t i = 0; i < joints.size(); ++i) reaches_[i]->undo(joints[i]);
  }
}

Reach::Reach(const Sweep& sweep, std::vector<bool> holds, const Reach* leader)
    : sweep_(sweep),
      intact_(sweep.failures().intact()),
      scope_(sweep.failures().scope()),
      leader_(leader),
      holds_(std::move(holds)) {
  const auto nodes = static_cast<NodeId>(sweep.failures().network().node_count());
  for (NodeId node = 0; node < nodes; ++node) {
    parent_.push_back(node);
    sets_.push_back({.least_node = node});
    if (intact_.has_stand_in(node)) main_piece_ = node;
  }
  next_ = stand_in_ = parent_;
  listed_ = reached_ = chosen_ = std::vector<Index>(nodes);
  for (Index line = 0; line < holds_.size(); ++line) {
    if (!holds_[line] || !is_one_way(line)) continue;
    one_way_.push_back(line);
    ++sets_[sweep.lines()[line].source].ports;
    ++sets_[sweep.lines()[line].target].ports;
  }
  if (!scope_.supply.empty()) ++sets_[scope_.supply[0]].ports;
  for (const NodeId node : scope_.supply) join(scope_.supply[0], node);
  joints_.clear();

  for (Index line = 0; line < holds_.size(); ++line) restore(line);
  ++now_;
  follow_one_way();
  for (NodeId node = 0; node < nodes; ++node) {
    home_.push_back(sets_[root(node)].least_node);
    home_ports_.push_back(sets_[root(node)].ports);
    was_fed_.push_back(is_fed(node));
  }
  undo(0);
}

void Reach::set_loads(const std::function<Load(NodeId)>& load_of) {
  loads_.resize(parent_.size());
  for (NodeId node = 0; node < parent_.size(); ++node) loads_[root(node)] += load_of(node);
}

void Reach::set_places(std::span<const Index> places) {
  for (NodeId node = 0; node < parent_.size(); ++node) {
    sets_[node].low = sets_[node].high = places[node];
  }
}

bool Reach::is_one_way(Index line) const {
  return line < sweep_.first_link() && intact_.is_one_way(line);
}

void Reach::restore(Index line) {
  if (!holds_[line] || (!one_way_.empty() && is_one_way(line))) return;
  join(sweep_.lines()[line].source, sweep_.lines()[line].target);
}

void Reach::join(NodeId a, NodeId b) {
  a = root(a);
  b = root(b);
  if (a == b) return;
  if (sets_[a].size < sets_[b].size) std::swap(a, b);
  const Set& child = sets_[b];
  Set& set = sets_[a];
  joints_.push_back({b, set});
  set = {set.size + child.size, set.ports + child.ports, std::min(set.least_node, child.least_node),
         std::min(set.low, child.low), std::max(set.high, child.high)};
  if (!loads_.empty()) loads_[a] += loads_[b];
  parent_[b] = a;
  std::swap(next_[a], next_[b]);
}

void Reach::undo(std::size_t joints) {
  for (; joints_.size() > joints; joints_.pop_back()) {
    const auto& [b, before] = joints_.back();
    const NodeId a = std::exchange(parent_[b], b);
    sets_[a] = before;
    if (!loads_.empty()) loads_[a] -= loads_[b];
    std::swap(next_[a], next_[b]);
  }
}

void Reach::list_once(NodeId node) {
  if (sweep_.is_shut(node)) return;
  node = root(node);
  if (std::exchange(listed_[node], now_) != now_) lost_.push_back(node);
}

void Reach::settle(std::span<const Index> down) {
  ++now_;
  lost_.clear();
  rerouted_ = false;
  for (const Index line : down) {
    if (!holds_[line]) continue;
    list_once(sweep_.lines()[line].source);
    list_once(sweep_.lines()[line].target);
    rerouted_ = rerouted_ || is_one_way(line);
  }
  if (leader_ == nullptr) choose_stand_ins();
  // While the ports of each set stay together, the one-way edges feed what they did.
  const auto parts_ports = [&](NodeId set) {
    return sets_[set].ports != 0 && sets_[set].ports != home_ports_[set];
  };
  if (rerouted_ || std::ranges::any_of(lost_, parts_ports)) {
    follow_one_way();
    for (const Index line : one_way_) {
      const NodeId target = sweep_.lines()[line].target;
      if (was_fed_[target]) list_once(target);
    }
  }
  std::erase_if(lost_, [&](NodeId set) { return is_fed(set); });
}

/// A piece is connected, so if it loses a line, each of its parts is listed.
void Reach::choose_stand_ins() {
  for (const NodeId set : lost_) {
    if (!intact_.has_stand_in(set)) continue;
    const NodeId piece = piece_of(set);
    NodeId& best = stand_in_[piece];
    if (std::exchange(chosen_[piece], now_) != now_ || loads_[set].outweighs(loads_[best]) ||
        (!loads_[best].outweighs(loads_[set]) && sets_[set].least_node < sets_[best].least_node)) {
      best = set;
    }
  }
}

void Reach::follow_one_way() {
  rerouted_ = true;
  if (scope_.supply.empty()) return;
  std::vector<std::pair<NodeId, NodeId>> live;
  for (const Index line : one_way_) {
    const auto [source, target] = sweep_.lines()[line];
    if (!sweep_.is_down(line)) live.emplace_back(root(source), root(target));
  }
  std::ranges::sort(live);
  for (std::vector<NodeId> todo = {root(scope_.supply[0])}; !todo.empty();) {
    const NodeId set = todo.back();
    todo.pop_back();
    if (std::exchange(reached_[set], now_) == now_) continue;
    for (const auto& [from, to] :
         std::ranges::equal_range(live, set, {}, &std::pair<NodeId, NodeId>::first)) {
      todo.push_back(to);
    }
  }
}

NodeId Reach::piece_of(NodeId node) const {
  return scope_.keep_islands ? home_[node] : main_piece_;
}

bool Reach::is_fed(NodeId node) const {
  if (scope_.supply.empty() || intact_.has_stand_in(node)) {
    const Reach& chooser = leader_ != nullptr ? *leader_ : *this;
    const NodeId piece = piece_of(node);
    const bool is_chosen = chooser.chosen_[piece] == chooser.now_;
    return root(node) == root(is_chosen ? chooser.stand_in_[piece] : piece);
  }
  if (rerouted_) return reached_[root(node)] == now_;
  return was_fed_[node] && sets_[root(node)].ports > 0;
}

}  // namespace bridgeless::checker
