#include "relax/cut_lp.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "engine/dual_simplex.hpp"
#include "graph/buckets.hpp"
#include "graph/invariant.hpp"
#include "graph/sorted_order.hpp"
#include "relax/relaxed.hpp"

namespace bridgeless {
namespace {

/// The engine's tolerances are absolute, so it sees a plan's mean link at about this cost.
constexpr double engine_mean_cost = 0x1p12;
constexpr double largest_engine_cost = 0x1p36;
constexpr double engine_tolerance = 1e-7;
/// Enough for most links of an optimum; pricing finds the rest.
constexpr std::size_t first_links_at_a_node = 4;
/// HiGHS is slow to take up a basis again after links are priced in.
constexpr std::size_t first_links_for_highs = 32;
/// A row that is deleted sooner tends to come back. A solve that leaves it slack counts thrice.
constexpr int most_idle_solves = 10;
/// A cut through a deep tree is dense, so the cuts' share of memory is capped.
constexpr std::size_t most_entries = 30'000'000;
constexpr std::size_t most_entries_at_once = 1'000'000;

/// The engine gets a half as what it was made of: half the surpluses of its edges, the values of
/// its rows, and its odd links. That is the same row with the same price. But written out, the half
/// of a large set holds every link inside it, while few of these terms are ever in a basis.
template <class Visit>
void for_engine_entries(const Instance& instance, const Row& row, const Visit& visit) {
  if (row.kind != Row::Kind::half) {
    for (const auto [column, value] : row.entries) visit(column, value * row.scale);
    return;
  }
  for (const BridgeId v : row.edges) visit(surplus_column(instance, v), 0.5);
  for (const LinkId id : row.raised) visit(raw(id), 0.5);
  for (const LinkId id : row.links) visit(raw(id), -0.5);
}

Cover first_columns(const Instance& instance, const Cover& plan, const ByLink<double>& weights,
                    std::size_t at_a_node) {
  Buckets<LinkId> at(instance.tree.size(), [&](const auto& put) {
    for (const LinkId id : instance.links.ids()) {
      put(instance.links[id].u, id);
      put(instance.links[id].v, id);
    }
  });
  Cover columns = plan;
  for (Node v = 0; v < at.size(); ++v) {
    const auto last = at[v].begin() + std::min(at[v].size(), at_a_node);
    std::ranges::partial_sort(at[v], last, {},
                              [&](LinkId id) { return std::pair(weights[id], id); });
    columns.insert(columns.end(), at[v].begin(), last);
  }
  sort_once_each(columns);
  return columns;
}

}  // namespace

CutLp::CutLp(const Instance& instance, const Cover& plan, const ByLink<double>& weights, Use use)
    : instance_(instance),
      no_prices_(Prices::none_for(instance, use != Use::search)),
      fixes_(instance.links.size(), Fix::free),
      engine_(use == Use::report ? highs_lp() : std::make_unique<DualSimplex>()),
      place_(instance.size(), none),
      shares_(instance.links.size()) {
  // A budget's ray needs prices far above any cost.
  if (use == Use::budget) no_prices_.shift = std::max(0, no_prices_.shift - 10);
  const double mean = static_cast<double>(cost_of(instance, plan) + 1) / (plan.size() + 1.0);
  scale_ = std::ldexp(engine_mean_cost, -std::ilogb(mean));
  if (use != Use::report) perturbation_ = 0.02 / (plan.size() + 1.0);
  SparseBatch surpluses;
  for (const BridgeId v : instance.tree.bridges()) {
    place_[surplus_column(instance, v)] = v - 1;
    surpluses.close(0, instance.is_real(v) ? infinity : 0);
  }
  engine_->add_columns(std::vector<double>(surpluses.size()), surpluses);
  add_links(first_columns(instance, plan, weights,
                          use == Use::report ? first_links_for_highs : first_links_at_a_node));
  add_lasting_rows(balance_rows(instance, true));
  const bool weighs_losses = use == Use::search && (instance.has_losses() || instance.members);
  engine_->start_from(first_basis(weighs_losses ? plan : Cover()));
}

// With every surplus basic, the dual simplex would start as on the covering rows. A link that alone
// covers a bridge takes the place of its surplus, which keeps the basis triangular. Where most of
// the plan is losses, that saves two thirds of the iterations; elsewhere it gains nothing.
std::vector<std::int32_t> CutLp::first_basis(const Cover& plan) const {
  const std::vector<std::int32_t> count = crossing_counts(instance_, plan);
  std::vector<std::uint32_t> owner(count.size());
  for (const LinkId id : plan) add_to_covered(owner, instance_, id, raw(id));
  instance_.tree.sum_subtrees(owner);
  std::vector<bool> is_basic(instance_.links.size());
  std::vector<std::int32_t> basis;
  for (const Node v : instance_.tree.bottom_up()) {
    if (v == 0 || !instance_.is_real(v)) continue;
    const bool takes = count[v] == 1 && !is_basic[owner[v]];
    if (takes) is_basic[owner[v]] = true;
    basis.push_back(static_cast<std::int32_t>(takes ? place_[owner[v]] : v - 1));
  }
  return basis;
}

void CutLp::add_lasting_rows(std::vector<Row> rows) {
  add_rows(std::move(rows));
  lasting_ = rows_.size();
}

SharedRow CutLp::add_condition(Row row) {
  add_rows({std::move(row)});
  return rows_.back();
}

std::unordered_map<const Row*, std::size_t> CutLp::cut_places() const {
  std::unordered_map<const Row*, std::size_t> places;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (rows_[i]->kind != Row::Kind::balance) places.emplace(rows_[i].get(), i);
  }
  return places;
}

void CutLp::add_rows(std::vector<Row> rows) {
  std::vector<SharedRow> fresh;
  fresh.reserve(rows.size());
  for (Row& row : rows) fresh.push_back(std::make_shared<const Row>(std::move(row)));
  auto places = cut_places();
  // A half may have terms that the engine lacks. They have lower ranks, and must come first.
  for (std::size_t i = 0; i < fresh.size(); ++i) {
    for (const SharedRow& term : fresh[i]->rows) {
      if (places.try_emplace(term.get()).second) fresh.push_back(term);
    }
  }
  std::ranges::stable_sort(fresh, {}, &Row::rank);
  SparseBatch batch;
  for (SharedRow& shared : fresh) {
    const Row& row = *shared;
    places[&row] = rows_.size();
    for_engine_entries(instance_, row, [&](std::uint32_t column, double value) {
      if (place_[column] != none) batch.add(place_[column], value);
    });
    double least = static_cast<double>(row.rhs) * row.scale;
    if (row.kind == Row::Kind::half) least -= static_cast<double>(row.edges.size()) / 2;
    for (const SharedRow& term : row.rows) {
      const std::size_t i = places.at(term.get());
      batch.add_row_value(i, 0.5);
      least -= (static_cast<double>(term->rhs) - held_[i].least) / 2;
    }
    batch.close(least, row.kind == Row::Kind::balance ? least : infinity);
    entries_ += row.entries.size();
    held_.push_back({least});
    rows_.push_back(std::move(shared));
  }
  engine_->add_rows(batch);
}

void CutLp::delete_idle_rows() {
  const auto is_idle = [](const Held& row) { return row.idle > most_idle_solves; };
  const std::size_t few = (rows_.size() - lasting_) / 8;  // Each deletion costs a factorisation.
  if (std::cmp_less_equal(std::ranges::count_if(held_, is_idle), few)) return;
  const auto places = cut_places();
  std::vector<bool> is_term(rows_.size());
  std::vector<std::int32_t> idle;
  for (std::size_t i = rows_.size(); i-- > lasting_;) {
    if (is_idle(held_[i]) && !is_term[i]) {
      idle.push_back(static_cast<std::int32_t>(i));
      continue;
    }
    for (const SharedRow& term : rows_[i]->rows) is_term[places.at(term.get())] = true;
    if (is_idle(held_[i])) held_[i].idle = 0;
  }
  std::ranges::reverse(idle);
  engine_->delete_rows(idle);
  for (const std::int32_t i : idle) entries_ -= std::exchange(rows_[i], nullptr)->entries.size();
  std::erase(rows_, nullptr);
  std::erase_if(held_, is_idle);
}

std::vector<double> CutLp::engine_costs(std::span<const LinkId> links) const {
  std::vector<double> costs;
  for (const LinkId id : links) {
    const double noise = (raw(id) * 2654435761U) * 0x1p-32;
    const auto cost = static_cast<double>(instance_.links[id].cost) - (perturbation_ * noise);
    costs.push_back(std::min(cost * scale_, largest_engine_cost));
  }
  return costs;
}

void CutLp::perturb(double steps) {
  perturbation_ = steps;
  std::vector<double> costs = engine_costs(priced_in_);
  costs.insert(costs.begin(), instance_.tree.bridge_count(), 0);
  engine_->set_costs(costs);
}

void CutLp::add_links(const Cover& links) {
  const auto first = static_cast<std::uint32_t>(instance_.tree.bridge_count() + priced_in_.size());
  for (const LinkId id : links) require(place_[raw(id)] == none, "a link is priced in twice");
  for (std::uint32_t k = 0; k < links.size(); ++k) place_[raw(links[k])] = first + k;
  priced_in_.insert(priced_in_.end(), links.begin(), links.end());
  const Buckets<Nonzero> by_column(links.size(), [&](const auto& put) {
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      for_engine_entries(instance_, *rows_[i], [&](std::uint32_t column, double value) {
        const std::uint32_t place = place_[column];
        if (place != none && place >= first) put(place - first, {i, value});
      });
    }
  });
  SparseBatch batch;
  for (std::size_t k = 0; k < links.size(); ++k) {
    for (const auto [row, value] : by_column[k]) batch.add(row, value);
    batch.close(fixes_[links[k]] == Fix::built ? 1 : 0, 1);
  }
  engine_->add_columns(engine_costs(links), batch);
}

bool CutLp::price_in(const PricedBound& priced, bool all) {
  Cover wanted;
  for (const LinkId id : fixes_.ids()) {
    if (place_[raw(id)] != none || fixes_[id] == Fix::dropped) continue;
    if (all || priced.reduced_cost(id) < -engine_tolerance / scale_ - (4 * priced.tick)) {
      wanted.push_back(id);
    }
  }
  if (const std::size_t most = 100 + rows_.size(); !all && wanted.size() > most) {
    std::ranges::stable_sort(wanted, {}, [&](LinkId id) { return priced.reduced[id]; });
    wanted.resize(most);
  }
  if (!wanted.empty()) add_links(wanted);
  return !wanted.empty();
}

void CutLp::set_bounds(LinkId link, Fix fix) {
  fixes_[link] = fix;
  if (const std::uint32_t place = place_[raw(link)]; place != none) {
    engine_->set_column_bounds(place, fix == Fix::built ? 1 : 0, fix == Fix::dropped ? 0 : 1);
  } else if (fix == Fix::built) {
    add_links({link});
  }
}

void CutLp::fix(const Fixes& fixes) {
  for (const LinkId id : fixes.ids()) {
    if (fixes[id] != fixes_[id]) set_bounds(id, fixes[id]);
  }
  best_ = {};
}

Outcome CutLp::run_engine(const EngineLimits& limits) {
  const std::int64_t before = engine_->iterations();
  const Outcome outcome = engine_->solve(limits);
  work_ += (engine_->iterations() - before + 10) * static_cast<std::int64_t>(rows_.size() + 200);
  return outcome;
}

PricedBound CutLp::read_answer(Outcome outcome, Prices base, double scale) {
  const bool usable = outcome != Outcome::failed;
  for (const LinkId id : priced_in_) {
    const double share =
        usable && outcome != Outcome::infeasible ? engine_->values()[place_[raw(id)]] : 0;
    const double most = fixes_[id] == Fix::dropped ? 0 : 1;
    shares_[id] = fixes_[id] == Fix::built ? 1 : std::min(most, std::max(0.0, share));
  }
  Prices prices = no_prices_;
  // A surplus has no cost, so its reduced cost is its bridge's price.
  for (const BridgeId v : instance_.tree.bridges()) {
    if (!usable || !instance_.is_real(v)) continue;
    prices.bridges[v] = prices.ticks(engine_->reduced_costs()[v - 1] / scale, base.bridges[v]);
  }
  auto based = base.rows.begin();
  for (std::size_t i = 0; i < rows_.size() && usable; ++i) {
    if (rows_[i]->kind == Row::Kind::balance) continue;
    const std::int64_t from =
        based != base.rows.end() && based->first == rows_[i] ? (based++)->second : 0;
    const std::int64_t price =
        prices.ticks(engine_->row_duals()[i] * rows_[i]->scale / scale, from);
    if (price > 0) prices.rows.emplace_back(rows_[i], price);
    if (i < lasting_ || rows_[i]->kind == Row::Kind::condition) continue;
    auto& [least, idle] = held_[i];
    const bool slack = engine_->row_values()[i] > least + 1e-6;
    idle = engine_->row_duals()[i] > 0 ? 0 : idle + (slack ? 3 : 1);
  }
  work_ += static_cast<std::int64_t>(instance_.size() + (entries_ / 8));
  PricedBound priced(instance_, std::move(prices), fixes_);
  if (!best_.prices || priced.ticks >= best_.ticks) best_ = priced;
  return priced;
}

Outcome CutLp::tighten(std::span<const CutFamily> families, const Limits& limits) {
  const SharedLimits shared(limits.engine);
  for (bool hasty = true; work_ < limits.work;) {
    delete_idle_rows();
    EngineLimits left = shared.left();
    if (limits.cutoff < Sum{1} << 120) left.cutoff = static_cast<double>(limits.cutoff) * scale_;
    if (hasty && limits.cutoff < Sum{1} << 120) left.enough = left.cutoff;
    const Outcome outcome = run_engine(left);
    const PricedBound priced = read_answer(outcome, no_prices_, scale_);
    if (outcome == Outcome::failed) return outcome;
    if (best_.value() >= limits.cutoff) return Outcome::stopped;
    if (outcome == Outcome::stopped) {
      if (engine_->objective() < left.enough) return outcome;
      hasty = price_in(priced, false);  // If no link is missing, it was rounding that fell short.
      continue;
    }
    if (price_in(priced, outcome == Outcome::infeasible)) continue;
    if (outcome == Outcome::infeasible) return outcome;

    std::vector<Row> rows;
    for (const CutFamily& family : families) {
      if (rows.empty()) rows = family(shares_);
    }
    if (shared.left().spent()) return Outcome::stopped;
    if (rows.empty()) return Outcome::optimal;
    if (entries_ > most_entries) return Outcome::failed;
    std::size_t added = 0;
    std::erase_if(rows, [&](const Row& row) {
      return std::exchange(added, added + row.entries.size()) > most_entries_at_once;
    });
    add_rows(std::move(rows));
  }
  return Outcome::stopped;
}

// The same LP with the prices so far taken off its costs, and magnified. A row's slack can have no
// cost, so a row with a high price becomes an equation, and one with a low price loses it.
void CutLp::refine(const Limits& limits) {
  const double blur = engine_tolerance / scale_ * static_cast<double>(rows_.size());
  const double gap = static_cast<double>(limits.cutoff - best_.value());
  if (!best_.prices || blur < 0.01 || gap <= 0 || gap > 1000 * blur) return;

  Prices base = *best_.prices;
  const double far = 16 * std::max(gap, blur);
  std::erase_if(base.rows, [&](const auto& row) {
    return row.second * best_.tick < far * row.first->scale ||
           std::ranges::find(rows_, row.first) == rows_.end();
  });
  const PricedBound shifted(instance_, base, fixes_);
  const double scale = std::ldexp(1.0, 20 - std::ilogb(far));
  const auto magnified = [&](double cost) {
    return std::clamp(cost, -1024 * far, 1024 * far) * scale;
  };
  const auto hold_rows = [&](bool held) {
    for (const auto& [row, price] : base.rows) {
      const std::size_t i = std::ranges::find(rows_, row) - rows_.begin();
      engine_->set_row_bounds(i, held_[i].least, held ? held_[i].least : infinity);
    }
  };
  hold_rows(true);
  for (bool more = true; more;) {
    std::vector<double> costs;
    for (const BridgeId v : instance_.tree.bridges())
      costs.push_back(magnified(base.bridges[v] * shifted.tick));
    for (const LinkId id : priced_in_) costs.push_back(magnified(shifted.reduced_cost(id)));
    engine_->set_costs(costs);
    const Outcome outcome = run_engine(limits.engine);
    // The surpluses' costs held their prices, as far as they were not cut off.
    Prices from = base;
    for (const BridgeId v : instance_.tree.bridges()) {
      from.bridges[v] -= static_cast<std::int64_t>(costs[v - 1] / scale / shifted.tick);
    }
    const double usual = std::exchange(scale_, scale);
    more = outcome == Outcome::optimal &&
           price_in(read_answer(outcome, std::move(from), scale), false);
    scale_ = usual;
  }
  hold_rows(false);
  perturb(perturbation_);
}

double CutLp::guess(LinkId link, Fix fix, EngineLimits limits) {
  limits.enough *= scale_;
  const std::int64_t before = engine_->iterations();
  const double value = engine_->guess(place_[raw(link)], fix == Fix::built ? 1 : 0, limits);
  work_ += (engine_->iterations() - before + 1) * static_cast<std::int64_t>(rows_.size() + 200);
  return value / scale_;
}

}  // namespace bridgeless
