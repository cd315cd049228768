// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/bank_prototype.h"

namespace gr::multirate::core {

/// A filter whose power and that of its neighbour, 1 / (2 bands) away, add up to 1. Its
/// centre is on a multiple of `bands`. `transition` is in band widths. A round trip's
/// error and a tone's leaks are each within `deviation`.
bank_prototype ssb_prototype(std::size_t bands, double transition, double deviation);

} // namespace gr::multirate::core
