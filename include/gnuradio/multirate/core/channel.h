// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/spec.h>

namespace gr::multirate::core {

/// One free channel of a wideband stream. Channels may overlap.
struct channel {
    double center_freq; ///< Hz, within half the wideband rate of 0
    double rate;        ///< Hz, at most the wideband rate
    core::spec spec = {};
};

} // namespace gr::multirate::core
