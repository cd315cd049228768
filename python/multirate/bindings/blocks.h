// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "commands.h"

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
            [](const Block& self) {
                return int_if_whole(without_gil([&] { return self.delay(); }));
            },
            delay_help)
        .def("latency",
             &Block::latency,
             py::call_guard<py::gil_scoped_release>(),
             latency_help)
        .def("plan", &Block::plan, py::call_guard<py::gil_scoped_release>(), plan_help)
        .def(
            "configure",
            [](Block& self, const py::kwargs& keywords) {
                const command change = command_from(keywords);
                without_gil([&] { self.apply(change); });
            },
            R"(Changes several things at once, while the block runs or before.

The keywords are those of the constructor that can change, the fields of a spec, `ratio`, `ramp`
and `slew`. `sample` names the input at which it applies, or `time` that input's rx_time.)");
    bind_setter(bound, "spec", "spec", "Gives new filters to a block that has a spec.");
    bind_setter(bound,
                "taps",
                "taps",
                "Gives new taps, of any length, to a block that has the user's own.");
    bind_setter(bound,
                "ratio",
                "ratio",
                "Sets the output rate over the input rate, in a block that has both. A "
                "variable_resampler also takes `slew`, per second.");
    bind_tag_options(bound);
    return bound;
}

template <class Block, class Base = gr::block>
auto tuned_class(py::module_& module, const char* name, const char* help)
{
    auto bound = block_class<Block, Base>(module, name, help);
    bound
        .def("center_freq",
             &Block::center_freq,
             py::call_guard<py::gil_scoped_release>(),
             "The tuning at the next input, in Hz.")
        .def("ramp",
             &Block::ramp,
             py::call_guard<py::gil_scoped_release>(),
             "In Hz per second.");
    bind_setter(bound, "center_freq", "center_freq", retune_help);
    bind_setter(bound, "ramp", "ramp", ramp_help);
    return bound;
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

template <class Block>
constexpr auto maker = [](const auto&... arguments) { return make<Block>(arguments...); };

void bind_converter_blocks(py::module_& module);
void bind_bank_blocks(py::module_& module);
void bind_modulator_blocks(py::module_& module);
void bind_subband_blocks(py::module_& module);
void bind_timing_blocks(py::module_& module);
void bind_operation_blocks(py::module_& module);

} // namespace gr::multirate::python
