// The loops here test no bounds: the NUL after a `Text` stops each of them.
#include "io/table/rows.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace bridgeless {
namespace {

constexpr bool is_cell_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }
constexpr bool is_row_end(char c) { return c == '\n' || c == '\0'; }

/// Without blanks around it, including the no-break space and the marks that pasting leaves.
std::string_view trim_cell(std::string_view cell) {
  constexpr std::array<std::string_view, 5> blanks = {" ", "\t", "\xc2\xa0", "\xef\xbb\xbf",
                                                      "\xe2\x80\x8b"};
  // As signed bytes, all of those are at most a space.
  const auto plain = [](char c) { return static_cast<signed char>(c) > ' '; };
  for (std::size_t before = 0; !cell.empty() && cell.size() != before;) {
    if (plain(cell.front()) && plain(cell.back())) break;
    before = cell.size();
    for (const std::string_view blank : blanks) {
      if (cell.starts_with(blank)) cell.remove_prefix(blank.size());
      if (cell.ends_with(blank)) cell.remove_suffix(blank.size());
    }
  }
  return cell;
}

}  // namespace

Rows::Rows(const Text& text, Dialect dialect, bool lenient)
    : text_(&text),
      dialect_(dialect),
      lenient_(lenient),
      end_(text.content().size()),
      data_(text.table()) {
  if (data_ != nullptr) {
    data_rows_ = data_->row_count();
    header_pending_ = std::ranges::any_of(
        data_->columns, [](const Column& column) { return !column.name.empty(); });
    spelled_.resize(data_->columns.size());
  }
  // Excel names the delimiter on a line of its own.
  const std::string_view first = text.content().substr(0, 6);
  if (first.starts_with("sep=") && first.find('\n') == 5) skip_to_line_end();
}

bool Rows::next_in_memory() {
  size_ = std::max<std::size_t>(data_->columns.size(), 1);
  if (std::exchange(header_pending_, false)) return true;
  ++at_;
  while (line_ < data_rows_) {
    const std::size_t row = line_++;
    const auto has_value = [&](const Column& column) { return !column.is_missing(row); };
    if (std::ranges::any_of(data_->columns, has_value) ||
        std::ranges::binary_search(data_->geometry.parts, row, {},
                                   [](Geometry::Part part) -> std::size_t { return part.row; })) {
      return true;
    }
  }
  size_ = 0;
  return false;
}

std::string_view Rows::data_cell(std::size_t column) const {
  if (column >= data_->columns.size()) return {};
  const Column& values = data_->columns[column];
  if (line_ == 0) return trim_cell(values.name);
  spelled_[column].resize(rows_that_last);
  const std::string_view cell =
      cell_text(values, line_ - 1, spelled_[column][at_ % rows_that_last]);
  return keeps_blanks_ ? cell : trim_cell(cell);
}

std::optional<double> Rows::typed_number(std::size_t column) const {
  if (data_ == nullptr || column >= data_->columns.size()) return std::nullopt;
  const Column& values = data_->columns[column];
  const bool typed = std::holds_alternative<std::vector<double>>(values.values) ||
                     std::holds_alternative<std::vector<std::int64_t>>(values.values);
  return typed ? values.number(line_ - 1) : std::nullopt;
}

std::size_t Rows::most_rows_left() const {
  if (data_ != nullptr) return data_rows_ - line_;
  // Empty lines count too, so the size of the text caps this.
  return std::min(count_lines(rest()), rest().size() / 4);
}

std::vector<Rows> Rows::stretches(std::size_t bytes) const {
  std::vector<Rows> all;
  for (std::size_t at = at_; at < end_; at = all.back().end_) {
    Rows& stretch = all.emplace_back(*this);
    stretch.at_ = at;
    stretch.end_ = std::min(text_->content().find('\n', at + bytes), end_ - 1) + 1;
  }
  return all;
}

bool Rows::next() {
  if (data_ != nullptr) return next_in_memory();
  for (size_ = 0; size_ == 0 && at_ < end_;) {
    const std::size_t begin = at_;
    line_ = next_line_;
    unquoted_.clear();
    dialect_.delimiter == ' ' ? split_at_blanks() : split_at_delimiter();
    if (at_ - begin > max_row_bytes) give_up("the line is longer than the limit of 1 MiB");
    if (at_ < end_) ++at_;
    ++next_line_;
    while (size_ > 0 && cells_[size_ - 1].size == 0 && !cells_[size_ - 1].unquoted) --size_;
    if (size_ > 0 && cells_[0].size == 0 &&
        std::all_of(cells_.data(), cells_.data() + size_, [](Cell c) { return c.size == 0; })) {
      size_ = 0;
    }
  }
  return size_ > 0;
}

std::vector<std::string> Rows::cells() const {
  std::vector<std::string> result(size_);
  for (std::size_t column = 0; column < size_; ++column) result[column] = (*this)[column];
  return result;
}

inline void Rows::add(Cell cell) {
  if (size_ == cells_.size()) {
    if (size_ > max_row_bytes) return;  // `next` refuses this row.
    cells_.resize((2 * size_) + 4);
  }
  cells_[size_++] = cell;
}

void Rows::split_at_blanks() {
  const char* const text = text_->content().data();
  std::size_t at = at_;
  for (;;) {
    while (is_cell_blank(text[at])) ++at;
    const char first = text[at];
    if (first <= '%') {
      at_ = at;
      if (is_row_end(first)) return;
      if (first == '#' || (first == '%' && size_ == 0 && text[at + 1] == ' ')) {
        return skip_to_line_end();
      }
      if (first == '"') {
        take_quoted();
        at = at_;
        if (is_cell_blank(text[at]) || is_row_end(text[at])) continue;
        return give_up("text follows a closing quote; double a quote that is part of a name");
      }
    }
    const std::size_t begin = at;
    do {
      ++at;
    } while (static_cast<unsigned char>(text[at]) > ' ' ||
             !(is_cell_blank(text[at]) || is_row_end(text[at])));
    add({begin, static_cast<unsigned>(at - begin)});
  }
}

bool Rows::skip_comment() {
  const std::string_view rest = text_->content().substr(at_);
  if (!rest.starts_with('#')) return false;
  const std::string_view line = rest.substr(0, rest.find('\n'));
  const bool like_row = line.find(dialect_.delimiter) != std::string_view::npos && line[1] != ' ';
  if (like_row && dialect_.hash_names) return false;
  if (like_row && !dialect_.loose && doubtful_comment_ == 0) doubtful_comment_ = line_;
  at_ += line.size();
  return true;
}

void Rows::split_at_delimiter() {
  const char* const text = text_->content().data();
  const char delimiter = dialect_.delimiter;
  const bool squeeze = dialect_.loose && delimiter == '\t';
  const auto skip_blanks = [&] {
    while (is_cell_blank(text[at_]) && (text[at_] != delimiter || squeeze)) ++at_;
  };
  skip_blanks();
  if (skip_comment()) return;
  for (;; ++at_) {
    skip_blanks();
    if (text[at_] == dialect_.quote) {
      take_quoted();
      while (text[at_] == ' ') ++at_;
      if (text[at_] == delimiter) continue;
      if (is_row_end(text[at_])) return;
      return give_up("text follows a closing quote; double a quote that is part of a name");
    }
    std::size_t end = at_;
    while (text[end] != delimiter && !is_row_end(text[end])) ++end;
    std::string_view cell(text + at_, end - at_);
    const std::size_t comment = !dialect_.loose          ? std::string_view::npos
                                : cell.starts_with("# ") ? 0
                                                         : cell.find(" # ");
    cell = trim_cell(cell.substr(0, comment));
    add({static_cast<std::size_t>(cell.data() - text), static_cast<unsigned>(cell.size())});
    at_ = end;
    if (comment != std::string_view::npos) return skip_to_line_end();
    if (text[at_] != delimiter) return;
  }
}

void Rows::take_quoted() {
  const std::string_view text = text_->content().substr(0, end_);
  const std::size_t begin = unquoted_.size();
  for (;;) {
    const std::size_t close = text.find(dialect_.quote, at_ + 1);
    if (close == std::string_view::npos || unquoted_.size() + (close - at_) > max_row_bytes) {
      return give_up("a quote is not closed");
    }
    const std::string_view part = text.substr(at_ + 1, close - at_ - 1);
    unquoted_ += part;
    next_line_ += std::ranges::count(part, '\n');
    at_ = close + 1;
    if (at_ == text.size() || text[at_] != dialect_.quote) break;
    unquoted_ += dialect_.quote;
  }
  add({begin, static_cast<unsigned>(unquoted_.size() - begin), true});
}

void Rows::skip_to_line_end() {
  at_ = std::min(text_->content().find('\n', at_), text_->content().size());
}

/// When lenient, the row counts as one cell: this dialect does not split it.
void Rows::give_up(std::string_view cause) {
  if (!lenient_) fail(cause);
  skip_to_line_end();
  size_ = 0;
  unquoted_ = "?";
  add({0, 1, true});
}

}  // namespace bridgeless
