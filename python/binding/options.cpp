// The table of options: its rows for Python to read, and typed values on their way in.
#include <algorithm>
#include <cstdint>

#include "binding.hpp"

namespace bridgeless::python {
namespace {

nb::list option_rows(std::string_view command) {
  Request unused;
  nb::list rows;
  for (const Option& option : options_of(command, unused)) {
    if (option.program_only) continue;
    rows.append(nb::make_tuple(option.flag, option.type, option.value_name, option.words,
                               option.help, option.shapes_network));
  }
  return rows;
}

OptionValue value_of(nb::handle value) {
  if (nb::isinstance<nb::bool_>(value)) return nb::cast<bool>(value);
  if (nb::isinstance<nb::int_>(value)) return nb::cast<std::uint64_t>(value);
  if (nb::isinstance<nb::float_>(value)) return nb::cast<double>(value);
  if (nb::isinstance<nb::bytes>(value)) return string_of(nb::borrow<nb::bytes>(value));
  std::vector<std::string> texts;
  for (const nb::handle item : value) texts.push_back(string_of(nb::cast<nb::bytes>(item)));
  return texts;
}

void set_options(Job& job, const nb::dict& values) {
  const std::vector<Option> options = options_of(job.command, job.request);
  for (const auto [flag, value] : values) {
    const auto option = std::ranges::find(options, nb::cast<std::string_view>(flag), &Option::flag);
    if (option == options.end()) throw nb::key_error(nb::str(flag).c_str());
    option->set(value_of(value));
  }
}

}  // namespace

void bind_options(nb::module_& module, nb::class_<Job>& type) {
  nb::enum_<OptionType>(module, "OptionType")
      .value("toggle", OptionType::toggle)
      .value("yes_no", OptionType::yes_no)
      .value("count", OptionType::count)
      .value("number", OptionType::number)
      .value("number_or_text", OptionType::number_or_text)
      .value("word", OptionType::word)
      .value("text", OptionType::text)
      .value("column", OptionType::column)
      .value("columns", OptionType::columns)
      .value("node", OptionType::node)
      .value("nodes", OptionType::nodes)
      .value("file", OptionType::file)
      .value("table", OptionType::table)
      .value("links", OptionType::links)
      .value("output", OptionType::output)
      .value("kept_output", OptionType::kept_output);
  module.def("commands", [] {
    return list_of(commands(), [](const CommandHelp& command) { return command.name; });
  });
  module.def("options", option_rows);
  type.def("set", set_options);
}

}  // namespace bridgeless::python
