#include "exact/penalty_relaxation.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "graph/sorted_order.hpp"
#include "tree/reduction.hpp"

namespace bridgeless {
namespace {

constexpr Cost large_sum = Cost{1} << 60;

std::uint64_t checksum_of(const Instance& part) {
  std::uint64_t sum = 0;
  for (const TreeLink& link : part.links) sum = (sum * 1'000'003) + (raw(link.name) ^ link.cost);
  return sum;
}

/// A part's last links are its skip links, in the order of its edges.
std::span<const TreeLink> skip_links(const Instance& part) {
  return std::span(part.links).last(part.tree.bridge_count());
}

}  // namespace

PenaltyRelaxation::PenaltyRelaxation(const Instance& instance, Cost scale, const Context& context)
    : instance_(instance),
      scale_(scale),
      context_(context),
      first_skip_(instance.links.size()),
      penalty_(instance.tree.size()),
      rose_(instance.tree.size()) {
  context_.penalised = true;
}

void PenaltyRelaxation::set_penalty(Node row, Cost penalty) {
  require(solved_.empty() || penalty >= penalty_[row], "a penalty fell");
  total_penalty_ += penalty - penalty_[row];
  if (std::exchange(penalty_[row], penalty) != penalty) rose_[row] = shortfalls_stale_ = true;
}

void PenaltyRelaxation::add_side_row(SideRow row) {
  side_rows_.push_back(std::move(row));
  penalty_.push_back(0);
  rose_.push_back(true);
}

template <class Wide>
void PenaltyRelaxation::price_paths() {
  std::vector<Wide> to_root(penalty_.begin(), penalty_.begin() + instance_.tree.size());
  instance_.tree.sum_root_paths(to_root);
  shortfalls_.resize(instance_.links.size());
  context_.workers->for_ranges(shortfalls_.size(), [&](std::uint32_t first, std::uint32_t last) {
    for (const LinkId id : IdRange<LinkId>{first, last}) {
      const Wide saved = covered_sum(to_root, instance_, id);
      shortfalls_[id] = std::max<Wide>((instance_.links[id].cost * scale_) - saved, -large_sum);
    }
  });
}

const ByLink<Cost>& PenaltyRelaxation::shortfalls() {
  if (!std::exchange(shortfalls_stale_, false)) return shortfalls_;
  total_penalty_ < large_sum ? price_paths<Cost>() : price_paths<Sum>();
  for (std::size_t i = 0; i < side_rows_.size(); ++i) {
    const Cost penalty = penalty_[instance_.tree.size() + i];
    for (const LinkId id : side_rows_[i].members)
      shortfalls_[id] = std::max(shortfalls_[id] - penalty, -large_sum);
  }
  return shortfalls_;
}

Instance PenaltyRelaxation::relaxed(std::vector<Node>& rows) {
  std::vector<Node> parent(instance_.tree.parents().begin(), instance_.tree.parents().end());
  parent.resize(penalty_.size(), 0);
  std::vector<bool> keep(penalty_.begin(), penalty_.end());
  MappedTree kept = contract(parent, keep);
  const std::vector<Node>& image = kept.image;
  Instance result{std::move(kept.tree)};
  const ByLink<Cost>& shortfall = shortfalls();
  const auto useful = [&](std::uint32_t first, std::uint32_t last, std::vector<TreeLink>& found) {
    Cover ids(last - first + 1);
    std::size_t count = 0;
    for (const LinkId id : IdRange<LinkId>{first, last}) {
      ids[count] = id;
      count += shortfall[id] < 0 ? 1 : 0;
    }
    found.reserve(count);
    for (const LinkId id : std::span(ids).first(count)) {
      const auto [u, v, lca, name, cost] = instance_.links[id];
      found.push_back({std::min(image[u], image[v]), std::max(image[u], image[v]), image[lca],
                       LinkName{raw(id)}, cost * scale_});
    }
  };
  result.links.reserve(3 * std::size_t{result.tree.size()});
  for (const auto& found : context_.workers->gather<TreeLink>(shortfall.size(), useful))
    result.links.insert(result.links.end(), found.begin(), found.end());
  const std::vector<Member> members = members_in(result, image);
  rows = {0};
  for (Node row = 1; row < keep.size(); ++row) {
    if (!keep[row]) continue;
    rows.push_back(row);
    const Node above = image[parent[row]];
    result.links.push_back({above, image[row], above, LinkName{first_skip_ + row}, penalty_[row]});
  }
  if (!members.empty()) set_members(result, members);
  return result;
}

std::vector<Member> PenaltyRelaxation::members_in(const Instance& useful,
                                                  std::span<const Node> image) const {
  std::vector<Member> members;
  for (const LinkId id : instance_.members ? useful.links.ids() : IdRange<LinkId>{}) {
    for (const BridgeId v : instance_.members_of(LinkId{raw(useful.links[id].name)})) {
      if (penalty_[v] > 0) members.push_back({id, BridgeId{image[v]}});
    }
  }
  for (std::size_t i = 0; i < side_rows_.size(); ++i) {
    NamedLinks names;
    for (const LinkId id : side_rows_[i].members) names.push_back(LinkName{raw(id)});
    for (const LinkId id : find_links(useful, std::move(names)))
      members.push_back({id, BridgeId{image[instance_.tree.size() + i]}});
  }
  return members;
}

bool PenaltyRelaxation::solve_part(const Instance& part, int level, const WideSolver& solve_wide) {
  const bool large =
      part.tree.size() > context_.tuning->widest_penalty_part * instance_.tree.size();
  // A large part that needs much effort is a sign that the LP is quicker. But with side rows,
  // elimination gets all the effort that it may have.
  const bool has_side_rows = row_of(part.links.back()) >= instance_.tree.size();
  const int effort =
      has_side_rows ? context_.tuning->last_elimination_level : level - (large ? 1 : 0);
  std::optional<BoundedCover> solved = eliminate(part, effort, context_);
  if (!solved) {
    if (has_side_rows || large || context_.stopped()) return false;
    solved = solve_wide(part, context_);
  }
  SolvedPart& entry = solved_[row_of(skip_links(part).front())];
  entry = {{}, std::move(solved->bound), checked_build ? checksum_of(part) : 0};
  for (const LinkId id : solved->plan) {
    if (raw(part.links[id].name) < first_skip_)
      entry.links.push_back(LinkId{raw(part.links[id].name)});
  }
  return true;
}

std::optional<BoundedCover> PenaltyRelaxation::solve(int level, const WideSolver& solve_wide) {
  std::vector<Node> rows;
  const Instance whole = relaxed(rows);
  const Parts parts = find_parts(whole);

  // A link turns useful only where a penalty rose, so any other part was one last time too.
  std::vector<bool> changed(parts.first.size());
  for (const BridgeId v : whole.tree.bridges()) {
    if (rose_[rows[v]]) changed[parts.label[v]] = true;
  }
  std::vector<Instance> fresh = take_parts(whole, parts, changed);
  std::ranges::stable_sort(fresh, std::greater(), &Instance::size);
  solved_.resize(penalty_.size());
  std::size_t work = 0;
  for (const Instance& part : fresh) work += 500 * part.size();
  std::atomic<bool> failed = false;
  context_.workers->for_each(fresh.size(), work, [&](std::size_t i) {
    if (!failed && !solve_part(std::exchange(fresh[i], {}), level, solve_wide)) failed = true;
  });
  if (failed) return std::nullopt;
  rose_.assign(rose_.size(), false);
  if (context_.audits()) {
    for (const Instance& part : take_parts(whole, parts, std::vector(changed.size(), true))) {
      require(solved_[row_of(skip_links(part).front())].checksum == checksum_of(part),
              "a part of the penalty relaxation changed unseen");
    }
  }

  Reduction reduction;
  if (context_.certify)
    reduction.steps = std::make_shared<ProofSteps>(ProofSteps{step(), parts.step()});
  std::vector<LowerBound> bounds;
  bounds.reserve(parts.first.size());
  Cover links;
  for (const BridgeId first : parts.first) {
    const SolvedPart& part = solved_[rows[first]];
    bounds.push_back(part.bound);
    links.insert(links.end(), part.links.begin(), part.links.end());
  }
  if (context_.planted(Technique::penalties)) {  // The marks of parts that are gone still count.
    for (const BridgeId v : whole.tree.bridges()) {
      if (parts.first[parts.label[v]] != v) reduction.forced_cost += solved_[rows[v]].bound.value;
    }
  }
  sort_numbers(links);
  BoundedCover answer{std::move(links), reduction.lift(std::move(bounds))};
  answer.bound.value = (answer.bound.value + scale_ - 1) / scale_;
  return answer;
}

ProofStep PenaltyRelaxation::step() const {
  const std::span<const Cost> all = penalty_;
  ProofStep step{Rule::penalise, {{scale_}}};
  step.lists.push_back(listed(all.subspan(1, instance_.tree.bridge_count())));
  step.lists.push_back(listed(all.last(side_rows_.size())));
  for (const SideRow& row : side_rows_)
    step.lists.insert(step.lists.end(), {listed(row.cut), listed(row.excluded)});
  return step;
}

}  // namespace bridgeless
