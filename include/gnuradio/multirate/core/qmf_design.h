// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/design.h>

/// Low-pass filters for quadrature mirror banks (the book's 7.7). Each has an even length
/// and a gain of about 1. A `transition` is the width from the passband's edge to the
/// stopband's, as a share of the rate. It is centred on a quarter of the rate.
namespace gr::multirate::core::design {

/// The shortest filter that reconstructs exactly and meets the attenuation. That rules
/// out linear phase, but it comes close.
MULTIRATE_CORE_API taps orthogonal_qmf(double attenuation_db = 80,
                                       double transition = 0.1);

/// "8A" to "64E": the length, and a letter for the transition from widest to narrowest.
MULTIRATE_CORE_API std::vector<std::string> johnston_names();
MULTIRATE_CORE_API taps johnston_qmf(const std::string& name);

/// A Hann-window design, with the cutoff that gives the least ripple (7.7.2).
MULTIRATE_CORE_API taps hann_qmf(std::size_t length);

/// The linear-phase filter with the least ripple energy plus `weight` times stopband
/// energy (7.264).
MULTIRATE_CORE_API taps optimized_qmf(std::size_t length,
                                      double transition,
                                      double weight = 1);

struct qmf_measurement {
    double ripple_db;      ///< the largest error in the gain of a two-band round trip
    double attenuation_db; ///< at the highest peak in the stopband
};

/// The stopband starts where the `transition` ends, or without one at the first null.
MULTIRATE_CORE_API qmf_measurement measure_qmf(const taps& filter,
                                               std::optional<double> transition = {});

} // namespace gr::multirate::core::design
