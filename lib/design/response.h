// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

#include <complex>
#include <functional>
#include <vector>

namespace gr::multirate::core::design {

/// A real filter's gain at any frequency, in constant time: one padded FFT, interpolated.
class response
{
public:
    explicit response(const taps& filter);

    /// |H(f)|^2, for any f.
    double power(double f) const;
    double gain(double f) const { return std::sqrt(power(f)); }

    /// The largest power at any frequency.
    double peak_power() const { return d_peak_power; }

    /// A grid step that puts several points on even the narrow lobes next to a band edge.
    double resolution() const { return d_resolution; }

private:
    std::vector<std::complex<double>> d_table;
    double d_size;
    double d_resolution;
    double d_peak_power = 0;
};

/// The largest value of a smooth, non-negative function on [low, high]. It is sampled
/// every `step` or closer, and the highest lobes are then climbed.
double
peak(const std::function<double(double)>& value, double low, double high, double step);

/// The largest error in units of the allowed deviation: at most 1 if the mask is met.
double excess(const response& filter, const mask& wanted);

} // namespace gr::multirate::core::design
