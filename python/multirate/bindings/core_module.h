// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <pybind11/pybind11.h>

// The parts of multirate.core, in the order that they depend on each other.
namespace gr::multirate::python {

void bind_spec(pybind11::module_& module);
void bind_plan(pybind11::module_& module);
void bind_converters(pybind11::module_& module);
void bind_banks(pybind11::module_& module);
void bind_modulators(pybind11::module_& module);
void bind_subbands(pybind11::module_& module);
void bind_timing(pybind11::module_& module);
void bind_operations(pybind11::module_& module);

} // namespace gr::multirate::python
