// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/multirate/core/spec.h>

// Recursive filters with a change of rate (the book's 3.4, 4.4, 5.6). `samp_rate` is the
// input rate, and delay() is the group delay at 0 Hz. A NaN stays in them until reset().
namespace gr::multirate::core {

/// How the filters are had.
struct iir_options {
    /// "elliptic", "butterworth", "chebyshev1" or "chebyshev2", in sections at the high
    /// rate; "polyphase", an elliptic filter, or "equiripple", both with their
    /// denominators at the low rate; or "allpass", for ratios of 2.
    std::string design = "elliptic";
    /// The user's own, for one stage, in place of the design and the spec. They are not
    /// scaled.
    core::design::sections sections = {};
    /// With a numerator, the sections are at the low rate.
    core::design::taps numerator = {};
};

/// There is a stage for each of `ratios`, in the signal's order. The one at the low rate
/// has the spec's edges.
class MULTIRATE_CORE_API iir_decimator : public converter
{
public:
    iir_decimator(double samp_rate,
                  const std::vector<std::int64_t>& ratios,
                  const spec& wanted = {},
                  const iir_options& options = {},
                  sample_format format = sample_format::cf32);
};

class MULTIRATE_CORE_API iir_interpolator : public converter
{
public:
    iir_interpolator(double samp_rate,
                     const std::vector<std::int64_t>& ratios,
                     const spec& wanted = {},
                     const iir_options& options = {},
                     sample_format format = sample_format::cf32);
};

} // namespace gr::multirate::core
