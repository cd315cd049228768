// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/api.h>

#include <optional>
#include <string>

namespace gr::multirate::core {

/// What the planner makes least, among the chains that meet a spec.
enum class objective {
    speed,      ///< time on a CPU with vector units
    multiplies, ///< multiplies per input, the book's measure
    latency,    ///< delay
};

/// What a conversion must achieve. B is the lower of its two rates.
struct spec {
    /// One-sided edge in Hz, below B / 2; 0.4 B if not given.
    std::optional<double> passband = {};
    /// One-sided edge in Hz; 0.5 B if not given. Up to B - passband, which lets the
    /// transition band alias.
    std::optional<double> stopband = {};
    /// The passband's gain is within this of 1. From 0.00001 to 3 dB.
    double ripple_db = 0.05;
    /// Tones beyond the stop edge, aliases and images are this far down. From 20 to 135
    /// dB.
    double attenuation_db = 80;
    objective optimize = objective::speed;
};

inline bool operator==(const spec& a, const spec& b)
{
    return a.passband == b.passband && a.stopband == b.stopband &&
           a.ripple_db == b.ripple_db && a.attenuation_db == b.attenuation_db &&
           a.optimize == b.optimize;
}

/// "speed", "multiplies" or "latency".
MULTIRATE_CORE_API std::string name_of(objective goal);
MULTIRATE_CORE_API objective objective_named(const std::string& name);

} // namespace gr::multirate::core
