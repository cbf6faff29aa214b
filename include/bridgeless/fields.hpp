// The one description of what the commands return. The JSON, Python's attributes and their types,
// the page's `result` and docs/results.md all come from it. src/io/write/fields.cpp has the table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "bridgeless/job.hpp"

namespace bridgeless {

struct RecordType;
class ValueWriter;

struct FieldType {
  enum class Kind {
    flag,
    count,
    number,
    text,
    message,  ///< text that names options by their flags
    node,
    link,  ///< a position in the result's `links`
    record,
  };
  Kind kind = Kind::number;
  /// How many lists are around it: 1 for a list of them, 2 for a list of lists.
  std::size_t lists = 0;
  /// The whole value may be absent.
  bool optional = false;
  const RecordType* record = nullptr;
  /// All that a text can be, if they are few.
  std::vector<std::string_view> words;
};

struct ResultField {
  std::string_view name;
  FieldType type;
  /// "cost" and "risk" stand for the units that the result names. Empty if it has none.
  std::string_view unit;
  std::string_view meaning;
  /// If set, the JSON leaves the field out where this is false. Python always has it.
  bool (*in_json)(const Job&) = nullptr;
  bool python_only = false;
  /// Writes the key and the value, or nothing if that is absent. `owner` is the record's value.
  void (*write)(const ResultField& field, const void* owner, ValueWriter& out) = nullptr;
};

/// A value with named fields, such as a link.
struct RecordType {
  std::string_view name;
  std::string_view meaning;
  std::vector<ResultField> fields;
  /// In Python it is a named tuple of this many fields, and has the rest as further attributes.
  std::size_t tuple_size = 0;
};

/// Takes a value a piece at a time, so that a long list is never held twice.
class ValueWriter {
 public:
  virtual ~ValueWriter() = default;

  virtual void flag(bool value) = 0;
  virtual void count(std::uint64_t value) = 0;
  virtual void number(double value) = 0;
  virtual void text(std::string_view value) = 0;
  virtual void message(std::string_view value) = 0;
  virtual void node(NodeId value) = 0;
  virtual void link(std::size_t position) = 0;
  virtual void open_list() = 0;
  /// A list's items. `write(out, row)` may be called on any thread, with another writer.
  virtual void items(std::size_t rows,
                     const std::function<void(ValueWriter&, std::size_t)>& write) {
    for (std::size_t row = 0; row < rows; ++row) write(*this, row);
  }
  virtual void close_list() = 0;
  virtual void open_record(const RecordType& type) = 0;
  virtual void key(const ResultField& field) = 0;
  virtual void close_record() = 0;
};

/// In the order of the JSON. Empty for a command that has no result to describe.
std::vector<ResultField> fields_of(std::string_view command);
/// Writes one of the `fields_of` a job that has run.
void write_field(const Job& job, const ResultField& field, ValueWriter& out);

}  // namespace bridgeless
