// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks.h"

PYBIND11_MODULE(_blocks, module)
{
    // These declare the base classes, and the spec and the plan.
    pybind11::module_::import("gnuradio.gr");
    pybind11::module_::import("gnuradio.multirate.core");
    gr::multirate::python::bind_converter_blocks(module);
    gr::multirate::python::bind_bank_blocks(module);
    gr::multirate::python::bind_modulator_blocks(module);
    gr::multirate::python::bind_subband_blocks(module);
    gr::multirate::python::bind_timing_blocks(module);
    gr::multirate::python::bind_operation_blocks(module);
    gr::multirate::python::add_tag_keywords(module);
}
