#include "io/table/kept_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {

RowShapes::RowShapes(const Table& table) {
  Geometry sample;
  const Geometry* seen = &sample;
  if (const DataTable* data = table.rows.text().table(); data && !data->geometry.parts.empty()) {
    seen = &data->geometry;
    cursor_.emplace(data->geometry);
  }
  Rows row = table.rows;
  row.start_being_lenient();
  for (std::size_t count = 0; !cursor_ && count < 20 && row.next(); ++count) {
    for (std::size_t column = 0; column < row.size() && !column_; ++column) {
      if (looks_like_shape(row[column]) && std::ranges::count(table.columns, column) == 0)
        column_ = column;
    }
    if (column_ && add_written_shape(sample, 0, row[*column_]) && looks_like_shape(row[*column_])) {
      has_lines_ = true;  // So that `append` tells what is wrong with it.
    }
  }
  has_lines_ = has_lines_ || has_part(*seen, Geometry::Kind::line);
  has_points_ = has_part(*seen, Geometry::Kind::point);
}

void RowShapes::append(const Rows& row, std::size_t number, Geometry& geometry) {
  if (cursor_) {
    const Geometry& all = row.text().table()->geometry;
    if (geometry.parts.empty()) geometry.crs = all.crs;
    for (auto [part, last] = cursor_->parts_of(row.line() - 1); part < last; ++part) {
      add_part(geometry, number, all.parts[part].kind, all.shapes[part]);
    }
  } else if (column_ && !is_missing_value(row[*column_])) {
    if (const auto fault = add_written_shape(geometry, number, row[*column_])) {
      row.fail(fmt::format("column {}: {}", *column_ + 1, *fault));
    }
  }
}

KeptColumns::KeptColumns(const Table& table, const ReadOptions& options, Notes& notes)
    : table_(table) {
  const DataTable* const data = table.rows.text().table();
  const auto keep = [&](std::size_t index, const std::string& name, bool asked) {
    Kept& kept = kept_.emplace_back(Kept{index, true, asked, {.name = name}});
    kept.column.unit = data && index < data->columns.size() ? data->columns[index].unit : "";
    if (kept.column.unit.empty()) kept.column.unit = table.unit(index);
    kept.numbers.emplace(table.rows, index, table.label(index), options.decimal,
                         asked ? notes : unread_);
  };
  for (std::size_t index = 0; index < std::min<std::size_t>(table.header.size(), 1000); ++index) {
    const std::string& name = table.header[index];
    if (is_kept(name, options) && std::ranges::count(table.columns, index) == 0) {
      keep(index, name, is_asked_for(name, options));
    }
  }
  std::vector<std::string> asked = options.attributes;
  asked.push_back(options.circuits);
  for (const std::string& name : asked) {
    if (formats::to_count(name) && table.find(name)) keep(*table.find(name), name, true);
  }
}

void KeptColumns::add(std::optional<std::size_t> column) {
  if (column) kept_.push_back({.index = *column});
}

void KeptColumns::add_all_but(std::initializer_list<std::optional<std::size_t>> columns) {
  for (std::size_t index = 0; index < std::min<std::size_t>(table_.header.size(), 1000); ++index) {
    const std::string& name = table_.header[index];
    if (name.empty() || std::ranges::count(columns, index) > 0) continue;
    if (std::ranges::count(table_.columns, index) > 0) continue;
    if (std::ranges::count(kept_, index, &Kept::index) > 0) continue;
    kept_.insert(std::ranges::upper_bound(kept_, index, {}, &Kept::index),
                 Kept{.index = index, .is_attribute = true, .column = {.name = name}});
  }
}

void KeptColumns::take_cell(Kept& kept, const Rows& row) {
  auto& texts = std::get<Texts>(kept.column.values);
  const std::string_view cell = row[kept.index];
  if (!kept.numbers || std::ranges::all_of(cell, formats::is_digit) || !looks_numeric(cell)) {
    return texts.push_back(cell);
  }
  try {
    const double value = (*kept.numbers)(row);
    formats::to_number(cell) == value ? texts.push_back(cell)
                                      : texts.push_back(fmt::format("{}", value));
  } catch (const Error& error) {
    if (kept.is_asked_for) throw;
    // What nobody has asked for must not stop the reading, so the error waits until it is needed.
    kept.numbers.reset();
    kept.column.fault = error.what();
    texts.push_back(cell);
  }
}

void KeptColumns::take(const Rows& row) {
  if (row.text().table() != nullptr) {
    return rows_.push_back(static_cast<std::uint32_t>(row.line() - 1));
  }
  for (Kept& kept : kept_) take_cell(kept, row);
}

void KeptColumns::finish() {
  const DataTable* const data = table_.rows.text().table();
  if (data == nullptr) return;
  for (Kept& kept : kept_) {
    if (kept.index >= data->columns.size()) continue;
    Column picked = select_rows(data->columns[kept.index], rows_);
    kept.column.values = std::move(picked.values);
    kept.column.missing = std::move(picked.missing);
  }
}

const Column& KeptColumns::operator[](std::optional<std::size_t> column) const {
  static const Column absent;
  const auto found = std::ranges::find_if(
      kept_, [&](const Kept& kept) { return !kept.is_attribute && kept.index == column; });
  return found == kept_.end() ? absent : found->column;
}

std::vector<Column> KeptColumns::release_attributes() {
  std::vector<Column> attributes;
  for (Kept& kept : kept_) {
    if (kept.is_attribute && kept.column.size() > 0) attributes.push_back(std::move(kept.column));
  }
  return attributes;
}

Columns edge_id_columns(const Table& table) {
  const auto rank = [&](std::size_t column) { return edge_id_rank(table.header[column]); };
  Columns columns;
  for (std::size_t column = 0; column < std::min<std::size_t>(table.header.size(), 1000);
       ++column) {
    if (rank(column) > 0 && std::ranges::count(table.columns, column) == 0)
      columns.push_back(column);
  }
  std::ranges::stable_sort(columns, std::greater(), rank);
  return columns;
}

}  // namespace bridgeless
