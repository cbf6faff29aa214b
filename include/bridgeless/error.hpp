#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace bridgeless {

/// Bad input or usage. The message is fit to show: it names the file, the place and the cause.
class Error : public std::runtime_error {
 public:
  /// The causes that a caller may want to treat apart.
  enum class Kind { bad_input, missing_file, no_permission, needs_gdal };

  using std::runtime_error::runtime_error;
  Error(const std::string& message, Kind kind) : std::runtime_error(message), kind_(kind) {}

  Kind kind() const { return kind_; }

 private:
  Kind kind_ = Kind::bad_input;
};

/// "path: failure: cause" for a system call that set `errno` to `code`.
Error file_error(std::string_view path, std::string_view failure, int code);

/// The user's text with control characters escaped, so that it is safe on a terminal.
std::string printable(std::string_view text);

}  // namespace bridgeless
