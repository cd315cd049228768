// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

// Smooth functions of frequency, sampled once so that a fine sweep can look them up.
namespace gr::multirate::core::design {

using curve = std::function<double(double)>;

class sampled_curve
{
public:
    sampled_curve() = default;

    /// Samples every `step` or closer.
    sampled_curve(const curve& value, double low, double high, double step) : d_low(low)
    {
        const double cells = std::max(128.0, std::ceil((high - low) / step));
        d_density = high > low ? cells / (high - low) : 0;
        d_values.resize(static_cast<std::size_t>(cells) + 1);
        for (std::size_t i = 0; i < d_values.size(); ++i)
            d_values[i] = value(low + (high - low) * static_cast<double>(i) / cells);
    }

    double interpolated(double f) const
    {
        const std::size_t i = cell(f);
        const double part = (f - d_low) * d_density - static_cast<double>(i);
        return d_values[i] + part * (d_values[i + 1] - d_values[i]);
    }

    /// The higher of the samples on either side.
    double ceiling(double f) const
    {
        return std::max(d_values[cell(f)], d_values[cell(f) + 1]);
    }

private:
    std::size_t cell(double f) const
    {
        return std::min(static_cast<std::size_t>((f - d_low) * d_density),
                        d_values.size() - 2);
    }

    double d_low = 0;
    double d_density = 0;
    std::vector<double> d_values = { 0, 0 };
};

/// An upper bound on a function from 0 to `end`; 0 if default-constructed. The range
/// below `split` has samples of its own, because a stopband's lobes there can be very
/// narrow.
class envelope
{
public:
    envelope() = default;

    envelope(const curve& value, double split, double end, double step)
        : d_split(std::min(split, end)), d_below(value, 0, d_split, step),
          d_above(value, d_split, end, step)
    {
    }

    double operator()(double f) const
    {
        return (f <= d_split ? d_below : d_above).ceiling(f);
    }

private:
    double d_split = 0;
    sampled_curve d_below;
    sampled_curve d_above;
};

} // namespace gr::multirate::core::design
