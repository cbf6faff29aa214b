#include "io/table/number_column.hpp"
#include "io/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

namespace bridgeless {
namespace {

std::optional<double> parse_plain_number(std::string_view text) {
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || stop != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

/// A cell without its currency sign, and with an apostrophe for each space between thousands.
struct BareNumber {
  std::string text;
  std::string_view currency;
};

BareNumber bare_number(std::string_view cell) {
  constexpr std::array<std::pair<std::string_view, char>, 6> respellings = {
      {{" ", '\''}, {"\u00a0", '\''}, {"\u202f", '\''}, {"\u2009", '\''}, {"’", '\''}, {"−", '-'}}};
  BareNumber bare;
  for (const std::string_view sign : {"$", "€", "£", "¥", "₹"}) {
    if (!cell.starts_with(sign) && !cell.ends_with(sign)) continue;
    cell = cell.substr(cell.starts_with(sign) ? sign.size() : 0, cell.size() - sign.size());
    bare.currency = sign;
    break;
  }
  while (!cell.empty()) {
    const auto* found = std::ranges::find_if(
        respellings, [&](const auto& entry) { return cell.starts_with(entry.first); });
    bare.text += found == respellings.end() ? cell.front() : found->second;
    cell.remove_prefix(found == respellings.end() ? 1 : found->first.size());
  }
  bare.text.erase(bare.text.find_last_not_of('\'') + 1);
  bare.text.erase(0, bare.text.find_first_not_of('\''));
  if (bare.text.starts_with('+') && !bare.text.starts_with("+-")) bare.text.erase(0, 1);
  return bare;
}

/// The value if `decimal` is the decimal mark. Groups are of three digits, or of two before the
/// last, as in India.
std::optional<double> parse_with_decimal(std::string text, char decimal) {
  const std::string separators = {decimal == '.' ? ',' : '.', '\''};
  const std::size_t begin = text.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(text.find_first_of(std::string{decimal, 'e', 'E'}), text.size());
  if (std::size_t at = text.find_first_of(separators); at != std::string::npos) {
    if (at == begin || at > begin + 3 || at > end || text[begin] == '0') return std::nullopt;
    if (text.find_first_of("eE") != std::string::npos) return std::nullopt;
    const char separator = text[at];
    while (at < end) {
      const std::size_t next = std::min(text.find(separator, at + 1), end);
      if (next - at != 4 && (next - at != 3 || next == end || separator != ','))
        return std::nullopt;
      at = next;
    }
    if (text.find_first_of(separators, end) != std::string::npos) return std::nullopt;
    if (separator == '\'' && text.find(separators[0]) != std::string::npos) return std::nullopt;
    std::erase(text, separator);
  }
  std::ranges::replace(text, decimal, '.');
  return parse_plain_number(text);
}

}  // namespace

bool is_missing_value(std::string_view cell) {
  if (cell.size() > 4) return false;
  const std::string key = column_key(cell);
  return key.empty() || key == "na" || key == "nan" || key == "null" || key == "none";
}

bool spells_infinity(std::string_view cell) {
  if (cell.starts_with('+')) cell.remove_prefix(1);
  if (cell.empty() || (cell.front() >= '0' && cell.front() <= '9')) return false;
  const std::string word = lowercase(cell);
  return word == "inf" || word == "infinity" || word == "∞";
}

bool looks_numeric(std::string_view cell) {
  if (parse_plain_number(cell) || spells_infinity(cell)) return true;
  if (cell.find_first_of("0123456789") == std::string_view::npos) return false;
  const std::string text = bare_number(cell).text;
  return parse_with_decimal(text, '.') || parse_with_decimal(text, ',');
}

NumberColumn::NumberColumn(Rows start, std::size_t column, std::string label,
                           std::optional<char> decimal, Notes& notes)
    : start_(std::move(start)),
      column_(column),
      label_(std::move(label)),
      decimal_(decimal),
      notes_(&notes) {}

double NumberColumn::operator()(const Rows& row) {
  if (row.text().table() != nullptr) {
    if (const std::optional<double> value = row.typed_number(column_)) return *value;
  }
  const std::string_view cell = row[column_];
  if (!cell.empty() && cell.size() <= 15) {
    std::uint64_t whole = 0;
    std::size_t at = 0;
    for (; at < cell.size() && cell[at] >= '0' && cell[at] <= '9'; ++at) {
      whole = (whole * 10) + (cell[at] - '0');
    }
    if (at == cell.size()) return static_cast<double>(whole);
  }
  const bool could_be_thousands = cell.size() > 4 && cell.size() < 9 && cell.end()[-4] == '.';
  if (decimal_ == '.' || (!decimal_ && !could_be_thousands)) {
    if (const std::optional<double> value = parse_plain_number(cell)) return *value;
  }
  return read_local(row);
}

double NumberColumn::read_local(const Rows& row) {
  const std::string_view cell = row[column_];
  if (cell.empty()) row.fail(fmt::format("{} is empty", label_));
  if (spells_infinity(cell)) return std::numeric_limits<double>::infinity();
  const BareNumber bare = bare_number(cell);
  const std::optional<double> with_point = parse_with_decimal(bare.text, '.');
  const std::optional<double> with_comma = parse_with_decimal(bare.text, ',');
  if (!with_point && !with_comma) fail(row, "is not a number");
  if (currency_.empty()) currency_ = bare.currency;
  if (!bare.currency.empty() && bare.currency != currency_) {
    fail(row, fmt::format("is not in {}, as the rows above are", currency_));
  }
  if (with_point == with_comma) return *with_point;
  if (!decimal_ && !(with_point && with_comma)) return with_point ? *with_point : *with_comma;
  if (!decimal_ && !has_thousands_) {
    return std::abs(*with_point) < std::abs(*with_comma) ? *with_point : *with_comma;
  }
  if (!decimal_)
    decimal_ = settle_decimal(row, bare.text.find('.') == std::string::npos ? ',' : '.');
  const std::optional<double> value = decimal_ == '.' ? with_point : with_comma;
  if (!value) fail(row, fmt::format("is not a number with the decimal mark '{}'", *decimal_));
  return *value;
}

/// The decimal mark of the column, in which `row` has a lone `mark` before three digits.
char NumberColumn::settle_decimal(const Rows& row, char mark) {
  const char delimiter = row.dialect().delimiter;
  if (mark == '.' && delimiter != ';' && row.text().table() == nullptr &&
      start_.rest().find(',') == std::string_view::npos) {
    return '.';
  }
  for (Rows ahead = start_; ahead.next();) {
    const std::string text = bare_number(ahead[column_]).text;
    const bool point = parse_with_decimal(text, '.').has_value();
    if (point != parse_with_decimal(text, ',').has_value()) return point ? '.' : ',';
  }
  if (mark == '.' && delimiter != ';') return '.';
  if (mark == '.' || (delimiter != ',' && delimiter != ';')) {
    fail(row,
         "is ambiguous: it has a fraction or thousands; say --decimal point or --decimal comma");
  }
  // Where the comma is the decimal mark, spreadsheets put semicolons between columns.
  notes_->push_back(fmt::format("{}: the comma in {} is read as {}; --decimal overrides this",
                                row.text().place(row.line()), quote(row[column_]),
                                delimiter == ';' ? "a decimal mark" : "a thousands separator"));
  return delimiter == ';' ? ',' : '.';
}

void NumberColumn::fail(const Rows& row, std::string_view cause) const {
  row.fail(fmt::format("{}: {} {}", label_, quote(row[column_]), cause));
}

}  // namespace bridgeless
