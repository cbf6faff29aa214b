#include "io/formats/json.hpp"

#include <fmt/core.h>
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "io/encoding.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless::formats {
namespace {

/// The handler of RapidJSON's reader, which gives the names of its functions.
// NOLINTBEGIN(readability-identifier-naming,*-shadowing-base-method)
class TapeWriter : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TapeWriter> {
 public:
  using Kind = JsonTape::Kind;

  TapeWriter(const Text& text, const rapidjson::MemoryStream& input,
             std::vector<std::string_view> streamed,
             const std::function<void(std::string_view, Json)>& take)
      : text_(text), input_(input), streamed_(std::move(streamed)), take_(take) {}

  JsonTape tape;

  bool Null() { return scalar(Kind::null, "", 0); }
  bool Bool(bool value) { return scalar(Kind::boolean, value ? "true" : "false", 0); }
  bool RawNumber(const char* digits, unsigned size, bool /*copy*/) {
    double value = 0;
    if (std::from_chars(digits, digits + size, value).ec != std::errc())
      value = std::strtod(digits, nullptr);
    return std::isfinite(value) ? scalar(Kind::number, {digits, size}, value) : Null();
  }
  bool String(const char* text, unsigned size, bool /*copy*/) {
    return scalar(Kind::string, checked({text, size}), 0);
  }
  bool Key(const char* name, unsigned size, bool /*copy*/) {
    tape.characters += checked({name, size});
    key_size_ = size;
    return true;
  }
  bool StartObject() { return open(Kind::object); }
  bool StartArray() { return open(Kind::array); }
  bool EndObject(unsigned /*members*/) { return close(); }
  bool EndArray(unsigned /*elements*/) { return close(); }
  // NOLINTEND(readability-identifier-naming,*-shadowing-base-method)

 private:
  std::size_t last_offset() const { return std::max<std::size_t>(input_.Tell(), 1) - 1; }

  /// The reader lets the escape of a second surrogate pass without a first.
  std::string_view checked(std::string_view text) const {
    if (text.find('\xed') == std::string_view::npos || utf8_prefix(text) == text.size())
      return text;
    fail_at(text_, last_offset(), "this is not valid JSON: a string holds half a surrogate pair");
  }

  void append(Kind kind, std::string_view text, double number) {
    const std::size_t start = tape.characters.size();
    tape.characters += text;
    tape.entries.push_back({kind, number, last_offset(), tape.entries.size() + 1,
                            start - std::exchange(key_size_, 0), start, tape.characters.size()});
  }

  bool scalar(Kind kind, std::string_view text, double number) {
    append(kind, text, number);
    return completed(tape.entries.size() - 1);
  }

  bool open(Kind kind) {
    if (open_.size() == max_nesting) fail_too_deep(text_, last_offset());
    open_.push_back(tape.entries.size());
    append(kind, "", 0);
    if (open_.size() == 2) {
      const auto name = std::ranges::find(streamed_, Json(tape, open_.back()).key());
      stream_ = kind == Kind::array && name != streamed_.end() ? *name : "";
    }
    return true;
  }

  bool close() {
    const std::size_t index = open_.back();
    open_.pop_back();
    tape.entries[index].end = tape.entries.size();
    return completed(index);
  }

  bool completed(std::size_t index) {
    if (open_.size() == 2 && !stream_.empty()) {
      take_(stream_, Json(tape, index));
      tape.characters.resize(tape.entries[index].key_start);
      tape.entries.resize(index);
    }
    return true;
  }

  const Text& text_;
  const rapidjson::MemoryStream& input_;
  std::vector<std::string_view> streamed_;
  const std::function<void(std::string_view, Json)>& take_;
  std::vector<std::size_t> open_;
  std::string_view stream_;  // the name of the outer object's current member, if it is streamed
  std::size_t key_size_ = 0;
};

}  // namespace

Json Json::first_of(std::initializer_list<std::string_view> keys) const {
  if (!is(Kind::object)) return {};
  for (const std::string_view name : keys) {
    for (const Json member : *this) {
      if (member && member.key() == name) return member;
    }
  }
  return {};
}

JsonTape read_json(const Text& text, std::initializer_list<std::string_view> streamed,
                   const std::function<void(std::string_view, Json)>& take) {
  rapidjson::MemoryStream input(text.content().data(), text.content().size());
  TapeWriter writer(text, input, streamed, take);
  // The handler bounds the depth of the reader's recursion.
  constexpr unsigned flags = rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseNanAndInfFlag;
  if (const auto result = rapidjson::Reader().Parse<flags>(input, writer); result.IsError()) {
    std::string_view cause = rapidjson::GetParseError_En(result.Code());
    cause.remove_suffix(1);  // its full stop
    std::string_view rest = text.content().substr(result.Offset());
    if (trim(rest).empty()) cause = "unexpected end of input";
    const std::string_view near = trim(take_line(rest));
    fail_at(text, result.Offset(),
            fmt::format("this is not valid JSON: {}{}", lowercase(cause),
                        near.empty() ? "" : ", before " + quote(near)));
  }
  return std::move(writer.tape);
}

}  // namespace bridgeless::formats
