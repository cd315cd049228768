// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/comb.h>

#include "design/checks.h"
#include "plan/own_taps.h"
#include "plan/request.h"
#include "stages/recursive.h"
#include "systems/converter_state.h"

#include <gnuradio/multirate/core/structures.h>

namespace gr::multirate::core {
namespace {

int shift_for(bool decimates,
              std::int64_t ratio,
              std::int64_t order,
              const comb_options& options,
              sample_format format)
{
    if (format != sample_format::s32)
        return 0;
    check_range("input_bits", static_cast<double>(options.input_bits), 1, 32);
    if (options.passband)
        refuse("passband",
               to_text(*options.passband),
               "left out for integers, which stay exact");
    // An interpolator's first sum only holds.
    const std::int64_t unused = decimates ? 0 : 1;
    const double per_sum = std::log2(ratio);
    const double bits = static_cast<double>(options.input_bits) +
                        std::ceil(static_cast<double>(order - unused) * per_sum);
    if (bits > 64)
        refuse(
            "order",
            std::to_string(order),
            "at most " +
                to_text(
                    std::floor(static_cast<double>(64 - options.input_bits) / per_sum) +
                    static_cast<double>(unused)) +
                " at this ratio and input_bits, or the sums would overflow: they need " +
                to_text(bits) + " bits of 64");
    return static_cast<int>(std::max(bits - 32, 0.0));
}

} // namespace

std::unique_ptr<converter::state> comb_converter::build(bool decimates,
                                                        double samp_rate,
                                                        std::int64_t factor,
                                                        std::int64_t order,
                                                        const comb_options& options,
                                                        sample_format format)
{
    check_rate("samp_rate", samp_rate);
    const ratio rate =
        decimates ? raising_by("ratio", factor).inverse() : raising_by("ratio", factor);
    check_range("order", static_cast<double>(order), 1, 64);
    fir sums{ { rate }, {} };
    for (const double tap : design::comb(factor, order))
        sums.taps.push_back(static_cast<float>(tap * static_cast<double>(rate.up)));
    core::plan planned = plan_for_taps(samp_rate, sums);
    planned.stages.front().kind = stage_kind::comb;
    planned.stages.front().degree = static_cast<int>(order);

    std::vector<std::unique_ptr<stage>> stages;
    if (format == sample_format::s32) {
        stages.push_back(std::make_unique<integer_comb_stage>(
            rate, order, shift_for(decimates, factor, order, options, format)));
        return std::make_unique<state>(
            std::move(planned), format, format, std::move(stages));
    }
    if (options.passband) {
        const double low_rate = std::min(samp_rate, planned.out_rate);
        const design::taps taps = design::comb_compensator(
            low_rate, factor, order, *options.passband, {}, options.ripple_db);
        const core::plan flattener =
            plan_for_taps(low_rate, { {}, { taps.begin(), taps.end() } });
        planned.stages.insert(decimates ? planned.stages.end() : planned.stages.begin(),
                              flattener.stages.front());
        planned.delay += flattener.delay * static_cast<double>(rate.up);
    }
    return state::running(std::move(planned), format);
}

comb_converter::comb_converter(bool decimates,
                               double samp_rate,
                               std::int64_t ratio,
                               std::int64_t order,
                               const comb_options& options,
                               sample_format format)
    : converter(build(decimates, samp_rate, ratio, order, options, format)),
      d_shift(shift_for(decimates, ratio, order, options, format))
{
}

} // namespace gr::multirate::core
