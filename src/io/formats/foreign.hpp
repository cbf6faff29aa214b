// Well-known formats that are not read. Each would otherwise fail, or pass, as a table.
#pragma once

#include <string>
#include <string_view>

namespace bridgeless {

/// Throws `Error` with the format's name and a way to convert it, if the file called `name` is one.
void refuse_foreign_format(const std::string& name, std::string_view bytes);

}  // namespace bridgeless
