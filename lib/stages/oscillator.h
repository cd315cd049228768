// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/ratio.h"

#include <boost/multiprecision/cpp_int.hpp>

#include <complex>

namespace gr::multirate::core {

/// A phase for each sample of a stream, in units of 2^-128 turn. The arithmetic wraps as
/// the phase does, and at a steady frequency 2^63 samples gather an error of under 1e-19
/// turn.
class oscillator
{
public:
    /// Has this frequency, and phase 0, at sample `origin`. `ramp` is in Hz per second.
    oscillator(double frequency, double rate, sample_index origin = 0, double ramp = 0);

    std::complex<double> at(sample_index n) const { return phasor(phase(n)); }

    bool is_steady() const { return d_curve == 0; }
    /// The turn from any sample to the one `samples` later, if the frequency is steady.
    std::complex<double> advance(sample_index samples) const
    {
        return phasor(times(d_step, samples));
    }
    /// The steady oscillator that has this one's phase and frequency at sample `n`.
    oscillator tangent(sample_index n) const;
    /// How far a ramp has turned from its tangent, this many samples on.
    std::complex<double> bend(sample_index samples) const
    {
        return phasor(times(times(d_curve, samples), samples));
    }

    /// This frequency, with the phase that `earlier` has at sample `n`.
    oscillator continuing(const oscillator& earlier, sample_index n) const
    {
        return continuing(earlier, n, n);
    }
    /// The same, where this one's sample `n` is the other's sample `there`.
    oscillator
    continuing(const oscillator& earlier, sample_index n, sample_index there) const;

    /// Sample m of the result is sample m * stride + offset of this one, which is steady.
    oscillator decimated(std::uint64_t stride, sample_index offset) const;

    bool operator==(const oscillator& other) const
    {
        return d_start == other.d_start && d_step == other.d_step &&
               d_curve == other.d_curve && d_origin == other.d_origin;
    }

private:
    using turns = boost::multiprecision::uint128_t;

    turns phase(sample_index n) const
    {
        return d_start + times(d_step + times(d_curve, n - d_origin), n - d_origin);
    }
    static turns times(const turns& step, sample_index n);
    static std::complex<double> phasor(const turns& phase);

    turns d_start = 0;
    turns d_step;
    turns d_curve;
    sample_index d_origin;
};

} // namespace gr::multirate::core
