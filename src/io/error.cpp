#include "bridgeless/error.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <system_error>

namespace bridgeless {

Error file_error(std::string_view path, std::string_view failure, int code) {
  using Kind = Error::Kind;
  const bool denied = code == EACCES || code == EPERM;
  return {
      fmt::format("{}: {}: {}", printable(path), failure, std::generic_category().message(code)),
      code == ENOENT ? Kind::missing_file
      : denied       ? Kind::no_permission
                     : Kind::bad_input};
}

}  // namespace bridgeless
