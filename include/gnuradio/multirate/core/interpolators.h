// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/design.h>

/// Filters that raise the rate by `ratio` and keep the input's samples (the book's 4.3).
/// Their gain is `ratio`. Each output weighs `reach` inputs on either side, so there are
/// 2 reach ratio - 1 taps. `bandwidth` is the signal's, as a share of half the input
/// rate: the book's alpha.
namespace gr::multirate::core::design {

/// The least mean squared error for a flat spectrum (4.3.6). It is also the least worst
/// error in time (4.3.10).
MULTIRATE_CORE_API taps least_squares_interpolator(std::size_t ratio,
                                                   std::size_t reach,
                                                   double bandwidth);
/// The same for any spectrum: its power in equal cells from 0 Hz to half the input rate.
MULTIRATE_CORE_API taps matched_interpolator(std::size_t ratio,
                                             std::size_t reach,
                                             const std::vector<double>& spectrum);
/// Nearly the least worst error over frequency, in each branch (4.3.9).
MULTIRATE_CORE_API taps minimax_interpolator(std::size_t ratio,
                                             std::size_t reach,
                                             double bandwidth);

/// A reach of 1 is linear interpolation (4.3.11, 4.3.12).
MULTIRATE_CORE_API taps lagrange_interpolator(std::size_t ratio, std::size_t reach);
/// The shortest symmetric one that is exact for polynomials of this degree.
MULTIRATE_CORE_API taps polynomial_interpolator(std::size_t ratio, std::size_t degree);

/// An Lth-band low-pass filter, by "window", "least_squares" or "minimax" (4.3.4). It
/// stops from the first image on.
MULTIRATE_CORE_API taps nyquist(std::size_t ratio,
                                std::size_t reach,
                                double bandwidth,
                                const std::string& method = "minimax");
/// The shortest symmetric Lth-band filter that has this symmetric polynomial as a factor.
MULTIRATE_CORE_API taps nyquist_with_factor(std::size_t ratio, const taps& factor);

} // namespace gr::multirate::core::design
