#include "engine/lp.hpp"

#include "engine/highs.hpp"

namespace bridgeless {
namespace {

class HighsLp final : public LpEngine {
 public:
  HighsLp() {
    change(highs().setStringOptionValue, "solver", "simplex");
    change(highs().setStringOptionValue, "presolve", "off");
    change(highs().setIntOptionValue, "simplex_scale_strategy", 0);
    // Devex. Steepest-edge weights take longer to set up after new rows than the solve then takes.
    change(highs().setIntOptionValue, "simplex_dual_edge_weight_strategy", 1);
  }

  void add_columns(std::span<const double> costs, const SparseBatch& columns) override {
    if (columns.size() == 0) return;
    change(highs().addCols, static_cast<HighsInt>(columns.size()), costs.data(),
           columns.lower.data(), columns.upper.data(), columns.start.back(), columns.start.data(),
           columns.index.data(), columns.value.data());
    columns_ += columns.size();
  }

  void add_rows(const SparseBatch& rows) override {
    if (rows.size() == 0) return;
    change(highs().addRows, static_cast<HighsInt>(rows.size()), rows.lower.data(),
           rows.upper.data(), rows.start.back(), rows.start.data(), rows.index.data(),
           rows.value.data());
    rows_ += rows.size();
  }

  void delete_rows(std::span<const std::int32_t> rows) override {
    if (rows.empty()) return;
    change(highs().deleteRowsBySet, static_cast<HighsInt>(rows.size()), rows.data());
    rows_ -= rows.size();
  }

  void set_column_bounds(std::size_t column, double lower, double upper) override {
    change(highs().changeColBounds, static_cast<HighsInt>(column), lower, upper);
  }

  void set_row_bounds(std::size_t row, double lower, double upper) override {
    change(highs().changeRowBounds, static_cast<HighsInt>(row), lower, upper);
  }

  void set_costs(std::span<const double> costs) override {
    change(highs().changeColsCostByRange, 0, static_cast<HighsInt>(costs.size()) - 1, costs.data());
  }

  void start_from(std::span<const std::int32_t> basic_columns) override {
    if (basic_columns.empty()) return;
    std::vector<HighsInt> column_status(columns_, kHighsBasisStatusLower);
    const std::vector<HighsInt> row_status(rows_, kHighsBasisStatusLower);
    for (const std::int32_t column : basic_columns) column_status[column] = kHighsBasisStatusBasic;
    change(highs().setBasis, column_status.data(), row_status.data());
  }

  Outcome solve(const EngineLimits& limits) override {
    objective_ = 0;
    values_ = reduced_costs_ = std::vector<double>(columns_);
    row_values_ = row_duals_ = std::vector<double>(rows_);
    if (broken_) return Outcome::failed;
    if (columns_ == 0) return rows_ == 0 ? Outcome::optimal : Outcome::failed;
    if (limits.spent()) return Outcome::stopped;
    Outcome outcome = model_.run(limits);
    if (outcome == Outcome::failed) {  // The last basis may be what is ill-conditioned.
      highs().clearSolver(model_.get());
      outcome = model_.run(limits);
    }
    if (outcome == Outcome::failed) return outcome;
    iterations_ += model_.info("simplex_iteration_count");
    if (model_.info("primal_solution_status") == kHighsSolutionStatusNone) return outcome;
    highs().getSolution(model_.get(), values_.data(), reduced_costs_.data(), row_values_.data(),
                        row_duals_.data());
    objective_ = highs().getObjectiveValue(model_.get());
    return outcome;
  }

 private:
  template <class Function, class... Arguments>
  void change(Function* function, Arguments... arguments) {
    broken_ = broken_ || function(model_.get(), arguments...) == kHighsStatusError;
  }

  HighsModel model_;
  /// The library is missing, or refused a change: the model is not the caller's.
  bool broken_ = model_.get() == nullptr;
  std::size_t rows_ = 0, columns_ = 0;
};

}  // namespace

std::string highs_problem() { return highs().problem; }

std::unique_ptr<LpEngine> highs_lp() { return std::make_unique<HighsLp>(); }

}  // namespace bridgeless
