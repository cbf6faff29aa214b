// The model's rows and columns, as an instance and as a step of a proof. The checker builds the
// same instance from the step, so the order of everything here is part of the certificate's format.
#include "graph/invariant.hpp"
#include "outages/outage_model.hpp"

namespace bridgeless {

std::vector<bool> OutageModel::tree_rows() const {
  std::vector<bool> rows(outages_->tree().tree.size());
  const auto claim = [&](Node edge) {
    require(!rows[edge], "two failures claim one edge of the hub tree");
    rows[edge] = true;
  };
  for (const NamedPart& part : parts_) {
    if (part.spoke != 0) claim(part.spoke);
  }
  for (const Claw& claw : claws_) claim(claw.edge);
  return rows;
}

Instance OutageModel::instance(const CostGrid& costs) const {
  const HubTree& hubs = outages_->tree();
  const std::span<const Link> links = outages_->failures().links();
  const auto [rows, image] = contract(hubs.tree.parents(), tree_rows());
  ByLink<TreeLink> columns;
  columns.reserve(usable_.size() + parts_.size() + claws_.size());
  std::vector<LinkId> column_of(side_links_.empty() ? 0 : links.size());
  for (const std::uint32_t at : usable_) {
    if (!column_of.empty()) column_of[at] = static_cast<LinkId>(columns.size());
    const auto [u, v] = hubs.path_of(links[at]);
    columns.push_back({image[u], image[v], 0, LinkName{at}, costs.steps(links[at].cost)});
  }
  std::vector<Member> members;
  members.reserve(side_links_.size() + (2 * side_rows()));
  for (const auto& [link, row] : side_links_) {
    members.push_back({column_of[link], BridgeId{rows.size() + row}});
  }
  if (goal_ == Goal::least_risk) add_loss_columns(image, rows.size(), columns, members);
  std::vector<Node> parents(rows.parents().begin(), rows.parents().end());
  parents.resize(parents.size() + side_rows(), 0);
  RootedTree tree(std::move(parents));
  if (members.empty()) return make_instance(std::move(tree), std::move(columns));
  return make_instance(std::move(tree), std::move(columns), members);
}

void OutageModel::add_loss_columns(const std::vector<Node>& image, Node first_side_row,
                                   ByLink<TreeLink>& columns, std::vector<Member>& members) const {
  const auto first = static_cast<std::uint32_t>(columns.size());
  auto next_name = static_cast<std::uint32_t>(outages_->failures().links().size());
  const auto add_column = [&](Node edge) {
    const Node above = edge == 0 ? 0 : image[outages_->tree().tree.parent(edge)];
    columns.push_back({above, image[edge], 0, LinkName{next_name++}, 0});
  };
  const auto add_member = [&](std::uint32_t loss_column, Node row) {
    if (loss_column != none) members.push_back({LinkId{first + loss_column}, BridgeId{row}});
  };
  // A part's claw and its base part pay for it too.
  const auto add_to_wider = [&](const NamedPart& part, Node row) {
    if (part.claw != none) add_member(static_cast<std::uint32_t>(parts_.size()) + part.claw, row);
    add_member(part.base, row);
  };
  for (const NamedPart& part : parts_) {
    add_column(part.spoke);
    if (part.spoke != 0) add_to_wider(part, image[part.spoke]);
  }
  for (const Claw& claw : claws_) {
    add_column(claw.edge);
    add_member(parts_[claw.parts.front()].base, image[claw.edge]);
  }
  for (std::uint32_t row = 0; row < side_rows(); ++row) {
    add_member(side_losses_[row], first_side_row + row);
    add_to_wider(parts_[side_losses_[row]], first_side_row + row);
  }
}

std::vector<double> OutageModel::risks() const {
  std::vector<double> risks;
  if (goal_ == Goal::feed_all) return risks;
  for (const NamedPart& part : parts_) risks.push_back(part.risk);
  for (const Claw& claw : claws_) {
    double sum = 0;
    for (const std::uint32_t part : claw.parts) sum += parts_[part].risk;
    risks.push_back(sum);
  }
  return risks;
}

ProofStep OutageModel::step() const {
  const HubTree& hubs = outages_->tree();
  const auto list = [](const auto& items) { return ProofStep::List(items.begin(), items.end()); };
  ProofStep::List failed(hubs.tree.size(), -1);
  ProofStep::List failures, nodes, spokes, claws;
  for (const NamedPart& part : parts_) {
    failures.push_back(part.failure);
    nodes.push_back(part.node);
    spokes.push_back(part.spoke);
    if (part.spoke != 0 && hubs.is_hub[hubs.tree.parent(part.spoke)]) {
      failed[hubs.tree.parent(part.spoke)] = part.failure;
    }
  }
  for (const Claw& claw : claws_) {
    claws.insert(claws.end(), {claw.edge, static_cast<std::int64_t>(claw.parts.size())});
    claws.insert(claws.end(), claw.parts.begin(), claw.parts.end());
  }
  return {Rule::model,
          {list(hubs.tree.parents().subspan(1)), list(hubs.image), std::move(failed),
           std::move(failures), std::move(nodes), std::move(spokes), std::move(claws),
           list(side_losses_), list(side_sizes_), list(side_sets_)}};
}

}  // namespace bridgeless
