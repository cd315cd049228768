// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>

namespace gr::multirate::core {

/// How far an amplitude is below 1. Subtracting from 0 avoids a negative zero.
inline double to_attenuation_db(double amplitude)
{
    return 0 - 20 * std::log10(amplitude);
}

/// Of a passband that strays from 1 by this much.
inline double to_ripple_db(double deviation) { return to_attenuation_db(1 - deviation); }

} // namespace gr::multirate::core
