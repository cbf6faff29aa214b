#include "verify/offer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>

#include "bridgeless/error.hpp"

namespace bridgeless {
namespace {

std::uint64_t pair_key(NodeId a, NodeId b) {
  return (std::uint64_t{std::min(a, b)} << 32) | std::max(a, b);
}

/// What is on offer between one pair of nodes.
struct PairOffer {
  std::vector<double> unused;
  bool any_used = false;
  /// The costs of those among the unused that every plan has to build.
  std::vector<double> required;
};

std::unordered_map<std::uint64_t, PairOffer> offers_for(const Network& network,
                                                        std::span<const Link> plan,
                                                        const Candidates& offered) {
  std::unordered_map<std::uint64_t, PairOffer> offers(plan.size());
  const bool any_pair = offered.kind == Candidates::Kind::any_pair;
  for (const Link& link : plan) {
    PairOffer& offer = offers[pair_key(link.source, link.target)];
    if (any_pair && link.source != link.target) offer.unused = {1};
  }
  for (const std::size_t position : offered.required) {
    if (position >= offered.links.size())
      throw Error("a required link is not among the candidates");
    const Link& link = offered.links[position];
    offers[pair_key(link.source, link.target)].required.push_back(link.cost);
  }
  if (any_pair) {
    for (const Edge edge : network.edges) {
      const auto offer = offers.find(pair_key(edge.source, edge.target));
      if (offer != offers.end()) offer->second.unused.clear();
    }
  }
  for (const Link& link : offered.links) {
    const auto offer = offers.find(pair_key(link.source, link.target));
    if (offer != offers.end() && !std::isinf(link.cost)) offer->second.unused.push_back(link.cost);
  }
  return offers;
}

/// False if none at this cost is still required.
bool strike_required(PairOffer& offer, double cost) {
  const auto found = std::ranges::find(offer.required, cost);
  if (found == offer.required.end()) return false;
  offer.required.erase(found);
  return true;
}

/// Takes the nearest cost on offer, if it agrees in the 15 digits that a spreadsheet keeps.
bool take_offer(PairOffer& offer, Link& link) {
  const double unstated = offer.required.empty() ? 0 : offer.required.front();
  const double wanted = std::isnan(link.cost) ? unstated : link.cost;
  const auto nearest = std::ranges::min_element(
      offer.unused, {}, [&](double cost) { return std::abs(cost - wanted); });
  if (nearest == offer.unused.end() || std::abs(*nearest - link.cost) > 1e-14 * *nearest) {
    return false;
  }
  link.cost = *nearest;
  offer.unused.erase(nearest);
  offer.any_used = true;
  strike_required(offer, link.cost);
  return true;
}

}  // namespace

std::vector<std::string> match_offer(const Network& network, std::span<Link> plan,
                                     const Candidates& offered) {
  auto offers = offers_for(network, plan, offered);
  std::vector<std::string> faults;
  // Links that state a cost go first, so that the others cannot take their candidates.
  std::vector<bool> stated;
  for (const Link& link : plan) stated.push_back(!std::isnan(link.cost));
  for (const bool turn : {true, false}) {
    for (std::size_t i = 0; i < plan.size(); ++i) {
      Link& link = plan[i];
      PairOffer& offer = offers[pair_key(link.source, link.target)];
      if (stated[i] != turn || take_offer(offer, link)) continue;
      std::string cause = offer.any_used ? "is built more often than offered" : "was not offered";
      if (!offer.unused.empty()) {
        cause = fmt::format("was offered at {}, not at {}", offer.unused.front(), link.cost);
      }
      faults.push_back(fmt::format("the link between '{}' and '{}' {}", network.names[link.source],
                                   network.names[link.target], cause));
    }
  }
  for (const std::size_t position : offered.required) {
    const auto [source, target, cost] = offered.links[position];
    if (!strike_required(offers[pair_key(source, target)], cost)) continue;
    faults.push_back(
        fmt::format("the link between '{}' and '{}' is required, but the plan lacks it",
                    network.names[source], network.names[target]));
  }
  return faults;
}

}  // namespace bridgeless
