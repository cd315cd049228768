// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/api.h>

#include <complex>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

/// Linear-phase FIR design in double precision. Frequencies are in Hz, from 0 to
/// samp_rate / 2. Without a `length`, a designer returns the shortest filter that meets
/// the spec; with one, the best of that length, whether or not it does.
namespace gr::multirate::core::design {

using taps = std::vector<double>;

/// The gain should be within `deviation` of `gain` from `low` to `high`.
struct band {
    double low;
    double high;
    double gain;
    double deviation;
};

struct measurement {
    double ripple_db;      ///< largest error over the bands that have a gain
    double attenuation_db; ///< least over the bands of gain 0; infinite if there are none
    bool meets;            ///< every band is within its deviation
};

/// The deviation that keeps a gain of 1 within +-ripple_db.
MULTIRATE_CORE_API double ripple_deviation(double ripple_db);
MULTIRATE_CORE_API double attenuation_deviation(double attenuation_db);

/// A symmetric window: "rectangular", "bartlett", "hann", "hamming", "blackman",
/// "blackman_harris" or "kaiser". Only the last uses `beta`.
MULTIRATE_CORE_API taps window(const std::string& name,
                               std::size_t length,
                               double beta = 0);

/// Kaiser's formula for the beta that gives a low-pass filter this attenuation.
MULTIRATE_CORE_API double kaiser_beta(double attenuation_db);

/// The ideal low-pass filter times `window`, scaled to a gain of 1 at 0 Hz.
MULTIRATE_CORE_API taps windowed_lowpass(double samp_rate,
                                         double cutoff,
                                         const taps& window);

/// A Kaiser-window low-pass filter of odd length, lengthened until it meets the spec.
MULTIRATE_CORE_API taps kaiser_lowpass(double samp_rate,
                                       double passband,
                                       double stopband,
                                       double ripple_db = 0.05,
                                       double attenuation_db = 80);

/// About how long lowpass() would be, by the book's formula (4.56), however long that is.
MULTIRATE_CORE_API double estimated_length(double samp_rate,
                                           double passband,
                                           double stopband,
                                           double ripple_db = 0.05,
                                           double attenuation_db = 80);

/// The minimax filter for any rising, separate bands, by the Remez exchange.
MULTIRATE_CORE_API taps equiripple(double samp_rate,
                                   const std::vector<band>& bands,
                                   std::optional<std::size_t> length = {});

MULTIRATE_CORE_API taps lowpass(double samp_rate,
                                double passband,
                                double stopband,
                                double ripple_db = 0.05,
                                double attenuation_db = 80,
                                std::optional<std::size_t> length = {});

MULTIRATE_CORE_API taps bandpass(double samp_rate,
                                 double low_stop,
                                 double low_pass,
                                 double high_pass,
                                 double high_stop,
                                 double ripple_db = 0.05,
                                 double attenuation_db = 80,
                                 std::optional<std::size_t> length = {});

/// Stops only the bands within `stopband` of each multiple of samp_rate / ratio: those
/// that decimation by `ratio` folds onto 0 to `stopband`.
MULTIRATE_CORE_API taps multistopband(double samp_rate,
                                      std::size_t ratio,
                                      double passband,
                                      double stopband,
                                      double ripple_db = 0.05,
                                      double attenuation_db = 80,
                                      std::optional<std::size_t> length = {});

/// Stops from samp_rate / 2 - passband, with equal deviations in both bands. The length
/// is 3, 7, 11, ...; the centre tap is 1/2, and every second tap from there is 0.
MULTIRATE_CORE_API taps halfband(double samp_rate,
                                 double passband,
                                 double attenuation_db = 80,
                                 std::optional<std::size_t> length = {});

/// As many taps, up to 16384, with the least delay for the same gain. Nulls are filled to
/// `floor_db` down. A short filter with exact nulls keeps its gain to about -90 dB.
MULTIRATE_CORE_API taps minimum_phase(const taps& filter, double floor_db = 120);

/// The sum of filter[n] exp(-j 2 pi f n / samp_rate) at each frequency.
MULTIRATE_CORE_API std::vector<std::complex<double>> frequency_response(
    double samp_rate, const taps& filter, const std::vector<double>& frequencies);

/// Finds the worst gain in each band, between grid points too.
MULTIRATE_CORE_API measurement measure(double samp_rate,
                                       const taps& filter,
                                       const std::vector<band>& bands);

} // namespace gr::multirate::core::design
