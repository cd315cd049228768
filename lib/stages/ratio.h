// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>

namespace gr::multirate::core {

/// A position in a stream. Sample 0 is the first; those before it are zeros.
using sample_index = std::int64_t;

/// An exact ratio of rates, output over input. Both parts are from 1 to 2^61.
struct ratio {
    std::uint64_t up = 1;
    std::uint64_t down = 1;

    struct division {
        sample_index quotient;
        std::uint64_t remainder;
    };

    /// out_rate / in_rate: exact for whole numbers, and otherwise the simplest fraction
    /// within their rounding, so that 0.1 / 1 is 1/10.
    static ratio of(double out_rate, double in_rate);

    /// (n * up + offset) / down, rounded down, with no overflow on the way.
    division divide(sample_index n, std::int64_t offset = 0) const;

    /// ceil((n * up + offset) / down)
    sample_index ceil(sample_index n, std::int64_t offset = 0) const
    {
        return divide(n, offset + static_cast<std::int64_t>(down) - 1).quotient;
    }

    /// The whole number nearest to n * up / down; of two, the later.
    sample_index nearest(sample_index n) const
    {
        return divide(n, static_cast<std::int64_t>(down / 2)).quotient;
    }

    ratio inverse() const { return { down, up }; }
    double value() const { return static_cast<double>(up) / static_cast<double>(down); }
};

/// In lowest terms if both factors are.
ratio operator*(ratio a, ratio b);

/// None above 7.
bool has_only_small_factors(std::uint64_t number);

} // namespace gr::multirate::core
