// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>

namespace gr::multirate::core {

/// Steers a ratio so that an error in time goes to 0. It is a critically damped loop of
/// the second order, behind two more poles that keep jitter from modulating the signal.
class steering_loop
{
public:
    /// `limit` bounds the correction, as a share of the nominal ratio.
    steering_loop(double time_constant, double limit)
        : d_speed(1 / time_constant), d_limit(limit)
    {
    }

    /// Takes the seconds by which the output is ahead, after `elapsed` seconds. Returns
    /// the correction.
    double update(double error, double elapsed)
    {
        // Measurements that are too far apart for this speed would make the loop swing.
        const double speed = std::min(d_speed, 0.2 / elapsed);
        const double share = -std::expm1(-smoothing * speed * elapsed);
        d_rough += share * (error - d_rough);
        d_smooth += share * (d_rough - d_smooth);
        const double wanted = d_offset - 2 * speed * d_smooth;
        if (std::abs(wanted) < d_limit) // an offset gathered at the limit would overshoot
            d_offset = std::clamp(
                d_offset - speed * speed * elapsed * d_smooth, -d_limit, d_limit);
        return std::clamp(wanted, -d_limit, d_limit);
    }

    /// The steady part of the correction.
    double offset() const { return d_offset; }
    double error() const { return d_smooth; }
    void forget_error() { d_rough = d_smooth = 0; }

private:
    static constexpr double smoothing = 12; // times the loop's own speed

    double d_speed; ///< radians per second
    double d_limit;
    double d_rough = 0;
    double d_smooth = 0;
    double d_offset = 0;
};

} // namespace gr::multirate::core
