// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/modulators.h>

#include "design/checks.h"
#include "plan/planner.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

using mixing = request::mixing;

constexpr double ssb_ripple_db = 0.05;

/// The width of the transitions on both sides of the audio.
double skirt_of(const ssb_band& band, double audio_rate)
{
    return std::min(band.low, audio_rate / 2 - band.high);
}

/// The sharp filter runs at a low rate in the middle, and the way up only removes images.
/// Audio that is far oversampled changes its rate while it is real, which costs half as
/// much.
plan ssb_plan(bool modulates, double samp_rate, std::int64_t factor, const ssb_band& band)
{
    const ratio raising = raising_at(samp_rate, factor);
    const double steps = raising.value();
    const double audio_rate = modulates ? samp_rate : samp_rate / steps;
    check_between("high", band.high, 0, audio_rate / 2, "Hz (half the audio rate)");
    check_between("low", band.low, 0, band.high, "Hz (below high)");
    check_range("attenuation_db", band.attenuation_db, 20, 125, "dB");
    const double passband = (band.high - band.low) / 2;
    const double stopband = passband + skirt_of(band, audio_rate);
    check_range("the lesser of low and half the audio rate minus high",
                stopband - passband,
                band.high / 1000,
                band.high,
                "Hz");

    const std::uint64_t lowering = middle_factor(audio_rate, stopband, max_ratio / steps);
    const double middle_rate = audio_rate / static_cast<double>(lowering);
    const double audio_edge = band.high + skirt_of(band, audio_rate);
    const bool has_real_part = lowering >= 4 && lowering % 2 == 0 &&
                               band.attenuation_db <= 115 &&
                               middle_rate >= 1.3 * audio_edge;
    const std::uint64_t real_factor = has_real_part ? lowering / 2 : 1;
    const ratio audio_to_middle{ 1, lowering / real_factor };
    const ratio radio_to_middle = ratio{ 1, lowering } * raising.inverse();
    const double low_audio_rate = audio_rate / static_cast<double>(real_factor);

    // The shares leave room even if all parts leak onto one line.
    const auto part =
        [&](double pass, double stop, double ripple_share, double leak_share) {
            return spec{ pass,
                         stop,
                         ripple_share * ssb_ripple_db,
                         band.attenuation_db - 20 * std::log10(leak_share) };
        };
    request down(modulates ? low_audio_rate : samp_rate,
                 modulates ? audio_to_middle : radio_to_middle,
                 part(passband, stopband, 0.75, has_real_part ? 0.5 : 0.6));
    request up(middle_rate,
               (modulates ? radio_to_middle : audio_to_middle).inverse(),
               part(passband,
                    middle_rate - stopband,
                    has_real_part ? 0.12 : 0.24,
                    has_real_part ? 0.25 : 0.35));
    down.mixer = mixing::at_input;
    up.mixer = mixing::at_output;
    plan whole = in_series(make_plan(down), make_plan(up));
    if (has_real_part) {
        const spec wide = part(band.high, low_audio_rate - audio_edge, 0.12, 0.2);
        whole =
            modulates
                ? in_series(make_plan({ audio_rate, { 1, real_factor }, wide }), whole)
                : in_series(whole,
                            make_plan({ low_audio_rate, { real_factor, 1 }, wide }));
    }
    whole.passband = passband;
    whole.stopband = stopband;
    whole.out_rate = whole.stages.back().out_rate =
        modulates ? samp_rate * steps : audio_rate;
    whole.asked_ripple_db = ssb_ripple_db;
    whole.asked_attenuation_db = band.attenuation_db;
    return whole;
}

} // namespace

std::string name_of(sideband side) { return side == sideband::upper ? "usb" : "lsb"; }

sideband sideband_named(const std::string& name)
{
    if (name != "usb" && name != "lsb")
        refuse("sideband", "'" + name + "'", "usb or lsb");
    return name == "usb" ? sideband::upper : sideband::lower;
}

ssb_converter::ssb_converter(bool modulates,
                             double samp_rate,
                             std::int64_t ratio,
                             double carrier_freq,
                             core::sideband side,
                             const ssb_band& band,
                             sample_format radio)
    : band_shifter(ssb_plan(modulates, samp_rate, ratio, band),
                   modulates ? sample_format::f32 : radio,
                   modulates ? radio : sample_format::f32),
      d_modulates(modulates), d_band(band)
{
    tune(carrier_freq, side);
    reset();
}

/// Of the audio, as it lies about the carrier.
double ssb_converter::centre_for(const adjustment& change) const
{
    const core::sideband side =
        change.sideband ? sideband_named(*change.sideband) : d_sideband;
    return (side == sideband::upper ? 1 : -1) * (d_band.low + d_band.high) / 2;
}

void ssb_converter::check(const adjustment& change) const
{
    require_only(change, { "center_freq", "ramp", "sideband" });
    const double radio_rate = d_modulates ? plan().out_rate : plan().in_rate;
    const bool is_real =
        (d_modulates ? output_format() : input_format()) == sample_format::f32;
    const double centre = centre_for(change);
    // A real signal's mirror image must also stay beyond the filters' stop edge.
    const double reach =
        is_real ? (plan().passband + plan().stopband) / 2 : plan().passband;
    check_range("ramp", change.ramp.value_or(0), -max_rate, max_rate, "Hz per second");
    check_range(
        "carrier_freq",
        change.center_freq.value_or(d_carrier_freq),
        is_real ? std::max(reach - centre, 0.0) : -radio_rate / 2 + reach - centre,
        std::min(radio_rate / 2 - reach - centre, is_real ? radio_rate / 2 : INFINITY),
        "Hz, for the " + change.sideband.value_or(name_of(d_sideband)) +
            " band to fit a " + (is_real ? "real" : "complex") + " signal at " +
            to_text(radio_rate) + " Hz");
}

bool ssb_converter::adjust(const adjustment& change, std::optional<std::int64_t> at)
{
    check(change);
    const mixer_place& radio = d_modulates ? *d_state->up_mixer : *d_state->down_mixer;
    const mixer_place& audio = d_modulates ? *d_state->down_mixer : *d_state->up_mixer;
    const double centre = centre_for(change);
    const sample_index now = at.value_or(d_state->chain.consumed());
    // 0 unless the sideband changes.
    const double turn = centre - d_state->frequency_at(audio, now);
    std::optional<double> frequency;
    if (change.center_freq || turn != 0)
        frequency = change.center_freq ? *change.center_freq + centre
                                       : d_state->frequency_at(radio, now) + turn;
    d_carrier_freq = change.center_freq.value_or(d_carrier_freq);
    d_sideband = centre > 0 ? sideband::upper : sideband::lower;
    const bool turned = d_state->tune(audio, centre, {}, at);
    return d_state->tune(radio, frequency, change.ramp, at) || turned;
}

} // namespace gr::multirate::core
