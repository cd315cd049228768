// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/modulators.h>

#include "design/checks.h"
#include "plan/planner.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

using mixing = request::mixing;

/// A conversion with a mixer on each side.
plan shifting_plan(request task, bool goes_down)
{
    task.mixer = goes_down ? mixing::at_input : mixing::at_output;
    // A real tone is two complex ones, and both can leak onto one line. On the way down,
    // the planner allows for their powers.
    const double tones = goes_down ? std::sqrt(2) : 2;
    task.stop_deviation /= tones;
    plan whole =
        goes_down ? in_series(make_plan(task), mixer_at(task.out_rate, mixing::at_output))
                  : in_series(mixer_at(task.in_rate, mixing::at_input), make_plan(task));
    // After an odd delay, an upright odd band would come back negated.
    if (goes_down && task.rate.up == 1 && std::fmod(whole.delay, 2) == 1) {
        stage_plan& last_filter = *(whole.stages.end() - 2);
        last_filter.lag += last_filter.decimation;
        whole.delay += 1;
    }
    whole.attenuation_db -= 20 * std::log10(tones);
    return whole;
}

/// For a band of this width around `center_freq`, between the wide rate and twice the
/// width.
plan band_plan(
    double in_rate, ratio rate, bool goes_down, double center_freq, spec wanted)
{
    const double out_rate =
        in_rate * static_cast<double>(rate.up) / static_cast<double>(rate.down);
    const double width = std::min(in_rate, out_rate) / 2;
    const double slack = 1e-9 * width;
    const double highest = std::max(in_rate, out_rate) / 2 - width / 2;
    if (!(center_freq >= width / 2 - slack && center_freq <= highest + slack))
        check_range(
            "center_freq", center_freq, width / 2, highest, "Hz, for the band to fit");
    wanted.passband = wanted.passband.value_or(0.4 * width);
    wanted.stopband = wanted.stopband.value_or(0.5 * width);
    check_between("passband", *wanted.passband, 0, width / 2, "Hz (half the band)");
    check_between("stopband",
                  *wanted.stopband,
                  *wanted.passband,
                  width - *wanted.passband + slack,
                  "Hz (the band minus the passband)");

    plan whole = prompt_enough(wanted, [&](const spec& tried) {
        return shifting_plan(request(in_rate, rate, tried), goes_down);
    });
    whole.asked_attenuation_db = wanted.attenuation_db;
    return whole;
}

plan mapper_plan(double samp_rate, double low, double high, const spec& wanted)
{
    check_rate("samp_rate", samp_rate);
    check_range(
        "high", high, samp_rate / max_ratio, samp_rate / 2, "Hz (half of samp_rate)");
    check_range("low", low, 0, high - samp_rate / max_ratio / 2, "Hz (below high)");
    // The difference of two decimals has their rounding errors, which would make the
    // ratio an odd one.
    const double digits = std::pow(10, 13 - std::floor(std::log10(high)));
    return band_plan(samp_rate,
                     ratio::of(2 * std::round((high - low) * digits) / digits, samp_rate),
                     true,
                     (low + high) / 2,
                     wanted);
}

double band_centre(double narrow_rate, ratio raising, std::int64_t band)
{
    check_range("band",
                static_cast<double>(band),
                0,
                raising.value() - 1,
                "(one less than ratio)");
    return (static_cast<double>(band) + 0.5) * narrow_rate / 2;
}

} // namespace

quadrature_demodulator::quadrature_demodulator(double samp_rate,
                                               std::int64_t ratio,
                                               double center_freq,
                                               const spec& wanted)
    : ddc(samp_rate,
          samp_rate / raising_at(samp_rate, ratio).value(),
          center_freq,
          wanted,
          sample_format::f32)
{
    keep_clear_of_mirror();
}

quadrature_modulator::quadrature_modulator(double samp_rate,
                                           std::int64_t ratio,
                                           double center_freq,
                                           const spec& wanted)
    : duc(samp_rate,
          samp_rate * raising_at(samp_rate, ratio).value(),
          center_freq,
          wanted,
          sample_format::f32)
{
    keep_clear_of_mirror();
}

band_shifter::band_shifter(core::plan chosen, sample_format input, sample_format output)
    : converter(std::move(chosen), input, output)
{
    const std::vector<mixer_place> mixers = mixers_in(plan());
    d_state->down_mixer = mixers.front();
    d_state->up_mixer = mixers.back();
}

void band_shifter::shift(double from, double to)
{
    d_state->tune(*d_state->down_mixer, from, {}, {});
    d_state->tune(*d_state->up_mixer, to, {}, {});
    reset();
}

band_decimator::band_decimator(double samp_rate,
                               std::int64_t ratio,
                               double center_freq,
                               const spec& wanted,
                               bool inverted)
    : band_shifter(band_plan(samp_rate,
                             raising_at(samp_rate, ratio).inverse(),
                             true,
                             center_freq,
                             wanted),
                   sample_format::f32,
                   sample_format::f32)
{
    shift(center_freq, plan().out_rate / (inverted ? -4 : 4));
}

band_interpolator::band_interpolator(double samp_rate,
                                     std::int64_t ratio,
                                     double center_freq,
                                     const spec& wanted,
                                     bool inverted)
    : band_shifter(
          band_plan(samp_rate, raising_at(samp_rate, ratio), false, center_freq, wanted),
          sample_format::f32,
          sample_format::f32)
{
    shift(samp_rate / (inverted ? -4 : 4), center_freq);
}

integer_band_decimator::integer_band_decimator(double samp_rate,
                                               std::int64_t ratio,
                                               std::int64_t band,
                                               const spec& wanted,
                                               bool upright)
    : band_decimator(samp_rate,
                     ratio,
                     band_centre(samp_rate / static_cast<double>(ratio),
                                 raising_at(samp_rate, ratio),
                                 band),
                     wanted,
                     band % 2 != 0 && !upright)
{
}

integer_band_interpolator::integer_band_interpolator(double samp_rate,
                                                     std::int64_t ratio,
                                                     std::int64_t band,
                                                     const spec& wanted,
                                                     bool upright)
    : band_interpolator(samp_rate,
                        ratio,
                        band_centre(samp_rate, raising_at(samp_rate, ratio), band),
                        wanted,
                        band % 2 != 0 && !upright)
{
}

bandpass_mapper::bandpass_mapper(double samp_rate,
                                 double low,
                                 double high,
                                 const spec& wanted)
    : band_shifter(mapper_plan(samp_rate, low, high, wanted),
                   sample_format::f32,
                   sample_format::f32)
{
    shift((low + high) / 2, plan().out_rate / 4);
}

} // namespace gr::multirate::core
