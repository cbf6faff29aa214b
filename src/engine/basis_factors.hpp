// The inverse of a sparse basis: LU factors by Markowitz's rule (Suhl and Suhl, 1990), and an eta
// matrix for each later exchange. A solve costs about its nonzeros, not the size of the basis.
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
    values_.assign(size, 0);
    marks_.assign((size + 63) / 64, 0);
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
  /// A last sweep, which leaves it zero.
  template <class Visit>
  void drain(const Visit& visit) {
    sweep([&](std::uint32_t at, double value) {
      visit(at, value);
      values_[at] = 0;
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

/// Rows and basic columns are both numbered by their place in the order of the pivots.
class BasisFactors {
 public:
  /// Returns the column at each place, as an index into `basis`. Columns that depend on the others
  /// are left out, and a row with no pivot gets `none`, which stands for −1 in that row alone.
  std::vector<std::uint32_t> factor(std::size_t rows, std::span<const SparseLine* const> basis);
  std::uint32_t place_of_row(std::uint32_t row) const { return place_[row]; }

  /// Replaces x by B⁻¹x, or by B⁻ᵀx.
  void solve(MarkedVector& x) const;
  void solve_transposed(MarkedVector& x) const;

  /// Puts a column at `place`, given the result of `solve` for it.
  void exchange(std::uint32_t place, MarkedVector& solved);
  std::size_t exchanges() const { return etas_.size(); }
  /// Undoes all but the first exchanges.
  void keep_exchanges(std::size_t count);
  /// Whether the exchanges now cost more than factoring again would.
  bool is_stale() const;

 private:
  struct Eta {
    std::uint32_t place, start, end;
    double pivot;
  };

  std::vector<std::uint32_t> place_;
  std::vector<double> pivots_;
  /// Without their diagonals.
  Buckets<Nonzero> lower_columns_, lower_rows_, upper_columns_, upper_rows_;
  std::vector<Eta> etas_;
  SparseLine eta_entries_;

  /// The matrix as it is eliminated: values by column, and by row the columns that have had one.
  /// They are members so that their memory is reused.
  std::vector<SparseLine> columns_;
  std::vector<std::vector<std::uint32_t>> patterns_;
};

}  // namespace bridgeless
