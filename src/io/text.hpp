// The one place where bytes become text. Every reader starts from a `Text`.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/error.hpp"
#include "bridgeless/read.hpp"
#include "bridgeless/table.hpp"

namespace bridgeless {

/// The most that a file may hold, packed or unpacked.
inline constexpr std::size_t max_file_bytes = std::size_t{2} << 30;

/// Networks pack to a tenth or so. Past its first 32 MiB, a file may not unpack to more than this
/// many times its size.
inline constexpr std::size_t max_packing_ratio = 200;
constexpr bool unpacks_too_far(std::size_t packed, std::size_t unpacked) {
  return unpacked > (std::size_t{32} << 20) + (max_packing_ratio * packed);
}

/// What messages call the file at `path`.
inline std::string shown_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

/// A whole file as valid UTF-8 with "\n" line ends and no byte-order mark. It holds no NUL, and one
/// follows its last byte.
class Text {
 public:
  /// Reads `path`, or standard input for "-", and unpacks and decodes it.
  static Text load(const std::string& path, const ReadOptions& options, Notes& notes);
  /// The same for bytes in memory, under the file name `name`.
  static Text decode(std::string name, std::string bytes, const ReadOptions& options, Notes& notes);
  /// A table in memory stands in for a file, with no content. It must outlive the result. Messages
  /// call its rows `row_word`.
  static Text of_table(const DataTable& table, std::string_view row_word = "row");
  /// The bytes of `path`, unpacked but not decoded.
  static std::string load_bytes(const std::string& path);

  /// Null for a file.
  const DataTable* table() const { return table_; }
  const std::string& name() const { return name_; }
  std::string_view content() const { return content_; }

  /// The line, from 1, that holds a byte of the content. O(offset), so it is for messages.
  std::size_t line_at(std::size_t offset) const;
  /// "name:line" or, for a table in memory, "name: row 3". Its header is line 0.
  std::string place(std::size_t line) const;
  /// Throw `Error` as "name: cause" and "name:line: cause".
  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;

 private:
  std::string name_;
  std::string content_;
  const DataTable* table_ = nullptr;
  std::string_view row_word_;
};

/// `printable` text in quotes and cut short, for messages.
std::string quote(std::string_view text);
/// One more than the line ends in `text`.
std::size_t count_lines(std::string_view text);
/// With ASCII letters in lower case.
std::string lowercase(std::string_view text);
/// A file name's extension in lower case, with no dot and before any ".gz".
std::string extension_of(std::string_view path);

}  // namespace bridgeless
