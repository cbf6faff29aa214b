// The narrow interface to the LP engine. Everything minimises. An engine works in floating
// point: callers scale costs to a sane range, and recompute any bound that they report from duals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace bridgeless {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A batch of rows or of columns: each has bounds and sparse entries without repeated indices.
struct SparseBatch {
  std::vector<double> lower, upper;
  /// One more than there are rows or columns.
  std::vector<std::int32_t> start = {0};
  std::vector<std::int32_t> index;
  std::vector<double> value;

  std::size_t size() const { return lower.size(); }
  /// Adds an entry to the row or column that the next `close` ends.
  void add(std::size_t at, double coefficient) {
    index.push_back(static_cast<std::int32_t>(at));
    value.push_back(coefficient);
  }
  /// The same for the value of an earlier row, which must then outlast this one. Only
  /// `DualSimplex` takes these.
  void add_row_value(std::size_t row, double coefficient) { add(~row, coefficient); }
  void close(double low, double high) {
    lower.push_back(low);
    upper.push_back(high);
    start.push_back(static_cast<std::int32_t>(index.size()));
  }
};

/// Says whether to give up. May be empty.
using Stop = std::function<bool()>;

/// When a solve gives up. Iterations are the same on every run.
struct EngineLimits {
  std::int64_t iterations = std::numeric_limits<std::int32_t>::max();
  double seconds = infinity;
  /// Polled at each simplex iteration, on the solve's thread. It must not use an engine.
  Stop stop;

  /// Where there is no solution, the duals show an objective above this, if they can.
  double cutoff = 0;
  /// A solve may stop once its duals show an objective above this.
  double enough = infinity;

  bool spent() const { return !(seconds > 0) || (stop && stop()); }
};

enum class Outcome {
  optimal,
  infeasible,
  stopped,  ///< at a limit
  failed,   ///< the engine could not be loaded, or gave up for any other reason
};

/// A model that can grow between solves, each of which starts from the last basis. One thread uses
/// one model at a time; different models may be solved at once. It never prints or throws.
/// Entries should be near 1: the matrix is not scaled.
class LpEngine {
 public:
  virtual ~LpEngine() = default;

  virtual void add_columns(std::span<const double> costs, const SparseBatch& columns) = 0;
  virtual void add_rows(const SparseBatch& rows) = 0;
  /// `rows` is increasing. The others keep their order.
  virtual void delete_rows(std::span<const std::int32_t> rows) = 0;
  virtual void set_column_bounds(std::size_t column, double lower, double upper) = 0;
  virtual void set_row_bounds(std::size_t row, double lower, double upper) = 0;
  /// Of all columns.
  virtual void set_costs(std::span<const double> costs) = 0;
  /// The next solve starts with these columns basic, one for each row.
  virtual void start_from(std::span<const std::int32_t> basic_columns) = 0;

  /// By the simplex method. The results below hold after `optimal`; after `stopped` they are the
  /// last iterate if there is one, and zeros otherwise. After `infeasible` the duals may show why.
  virtual Outcome solve(const EngineLimits& limits) = 0;
  /// After a solve: about what the optimum would be with a basic column at this value. An engine
  /// that cannot tell cheaply gives the last objective.
  virtual double guess(std::size_t /*column*/, double /*value*/, const EngineLimits&) {
    return objective();
  }

  /// One that goes on from the same basis, or null if the engine cannot make one.
  virtual std::unique_ptr<LpEngine> copy() const { return nullptr; }

  double objective() const { return objective_; }
  std::span<const double> values() const { return values_; }
  std::span<const double> reduced_costs() const { return reduced_costs_; }
  std::span<const double> row_values() const { return row_values_; }
  /// Not negative on a row that is held at its lower bound.
  std::span<const double> row_duals() const { return row_duals_; }
  /// Over all solves.
  std::int64_t iterations() const { return iterations_; }

 protected:
  double objective_ = 0;
  std::vector<double> values_, reduced_costs_, row_values_, row_duals_;
  std::int64_t iterations_ = 0;
};

/// Why HiGHS cannot be loaded; empty if it can.
std::string highs_problem();
/// For one large LP whose value is to be reported. Its solves fail if HiGHS is missing.
std::unique_ptr<LpEngine> highs_lp();

}  // namespace bridgeless
