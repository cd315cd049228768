// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/response.h"

#include "kernels/fft.h"

#include <algorithm>
#include <array>

namespace gr::multirate::core::design {
namespace {

// With 12 table points or more to a lobe, an 8-point Lagrange interpolation is good to
// 0.01 dB of the local level, however deep the stopband is.
constexpr std::size_t points_per_lobe = 12;
constexpr std::size_t stencil = 8;
constexpr std::size_t margin = stencil / 2 - 1; // table points below 0 Hz
constexpr std::array<double, stencil> lagrange_scales{ -1.0 / 5040, 1.0 / 720,
                                                       -1.0 / 240,  1.0 / 144,
                                                       -1.0 / 144,  1.0 / 240,
                                                       -1.0 / 720,  1.0 / 5040 };

/// Golden-section search for the top of one lobe.
double climb(const std::function<double(double)>& value, double low, double high)
{
    constexpr double shrink = 0.6180339887498949;
    double left = high - shrink * (high - low);
    double right = low + shrink * (high - low);
    double at_left = value(left);
    double at_right = value(right);
    for (int round = 0; round < 8; ++round) {
        if (at_left > at_right) {
            high = right;
            right = left;
            at_right = at_left;
            left = high - shrink * (high - low);
            at_left = value(left);
        } else {
            low = left;
            left = right;
            at_left = at_right;
            right = low + shrink * (high - low);
            at_right = value(right);
        }
    }
    return std::max(at_left, at_right);
}

} // namespace

response::response(const taps& filter)
    : d_resolution(1.0 / (16.0 * static_cast<double>(filter.size())))
{
    const std::size_t size = kernels::power_of_two_from(
        std::max<std::size_t>(points_per_lobe * filter.size(), 512));
    d_size = static_cast<double>(size);

    // Centring the taps on time 0 removes the delay's phase, which would be hard to
    // follow.
    d_table.resize(margin + size / 2 + stencil);
    std::complex<double>* bins = &d_table[margin];
    for (std::size_t n = 0; n < filter.size(); ++n)
        reinterpret_cast<double*>(bins)[(n - filter.size() / 2) & (size - 1)] = filter[n];
    kernels::real_transform(bins, size);
    for (std::size_t k = 1; k < stencil; ++k)
        bins[size / 2 + k] = std::conj(bins[size / 2 - k]);
    for (std::size_t k = 1; k <= margin; ++k)
        d_table[margin - k] = std::conj(bins[k]);

    for (const std::complex<double>& point : d_table)
        d_peak_power = std::max(d_peak_power, std::norm(point));
}

double response::power(double f) const
{
    const double position = std::abs(f - std::floor(f + 0.5)) * d_size;
    const auto first = static_cast<std::size_t>(position);
    const double t = position - static_cast<double>(first) + margin;

    std::array<double, stencil> weights = lagrange_scales;
    double before = 1;
    double after = 1;
    for (std::size_t i = 0; i < stencil; ++i) {
        weights[i] *= before;
        weights[stencil - 1 - i] *= after;
        before *= t - static_cast<double>(i);
        after *= t - static_cast<double>(stencil - 1 - i);
    }
    std::complex<double> sum = 0;
    for (std::size_t i = 0; i < stencil; ++i)
        sum += weights[i] * d_table[first + i];
    return std::norm(sum);
}

double
peak(const std::function<double(double)>& value, double low, double high, double step)
{
    constexpr double fewest_points = 64; // a narrow band can hold several ripples
    const auto points =
        static_cast<std::size_t>(std::max(fewest_points, std::ceil((high - low) / step)));
    const auto at = [&](std::size_t i) {
        return i >= points ? high
                           : low + (high - low) * static_cast<double>(i) /
                                       static_cast<double>(points);
    };
    double best = 0;
    double before = 0;
    double here = value(low);
    for (std::size_t i = 0; i <= points; ++i) {
        const double after = i < points ? value(at(i + 1)) : 0;
        if (here > before && here >= after && here > best / 2)
            best = std::max({ best, here, climb(value, at(i ? i - 1 : 0), at(i + 1)) });
        before = here;
        here = after;
    }
    return best;
}

double excess(const response& filter, const mask& wanted)
{
    double worst = 0;
    for (const band& b : wanted.bands) {
        const auto error = [&](double f) {
            return std::abs(filter.gain(f) - wanted.target(b, f)) /
                   wanted.deviation(b, f);
        };
        worst = std::max(worst, peak(error, b.low, b.high, filter.resolution()));
    }
    return worst;
}

} // namespace gr::multirate::core::design
