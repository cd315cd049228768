// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>

#include <complex>
#include <vector>

// Converters with the user's own taps, which are not scaled. `samp_rate`, the input rate,
// serves latency() and plan() only. delay() is that of the centre of the taps' energy,
// which is exact for linear phase.
namespace gr::multirate::core {

/// Real or complex taps. Complex ones need complex samples.
struct MULTIRATE_CORE_API own_taps {
    own_taps(std::vector<float> taps) : real(std::move(taps)) {}
    own_taps(const std::vector<std::complex<float>>& taps);

    std::vector<float> real;
    std::vector<float> imaginary; ///< empty if they are real

    bool operator==(const own_taps& other) const
    {
        const auto is_zero = [](const std::vector<float>& part) {
            return part == std::vector<float>(part.size());
        };
        return real == other.real && (imaginary == other.imaginary ||
                                      (is_zero(imaginary) && is_zero(other.imaginary)));
    }
};

/// Inserts interpolation - 1 zeros after each input, filters, and keeps every
/// decimation-th sample from the first (the book's 2.3.4). The ratio is not reduced.
class MULTIRATE_CORE_API rational_resampler : public converter
{
public:
    rational_resampler(std::int64_t interpolation,
                       std::int64_t decimation,
                       const own_taps& taps,
                       sample_format format = sample_format::cf32,
                       double samp_rate = 1);
};

class MULTIRATE_CORE_API fir_decimator : public rational_resampler
{
public:
    fir_decimator(std::int64_t ratio,
                  const own_taps& taps,
                  sample_format format = sample_format::cf32,
                  double samp_rate = 1);
};

class MULTIRATE_CORE_API fir_interpolator : public rational_resampler
{
public:
    fir_interpolator(std::int64_t ratio,
                     const own_taps& taps,
                     sample_format format = sample_format::cf32,
                     double samp_rate = 1);
};

/// A filter at one rate, by overlap-save (the book's 7.4.4). It waits for no block to
/// fill: a piece too short to be worth a transform is computed directly. flush() gives
/// the rest of the convolution.
class MULTIRATE_CORE_API fast_convolution : public converter
{
public:
    explicit fast_convolution(const own_taps& taps,
                              sample_format format = sample_format::cf32,
                              double samp_rate = 1);
};

} // namespace gr::multirate::core
