// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/chain_response.h"
#include "stages/polyphase.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// The cheapest chain that was measured to meet the request.
plan make_plan(const request& wanted);

/// From stages whose rates are in units of the request's lower one.
plan plan_of(const request& wanted,
             std::vector<stage_plan> stages,
             double delay,
             const chain_measurement& got);

/// If the phase is linear, gives each stage the lag that makes the delay at its output a
/// whole number. Returns the last delay.
double assign_lags(std::vector<stage_plan>& stages);
/// At 0 Hz, in outputs.
double group_delay_of(const std::vector<stage_plan>& stages);

/// For a filter that goes down and up again inside: the largest factor, up to `most`,
/// that splits well into stages and leaves room for this stop edge.
std::uint64_t middle_factor(double rate, double stopband, double most);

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
