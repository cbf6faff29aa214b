// The kinds of row in the table of fields. A row has a function that gets the value, and what that
// returns is the field's type:
//
//   bool, a whole number, double, text, an enum that has `to_string`, `NodeName`, `LinkPlace`,
//   `Message`, a `Point` (a list of two numbers), a struct that has a `describe`;
//   a vector, span or `rows` of any of these; and `std::optional` of all that.
#pragma once

#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "bridgeless/fields.hpp"

namespace bridgeless::described {

struct NodeName {
  NodeId node;
};
struct LinkPlace {
  std::size_t position;
};
struct Message {
  std::string_view text;
};
/// `const RecordType& describe(Tag<T>)` makes T a record.
template <class Value>
struct Tag {};

/// A list whose items are made as they are written.
template <class Make>
struct Rows {
  std::size_t count;
  Make make;

  std::size_t size() const { return count; }
  auto operator[](std::size_t row) const { return make(row); }
};
template <class Make>
Rows<Make> rows(std::size_t count, Make make) {
  return {count, std::move(make)};
}
/// Each of `items`, which must outlive the rows, as a `Wrapper`.
template <class Wrapper, class Items>
auto each_as(const Items& items) {
  return rows(items.size(), [&items](std::size_t row) { return Wrapper{items[row]}; });
}

template <class Value>
std::optional<Value> only_if(bool condition, Value value) {
  return condition ? std::optional(std::move(value)) : std::nullopt;
}
/// For a text or a list.
template <class Value>
std::optional<Value> unless_empty(const Value& value) {
  return only_if(!value.empty(), value);
}
/// The member, if there is an owner. An optional member stays one.
template <class Owner, class Member>
auto member_of(const Owner& owner, Member member) -> decltype(std::optional((*owner).*member)) {
  if (!owner) return std::nullopt;
  return (*owner).*member;
}

template <class Value>
concept Optional = requires(Value value) { value.has_value(); };
template <class Value>
concept Worded = std::is_convertible_v<Value, std::string_view> || std::is_enum_v<Value>;
template <class Value>
concept Listed = !Worded<Value> && requires(Value value) { value[value.size()]; };

template <class Value>
FieldType type_of() {
  using Kind = FieldType::Kind;
  FieldType type;
  if constexpr (Optional<Value>) {
    type = type_of<typename Value::value_type>();
    type.optional = true;
  } else if constexpr (Listed<Value>) {
    type = type_of<std::remove_cvref_t<decltype(std::declval<const Value>()[0])>>();
    ++type.lists;
  } else if constexpr (std::is_same_v<Value, Point>) {
    type.lists = 1;
  } else if constexpr (requires { describe(Tag<Value>()); }) {
    type = {.kind = Kind::record, .record = &describe(Tag<Value>())};
  } else {
    type.kind = std::is_same_v<Value, bool>        ? Kind::flag
                : std::is_integral_v<Value>        ? Kind::count
                : Worded<Value>                    ? Kind::text
                : std::is_same_v<Value, Message>   ? Kind::message
                : std::is_same_v<Value, NodeName>  ? Kind::node
                : std::is_same_v<Value, LinkPlace> ? Kind::link
                                                   : Kind::number;
  }
  return type;
}

template <class Value>
void put(ValueWriter& out, const Value& value) {
  if constexpr (Listed<Value>) {
    out.open_list();
    out.items(value.size(), [&](ValueWriter& to, std::size_t row) { put(to, value[row]); });
    out.close_list();
  } else if constexpr (std::is_same_v<Value, Point>) {
    put(out, rows(2, [&](std::size_t axis) { return axis == 0 ? value.x : value.y; }));
  } else if constexpr (requires { describe(Tag<Value>()); }) {
    const RecordType& type = describe(Tag<Value>());
    out.open_record(type);
    for (const ResultField& field : type.fields) field.write(field, &value, out);
    out.close_record();
  } else if constexpr (std::is_same_v<Value, bool>) {
    out.flag(value);
  } else if constexpr (std::is_integral_v<Value>) {
    out.count(value);
  } else if constexpr (std::is_enum_v<Value>) {
    out.text(to_string(value));
  } else if constexpr (Worded<Value>) {
    out.text(value);
  } else if constexpr (std::is_same_v<Value, Message>) {
    out.message(value.text);
  } else if constexpr (std::is_same_v<Value, NodeName>) {
    out.node(value.node);
  } else if constexpr (std::is_same_v<Value, LinkPlace>) {
    out.link(value.position);
  } else {
    out.number(value);
  }
}

/// What few rows need to say; see `ResultField` and `FieldType`.
struct Extras {
  bool (*in_json)(const Job&) = nullptr;
  bool python_only = false;
  std::vector<std::string_view> words;
};

/// A row of the table of an `Owner`. `Get` is a lambda that captures nothing.
template <class Owner>
struct FieldOf {
  template <class Get>
  FieldOf(std::string_view name, std::string_view unit, std::string_view meaning, Get /*get*/,
          Extras extras = {})
      : field{
            name,           type_of<std::remove_cvref_t<std::invoke_result_t<Get, const Owner&>>>(),
            unit,           meaning,
            extras.in_json, extras.python_only,
            &write<Get>} {
    field.type.words = std::move(extras.words);
  }

  template <class Get>
  static void write(const ResultField& own, const void* owner, ValueWriter& out) {
    const auto& value = Get()(*static_cast<const Owner*>(owner));
    if constexpr (Optional<std::remove_cvref_t<decltype(value)>>) {
      if (!value) return;
      out.key(own);
      put(out, *value);
    } else {
      out.key(own);
      put(out, value);
    }
  }

  ResultField field;
};

/// A `tuple_size` of zero is all the fields.
template <class Owner>
RecordType record(std::string_view name, std::string_view meaning,
                  std::initializer_list<FieldOf<Owner>> table, std::size_t tuple_size = 0) {
  RecordType type{name, meaning, {}, tuple_size == 0 ? table.size() : tuple_size};
  for (const FieldOf<Owner>& row : table) type.fields.push_back(row.field);
  return type;
}

}  // namespace bridgeless::described
