// Finds how a table is laid out: its dialect, its header, and where its data starts.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/read.hpp"
#include "io/table/rows.hpp"

namespace bridgeless {

inline constexpr std::size_t max_title_rows = 20;

using Columns = std::vector<std::size_t>;

/// The columns that a reader needs if this row is its header, and otherwise none.
using HeaderTest = std::function<Columns(const Rows&)>;

struct Table {
  /// Just above the first row of data.
  Rows rows;
  /// Empty if there is none.
  std::vector<std::string> header;
  /// What the header test found; empty where it passed no row.
  Columns columns;
  /// From a row of units below the header; empty if there is none.
  std::vector<std::string> units;

  /// "column 3 ('cost')".
  std::string label(std::size_t column) const;
  /// The header's names, for messages.
  std::string listing() const;
  /// The column with this name, or this number from 1.
  std::optional<std::size_t> find(std::string_view name) const;
  /// The same for each name; `option` is blamed for one that is missing.
  Columns require(std::span<const std::string> names, std::string_view option) const;
  /// How many of this column's cells, in the first rows of data, are numbers and are words.
  struct Tally {
    std::size_t numbers = 0, words = 0;
  };
  Tally tally(std::size_t column) const;
  bool is_numeric(std::size_t column) const {
    const auto [numbers, words] = tally(column);
    return numbers > 0 && words == 0;
  }
  /// As the row of units or the column's name says; otherwise empty.
  std::string unit(std::size_t column) const;

  /// Takes the first row with two cells as a header in unknown words, below any title.
  void take_first_row_as_header();
  /// Moves past a row of units below the header, with a note. Call once `columns` are known.
  void skip_units_row(Notes& notes);
  /// Moves to the next row of data: past a repeated header, and not past a row that overflows it.
  bool next() {
    return header.empty() || rows.text().table() != nullptr ? rows.next() : next_below_header();
  }
  /// Adds "file:line: remark".
  void note(Notes& notes, std::size_t line, std::string_view remark) const;
  /// Call after the last row.
  void note_skipped_rows(Notes& notes) const;

 private:
  bool next_below_header();
};

/// Looks for a header among the first rows, since a title may stand above it. Words above shapes
/// are a header too.
Table open_table(const Text& text, const ReadOptions& options, const HeaderTest& test,
                 Notes& notes);

/// A column's name in lower case, with letters and digits alone.
std::string column_key(std::string_view name);
/// Where the row has each of `names`, or none if it lacks one.
Columns columns_named(const Rows& row, std::span<const std::string> names);

}  // namespace bridgeless
