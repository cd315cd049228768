// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/ratio.h"

#include <boost/multiprecision/cpp_int.hpp>

#include <complex>

namespace gr::multirate::core {

/// A phase for each sample of a stream, in units of 2^-128 turn. The arithmetic wraps as
/// the phase does, and 2^63 samples gather an error of under 1e-19 turn.
class oscillator
{
public:
    /// Has phase 0 at sample `origin`.
    oscillator(double frequency, double rate, sample_index origin = 0);

    std::complex<double> at(sample_index n) const;

    /// The turn from any sample to the one `samples` later.
    std::complex<double> advance(sample_index samples) const;

    /// This frequency, with the phase that `earlier` has at sample `n`.
    oscillator continuing(const oscillator& earlier, sample_index n) const;

    /// Sample m of the result is sample m * stride + offset of this one.
    oscillator decimated(std::uint64_t stride, sample_index offset) const;

private:
    using turns = boost::multiprecision::uint128_t;

    static turns times(const turns& step, sample_index n);
    static std::complex<double> phasor(const turns& phase);

    turns d_step;
    turns d_start;
};

} // namespace gr::multirate::core
