// SPDX-License-Identifier: GPL-3.0-or-later
// Both kinds of bank have the same bands, and differ in order and signs. So both run on
// the structure for k0 = 1/4 (the book's 7.6.2), whose transform is half as long. The
// time offset is half a frame: the book's n0 = 0 leaves the aliases between neighbours
// uncancelled.
#include <gnuradio/multirate/core/ssb_bank.h>

#include "design/checks.h"
#include "design/decibels.h"
#include "plan/own_taps.h"
#include "plan/request.h"
#include "plan/ssb_prototype.h"
#include "stages/dft_bank.h"
#include "stages/mixer.h"
#include "systems/converter_state.h"
#include "systems/round_trip.h"

namespace gr::multirate::core {
namespace {

constexpr double most_bands = 4096;

struct channel_map {
    std::vector<size_t> bins;
    std::vector<bank_band> bands;
    /// What turns each complex channel, over four frames, before its real part is taken.
    std::vector<std::complex<float>> turns;
};

/// Frames count from `origin`, where the filters' centres are at time 0.
channel_map map_channels(double samp_rate, size_t count, bool upright, size_t origin)
{
    channel_map map{ {}, {}, std::vector<std::complex<float>>(4 * count) };
    for (size_t channel = 0; channel < count; ++channel) {
        const size_t band =
            upright ? channel
                    : (2 * channel < count ? 2 * channel : 2 * (count - channel) - 1);
        const bool is_odd = band % 2 != 0; // its bin has the negative frequencies
        const size_t bin = is_odd ? count - (band + 1) / 2 : band / 2;
        map.bins.push_back(bin);
        map.bands.push_back({ 1,
                              0,
                              (static_cast<double>(band) + 0.5) * samp_rate / 2 /
                                  static_cast<double>(count),
                              is_odd && !upright });

        map.bands.back().zero_freq += (map.bands.back().inverted ? 1 : -1) * samp_rate /
                                      4 / static_cast<double>(count);

        const bool flips = is_odd && upright;
        const double place =
            static_cast<double>(bin) + 0.25 - (flips ? static_cast<double>(count) : 0);
        for (size_t frame = 0; frame < 4; ++frame)
            map.turns[(origin + frame) % 4 * count + channel] = std::polar(
                1.0, pi * (static_cast<double>(frame) * (flips ? -0.5 : 0.5) - place));
    }
    return map;
}

} // namespace

std::unique_ptr<converter::state> ssb_bank::build(bool joins,
                                                  double samp_rate,
                                                  std::int64_t bands,
                                                  const ssb_bank_options& options)
{
    check_rate("samp_rate", samp_rate);
    check_range("bands", static_cast<double>(bands), 2, most_bands);
    if (options.k0 != 0.25 && options.k0 != 0.5)
        refuse("k0", to_text(options.k0), "0.25 or 0.5");
    check_range("attenuation_db", options.attenuation_db, 20, 115, "dB");
    check_range("transition", options.transition, 0.02, 1, "band widths");

    const auto count = static_cast<size_t>(bands);
    const auto size = static_cast<double>(bands);
    const bank_prototype prototype = ssb_prototype(
        count, options.transition, design::attenuation_deviation(options.attenuation_db));
    const size_t centre = prototype.filter.size() / 2;
    fir filter{ { joins ? ratio{ count, 1 } : ratio{ 1, count } }, {} };
    for (const double tap : prototype.filter)
        filter.taps.push_back(static_cast<float>(joins ? tap * size * size : tap));

    core::plan planned = plan_for_bank(samp_rate, filter, count);
    planned.passband = (1 - options.transition) * samp_rate / size / 4;
    planned.stopband = (1 + options.transition) * samp_rate / size / 4;
    planned.ripple_db = to_ripple_db(prototype.pass_deviation);
    planned.attenuation_db = to_attenuation_db(prototype.leak);
    planned.asked_attenuation_db = options.attenuation_db;
    planned.asked_ripple_db =
        to_ripple_db(design::attenuation_deviation(options.attenuation_db));

    channel_map map = map_channels(samp_rate, count, options.k0 == 0.5, centre / count);
    const dft_grid grid(count, map.bins, {});
    const kernel_set& kernels = kernels::selected();
    std::vector<std::unique_ptr<stage>> stages;
    if (joins) {
        for (std::complex<float>& turn : map.turns)
            turn = 2.0f * std::conj(turn);
        stages.push_back(
            std::make_unique<frame_mixer_stage>(kernels, real_width, count, map.turns));
        stages.push_back(
            std::make_unique<dft_synthesis_stage>(kernels, filter, grid, count));
        stages.push_back(std::make_unique<mixer_stage>(
            kernels,
            complex_width,
            real_width,
            tuning(0.25, size, static_cast<sample_index>(2 * centre))));
    } else {
        stages.push_back(std::make_unique<mixer_stage>(
            kernels, real_width, complex_width, tuning(-0.25, size)));
        stages.push_back(std::make_unique<dft_analysis_stage>(kernels, filter, grid));
        stages.push_back(std::make_unique<frame_mixer_stage>(
            kernels, complex_width, count, map.turns));
    }
    for (bank_band& band : map.bands)
        band.delay = planned.delay;
    auto built = std::make_unique<state>(
        std::move(planned), sample_format::f32, sample_format::f32, std::move(stages));
    built->make_bank(std::move(map.bands), joins);
    built->tail *= 2;
    return built;
}

ssb_bank::ssb_bank(bool joins,
                   double samp_rate,
                   std::int64_t bands,
                   const ssb_bank_options& options)
    : converter(build(joins, samp_rate, bands, options)), d_options(options)
{
}

std::uint64_t ssb_bank::round_trip_delay() const
{
    return plan().stages.front().taps.size() - 1;
}

double ssb_bank::reconstruction_error_db() const
{
    const auto count = static_cast<std::int64_t>(bands().size());
    return round_trip_error_db(ssb_analysis(1, count, d_options),
                               ssb_synthesis(1, count, d_options),
                               round_trip_delay());
}

} // namespace gr::multirate::core
