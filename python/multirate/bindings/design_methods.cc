// SPDX-License-Identifier: GPL-3.0-or-later
// The interpolators, the special structures and the recursive filters of
// multirate.design.
#include "designers.h"

#include <gnuradio/multirate/core/interpolators.h>
#include <gnuradio/multirate/core/plan.h>
#include <gnuradio/multirate/core/structures.h>

namespace gr::multirate::python {
namespace {

void bind_interpolators(py::module_& module)
{
    module.def("least_squares_interpolator",
               designer(&design::least_squares_interpolator),
               "ratio"_a,
               "reach"_a,
               "bandwidth"_a,
               "The least mean squared error for a flat spectrum, and the least worst "
               "error in time.\n\nEach output weighs `reach` inputs on either side. "
               "`bandwidth` is a share of half the input rate.");
    module.def("matched_interpolator",
               designer(&design::matched_interpolator),
               "ratio"_a,
               "reach"_a,
               "spectrum"_a,
               "The least mean squared error for a signal with these powers, in equal "
               "cells up to half the input rate.");
    module.def("minimax_interpolator",
               designer(&design::minimax_interpolator),
               "ratio"_a,
               "reach"_a,
               "bandwidth"_a,
               "Nearly the least worst error over frequency, in each branch.");
    module.def("lagrange_interpolator",
               designer(&design::lagrange_interpolator),
               "ratio"_a,
               "reach"_a = 1,
               "A reach of 1 is linear interpolation.");
    module.def(
        "polynomial_interpolator",
        designer(&design::polynomial_interpolator),
        "ratio"_a,
        "degree"_a,
        "The shortest symmetric one that is exact for polynomials of this degree.");
    module.def("nyquist",
               designer(&design::nyquist),
               "ratio"_a,
               "reach"_a,
               "bandwidth"_a,
               "method"_a = "minimax",
               "An Lth-band low-pass filter, by window, least_squares or minimax.");
    module.def("nyquist_with_factor",
               designer(&design::nyquist_with_factor),
               "ratio"_a,
               "factor"_a,
               "The shortest symmetric Lth-band filter that has this symmetric "
               "polynomial as a factor.");
}

void bind_structures(py::module_& module)
{
    module.def("comb",
               designer(&design::comb),
               "ratio"_a,
               "order"_a,
               "`order` running sums of `ratio` samples each, with a gain of 1.");
    module.def("comb_compensator",
               designer(&design::comb_compensator),
               "samp_rate"_a,
               "ratio"_a,
               "order"_a,
               "passband"_a,
               "stopband"_a = py::none(),
               ripple(),
               attenuation(),
               "A filter at the comb's low rate, samp_rate, that makes the two flat.");
    module.def("goodman_carey",
               designer(&design::goodman_carey),
               "name"_a,
               "F1 to F9, in whole numbers.");
    module.def("goodman_carey_cascade",
               designer(&design::goodman_carey_cascade),
               "samp_rate"_a,
               "stages"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "The first of those that serves in each stage but the last, or '' where "
               "none does.");
    module.def(
        "hilbert",
        designer(&design::hilbert),
        "samp_rate"_a,
        "low"_a,
        attenuation(),
        "length"_a = py::none(),
        "Turns each tone from `low` to samp_rate / 2 - low back by a quarter turn.");
    module.def("octave_filter",
               designer(&design::octave_filter),
               "transition"_a,
               attenuation(),
               "Passes from 1/8 to 3/8 of the rate, with three taps in four at 0.");
    module.def("frequency_sampling",
               designer(&design::frequency_sampling),
               "gains"_a,
               "length"_a,
               "The linear-phase filter with these gains at 0, 1 / length, ... of the "
               "rate, and 0 at the rest.");
    module.def("minimum_phase",
               designer(&design::minimum_phase),
               "taps"_a,
               "floor_db"_a = 120.0,
               "As many taps, with the least delay for the same gain. Nulls are filled "
               "to floor_db down.");
    module.def("interpolated_fir",
               designer(&design::interpolated_fir),
               "samp_rate"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "stretch"_a = py::none(),
               "A low-pass filter as model(z^stretch) suppressor(z). Returns (stretch, "
               "model, suppressor, whole).");
    module.def("polyphase_branches",
               designer(&design::polyphase_branches),
               "taps"_a,
               "ratio"_a,
               "clockwise"_a = false,
               "Branch r has the taps r, r + ratio, ...; clockwise, -r, ratio - r, ...");
    module.def(
        "equivalent_stage",
        [](const std::vector<std::tuple<std::uint64_t, std::uint64_t, py::object>>&
               stages) {
            std::vector<design::rate_changer> cascade;
            cascade.reserve(stages.size());
            for (const auto& [interpolation, decimation, taps] : stages)
                cascade.push_back(
                    { interpolation, decimation, to_vector<double>("taps", taps) });
            const design::rate_changer whole = design::equivalent_stage(cascade);
            return py::make_tuple(
                whole.interpolation, whole.decimation, to_array(whole.filter));
        },
        "stages"_a,
        "The one (interpolation, decimation, taps) that does what a list of them does in "
        "series.");
}

void bind_estimates(py::module_& module)
{
    module.def(
        "ripple_factor",
        designer(&design::ripple_factor),
        "pass_deviation"_a,
        "stop_deviation"_a,
        "A low-pass filter's length times its transition, as a share of the rate.");
    module.def("estimated_kaiser_length",
               designer(&design::estimated_kaiser_length),
               "samp_rate"_a,
               "passband"_a,
               "stopband"_a,
               attenuation(),
               "About how long kaiser_lowpass() would be.");
    module.def("estimated_stage_lengths",
               designer(&design::estimated_stage_lengths),
               "samp_rate"_a,
               "ratios"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "About how long each stage of a decimator with these ratios would be.");
    module.def("best_first_ratio",
               designer(&design::best_first_ratio),
               "ratio"_a,
               "passband"_a,
               "stopband"_a,
               "for_storage"_a = false,
               "The first of two stages' ratios that needs the fewest multiplies, or the "
               "least storage.");
    module.def(
        "integer_band_slot",
        designer(&design::integer_band_slot),
        "samp_rate"_a,
        "low"_a,
        "high"_a,
        "The (ratio, band) of the narrowest integer band that holds `low` to `high`.");
    module.def("slip_energy",
               designer(&design::slip_energy),
               "ratio"_a,
               "The click when a sample of noise is dropped after interpolation by "
               "`ratio`, over a sample's energy.");
    module.def(
        "alternatives",
        [](double in_rate, double out_rate, const optional_spec& wanted, double count) {
            const std::size_t most = checked(whole("count", count));
            return without_gil([&] {
                return core::alternatives(in_rate, out_rate, or_default(wanted), most);
            });
        },
        "in_rate"_a,
        "out_rate"_a,
        "spec"_a = py::none(),
        "count"_a = 8,
        "Plans that meet the spec, by its objective from the best down.");
}

void bind_recursive(py::module_& module)
{
    module.def("iir",
               designer(&design::iir),
               "family"_a,
               "samp_rate"_a,
               "order"_a,
               "cutoff"_a,
               "ripple_db"_a = 0.1,
               attenuation(),
               "A butterworth, bessel, chebyshev1, chebyshev2 or elliptic low-pass "
               "filter, with SciPy's conventions and sections.");
    module.def("iir_order",
               designer(&design::iir_order),
               "family"_a,
               "samp_rate"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "The order for a gain within +-ripple_db of 1, before it is rounded up.");
    module.def("iir_lowpass",
               designer(&design::iir_lowpass),
               "family"_a,
               "samp_rate"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "The filter of that order.");
    module.def(
        "to_polyphase",
        designer(&design::to_polyphase),
        "sections"_a,
        "ratio"_a,
        "The same response as (numerator, sections), with the sections in z^ratio.");
    module.def("equiripple_iir",
               designer(&design::equiripple_iir),
               "samp_rate"_a,
               "ratio"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "An equiripple filter in that form.");
    module.def(
        "allpass_halfband",
        designer(&design::allpass_halfband),
        "samp_rate"_a,
        "passband"_a,
        attenuation(),
        "The rising coefficients of two all-pass paths, which they go to in turn.");
}

} // namespace

void bind_design_methods(py::module_& module)
{
    bind_interpolators(module);
    bind_structures(module);
    bind_estimates(module);
    bind_recursive(module);
}

} // namespace gr::multirate::python
