#include "io/table/dialect.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "io/table/number_column.hpp"

namespace bridgeless {
namespace {

using SampleRow = std::vector<std::string>;
using RowSample = std::vector<SampleRow>;

RowSample sample_rows(const Text& text, Dialect dialect) {
  RowSample sample;
  for (Rows rows(text, dialect, true); sample.size() < 100 && rows.next();) {
    sample.push_back(rows.cells());
  }
  return sample;
}

bool holds(std::string_view cell, char c) { return cell.find(c) != std::string_view::npos; }

bool is_named_as_table(const Text& text, const ReadOptions& options) {
  const std::string extension = extension_of(text.name());
  if (options.format != Format::automatic) return options.format == Format::csv;
  return extension == "csv" || extension == "tsv";
}

/// As in `a b 1,5` and `a b {'cost': 1, 'km': 2}`.
bool delimiter_is_in_data(const RowSample& at_blanks, char delimiter) {
  return std::ranges::all_of(at_blanks, [&](const SampleRow& row) {
    if (row.size() < 2 || holds(row[0], delimiter) || holds(row[1], delimiter)) return false;
    return row.size() == 2 || looks_numeric(row[2]) || row[2].starts_with('{');
  });
}

/// As in `a b<tab>3` and `a<tab>b 3`.
bool mixes_tabs_and_spaces(const RowSample& at_tabs, const RowSample& at_blanks) {
  return std::ranges::all_of(at_tabs, [](const SampleRow& row) { return row.size() <= 2; }) &&
         std::ranges::all_of(at_blanks, [](const SampleRow& row) {
           return row.size() == 3 && looks_numeric(row[2]);
         });
}

/// Whether blanks give every row two names, and no delimiter stands beside a blank.
bool is_edge_list(const RowSample& at_blanks, char delimiter) {
  return std::ranges::all_of(at_blanks, [&](const SampleRow& row) {
    return row.size() == at_blanks[0].size() &&
           (row.size() == 2 || (row.size() == 3 && looks_numeric(row[2]))) &&
           std::ranges::none_of(row, [&](const std::string& cell) {
             return cell.starts_with(delimiter) || cell.ends_with(delimiter);
           });
  });
}

/// As in `1,2,110;220`, where the names end before the first `delimiter`.
bool stands_in_later_cells(const Text& text, const ReadOptions& options, char delimiter) {
  return std::ranges::any_of(possible_delimiters(text, options),
                             [&](char other) {
                               if (other == delimiter) return false;
                               return std::ranges::all_of(sample_rows(text, {.delimiter = other}),
                                                          [&](const SampleRow& row) {
                                                            return row.size() > 2 &&
                                                                   !holds(row[0], delimiter) &&
                                                                   !holds(row[1], delimiter);
                                                          });
                             }) &&
         text.content().substr(0, text.content().find(delimiter)).find(", ") ==
             std::string_view::npos;
}

/// Names may start with an apostrophe. It is a quote only if rows overflow the first without that.
bool quotes_with_apostrophes(const Text& text, Dialect dialect) {
  const std::string_view start = text.content().substr(0, 65536);
  if (start.find(std::string{dialect.delimiter, '\''}) == std::string_view::npos &&
      start.find(" '") == std::string_view::npos && start.find("\n'") == std::string_view::npos) {
    return false;
  }
  const auto is_even = [&](char quote) {
    dialect.quote = quote;
    const RowSample sample = sample_rows(text, dialect);
    return std::ranges::all_of(sample, [&](const SampleRow& row) {
      const auto is_cut = [](const std::string& cell) { return cell.starts_with("'LINESTRING"); };
      return row.size() > 1 && row.size() <= sample[0].size() && std::ranges::none_of(row, is_cut);
    });
  };
  return !is_even('"') && is_even('\'');
}

/// `text` without what stands in quotes.
std::string outside_quotes(std::string_view text) {
  std::string outside;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool opens = text[at] == '"' && (at == 0 || holds("\"\n \t;,|", text[at - 1]));
    if (opens) at = text.find('"', at + 1);
    if (at == std::string_view::npos) break;
    if (!opens) outside += text[at];
  }
  return outside;
}

}  // namespace

std::vector<char> possible_delimiters(const Text& text, const ReadOptions& options) {
  const std::string_view start = text.content().substr(0, 65536);
  if (options.delimiter == ' ') return {};
  if (options.delimiter && holds(start, *options.delimiter)) return {*options.delimiter};
  if (start.starts_with("sep=") && start.find('\n') == 5) return {start[4]};
  std::vector<char> delimiters = {'\t', ';', ',', '|'};
  const auto drop_absent = [&](std::string_view from) {
    std::erase_if(delimiters, [&](char delimiter) { return !holds(from, delimiter); });
  };
  drop_absent(start);
  if (holds(start, '"') && !is_named_as_table(text, options)) drop_absent(outside_quotes(start));
  return delimiters;
}

Dialect strict_dialect(const Text& text, char delimiter) {
  const std::string_view content = text.content();
  bool hash_names = false;
  for (std::size_t at = content.find('#', 1); at != std::string_view::npos && !hash_names;
       at = content.find('#', at + 1)) {
    hash_names = content[at - 1] == delimiter && content.substr(at, 2) != "# ";
  }
  Dialect dialect{.delimiter = delimiter, .hash_names = hash_names};
  if (quotes_with_apostrophes(text, dialect)) dialect.quote = '\'';
  return dialect;
}

Dialect dialect_of_rows(const Text& text, const ReadOptions& options) {
  const bool table = is_named_as_table(text, options);
  for (const char delimiter : possible_delimiters(text, options)) {
    Dialect dialect = strict_dialect(text, delimiter);
    dialect.loose = !table;
    if (delimiter == options.delimiter) return dialect;
    const RowSample sample = sample_rows(text, dialect);
    const std::size_t split =
        std::ranges::count_if(sample, [](const SampleRow& row) { return row.size() > 1; });
    if (split == 0 || 2 * split < sample.size()) continue;
    if (delimiter != '\t' && stands_in_later_cells(text, options, delimiter)) continue;
    if (table) return dialect;

    const RowSample at_blanks = sample_rows(text, {});
    if (delimiter == '\t') {
      if (split < sample.size() || mixes_tabs_and_spaces(sample, at_blanks)) break;
      return dialect;
    }
    if (delimiter_is_in_data(at_blanks, delimiter)) continue;
    if (!is_edge_list(at_blanks, delimiter)) return dialect;
    if (split < sample.size() || options.format == Format::edge_list) continue;
    if (at_blanks[0].size() > 2) return dialect;
    text.fail(fmt::format(
        "is ambiguous: blanks or '{0}' could separate its columns; say --delimiter space or "
        "--delimiter '{0}'",
        delimiter));
  }
  return {};
}

}  // namespace bridgeless
