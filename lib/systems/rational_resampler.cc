// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/rational_resampler.h>

#include "design/checks.h"
#include "plan/planner.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

template <class Tap>
plan plan_from(std::int64_t interpolation,
               std::int64_t decimation,
               const std::vector<Tap>& taps,
               double samp_rate)
{
    check_range("interpolation", static_cast<double>(interpolation), 1, max_taps);
    check_range("decimation", static_cast<double>(decimation), 1, max_ratio);
    check_taps("taps", taps);
    check_rate("samp_rate", samp_rate);
    fir filter{ { { static_cast<std::uint64_t>(interpolation),
                    static_cast<std::uint64_t>(decimation) } },
                {} };
    for (const Tap& tap : taps) {
        filter.taps.push_back(std::real(tap));
        if constexpr (!std::is_same_v<Tap, float>)
            filter.imaginary_taps.push_back(tap.imag());
    }
    return plan_for_taps(samp_rate, filter);
}

sample_format complex_format(sample_format format)
{
    if (format != sample_format::cf32)
        refuse("format", name_of(format), "cf32 when the taps are complex");
    return format;
}

} // namespace

rational_resampler::rational_resampler(std::int64_t interpolation,
                                       std::int64_t decimation,
                                       const std::vector<float>& taps,
                                       sample_format format,
                                       double samp_rate)
    : converter(plan_from(interpolation, decimation, taps, samp_rate), format)
{
}

rational_resampler::rational_resampler(std::int64_t interpolation,
                                       std::int64_t decimation,
                                       const std::vector<std::complex<float>>& taps,
                                       sample_format format,
                                       double samp_rate)
    : converter(plan_from(interpolation, decimation, taps, samp_rate),
                complex_format(format))
{
}

} // namespace gr::multirate::core
