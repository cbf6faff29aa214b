#include "outages/outages.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "graph/huge_pages.hpp"
#include "graph/total_cost.hpp"
#include "outages/interruptions.hpp"
#include "outages/joining.hpp"

namespace bridgeless {
namespace {

double demand_in(const FailureList& failures, const Tally& tally) {
  return static_cast<double>(failures.amounts().value(tally, Tally::demand));
}

FailureOutage sum_of_outages(std::span<const FailureOutage> terms) {
  if (terms.size() == 1) return terms.front();
  const auto sum = [&](const auto& value) {
    std::vector<double> values;
    for (const FailureOutage& term : terms) {
      if (value(term) > 0) values.push_back(value(term));
    }
    return sum_of(std::move(values));
  };
  FailureOutage all{.loss = {sum([](const FailureOutage& term) { return term.loss.risk; }),
                             sum([](const FailureOutage& term) { return term.loss.saifi; }),
                             sum([](const FailureOutage& term) { return term.loss.saidi; })}};
  for (const FailureOutage& term : terms) {
    all.failure = term.failure;
    all.nodes += term.nodes;
    all.impact += term.impact;
    all.demand += term.demand;
    all.cuts |= term.cuts;
  }
  return all;
}

/// What a failure takes from joined islands is rounded as one sum, as the checker does.
void add_terms(const Losses& losses, FailureId id, const Remains& remains,
               std::span<const std::uint32_t> lost, std::vector<FailureOutage>& terms) {
  const auto add = [&](const UnfedPart& part, std::uint32_t impact, bool cuts) {
    const auto nodes = static_cast<std::uint32_t>(part.tally.nodes);
    terms.push_back({id, nodes, impact, demand_in(losses.failures(), part.tally), part.loss, cuts});
  };
  UnfedPart joined{.in_base = true, .counts = true};
  for (const std::uint32_t at : lost) {
    if (id != 0 && remains[at].in_base) {
      joined.tally += remains[at].tally;
    } else {
      add(remains[at], remains[at].impact, true);
    }
  }
  if (joined.tally.nodes == 0) return;
  losses.weigh(losses.failures()[id], {&joined, 1}, {});
  add(joined, 0, std::ranges::any_of(lost, [&](std::uint32_t at) { return !remains[at].shut; }));
}

}  // namespace

LostParts::LostParts(Remains& remains) : remains_(&remains) {
  remains.open(0);
  joined_ = remains.fed_by_links();
}

std::vector<std::uint32_t> LostParts::in(FailureId id) {
  if (remains_->is_idle(id)) return {};
  remains_->open(id);
  const std::vector<bool> fed = remains_->fed_by_links();
  std::vector<std::uint32_t> lost;
  for (std::uint32_t at = 0; at < fed.size(); ++at) {
    const Remains::Part& part = (*remains_)[at];
    if (!fed[at] && part.needed && (id == 0 || !part.in_base || joined_[part.base])) {
      lost.push_back(at);
    }
  }
  return lost;
}

Outages::Outages(const Network& network, std::span<const Link> links, const Exposure& exposure,
                 const Scope& scope, Few few)
    : failures_(std::make_shared<const FailureList>(network, links, exposure, scope)),
      losses_(*failures_),
      splitter_(*failures_, {&failures_->segments(), scope.node_failures}),
      few_(few),
      can_join_(failures()[failures_->size() - 1].kind == Failure::Kind::link),
      complex_{0} {
  Interruptions interruptions(*failures_);
  Remains left = remains({});
  reserve_in_huge_pages(simple_, std::min(failures_->size(), tree().tree.size()));
  FailureId id = 1;
  for (; id < failures_->size() && !left.is_idle(id); ++id) {
    splitter_.look_ahead(id);
    left.open(id);
    Tally shut;
    for (const PartId part : splitter_.shut()) {
      if (!splitter_.in_base(part)) shut += splitter_.tally(part);
    }
    const Loss loss = losses_.fixed(failures()[id], shut, interruptions.of(id, splitter_));
    if (shut.nodes > 0 || loss.risk > 0 || loss.saifi > 0) {
      fixed_.push_back(
          {id, static_cast<std::uint32_t>(shut.nodes), 0, demand_in(*failures_, shut), loss});
    }
    sort_in(id, left);
  }
  if (!can_join_) return;
  left.open(0);
  has_many_islands_ = std::size_t{left.size()} * id > few.islands;
  for (; id < failures_->size(); ++id) complex_.push_back(id);
}

Outages::Outages(const Outages& apart, std::vector<std::uint32_t> joins)
    : failures_(apart.failures_),
      losses_(*failures_),
      splitter_(*failures_, {&failures_->segments(), failures_->scope().node_failures, true,
                             std::move(joins), &apart.splitter_}),
      joined_(std::in_place, losses_, apart.remains({}), splitter_),
      few_(apart.few_),
      complex_{0} {
  Remains left = remains({});
  auto fixed = apart.fixed_.begin();
  std::vector<FailureOutage> terms;
  for (FailureId id = 1; id < failures_->size(); ++id) {
    if (left.is_idle(id)) continue;
    left.open(id);
    joined_->record();
    terms.clear();
    if (fixed != apart.fixed_.end() && fixed->failure == id) terms.push_back(*fixed++);
    if (const UnfedPart shut = joined_->shut(); shut.needed) {
      terms.push_back({id, static_cast<std::uint32_t>(shut.tally.nodes), 0,
                       demand_in(*failures_, shut.tally), shut.loss});
    }
    if (!terms.empty()) fixed_.push_back(sum_of_outages(terms));
    sort_in(id, left);
  }
}

void Outages::sort_in(FailureId id, const Remains& remains) {
  if (can_join_) {
    if (remains.size() > 0 || !failures()[id].nodes.empty()) complex_.push_back(id);
    return;
  }
  if (remains.size() == 0 || remains[0].in_base) return;
  const Remains::Part& part = remains[0];
  if (remains.size() > 1 || part.spoke == none) {
    complex_.push_back(id);
  } else if (part.needed) {
    simple_.push_back({id, part.spoke, part.node, static_cast<std::uint32_t>(part.tally.nodes),
                       part.impact, demand_in(*failures_, part.tally), part.loss});
  }
}

std::shared_ptr<const Outages> Outages::joined_by(std::vector<std::uint32_t> joins) const {
  if (!last_joined_ || !std::ranges::equal(last_joined_->splitter_.joins(), joins)) {
    last_joined_.reset();
    last_joined_ = std::make_shared<const Outages>(*this, std::move(joins));
  }
  return last_joined_;
}

const Outages& Outages::for_plan(Built plan) const {
  if (!has_many_islands_) return *this;
  return *joined_by(Joining(*this, usable(plan)).joins());
}

bool Outages::is_usable(std::uint32_t link) const {
  const Link& ends = failures_->links()[link];
  if (!failures_->intact().is_usable(ends)) return false;
  return !joined_ || (!splitter_.in_base(tree().zone_of(ends.source)) &&
                      !splitter_.in_base(tree().zone_of(ends.target)) && !splitter_.is_join(link));
}

std::vector<std::uint32_t> Outages::usable(Built plan) const {
  std::vector<std::uint32_t> links;
  std::ranges::copy_if(plan, std::back_inserter(links),
                       [&](std::uint32_t link) { return is_usable(link); });
  return links;
}

std::vector<std::uint32_t> Outages::usable() const {
  std::vector<std::uint32_t> all(failures_->links().size());
  std::iota(all.begin(), all.end(), 0);
  return usable(all);
}

double Outages::fixed_risk() const { return sum_of_outages(fixed_).loss.risk; }

Evaluation Outages::evaluate(Built plan) const { return for_plan(plan).evaluate_here(plan); }

Evaluation Outages::evaluate_here(Built plan) const {
  const std::vector<std::uint32_t> links = usable(plan);
  const std::vector<bool> crossed = tree().crossed(failures_->links(), links);
  Remains left = remains(links);
  LostParts lost(left);
  Evaluation result;
  reserve_in_huge_pages(result.outages,
                        std::max(fixed_.size(), links.empty() ? simple_.size() : 0));
  auto fixed = fixed_.begin();
  auto simple = simple_.begin();
  auto complex = complex_.begin();
  std::vector<FailureOutage> terms;
  for (FailureId id = 0; id < failures_->size(); ++id) {
    terms.clear();
    if (simple != simple_.end() && simple->failure == id) {
      const Simple& one = *simple++;
      if (!crossed[one.spoke])
        terms.push_back({id, one.nodes, one.impact, one.demand, one.loss, true});
    } else if (complex != complex_.end() && *complex == id) {
      add_terms(losses_, id, left, lost.in(*complex++), terms);
    }
    if (fixed != fixed_.end() && fixed->failure == id) terms.push_back(*fixed++);
    if (!terms.empty()) result.outages.push_back(sum_of_outages(terms));
  }
  result.total = sum_of_outages(result.outages).loss;
  return result;
}

std::vector<UnprotectedEdge> Outages::unprotected(const Evaluation& evaluation) const {
  std::vector<UnprotectedEdge> by_edge(failures_->network().edges.size());
  std::vector<Cause> causes;
  for (const FailureOutage& outage : evaluation.outages) {
    if (outage.impact == 0) continue;
    failures_->list_causes(outage.failure, causes);
    for (const auto [edge, share] : causes) {
      UnprotectedEdge& entry = by_edge[edge];
      const long double risk = entry.risk + (static_cast<long double>(share) * outage.loss.risk);
      entry = {edge, std::max(entry.impact, outage.impact),
               risk == outage.loss.risk ? outage.loss.risk : without_noise(risk)};
    }
  }
  std::erase_if(by_edge, [](const UnprotectedEdge& entry) { return entry.impact == 0; });
  return by_edge;
}

std::vector<NodeId> Outages::nodes_in(const Remains& remains,
                                      std::span<const std::uint32_t> parts) const {
  std::vector<NodeId> nodes;
  for (const std::uint32_t at : parts) {
    splitter_.for_runs(remains[at].id, [&](Run run) {
      const auto order = splitter_.tree().order.begin();
      nodes.insert(nodes.end(), order + run.begin, order + run.end);
    });
  }
  if (joined_) std::erase_if(nodes, [&](NodeId node) { return !joined_->counts(node); });
  return nodes;
}

std::vector<std::vector<NodeId>> Outages::nodes_out(std::span<const FailureId> ids,
                                                    Built plan) const {
  const Outages& outages = for_plan(plan);
  Remains left = outages.remains(outages.usable(plan));
  LostParts lost(left);
  std::vector<std::vector<NodeId>> lists;
  for (const FailureId id : ids) {
    std::vector<NodeId>& nodes = lists.emplace_back(outages.nodes_in(left, lost.in(id)));
    for (const NodeId node : failures()[id].nodes) {
      if (!failures_->intact().in_base(node) || (outages.joined_ && outages.joined_->counts(node)))
        nodes.push_back(node);
    }
    std::ranges::sort(nodes);
  }
  return lists;
}

}  // namespace bridgeless
