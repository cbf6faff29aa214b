// The table of fields: its rows for Python to read, and a field's value as Python objects.
#include "bridgeless/fields.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "binding.hpp"

namespace bridgeless::python {
namespace {

/// Builds one value. Records become the classes of bridgeless._fields.
class PythonValue final : public ValueWriter {
 public:
  /// `result` has the user's nodes, and the links that positions stand for.
  explicit PythonValue(nb::handle result) : result_(result), nodes_(result.attr("_nodes")) {}

  nb::object value = nb::none();

  void flag(bool given) override { add(nb::bool_(given)); }
  void count(std::uint64_t given) override { add(nb::int_(given)); }
  void number(double given) override { add(nb::float_(given)); }
  void text(std::string_view given) override { add(text_of(given)); }
  void message(std::string_view given) override {
    add(nb::module_::import_("bridgeless._errors").attr("in_keywords")(text_of(given)));
  }
  void node(NodeId given) override { add(nodes_[nb::int_(given)]); }
  void link(std::size_t position) override { add(result_.attr("links")[position]); }
  void open_list() override { open_.emplace_back(); }
  void close_list() override { add(close().items); }

  void open_record(const RecordType& type) override {
    Open& record = open_.emplace_back();
    record.type = &type;
    for (std::size_t at = 0; at < type.tuple_size; ++at) record.items.append(nb::none());
  }
  void key(const ResultField& field) override {
    if (!open_.empty()) open_.back().field = &field - open_.back().type->fields.data();
  }
  void close_record() override {
    const Open record = close();
    const nb::object made = new_tuple_(class_of(*record.type), record.items);
    for (const auto& [name, further] : record.further) {
      nb::setattr(made, nb::str(name.data(), name.size()), further);
    }
    add(made);
  }

 private:
  /// A list or, with a type, a record and its field in hand.
  struct Open {
    nb::list items;
    const RecordType* type = nullptr;
    std::size_t field = 0;
    std::vector<std::pair<std::string_view, nb::object>> further;
  };

  Open close() {
    Open last = std::move(open_.back());
    open_.pop_back();
    return last;
  }

  void add(const nb::object& item) {
    if (open_.empty()) {
      value = item;
    } else if (Open& into = open_.back(); into.type == nullptr) {
      into.items.append(item);
    } else if (into.field < into.type->tuple_size) {
      into.items[into.field] = item;
    } else {
      into.further.emplace_back(into.type->fields[into.field].name, item);
    }
  }

  const nb::object& class_of(const RecordType& type) {
    nb::object& known = classes_[&type];
    if (!known) known = nb::module_::import_("bridgeless._fields").attr(text_of(type.name));
    return known;
  }

  nb::handle result_;
  nb::object nodes_;
  nb::object new_tuple_ = nb::module_::import_("builtins").attr("tuple").attr("__new__");
  std::map<const RecordType*, nb::object> classes_;
  std::vector<Open> open_;
};

nb::object field_value(const Job& job, std::string_view name, nb::handle result) {
  const std::vector<ResultField> fields = fields_of(job.command);
  const auto field = std::ranges::find(fields, name, &ResultField::name);
  if (field == fields.end()) throw nb::key_error(std::string(name).c_str());
  PythonValue built(result);
  write_field(job, *field, built);
  return built.value;
}

// NOLINTBEGIN(misc-no-recursion): it follows the nesting of types, not of data.
nb::list field_rows(const std::vector<ResultField>& fields) {
  constexpr std::array kinds = {"flag",    "count", "number", "text",
                                "message", "node",  "link",   "record"};
  nb::list rows;
  for (const ResultField& field : fields) {
    const FieldType& type = field.type;
    nb::object record = nb::none();
    if (const RecordType* own = type.record) {
      record = nb::make_tuple(own->name, own->meaning, own->tuple_size, field_rows(own->fields));
    }
    rows.append(nb::make_tuple(field.name, kinds.at(static_cast<std::size_t>(type.kind)),
                               type.lists, type.optional, type.words, field.unit, field.meaning,
                               field.in_json != nullptr, field.python_only, record));
  }
  return rows;
}
// NOLINTEND(misc-no-recursion)

}  // namespace

void bind_fields(nb::module_& module, nb::class_<Job>& type) {
  module.def("fields", [](std::string_view command) { return field_rows(fields_of(command)); });
  type.def("field", field_value);
}

}  // namespace bridgeless::python
