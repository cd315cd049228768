// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/api.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace gr::multirate::core {

enum class stage_kind {
    polyphase,  ///< an FIR filter that changes the rate by interpolation / decimation
    halfband,   ///< the same by 2, with every second tap 0
    fft,        ///< the same, by fast convolution
    tuned,      ///< a polyphase decimator that also does the mixing
    fractional, ///< any ratio, with taps interpolated for each output
    mixer,
    bank,    ///< a uniform bank's filter and transform
    subband, ///< a free channel's part of a transform that all channels share
    qmf,     ///< one level of a tree of two-band splits
};

MULTIRATE_CORE_API std::string name_of(stage_kind kind);

struct MULTIRATE_CORE_API stage_plan {
    stage_kind kind = stage_kind::polyphase;
    std::uint64_t interpolation = 1;
    std::uint64_t decimation = 1;
    double in_rate = 1;
    double out_rate = 1;
    /// At in_rate * phases, with a passband gain of `phases`.
    std::vector<float> taps = {};
    std::vector<float> imaginary_taps = {}; ///< empty unless the user's taps are complex
    /// Equal to `interpolation`, except in a fractional stage.
    std::uint64_t phases = 1;
    int degree = 0; ///< of the splines that join a fractional stage's taps
    /// Extra delay in samples at in_rate * interpolation, to make the total a whole
    /// number.
    std::uint64_t lag = 0;
    /// The length of the FFT in a bank or a subband, and the number of splits in a tree's
    /// level.
    std::uint64_t transform = 0;

    /// Per input of this stage. A symmetric pair of taps counts once, a zero tap not at
    /// all, and the type of the samples and taps makes no difference.
    double multiplies_per_input() const;
};

/// A chain of stages, and what it was measured to do. The edges and measurements are NaN
/// where the taps are the user's own.
struct MULTIRATE_CORE_API plan {
    double in_rate = 1;
    double out_rate = 1;
    std::vector<stage_plan> stages = {};
    double delay = 0; ///< in output samples, without alignment
    double passband = NAN;
    double stopband = NAN;
    double ripple_db = NAN;
    /// For the worst input tone, everything unwanted that comes out, added up.
    double attenuation_db = NAN;
    /// What the spec asked for.
    double asked_ripple_db = NAN;
    double asked_attenuation_db = NAN;

    double multiplies_per_input() const;

    /// The stages and measurements, for people to read.
    std::string table() const;
};

} // namespace gr::multirate::core
