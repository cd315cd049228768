// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/estimates.h"

#include "design/checks.h"

#include <gnuradio/multirate/core/structures.h>

#include <algorithm>

namespace gr::multirate::core::design {

double ripple_factor(double pass_deviation, double stop_deviation)
{
    check_between("pass_deviation", pass_deviation, 0, INFINITY);
    check_between("stop_deviation", stop_deviation, 0, INFINITY);
    const double p = std::log10(std::max(pass_deviation, stop_deviation));
    const double s = std::log10(std::min(pass_deviation, stop_deviation));
    return s * (0.005309 * p * p + 0.07114 * p - 0.4761) - 0.00266 * p * p - 0.5941 * p -
           0.4278;
}

double equiripple_length(const lowpass_spec& spec)
{
    const double width = spec.stopband - spec.passband;
    const double imbalance =
        std::abs(std::log10(spec.pass_deviation / spec.stop_deviation));
    return std::max(3.0,
                    ripple_factor(spec.pass_deviation, spec.stop_deviation) / width -
                        (11.012 + 0.512 * imbalance) * width + 1);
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
