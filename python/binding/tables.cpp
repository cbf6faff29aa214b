// Tables as columns: from a DataFrame to the library, and from a result to Python.
#include <utility>

#include "binding.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/table.hpp"

namespace bridgeless::python {
namespace {

/// A byte for each row, or none at all.
std::vector<bool> flags_of(const nb::bytes& bytes) {
  return std::vector<bool>(bytes.c_str(), bytes.c_str() + bytes.size());
}

template <class Number>
std::vector<Number> copy_of(const Array<Number>& values) {
  return {values.data(), values.data() + values.size()};
}

/// Any object counts as its `str`, and None as missing.
void add_texts(DataTable& table, std::string name, const nb::list& values,
               const nb::bytes& missing) {
  Column column{std::move(name), Texts(), flags_of(missing)};
  auto& texts = std::get<Texts>(column.values);
  for (const nb::handle value : values) {
    if (value.is_none() || (!column.missing.empty() && column.missing[texts.size()])) {
      texts.push_back("");
      continue;
    }
    const auto bytes = nb::steal<nb::bytes>(
        PyUnicode_AsEncodedString(nb::str(value).ptr(), "utf-8", "backslashreplace"));
    if (!bytes.is_valid()) throw nb::python_error();
    texts.push_back({bytes.c_str(), bytes.size()});
  }
  table.columns.push_back(std::move(column));
}

/// `shapes` has well-known binary or None for each row.
void set_shapes(DataTable& table, const nb::list& shapes, std::string crs) {
  table.geometry.crs = std::move(crs);
  for (std::size_t row = 0; row < shapes.size(); ++row) {
    if (shapes[row].is_none()) continue;
    const auto wkb = nb::cast<nb::bytes>(shapes[row]);
    try {
      table.geometry.add_wkb(row, {wkb.c_str(), wkb.size()});
    } catch (const Error& error) {
      throw Error(table.name + ": " + error.what());
    }
  }
}

nb::list cells_of(const Column& column) {
  nb::list cells;
  const auto append_all = [&]<class Values>(const Values& values) {
    for (std::size_t row = 0; row < column.size(); ++row) {
      if (column.is_missing(row)) {
        cells.append(nb::none());
      } else if constexpr (std::is_same_v<Values, Texts>) {
        cells.append(text_of(values[row]));
      } else {
        cells.append(static_cast<Values::value_type>(values[row]));
      }
    }
  };
  std::visit(append_all, column.values);
  return cells;
}

/// The columns by name, the lines with their rows, and the coordinate system.
nb::tuple table_of_result(const Job& job) {
  const DataTable table = job.table();
  nb::dict columns;
  nb::list lines;
  for (const Column& column : table.columns) columns[text_of(column.name)] = cells_of(column);
  const Geometry& geometry = table.geometry;
  for (std::size_t part = 0; part < geometry.parts.size(); ++part) {
    nb::list line;
    for (const Point point : geometry.shapes[part]) line.append(nb::make_tuple(point.x, point.y));
    lines.append(nb::make_tuple(geometry.parts[part].row, line));
  }
  return nb::make_tuple(columns, lines, text_of(geometry.crs));
}

}  // namespace

void bind_tables(nb::module_& module, nb::class_<Job>& type) {
  nb::class_<DataTable>(module, "Table")
      .def("__init__",
           [](DataTable* table, const std::string& name) {
             new (table) DataTable{.name = name, .first_row = 0};
           })
      .def("add_integers",
           [](DataTable& table, const std::string& name, const Integers& values,
              const nb::bytes& missing) {
             table.columns.push_back({name, copy_of(values), flags_of(missing)});
           })
      .def("add_numbers",
           [](DataTable& table, const std::string& name, const Array<double>& values) {
             table.columns.push_back({name, copy_of(values)});
           })
      .def("add_flags",
           [](DataTable& table, const std::string& name, const nb::bytes& values,
              const nb::bytes& missing) {
             table.columns.push_back({name, flags_of(values), flags_of(missing)});
           })
      .def("add_texts", add_texts)
      .def("set_shapes", set_shapes);
  type.def("table", table_of_result);
}

}  // namespace bridgeless::python
