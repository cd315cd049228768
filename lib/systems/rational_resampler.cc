// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/rational_resampler.h>

#include "design/checks.h"
#include "plan/own_taps.h"
#include "plan/request.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

std::int64_t checked(const char* name, std::int64_t factor, double most)
{
    check_range(name, static_cast<double>(factor), 1, most);
    return factor;
}

plan plan_from(std::int64_t interpolation,
               std::int64_t decimation,
               const own_taps& taps,
               sample_format format,
               double samp_rate)
{
    const ratio rate{
        static_cast<std::uint64_t>(checked("interpolation", interpolation, max_taps)),
        static_cast<std::uint64_t>(checked("decimation", decimation, max_ratio))
    };
    check_taps("taps", taps.real);
    if (!taps.imaginary.empty()) {
        if (taps.imaginary.size() != taps.real.size())
            refuse("the number of imaginary taps",
                   std::to_string(taps.imaginary.size()),
                   "0, or that of the real ones");
        check_taps("taps", taps.imaginary);
        if (format != sample_format::cf32)
            refuse("format", name_of(format), "cf32 when the taps are complex");
    }
    check_rate("samp_rate", samp_rate);
    return plan_for_taps(samp_rate, { { rate }, taps.real, taps.imaginary });
}

plan by_transform(plan planned)
{
    planned.stages.front().kind = stage_kind::fft;
    return planned;
}

} // namespace

own_taps::own_taps(const std::vector<std::complex<float>>& taps)
{
    for (const std::complex<float>& tap : taps) {
        real.push_back(tap.real());
        imaginary.push_back(tap.imag());
    }
}

rational_resampler::rational_resampler(std::int64_t interpolation,
                                       std::int64_t decimation,
                                       const own_taps& taps,
                                       sample_format format,
                                       double samp_rate)
    : converter(plan_from(interpolation, decimation, taps, format, samp_rate), format)
{
}

fir_decimator::fir_decimator(std::int64_t ratio,
                             const own_taps& taps,
                             sample_format format,
                             double samp_rate)
    : rational_resampler(1, checked("ratio", ratio, max_ratio), taps, format, samp_rate)
{
}

fir_interpolator::fir_interpolator(std::int64_t ratio,
                                   const own_taps& taps,
                                   sample_format format,
                                   double samp_rate)
    : rational_resampler(checked("ratio", ratio, max_taps), 1, taps, format, samp_rate)
{
}

fast_convolution::fast_convolution(const own_taps& taps,
                                   sample_format format,
                                   double samp_rate)
    : converter(by_transform(plan_from(1, 1, taps, format, samp_rate)), format)
{
    d_state->tail = static_cast<sample_index>(taps.real.size()) - 1;
}

} // namespace gr::multirate::core
