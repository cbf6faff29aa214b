// The extension module bridgeless._core. Nodes are ids here; the package has the user's objects.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/job.hpp"

namespace bridgeless::python {

namespace nb = nanobind;
using NoGil = nb::call_guard<nb::gil_scoped_release>;
/// The arrays of one call are equally long.
template <class Number>
using Array = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Integers = Array<std::int64_t>;

void bind_options(nb::module_& module, nb::class_<Job>& type);
void bind_steps(nb::module_& module, nb::class_<Job>& type);
void bind_tables(nb::module_& module, nb::class_<Job>& type);
void bind_memory(nb::class_<Job>& type);
void bind_results(nb::class_<Job>& type);
void bind_fields(nb::module_& module, nb::class_<Job>& type);
void bind_pickle(nb::class_<Job>& type);

/// Messages and notes hold file names, which need not be UTF-8.
nb::str text_of(std::string_view text);
inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

template <class Item, class Convert>
nb::list list_of(const std::vector<Item>& items, Convert convert) {
  nb::list list;
  for (const Item& item : items) list.append(convert(item));
  return list;
}

}  // namespace bridgeless::python
