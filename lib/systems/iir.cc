// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/iir.h>

#include "design/checks.h"
#include "plan/chain_response.h"
#include "plan/delays.h"
#include "plan/margins.h"
#include "plan/planner.h"
#include "plan/recursive_stages.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

constexpr double largest_factor = 1024;

/// Each stage has an equal share of the ripple, and stops what would land inside the stop
/// edge (the book's 5.6).
std::vector<stage_plan> designed_stages(const request& task,
                                        const std::vector<ratio>& rates,
                                        const std::string& method,
                                        double margin)
{
    std::vector<stage_plan> stages;
    double rate = task.in_rate / task.low_rate();
    for (const ratio step : rates) {
        const double high = std::max(rate, rate * step.value());
        const double low = std::min(rate, rate * step.value());
        const double stopband =
            std::min(low < 1.5 ? task.stopband : low - task.stopband, 0.4999 * high);
        stages.push_back(recursive_stage_for(
            method,
            rate,
            step,
            { task.passband / high,
              stopband / high,
              0.97 * task.pass_deviation / static_cast<double>(rates.size()),
              task.stop_deviation / margin }));
        rate *= step.value();
    }
    return stages;
}

plan plan_from(bool decimates,
               double samp_rate,
               const std::vector<std::int64_t>& ratios,
               const spec& wanted,
               const iir_options& options)
{
    check_rate("samp_rate", samp_rate);
    check_range("the number of ratios",
                static_cast<double>(ratios.size()),
                1,
                options.sections.empty() ? 23 : 1,
                options.sections.empty() ? "" : "with your own sections");
    std::vector<ratio> rates;
    ratio whole;
    for (const std::int64_t factor : ratios) {
        check_range("a ratio",
                    static_cast<double>(factor),
                    ratios.size() > 1 ? 2 : 1,
                    largest_factor,
                    "for one stage: give a list for more");
        rates.push_back(decimates ? ratio{ 1, static_cast<std::uint64_t>(factor) }
                                  : ratio{ static_cast<std::uint64_t>(factor), 1 });
        whole = whole * rates.back();
        check_range("the product of the ratios",
                    static_cast<double>(whole.up * whole.down),
                    1,
                    max_ratio);
    }
    plan result{ samp_rate, samp_rate * whole.value() };
    if (!options.numerator.empty())
        check_taps("numerator", options.numerator);
    if (!options.sections.empty() || !options.numerator.empty()) {
        result.stages = { recursive_stage_with(
            samp_rate, whole, { options.numerator, options.sections }) };
        result.delay = group_delay_of(result.stages);
        return result;
    }

    const std::vector<std::string> designs{ "elliptic",   "butterworth", "chebyshev1",
                                            "chebyshev2", "polyphase",   "equiripple",
                                            "allpass" };
    if (std::find(designs.begin(), designs.end(), options.design) == designs.end())
        refuse("design",
               "'" + options.design + "'",
               "one of " + listed(designs) + "; for a Bessel filter, give its sections");
    const request task(samp_rate, whole, wanted);
    for (double margin = 1.03;
         margin < 300;) { // images add up, so a first try may fall short
        std::vector<stage_plan> stages =
            designed_stages(task, rates, options.design, margin);
        const chain_measurement got = measure_chain(
            stages, decimates ? stages.size() - 1 : 0, task.passband, task.stopband);
        if (got.pass_deviation > task.pass_deviation)
            break;
        if (got.leak <= measurement_margin * task.stop_deviation) {
            const double delay = group_delay_of(stages);
            result = plan_of(task, std::move(stages), delay, got);
            require_latency(result, wanted);
            return result;
        }
        margin *= 1.05 * got.leak / task.stop_deviation;
    }
    refuse("the spec",
           "too sharp for this design, which must ring out within 2^20 samples to be "
           "measured",
           "looser, or split over smaller ratios");
}

} // namespace

iir_decimator::iir_decimator(double samp_rate,
                             const std::vector<std::int64_t>& ratios,
                             const spec& wanted,
                             const iir_options& options,
                             sample_format format)
    : converter(plan_from(true, samp_rate, ratios, wanted, options), format)
{
}

iir_interpolator::iir_interpolator(double samp_rate,
                                   const std::vector<std::int64_t>& ratios,
                                   const spec& wanted,
                                   const iir_options& options,
                                   sample_format format)
    : converter(plan_from(false, samp_rate, ratios, wanted, options), format)
{
}

} // namespace gr::multirate::core
