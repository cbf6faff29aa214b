#include "exact/penalty_relaxation.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

#include "graph/ahead.hpp"
#include "graph/sorted_order.hpp"
#include "tree/open_bridges.hpp"
#include "tree/reduction.hpp"

namespace bridgeless {
namespace {

constexpr Cost large_sum = Cost{1} << 60;
/// In rows. A part that is tiny is never too wide to eliminate, and a rise costs its whole batch.
constexpr Node tiny_part = 8, largest_batch = 32;

}  // namespace

PenaltyRelaxation::PenaltyRelaxation(const Instance& instance, Cost scale, const Context& context)
    : instance_(instance),
      scale_(scale),
      context_(context),
      first_skip_(instance.links.size()),
      penalty_(instance.tree.size()),
      part_of_(instance.tree.size(), none),
      answer_ends_(instance.tree.size()) {
  context_.penalised = true;
}

void PenaltyRelaxation::set_penalty(Node row, Cost penalty) {
  require(solved_.empty() || penalty >= penalty_[row], "a penalty fell");
  total_penalty_ += penalty - penalty_[row];
  if (std::exchange(penalty_[row], penalty) == penalty) return;
  shortfalls_stale_ = true;
  risen_.push_back(row);
}

void PenaltyRelaxation::add_side_row(SideRow row) {
  side_rows_.push_back(std::move(row));
  penalty_.push_back(0);
  part_of_.push_back(none);
}

template <class Wide>
void PenaltyRelaxation::price_paths(const Cover* only) {
  std::vector<Wide> to_root(penalty_.begin(), penalty_.begin() + instance_.tree.size());
  instance_.tree.sum_root_paths(to_root);
  ByLink<Wide> beside(side_rows_.empty() ? 0 : instance_.links.size());
  for (std::size_t i = 0; i < side_rows_.size(); ++i) {
    for (const LinkId id : side_rows_[i].members) beside[id] += penalty_[instance_.tree.size() + i];
  }
  // Until the first solve penalties may fall, and every useful link counts as touched.
  const bool is_first = solved_.empty();
  if (is_first) touched_.clear();
  shortfalls_.resize(instance_.links.size());
  const auto price = [&](std::uint32_t at, LinkId& id) {
    id = only != nullptr ? (*only)[at] : LinkId{at};
    const Wide saved = covered_sum(to_root, instance_, id) + (beside.empty() ? 0 : beside[id]);
    const Cost now = std::max<Wide>((instance_.links[id].cost * scale_) - saved, -large_sum);
    const bool fell = std::exchange(shortfalls_[id], now) != now;
    return (now < 0) & (is_first | fell | (now == -large_sum));
  };
  context_.workers->filter<LinkId>(only != nullptr ? only->size() : shortfalls_.size(), price,
                                   [&](std::span<const LinkId> ids) {
                                     touched_.insert(touched_.end(), ids.begin(), ids.end());
                                   });
}

void PenaltyRelaxation::update_shortfalls(const Cover* only) {
  if (!std::exchange(shortfalls_stale_, false)) return;
  total_penalty_ < large_sum ? price_paths<Cost>(only) : price_paths<Sum>(only);
}

const ByLink<Cost>& PenaltyRelaxation::shortfalls() {
  update_shortfalls(nullptr);
  return shortfalls_;
}

void PenaltyRelaxation::reprice(const Cover& links) {
  // Before any part is solved, the list of touched links is made afresh.
  update_shortfalls(solved_.empty() ? nullptr : &links);
}

void PenaltyRelaxation::dissolve(Node row) {
  if (part_of_[row] == none || solved_[part_of_[row]].rows.empty()) return;
  SolvedPart& place = solved_[part_of_[row]];
  const SolvedPart part = std::exchange(place, {});
  // The fault: the bound of a part that is gone still counts.
  if (context_.planted(Technique::penalties)) place.bound.value = part.bound.value;
  risen_.insert(risen_.end(), part.rows.begin(), part.rows.end());
  touched_.insert(touched_.end(), part.useful.begin(), part.useful.end());
  for (const LinkId id : part.chosen) add_to_covered(answer_ends_, instance_, id, -1);
}

void PenaltyRelaxation::dissolve_changed_parts() {
  shortfalls();
  if (solved_.empty()) {
    std::erase_if(risen_, [&](Node row) { return penalty_[row] == 0; });
    return sort_once_each(risen_);
  }
  sort_once_each(touched_);
  std::vector<Node> reached = risen_;
  OpenBridges unreached(instance_.tree);
  for (const LinkId id : touched_)
    unreached.add(instance_, id, [&](Node v) { reached.push_back(v); });
  const auto is_touched = [&](LinkId id) { return std::ranges::binary_search(touched_, id); };
  for (std::size_t i = 0; i < side_rows_.size(); ++i) {
    if (std::ranges::any_of(side_rows_[i].members, is_touched))
      reached.push_back(instance_.tree.size() + i);
  }
  for (const Node row : reached) dissolve(row);
  context_.workers->both(
      touched_.size(), [&] { sort_once_each(touched_); }, [&] { sort_once_each(risen_); });
}

Instance PenaltyRelaxation::relaxed(std::span<const Node> rows, const Cover& useful) const {
  const auto first_side_row = std::ranges::lower_bound(rows, instance_.tree.size());
  MappedTree kept = contract_to(instance_.tree, {rows.begin(), first_side_row});
  std::vector<Node>& image = kept.image;
  if (first_side_row != rows.end()) {
    std::vector<Node> parent(kept.tree.parents().begin(), kept.tree.parents().end());
    parent.resize(rows.size() + 1, 0);
    kept.tree = RootedTree(std::move(parent));
  }
  image.resize(penalty_.size());
  for (auto row = first_side_row; row != rows.end(); ++row) image[*row] = 1 + (row - rows.begin());

  Instance result{std::move(kept.tree)};
  result.links.reserve(useful.size() + rows.size());
  context_.workers->filter_into(result.links, useful.size(), [&](std::uint32_t at, TreeLink& link) {
    __builtin_prefetch(&instance_.links[ahead(useful, at)]);
    const auto [u, v, lca, name, cost] = instance_.links[useful[at]];
    link = {std::min(image[u], image[v]), std::max(image[u], image[v]), image[lca],
            LinkName{raw(useful[at])}, cost * scale_};
    return true;
  });
  const std::vector<Member> members = members_in(result, image);
  for (const BridgeId v : result.tree.bridges()) {
    const Node above = result.tree.parent(v), row = rows[v - 1];
    result.links.push_back({above, v, above, LinkName{first_skip_ + row}, penalty_[row]});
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
    if (image[instance_.tree.size() + i] == 0) continue;
    NamedLinks names;
    for (const LinkId id : side_rows_[i].members) names.push_back(LinkName{raw(id)});
    for (const LinkId id : find_links(useful, std::move(names)))
      members.push_back({id, BridgeId{image[instance_.tree.size() + i]}});
  }
  return members;
}

std::optional<PenaltyRelaxation::SolvedPart> PenaltyRelaxation::solve_part(
    const Instance& part, int level, const WideSolver& solve_wide) const {
  const bool large =
      part.tree.size() > context_.tuning->widest_penalty_part * instance_.tree.size();
  // A large part that needs much effort is a sign that the LP is quicker. But with side rows,
  // elimination gets all the effort that it may have.
  const bool has_side_rows = row_of(part.links.back()) >= instance_.tree.size();
  const int effort =
      has_side_rows ? context_.tuning->last_elimination_level : level - (large ? 1 : 0);
  std::optional<BoundedCover> solved = eliminate(part, effort, context_);
  if (!solved) {
    if (has_side_rows || large || context_.stopped()) return std::nullopt;
    solved = solve_wide(part, context_);
  }
  SolvedPart entry{.bound = std::move(solved->bound)};
  const std::size_t useful = part.links.size() - part.tree.bridge_count();
  const auto id_of = [](const TreeLink& link) { return LinkId{raw(link.name)}; };
  entry.useful.resize(useful);
  std::ranges::transform(std::span(part.links).first(useful), entry.useful.begin(), id_of);
  entry.rows.resize(part.tree.bridge_count());
  std::ranges::transform(std::span(part.links).subspan(useful), entry.rows.begin(),
                         [&](const TreeLink& skip) { return row_of(skip); });
  entry.chosen.reserve(solved->plan.size());
  for (const LinkId id : solved->plan) {
    if (raw(id) < useful) entry.chosen.push_back(entry.useful[raw(id)]);
  }
  return entry;
}

std::optional<LowerBound> PenaltyRelaxation::solve(int level, const WideSolver& solve_wide) {
  dissolve_changed_parts();
  const Instance changed = relaxed(risen_, touched_);
  risen_.clear();
  touched_.clear();
  Parts parts = find_parts(changed);
  const double batch = context_.tuning->penalty_batch_share * instance_.tree.size();
  parts.join_tiny(tiny_part, static_cast<Node>(std::min<double>(batch, largest_batch)));
  PartMaker maker(changed, parts, *context_.workers);

  std::vector<std::uint32_t> largest_first(parts.first.size());
  std::iota(largest_first.begin(), largest_first.end(), 0);
  std::ranges::stable_sort(largest_first, std::greater(),
                           [&](std::uint32_t part) { return maker.size(part); });
  const std::size_t before = solved_.size();
  solved_.resize(before + largest_first.size());
  std::atomic<bool> failed = false;
  const auto solve_one = [&](std::size_t i) {
    if (failed) return;
    std::optional<SolvedPart> part = solve_part(maker.make(largest_first[i]), level, solve_wide);
    if (!part) return void(failed = true);
    solved_[before + i] = std::move(*part);
  };
  context_.workers->in_order(largest_first.size(), 500 * changed.size(), solve_one,
                             [&](std::size_t i) {
                               const SolvedPart& part = solved_[before + i];
                               for (const Node row : part.rows) part_of_[row] = before + i;
                               for (const LinkId id : part.chosen)
                                 add_to_covered(answer_ends_, instance_, id, 1);
                             });
  if (failed) return std::nullopt;
  if (context_.audits()) audit();
  return bound();
}

void PenaltyRelaxation::audit() const {
  std::vector<Node> rows;
  for (Node row = 0; row < penalty_.size(); ++row) {
    if (penalty_[row] > 0) rows.push_back(row);
  }
  Cover useful;
  for (const LinkId id : shortfalls_.ids()) {
    if (shortfalls_[id] < 0) useful.push_back(id);
  }
  const Instance whole = relaxed(rows, useful);
  for (const LinkId id : IdRange<LinkId>{0, static_cast<std::uint32_t>(useful.size())}) {
    whole.for_covered(id, [&](Node v) {
      require(std::ranges::binary_search(solved_.at(part_of_[rows[v - 1]]).useful, useful[raw(id)]),
              "a part of the penalty relaxation changed unseen");
    });
  }
}

LowerBound PenaltyRelaxation::bound() const {
  Reduction reduction;
  std::vector<LowerBound> bounds;
  Parts parts{{0}};
  for (const SolvedPart& part : solved_) {
    if (part.rows.empty() || !context_.certify) reduction.forced_cost += part.bound.value;
  }
  if (context_.certify) {
    std::vector<std::uint32_t> label(solved_.size(), none);
    for (const std::uint32_t part : part_of_) {
      if (part == none) continue;
      if (label[part] == none) {
        label[part] = static_cast<std::uint32_t>(bounds.size());
        bounds.push_back(solved_[part].bound);
      }
      parts.label.push_back(label[part]);
    }
    reduction.steps = std::make_shared<ProofSteps>(ProofSteps{step(), parts.step()});
  }
  LowerBound bound = reduction.lift(std::move(bounds));
  bound.value = (bound.value + scale_ - 1) / scale_;
  return bound;
}

Cover PenaltyRelaxation::answer() const {
  Cover links;
  for (const SolvedPart& part : solved_)
    links.insert(links.end(), part.chosen.begin(), part.chosen.end());
  sort_once_each(links);
  return links;
}

std::vector<Node> PenaltyRelaxation::open_bridges() const {
  std::vector<std::int32_t> count = answer_ends_;
  std::vector<Node> open;
  for (Node v = instance_.tree.size() - 1; v > 0; --v) {
    count[instance_.tree.parent(v)] += count[v];
    if (count[v] == 0) open.push_back(v);
  }
  std::ranges::reverse(open);
  return open;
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
