// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "peers.h"

namespace bench {

/// Converts complex samples from a fresh start, with no delay.
using aligned_run = std::function<buffer(const buffer&)>;

/// Sends tones from the passband and from beyond the stop edge, and compares what comes
/// out with the ideal. `delay` is the number of outputs that a filter takes to settle.
verdict check_tones(const conversion& work, double delay, const aligned_run& run);

} // namespace bench
