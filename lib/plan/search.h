// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/sketch.h"

namespace gr::multirate::core {

/// At most `count` layouts for a request that needs a filter, the lowest estimate first.
std::vector<layout> best_layouts(const request& wanted, std::size_t count);

double estimated_score(const layout& stages);

} // namespace gr::multirate::core
