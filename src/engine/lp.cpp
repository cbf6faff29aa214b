#include "engine/lp.hpp"

#include <algorithm>

#include "engine/highs.hpp"

namespace bridgeless {
namespace {

void erase_rows(std::vector<double>& by_row, std::span<const std::int32_t> rows) {
  std::size_t erased = 0;
  for (std::size_t row = 0; row < by_row.size(); ++row) {
    if (erased < rows.size() && static_cast<std::size_t>(rows[erased]) == row) {
      ++erased;
    } else {
      by_row[row - erased] = by_row[row];
    }
  }
  by_row.resize(by_row.size() - erased);
}

}  // namespace

struct Lp::Engine {
  HighsModel model;
  /// The library is missing, or refused a change: the model is not the caller's.
  bool broken = model.get() == nullptr;
  double objective = 0;
  std::vector<double> values, reduced_costs, row_values, row_duals;
  std::int64_t iterations = 0;

  template <class Function, class... Arguments>
  void change(Function* function, Arguments... arguments) {
    broken = broken || function(model.get(), arguments...) == kHighsStatusError;
  }

  void clear_results() {
    objective = 0;
    for (auto* result : {&values, &reduced_costs, &row_values, &row_duals})
      std::ranges::fill(*result, 0.0);
  }

  void read_results() {
    iterations += model.info("simplex_iteration_count");
    if (model.info("primal_solution_status") == kHighsSolutionStatusNone) return;
    highs().getSolution(model.get(), values.data(), reduced_costs.data(), row_values.data(),
                        row_duals.data());
    objective = highs().getObjectiveValue(model.get());
  }
};

std::string lp_engine_problem() { return highs().problem; }

Lp::Lp() : engine_(std::make_unique<Engine>()) {
  engine_->change(highs().setStringOptionValue, "solver", "simplex");
  engine_->change(highs().setStringOptionValue, "presolve", "off");
  engine_->change(highs().setIntOptionValue, "simplex_scale_strategy", 0);
  // Devex. Steepest-edge weights take longer to set up after new rows than the solve then takes.
  engine_->change(highs().setIntOptionValue, "simplex_dual_edge_weight_strategy", 1);
}

Lp::~Lp() = default;
Lp::Lp(Lp&&) noexcept = default;
Lp& Lp::operator=(Lp&&) noexcept = default;

void Lp::add_columns(std::span<const double> costs, const SparseBatch& columns) {
  if (columns.size() == 0) return;
  engine_->change(highs().addCols, static_cast<HighsInt>(columns.size()), costs.data(),
                  columns.lower.data(), columns.upper.data(), columns.start.back(),
                  columns.start.data(), columns.index.data(), columns.value.data());
  engine_->values.resize(engine_->values.size() + columns.size());
  engine_->reduced_costs.resize(engine_->values.size());
}

void Lp::add_rows(const SparseBatch& rows) {
  if (rows.size() == 0) return;
  engine_->change(highs().addRows, static_cast<HighsInt>(rows.size()), rows.lower.data(),
                  rows.upper.data(), rows.start.back(), rows.start.data(), rows.index.data(),
                  rows.value.data());
  engine_->row_duals.resize(engine_->row_duals.size() + rows.size());
  engine_->row_values.resize(engine_->row_duals.size());
}

void Lp::delete_rows(std::span<const std::int32_t> rows) {
  if (rows.empty()) return;
  engine_->change(highs().deleteRowsBySet, static_cast<HighsInt>(rows.size()), rows.data());
  erase_rows(engine_->row_values, rows);
  erase_rows(engine_->row_duals, rows);
}

void Lp::set_column_bounds(std::size_t column, double lower, double upper) {
  engine_->change(highs().changeColBounds, static_cast<HighsInt>(column), lower, upper);
}

void Lp::set_row_bounds(std::size_t row, double lower, double upper) {
  engine_->change(highs().changeRowBounds, static_cast<HighsInt>(row), lower, upper);
}

void Lp::set_costs(std::span<const double> costs) {
  engine_->change(highs().changeColsCostByRange, 0, static_cast<HighsInt>(costs.size()) - 1,
                  costs.data());
}

void Lp::start_from(std::span<const std::int32_t> basic_columns) {
  if (basic_columns.empty()) return;
  std::vector<HighsInt> column_status(columns(), kHighsBasisStatusLower);
  const std::vector<HighsInt> row_status(rows(), kHighsBasisStatusLower);
  for (const std::int32_t column : basic_columns) column_status[column] = kHighsBasisStatusBasic;
  engine_->change(highs().setBasis, column_status.data(), row_status.data());
}

std::size_t Lp::rows() const { return engine_->row_duals.size(); }
std::size_t Lp::columns() const { return engine_->values.size(); }
double Lp::objective() const { return engine_->objective; }
std::span<const double> Lp::values() const { return engine_->values; }
std::span<const double> Lp::reduced_costs() const { return engine_->reduced_costs; }
std::span<const double> Lp::row_values() const { return engine_->row_values; }
std::span<const double> Lp::row_duals() const { return engine_->row_duals; }
std::int64_t Lp::iterations() const { return engine_->iterations; }

Outcome Lp::solve(const EngineLimits& limits) {
  Engine& engine = *engine_;
  engine.clear_results();
  if (engine.broken) return Outcome::failed;
  if (columns() == 0) return rows() == 0 ? Outcome::optimal : Outcome::failed;
  if (limits.spent()) return Outcome::stopped;
  Outcome outcome = engine.model.run(limits);
  if (outcome == Outcome::failed) {  // The last basis may be what is ill-conditioned.
    highs().clearSolver(engine.model.get());
    outcome = engine.model.run(limits);
  }
  if (outcome != Outcome::failed) engine.read_results();
  return outcome;
}

}  // namespace bridgeless
