// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/realize.h"

// The choice among the layouts that the search finds.
namespace gr::multirate::core {

struct choice {
    realization chain;
    double delay; ///< in outputs
};

/// The best for the request's objective, within its latency. It is remembered.
choice best_choice(const request& wanted);

/// Up to `count` different ones that meet the request, the best first.
std::vector<choice> ranked_choices(const request& wanted, std::size_t count);

} // namespace gr::multirate::core
