#include "io/attributes.hpp"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "graph/ids.hpp"
#include "io/formats/scan.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

Column select_rows(const Column& column, RowList rows) {
  Column picked{.name = column.name, .unit = column.unit};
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
  const auto select = [&]<class List>(List& list) {
    if (list.empty()) return;
    List picked;
    for (const std::uint32_t edge : edges) picked.push_back(std::as_const(list)[edge]);
    list = std::move(picked);
  };
  select(network.edges);
  select(network.edge_ids);
  select(network.edge_shapes);
  select(network.closed);
  for (Column& column : network.edge_attributes) column = select_rows(column, edges);
}

std::string_view standard_attribute(std::string_view name) {
  using formats::is_one_of;
  const std::string key = column_key(name.substr(0, name.find_first_of("([")));
  if (is_one_of(key, {"length", "lengthkm", "lengthm", "lengthft", "lengthmi", "len", "dist",
                      "distance", "distancekm", "km", "shapelength", "shapeleng"})) {
    return "length";
  }
  if (is_one_of(key, {"demand", "basedemand", "load", "pd"})) return "demand";
  if (is_one_of(key, {"voltage", "basekv", "vnkv", "vnom", "kv"})) return "voltage";
  // A Shapefile cuts names to ten letters.
  if (is_one_of(key, {"status", "brstatus", "initialstatus", "initialst", "inservice", "active",
                      "isactive", "enabled", "outofservice", "outofser", "underconstruction",
                      "undercons"})) {
    return "status";
  }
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
  return !standard_attribute(name).empty() || is_asked_for(name, options);
}

std::string unit_in_name(std::string_view name) {
  if (const std::size_t open = name.find_first_of("(["); open != std::string_view::npos) {
    const std::string_view rest = name.substr(open + 1);
    return std::string(formats::trim(rest.substr(0, rest.find_first_of(")]"))));
  }
  const std::string_view last = name.substr(name.find_last_of("_ ") + 1);
  for (const char* unit : {"km", "m", "mm", "ft", "mi", "kV", "kW", "MW"}) {
    if (formats::is_word(last, lowercase(unit))) return unit;
  }
  return "";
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
