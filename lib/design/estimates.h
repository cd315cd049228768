// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

// Length formulas. They steer searches, and can miss by several dB: designs are measured.
namespace gr::multirate::core::design {

/// Herrmann's formula, the book's (4.53) to (4.56).
double equiripple_length(const lowpass_spec& spec);

/// Kaiser's formula; a window gives both bands the smaller deviation.
double kaiser_length(const lowpass_spec& spec);

/// The non-zero pairs of taps in a half-band filter, which has 4 * pairs - 1 in all.
double halfband_pairs(double passband, double deviation);

} // namespace gr::multirate::core::design
