// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/iir_design.h>
#include <gnuradio/multirate/core/spec.h>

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
    comb,    ///< running sums, which need no multiplier
    iir,     ///< second-order sections
    allpass, ///< a half-band filter of two all-pass paths
    plain,   ///< a change of rate with no filter
};

MULTIRATE_CORE_API std::string name_of(stage_kind kind);

struct MULTIRATE_CORE_API stage_plan {
    stage_kind kind = stage_kind::polyphase;
    std::uint64_t interpolation = 1;
    std::uint64_t decimation = 1;
    double in_rate = 1;
    double out_rate = 1;
    /// At in_rate * phases, with a passband gain of `phases`. For a recursive stage, its
    /// response until that has died away.
    std::vector<float> taps = {};
    std::vector<float> imaginary_taps = {}; ///< empty unless the user's taps are complex
    /// Equal to `interpolation`, except in a fractional stage.
    std::uint64_t phases = 1;
    int degree =
        0; ///< of a fractional stage's splines; a comb's or a recursive stage's order
    /// Extra delay in samples at in_rate * interpolation, to make the total a whole
    /// number.
    std::uint64_t lag = 0;
    /// The length of the FFT in a bank or a subband, and the number of splits in a tree's
    /// level.
    std::uint64_t transform = 0;

    /// A recursive stage's own: its sections, and its all-pass coefficients or its
    /// numerator, with which the sections are at the low rate.
    design::sections sections = {};
    std::vector<double> coefficients = {};

    /// Counted as multiplies are.
    std::size_t stored_coefficients() const;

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
    std::size_t stored_coefficients() const;
    /// The seconds for which an input can affect the output.
    double duration() const;

    /// The stages and measurements, for people to read.
    std::string table() const;
};

/// Up to `count` plans that meet the spec, by its objective from the best down. A
/// converter takes the best of those that it has time to design, which is nearly always
/// the first.
MULTIRATE_CORE_API std::vector<plan> alternatives(double in_rate,
                                                  double out_rate,
                                                  const spec& wanted = {},
                                                  std::size_t count = 8);

} // namespace gr::multirate::core
