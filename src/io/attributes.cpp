#include "io/attributes.hpp"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "graph/ids.hpp"
#include "io/formats/scan.hpp"
#include "io/quantity.hpp"
#include "io/service.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

Column select_rows(const Column& column, RowList rows) {
  Column picked{.name = column.name, .unit = column.unit, .fault = column.fault};
  std::visit(
      [&]<class List>(const List& list) {
        List& values = picked.values.emplace<List>();
        for (std::size_t at = 0; at < rows.size(); ++at) {
          const bool missing = column.is_missing(rows[at]);
          using Value = std::remove_cvref_t<decltype(list[0])>;
          values.push_back(missing ? Value{} : list[rows[at]]);
          if (!missing || std::is_same_v<List, Texts>) continue;
          picked.missing.resize(rows.size());
          picked.missing[at] = true;
        }
      },
      column.values);
  return picked;
}

std::vector<Column> select_rows(std::span<const Column> columns, RowList rows) {
  std::vector<Column> picked;
  for (const Column& column : columns) {
    const auto has_value = [&](std::uint32_t row) { return !column.is_missing(row); };
    if (std::ranges::any_of(rows, has_value)) picked.push_back(select_rows(column, rows));
  }
  return picked;
}

Texts select_texts(const Column& column, RowList rows) {
  Texts texts;
  if (column.size() == 0) return texts;
  CellBuffer buffer;
  for (const std::uint32_t row : rows) texts.push_back(cell_text(column, row, buffer));
  return texts;
}

void select_edges(Network& network, RowList edges) {
  select_items(network.edges, edges);
  select_items(network.edge_ids, edges);
  select_items(network.edge_shapes, edges);
  select_items(network.closed, edges);
  for (Column& column : network.edge_attributes) column = select_rows(column, edges);
}

void unite_groups(Network& network, std::string_view attribute, RowList originals) {
  std::vector<Column>& columns = network.edge_attributes;
  const Column* const found = attribute.empty() ? nullptr : find_attribute(columns, attribute);
  if (found == nullptr) return;
  std::vector<std::string> cells(originals.size());
  for (std::size_t edge = 0; edge < originals.size(); ++edge) {
    std::string& cell = cells[originals[edge]];
    if (!found->is_missing(edge)) cell += (cell.empty() ? "" : ";") + found->text(edge);
  }
  Texts texts;
  for (const std::string& cell : cells) texts.push_back(cell);
  columns[found - columns.data()] = {found->name, std::move(texts)};
}

namespace {

/// The letters of a name without its unit: "Pipe_Length_km" and "pipe length (ft)" are
/// "pipelength".
std::string key_without_unit(std::string_view name) {
  std::string key;
  for (const std::string& word : words_in_name(name.substr(0, name.find_first_of("([")))) {
    if (unit_called(word).empty()) key += word;
  }
  return key;
}

}  // namespace

DemandName demand_name(std::string_view name) {
  using formats::is_one_of;
  std::string key = key_without_unit(name);
  const std::string unit = unit_in_name(name);
  if (is_one_of(key, {"demand", "load", "pd"}) || (key == "p" && megawatts_in(unit))) {
    return DemandName::plain;
  }
  bool mentioned = key.empty() && (megawatts_in(unit) || cubic_metres_per_hour_in(unit));
  for (const std::string& word : words_in_name(name)) {
    if (is_one_of(word, {"mvar", "kvar", "q", "reactive"})) return DemandName::no;
    mentioned = mentioned || is_one_of(word, {"load", "loads", "consumption"}) ||
                word.find("demand") != std::string::npos;
  }
  for (const std::string_view word :
       {"base", "peak", "max", "mean", "average", "avg", "total", "p"}) {
    if (key.starts_with(word)) key.erase(0, word.size());
    if (key.ends_with(word)) key.erase(key.size() - word.size());
  }
  // A Shapefile cuts "base_demand" to ten letters.
  if (is_one_of(key, {"demand", "deman", "load", "consumption"})) return DemandName::qualified;
  return mentioned ? DemandName::perhaps : DemandName::no;
}

std::string_view standard_attribute(std::string_view name) {
  using formats::is_one_of;
  const std::string key = column_key(name.substr(0, name.find_first_of("([")));
  if (is_one_of(key_without_unit(name), {"length", "len", "dist", "distance", "pipelength",
                                         "linelength", "shapelength", "shapeleng"}) ||
      is_one_of(key, {"km", "lengthkm", "lengthm", "lengthft", "lengthmi", "distancekm"})) {
    return "length";
  }
  if (demand_name(name) >= DemandName::qualified) return "demand";
  if (is_one_of(key, {"voltage", "basekv", "vnkv", "vnom", "kv"})) return "voltage";
  if (is_one_of(key,
                {"circuits", "numcircuits", "ncircuits", "parallel", "numparallel", "numparall"})) {
    return "circuits";
  }
  return is_one_of(key, {"kind", "type", "nodetype", "linktype"}) ? "kind" : "";
}

bool is_asked_for(std::string_view name, const ReadOptions& options) {
  const auto names_it = [&](const std::string& asked) {
    return !asked.empty() && column_key(asked) == column_key(name);
  };
  return names_it(options.circuits) || std::ranges::any_of(options.attributes, names_it);
}

bool is_kept(std::string_view name, const ReadOptions& options) {
  return !standard_attribute(name).empty() || may_hold_status(name) ||
         demand_name(name) != DemandName::no || describes_failures(name) ||
         is_asked_for(name, options);
}

int edge_id_rank(std::string_view name) {
  using formats::is_one_of;
  const std::string key = column_key(name);
  if (is_one_of(key, {"edgeid", "linkid", "lineid", "pipeid", "spanid", "branchid", "segmentid",
                      "cableid", "facilityid", "assetid"})) {
    return 5;
  }
  if (key == "id") return 4;
  if (is_one_of(key, {"osmid", "edge", "link", "line", "pipe", "branch"})) return 3;
  if (is_one_of(key, {"name", "label"})) return 2;
  return is_one_of(key, {"fid", "objectid", "gid", "ogcfid", "featureid", "index"}) ? 1 : 0;
}

Column* SparseColumns::column_for(std::string_view name) {
  const NodeId known = names_.add(name);
  if (known == places_.size()) {
    const bool kept =
        columns_.size() < max_columns && (filter_ == nullptr || filter_(name, *options_));
    places_.push_back(kept ? static_cast<std::uint32_t>(columns_.size()) : none);
    if (kept) columns_.push_back({.name = std::string(name), .unit = unit_in_name(name)});
  }
  return places_[known] == none ? nullptr : &columns_[places_[known]];
}

void SparseColumns::set(std::size_t row, std::string_view name, std::string_view value) {
  Column* const column = value.empty() ? nullptr : column_for(name);
  if (column == nullptr) return;
  auto& texts = std::get<Texts>(column->values);
  while (texts.size() < row) texts.push_back("");
  if (texts.size() == row) texts.push_back(value);
}

std::vector<Column> SparseColumns::finish(std::size_t rows) {
  std::erase_if(columns_, [](const Column& column) { return column.size() == 0; });
  for (Column& column : columns_) {
    for (auto& texts = std::get<Texts>(column.values); texts.size() < rows;) texts.push_back("");
  }
  return std::move(columns_);
}

}  // namespace bridgeless
