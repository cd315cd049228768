// SPDX-License-Identifier: GPL-3.0-or-later
// The zoom spectrum, the octave decomposition, and the plain compressor and expander.
#include <gnuradio/multirate/core/operations.h>

#include "design/checks.h"
#include "design/response.h"
#include "plan/chain_response.h"
#include "plan/planner.h"
#include "stages/dft_bank.h"
#include "stages/paths.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

plan zooming_plan(double samp_rate, std::int64_t decimation, const spec& wanted)
{
    check_rate("samp_rate", samp_rate);
    request task(samp_rate, raising_by("decimation", decimation).inverse(), wanted);
    task.mixer = request::mixing::at_input;
    return make_plan(task);
}

plan picking_plan(double samp_rate, ratio rate)
{
    check_rate("samp_rate", samp_rate);
    const double out_rate = samp_rate * rate.value();
    return { samp_rate,
             out_rate,
             { { stage_kind::plain, rate.up, rate.down, samp_rate, out_rate } } };
}

} // namespace

std::unique_ptr<converter::state> zoom_spectrum::build(core::plan planned,
                                                       std::int64_t size,
                                                       std::int64_t hop,
                                                       const core::design::taps& window,
                                                       sample_format input)
{
    check_range("size", static_cast<double>(size), 2, 65536);
    check_range("hop",
                static_cast<double>(hop),
                1,
                std::floor(1e9 * planned.out_rate / planned.in_rate),
                "at this decimation; by default it is the size");
    check_taps("window", window);
    std::vector<size_t> bins;
    std::vector<double> frequencies;
    for (std::int64_t k = -(size / 2); k < size - size / 2; ++k) {
        bins.push_back(modulo(k, size));
        frequencies.push_back(static_cast<double>(k) * planned.out_rate /
                              static_cast<double>(size));
    }
    const std::vector<double> gains = gains_of(planned.stages, frequencies);
    std::vector<std::complex<float>> corrections;
    for (size_t k = 0; k < gains.size(); ++k)
        corrections.emplace_back(
            std::abs(frequencies[k]) <= planned.passband ? 1 / gains[k] : 1);

    std::vector<std::unique_ptr<stage>> stages =
        build_stages(planned, input, sample_format::cf32);
    const fir filter{ { { 1, static_cast<std::uint64_t>(hop) } },
                      { window.begin(), window.end() } };
    stages.push_back(std::make_unique<dft_analysis_stage>(
        kernels::selected(), filter, dft_grid(size, bins, corrections)));
    const core::plan transform = plan_for_bank(planned.out_rate, filter, size);
    planned.stages.push_back(transform.stages.front());
    planned.out_rate = transform.out_rate;
    planned.delay = planned.delay / static_cast<double>(hop) + transform.delay;

    std::vector<bank_band> bands;
    bands.reserve(frequencies.size());
    for (const double frequency : frequencies)
        bands.push_back({ 1, planned.delay, frequency });
    auto built = std::make_unique<state>(
        std::move(planned), input, sample_format::cf32, std::move(stages));
    built->make_bank(std::move(bands), false);
    return built;
}

zoom_spectrum::zoom_spectrum(double samp_rate,
                             std::int64_t decimation,
                             double center_freq,
                             std::int64_t size,
                             std::int64_t hop,
                             const core::design::taps& window,
                             const spec& wanted,
                             sample_format input)
    : tuned_converter(
          side::input,
          [&] {
              std::unique_ptr<state> built;
              prompt_enough(wanted, [&](const spec& tried) {
                  built = build(zooming_plan(samp_rate, decimation, tried),
                                size,
                                hop,
                                window,
                                input);
                  return built->plan;
              });
              return built;
          }(),
          center_freq)
{
}

std::unique_ptr<converter::state> octave_bands::build(double samp_rate,
                                                      std::int64_t octaves,
                                                      double attenuation_db,
                                                      double transition,
                                                      sample_format format)
{
    check_rate("samp_rate", samp_rate);
    check_float(format);
    check_range("octaves", static_cast<double>(octaves), 1, 10);
    check_range("attenuation_db", attenuation_db, 20, 120, "dB");
    check_range(
        "transition", transition, 0.02, 0.66, "of the frequency where two bands cross");
    // A band is the difference of two filters, and both of their errors reach it.
    const double deviation = design::attenuation_deviation(attenuation_db) / 2.1;
    const design::taps lowpass = design::kaiser_lowpass(8,
                                                        1 - transition / 2,
                                                        1 + transition / 2,
                                                        -20 * std::log10(1 - deviation),
                                                        -20 * std::log10(deviation));
    const std::vector<float> taps(lowpass.begin(), lowpass.end());

    core::plan planned{ samp_rate, samp_rate / std::exp2(octaves) };
    std::vector<bank_band> bands;
    const double own_delay = static_cast<double>(taps.size() - 1) / 2;
    double delay = own_delay; // in the level's own samples
    for (std::int64_t level = 0; level < octaves; ++level) {
        const double rate = samp_rate / std::exp2(level);
        planned.stages.push_back({ stage_kind::polyphase, 1, 2, rate, rate / 2, taps });
        const size_t samples = size_t{ 1 } << (octaves - level);
        // A frame ends on its own time, so its first sample waits for the rest.
        bands.insert(bands.begin(),
                     { samples,
                       delay + static_cast<double>(samples - 1),
                       3 * rate / 16,
                       false,
                       0 });
        planned.delay = delay / 2;
        delay = delay / 2 + own_delay;
    }
    bands.insert(bands.begin(), { 1, planned.delay, planned.out_rate / 8, false, 0 });
    auto built =
        state::running(std::move(planned),
                       format,
                       format,
                       std::make_unique<octaves_stage>(
                           kernels::selected(), width_of(format), taps, octaves));
    built->make_bank(std::move(bands), false);
    return built;
}

octave_bands::octave_bands(double samp_rate,
                           std::int64_t octaves,
                           double attenuation_db,
                           double transition,
                           sample_format format)
    : converter(build(samp_rate, octaves, attenuation_db, transition, format))
{
}

compressor::compressor(std::int64_t ratio, sample_format format, double samp_rate)
    : converter(picking_plan(samp_rate, raising_by("ratio", ratio).inverse()), format)
{
}

expander::expander(std::int64_t ratio, sample_format format, double samp_rate)
    : converter(picking_plan(samp_rate, raising_by("ratio", ratio)), format)
{
}

} // namespace gr::multirate::core
