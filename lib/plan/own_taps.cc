// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/own_taps.h"

#include "plan/delays.h"
#include "stages/costs.h"

#include <algorithm>

namespace gr::multirate::core {

plan plan_for_bank(double samp_rate, const fir& filter, std::size_t channels)
{
    const auto [up, down] = filter.timing.rate;
    plan result = plan_for_taps(samp_rate / static_cast<double>(up), filter);
    stage_plan& bank = result.stages.front();
    bank.kind = stage_kind::bank;
    bank.transform = channels;
    result.out_rate = bank.out_rate = samp_rate / static_cast<double>(down);
    return result;
}

plan plan_for_taps(double in_rate, const fir& filter)
{
    const ratio rate = filter.timing.rate;
    const std::size_t taps = filter.taps.size();
    const bool by_fft =
        cost::fft(rate, taps).cycles < cost::polyphase(rate, taps, filter.is_complex());
    const double out_rate = in_rate * rate.value();
    const stage_plan stage{ by_fft ? stage_kind::fft : stage_kind::polyphase,
                            rate.up,
                            rate.down,
                            in_rate,
                            out_rate,
                            filter.taps,
                            filter.imaginary_taps,
                            rate.up };
    return { in_rate,
             out_rate,
             { stage },
             centre_of_energy(filter, 0.5) / static_cast<double>(rate.down) };
}

} // namespace gr::multirate::core
