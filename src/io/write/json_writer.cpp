#include "io/write/json_writer.hpp"

#include <fmt/core.h>
#include <rapidjson/memorystream.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace bridgeless {
namespace {

/// Only a file's name or a caller of the library can bring bytes that are no UTF-8.
std::string with_replacement_characters(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    rapidjson::MemoryStream bytes(text.data(), text.size());
    unsigned code = 0;
    const bool is_character = rapidjson::UTF8<>::Decode(bytes, &code);
    valid += is_character ? text.substr(0, bytes.Tell()) : "\ufffd";
    text.remove_prefix(is_character ? bytes.Tell() : 1);
  }
  return valid;
}

}  // namespace

JsonWriter::JsonWriter(const Sink& sink, Spell spell) : stream_{sink, spell}, writer_(stream_) {}

JsonWriter& JsonWriter::key(std::string_view name) {
  text(name);
  return *this;
}

void JsonWriter::text(std::string_view value) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (stream_.spell == nullptr && std::ranges::all_of(value, is_plain)) {
    next().RawValue("\"", 1, rapidjson::kStringType);
    stream_.buffer += value;
    return stream_.Put('"');
  }
  std::string changed;
  if (stream_.spell != nullptr) {
    value = changed = stream_.spell(value);
  } else if (std::ranges::any_of(value, [](char c) { return (c & 0x80) != 0; })) {
    value = changed = with_replacement_characters(value);
  }
  next().String(value.empty() ? "" : value.data(), value.size());
}

void JsonWriter::number(double value) {
  if (!std::isfinite(value)) return null();
  if (std::abs(value) < 1e18 && value == std::trunc(value)) {
    next().Int64(static_cast<std::int64_t>(value));
    return;
  }
  // RapidJSON's own digits are not always the shortest.
  std::array<char, 32> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  next().RawValue(digits.data(), end - digits.data(), rapidjson::kNumberType);
}

void JsonWriter::hand_over() {
  next().RawValue("", 0, rapidjson::kNullType);
  stream_.drain();
}

void JsonWriter::splice(std::string_view list) {
  writer_.RawValue("", 0, rapidjson::kNullType);  // A comma, if one is due.
  stream_.drain();
  stream_.sink(list.substr(1, list.rfind(']') - 1));
}

void JsonWriter::finish() {
  stream_.buffer += '\n';
  stream_.drain();
}

void JsonWriter::Stream::put_rare(char c) {
  const auto byte = static_cast<unsigned char>(c);
  // U+0080 to U+009F are controls. No drain comes between their two bytes.
  const bool ends_control = byte >= 0x80 && byte < 0xa0 && buffer.ends_with('\xc2');
  if (const char* const space = std::exchange(gap, nullptr)) {
    const bool is_mark = c == ',' || c == ':';
    if (is_mark) buffer += c;
    if (is_mark || *space == '\n') buffer += space;
    if (!is_mark) buffer += c;
  } else if (ends_control || byte == 0x7f || (c == '<' && spell != nullptr)) {
    if (ends_control) buffer.pop_back();
    buffer += fmt::format("\\u{:04x}", byte);
  } else {
    buffer += c;
  }
}

void JsonWriter::Stream::drain() {
  sink(buffer);
  buffer.clear();
}

}  // namespace bridgeless
