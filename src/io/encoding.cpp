#include "io/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <rapidjson/encodedstream.h>
#include <rapidjson/memorystream.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>

namespace bridgeless {
namespace {

using namespace std::string_view_literals;

constexpr const char* windows_1252 = "CP1252";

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
  rapidjson::MemoryStream start(bytes.data(), bytes.size());
  const rapidjson::AutoUTFInputStream<unsigned, rapidjson::MemoryStream> detector(start);
  return std::array<const char*, 5>{nullptr, "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                    "UTF-32BE"}[detector.GetType()];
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
    if (failed && encoding == windows_1252) {
      result += {'\xc2', *in++};  // Windows takes its five unassigned bytes as Latin-1 does.
      --left;
    } else if (failed) {
      file.fail(count_lines(result), fmt::format("this is not {} text", printable(encoding)));
    }
  }
  return result;
}

std::size_t utf8_length(std::string_view text) {
  rapidjson::MemoryStream input(text.data(), text.size());
  unsigned character = 0;
  return rapidjson::UTF8<>::Decode(input, &character) ? input.Tell() : 0;
}

std::size_t utf8_prefix(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    if (std::array<std::uint64_t, 4> words{}; at + sizeof words <= text.size()) {
      std::memcpy(words.data(), text.data() + at, sizeof words);
      if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) == 0) {
        at += sizeof words;  // ASCII
        continue;
      }
    }
    const std::size_t length = utf8_length(text.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

std::string to_utf8(std::string bytes, const std::string& encoding, const Text& file,
                    Notes& notes) {
  if (const char* wide = wide_encoding(bytes)) bytes = convert_encoding(bytes, wide, "UTF-8", file);
  drop_padding(bytes, file, notes);
  refuse_binary(bytes, file);
  std::size_t marks = 0;
  while (bytes.compare(marks, 3, "\xef\xbb\xbf") == 0) marks += 3;
  bytes.erase(0, marks);
  const std::size_t valid = utf8_prefix(bytes);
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
  if (!mixed) return convert_encoding(bytes, windows_1252, "UTF-8", file);
  std::string result;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const std::size_t length = utf8_prefix(std::string_view(bytes).substr(at));
    result.append(bytes, at, length);
    std::string stray = bytes.substr(at += length, 1);
    result += convert_encoding(stray, windows_1252, "UTF-8", file);
  }
  return result;
}

}  // namespace bridgeless
