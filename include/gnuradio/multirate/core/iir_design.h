// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/design.h>

#include <array>

/// Recursive low-pass filters (the book's 4.4 and 5.6). Frequencies are in Hz.
namespace gr::multirate::core::design {

/// Second-order sections in series, each b0, b1, b2, 1, a1, a2, as in SciPy.
using sections = std::vector<std::array<double, 6>>;

/// "butterworth", "bessel", "chebyshev1", "chebyshev2" or "elliptic", by the bilinear
/// transform, with SciPy's conventions: the gain peaks at 1, and at `cutoff` it is 3 dB
/// down for the first two, attenuation_db down for chebyshev2, and ripple_db down for the
/// rest.
MULTIRATE_CORE_API sections iir(const std::string& family,
                                double samp_rate,
                                std::size_t order,
                                double cutoff,
                                double ripple_db = 0.1,
                                double attenuation_db = 80);

/// The order that a family other than Bessel's needs for a gain within +-ripple_db of 1,
/// before it is rounded up (5.61).
MULTIRATE_CORE_API double iir_order(const std::string& family,
                                    double samp_rate,
                                    double passband,
                                    double stopband,
                                    double ripple_db = 0.05,
                                    double attenuation_db = 80);

/// The filter of that order, up to 64.
MULTIRATE_CORE_API sections iir_lowpass(const std::string& family,
                                        double samp_rate,
                                        double passband,
                                        double stopband,
                                        double ripple_db = 0.05,
                                        double attenuation_db = 80);

/// N(z) / D(z^ratio), which runs wholly at the low rate (3.4.1).
struct polyphase_iir {
    taps numerator;
    sections denominator; ///< in z^ratio, with numerators of 1
};

/// The same response in that form (4.4.3).
MULTIRATE_CORE_API polyphase_iir to_polyphase(const sections& filter, std::size_t ratio);

/// Equiripple in both bands, with a symmetric numerator (4.4.4). The ratio is at most 32,
/// and the stop edge at most half the low rate.
MULTIRATE_CORE_API polyphase_iir equiripple_iir(double samp_rate,
                                                std::size_t ratio,
                                                double passband,
                                                double stopband,
                                                double ripple_db = 0.05,
                                                double attenuation_db = 80);

/// The rising coefficients c of (A0(z^2) + A1(z^2) / z) / 2, which stops from samp_rate /
/// 2 - passband. They go to the two paths in turn, each as a section (c + 1 / z) / (1 + c
/// / z).
MULTIRATE_CORE_API std::vector<double>
allpass_halfband(double samp_rate, double passband, double attenuation_db = 80);

} // namespace gr::multirate::core::design
