// The columns and shapes of a table that outlast the pass over its rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

#include "bridgeless/table.hpp"
#include "io/gis/geometry.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

/// A table's geometry or, failing that, its first column of well-known text that names no nodes.
class RowShapes {
 public:
  explicit RowShapes(const Table& table);

  bool has_lines() const { return has_lines_; }
  bool has_points() const { return has_points_; }
  explicit operator bool() const { return cursor_ || column_; }
  std::optional<std::size_t> column() const { return column_; }

  /// Adds the current row's parts, under the number `number`.
  void append(const Rows& row, std::size_t number, Geometry& geometry);

 private:
  std::optional<PartCursor> cursor_;
  std::optional<std::size_t> column_;
  bool has_lines_ = false;
  bool has_points_ = false;
};

/// Its rows are numbered as they are taken.
class KeptColumns {
 public:
  /// Keeps the standard attributes, and those that the options name. The table must outlive this.
  KeptColumns(const Table& table, const ReadOptions& options, Notes& notes);

  /// Keeps this column too, if there is one, but not as an attribute.
  void add(std::optional<std::size_t> column);
  /// Keeps every column that has a name as an attribute, but for the ends and these.
  void add_all_but(std::initializer_list<std::optional<std::size_t>> columns);
  bool empty() const { return kept_.empty(); }

  void take(const Rows& row);
  /// Call after the last row, and before what follows.
  void finish();

  /// One that was added; it has no rows if there was none.
  const Column& operator[](std::optional<std::size_t> column) const;
  std::vector<Column> release_attributes();

 private:
  struct Kept {
    std::size_t index = 0;
    bool is_attribute = false;
    bool is_asked_for = false;
    Column column;
    /// Rewrites a number with a decimal comma or thousands.
    std::optional<NumberColumn> numbers;
  };
  void take_cell(Kept& kept, const Rows& row);

  const Table& table_;
  std::vector<Kept> kept_;
  /// Of a table in memory, whose numbers stay numbers.
  std::vector<std::uint32_t> rows_;
  /// How a number was read is of no interest where its column was not asked for.
  Notes unread_;
};

/// The columns, other than the ends', that could hold the edges' ids; the likeliest first.
Columns edge_id_columns(const Table& table);

}  // namespace bridgeless
