#include "api/prices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "candidates/wishes.hpp"
#include "geometry/distance.hpp"
#include "io/model/map_scale.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {

std::string link_in_words(const Network& network, const Link& link) {
  return fmt::format("the link between {} and {}", quote(network.names[link.source]),
                     quote(network.names[link.target]));
}

bool LinkPrices::go_by_length() const {
  return options_.cost_per_length || proposal_.proposed || proposal_.rules.streets;
}

double LinkPrices::of_length(double length) const {
  if (!go_by_length()) return options_.fixed_cost.value_or(1);
  const double cost =
      options_.fixed_cost.value_or(0) + (options_.cost_per_length.value_or(1) * length);
  if (std::isinf(cost))
    throw Error("--cost-per-length and --fixed-cost give a cost that is too large");
  return cost;
}

void LinkPrices::set(std::span<Link> links, const Shapes& drawn, const std::string& path) const {
  const Shapes routes = routes_of(network_, proposal_.rules, links);
  for (std::size_t at = 0; at < links.size(); ++at) {
    Link& link = links[at];
    link.cost = of_length(ruler_.length(link, drawn[at].empty() ? routes[at] : drawn[at]));
    if (!std::isnan(link.cost)) continue;
    throw Error(fmt::format("{}: {} has no cost, and no length, as an end has no coordinates",
                            printable(path), link_in_words(network_, link)));
  }
}

void LinkPrices::describe(Problem& problem) const {
  const bool geographic = network_.coordinates == Coordinates::geographic || network_.to_degrees;
  const std::string unit = unit_of_length(network_);
  const std::string length = fmt::format("{} in {}",
                                         proposal_.rules.streets ? "length along the lines"
                                         : geographic            ? "great-circle length"
                                                                 : "planar length",
                                         unit.empty() ? "the file's units" : unit);
  if (go_by_length()) note_map_not_to_scale(network_, problem.notes);
  std::string& origin = problem.candidates_origin;
  if (!proposal_.in_money) {
    origin += ", by " + length;
    problem.cost_unit = unit;
  } else if (go_by_length()) {
    origin += fmt::format(", at {} + {} × {}", options_.fixed_cost.value_or(0),
                          options_.cost_per_length.value_or(1), length);
  } else {
    origin += fmt::format(", at {} each", *options_.fixed_cost);
  }
}

void price_own_links(Problem& problem, const ProblemOptions& options, std::span<Link> plan) {
  const Network& network = problem.network;
  const auto is_unpriced = [](const Link& link) { return std::isnan(link.cost); };
  const bool made_up = problem.proposal->made_up;
  if (plan.empty() || (!made_up && std::ranges::none_of(plan, is_unpriced))) return;
  Proposal proposal = *problem.proposal;
  const Candidates& candidates = problem.candidates;
  if (candidates.kind == Candidates::Kind::any_pair) return;

  std::vector<Link> pairs(plan.begin(), plan.end()), own;
  for (Link& pair : pairs) pair.cost = NAN;
  std::vector<Link> required;
  required.reserve(candidates.required.size());
  for (const std::size_t at : candidates.required) required.push_back(candidates.links[at]);
  const auto offers = find_wanted(candidates.links, pairs);
  const auto duties = find_wanted(required, pairs);
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < plan.size(); ++row) {
    // Which of a pair's several candidates is meant is for the checker to say.
    if (offers[row] && is_unpriced(plan[row]) && !duties[row] && options.links.empty()) {
      plan[row].cost = candidates.links[*offers[row]].cost;
    } else if (!offers[row]) {
      rows.push_back(row);
      own.push_back(plan[row]);
    }
  }

  const LinkPrices prices(network, options, proposal);
  const Shapes routes = routes_of(network, proposal.rules, own);
  const bool is_open = proposal.made_up && !options.nearest && !options.within;
  std::size_t unmeasured = 0;
  for (std::size_t at = 0; at < own.size(); ++at) {
    Link& link = own[at];
    const double length = prices.ruler().length(link, routes[at]);
    link.cost = options.read.cost == "unit" ? 1 : prices.of_length(length);
    if (is_unpriced(plan[rows[at]])) plan[rows[at]].cost = link.cost;
    unmeasured += is_unpriced(plan[rows[at]]);
    if (is_open && !is_unpriced(link) && proposal.named.allow(network, link, routes[at], length)) {
      proposal.accepted.push_back(link);
    }
  }
  if (unmeasured > 0) {
    problem.notes.push_back("the cost is 1 for " + with_noun(unmeasured, "link") +
                            " with no stated cost and an end without coordinates");
  }
  problem.proposal = std::make_shared<Proposal>(std::move(proposal));
}

std::optional<Candidates> candidates_and_own_links(const Problem& problem) {
  const std::vector<Link>& accepted = problem.proposal->accepted;
  if (accepted.empty()) return std::nullopt;
  Candidates all = problem.candidates;
  all.links.insert(all.links.end(), accepted.begin(), accepted.end());
  return all;
}

}  // namespace bridgeless
