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
    storage,    ///< coefficients (the book's 5.3)
};

/// Which filters the planner may use. With the last two, delay() is the group delay at
/// the band's centre.
enum class phase_response {
    linear,
    minimum, ///< also minimum-phase FIR filters
    any,     ///< also recursive ones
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
    phase_response phase = phase_response::linear;
    /// In seconds. It is met, or refused with the least that could be.
    std::optional<double> max_latency = {};
};

inline bool operator==(const spec& a, const spec& b)
{
    return a.passband == b.passband && a.stopband == b.stopband &&
           a.ripple_db == b.ripple_db && a.attenuation_db == b.attenuation_db &&
           a.optimize == b.optimize && a.phase == b.phase &&
           a.max_latency == b.max_latency;
}

/// "speed", "multiplies", "latency" or "storage".
MULTIRATE_CORE_API std::string name_of(objective goal);
MULTIRATE_CORE_API objective objective_named(const std::string& name);

/// "linear", "minimum" or "any".
MULTIRATE_CORE_API std::string name_of(phase_response phase);
MULTIRATE_CORE_API phase_response phase_named(const std::string& name);

} // namespace gr::multirate::core
