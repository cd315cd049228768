// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "subband_arguments.h"

#include <gnuradio/multirate/core/comb.h>
#include <gnuradio/multirate/core/iir.h>
#include <gnuradio/multirate/core/operations.h>

// The constructors that the operations' blocks and core objects share in Python.
// `make` takes the values of the `more` keywords, and then the block's arguments.
namespace gr::multirate::python {

namespace help {

inline const char* const comb_decimator = "A comb (CIC) filter, and decimation.";
inline const char* const comb_interpolator = "Interpolation, and a comb (CIC) filter.";
inline const char* const iir_decimator = "Recursive filters, and decimation.";
inline const char* const iir_interpolator = "Interpolation, and recursive filters.";
inline const char* const narrow_filter =
    "A filter at one rate that decimates and interpolates inside.";
inline const char* const fractional_delay =
    "Delays by any number of samples, on top of base_delay().";
inline const char* const base_delay = "The part of delay() that is always there.";
inline const char* const set_delay = "In samples, from 0 to max_delay.";
inline const char* const hilbert =
    "Turns each tone of a real signal back by a quarter turn, up to the spec's passband.";
inline const char* const analytic_signal =
    "From real to complex, without the negative frequencies. decimation is 1 or 2.";
inline const char* const zoom_spectrum =
    "Spectra of a narrow band, in rising frequency, with center_freq at size // 2.";
inline const char* const octave_bands = "Splits a stream into a remainder and then "
                                        "octaves, each at twice the rate of the last.";
inline const char* const sliding_dft =
    "The DFT of the last `size` inputs, at every `hop`-th.";
inline const char* const compressor = "Keeps one sample in `ratio`, with no filter.";
inline const char* const expander = "Puts ratio - 1 zeros after each sample.";

} // namespace help

template <class... Values, class Class, class Make, class... Keywords>
void bind_comb(Class bound, Make make, const Keywords&... more)
{
    const core::comb_options usual;
    bound.def(
        py::init([make](double samp_rate,
                        double ratio,
                        double order,
                        std::optional<double> passband,
                        double ripple_db,
                        double input_bits,
                        Values... values) {
            return make(values...,
                        samp_rate,
                        whole("ratio", ratio),
                        whole("order", order),
                        core::comb_options{
                            passband, ripple_db, whole("input_bits", input_bits) });
        }),
        "samp_rate"_a,
        "ratio"_a,
        "order"_a = 4,
        py::kw_only(),
        "passband"_a = py::none(),
        "ripple_db"_a = usual.ripple_db,
        "input_bits"_a = usual.input_bits,
        more...,
        R"(passband, ripple_db: for floats, adds a filter that makes the gain flat up to there, in Hz.
input_bits: for int32, the signed bits that the input uses. The sums are exact, and not scaled.)");
    bound.def("output_shift",
              &Class::type::output_shift,
              "The low bits of an integer sum that are dropped for it to fit in 32.");
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_iir(Class bound, Make make, const Keywords&... more)
{
    bound.def(
        py::init([make](double samp_rate,
                        const py::object& ratio,
                        const optional_spec& wanted,
                        const std::string& design,
                        const py::object& sections,
                        const py::object& numerator,
                        Values... values) {
            std::vector<std::int64_t> ratios;
            for (const double each : to_vector<double>(
                     "ratio", py::module_::import("numpy").attr("atleast_1d")(ratio)))
                ratios.push_back(whole("ratio", each));
            core::iir_options options{ design };
            if (!sections.is_none())
                options.sections = sections_from(sections);
            if (!numerator.is_none())
                options.numerator = to_vector<double>("numerator", numerator);
            return make(values..., samp_rate, ratios, or_default(wanted), options);
        }),
        "samp_rate"_a,
        "ratio"_a,
        "spec"_a = py::none(),
        "design"_a = "elliptic",
        py::kw_only(),
        "sections"_a = py::none(),
        "numerator"_a = py::none(),
        more...,
        R"(ratio: a whole number, or a list with one for each stage.
design: elliptic, butterworth, chebyshev1, chebyshev2, polyphase, equiripple or allpass.
sections: your own, as in SciPy, in place of the design and the spec. They are not scaled.
numerator: with this FIR filter at the high rate, the sections are at the low rate.)");
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_narrow(Class bound, Make make, const Keywords&... more)
{
    bound.def(py::init([make](double samp_rate,
                              const std::string& kind,
                              const core::spec& wanted,
                              double center_freq,
                              const std::string& structure,
                              Values... values) {
                  return make(values..., samp_rate, kind, wanted, center_freq, structure);
              }),
              "samp_rate"_a,
              "kind"_a,
              "spec"_a,
              "center_freq"_a = 0.0,
              py::kw_only(),
              "structure"_a = "quadrature",
              more...,
              R"(kind: lowpass, highpass, bandpass or bandstop.
spec: with both edges, which count from center_freq. In the two that stop, stopband is the nearer.
structure: quadrature, or integer_band for a real band that fits a slot.)");
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_delay(Class& bound, Make make, const Keywords&... more)
{
    bound.def(
        py::init([make](double samp_rate,
                        double delay,
                        const optional_spec& wanted,
                        std::optional<double> max_delay,
                        double phase,
                        Values... values) {
            return make(
                values..., samp_rate, delay, or_default(wanted), max_delay, phase);
        }),
        "samp_rate"_a,
        "delay"_a,
        "spec"_a = py::none(),
        py::kw_only(),
        "max_delay"_a = py::none(),
        "phase"_a = 0.0,
        more...,
        R"(delay, max_delay: in samples. By default the most is 64, or `delay` if that is more.
spec: its passband is 0.45 of the rate by default.
phase: radians to add at positive frequencies, and to take off at negative ones.)");
    bound.def("base_delay", &Class::type::base_delay, help::base_delay);
}

template <class Hilbert, class Analytic, class MakeHilbert, class MakeAnalytic>
void bind_hilberts(Hilbert hilbert,
                   MakeHilbert make_hilbert,
                   Analytic analytic,
                   MakeAnalytic make_analytic)
{
    hilbert.def(py::init([=](double samp_rate, const optional_spec& wanted) {
                    return make_hilbert(samp_rate, or_default(wanted));
                }),
                "samp_rate"_a,
                "spec"_a = py::none());
    analytic.def(
        py::init([=](double samp_rate, const optional_spec& wanted, double decimation) {
            return make_analytic(
                samp_rate, or_default(wanted), whole("decimation", decimation));
        }),
        "samp_rate"_a,
        "spec"_a = py::none(),
        "decimation"_a = 1);
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_zoom(Class bound, Make make, const Keywords&... more)
{
    bound.def(
        py::init([make](double samp_rate,
                        double decimation,
                        double center_freq,
                        double size,
                        const optional_spec& wanted,
                        std::optional<double> hop,
                        const py::object& window,
                        double beta,
                        Values... values) {
            return make(values...,
                        samp_rate,
                        whole("decimation", decimation),
                        center_freq,
                        whole("size", size),
                        whole("hop", hop.value_or(size)),
                        window_from(window, whole("size", size), beta),
                        or_default(wanted));
        }),
        "samp_rate"_a,
        "decimation"_a,
        "center_freq"_a,
        "size"_a = 1024,
        "spec"_a = py::none(),
        py::kw_only(),
        "hop"_a = py::none(),
        "window"_a = "hann",
        "beta"_a = 8.6,
        more...,
        R"(The span is samp_rate / decimation, and within the spec's passband the gain is corrected to 1.
hop: the decimated samples from frame to frame; `size` by default.
window: a name from design.window(), or your own taps.)");
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_octaves(Class bound, Make make, const Keywords&... more)
{
    bound.def(py::init([make](double samp_rate,
                              double octaves,
                              double attenuation_db,
                              double transition,
                              Values... values) {
                  return make(values...,
                              samp_rate,
                              whole("octaves", octaves),
                              attenuation_db,
                              transition);
              }),
              "samp_rate"_a,
              "octaves"_a,
              "attenuation_db"_a = 80.0,
              "transition"_a = 0.4,
              more...,
              "transition: the overlap between neighbours, as a share of the frequency "
              "where they cross.");
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_sliding(Class bound, Make make, const Keywords&... more)
{
    bound.def(
        py::init([make](double size, double hop, double samp_rate, Values... values) {
            return make(values..., whole("size", size), whole("hop", hop), samp_rate);
        }),
        "size"_a,
        "hop"_a = 1,
        py::kw_only(),
        "samp_rate"_a = 1.0,
        more...);
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_plain(Class bound, Make make, const Keywords&... more)
{
    bound.def(py::init([make](double ratio, double samp_rate, Values... values) {
                  return make(values..., whole("ratio", ratio), samp_rate);
              }),
              "ratio"_a,
              py::kw_only(),
              "samp_rate"_a = 1.0,
              more...);
}

} // namespace gr::multirate::python
