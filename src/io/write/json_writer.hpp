// JSON as a stream, through RapidJSON's writer.
#pragma once

#include <rapidjson/writer.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "bridgeless/write.hpp"

namespace bridgeless {

/// Writes one value, which reaches the sink in large parts and is whole after `finish`.
class JsonWriter {
 public:
  /// For JSON inside a page's script element: each text goes through `spell`, and `<` is escaped.
  using Spell = std::string (*)(std::string_view);
  explicit JsonWriter(const Sink& sink, Spell spell = nullptr);

  JsonWriter& key(std::string_view name);
  /// Control characters are escaped, and a byte that is no UTF-8 becomes U+FFFD.
  void text(std::string_view value);
  /// The shortest digits that read back as the same number, or null where it is not finite.
  void number(double value);
  void count(std::uint64_t value) { next().Uint64(value); }
  void flag(bool value) { next().Bool(value); }
  void null() { next().Null(); }

  void open_object() { next().StartObject(); }
  void close_object() { writer_.EndObject(); }
  void open_list() { next().StartArray(); }
  void close_list() { writer_.EndArray(); }
  template <class Members>
  void object(const Members& members) {
    open_object();
    members();
    close_object();
  }
  template <class Items, class Write>
  void list(const Items& items, const Write& write) {
    open_list();
    for (const auto& item : items) write(item);
    close_list();
  }

  /// The next key, or the next item of a list, starts a line.
  JsonWriter& new_line() {
    stream_.gap = "\n ";
    return *this;
  }
  /// The caller writes the next value to the sink itself.
  void hand_over();
  /// Adds to the open list the items of one that another writer has finished. It must have some.
  void splice(std::string_view list);
  /// Ends the last line.
  void finish();

 private:
  /// RapidJSON's concept. It also escapes what JSON allows and a terminal or a page would act on.
  struct Stream {
    using Ch = char;
    void Put(char c) {
      if (gap != nullptr || c == '<' || static_cast<unsigned char>(c) >= 0x7f) return put_rare(c);
      buffer += c;
      if (buffer.size() >= 65536) drain();
    }
    void Flush() {}
    void put_rare(char c);
    void drain();

    const Sink& sink;
    Spell spell;
    /// If set, the white space that goes between the next comma or colon and the next value.
    const char* gap = nullptr;
    std::string buffer;
  };

  /// For a key or a value. A page needs no spaces.
  rapidjson::Writer<Stream>& next() {
    if (stream_.gap == nullptr && stream_.spell == nullptr) stream_.gap = " ";
    return writer_;
  }

  Stream stream_;
  rapidjson::Writer<Stream> writer_;
};

}  // namespace bridgeless
