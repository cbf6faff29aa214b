// The one place where bytes become text. Every reader starts from a `Text`.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/error.hpp"
#include "bridgeless/read.hpp"

namespace bridgeless {

/// The most that a file may hold, packed or unpacked.
inline constexpr std::size_t max_file_bytes = std::size_t{2} << 30;

/// A whole file as valid UTF-8 with "\n" line ends and no byte-order mark. It holds no NUL, and one
/// follows its last byte.
class Text {
 public:
  /// Reads `path`, or standard input for "-", and unpacks and decodes it.
  static Text load(const std::string& path, const ReadOptions& options, Notes& notes);
  /// The same for bytes in memory, under the file name `name`.
  static Text decode(std::string name, std::string bytes, const ReadOptions& options, Notes& notes);

  const std::string& name() const { return name_; }
  std::string_view content() const { return content_; }

  /// The line, from 1, that holds a byte of the content. O(offset), so it is for messages.
  std::size_t line_at(std::size_t offset) const;
  /// Throw `Error` as "name: cause" and "name:line: cause".
  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;

 private:
  std::string name_;
  std::string content_;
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
