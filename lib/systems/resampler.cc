// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/resampler.h>

#include "design/checks.h"
#include "plan/planner.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

ratio doubling(std::int64_t stages)
{
    check_range(
        "stages", static_cast<double>(stages), 1, std::floor(std::log2(max_ratio)));
    return { std::uint64_t{ 1 } << stages, 1 };
}

plan plan_from(double samp_rate,
               ratio rate,
               const spec& wanted,
               bool halfband_cascade = false)
{
    check_rate("samp_rate", samp_rate);
    request task(samp_rate, rate, wanted);
    task.halfband_cascade = halfband_cascade;
    return make_plan(task);
}

} // namespace

resampler::resampler(double in_rate,
                     double out_rate,
                     const spec& wanted,
                     sample_format format)
    : converter(make_plan(request_between(in_rate, out_rate, wanted)), format)
{
}

decimator::decimator(double samp_rate,
                     std::int64_t decimation,
                     const spec& wanted,
                     sample_format format)
    : converter(
          plan_from(samp_rate, raising_by("decimation", decimation).inverse(), wanted),
          format)
{
}

interpolator::interpolator(double samp_rate,
                           std::int64_t interpolation,
                           const spec& wanted,
                           sample_format format)
    : converter(plan_from(samp_rate, raising_by("interpolation", interpolation), wanted),
                format)
{
}

halfband_decimator::halfband_decimator(double samp_rate,
                                       std::int64_t stages,
                                       const spec& wanted,
                                       sample_format format)
    : converter(plan_from(samp_rate, doubling(stages).inverse(), wanted, true), format)
{
}

halfband_interpolator::halfband_interpolator(double samp_rate,
                                             std::int64_t stages,
                                             const spec& wanted,
                                             sample_format format)
    : converter(plan_from(samp_rate, doubling(stages), wanted, true), format)
{
}

} // namespace gr::multirate::core
