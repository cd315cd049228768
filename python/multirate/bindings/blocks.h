// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include <gnuradio/multirate/converter_block.h>

namespace gr::multirate::python {

/// Declares a block's class, with the methods that every block has. `Base` is the GNU
/// Radio class that it derives from.
template <class Block, class Base = gr::block>
auto block_class(py::module_& module, const std::string& name, const char* help)
{
    // Sync blocks inherit gr::block virtually, so casts up to it must go base by base.
    py::class_<Block, Base, std::shared_ptr<Block>> bound(
        module, name.c_str(), help, py::multiple_inheritance());
    bound
        .def(
            "delay",
            [](const Block& self) { return int_if_whole(self.delay()); },
            delay_help)
        .def("latency", &Block::latency, latency_help)
        .def("plan", &Block::plan, plan_help);
    return bound;
}

template <class Block, class Base = gr::block>
auto tuned_class(py::module_& module, const char* name, const char* help)
{
    return block_class<Block, Base>(module, name, help)
        .def("center_freq", &Block::center_freq, "The tuning, in Hz.")
        .def("set_center_freq",
             &Block::set_center_freq,
             "center_freq"_a,
             py::call_guard<py::gil_scoped_release>(),
             retune_help);
}

template <class Block, class Base = gr::block>
auto bank_class(py::module_& module, const std::string& name, const char* help)
{
    auto bound = block_class<Block, Base>(module, name, help);
    bind_bands(bound);
    return bound;
}

template <class Block, class... Arguments>
auto make(const Arguments&... arguments)
{
    return without_gil([&] { return Block::make(arguments...); });
}

void bind_converter_blocks(py::module_& module);
void bind_bank_blocks(py::module_& module);
void bind_modulator_blocks(py::module_& module);
void bind_subband_blocks(py::module_& module);

} // namespace gr::multirate::python
