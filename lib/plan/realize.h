// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/chain_response.h"
#include "plan/sketch.h"

namespace gr::multirate::core {

/// A layout with its filters designed, in the order that the signal meets them.
struct realization {
    std::vector<stage_plan> stages; ///< with rates in units of the lower one, and no lags
    chain_measurement measured;
    double score;
    double cycles; ///< the score that it would have for speed
    double effort; ///< spent on designing it, in units of about a millisecond
};

/// Designs the filters, measures the whole chain, and tightens the designs until it meets
/// the request. Empty if it never does.
std::optional<realization> realize(const request& wanted, layout stages);

} // namespace gr::multirate::core
