#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "bridgeless/read.hpp"
#include "io/text.hpp"

namespace bridgeless {

/// The length of the UTF-8 character that `text` starts with, or 0 if it starts with none.
std::size_t utf8_length(std::string_view text);
/// The length of the longest start of `text` that is UTF-8.
std::size_t utf8_prefix(std::string_view text);

/// UTF-16 or UTF-32, by its mark or by the zero bytes of its first two characters; else null.
const char* wide_encoding(std::string_view bytes);
/// Encodings go by their iconv names. `bytes` is left as it is.
std::string convert_encoding(std::string& bytes, const std::string& encoding, const char* to,
                             const Text& file);

/// `bytes` as UTF-8 with no byte-order mark. What is not Unicode is in `encoding`, else as an XML
/// declaration says, else Windows-1252. Errors and notes are about `file`.
std::string to_utf8(std::string bytes, const std::string& encoding, const Text& file, Notes& notes);

}  // namespace bridgeless
