// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

namespace gr::multirate::core::design {

constexpr std::size_t longest_minimum_phase = 16384;

/// The minimum-phase filter whose power at each frequency is the amplitude of
/// `symmetric`, plus `lift`. That sum must be positive everywhere. `symmetric` has 2 N -
/// 1 taps, and the result N.
taps minimum_phase_factor(const taps& symmetric, double lift);

/// As many taps, with the same gain but for a `floor` that fills its nulls, and the least
/// delay. Broad nulls leave an error of about 20 over the transform's size.
taps with_minimum_phase(const taps& filter, double floor, std::size_t least_size = 0);

/// The same gain with nearly linear phase: of the zeros that shape the passband, up to
/// this frequency, every second one is moved outside the unit circle.
taps with_straightened_phase(const taps& minimum_phase, double passband);

} // namespace gr::multirate::core::design
