// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"
#include "stages/ratio.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// A recursive stage by one of iir_options' designs. The spec is at its high rate.
stage_plan recursive_stage_for(const std::string& method,
                               double in_rate,
                               ratio rate,
                               const design::lowpass_spec& spec);

/// One with these coefficients. Without a numerator, the sections are at the high rate.
stage_plan
recursive_stage_with(double in_rate, ratio rate, const design::polyphase_iir& filter);

} // namespace gr::multirate::core
