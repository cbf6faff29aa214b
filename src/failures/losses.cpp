#include "failures/losses.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "bridgeless/error.hpp"
#include "graph/total_cost.hpp"

namespace bridgeless {

/// What reserves give a part, for each unit of its demand.
struct Losses::Relief {
  long double hours = 0;
  long double share = 0;
  /// Some reserve reaches it, and it has no demand.
  bool whole = false;
};

Losses::Losses(const FailureList& failures)
    : failures_(&failures), timed_(!failures.exposure().repair_time.values.empty()) {
  for (const double customers : failures.exposure().customers.values) customers_ += customers;
}

std::vector<Losses::Relief> Losses::share_reserves(std::span<const UnfedPart> parts,
                                                   std::span<const Feed> feeds) const {
  const auto has_reserve = [](const UnfedPart& part) {
    return !part.in_base && (part.tally[Tally::storage] > 0 || part.tally[Tally::capacity] > 0);
  };
  if (std::ranges::none_of(parts, has_reserve)) return {};
  const Amounts& amounts = failures_->amounts();
  const Buckets<std::uint32_t> downstream(parts.size(), [&](const auto& put) {
    for (const Feed feed : feeds) put(feed.from, feed.to);
  });
  std::vector<Relief> reliefs(parts.size());
  std::vector<std::tuple<long double, long double, std::uint32_t>> gifts;
  std::vector<std::uint32_t> seen_from(parts.size(), none);
  for (std::uint32_t from = 0; from < parts.size(); ++from) {
    if (!has_reserve(parts[from])) continue;
    std::vector<std::uint32_t> reached = {from};
    seen_from[from] = from;
    Tally all;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      all += parts[reached[i]].tally;
      for (const std::uint32_t to : downstream[reached[i]]) {
        if (std::exchange(seen_from[to], from) != from) reached.push_back(to);
      }
    }
    const long double demand = amounts.value(all, Tally::demand);
    for (const std::uint32_t to : reached) {
      reliefs[to].whole = parts[to].tally[Tally::demand] == 0;
      if (reliefs[to].whole) continue;
      gifts.emplace_back(amounts.value(parts[from].tally, Tally::storage) / demand,
                         amounts.value(parts[from].tally, Tally::capacity) / demand, to);
    }
  }
  std::ranges::sort(gifts);
  for (const auto& [hours, share, to] : gifts) {
    reliefs[to].hours += hours;
    reliefs[to].share += share;
  }
  return reliefs;
}

double Losses::waiting(Spell spell) const {
  return timed_ ? std::min(failures_->exposure().switching_time, spell.hours) : 0;
}

Losses::Suffered Losses::suffered(const Failure& failure, bool tripped,
                                  const Relief& relief) const {
  Suffered sum;
  if (relief.whole) return sum;
  const bool relieved = relief.hours > 0 || relief.share > 0;
  // A reserve that is just enough must not fall short by the rounding of decimals.
  const auto short_by = [&](long double hours) {
    const long double left = (hours * (1 - relief.share)) - relief.hours;
    return left > 1e-14L * hours ? left : 0;
  };
  for (const Spell spell : failure.spells) {
    if (relieved && short_by(timed_ ? spell.hours : usual_repair) == 0) continue;
    sum.ever = true;
    if (!tripped) sum.times += spell.rate;
    const long double hours =
        static_cast<long double>(spell.hours) - (tripped ? waiting(spell) : 0);
    sum.hours += spell.rate * (timed_ ? short_by(hours) : 1 - relief.share);
  }
  return sum;
}

Loss Losses::loss_of(std::span<const Tally> tallies, std::span<const Suffered> each) const {
  const Amounts& amounts = failures_->amounts();
  long double risk = 0;
  long double times = 0;
  long double hours = 0;
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    risk += amounts.value(tallies[i], Tally::weighted) * each[i].hours;
    if (tallies[i][Tally::customers] == 0) continue;
    const long double share = amounts.value(tallies[i], Tally::customers) / customers_;
    times += share * each[i].times;
    hours += share * each[i].hours;
  }
  if (risk > 1e290 || hours > 1e290 || times > 1e290) {
    throw Error("a rate times a demand is more than a number can hold");
  }
  if (customers_ == 0) return {without_noise(risk)};
  return {without_noise(risk), without_noise(times), without_noise(hours)};
}

void Losses::weigh(const Failure& failure, std::span<UnfedPart> parts,
                   std::span<const Feed> feeds) const {
  const std::vector<Relief> reliefs = share_reserves(parts, feeds);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    UnfedPart& part = parts[i];
    Suffered each;
    if (part.counts || std::cmp_greater_equal(part.tally.nodes, failures_->scope().min_impact)) {
      each = suffered(failure, failures_->has_breakers() && !part.in_base,
                      reliefs.empty() || part.in_base ? Relief{} : reliefs[i]);
    }
    part.loss = loss_of({&part.tally, 1}, {&each, 1});
    part.needed = each.ever;
  }
}

Loss Losses::fixed(const Failure& failure, const Tally& shut, const Tally& interrupted) const {
  if (shut.nodes == 0 && interrupted.nodes == 0) return {};
  Suffered switching;
  for (const Spell spell : failure.spells) {
    switching.times += spell.rate;
    switching.hours += static_cast<long double>(spell.rate) * waiting(spell);
  }
  return loss_of(std::array{shut, interrupted},
                 std::array{suffered(failure, failures_->has_breakers(), {}), switching});
}

double sum_of(std::vector<double> terms) {
  std::erase(terms, 0);
  std::ranges::sort(terms, std::greater());
  return without_noise(std::accumulate(terms.begin(), terms.end(), 0.0L));
}

}  // namespace bridgeless
