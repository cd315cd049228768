// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/polyphase.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// If the phase is linear, gives each stage the lag that makes the delay at its output a
/// whole number. Returns the last delay.
double assign_lags(std::vector<stage_plan>& stages);
/// At 0 Hz, in outputs.
double group_delay_of(const std::vector<stage_plan>& stages);

/// The whole-number delay at a designed stage's output, given that at its input, and the
/// lag that makes it whole.
ratio::division delay_after(const stage_plan& stage, sample_index delay);

/// In taps, and rounded to a multiple of `step` unless that is 0.
double centre_of_energy(const fir& filter, double step = 0);

} // namespace gr::multirate::core
