// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/polyphase.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// The plan for one stage with the user's own taps. Its delay is that of the centre of
/// their energy, to the nearest half tap, which is exact for linear phase.
plan plan_for_taps(double in_rate, const fir& filter);

/// The same for a uniform bank. `samp_rate` is the wideband rate.
plan plan_for_bank(double samp_rate, const fir& filter, std::size_t channels);

} // namespace gr::multirate::core
