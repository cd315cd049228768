// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"

namespace gr::multirate::core::design {

constexpr std::size_t max_equiripple_taps = 8192;

struct remez_result {
    taps filter;
    /// The largest error in units of the allowed deviation; infinite if there is no
    /// filter.
    double excess;
    /// No filter of this length has a smaller excess.
    double bound;

    /// False if rounding stopped the exchange short of the optimum.
    bool converged() const { return excess <= bound * 1.01; }
};

/// The symmetric filter of this length with the least excess. An even length has no gain
/// at half the sample rate.
remez_result remez(const mask& wanted, std::size_t length);

} // namespace gr::multirate::core::design
