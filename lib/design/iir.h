// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

#include <gnuradio/multirate/core/iir_design.h>

namespace gr::multirate::core::design {

constexpr std::size_t highest_iir_order = 64;

/// Throws unless the sections are finite, normalised and stable.
void check_sections(const sections& filter);
std::size_t order_of(const sections& filter);

/// A section's denominator for one real pole, or for a pole and its conjugate.
std::array<double, 6> section_with_pole(std::complex<double> pole);

/// The two paths' sum, as ordinary sections at the high rate would give it.
taps allpass_impulse_response(const std::vector<double>& coefficients);

/// Of numerator(z) filter(z^stretch), until it has died away beyond anything that float32
/// shows, or up to max_taps.
taps impulse_response(const sections& filter,
                      const taps& numerator = { 1 },
                      std::size_t stretch = 1);

/// The number of coefficients in allpass_halfband(). The passband is in cycles per
/// sample.
std::size_t allpass_count(double passband, double deviation);

} // namespace gr::multirate::core::design
