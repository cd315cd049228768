// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "race.h"

#include <gnuradio/multirate/core/spec.h>

// GNU Radio's filter kernels, soxr and liquid-dsp, each set up to do its best. Their FIR
// filters get equiripple taps of the least length that meets the spec.
namespace bench {

struct conversion {
    double in_rate;
    double out_rate;
    gr::multirate::core::spec wanted = {};
    bool real = false;
    double center_freq = 0; ///< a DDC, unless 0

    double ratio() const { return out_rate / in_rate; }
    double low_rate() const { return std::min(in_rate, out_rate); }
    double passband() const { return wanted.passband.value_or(0.4 * low_rate()); }
    double stopband() const { return wanted.stopband.value_or(0.5 * low_rate()); }
    std::size_t inputs_per_call() const
    {
        return static_cast<std::size_t>(chunk / std::max(ratio(), 1.0));
    }
};

/// The shortest equiripple filter at this rate, with this stop edge and this share of the
/// ripple. Long ones are slow to design and only their length counts, so those are just
/// taps, 5% fewer than the book's estimate.
std::vector<float>
lowpass(const conversion& work, double rate, double stopband, double ripple_share);

contender stock_fft_filter(std::size_t length);
contender variable_soxr(const conversion& work);

/// The best that each library offers for this work.
std::vector<contender> peers_for(const conversion& work);

/// Weaver's method from GNU Radio's kernels, at one rate or by way of a lower one. `band`
/// is its first half, with a whole ratio.
std::vector<contender> stock_weaver(const conversion& band);

/// The fastest whole-number decimation by GNU Radio's kernels, in one or two stages.
contender stock_decimator(const conversion& work);

} // namespace bench
