// A table of pipe sizes: a diameter, a cost for each unit of length, and perhaps a roughness.
#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "graph/total_cost.hpp"
#include "io/model/pipes.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"
#include "io/units.hpp"

namespace bridgeless {
namespace {

/// The first column with such a word in its name; past the last if there is none.
std::size_t column_with(const std::vector<std::string>& header,
                        std::initializer_list<std::string_view> wanted) {
  const auto has_word = [&](const std::string& name) {
    const std::vector<std::string> words = words_in_name(name);
    return std::ranges::find_first_of(words, wanted) != words.end();
  };
  return std::ranges::find_if(header, has_word) - header.begin();
}

Columns catalogue_columns(const Rows& row) {
  const std::vector<std::string> header = row.cells();
  const Columns columns = {column_with(header, {"diameter", "diam", "dia", "dn", "size", "d"}),
                           column_with(header, {"cost", "price"})};
  return std::ranges::max(columns) < header.size() ? columns : Columns{};
}

/// Of the last unit of length in a name such as "diameter_in" or "cost per km".
std::optional<double> metres_named(std::string_view name, bool takes_inches) {
  std::optional<double> metres;
  for (const std::string& word : words_in_name(name)) {
    if (takes_inches && (word == "in" || word.starts_with("inch"))) metres = 0.0254;
    if (metres_in(word)) metres = metres_in(word);
  }
  return metres;
}

}  // namespace

std::vector<PipeSize> read_catalogue(const Text& text, const Network& network,
                                     const ReadOptions& options, Notes& notes) {
  Table table = open_table(text, options, catalogue_columns, notes);
  const bool by_name = !table.columns.empty();
  if (!by_name) table.columns = {0, 1};
  table.skip_units_row(notes);
  const std::size_t of_roughness =
      by_name ? column_with(table.header, {"roughness", "rough", "hw", "hazen", "c"}) : 2;
  const auto in_model_units = [&](std::size_t column, const char* attribute) {
    if (!by_name) return 1.0;
    const std::string unit = column < table.units.size() ? table.units[column] : "";
    const double own =
        *metres_named(find_attribute(network.edge_attributes, attribute)->unit, true);
    return metres_named(table.header[column] + " " + unit, column == table.columns[0])
               .value_or(own) /
           own;
  };
  const double width = in_model_units(table.columns[0], "diameter");
  const double length = in_model_units(table.columns[1], "length");

  const auto column = [&](std::size_t at) {
    return NumberColumn(table.rows, at, table.label(at), options.decimal, notes);
  };
  NumberColumn diameters = column(table.columns[0]), costs = column(table.columns[1]);
  NumberColumn roughnesses = column(of_roughness);
  const Rows& row = table.rows;
  const auto positive = [&](NumberColumn& numbers) {
    const double value = numbers(row);
    if (value <= 0 || std::isinf(value)) numbers.fail(row, "has to be above 0, and finite");
    return value;
  };
  std::vector<PipeSize> sizes;
  while (table.next()) {
    if (!by_name && (row.size() < 2 || row.size() > 3)) {
      row.fail("expected a diameter, a cost for each unit of length, and perhaps a roughness");
    }
    sizes.push_back({without_noise(positive(diameters) * width),
                     without_noise(positive(costs) / length),
                     is_missing_value(row[of_roughness]) ? 0 : positive(roughnesses)});
  }
  if (sizes.empty()) text.fail("has no pipe; expected rows of a diameter and a cost per length");

  // No pipe is worth having if one at least as wide costs no more.
  std::ranges::stable_sort(sizes, {}, [](const PipeSize& size) {
    return std::pair(size.cost_per_length, -size.diameter);
  });
  std::vector<PipeSize> useful;
  for (const PipeSize& size : sizes) {
    if (useful.empty() || size.diameter > useful.back().diameter) useful.push_back(size);
  }
  return useful;
}

}  // namespace bridgeless
