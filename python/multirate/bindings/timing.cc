// SPDX-License-Identifier: GPL-3.0-or-later
#include "core_module.h"
#include "streams.h"
#include "timing_arguments.h"

namespace gr::multirate::python {
namespace {

using core::clock_bridge;
using core::variable_resampler;

template <class System>
py::class_<System> engine_class(py::module_& module, const char* name, const char* help)
{
    py::class_<System> bound(module, name, help);
    bound.def("reset", locked(&System::reset), "Starts a new stream.")
        .def(
            "delay", [](const System&) { return 0; }, "Always 0: it is aligned.")
        .def(
            "latency",
            [](const System& self) { return self.plan().delay / self.plan().out_rate; },
            latency_help)
        .def("plan", locked(&System::plan), plan_help)
        .def("input_position",
             locked(&System::input_position),
             "The index of the next input.")
        .def("output_position",
             locked(&System::output_position),
             "The index of the next output.")
        .def(
            "output_index",
            [](System& self, std::uint64_t input) {
                const auto held = lock(self);
                return self.landing_of(input).output;
            },
            "input_index"_a,
            "The output nearest to where an input goes, if that output is still to "
            "come.");
    return bound;
}

py::array process(variable_resampler& system, const py::object& samples)
{
    const input_samples input = input_from(samples, system.format());
    const auto held = lock(system);
    py::array output =
        output_for(py::none(), system.output_count(input.count), system.format());
    const void* from = input.array.data();
    void* to = output.mutable_data();
    without_gil([&] { system.process_items(from, input.count, to, SIZE_MAX); });
    return output;
}

py::array flush(variable_resampler& system)
{
    const auto held = lock(system);
    py::array output = output_for(py::none(), system.flush_count(), system.format());
    system.end_segment(core::stream_engine::ending::exact);
    if (system.has_output())
        system.process_items(nullptr, 0, output.mutable_data(), SIZE_MAX);
    system.reset();
    return output;
}

std::size_t
write(clock_bridge& system, const py::object& samples, std::optional<double> time)
{
    const input_samples input = input_from(samples, system.format());
    const void* from = input.array.data();
    const auto held = lock(system);
    if (time)
        system.stamp(*time);
    return without_gil([&] { return system.write(from, input.count); });
}

py::array read(clock_bridge& system, std::optional<std::size_t> count)
{
    const auto held = lock(system);
    py::array output =
        output_for(py::none(), count.value_or(system.available()), system.format());
    system.read(output.mutable_data(), output.size());
    return output;
}

} // namespace

void bind_timing(py::module_& module)
{
    auto variable =
        engine_class<variable_resampler>(module, "variable_resampler", variable_help);
    bind_variable<const py::object&>(
        variable,
        [](double in_rate,
           double ratio,
           double least,
           double most,
           const core::spec& wanted,
           const py::object& dtype) {
            return build<variable_resampler>(
                in_rate, ratio, least, most, wanted, format_from(dtype));
        },
        default_dtype());
    variable
        .def("process",
             &process,
             "x"_a,
             "Converts any number of samples, with the GIL released.")
        .def("flush",
             &flush,
             "Ends the stream, returns the outputs that are still owed, and resets.")
        .def("ratio", locked(&variable_resampler::ratio), ratio_help)
        .def("set_ratio",
             locked(&variable_resampler::set_ratio),
             "ratio"_a,
             "slew"_a = py::none(),
             "From the next input on: at once, or at `slew` per second.");

    auto bridge = engine_class<clock_bridge>(module, "clock_bridge", bridge_help);
    bind_bridge<const py::object&>(
        bridge,
        [](double in_rate,
           double out_rate,
           const core::spec& wanted,
           const core::bridge_options& options,
           const py::object& dtype) {
            return build<clock_bridge>(
                in_rate, out_rate, wanted, options, format_from(dtype));
        },
        default_dtype());
    bridge
        .def("write",
             &write,
             "x"_a,
             "time"_a = py::none(),
             "The producer's side. `time` is that of x[0], in seconds on the consumer's "
             "clock. Returns how many it took: all, unless four buffers' worth are "
             "waiting.")
        .def("read",
             &read,
             "count"_a = py::none(),
             "The consumer's side: exactly `count`, with silence for what has not come. "
             "By default, all that waits.")
        .def("offset_ppm", locked(&clock_bridge::offset_ppm), offset_help)
        .def("level", locked(&clock_bridge::level), level_help)
        .def("slips", locked(&clock_bridge::slips), slips_help);
}

} // namespace gr::multirate::python
