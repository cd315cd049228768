// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

// B-splines, which carry a filter from a few phases to any number of them.
namespace gr::multirate::core::design {

/// The spline's frequency response, sinc^(degree + 1), with f in cycles per knot.
double spline_gain(int degree, double f);

/// The spline is `degree + 1` polynomials on unit intervals. Element [i][p] is the
/// coefficient of u^p in its value at i + u.
std::vector<std::vector<double>> spline_pieces(int degree);

/// Takes `filter` as the weights of splines, and samples their sum `density` times per
/// tap about its centre. The gain at 0 Hz is kept, and the length is odd.
taps resample_by_spline(const taps& filter, int degree, double density);

} // namespace gr::multirate::core::design
