#include "io/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/gis/geometry.hpp"
#include "io/table/dialect.hpp"
#include "io/table/number_column.hpp"

namespace bridgeless {
namespace {

/// Blanks cut a title into words, so there a header must have as many cells as the row below it,
/// and the rows above must not.
bool fits_blank_separated_rows(const Rows& header, std::span<const std::size_t> sizes_above) {
  Rows below = header;
  if (below.next() && below.size() != header.size()) return false;
  return sizes_above.size() < 2 || std::ranges::count(sizes_above, header.size()) < 2;
}

std::optional<Table> find_header(const Text& text, Dialect dialect, const HeaderTest& test,
                                 Notes& notes) {
  std::vector<std::size_t> sizes_above;
  for (Rows row(text, dialect, true); sizes_above.size() <= max_title_rows && row.next();) {
    Columns columns = row.size() > 1 ? test(row) : Columns{};
    if (columns.empty() ||
        (dialect.delimiter == ' ' && !fits_blank_separated_rows(row, sizes_above))) {
      sizes_above.push_back(row.size());
      continue;
    }
    row.stop_being_lenient();
    Table table{row, row.cells(), std::move(columns)};
    if (std::ranges::any_of(sizes_above, [](std::size_t size) { return size > 1; })) {
      table.note(notes, row.line(), "this is read as the header, and what is above it as a title");
    }
    return table;
  }
  return std::nullopt;
}

std::optional<Table> header_above_shapes(const Text& text, Dialect dialect) {
  Rows above(text, dialect, true);
  if (!above.next()) return std::nullopt;
  for (std::size_t seen = 0; seen <= max_title_rows; ++seen) {
    const std::vector<std::string> cells = above.cells();
    Rows below = above;
    if (std::ranges::any_of(cells, looks_like_shape) || !below.next()) break;
    if (std::ranges::any_of(below.cells(), looks_like_shape)) {
      if (std::ranges::any_of(cells, looks_numeric)) break;
      above.stop_being_lenient();
      return Table{above, cells};
    }
    above = below;
  }
  return std::nullopt;
}

std::optional<std::size_t> position_of_column(std::span<const std::string> header,
                                              std::string_view name) {
  auto found = std::ranges::find(header, name);
  if (const std::string key = column_key(name); found == header.end() && !key.empty()) {
    found = std::ranges::find(header, key, column_key);
  }
  if (found == header.end()) return std::nullopt;
  return found - header.begin();
}

}  // namespace

Table open_table(const Text& text, const ReadOptions& options, const HeaderTest& test,
                 Notes& notes) {
  if (const DataTable* data = text.table()) {
    Table table{Rows(text, {.delimiter = '\t'})};
    if (std::ranges::all_of(data->columns, &std::string::empty, &Column::name)) return table;
    table.rows.next();
    table.header = table.rows.cells();
    table.columns = test(table.rows);
    return table;
  }
  for (const char delimiter : possible_delimiters(text, options)) {
    if (auto table = find_header(text, strict_dialect(text, delimiter), test, notes)) return *table;
  }
  const Dialect dialect = dialect_of_rows(text, options);
  if (dialect.delimiter == ' ') {
    if (auto table = find_header(text, dialect, test, notes)) return *table;
  }
  return header_above_shapes(text, dialect).value_or(Table{Rows(text, dialect)});
}

std::string column_key(std::string_view name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char c) {
    return static_cast<unsigned char>(c) < 0x80 && (c < 'a' || c > 'z') && (c < '0' || c > '9');
  });
  return key;
}

Columns columns_named(const Rows& row, std::span<const std::string> names) {
  if (std::ranges::all_of(names, looks_numeric)) return {};
  const std::vector<std::string> cells = row.cells();
  Columns columns;
  for (const std::string& name : names) {
    const std::optional<std::size_t> column = position_of_column(cells, name);
    if (!column) return {};
    columns.push_back(*column);
  }
  return columns;
}

std::string Table::label(std::size_t column) const {
  const std::string name = column < header.size() ? " (" + quote(header[column]) + ")" : "";
  return fmt::format("column {}{}", column + 1, name);
}

std::string Table::listing() const {
  std::string names;
  for (std::size_t column = 0; column < std::min<std::size_t>(header.size(), 20); ++column) {
    names += (column == 0 ? "" : ", ") + quote(header[column]);
  }
  return header.empty() ? "it has no header" : "its columns are " + names;
}

std::optional<std::size_t> Table::find(std::string_view name) const {
  if (const auto column = position_of_column(header, name)) return column;
  std::size_t number = 0;
  const char* const stop = std::from_chars(name.data(), name.data() + name.size(), number).ptr;
  if (stop != name.data() + name.size() || number == 0) return std::nullopt;
  return number - 1;
}

Columns Table::require(std::span<const std::string> names, std::string_view option) const {
  Columns found;
  for (const std::string& name : names) {
    const std::optional<std::size_t> column = find(name);
    if (!column) {
      rows.text().fail(fmt::format("has no column {} for {}; {}", quote(name), option, listing()));
    }
    if (std::ranges::count(found, *column) > 0) {
      rows.text().fail(fmt::format("{} names {} twice", option, label(*column)));
    }
    found.push_back(*column);
  }
  return found;
}

Table::Tally Table::tally(std::size_t column) const {
  Tally count;
  Rows ahead = rows;
  for (std::size_t seen = 0; seen < 20 && ahead.next(); ++seen) {
    if (!ahead[column].empty()) ++(looks_numeric(ahead[column]) ? count.numbers : count.words);
  }
  return count;
}

std::string Table::unit(std::size_t column) const {
  if (column < units.size() && !column_key(units[column]).empty()) {
    const std::string bracketed = unit_in_name(units[column]);
    return bracketed.empty() ? units[column] : bracketed;
  }
  return column < header.size() ? unit_in_name(header[column]) : "";
}

void Table::skip_units_row(Notes& notes) {
  Table below = *this;
  if (header.empty() || !below.rows.next()) return;
  const std::vector<std::string> cells = below.rows.cells();
  if (std::ranges::any_of(cells, looks_numeric) || std::ranges::any_of(cells, looks_like_shape))
    return;
  const auto names_nothing = [&](std::size_t column) {
    const std::string_view cell = below.rows[column];
    const std::string key = column_key(cell);
    return key.empty() || cell.starts_with('[') || cell.starts_with('(') ||
           formats::is_one_of(key, {"id", "name", "text", "string", "node", "unit", "units"}) ||
           (formats::is_one_of(key, {"m", "km", "ft", "deg", "degrees", "°"}) &&
            below.is_numeric(column));
  };
  // Two dashes name no ends, whatever stands beside them.
  bool heads_numbers =
      std::ranges::count(columns, "-", [&](std::size_t column) { return below.rows[column]; }) == 2;
  for (std::size_t column = 0; column < std::min<std::size_t>(cells.size(), 50); ++column) {
    if (is_missing_value(cells[column])) continue;
    heads_numbers = heads_numbers || below.is_numeric(column);
  }
  if (!heads_numbers || !std::ranges::all_of(columns, names_nothing)) return;
  note(notes, below.rows.line(), "this is read as the units of the columns");
  rows = below.rows;
  units = cells;
}

void Table::take_first_row_as_header() {
  while (rows.next() && rows.size() < 2) {
  }
  header = rows.cells();
}

bool Table::next_below_header() {
  while (rows.next()) {
    if (rows.size() > header.size() && !rows[rows.size() - 1].empty()) {
      rows.fail(fmt::format(
          "the row has {} cells and the header {}; put quotes around a name or a number that "
          "holds the delimiter",
          rows.size(), header.size()));
    }
    if (rows[0] != header[0] || rows[1] != header[1] || rows.cells() != header) return true;
    if (looks_numeric(header[0])) return true;  // Data may well repeat a header such as "0,1".
  }
  return false;
}

void Table::note(Notes& notes, std::size_t line, std::string_view remark) const {
  notes.push_back(fmt::format("{}: {}", rows.text().place(line), remark));
}

void Table::note_skipped_rows(Notes& notes) const {
  if (rows.doubtful_comment() == 0) return;
  note(notes, rows.doubtful_comment(),
       "rows that start with # are read as comments; put quotes around a name that starts so");
}

}  // namespace bridgeless
