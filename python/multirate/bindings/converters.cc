// SPDX-License-Identifier: GPL-3.0-or-later
#include "core_module.h"
#include "streams.h"

#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/multirate/core/tuned_converter.h>

namespace gr::multirate::python {
namespace {

using core::converter;

/// A bank's narrow side is two-dimensional, even with one channel.
std::optional<std::size_t> frame_if(bool has_bands, std::size_t frame)
{
    return has_bands ? std::optional(frame) : std::nullopt;
}

py::array output_of(const converter& system, const py::object& out, std::size_t count)
{
    return output_for(out,
                      count,
                      system.output_format(),
                      frame_if(system.splits(), system.output_frame()));
}

py::array process(converter& system, const py::object& samples, const py::object& out)
{
    input_samples input = input_from(
        samples, system.input_format(), frame_if(system.joins(), system.input_frame()));
    const auto held = lock(system);
    py::array output = output_of(system, out, system.output_count(input.count));
    if (overlap(input.array, output))
        input.array = input.array.attr("copy")();
    const void* from = input.array.data();
    void* to = output.mutable_data();
    without_gil([&] { system.process_items(from, input.count, to, SIZE_MAX); });
    return output;
}

py::array flush(converter& system, const py::object& out)
{
    const auto held = lock(system);
    py::array output = output_of(system, out, system.flush_count());
    void* to = output.mutable_data();
    without_gil([&] { system.flush_items(to, SIZE_MAX); });
    return output;
}

void bind_verbs(py::module_& module)
{
    py::class_<core::bank_band>(
        module, "bank_band", "One of the streams that share a bank's frames.")
        .def_readonly("samples", &core::bank_band::samples, "In each frame.")
        .def_readonly("center_freq",
                      &core::bank_band::center_freq,
                      "In Hz, in the wideband stream.")
        .def_readonly("inverted",
                      &core::bank_band::inverted,
                      "Whether its spectrum is upside down.")
        .def("__repr__", [](const core::bank_band& self) {
            return py::str("<{} band at {} Hz>")
                .format(self.inverted ? "inverted" : "upright", self.center_freq);
        });

    auto verbs =
        py::class_<converter>(module,
                              "converter",
                              R"(The verbs of every system with one input and one output.

Nothing is held back: n inputs have produced ceil(n * out_rate / in_rate) outputs. With
align=True, the first plan().delay outputs are skipped, and flush() makes up the count.)")
            .def("process",
                 &process,
                 "x"_a,
                 "out"_a = py::none(),
                 R"(Converts any number of samples, with the GIL released.

Returns a new array, or the part of `out` that was filled.)")
            .def("flush",
                 &flush,
                 "out"_a = py::none(),
                 "Ends the stream, returns the outputs that the delay still owes, and "
                 "resets.")
            .def("reset", locked(&converter::reset), "Starts a new stream.")
            .def("seek",
                 &seek<converter>,
                 "position"_a,
                 R"(Continues at this input, as if all before it were 0.

From 2 * plan().delay + 1 outputs later, the output is that of a single pass.)")
            .def("output_count",
                 locked(&converter::output_count),
                 "inputs"_a,
                 "The outputs that this many more inputs will produce.")
            .def("input_position",
                 locked(&converter::input_position),
                 "The index of the next input.")
            .def("output_position",
                 locked(&converter::output_position),
                 "The index of the next output.")
            .def("output_index",
                 py::overload_cast<std::uint64_t>(&converter::output_index, py::const_),
                 "input_index"_a,
                 "The output nearest to where this input goes.")
            .def("interpolation",
                 &converter::interpolation,
                 "The numerator of out_rate / in_rate.")
            .def("decimation",
                 &converter::decimation,
                 "The denominator of out_rate / in_rate.")
            .def(
                "delay",
                [](const converter& self) { return int_if_whole(self.delay(0)); },
                delay_help)
            .def("latency", &converter::latency, latency_help)
            .def("plan", &converter::plan, py::return_value_policy::copy, plan_help);
    bind_bands(verbs);

    py::class_<core::tuned_converter, converter>(
        module, "tuned_converter", "A converter with a mixer.")
        .def("center_freq",
             locked(&core::tuned_converter::center_freq),
             "The tuning, in Hz.")
        .def("ramp", locked(&core::tuned_converter::ramp), "In Hz per second.")
        .def("set_center_freq",
             locked(&core::tuned_converter::set_center_freq),
             "center_freq"_a,
             "sample"_a = py::none(),
             "Retunes, in Hz, with no step in phase: at once, or at this input.")
        .def(
            "set_ramp",
            locked(&core::tuned_converter::set_ramp),
            "ramp"_a,
            "sample"_a = py::none(),
            "Sweeps the tuning at this many Hz per second: at once, or from this input.");
}

template <class System>
void bind_by_factor(py::module_& module,
                    const char* name,
                    const char* factor_name,
                    const char* help)
{
    py::class_<System, converter>(module, name, help)
        .def(py::init([=](double samp_rate,
                          double factor,
                          const optional_spec& wanted,
                          const py::object& dtype,
                          bool align) {
                 return aligned(build<System>(samp_rate,
                                              whole(factor_name, factor),
                                              or_default(wanted),
                                              format_from(dtype)),
                                align);
             }),
             "samp_rate"_a,
             py::arg(factor_name),
             "spec"_a = py::none(),
             default_dtype(),
             "align"_a = false);
}

template <class System>
void bind_cascade(py::module_& module, const char* name, const char* help)
{
    py::class_<System, converter>(module, name, help)
        .def(py::init([](double samp_rate,
                         double stages,
                         const optional_spec& wanted,
                         const py::object& dtype,
                         bool align,
                         const std::string& family) {
                 return aligned(build<System>(samp_rate,
                                              whole("stages", stages),
                                              or_default(wanted),
                                              format_from(dtype),
                                              core::halfband_family_named(family)),
                                align);
             }),
             "samp_rate"_a,
             "stages"_a,
             "spec"_a = py::none(),
             default_dtype(),
             "align"_a = false,
             "family"_a = "equiripple",
             family_help);
}

template <class System>
void bind_tuned(py::module_& module, const char* name, const char* help)
{
    py::class_<System, core::tuned_converter>(module, name, help)
        .def(py::init([](double in_rate,
                         double out_rate,
                         double center_freq,
                         const optional_spec& wanted,
                         const py::object& dtype,
                         bool align) {
                 const auto format =
                     format_from(dtype, std::is_same_v<System, core::ddc>);
                 return aligned(
                     build<System>(
                         in_rate, out_rate, center_freq, or_default(wanted), format),
                     align);
             }),
             "in_rate"_a,
             "out_rate"_a,
             "center_freq"_a,
             "spec"_a = py::none(),
             default_dtype(),
             "align"_a = false);
}

template <class System>
void bind_fir(py::module_& module, const char* name, const char* help)
{
    py::class_<System, core::rational_resampler>(module, name, help)
        .def(py::init([](double ratio,
                         const py::object& taps,
                         const py::object& dtype,
                         double samp_rate) {
                 return build<System>(whole("ratio", ratio),
                                      taps_from(taps),
                                      format_from(dtype),
                                      samp_rate);
             }),
             "ratio"_a,
             "taps"_a,
             default_dtype(),
             "samp_rate"_a = 1.0);
}

} // namespace

void bind_converters(py::module_& module)
{
    bind_verbs(module);

    py::class_<core::resampler, converter>(
        module,
        "resampler",
        "Converts by any ratio from 1e-7 to 1e7. dtype is complex64 or float32.")
        .def(py::init([](double in_rate,
                         double out_rate,
                         const optional_spec& wanted,
                         const py::object& dtype,
                         bool align) {
                 return aligned(
                     build<core::resampler>(
                         in_rate, out_rate, or_default(wanted), format_from(dtype)),
                     align);
             }),
             "in_rate"_a,
             "out_rate"_a,
             "spec"_a = py::none(),
             default_dtype(),
             "align"_a = false);
    bind_by_factor<core::decimator>(
        module, "decimator", "decimation", "Divides the rate by a whole number.");
    bind_by_factor<core::interpolator>(module,
                                       "interpolator",
                                       "interpolation",
                                       "Multiplies the rate by a whole number.");
    bind_cascade<core::halfband_decimator>(
        module, "halfband_decimator", "Halves the rate `stages` times.");
    bind_cascade<core::halfband_interpolator>(
        module, "halfband_interpolator", "Doubles the rate `stages` times.");

    bind_tuned<core::ddc>(
        module, "ddc", R"(Moves center_freq to 0 Hz and converts the rate.

dtype is the input's: complex64, float32, or for interleaved I/Q int16, int8 or uint8
(zero at 127.5, as from rtl_sdr). The output is complex64.)");
    bind_tuned<core::duc>(
        module, "duc", R"(Converts the rate and moves 0 Hz to center_freq.

The input is complex. dtype is the output's: complex64, or float32 for the real part.)");

    py::class_<core::rational_resampler, converter>(
        module,
        "rational_resampler",
        R"(Interpolates, filters with the user's taps, unscaled, and decimates.

samp_rate, the input rate, serves latency() and plan() only.)")
        .def(py::init([](double interpolation,
                         double decimation,
                         const py::object& taps,
                         const py::object& dtype,
                         double samp_rate) {
                 return build<core::rational_resampler>(
                     whole("interpolation", interpolation),
                     whole("decimation", decimation),
                     taps_from(taps),
                     format_from(dtype),
                     samp_rate);
             }),
             "interpolation"_a,
             "decimation"_a,
             "taps"_a,
             default_dtype(),
             "samp_rate"_a = 1.0);
    py::class_<core::fast_convolution, converter>(
        module,
        "fast_convolution",
        "Filters with the user's taps by overlap-save, and holds nothing back.")
        .def(py::init(
                 [](const py::object& taps, const py::object& dtype, double samp_rate) {
                     return build<core::fast_convolution>(
                         taps_from(taps), format_from(dtype), samp_rate);
                 }),
             "taps"_a,
             default_dtype(),
             "samp_rate"_a = 1.0);
    bind_fir<core::fir_decimator>(
        module, "fir_decimator", "A rational_resampler that only decimates.");
    bind_fir<core::fir_interpolator>(
        module, "fir_interpolator", "A rational_resampler that only interpolates.");
}

} // namespace gr::multirate::python
