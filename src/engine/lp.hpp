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
  /// Polled at each simplex iteration, on the solve's thread. It must not use an `Lp`.
  Stop stop;

  bool spent() const { return !(seconds > 0) || (stop && stop()); }
};

enum class Outcome {
  optimal,
  infeasible,
  stopped,  ///< at a limit
  failed,   ///< the engine could not be loaded, or gave up for any other reason
};

/// Why the engine cannot be loaded; empty if it can.
std::string lp_engine_problem();

/// A model that can grow between solves, each of which starts from the last basis. One thread uses
/// one model at a time; different models may be solved at once. It never prints or throws.
/// Entries should be near 1: the matrix is not scaled.
class Lp {
 public:
  Lp();
  ~Lp();
  Lp(Lp&&) noexcept;
  Lp& operator=(Lp&&) noexcept;

  void add_columns(std::span<const double> costs, const SparseBatch& columns);
  void add_rows(const SparseBatch& rows);
  /// `rows` is increasing. The others keep their order.
  void delete_rows(std::span<const std::int32_t> rows);
  void set_column_bounds(std::size_t column, double lower, double upper);
  void set_row_bounds(std::size_t row, double lower, double upper);
  /// Of all columns.
  void set_costs(std::span<const double> costs);
  /// The next solve starts with these columns basic, one for each row, and all else at its lower
  /// bound.
  void start_from(std::span<const std::int32_t> basic_columns);
  std::size_t rows() const;
  std::size_t columns() const;

  /// By the simplex method. The results below hold after `optimal`; after `stopped` they are the
  /// last iterate if there is one, and zeros otherwise.
  Outcome solve(const EngineLimits& limits = {});
  double objective() const;
  std::span<const double> values() const;
  std::span<const double> reduced_costs() const;
  std::span<const double> row_values() const;
  /// Not negative on a row that is held at its lower bound.
  std::span<const double> row_duals() const;
  /// Over all solves.
  std::int64_t iterations() const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace bridgeless
