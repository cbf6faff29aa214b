#include "io/text.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "bridgeless/error.hpp"
#include "graph/huge_pages.hpp"
#include "io/encoding.hpp"

namespace bridgeless {
namespace {

std::string read_bytes(const std::string& path, const Text& file) {
  const auto fail = [&] { throw file_error(file.name(), "cannot be read", errno); };
  const auto check_size = [&](std::size_t size) {
    if (size > max_file_bytes) file.fail("is larger than the limit of 2 GiB");
  };
  std::FILE* stream = path == "-" ? stdin : std::fopen(path.c_str(), "rb");
  if (stream == nullptr) fail();
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> owner(path == "-" ? nullptr : stream,
                                                              std::fclose);
  std::string bytes;
  if (struct stat status{}; fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(status.st_size);
    reserve_in_huge_pages(bytes, status.st_size);
  }
  std::array<char, 65536> buffer;
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream)) {
    check_size(bytes.size() + count);
    bytes.append(buffer.data(), count);
    // An endless device is refused at once, and not at the limit.
    if (bytes.size() == buffer.size() && bytes.find_first_not_of('\0') == std::string::npos) break;
  }
  if (std::ferror(stream) != 0) fail();
  return bytes;
}

std::string gunzip(std::string& packed, const Text& file) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());

  std::string bytes;
  std::array<char, 65536> buffer;
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      file.fail("the gzip data is damaged or cut short");
    bytes.append(buffer.data(), buffer.size() - stream.avail_out);
    const std::size_t taken = packed.size() - stream.avail_in;
    if (bytes.size() > max_file_bytes - buffer.size()) {
      file.fail("unpacks to more than the limit of 2 GiB");
    }
    if (unpacks_too_far(taken, bytes.size())) {
      file.fail(
          fmt::format("unpacks to more than the limit of {} times its size", max_packing_ratio));
    }
    if (status != Z_STREAM_END) continue;
    if (packed.find_first_not_of('\0', taken) == std::string::npos) return bytes;
    inflateReset(&stream);  // Another member follows.
  }
}

void unify_line_ends(std::string& text) {
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (text[at + 1] != '\n' && text.compare(at + 1, 2, "\r\n") != 0) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

Text Text::load(const std::string& path, const ReadOptions& options, Notes& notes) {
  return decode(shown_name(path), load_bytes(path), options, notes);
}

std::string Text::load_bytes(const std::string& path) {
  Text file;
  file.name_ = shown_name(path);
  std::string bytes = read_bytes(path, file);
  return bytes.starts_with("\x1f\x8b") ? gunzip(bytes, file) : std::move(bytes);
}

Text Text::of_table(const DataTable& table, std::string_view row_word) {
  Text text;
  text.name_ = table.name.empty() ? "the table" : table.name;
  text.table_ = &table;
  text.row_word_ = row_word;
  return text;
}

std::string Text::place(std::size_t line) const {
  if (table_ == nullptr) return fmt::format("{}:{}", printable(name_), line);
  if (line == 0) return printable(name_);
  return fmt::format("{}: {} {}", printable(name_), row_word_, table_->first_row + line - 1);
}

Text Text::decode(std::string name, std::string bytes, const ReadOptions& options, Notes& notes) {
  Text text;
  text.name_ = std::move(name);
  if (bytes.starts_with("\x1f\x8b")) bytes = gunzip(bytes, text);
  text.content_ = to_utf8(std::move(bytes), options.encoding, text, notes);
  unify_line_ends(text.content_);
  return text;
}

std::size_t Text::line_at(std::size_t offset) const {
  return count_lines(content().substr(0, offset));
}

void Text::fail(std::string_view cause) const {
  throw Error(fmt::format("{}: {}", printable(name_), cause));
}

void Text::fail(std::size_t line, std::string_view cause) const {
  throw Error(fmt::format("{}: {}", place(line), cause));
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) {
    return std::string(text);
  }
  std::string result;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    // C0, DEL and C1, and the marks that reorder a line.
    const bool control = character < " " || (character >= "\x7f" && character < "\xc2\xa0") ||
                         (character >= "\xe2\x80\xa8" && character < "\xe2\x80\xaf") ||
                         (character > "\xe2\x81\xa5" && character < "\xe2\x81\xaa");
    if (length == 0 || control) {
      for (const char c : character)
        result += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    } else {
      result += character;
    }
    text.remove_prefix(character.size());
  }
  return result;
}

std::string quote(std::string_view text) {
  std::size_t length = 60;
  if (text.size() <= length) return "'" + printable(text) + "'";
  while (length > 0 && (text[length] & 0xc0) == 0x80) --length;
  return "'" + printable(text.substr(0, length)) + "...'";
}

std::size_t count_lines(std::string_view text) {
  std::size_t lines = 1;
  // Blocks of a fixed size with a one-byte sum compile to vector instructions.
  constexpr std::size_t block = 128;
  for (; text.size() >= block; text.remove_prefix(block)) {
    unsigned char ends = 0;
    for (std::size_t at = 0; at < block; ++at) ends += text[at] == '\n' ? 1 : 0;
    lines += ends;
  }
  return lines + std::ranges::count(text, '\n');
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::string extension_of(std::string_view path) {
  std::string name = lowercase(path.substr(path.find_last_of('/') + 1));
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  const std::size_t dot = name.find_last_of('.');
  return dot == std::string::npos ? "" : name.substr(dot + 1);
}

}  // namespace bridgeless
