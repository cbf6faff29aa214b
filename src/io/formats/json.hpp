// Reads JSON as a stream, so that only one node, edge or feature is in memory at a time.
// RapidJSON parses. Its document would be no faster than the tape, take thrice the memory, and
// lose each value's line.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace bridgeless::formats {

/// Values in the order of the text, each followed by those inside it.
struct JsonTape {
  enum class Kind { missing, null, boolean, number, string, array, object };
  struct Entry {
    Kind kind;
    double number;
    std::size_t offset;
    std::size_t end;  // the first entry that is not inside this one
    std::size_t key_start, text_start, text_end;
  };
  std::vector<Entry> entries;
  std::string characters;
};

/// A view of one value on a tape. What is absent is a value too, of the kind `missing`.
class Json {
 public:
  using Kind = JsonTape::Kind;

  Json() = default;
  explicit Json(const JsonTape& tape, std::size_t index = 0) : tape_(&tape), index_(index) {}

  Kind kind() const { return tape_ != nullptr ? entry().kind : Kind::missing; }
  bool is(Kind wanted) const { return kind() == wanted; }
  /// Neither missing nor null.
  explicit operator bool() const { return kind() > Kind::null; }
  double number() const { return entry().number; }
  /// A string's content, or a number or boolean as it is written; otherwise empty.
  std::string_view text() const { return *this ? part(entry().text_start, entry().text_end) : ""; }
  /// The name under which an object holds this value.
  std::string_view key() const { return part(entry().key_start, entry().text_start); }
  /// A byte of the text on the line where the value starts.
  std::size_t offset() const { return tape_ != nullptr ? entry().offset : 0; }

  /// The first of these members that is there and not null. O(members).
  Json first_of(std::initializer_list<std::string_view> keys) const;
  Json operator[](std::string_view name) const { return first_of({name}); }

  /// Iterates over the elements of an array or the members of an object.
  Json begin() const { return tape_ != nullptr ? Json(*tape_, index_ + 1) : Json(); }
  Json end() const { return tape_ != nullptr ? Json(*tape_, entry().end) : Json(); }
  Json operator*() const { return *this; }
  void operator++() { index_ = entry().end; }
  friend bool operator==(const Json&, const Json&) = default;

 private:
  const JsonTape::Entry& entry() const { return tape_->entries[index_]; }
  std::string_view part(std::size_t from, std::size_t to) const {
    return {tape_->characters.data() + from, to - from};
  }

  const JsonTape* tape_ = nullptr;
  std::size_t index_ = 0;
};

/// Hands each element of the outer object's arrays named in `streamed` to `take`, with the array's
/// name, and returns the rest, in which those arrays are empty. Python's NaN and Infinity are null.
JsonTape read_json(const Text& text, std::initializer_list<std::string_view> streamed,
                   const std::function<void(std::string_view, Json)>& take);

}  // namespace bridgeless::formats
