// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "tones.h"

#include <gnuradio/multirate/core/converter.h>

// Our own converters, as contenders.
namespace bench {

struct row {
    std::string name;
    conversion work;
    double target; ///< times the fastest peer
};

const std::vector<row>& headline_conversions();

gr::multirate::core::converter make_ours(const conversion& work);

/// By tones. It leaves the converter aligned.
verdict check_ours(gr::multirate::core::converter& system, const conversion& work);

/// Calls of `per_call` inputs, which walk through `span` inputs of noise and start again.
step feeding(gr::multirate::core::converter& system,
             std::size_t per_call,
             std::size_t span = 0);

} // namespace bench
