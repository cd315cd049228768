// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/design.h>

#include <cmath>
#include <functional>

// Inside lib/design, frequencies are in cycles per sample.
namespace gr::multirate::core::design {

/// What a filter must do.
struct mask {
    std::vector<band> bands;
    /// The gain of a fixed filter in series, such as a spline's droop, which the design
    /// makes up for in its passbands. Empty means 1.
    std::function<double(double)> series_gain = {};
    /// Above this frequency the stopbands' deviation falls as 1/f. The total power of an
    /// interpolator's images then stays near that of its first, however many there are.
    double roll_off = INFINITY;

    /// The gain that the filter itself should have at f, within band `b`.
    double target(const band& b, double f) const
    {
        return b.gain != 0 && series_gain ? b.gain / series_gain(f) : b.gain;
    }

    double deviation(const band& b, double f) const
    {
        if (b.gain != 0)
            return series_gain ? b.deviation / series_gain(f) : b.deviation;
        return f > roll_off ? b.deviation * roll_off / f : b.deviation;
    }
};

/// A low-pass requirement.
struct lowpass_spec {
    double passband;
    double stopband;
    double pass_deviation;
    double stop_deviation;
};

inline mask lowpass_mask(const lowpass_spec& spec)
{
    return { { { 0, spec.passband, 1, spec.pass_deviation },
               { spec.stopband, 0.5, 0, spec.stop_deviation } } };
}

/// Stops only what a rate change by `ratio` folds onto, or copies from, the band below
/// 1 / ratio - spec.stopband (the book's 4.3.3). That band must be under half of 1 /
/// ratio.
inline mask multistopband_mask(const lowpass_spec& spec, std::size_t ratio)
{
    const double spacing = 1.0 / static_cast<double>(ratio);
    const double reach = spacing - spec.stopband;
    mask result{ { { 0, spec.passband, 1, spec.pass_deviation } } };
    for (std::size_t k = 1; 2 * k <= ratio; ++k) {
        const double centre = static_cast<double>(k) * spacing;
        result.bands.push_back(
            { centre - reach, std::fmin(centre + reach, 0.5), 0, spec.stop_deviation });
    }
    return result;
}

} // namespace gr::multirate::core::design
