#include "io/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>

namespace bridgeless {
namespace {

using namespace std::string_view_literals;

/// The length of the longest prefix that is UTF-8.
std::size_t valid_utf8_prefix(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    if (std::array<std::uint64_t, 4> words{}; at + sizeof words <= text.size()) {
      std::memcpy(words.data(), text.data() + at, sizeof words);
      if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) == 0) {
        at += sizeof words;
        continue;
      }
    }
    const std::size_t length = utf8_length(text.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  const std::string_view declaration = bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return {};
  const std::string_view rest = declaration.substr(open + 1);
  const std::string name = lowercase(rest.substr(0, rest.find_first_of("\"'/")));
  // Files that say Latin-1 are Windows-1252 in practice, and the rest have been saved again.
  const bool says_nothing = name.starts_with("utf") || name == "iso-8859-1" || name == "us-ascii";
  return says_nothing ? "" : name;
}

/// As in a UTF-8 file to which another program has added a line.
bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t lead = 0;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    lead += length == 0 ? -1 : length > 1 ? 1 : 0;
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return lead >= 0;
}

/// Unlike iconv, takes the five unassigned bytes as Windows does.
std::string from_windows_1252(std::string_view bytes, bool keep_utf8) {
  constexpr std::u16string_view from_0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(from_0x80.size() == 32);
  std::string result;
  result.reserve(bytes.size());
  while (!bytes.empty()) {
    unsigned code = static_cast<unsigned char>(bytes.front());
    const std::size_t kept = code < 0x80 || keep_utf8 ? utf8_length(bytes) : 0;
    result += bytes.substr(0, kept);
    bytes.remove_prefix(std::max<std::size_t>(kept, 1));
    if (kept > 0) continue;
    if (code < 0xa0) code = from_0x80[code - 0x80];
    if (code >= 0x800) result += static_cast<char>(0xe0 | (code >> 12));
    result += static_cast<char>((code >= 0x800 ? 0x80 : 0xc0) | ((code >> 6) & 0x3f));
    result += static_cast<char>(0x80 | (code & 0x3f));
  }
  return result;
}

/// Some programs fill a file's last block with zeros, and EPANET reads nothing after its "[END]".
void drop_padding(std::string& bytes, const Text& file, Notes& notes) {
  const std::size_t zero = bytes.find('\0');
  if (zero == std::string::npos || zero == 0) return;
  const std::size_t end = bytes.find_last_not_of(" \t\r\n\x1a", zero - 1) + 1;
  if (end < 5 || lowercase(std::string_view(bytes).substr(end - 5, 5)) != "[end]") {
    const bool after_line = bytes[zero - 1] == '\n' || bytes[zero - 1] == '\r';
    if (!after_line || bytes.find_first_not_of("\0\r\n\x1a"sv, zero) != std::string::npos) return;
    notes.push_back(printable(file.name()) +
                    ": the zero bytes at its end are ignored; check that it is not cut short");
  }
  bytes.resize(zero);
}

void refuse_binary(std::string_view bytes, const Text& file) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    file.fail("is a workbook or an archive; save the table as CSV, or unpack it");
  }
  if (const std::size_t at = bytes.find('\0'); at != std::string_view::npos) {
    file.fail(count_lines(bytes.substr(0, at)), "holds a zero byte, so it is not a text file");
  }
}

}  // namespace

const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) zeros[at % 2] += sample[at] == 0 ? 1 : 0;
  if (bytes.size() % 2 != 0 || 16 * (zeros[0] + zeros[1]) < sample.size()) return nullptr;
  if (zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  return zeros[0] > 8 * zeros[1] ? "UTF-16BE" : nullptr;
}

std::string convert_encoding(std::string& bytes, const std::string& encoding, const char* to,
                             const Text& file) {
  iconv_t opened = iconv_open(to, encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    file.fail(fmt::format("the encoding {} is unknown", quote(encoding)));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string result;
  std::array<char, 16384> buffer{};
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool stopped = iconv(opened, &in, &left, &out, &room) == static_cast<std::size_t>(-1);
    const bool failed = stopped && errno != E2BIG;
    result.append(buffer.data(), out);
    if (failed) {
      file.fail(count_lines(result), fmt::format("this is not {} text", printable(encoding)));
    }
  }
  return result;
}

std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  const unsigned first = byte(0);
  if (first < 0x80) return 1;
  const std::size_t length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  if (first < 0xc2 || first > 0xf4 || length > text.size()) return 0;
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xc0) != 0x80) return 0;
  }
  const bool overlong = (first == 0xe0 && byte(1) < 0xa0) || (first == 0xf0 && byte(1) < 0x90);
  const bool no_character = (first == 0xed && byte(1) > 0x9f) || (first == 0xf4 && byte(1) > 0x8f);
  return overlong || no_character ? 0 : length;
}

std::string to_utf8(std::string bytes, const std::string& encoding, const Text& file,
                    Notes& notes) {
  if (const char* wide = wide_encoding(bytes)) bytes = convert_encoding(bytes, wide, "UTF-8", file);
  drop_padding(bytes, file, notes);
  refuse_binary(bytes, file);
  std::size_t marks = 0;
  while (bytes.compare(marks, 3, "\xef\xbb\xbf") == 0) marks += 3;
  bytes.erase(0, marks);
  const std::size_t valid = valid_utf8_prefix(bytes);
  if (valid == bytes.size()) return bytes;

  const std::string named = encoding.empty() ? declared_encoding(bytes) : encoding;
  if (!named.empty()) {
    bytes = convert_encoding(bytes, named, "UTF-8", file);
    refuse_binary(bytes, file);
    return bytes;
  }
  const bool mixed = is_mostly_utf8(bytes);
  notes.push_back(
      fmt::format("{}:{}: this is not UTF-8, so {} read as Windows-1252; --encoding names another",
                  printable(file.name()), count_lines(std::string_view(bytes).substr(0, valid)),
                  mixed ? "such stray bytes are" : "the file is"));
  return from_windows_1252(bytes, mixed);
}

}  // namespace bridgeless
