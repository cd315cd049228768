// SPDX-License-Identifier: GPL-3.0-or-later
#include "core_module.h"
#include "operation_arguments.h"
#include "streams.h"

namespace gr::multirate::python {
namespace {

using type = const py::object&;

template <class System>
constexpr auto of_type = [](type dtype, const auto&... arguments) {
    return build<System>(arguments..., format_from(dtype));
};

template <class System>
constexpr auto real =
    [](const auto&... arguments) { return build<System>(arguments...); };

template <class System>
constexpr auto comb = [](type dtype, const auto&... arguments) {
    const bool is_integer =
        !py::isinstance<py::str>(dtype) || dtype.cast<std::string>() == "int32"
            ? py::dtype::from_args(dtype).equal(py::dtype::of<std::int32_t>())
            : false;
    return build<System>(arguments...,
                         is_integer ? core::sample_format::s32 : format_from(dtype));
};

template <class System>
constexpr auto plain = [](type dtype, std::int64_t ratio, double samp_rate) {
    return build<System>(ratio, format_from(dtype), samp_rate);
};

template <class System>
using converter_class = py::class_<System, core::converter>;

} // namespace

void bind_operations(py::module_& module)
{
    using namespace core;
    bind_comb<type>(
        converter_class<comb_decimator>(module, "comb_decimator", help::comb_decimator),
        comb<comb_decimator>,
        default_dtype());
    bind_comb<type>(converter_class<comb_interpolator>(
                        module, "comb_interpolator", help::comb_interpolator),
                    comb<comb_interpolator>,
                    default_dtype());
    bind_iir<type>(
        converter_class<iir_decimator>(module, "iir_decimator", help::iir_decimator),
        of_type<iir_decimator>,
        default_dtype());
    bind_iir<type>(converter_class<iir_interpolator>(
                       module, "iir_interpolator", help::iir_interpolator),
                   of_type<iir_interpolator>,
                   default_dtype());
    bind_narrow<type>(
        converter_class<narrow_filter>(module, "narrow_filter", help::narrow_filter),
        of_type<narrow_filter>,
        default_dtype());

    converter_class<fractional_delay> delay(
        module, "fractional_delay", help::fractional_delay);
    bind_delay<type>(delay, of_type<fractional_delay>, default_dtype());
    delay.def(
        "set_delay", locked(&fractional_delay::set_delay), "delay"_a, help::set_delay);

    bind_hilberts(converter_class<hilbert>(module, "hilbert", help::hilbert),
                  real<hilbert>,
                  converter_class<analytic_signal>(
                      module, "analytic_signal", help::analytic_signal),
                  real<analytic_signal>);
    bind_zoom<type>(py::class_<zoom_spectrum, tuned_converter>(
                        module, "zoom_spectrum", help::zoom_spectrum),
                    of_type<zoom_spectrum>,
                    default_dtype());

    converter_class<octave_bands> octaves(module, "octave_bands", help::octave_bands);
    bind_band_lists(octaves);
    bind_octaves<type>(octaves, of_type<octave_bands>, default_dtype());
    bind_sliding<type>(
        converter_class<sliding_dft>(module, "sliding_dft", help::sliding_dft),
        [](type dtype, std::int64_t size, std::int64_t hop, double samp_rate) {
            return build<sliding_dft>(size, hop, format_from(dtype), samp_rate);
        },
        default_dtype());
    bind_plain<type>(converter_class<compressor>(module, "compressor", help::compressor),
                     plain<compressor>,
                     default_dtype());
    bind_plain<type>(converter_class<expander>(module, "expander", help::expander),
                     plain<expander>,
                     default_dtype());
}

} // namespace gr::multirate::python
