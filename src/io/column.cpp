#include "bridgeless/column.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

std::size_t Column::size() const {
  return std::visit([](const auto& list) { return list.size(); }, values);
}

bool Column::is_missing(std::size_t row) const {
  if (row >= size() || (row < missing.size() && missing[row])) return true;
  if (const auto* texts = std::get_if<Texts>(&values)) return (*texts)[row].empty();
  const auto* floats = std::get_if<std::vector<double>>(&values);
  return floats != nullptr && std::isnan((*floats)[row]);
}

std::optional<double> Column::number(std::size_t row) const {
  if (is_missing(row)) return std::nullopt;
  return std::visit(
      [&]<class List>(const List& list) -> std::optional<double> {
        if constexpr (std::is_same_v<List, Texts>) {
          return formats::to_number(formats::trim(list[row]));
        } else {
          return static_cast<double>(list[row]);
        }
      },
      values);
}

std::string_view cell_text(const Column& column, std::size_t row, CellBuffer& buffer) {
  if (column.is_missing(row)) return {};
  const auto spell = [&](auto number) {
    char* const first = buffer.data();
    return std::string_view(first, std::to_chars(first, first + buffer.size(), number).ptr);
  };
  if (const auto* wholes = std::get_if<std::vector<std::int64_t>>(&column.values)) {
    return spell((*wholes)[row]);
  }
  if (const auto* floats = std::get_if<std::vector<double>>(&column.values)) {
    const double value = (*floats)[row];
    const bool whole = std::abs(value) < 1e18 && value == std::trunc(value);
    return whole ? spell(static_cast<std::int64_t>(value)) : spell(value);
  }
  if (const auto* texts = std::get_if<Texts>(&column.values)) return (*texts)[row];
  return std::get<std::vector<bool>>(column.values)[row] ? "True" : "False";
}

std::string Column::text(std::size_t row) const {
  CellBuffer buffer;
  return std::string(cell_text(*this, row, buffer));
}

const Column* find_attribute(std::span<const Column> attributes, std::string_view name) {
  if (attributes.empty()) return nullptr;
  auto found = std::ranges::find(attributes, name, &Column::name);
  const std::string key = column_key(name);
  const auto find_if = [&](const auto& fits) {
    if (found == attributes.end()) found = std::ranges::find_if(attributes, fits, &Column::name);
  };
  find_if([&](std::string_view own) { return column_key(own) == key; });
  find_if([&](std::string_view own) { return !key.empty() && standard_attribute(own) == key; });
  return found == attributes.end() ? nullptr : &*found;
}

}  // namespace bridgeless
