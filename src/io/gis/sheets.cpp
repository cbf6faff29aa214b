#include "io/gis/sheets.hpp"

#include <fmt/core.h>

#include "io/attributes.hpp"
#include "io/table/ends.hpp"
#include "io/table/tables.hpp"

namespace bridgeless {

std::string sheet_text(const gdal::Layer& sheet) {
  std::string text;
  sheet.for_each_feature([&](std::span<const std::string> cells, std::string_view) {
    for (const std::string& cell : cells) {
      const bool quoted = cell.find_first_of("\t\r\n\"#") != std::string::npos;
      if (quoted) text += '"';
      for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
      text += quoted ? "\"\t" : "\t";
    }
    text += '\n';
    if (text.size() > max_file_bytes) throw gdal::Failure("it holds more than the limit of 2 GiB");
    return true;
  });
  return text;
}

std::vector<Column> join_sheets(const std::vector<const gdal::Layer*>& sheets,
                                const std::string& file, const ReadOptions& options, Notes& notes) {
  SparseColumns columns;
  std::vector<std::string> ends = options.columns;
  std::size_t rows = 0;
  for (const gdal::Layer* sheet : sheets) {
    const Text text =
        Text::decode(fmt::format("{} ({})", file, sheet->name()), sheet_text(*sheet), {}, notes);
    ReadOptions own = options;
    own.delimiter = '\t';
    Table table = open_edge_table(text, own, notes);
    if (table.header.empty() || table.columns.empty()) {
      text.fail("has no header that names two ends, so it cannot be joined to other sheets");
    }
    std::vector<std::string> names = table.header;
    for (std::size_t at = 0; at < table.units.size() && at < names.size(); ++at) {
      if (!table.units[at].empty()) names[at] += fmt::format(" ({})", table.unit(at));
    }
    if (ends.empty()) ends = {names[table.columns[0]], names[table.columns[1]]};
    for (const std::string& name : ends) columns.keeps(name);
    for (; table.next(); ++rows) {
      for (const std::size_t end : {0, 1}) {
        if (table.rows[table.columns[end]].empty()) fail_on_missing_end(table);
        columns.set(rows, ends[end], table.rows[table.columns[end]]);
      }
      for (std::size_t at = 0; at < names.size(); ++at) {
        const bool is_end = at == table.columns[0] || at == table.columns[1];
        if (is_end || names[at].empty() || table.rows[at].empty()) continue;
        columns.set(rows, names[at], table.rows[at]);
      }
    }
    table.note_skipped_rows(notes);
  }
  return columns.finish(rows);
}

}  // namespace bridgeless
