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
               std::optional<halfband_family> cascade = {})
{
    check_rate("samp_rate", samp_rate);
    request task(samp_rate, rate, wanted);
    task.halfband_cascade = cascade.has_value();
    task.fixed_halfbands = cascade == halfband_family::goodman_carey;
    return make_plan(task.with_timing_of(wanted));
}

} // namespace

halfband_family halfband_family_named(const std::string& name)
{
    if (name != "equiripple" && name != "goodman_carey")
        refuse("family", "'" + name + "'", "equiripple or goodman_carey");
    return name == "equiripple" ? halfband_family::equiripple
                                : halfband_family::goodman_carey;
}

resampler::resampler(double in_rate,
                     double out_rate,
                     const spec& wanted,
                     sample_format format)
    : converter(
          make_plan(request_between(in_rate, out_rate, wanted).with_timing_of(wanted)),
          format)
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
                                       sample_format format,
                                       halfband_family family)
    : converter(plan_from(samp_rate, doubling(stages).inverse(), wanted, family), format)
{
}

halfband_interpolator::halfband_interpolator(double samp_rate,
                                             std::int64_t stages,
                                             const spec& wanted,
                                             sample_format format,
                                             halfband_family family)
    : converter(plan_from(samp_rate, doubling(stages), wanted, family), format)
{
}

} // namespace gr::multirate::core
