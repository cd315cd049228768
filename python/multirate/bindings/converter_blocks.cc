// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks.h"

#include <gnuradio/multirate/ddc.h>
#include <gnuradio/multirate/decimator.h>
#include <gnuradio/multirate/duc.h>
#include <gnuradio/multirate/fast_convolution.h>
#include <gnuradio/multirate/fir_decimator.h>
#include <gnuradio/multirate/fir_interpolator.h>
#include <gnuradio/multirate/halfband_decimator.h>
#include <gnuradio/multirate/halfband_interpolator.h>
#include <gnuradio/multirate/interpolator.h>
#include <gnuradio/multirate/pdu_resampler.h>
#include <gnuradio/multirate/rational_resampler.h>
#include <gnuradio/multirate/resampler.h>

namespace gr::multirate::python {
namespace {

template <class Block>
void bind_tuned(py::module_& module, const char* name, const char* help)
{
    tuned_class<Block>(module, name, help)
        .def(py::init([](double in_rate,
                         double out_rate,
                         double center_freq,
                         const optional_spec& wanted,
                         bool align) {
                 return make<Block>(
                     in_rate, out_rate, center_freq, or_default(wanted), align);
             }),
             "in_rate"_a,
             "out_rate"_a,
             "center_freq"_a,
             "spec"_a = py::none(),
             "align"_a = true);
}

template <class Block, class Base>
void bind_by_factor(py::module_& module,
                    const std::string& name,
                    const char* factor_name,
                    const char* help)
{
    block_class<Block, Base>(module, name, help)
        .def(py::init([=](double samp_rate, double factor, const optional_spec& wanted) {
                 return make<Block>(
                     samp_rate, whole(factor_name, factor), or_default(wanted));
             }),
             "samp_rate"_a,
             py::arg(factor_name),
             "spec"_a = py::none());
}

template <class Block, class Base>
void bind_cascade(py::module_& module, const std::string& name, const char* help)
{
    block_class<Block, Base>(module, name, help)
        .def(py::init([](double samp_rate,
                         double stages,
                         const optional_spec& wanted,
                         const std::string& family) {
                 return make<Block>(samp_rate,
                                    whole("stages", stages),
                                    or_default(wanted),
                                    core::halfband_family_named(family));
             }),
             "samp_rate"_a,
             "stages"_a,
             "spec"_a = py::none(),
             "family"_a = "equiripple",
             family_help);
}

template <class Block>
void bind_between_rates(py::module_& module, const std::string& name, const char* help)
{
    block_class<Block>(module, name, help)
        .def(py::init([](double in_rate,
                         double out_rate,
                         const optional_spec& wanted,
                         bool align) {
                 return make<Block>(in_rate, out_rate, or_default(wanted), align);
             }),
             "in_rate"_a,
             "out_rate"_a,
             "spec"_a = py::none(),
             "align"_a = true);
}

template <class Sample>
void bind_planned(py::module_& module, const std::string& suffix)
{
    bind_between_rates<resampler<Sample>>(
        module,
        "resampler" + suffix,
        R"(Converts between any two rates, by the cheapest chain that meets the spec.

With align, it drops its filters' delay and drains them when the stream ends.)");
    bind_between_rates<pdu_resampler<Sample>>(
        module,
        "pdu_resampler" + suffix,
        "Resamples each PDU on the port pdus, with the whole tail of the filters.");
    bind_by_factor<decimator<Sample>, gr::sync_decimator>(
        module,
        "decimator" + suffix,
        "decimation",
        "Divides the rate by a whole number.");
    bind_by_factor<interpolator<Sample>, gr::sync_interpolator>(
        module,
        "interpolator" + suffix,
        "interpolation",
        "Multiplies the rate by a whole number.");
    bind_cascade<halfband_decimator<Sample>, gr::sync_decimator>(
        module, "halfband_decimator" + suffix, "Halves the rate `stages` times.");
    bind_cascade<halfband_interpolator<Sample>, gr::sync_interpolator>(
        module, "halfband_interpolator" + suffix, "Doubles the rate `stages` times.");
}

template <class Block, class Base, class Tap>
void bind_fir(py::module_& module, const std::string& name, const char* help)
{
    block_class<Block, Base>(module, name, help)
        .def(py::init([](double ratio, const py::object& taps, double samp_rate) {
                 return make<Block>(
                     whole("ratio", ratio), to_vector<Tap>("taps", taps), samp_rate);
             }),
             "ratio"_a,
             "taps"_a,
             "samp_rate"_a = 1.0);
}

template <class Sample, class Tap>
void bind_own_taps(py::module_& module, const std::string& suffix)
{
    using rational = rational_resampler<Sample, Tap>;
    block_class<rational>(
        module,
        "rational_resampler" + suffix,
        R"(Interpolates, filters with the user's taps, unscaled, and decimates.

samp_rate, the input rate, serves latency() and plan() only.)")
        .def(py::init([](double interpolation,
                         double decimation,
                         const py::object& taps,
                         double samp_rate) {
                 return make<rational>(whole("interpolation", interpolation),
                                       whole("decimation", decimation),
                                       to_vector<Tap>("taps", taps),
                                       samp_rate);
             }),
             "interpolation"_a,
             "decimation"_a,
             "taps"_a,
             "samp_rate"_a = 1.0);
    using fast = fast_convolution<Sample, Tap>;
    block_class<fast, gr::sync_decimator>(
        module,
        "fast_convolution" + suffix,
        "Filters with the user's taps by overlap-save, and holds nothing back.")
        .def(py::init([](const py::object& taps, double samp_rate) {
                 return make<fast>(to_vector<Tap>("taps", taps), samp_rate);
             }),
             "taps"_a,
             "samp_rate"_a = 1.0);
    bind_fir<fir_decimator<Sample, Tap>, gr::sync_decimator, Tap>(
        module,
        "fir_decimator" + suffix,
        "Filters with the user's taps and keeps one sample in `ratio`.");
    bind_fir<fir_interpolator<Sample, Tap>, gr::sync_interpolator, Tap>(
        module,
        "fir_interpolator" + suffix,
        "Inserts ratio - 1 zeros after each input and filters with the user's taps, "
        "unscaled.");
}

} // namespace

void bind_converter_blocks(py::module_& module)
{
    bind_planned<gr_complex>(module, "_cc");
    bind_planned<float>(module, "_ff");
    bind_own_taps<gr_complex, float>(module, "_ccf");
    bind_own_taps<gr_complex, gr_complex>(module, "_ccc");
    bind_own_taps<float, float>(module, "_fff");

    bind_tuned<duc_cc>(
        module, "duc_cc", "Converts the rate and moves 0 Hz to center_freq.");
    bind_tuned<duc_cf>(module, "duc_cf", "A duc_cc that keeps the real part.");
    bind_tuned<ddc_cc>(
        module, "ddc_cc", "Moves center_freq to 0 Hz and converts the rate.");
    bind_tuned<ddc_fc>(
        module,
        "ddc_fc",
        "A ddc_cc for real input. A cosine becomes a tone of the same amplitude.");
    bind_tuned<ddc_sc>(
        module, "ddc_sc", "A ddc_cc for items of 16-bit I and Q, with full scale 32768.");
    tuned_class<ddc_bc>(
        module, "ddc_bc", R"(A ddc_cc for items of 8-bit I and Q, with full scale 128.

With offset_binary the bytes are unsigned, with zero at 127.5, as from rtl_sdr.)")
        .def(py::init([](double in_rate,
                         double out_rate,
                         double center_freq,
                         const optional_spec& wanted,
                         bool align,
                         bool offset_binary) {
                 return make<ddc_bc>(in_rate,
                                     out_rate,
                                     center_freq,
                                     or_default(wanted),
                                     align,
                                     offset_binary);
             }),
             "in_rate"_a,
             "out_rate"_a,
             "center_freq"_a,
             "spec"_a = py::none(),
             "align"_a = true,
             "offset_binary"_a = false);
}

} // namespace gr::multirate::python
