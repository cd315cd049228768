// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/checks.h"
#include "design/mask.h"

// Low-pass filters of any length for the planner, each by the best method that is quick.
namespace gr::multirate::core {

/// Longer than this, the Remez exchange would make planning slow.
constexpr double longest_equiripple = 2400;

/// About the length that design_prototype() will need.
double prototype_length(const design::lowpass_spec& spec);

/// A filter of odd length for `wanted`, a mask with the edges of `spec`. It is
/// equiripple; or, if far oversampled, a shorter equiripple filter joined up by splines,
/// which can miss the mask slightly; or, failing both, a Kaiser window design, which
/// ignores the mask's series gain.
design::taps design_prototype(const design::lowpass_spec& spec,
                              const design::mask& wanted,
                              std::size_t longest = max_taps);

} // namespace gr::multirate::core
