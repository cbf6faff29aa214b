// Values by row, stored flat: a table's columns, and the attributes of nodes, edges and links.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace bridgeless {

/// A list of UTF-8 strings in one block.
class Texts {
 public:
  void push_back(std::string_view text) {
    bytes_ += text;
    ends_.push_back(bytes_.size());
  }
  /// Valid until the next `push_back`. Empty past the end.
  std::string_view operator[](std::size_t index) const {
    if (index >= ends_.size()) return {};
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return {bytes_.data() + begin, ends_[index] - begin};
  }
  std::size_t size() const { return ends_.size(); }
  bool empty() const { return ends_.empty(); }

 private:
  std::string bytes_;
  std::vector<std::size_t> ends_;
};

struct Column {
  std::string name;
  std::variant<Texts, std::vector<std::int64_t>, std::vector<double>, std::vector<bool>> values;
  /// Empty, or one per row. NaN and empty text are missing too.
  std::vector<bool> missing;
  /// Such as "m" or "GPM"; empty where the file does not say.
  std::string unit;
  /// Why its numbers could not be read, with the place; the error for whatever needs them.
  std::string fault;

  std::size_t size() const;
  bool is_missing(std::size_t row) const;
  /// Nothing where the value is missing, or is text that spells no number. True is 1.
  std::optional<double> number(std::size_t row) const;
  /// Empty where the value is missing. A whole float has no fraction: 7.0 is "7".
  std::string text(std::size_t row) const;
};

/// The column called `name`, else the one so called but for case and punctuation, else null. Four
/// standard names also find their usual spellings: "length" (`length_km`, `dist`), "demand" (`Pd`,
/// `load`), "voltage" (`baseKV`, `vn_kv`) and "kind" (`type`).
const Column* find_attribute(std::span<const Column> attributes, std::string_view name);

}  // namespace bridgeless
