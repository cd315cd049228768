// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/request.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

struct chain_measurement {
    /// The passband's gain is between 1 - pass_deviation and the inverse of that.
    double pass_deviation;
    /// The amplitude of all unwanted output together, for the worst unit tone at the
    /// input.
    double leak;
};

/// Follows tones of every frequency through the stages' float32 taps, images and aliases
/// included. The stages are filters, with their rates in units of the lower one, and
/// `sharp` is the index of the one that has the stop edge.
chain_measurement measure_chain(const std::vector<stage_plan>& stages,
                                std::size_t sharp,
                                double passband,
                                double stopband);

/// The gain for tones within the passband. The stages may have mixers, and any unit of
/// rate.
std::vector<double> gains_of(const std::vector<stage_plan>& stages,
                             const std::vector<double>& frequencies);

} // namespace gr::multirate::core
