#include "binding.hpp"
#include "bridgeless/error.hpp"

namespace bridgeless::python {

nb::str text_of(std::string_view text) {
  PyObject* const decoded = PyUnicode_DecodeUTF8(text.data(), text.size(), "backslashreplace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

namespace {

void raise_in_python(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const nb::object raised = nb::module_::import_("bridgeless._errors")
                                  .attr("error_of")(error.kind(), text_of(error.what()));
    PyErr_SetObject(raised.type().ptr(), raised.ptr());
  }
}

}  // namespace
}  // namespace bridgeless::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace bridgeless::python;
  // Results that a notebook or a traceback holds at exit are no leak to warn a user of.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(raise_in_python);
  module.attr("version") = BRIDGELESS_VERSION;
  using Kind = bridgeless::Error::Kind;
  nb::enum_<Kind>(module, "ErrorKind")
      .value("bad_input", Kind::bad_input)
      .value("missing_file", Kind::missing_file)
      .value("no_permission", Kind::no_permission)
      .value("needs_gdal", Kind::needs_gdal);
  nb::class_<bridgeless::Job> type(module, "Job");
  type.def("__init__", [](bridgeless::Job* job, const std::string& command) {
    new (job) bridgeless::Job{command};
  });
  bind_options(module, type);
  bind_tables(module, type);
  bind_memory(type);
  bind_steps(module, type);
  bind_results(type);
  bind_fields(module, type);
  bind_pickle(type);
}
