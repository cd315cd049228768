// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

namespace gr::multirate::core {

constexpr double measurement_margin = 0.995; // the sweep's own error, and users' too
constexpr double rounding = 1 + 1e-9; // lets a limit through, however it was computed

// Amplitudes that float32 arithmetic adds to a unit tone, beyond the rounding of the
// taps.
constexpr double direct_noise = 1e-7;
constexpr double fft_noise = 2.5e-7;
constexpr double analysis_noise = 1.2e-7;
constexpr double synthesis_noise = 3e-7;
constexpr double round_trip_noise = 5e-7;
// And to its gain.
constexpr double chain_gain_noise = 2e-7;
constexpr double bank_gain_noise = 3e-7;

/// A float32 transform's own noise is too near a deeper stopband.
constexpr double least_fft_deviation = 0.99e-6;

} // namespace gr::multirate::core
