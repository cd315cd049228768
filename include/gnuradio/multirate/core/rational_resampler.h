// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>

#include <complex>
#include <vector>

namespace gr::multirate::core {

/// Inserts interpolation - 1 zeros after each input, filters with the user's taps, and
/// keeps every decimation-th sample from the first (the book's 2.3.4). The taps are not
/// scaled, nor is the ratio reduced. `samp_rate`, the input rate, serves latency() and
/// plan() only.
///
/// delay() is that of the centre of the taps' energy, which is exact for linear phase.
class MULTIRATE_CORE_API rational_resampler : public converter
{
public:
    rational_resampler(std::int64_t interpolation,
                       std::int64_t decimation,
                       const std::vector<float>& taps,
                       sample_format format = sample_format::cf32,
                       double samp_rate = 1);

    /// Complex taps need complex samples.
    rational_resampler(std::int64_t interpolation,
                       std::int64_t decimation,
                       const std::vector<std::complex<float>>& taps,
                       sample_format format = sample_format::cf32,
                       double samp_rate = 1);
};

} // namespace gr::multirate::core
