#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/attributes.hpp"
#include "io/text.hpp"

namespace bridgeless {

inline constexpr std::size_t max_row_bytes = std::size_t{1} << 20;
inline constexpr std::size_t rows_that_last = 64;

/// How a table is cut into cells. In every dialect a cell may be in double quotes, with a quote
/// inside doubled, and blanks around a cell are dropped.
struct Dialect {
  /// A space stands for any run of blanks.
  char delimiter = ' ';
  /// Typed by hand: runs of tabs are one, and a comment may follow the cells.
  bool loose = false;
  /// Whether a row such as "#1,#2" holds names and is no comment.
  bool hash_names = false;
  /// An apostrophe instead, as PyPSA-Eur writes.
  char quote = '"';
};

/// A cursor over the rows of a table that hold something, in a file or in memory. Copy it to look
/// ahead.
class Rows {
 public:
  /// A `lenient` cursor is for trying a dialect: it stops where another would throw.
  Rows(const Text& text, Dialect dialect, bool lenient = false);

  bool next();
  void stop_being_lenient() { lenient_ = false; }
  /// Leaves the blanks around the text of a table in memory, as quotes do in a file.
  void keep_blanks() { keeps_blanks_ = true; }
  void start_being_lenient() { lenient_ = true; }

  std::size_t size() const { return size_; }
  /// Valid until `next`. A cell past the row's end is empty.
  std::string_view operator[](std::size_t column) const {
    if (column >= size_) return {};
    if (data_ != nullptr) [[unlikely]] {
      return data_cell(column);
    }
    const Cell cell = cells_[column];
    return {(cell.unquoted ? unquoted_.data() : text_->content().data()) + cell.begin, cell.size};
  }
  /// The number that a table in memory holds here as a number, if it does.
  std::optional<double> typed_number(std::size_t column) const;
  /// Whether this row's cells outlast `next`, for `rows_that_last` rows.
  bool cells_last() const { return unquoted_.empty(); }
  std::vector<std::string> cells() const;

  const Text& text() const { return *text_; }
  const Dialect& dialect() const { return dialect_; }
  /// Whether an apostrophe may guard a formula, as `written_name` puts it.
  bool may_guard_formulas() const { return dialect_.delimiter != ' ' && data_ == nullptr; }
  std::size_t line() const { return line_; }
  /// The text after this row.
  std::string_view rest() const { return data_ != nullptr ? "" : text_->content().substr(at_); }
  /// For reserving memory: no fewer than the rows below, unless those are very short.
  std::size_t most_rows_left() const;
  /// Cursors that share out the rows below, cut at the first line end after every so many bytes.
  /// They count no lines before their own, and fail on a cell that runs over a cut.
  std::vector<Rows> stretches(std::size_t bytes) const;
  /// The first line so far that was skipped as a comment but could be a row; 0 for none.
  std::size_t doubtful_comment() const { return doubtful_comment_; }
  [[noreturn]] void fail(std::string_view cause) const { text_->fail(line_, cause); }

 private:
  struct Cell {
    std::size_t begin = 0;
    unsigned size = 0;
    /// In `unquoted_`, not in the text.
    bool unquoted = false;
  };

  bool next_in_memory();
  std::string_view data_cell(std::size_t column) const;
  void add(Cell cell);
  void split_at_blanks();
  void split_at_delimiter();
  bool skip_comment();
  void take_quoted();
  void skip_to_line_end();
  void give_up(std::string_view cause);

  const Text* text_;
  Dialect dialect_;
  bool lenient_;
  std::size_t at_ = 0, end_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  std::size_t doubtful_comment_ = 0;
  std::vector<Cell> cells_;
  std::size_t size_ = 0;
  std::string unquoted_;

  const DataTable* data_;
  std::size_t data_rows_ = 0;
  bool header_pending_ = false;
  bool keeps_blanks_ = false;
  /// By column: its last numbers as text, which are only spelled when they are asked for. `at_`
  /// counts the rows, and picks the buffer.
  mutable std::vector<std::vector<CellBuffer>> spelled_;
};

}  // namespace bridgeless
