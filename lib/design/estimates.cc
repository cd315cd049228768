// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/estimates.h"

#include "design/checks.h"

#include <algorithm>

namespace gr::multirate::core::design {

double equiripple_length(const lowpass_spec& spec)
{
    const double p = std::log10(std::max(spec.pass_deviation, spec.stop_deviation));
    const double s = std::log10(std::min(spec.pass_deviation, spec.stop_deviation));
    const double width = spec.stopband - spec.passband;
    const double asymptote = s * (0.005309 * p * p + 0.07114 * p - 0.4761) -
                             0.00266 * p * p - 0.5941 * p - 0.4278;
    return std::max(3.0, asymptote / width - (11.012 + 0.512 * (p - s)) * width + 1);
}

double kaiser_length(const lowpass_spec& spec)
{
    const double db =
        -20 * std::log10(std::min(spec.pass_deviation, spec.stop_deviation));
    return std::max(db - 7.95, 13.2) / (14.36 * (spec.stopband - spec.passband)) + 1;
}

double halfband_pairs(double passband, double deviation)
{
    // Approximation theory gives deviation = decay^K / sqrt(pi K (1 - decay^2)).
    const double decay = std::pow(std::tan(pi * passband), 2);
    double pairs = std::max(1.0, std::log(deviation) / std::log(decay));
    for (int round = 0; round < 3; ++round) {
        const double gain = std::sqrt(pi * pairs * (1 - decay * decay));
        pairs = std::max(1.0, std::log(deviation * gain) / std::log(decay));
    }
    return std::ceil(pairs);
}

} // namespace gr::multirate::core::design
