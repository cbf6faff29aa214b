#include "verify/proof_claims.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <utility>

#include "verify/outage_walk.hpp"
#include "verify/proof_reduce.hpp"

namespace bridgeless::checker {
namespace {

constexpr std::size_t most_side_links = 1 << 25;

void claim_row(Claims& claims, Index edge, FailureId failure) {
  if (std::exchange(claims.row[edge], failure) != none) {
    refuse("it makes tree edge {} a row twice", edge);
  }
  for (const Index end : {edge, claims.tree.parent[edge]}) {
    if (claims.hub[end] == none || claims.hub[end] == failure) continue;
    refuse("tree edge {} is a row of failure {}, at a hub of failure {}", edge, failure,
           claims.hub[end]);
  }
}

void read_claws(Claims& claims, Numbers flat) {
  while (!flat.empty()) {
    const auto number = static_cast<Index>(claims.claws.size());
    if (flat.size() < 2 || flat[1] < 1 || std::cmp_greater(flat[1], flat.size() - 2)) {
      refuse("claw {} has no count of parts that fits the list", number);
    }
    Claims::Claw& claw = claims.claws.emplace_back(Claims::Claw{claims.tree.edge_at(flat[0])});
    for (const std::int64_t named : flat.subspan(2, flat[1])) {
      const Index part = claw.parts.emplace_back(within(named, 0, claims.parts.size(), "part"));
      if (std::exchange(claims.parts[part].claw, number) != none) {
        refuse("part {} is in a claw twice", part);
      }
      if (claims.parts[part].failure != claims.parts[claw.parts[0]].failure) {
        refuse("claw {} has parts of two failures", number);
      }
    }
    const FailureId failure = claims.parts[claw.parts[0]].failure;
    if (failure == 0) refuse("claw {} is of failure 0", number);
    claim_row(claims, claw.edge, failure);
    flat = flat.subspan(2 + claw.parts.size());
  }
}

void read_sides(Claims& claims, Numbers parts, Numbers sizes, Numbers sets) {
  expect_length(sizes, parts.size(), "sizes of side rows");
  for (std::size_t row = 0; row < parts.size(); ++row) {
    if (sizes[row] < 1 || std::cmp_greater(sizes[row], sets.size())) {
      refuse("side row {} has no size that fits the list of sets", row);
    }
    claims.sides.push_back(
        {within(parts[row], 0, claims.parts.size(), "part"), sets.first(sizes[row])});
    sets = sets.subspan(sizes[row]);
  }
  if (!sets.empty()) refuse("the list of sets is longer than its side rows");
}

template <class Item, class FailureOf>
Buckets<Index> by_failure(const FailureList& failures, const std::vector<Item>& items,
                          const FailureOf& failure_of) {
  return {failures.size(), [&](const auto& put) {
            for (Index i = 0; i < items.size(); ++i) {
              if (failure_of(items[i]) != none) put(failure_of(items[i]), i);
            }
          }};
}

/// Checks the claims about one failure after another.
class ClaimCheck {
 public:
  ClaimCheck(Claims& claims, const FailureList& failures, bool has_goal, Meter& meter)
      : claims_(claims),
        failures_(failures),
        meter_(meter),
        walk_(failures),
        sweep_(walk_.sweep()),
        reach_(walk_.unbuilt()),
        all_(has_goal ? nullptr : &walk_.add_plan([](Index) { return true; })),
        images_before_(claims.tree.nodes() + 1),
        base_parts_(claims.image.size(), none),
        marks_(claims.image.size()) {
    walk_.unbuilt().set_places(claims.image);
    for (const Index place : claims.image) ++images_before_[place + 1];
    std::partial_sum(images_before_.begin(), images_before_.end(), images_before_.begin());
  }

  double run() {
    const auto of_part = [&](Index part) { return claims_.parts[part].failure; };
    const auto hubs = by_failure(failures_, claims_.hub, std::identity());
    const auto parts =
        by_failure(failures_, claims_.parts, [](const Claims::Part& part) { return part.failure; });
    const auto claws = by_failure(failures_, claims_.claws,
                                  [&](const Claims::Claw& claw) { return of_part(claw.parts[0]); });
    const auto sides = by_failure(failures_, claims_.sides,
                                  [&](const Claims::Side& side) { return of_part(side.part); });
    std::vector<double> fixed;
    walk_.for_each([&](const Outage& outage) {
      outage_ = &outage;
      fixed.push_back(outage.fixed.risk);
      shut_places_.clear();
      for (const NodeId node : outage.failure.nodes) shut_places_.push_back(claims_.image[node]);
      std::ranges::sort(shut_places_);
      for (const Index hub : hubs[outage.id]) {
        if (count_open(hub, hub + 1) == 0) continue;
        refuse("hub {} has a node that is not shut in failure {}", hub, outage.id);
      }
      name_parts(parts[outage.id]);
      for (const Index part : parts[outage.id]) {
        if (claims_.parts[part].spoke != 0) check_tree_row(claims_.parts[part].spoke, {&part, 1});
      }
      for (const Index claw : claws[outage.id]) {
        check_tree_row(claims_.claws[claw].edge, claims_.claws[claw].parts);
      }
      for (const Index side : sides[outage.id]) check_side_row(side);
    });
    return sum_of(std::move(fixed));
  }

 private:
  /// The nodes that are not shut, and have their images from `from` to just before `to`.
  std::size_t count_open(Index from, Index to) const {
    const auto shut =
        std::ranges::lower_bound(shut_places_, to) - std::ranges::lower_bound(shut_places_, from);
    return images_before_[to] - images_before_[from] - static_cast<std::size_t>(shut);
  }

  Index part_at(NodeId node) {
    const Index found = walk_.part_of(node);
    if (found == none) refuse("node {} is in no unfed part of failure {}", node, outage_->id);
    return found;
  }

  void name_parts(std::span<const Index> numbers) {
    std::vector<std::pair<Index, Index>> named;
    for (const Index number : numbers) {
      Claims::Part& part = claims_.parts[number];
      const Index found = named.emplace_back(part_at(part.node), number).first;
      part.risk = outage_->parts[found].loss.risk;
      Index& base = base_parts_[reach_.home(part.node)];
      if (part.failure == 0) {
        base = number;
      } else if (outage_->parts[found].in_base && all_ == nullptr) {
        // A plan that leaves the base part unfed does not pay for this one.
        if (base == none) refuse("part {} lies in a base part that is not named", number);
        part.base = base;
      }
    }
    std::ranges::sort(named);
    const auto twice = std::ranges::adjacent_find(named, {}, &std::pair<Index, Index>::first);
    if (twice != named.end())
      refuse("parts {} and {} are the same", twice[0].second, twice[1].second);
  }

  /// With a goal, any part may have a row.
  bool may_have_row(Index part) {
    const NodeId node = claims_.parts[part].node;
    if (all_ == nullptr) return true;
    const Index found = part_at(node);
    return outage_->parts[found].needed && !sweep_.is_shut(node) && all_->is_fed(node);
  }

  bool is_marked(NodeId node) const { return marks_[reach_.root(node)] == mark_; }

  /// Whether a live one-way edge enters the marked parts from outside.
  bool is_entered(std::span<const NodeId> sets) {
    if (std::ranges::all_of(sets, [&](NodeId set) { return reach_.set(set).ports == 0; })) {
      return false;
    }
    meter_.spend(20 * reach_.one_way().size());
    return std::ranges::any_of(reach_.one_way(), [&](Index line) {
      const auto [source, target] = sweep_.lines()[line];
      return !sweep_.is_down(line) && is_marked(target) && !is_marked(source);
    });
  }

  /// The parts are distinct, so they are all the open nodes below if they are as many.
  void check_tree_row(Index edge, std::span<const Index> parts) {
    ++mark_;
    std::vector<NodeId> sets;
    std::size_t nodes = 0;
    for (const Index part : parts) {
      const NodeId node = claims_.parts[part].node;
      if (sweep_.is_shut(node)) refuse("part {} is shut, so it has no tree edge", part);
      marks_[sets.emplace_back(reach_.root(node))] = mark_;
      const Reach::Set& set = reach_.set(sets.back());
      if (!claims_.tree.below(set.low, edge) || !claims_.tree.below(set.high, edge)) {
        refuse("part {} has a node that is not below tree edge {}", part, edge);
      }
      nodes += set.size;
    }
    if (nodes != count_open(edge, claims_.tree.end[edge])) {
      refuse("a node below tree edge {} is in none of its parts, and is not shut", edge);
    }
    if (is_entered(sets)) refuse("a one-way edge enters the parts below tree edge {}", edge);
    if (std::ranges::none_of(parts, [&](Index part) { return may_have_row(part); })) {
      refuse("a plan need not feed what is below tree edge {}", edge);
    }
  }

  void check_side_row(Index row) {
    Claims::Side& side = claims_.sides[row];
    ++mark_;
    std::vector<Index> named;
    std::vector<NodeId> sets;
    for (const std::int64_t number : side.set) {
      const NodeId node = within(number, 0, claims_.image.size(), "node");
      named.push_back(part_at(node));
      if (!sweep_.is_shut(node)) marks_[sets.emplace_back(reach_.root(node))] = mark_;
    }
    std::ranges::sort(named);
    if (std::ranges::adjacent_find(named) != named.end()) {
      refuse("side row {} names a part twice", row);
    }
    if (!std::ranges::binary_search(named, part_at(claims_.parts[side.part].node))) {
      refuse("part {} is not in the set of side row {}", side.part, row);
    }
    if (is_entered(sets)) refuse("a one-way edge enters the set of side row {}", row);
    if (!may_have_row(side.part)) refuse("a plan need not feed the part of side row {}", row);
    for (const NodeId set : sets) {
      NodeId node = set;
      for (Index left = reach_.set(set).size; left > 0; --left, node = reach_.next(node)) {
        add_leaving_links(node, side.links);
      }
    }
    meter_.spend(64 * side.links.size());  // for their memory
    limit(side_links_ += side.links.size(), most_side_links, "members of side rows");
  }

  void add_leaving_links(NodeId node, std::vector<Index>& links) {
    meter_.spend(10 * (1 + sweep_.lines_at(node).size()));
    for (const Index line : sweep_.lines_at(node)) {
      if (line < sweep_.first_link()) continue;
      const Index link = line - sweep_.first_link();
      const NodeId other = sweep_.lines()[line].source ^ sweep_.lines()[line].target ^ node;
      if (!is_marked(other) && !sweep_.is_shut(other) &&
          failures_.intact().is_usable(failures_.links()[link]) &&
          !std::ranges::binary_search(outage_->failure.links, link)) {
        links.push_back(link);
      }
    }
  }

  Claims& claims_;
  const FailureList& failures_;
  Meter& meter_;
  OutageWalk walk_;
  const Sweep& sweep_;
  const Reach& reach_;
  /// With no goal: the network with every candidate built.
  const Reach* all_;
  /// By tree node: how many nodes have an earlier image.
  std::vector<std::size_t> images_before_;
  /// By the least node of a base part: its number.
  std::vector<Index> base_parts_;

  const Outage* outage_ = nullptr;
  std::vector<Index> shut_places_;
  /// By root: the last row that had it among its parts.
  std::vector<std::size_t> marks_;
  std::size_t mark_ = 0, side_links_ = 0;
};

}  // namespace

Claims read_claims(const FailureList& failures, std::span<const ProofStep::List> lists) {
  if (lists.size() != 10) refuse("it has {} lists, and needs 10", lists.size());
  const Numbers image = lists[1];
  const Numbers hubs = lists[2];
  const Numbers part_failures = lists[3];
  const Numbers part_nodes = lists[4];
  const Numbers spokes = lists[5];

  Claims claims;
  replace_tree(claims.tree, lists[0], std::array<std::int64_t, 1>{});
  const Index places = claims.tree.nodes();
  expect_length(image, failures.network().node_count(), "images");
  for (const std::int64_t place : image) claims.image.push_back(within(place, 0, places, "node"));
  expect_length(hubs, places, "hubs");
  for (const std::int64_t hub : hubs) {
    claims.hub.push_back(hub == -1 ? none : within(hub, 0, failures.size(), "failure"));
  }
  claims.row.resize(places, none);
  expect_length(part_nodes, part_failures.size(), "nodes of parts");
  expect_length(spokes, part_failures.size(), "spokes");
  for (std::size_t i = 0; i < spokes.size(); ++i) {
    const Claims::Part part = {within(part_failures[i], 0, failures.size(), "failure"),
                               within(part_nodes[i], 0, image.size(), "node"),
                               spokes[i] == 0 ? 0 : claims.tree.edge_at(spokes[i])};
    if (part.spoke != 0) claim_row(claims, part.spoke, part.failure);
    claims.parts.push_back(part);
  }
  read_claws(claims, lists[6]);
  read_sides(claims, lists[7], lists[8], lists[9]);
  return claims;
}

double check_claims(Claims& claims, const FailureList& failures, bool has_goal, Meter& meter) {
  return ClaimCheck(claims, failures, has_goal, meter).run();
}

}  // namespace bridgeless::checker
