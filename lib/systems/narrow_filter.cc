// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/operations.h>

#include "design/checks.h"
#include "design/decibels.h"
#include "design/response.h"
#include "design/windows.h"
#include "plan/bank_prototype.h"
#include "plan/own_taps.h"
#include "plan/planner.h"
#include "stages/complement.h"
#include "systems/converter_state.h"

#include <gnuradio/multirate/core/structures.h>

namespace gr::multirate::core {
namespace {

constexpr double longest_wait = 1 << 27; // samples

/// The sharp filter is on the way down, and the way up only removes images. `narrow` is
/// in Hz.
plan by_quadrature(double samp_rate,
                   const design::lowpass_spec& narrow,
                   bool mixes,
                   objective goal)
{
    const ratio raising{ middle_factor(samp_rate, narrow.stopband, max_ratio), 1 };
    const double middle_rate = samp_rate / raising.value();
    const auto part = [&](double stopband, double ripple_share, double leak_share) {
        return spec{ narrow.passband,
                     stopband,
                     to_ripple_db(ripple_share * narrow.pass_deviation),
                     to_attenuation_db(leak_share * narrow.stop_deviation),
                     goal };
    };
    request down(samp_rate, raising.inverse(), part(narrow.stopband, 0.75, 0.6));
    request up(middle_rate, raising, part(middle_rate - narrow.stopband, 0.24, 0.35));
    if (mixes) {
        down.mixer = request::mixing::at_input;
        up.mixer = request::mixing::at_output;
    }
    return in_series(make_plan(down), make_plan(up));
}

/// One band-pass filter on each side of the slot's rate, and no mixer (the book's 6.2).
plan by_integer_band(double samp_rate,
                     const design::lowpass_spec& narrow,
                     double center_freq)
{
    const std::size_t factor = design::integer_band_slot(samp_rate,
                                                         center_freq - narrow.stopband,
                                                         center_freq + narrow.stopband)
                                   .ratio;
    // Each filter is two shifted copies, and a tone has two sets of images.
    const double deviation =
        std::min(narrow.pass_deviation / 4.5, narrow.stop_deviation / 16);
    const design::lowpass_spec aim{
        narrow.passband / samp_rate, narrow.stopband / samp_rate, deviation, deviation
    };
    const design::taps lowpass = design::kaiser_meeting(aim, max_taps);
    fir down{ { { 1, factor } }, {} };
    fir up{ { { factor, 1 } }, {} };
    for (std::size_t n = 0; n < lowpass.size(); ++n) {
        const double time =
            static_cast<double>(n) - static_cast<double>(lowpass.size() - 1) / 2;
        const double tap =
            2 * lowpass[n] * std::cos(2 * pi * center_freq / samp_rate * time);
        down.taps.push_back(static_cast<float>(tap));
        up.taps.push_back(static_cast<float>(tap * static_cast<double>(factor)));
    }
    const plan first = plan_for_taps(samp_rate, down);
    plan whole = in_series(first, plan_for_taps(first.out_rate, up));
    const design::response measured(lowpass);
    whole.ripple_db =
        to_ripple_db(4 * deviation * design::excess(measured, design::lowpass_mask(aim)));
    whole.attenuation_db = to_attenuation_db(4 * leak_of(measured, aim.stopband, factor));
    return whole;
}

} // namespace

std::unique_ptr<converter::state> narrow_filter::build(double samp_rate,
                                                       const std::string& kind,
                                                       const spec& wanted,
                                                       double center_freq,
                                                       const std::string& structure,
                                                       sample_format format)
{
    check_rate("samp_rate", samp_rate);
    check_float(format);
    const bool has_centre = kind == "bandpass" || kind == "bandstop";
    const bool stops = kind == "highpass" || kind == "bandstop";
    if (!has_centre && !stops && kind != "lowpass")
        refuse("kind", "'" + kind + "'", "lowpass, highpass, bandpass or bandstop");
    const bool in_slot = structure == "integer_band";
    if (in_slot ? !has_centre || format != sample_format::f32 : structure != "quadrature")
        refuse("structure",
               "'" + structure + "'",
               "quadrature, or for a real bandpass or bandstop filter integer_band");
    if (!wanted.passband || !wanted.stopband)
        refuse(wanted.passband ? "stopband" : "passband",
               "not given",
               "given for a narrow filter");

    design::lowpass_spec narrow = deviations_of(wanted);
    narrow.passband = stops ? *wanted.stopband : *wanted.passband;
    narrow.stopband = stops ? *wanted.passband : *wanted.stopband;
    check_between(
        stops ? "passband" : "stopband", narrow.stopband, 0, samp_rate / 2, "Hz");
    check_between(stops ? "stopband" : "passband",
                  narrow.passband,
                  0,
                  narrow.stopband,
                  "Hz, in a " + kind + " filter");
    check_range("attenuation_db",
                wanted.attenuation_db,
                20,
                stops ? 100 : 120,
                "dB for a " + kind + " filter");
    check_range("ripple_db", wanted.ripple_db, 1e-4, 3, "dB");
    // A real band must stay clear of its mirror image.
    const double margin = format == sample_format::f32 ? narrow.stopband : 0;
    check_range("center_freq",
                center_freq,
                has_centre ? (margin > 0 ? margin : -samp_rate / 2) : 0,
                has_centre ? samp_rate / 2 - margin : 0,
                "Hz for this " + kind + " filter");
    if (stops) // the narrow filter's ripple is then what comes through
        narrow.pass_deviation = narrow.stop_deviation =
            std::min(narrow.pass_deviation, narrow.stop_deviation) / 2;

    core::plan planned = prompt_enough(wanted, [&](const spec& tried) {
        return in_slot ? by_integer_band(samp_rate, narrow, center_freq)
                       : by_quadrature(samp_rate, narrow, has_centre, tried.optimize);
    });
    planned.out_rate = samp_rate;
    planned.passband = *wanted.passband;
    planned.stopband = *wanted.stopband;
    planned.asked_ripple_db = wanted.ripple_db;
    planned.asked_attenuation_db = wanted.attenuation_db;
    if (stops) // the input itself waits that long
        check_range(
            "the delay", planned.delay, 0, longest_wait, "samples: widen the transition");

    chain inner(format, build_stages(planned, format, format));
    if (const std::vector<mixer_place> mixers = mixers_in(planned); !mixers.empty()) {
        inner.retune(mixers.front().stage, -center_freq);
        inner.retune(mixers.back().stage, center_freq);
        inner.seek(0);
    }
    if (!stops)
        return std::make_unique<state>(
            std::move(planned), format, format, std::move(inner));

    const double leak = std::pow(10, -planned.attenuation_db / 20);
    planned.attenuation_db =
        to_attenuation_db(leak + std::pow(10, planned.ripple_db / 20) - 1);
    planned.ripple_db = to_ripple_db(leak);
    auto complement = std::make_unique<complement_stage>(
        std::move(inner), static_cast<size_t>(planned.delay));
    return state::running(std::move(planned), format, format, std::move(complement));
}

narrow_filter::narrow_filter(double samp_rate,
                             const std::string& kind,
                             const spec& wanted,
                             double center_freq,
                             const std::string& structure,
                             sample_format format)
    : converter(build(samp_rate, kind, wanted, center_freq, structure, format))
{
}

} // namespace gr::multirate::core
