// The inverse of a sparse basis: LU factors by Markowitz's rule (Suhl and Suhl, 1990), updated as
// by Forrest and Tomlin (1972). A solve costs about its nonzeros and the updates', not the size of
// the basis.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/buckets.hpp"

namespace bridgeless {

struct Nonzero {
  std::uint32_t at;
  double value;
};
using SparseLine = std::vector<Nonzero>;

/// A dense vector with a bit for each place that may not be zero.
class MarkedVector {
 public:
  void resize(std::size_t size) {
    values_.clear();
    marks_.clear();
    make_room(size);
  }
  /// Keeps the values.
  void make_room(std::size_t size) {
    if (size <= values_.size()) return;
    marks_.resize((size + 63) / 64);
    values_.resize(64 * marks_.size());
  }
  double operator[](std::uint32_t at) const { return values_[at]; }
  void add(std::uint32_t at, double value) {
    values_[at] += value;
    marks_[at / 64] |= std::uint64_t{1} << (at % 64);
  }
  void set(std::uint32_t at, double value) {
    values_[at] = 0;
    add(at, value);
  }

  void zero(std::uint32_t at) { values_[at] = 0; }
  void add(std::span<const Nonzero> line, double times) {
    for (const auto [at, value] : line) add(at, times * value);
  }
  double dot(std::span<const Nonzero> line) const {
    double even = 0;  // Two sums, as each addition waits for the last.
    double odd = 0;
    std::size_t k = 0;
    for (; k + 1 < line.size(); k += 2) {
      even += line[k].value * values_[line[k].at];
      odd += line[k + 1].value * values_[line[k + 1].at];
    }
    return even + odd + (k < line.size() ? line[k].value * values_[line[k].at] : 0);
  }

  /// For a dense vector, marking as it goes costs more than the arithmetic. `mark` must follow.
  std::span<double> unmarked() { return values_; }
  /// Sets the marks from the values.
  void mark();
  /// Of marks.
  std::size_t count() const;

  /// Calls `visit(at, value)` upwards, or downwards. It may add to the places still to come.
  template <bool upwards = true, class Visit>
  void sweep(const Visit& visit) {
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      const std::size_t word = upwards ? i : marks_.size() - 1 - i;
      for (std::uint64_t seen = 0, left = marks_[word]; left != 0; left = marks_[word] & ~seen) {
        const int bit = upwards ? std::countr_zero(left) : 63 - std::countl_zero(left);
        const auto at = static_cast<std::uint32_t>((64 * word) + bit);
        seen |= std::uint64_t{1} << bit;
        if (values_[at] > negligible || values_[at] < -negligible) {
          visit(at, values_[at]);
        } else {
          values_[at] = 0;
          marks_[word] &= ~(std::uint64_t{1} << bit);
        }
      }
    }
  }
  /// Quicker, for a `visit` that adds nothing.
  template <class Visit>
  void each(const Visit& visit) const {
    const double* const values = values_.data();
    for (std::size_t word = 0; word < marks_.size(); ++word) {
      for (std::uint64_t left = marks_[word]; left != 0; left &= left - 1) {
        const auto at = static_cast<std::uint32_t>((64 * word) + std::countr_zero(left));
        if (values[at] != 0) visit(at, values[at]);
      }
    }
  }
  /// The same, and it leaves the vector zero.
  template <class Visit>
  void drain(const Visit& visit) {
    each([&](std::uint32_t at, double value) {
      values_[at] = 0;
      visit(at, value);
    });
    marks_.assign(marks_.size(), 0);
  }
  void clear() {
    drain([](std::uint32_t, double) {});
  }

 private:
  static constexpr double negligible = 1e-12;

  std::vector<double> values_;
  std::vector<std::uint64_t> marks_;
};

/// Rows and basic columns are both numbered by their place in the order of the pivots. An
/// exchange retires a place and appends one, so U stays triangular and nothing in it is rewritten.
class BasisFactors {
 public:
  /// Returns the column at each place, as an index into `basis`. Columns that depend on the others
  /// are left out, and a row with no pivot gets `none`, which stands for −1 in that row alone.
  std::vector<std::uint32_t> factor(std::size_t rows, std::span<const SparseLine* const> basis);
  std::uint32_t place_of_row(std::uint32_t row) const { return place_[row]; }

  /// Replaces x by B⁻¹x, or by B⁻ᵀx. It needs room for every place.
  void solve(MarkedVector& x) const { forward(x, nullptr); }
  void solve_transposed(MarkedVector& x) const { backward(x, nullptr); }
  /// The same for a column that may enter, and for the unit vector of a place that may leave.
  void solve_entering(MarkedVector& x) { forward(x, &entering_); }
  void solve_leaving(MarkedVector& x);

  /// Exchanges the last of those two, which meet in `pivot`. The column gets the next new place.
  void exchange(std::uint32_t place, double pivot);
  std::size_t exchanges() const { return updates_.size(); }
  /// Undoes all but the first exchanges.
  void keep_exchanges(std::size_t count);
  /// Whether the exchanges now cost more than factoring again would.
  bool is_stale() const;
  /// Whether passes over all entries are now quicker than following the nonzeros.
  bool is_dense() const;

 private:
  /// Of a factor, in line `from`.
  struct Entry {
    std::uint32_t at, from;
    double value;
  };
  struct Update {
    std::uint32_t retired;
    double inverse_pivot;
    /// In `entries_`: the rows whose sum is the new one, and then the new column of U.
    std::uint32_t row, column, end;
  };

  std::span<const Nonzero> entries(std::uint32_t first, std::uint32_t last) const {
    return {entries_.data() + first, entries_.data() + last};
  }
  /// These append to `between`, if there is one, the vector as it is between L and U.
  void forward(MarkedVector& x, SparseLine* between) const;
  void backward(MarkedVector& x, SparseLine* between) const;
  void add_update(std::span<const Nonzero> line, double times, MarkedVector& x) const;
  void list(MarkedVector& x, SparseLine* into) const;
  /// Takes x through one factor, with its lines in this order. With `divides` that is U.
  template <bool upwards, bool divides>
  void substitute(const Buckets<Entry>& lines, MarkedVector& x) const;

  std::vector<std::uint32_t> place_;
  /// Zero at a retired place, and 1 at a new one.
  std::vector<double> inverse_pivots_;
  /// Without their diagonals.
  Buckets<Entry> lower_columns_, lower_rows_, upper_columns_, upper_rows_;
  std::vector<Update> updates_;
  /// The share of places that the last rows of the inverse have filled.
  double density_ = 0;
  SparseLine entries_, entering_, leaving_;

  /// The matrix as it is eliminated: values by column, and by row the columns that have had one.
  /// They are members so that their memory is reused.
  std::vector<SparseLine> columns_;
  std::vector<std::vector<std::uint32_t>> patterns_;
};

}  // namespace bridgeless
