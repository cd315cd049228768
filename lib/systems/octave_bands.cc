// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/operations.h>

#include "design/checks.h"
#include "design/decibels.h"
#include "design/mask.h"
#include "stages/octaves.h"
#include "systems/converter_state.h"

#include <gnuradio/multirate/core/design.h>

namespace gr::multirate::core {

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
                                                        to_ripple_db(deviation),
                                                        to_attenuation_db(deviation));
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

} // namespace gr::multirate::core
