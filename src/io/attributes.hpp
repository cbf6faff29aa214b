// What the names of columns and attributes mean, alike in every format, and how they are kept.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bridgeless/column.hpp"
#include "bridgeless/read.hpp"
#include "io/units.hpp"

namespace bridgeless {

/// Room for any number as text.
using CellBuffer = std::array<char, 32>;
/// As `Column::text`, in the column itself or in `buffer`.
std::string_view cell_text(const Column& column, std::size_t row, CellBuffer& buffer);

/// Rows to pick, in any order. `none`, like any row past the end, gives a missing value.
using RowList = std::span<const std::uint32_t>;
Column select_rows(const Column& column, RowList rows);
std::vector<Column> select_rows(std::span<const Column> columns, RowList rows);
Texts select_texts(const Column& column, RowList rows);
/// Keeps these items of a list that is not empty.
template <class List>
void select_items(List& list, RowList rows) {
  if (list.empty()) return;
  List picked;
  for (const std::uint32_t row : rows) picked.push_back(std::as_const(list)[row]);
  list = std::move(picked);
}
/// Makes these the network's edges, with all that it holds of each.
void select_edges(Network& network, RowList edges);
/// Adds the groups of each edge, in the attribute so called, to those of the edge that it is a copy
/// of, which may be itself.
void unite_groups(Network& network, std::string_view attribute, RowList originals);

/// "length", "demand", "voltage", "kind" or "circuits" for a usual spelling of it; otherwise empty.
std::string_view standard_attribute(std::string_view name);
/// Whether the options name this attribute, and whether they do or it may be a standard one.
bool is_asked_for(std::string_view name, const ReadOptions& options);
bool is_kept(std::string_view name, const ReadOptions& options);
/// How surely an attribute of this name is the demand: `plain` as "load" and "MW Load", `qualified`
/// as "peak_demand", and `perhaps` as "load_2030" and "demand_pattern".
enum class DemandName { no, perhaps, qualified, plain };
DemandName demand_name(std::string_view name);
/// How surely an attribute of this name is an edge's id; 0 for not at all.
int edge_id_rank(std::string_view name);

/// Gathers columns of text from values that come by name, row after row.
class SparseColumns {
 public:
  using Filter = bool (*)(std::string_view, const ReadOptions&);
  /// Keeps every name.
  SparseColumns() = default;
  SparseColumns(Filter filter, const ReadOptions& options) : filter_(filter), options_(&options) {}

  bool keeps(std::string_view name) { return column_for(name) != nullptr; }
  /// The first value for a row and a name stands.
  void set(std::size_t row, std::string_view name, std::string_view value);
  /// Leaves out the columns that got no value.
  std::vector<Column> finish(std::size_t rows);

 private:
  /// Each takes memory for every row.
  static constexpr std::size_t max_columns = 256;
  Column* column_for(std::string_view name);

  Filter filter_ = nullptr;
  const ReadOptions* options_ = nullptr;
  Names names_;
  std::vector<std::uint32_t> places_;  // by name: in `columns_`, or none
  std::vector<Column> columns_;
};

}  // namespace bridgeless
