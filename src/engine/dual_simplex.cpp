#include "engine/dual_simplex.hpp"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <utility>

#include "graph/ids.hpp"

namespace bridgeless {
namespace {

constexpr double large_bound = 1e7;
constexpr double primal_tolerance = 1e-7;
constexpr double dual_tolerance = 2e-8;
constexpr double least_pivot = 1e-7;
/// Looking at more rows than this saves fewer iterations than it costs.
constexpr std::size_t rows_to_compare = 200;
/// Guesses come in runs, and every iteration of each would pay for these.
constexpr std::size_t most_exchanges_before_guess = 8;

/// By the bits, which order floats as their values do above zero, so that it takes no branch.
float bounded_weight(double weight) {
  return std::bit_cast<float>(std::clamp(std::bit_cast<std::int32_t>(static_cast<float>(weight)),
                                         std::bit_cast<std::int32_t>(0.1F),
                                         std::bit_cast<std::int32_t>(1e9F)));
}

}  // namespace

std::uint32_t DualSimplex::add_variable(double cost, double lower, double upper, bool basic) {
  const auto variable = static_cast<std::uint32_t>(variables_.size());
  variables_.push_back({.place = basic ? 0 : none});
  costs_.push_back(cost);
  columns_.emplace_back();
  set_bounds(variable, lower, upper);
  priced_ = false;
  return variable;
}

void DualSimplex::set_bounds(std::uint32_t variable, double lower, double upper) {
  variables_[variable].lower = std::max(lower, std::min(upper, 0.0) - large_bound);
  variables_[variable].upper = std::min(upper, std::max(lower, 0.0) + large_bound);
}

void DualSimplex::add_columns(std::span<const double> costs, const SparseBatch& columns) {
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const std::uint32_t variable =
        add_variable(costs[j], columns.lower[j], columns.upper[j], false);
    of_column_.push_back(variable);
    for (std::int32_t k = columns.start[j]; k < columns.start[j + 1]; ++k) {
      columns_[variable].push_back(
          {static_cast<std::uint32_t>(columns.index[k]), columns.value[k]});
      rows_[columns.index[k]].push_back({variable, columns.value[k]});
    }
  }
}

void DualSimplex::add_rows(const SparseBatch& rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    SparseLine row = {
        {of_row_.emplace_back(add_variable(0, rows.lower[i], rows.upper[i], true)), -1}};
    for (std::int32_t k = rows.start[i]; k < rows.start[i + 1]; ++k) {
      const std::int32_t at = rows.index[k];
      row.push_back({at < 0 ? of_row_[~at] : of_column_[at], rows.value[k]});
    }
    for (const auto [variable, value] : row)
      columns_[variable].push_back({static_cast<std::uint32_t>(rows_.size()), value});
    rows_.push_back(std::move(row));
    factored_ = false;
  }
}

void DualSimplex::delete_rows(std::span<const std::int32_t> rows) {
  std::vector<std::uint32_t> image(variables_.size());
  for (const std::int32_t i : rows) {
    image[std::exchange(of_row_[i], none)] = none;
    rows_[i].clear();
  }
  std::erase(of_row_, none);
  std::erase_if(rows_, [](const SparseLine& row) { return row.empty(); });
  std::uint32_t kept = 0;
  for (std::size_t old = 0; old < image.size(); ++old) {
    columns_[old].clear();
    if (image[old] == none) continue;
    variables_[kept] = variables_[old];
    costs_[kept] = costs_[old];
    image[old] = kept++;
  }
  variables_.resize(kept);
  costs_.resize(kept);
  columns_.resize(kept);
  for (std::uint32_t& variable : of_column_) variable = image[variable];
  for (std::uint32_t& variable : of_row_) variable = image[variable];
  for (std::uint32_t i = 0; i < rows_.size(); ++i) {
    for (auto& [variable, value] : rows_[i])
      columns_[variable = image[variable]].push_back({i, value});
  }
  factored_ = false;
}

void DualSimplex::set_column_bounds(std::size_t column, double lower, double upper) {
  set_bounds(of_column_[column], lower, upper);
}

void DualSimplex::set_row_bounds(std::size_t row, double lower, double upper) {
  set_bounds(of_row_[row], lower, upper);
}

void DualSimplex::set_costs(std::span<const double> costs) {
  for (std::size_t j = 0; j < costs.size(); ++j) costs_[of_column_[j]] = costs[j];
  priced_ = false;
}

void DualSimplex::start_from(std::span<const std::int32_t> basic_columns) {
  for (Variable& variable : variables_) variable.place = none;
  for (const std::int32_t column : basic_columns) variables_[of_column_[column]].place = 0;
  factored_ = false;
}

void DualSimplex::factor() {
  // The rows' own variables are always a basis.
  for (int tries = 1; !factor_or_repair(); ++tries) {
    if (tries < 4) continue;
    for (Variable& variable : variables_) variable.place = none;
    for (const std::uint32_t j : of_row_) variables_[j].place = 0;
  }
  for (MarkedVector* vector : {&inverse_row_, &pivot_column_, &scratch_})
    vector->resize(rows_.size());
  factored_ = true;
  priced_ = false;
}

bool DualSimplex::factor_or_repair() {
  std::vector<std::uint32_t> basics;
  std::vector<const SparseLine*> basis;
  for (std::uint32_t j = 0; j < variables_.size(); ++j) {
    if (std::exchange(variables_[j].place, none) != none)
      basis.push_back(&columns_[basics.emplace_back(j)]);
  }
  basic_ = factors_.factor(rows_.size(), basis);
  row_at_.resize(rows_.size());
  for (std::uint32_t i = 0; i < rows_.size(); ++i) row_at_[factors_.place_of_row(i)] = i;
  bool exact = true;
  for (std::uint32_t place = 0; place < basic_.size(); ++place) {
    const std::uint32_t own = of_row_[row_at_[place]];
    exact = exact && (basic_[place] != none || columns_[own].size() == 1);
    basic_[place] = basic_[place] == none ? own : basics[basic_[place]];
    variables_[basic_[place]].place = place;
  }
  return exact;
}

void DualSimplex::compute_duals() {
  pivot_row_.resize(variables_.size());
  for (std::uint32_t place = 0; place < basic_.size(); ++place) {
    if (basic_[place] != none) scratch_.add(place, costs_[basic_[place]]);
  }
  factors_.solve_transposed(scratch_);
  for (std::size_t j = 0; j < variables_.size(); ++j) variables_[j].reduced_cost = costs_[j];
  scratch_.drain([&](std::uint32_t place, double dual) {
    for (const auto [j, value] : rows_[row_at_[place]]) variables_[j].reduced_cost -= dual * value;
  });
  for (const std::uint32_t j : basic_) {
    if (j != none) variables_[j].reduced_cost = 0;
  }
  priced_ = true;
}

void DualSimplex::compute_values() {
  for (std::uint32_t j = 0; j < variables_.size(); ++j) {
    Variable& variable = variables_[j];
    if (variable.place != none) continue;
    // Each goes to the bound that its reduced cost favours, if it clearly does.
    const bool was_high = variable.value == variable.upper && variable.value != 0;
    const bool high = variable.reduced_cost < (was_high ? 10 : -10) * dual_tolerance;
    variable.value = high ? variable.upper : variable.lower;
    if (variable.value != 0) load_column(scratch_, j, variable.value);
  }
  factors_.solve(scratch_);
  suspects_.clear();
  suspected_.assign(basic_.size(), 0);
  for (std::uint32_t place = 0; place < basic_.size(); ++place) {
    if (basic_[place] == none) continue;
    variables_[basic_[place]].value = -scratch_[place];
    suspect(place);
  }
  scratch_.clear();
}

void DualSimplex::load_column(MarkedVector& into, std::uint32_t variable, double times) const {
  for (const auto [row, value] : columns_[variable])
    into.add(factors_.place_of_row(row), value * times);
}

void DualSimplex::move_basics(MarkedVector& change, double step) {
  change.drain([&](std::uint32_t place, double value) {
    variables_[basic_[place]].value -= step * value;
    suspect(place);
  });
}

inline void DualSimplex::suspect(std::uint32_t place) {
  const Variable& variable = variables_[basic_[place]];
  const double excess = std::max(variable.lower - variable.value, variable.value - variable.upper);
  if (static_cast<int>(excess > primal_tolerance) > suspected_[place])
    suspected_[suspects_.emplace_back(place)] = 1;
}

double DualSimplex::infeasibility(std::uint32_t place) const {
  const Variable& variable = variables_[basic_[place]];
  if (variable.value < variable.lower - primal_tolerance) return variable.value - variable.lower;
  return variable.value > variable.upper + primal_tolerance ? variable.value - variable.upper : 0;
}

double DualSimplex::current_objective() const {
  double sum = 0;
  for (std::size_t j = 0; j < variables_.size(); ++j) sum += costs_[j] * variables_[j].value;
  return sum;
}

std::uint32_t DualSimplex::choose_leaving() {
  std::uint32_t best = none;
  double best_score = 0;
  for (std::size_t seen = 0; seen < std::min(rows_to_compare, suspects_.size());) {
    if (next_suspect_ >= suspects_.size()) next_suspect_ = 0;
    const std::uint32_t place = suspects_[next_suspect_];
    const double amount = basic_[place] == none ? 0 : infeasibility(place);
    if (amount == 0) {
      suspected_[place] = 0;
      suspects_[next_suspect_] = suspects_.back();
      suspects_.pop_back();
      continue;
    }
    const double score = amount * amount / variables_[basic_[place]].weight;
    if (best == none || score > best_score) std::tie(best, best_score) = std::pair(place, score);
    ++seen;
    ++next_suspect_;
  }
  return best;
}

void DualSimplex::compute_pivot_row() {
  const std::span<double> values = pivot_row_.unmarked();
  const bool dense = factors_.is_dense();
  inverse_row_.each([&](std::uint32_t at, double times) {
    if (!dense) return pivot_row_.add(rows_[row_at_[at]], times);
    for (const auto [j, value] : rows_[row_at_[at]]) values[j] += times * value;
  });
  if (dense) pivot_row_.mark();
}

bool DualSimplex::choose_entering(double infeasible_by) {
  // About a third are candidates, at random, so no branch hangs on that.
  candidates_.resize(pivot_row_.count());
  std::size_t count = 0;
  const double sign = infeasible_by > 0 ? 1 : -1;
  pivot_row_.each([&](std::uint32_t j, double entry) {
    const Variable& variable = variables_[j];
    const int moves = variable.place == none ? 1 : 0;
    const double side = moves * (static_cast<int>(variable.value < variable.upper) -
                                 static_cast<int>(variable.value > variable.lower));
    candidates_[count] = {j, side * sign * entry, side * variable.reduced_cost};
    count += candidates_[count].size > least_pivot ? 1 : 0;
  });
  candidates_.resize(count);
  for (Candidate& one : candidates_) one.room = std::max(one.room, 0.0);
  // Each group of nearly equal ratios flips, as long as the row stays infeasible. Of the last
  // group, the largest entry is the pivot (Harris, 1973).
  double slope = std::abs(infeasible_by);
  for (auto first = candidates_.begin(); first != candidates_.end();) {
    double step = infinity;
    for (const Candidate& one : std::span(first, candidates_.end()))
      step = std::min(step, (one.room + dual_tolerance) / one.size);
    const auto rest = std::partition(first, candidates_.end(), [&](const Candidate& one) {
      return one.room / one.size <= step;
    });
    for (const Candidate& one : std::span(first, rest))
      slope -= one.size * (variables_[one.variable].upper - variables_[one.variable].lower);
    if (slope <= primal_tolerance) {
      *first = *std::ranges::max_element(first, rest, {}, &Candidate::size);
      candidates_.erase(first + 1, candidates_.end());
      return true;
    }
    first = rest;
  }
  return false;
}

bool DualSimplex::pivot(std::uint32_t place, double infeasible_by) {
  const Candidate chosen = candidates_.back();
  const double entry = pivot_row_[chosen.variable];
  load_column(pivot_column_, chosen.variable, 1);
  factors_.solve_entering(pivot_column_);
  if (std::abs(pivot_column_[place] - entry) > 1e-7 * std::abs(entry) + 1e-10) return false;

  Variable& entering = variables_[chosen.variable];
  Variable& leaving = variables_[basic_[place]];
  const double dual_step = std::copysign(chosen.room / chosen.size, infeasible_by);
  pivot_row_.drain(
      [&](std::uint32_t j, double value) { variables_[j].reduced_cost -= dual_step * value; });
  entering.reduced_cost = 0;

  candidates_.pop_back();
  for (const Candidate& flipped : candidates_) {
    Variable& variable = variables_[flipped.variable];
    const double other = variable.value == variable.lower ? variable.upper : variable.lower;
    rise_ += flipped.room * (variable.upper - variable.lower);
    load_column(scratch_, flipped.variable, other - std::exchange(variable.value, other));
  }
  if (!candidates_.empty()) {
    factors_.solve(scratch_);
    move_basics(scratch_, 1);
  }

  // The update of Forrest and Goldfarb (1992).
  double weight = 0;
  inverse_row_.each([&](std::uint32_t, double value) { weight += value * value; });
  factors_.solve(inverse_row_);
  pivot_column_.each([&](std::uint32_t at, double value) {
    const double ratio = value / entry;
    float& other = variables_[basic_[at]].weight;
    other = bounded_weight(other + (ratio * ((ratio * weight) - (2 * inverse_row_[at]))));
  });
  entering.weight = bounded_weight(weight / (entry * entry));

  const double bound = infeasible_by > 0 ? leaving.upper : leaving.lower;
  const double step = (leaving.value - bound) / entry;
  rise_ += chosen.room * std::abs(step);
  move_basics(pivot_column_, step);
  leaving.value = bound;
  leaving.place = none;
  entering.value += step;
  factors_.exchange(place, entry);
  basic_[place] = none;
  entering.place = static_cast<std::uint32_t>(basic_.size());
  basic_.push_back(chosen.variable);
  suspected_.resize(std::max(suspected_.size(), basic_.size()));
  suspect(entering.place);
  for (MarkedVector* vector : {&inverse_row_, &pivot_column_, &scratch_})
    vector->make_room(basic_.size());
  return true;
}

void DualSimplex::keep_ray(double infeasible_by, double cutoff) {
  double slope = std::abs(infeasible_by);
  double step = 0;
  for (const auto [j, size, room] : candidates_) {
    slope -= size * (variables_[j].upper - variables_[j].lower);
    step = std::max(step, room / size);
  }
  step += (std::max(std::abs(current_objective()), 2 * cutoff) + 1) / std::max(slope, 1e-3);
  ray_.clear();
  pivot_row_.each([&](std::uint32_t j, double value) {
    ray_.push_back({j, -std::copysign(step, infeasible_by) * value});
  });
}

Outcome DualSimplex::iterate(const EngineLimits& limits, bool refactors) {
  const auto start = std::chrono::steady_clock::now();
  const double room = limits.enough - current_objective();
  rise_ = 0;
  for (std::int64_t count = 0;; ++count, ++iterations_) {
    if (!factored_ || (refactors && factors_.is_stale())) {
      factor();
      compute_duals();
      compute_values();
    }
    const std::uint32_t place = choose_leaving();
    if (place == none) return Outcome::optimal;
    if (count >= limits.iterations || rise_ > room) return Outcome::stopped;
    if (count % 32 == 31) {
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
      if (spent.count() >= limits.seconds || limits.spent()) return Outcome::stopped;
    }

    inverse_row_.add(place, 1);
    factors_.solve_leaving(inverse_row_);
    compute_pivot_row();
    const double infeasible_by = infeasibility(place);
    const bool feasible = choose_entering(infeasible_by);
    const bool pivoted = feasible && pivot(place, infeasible_by);
    inverse_row_.clear();
    if (pivoted) continue;
    if (!feasible) keep_ray(infeasible_by, limits.cutoff);
    pivot_row_.clear();
    pivot_column_.clear();
    // Either verdict may be due to the errors of the exchanges.
    if (!refactors || factors_.exchanges() == 0)
      return feasible ? Outcome::failed : Outcome::infeasible;
    factored_ = false;
  }
}

Outcome DualSimplex::solve(const EngineLimits& limits) {
  if (!factored_) factor();
  if (!priced_) compute_duals();
  compute_values();
  const Outcome outcome = limits.spent() ? Outcome::stopped : iterate(limits, true);
  objective_ = current_objective();
  if (outcome == Outcome::infeasible) {
    for (const auto [j, change] : ray_) variables_[j].reduced_cost += change;
    priced_ = false;
  }
  const auto read = [&](const std::vector<std::uint32_t>& of, std::vector<double>& values,
                        std::vector<double>& costs) {
    values.resize(of.size());
    costs.resize(of.size());
    for (std::size_t k = 0; k < of.size(); ++k) {
      values[k] = variables_[of[k]].value;
      costs[k] = variables_[of[k]].reduced_cost;
    }
  };
  read(of_column_, values_, reduced_costs_);
  read(of_row_, row_values_, row_duals_);
  if (outcome == Outcome::failed) start_from({});  // The basis is ill-conditioned.
  return outcome;
}

double DualSimplex::guess(std::size_t column, double value, const EngineLimits& limits) {
  if (factored_ && priced_ && factors_.exchanges() > most_exchanges_before_guess) {
    factor();
    compute_duals();
    compute_values();
  }
  const std::uint32_t place = variables_[of_column_[column]].place;
  if (!factored_ || !priced_ || place == none) return objective_;
  saved_ = variables_;
  const std::vector<std::uint32_t> basic = basic_;
  const std::size_t exchanges = factors_.exchanges();
  set_column_bounds(column, value, value);
  suspects_.clear();
  suspected_.assign(basic_.size(), 0);
  suspect(place);
  const double result =
      iterate(limits, false) == Outcome::infeasible ? infinity : current_objective();
  variables_.swap(saved_);
  basic_ = basic;
  factors_.keep_exchanges(exchanges);
  return result;
}

}  // namespace bridgeless
