// The LP engine of branch and cut: the dual simplex method with steepest edges and bound flipping
// (Koberstein, 2005). A search solves thousands of LPs that each take a few iterations, and a
// general engine spends twenty times as long setting each up.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/basis_factors.hpp"
#include "engine/lp.hpp"

namespace bridgeless {

/// An infinite bound counts as a large one, so any basis can be made dual feasible.
class DualSimplex final : public LpEngine {
 public:
  void add_columns(std::span<const double> costs, const SparseBatch& columns) override;
  void add_rows(const SparseBatch& rows) override;
  void delete_rows(std::span<const std::int32_t> rows) override;
  void set_column_bounds(std::size_t column, double lower, double upper) override;
  void set_row_bounds(std::size_t row, double lower, double upper) override;
  void set_costs(std::span<const double> costs) override;
  void start_from(std::span<const std::int32_t> basic_columns) override;

  Outcome solve(const EngineLimits& limits) override;
  double guess(std::size_t column, double value, const EngineLimits& limits) override;
  std::unique_ptr<LpEngine> copy() const override { return std::make_unique<DualSimplex>(*this); }

 private:
  /// A column, or the value of a row: it has −1 in that row, whose sum is then zero.
  struct Variable {
    double lower = 0, upper = 0;
    double value = 0, reduced_cost = 0;
    /// In the basis, or `none`.
    std::uint32_t place = 0;
    /// Of a basic one: about the squared norm of its row of the inverse.
    float weight = 1;
  };
  struct Candidate {
    std::uint32_t variable;
    /// The size of its entry in the pivot row, and how far its reduced cost is from changing sign.
    double size, room;
  };

  std::uint32_t add_variable(double cost, double lower, double upper, bool basic);
  void set_bounds(std::uint32_t variable, double lower, double upper);
  void factor();
  /// A row with no pivot gets its own variable. If other rows hold that, the factors are wrong.
  bool factor_or_repair();
  /// From scratch, for the basis as it is.
  void compute_duals();
  void compute_values();
  void load_column(MarkedVector& into, std::uint32_t variable, double times) const;
  /// The basic variables move by −`step` times `change`.
  void move_basics(MarkedVector& change, double step);
  void suspect(std::uint32_t place);
  double infeasibility(std::uint32_t place) const;
  double current_objective() const;

  /// With `refactors` false the exchanges can be undone.
  Outcome iterate(const EngineLimits& limits, bool refactors);
  std::uint32_t choose_leaving();
  void compute_pivot_row();
  /// Leaves the variables that are to flip at the start of `candidates_`, and the entering one
  /// last.
  bool choose_entering(double infeasible_by);
  /// Where nothing can enter: the change of the duals that about doubles their objective, and
  /// takes it above the cutoff.
  void keep_ray(double infeasible_by, double cutoff);
  bool pivot(std::uint32_t place, double infeasible_by);

  std::vector<Variable> variables_;
  std::vector<double> costs_;
  /// By variable, and by row.
  std::vector<SparseLine> columns_, rows_;
  std::vector<std::uint32_t> of_column_, of_row_;

  BasisFactors factors_;
  /// By place: its basic variable, or `none` once it is retired, and its row.
  std::vector<std::uint32_t> basic_, row_at_;
  bool factored_ = false, priced_ = false;
  /// The places that may be infeasible, each once.
  std::vector<std::uint32_t> suspects_;
  std::vector<std::int16_t> suspected_;
  std::size_t next_suspect_ = 0;
  /// Of the objective, since `iterate` began.
  double rise_ = 0;

  MarkedVector inverse_row_, pivot_row_, pivot_column_, scratch_;
  std::vector<Candidate> candidates_;
  std::vector<Variable> saved_;
  SparseLine ray_;
};

}  // namespace bridgeless
