#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "bridgeless/read.hpp"
#include "io/table/rows.hpp"

namespace bridgeless {

/// Whether a cell is a number as some locale writes it.
bool looks_numeric(std::string_view cell);
/// As spreadsheets, R, pandas and databases write it.
bool is_missing_value(std::string_view cell);
bool spells_infinity(std::string_view cell);

/// Reads the numbers of one column, with a decimal point or comma, thousands separators and a
/// currency sign. "1,234" and "1.234" are settled by the rest of the column.
class NumberColumn {
 public:
  /// `start` is just above the first row of data. `label` names the column in messages.
  NumberColumn(Rows start, std::size_t column, std::string label, std::optional<char> decimal,
               Notes& notes);

  /// For degrees: a lone mark is the decimal one.
  void rule_out_thousands() { has_thousands_ = false; }

  /// Never NaN.
  double operator()(const Rows& row);
  /// Throws "file:line: column: 'cell' cause".
  [[noreturn]] void fail(const Rows& row, std::string_view cause) const;

  /// A copy that adds its notes to these.
  NumberColumn noting_in(Notes& notes) const {
    NumberColumn copy = *this;
    copy.notes_ = &notes;
    return copy;
  }
  /// Whether the rows so far have told both the same about those to come.
  bool reads_like(const NumberColumn& other) const {
    return decimal_ == other.decimal_ && currency_ == other.currency_;
  }

 private:
  double read_local(const Rows& row);
  char settle_decimal(const Rows& row, char mark);

  Rows start_;
  std::size_t column_;
  std::string label_;
  /// The decimal mark, once it has been given or needed.
  std::optional<char> decimal_;
  bool has_thousands_ = true;
  std::string currency_;
  Notes* notes_;
};

}  // namespace bridgeless
