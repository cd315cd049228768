// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/request.h"
#include "stages/polyphase.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// The cheapest chain that was measured to meet the request, with a whole-number delay.
plan make_plan(const request& wanted);

/// The whole-number delay at a designed stage's output, given that at its input, and the
/// lag that makes it whole.
ratio::division delay_after(const stage_plan& stage, sample_index delay);

/// One after the other, with a whole-number delay. The edges are those of the first that
/// has a filter, and ripples and leaks add up.
plan in_series(const plan& first, const plan& second);

/// The plan for one stage with the user's own taps. Its delay is that of the centre of
/// their energy, to the nearest half tap, which is exact for linear phase.
plan plan_for_taps(double in_rate, const fir& filter);

/// The same for a uniform bank. `samp_rate` is the wideband rate.
plan plan_for_bank(double samp_rate, const fir& filter, std::size_t channels);

/// In taps, and rounded to a multiple of `step` unless that is 0.
double centre_of_energy(const fir& filter, double step = 0);

} // namespace gr::multirate::core
