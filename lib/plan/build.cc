// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/build.h"

#include "plan/delays.h"
#include "stages/costs.h"
#include "stages/fast_convolution.h"
#include "stages/fractional.h"
#include "stages/halfband.h"
#include "stages/mixer.h"
#include "stages/picking.h"
#include "stages/recursive.h"

namespace gr::multirate::core {

fir filter_of(const stage_plan& stage)
{
    return { { { stage.interpolation, stage.decimation },
               static_cast<std::int64_t>(stage.lag) },
             stage.taps,
             stage.imaginary_taps };
}

std::vector<mixer_place> mixers_in(const plan& planned)
{
    std::vector<mixer_place> mixers;
    ratio rate;
    for (size_t index = 0; index < planned.stages.size(); ++index) {
        const stage_plan& each = planned.stages[index];
        if (each.kind == stage_kind::mixer || each.kind == stage_kind::tuned)
            mixers.push_back({ index,
                               rate,
                               std::llround(group_delay_of(
                                   { planned.stages.begin(),
                                     planned.stages.begin() +
                                         static_cast<std::ptrdiff_t>(index) })) });
        rate = rate * ratio{ each.interpolation, each.decimation };
    }
    return mixers;
}

std::vector<std::unique_ptr<stage>> build_stages(const plan& planned,
                                                 sample_format input,
                                                 sample_format output,
                                                 const kernel_set& kernels)
{
    std::vector<std::unique_ptr<stage>> stages;
    size_t width = width_of(input);
    const std::vector<mixer_place> mixers = mixers_in(planned);
    auto mixer = mixers.begin();
    const auto build = [&](const stage_plan& each) -> std::unique_ptr<stage> {
        const fir filter = filter_of(each);
        const ratio rate = filter.timing.rate;
        switch (each.kind) {
        case stage_kind::halfband:
            return std::make_unique<halfband_stage>(kernels, width, filter);
        case stage_kind::fft:
            return std::make_unique<fast_convolution_stage>(
                kernels, width, filter, cost::fft(rate, each.taps.size()).periods);
        case stage_kind::tuned:
            return std::make_unique<tuned_decimator_stage>(
                kernels,
                width,
                filter.on_cache_lines(width),
                tuning(0, each.in_rate, mixer++->delay));
        case stage_kind::fractional:
            return std::make_unique<fractional_stage>(
                kernels, width, filter, each.phases, each.degree);
        case stage_kind::mixer: {
            const tuning untuned(0, each.in_rate, mixer++->delay);
            return std::make_unique<mixer_stage>(kernels,
                                                 width,
                                                 mixer == mixers.end() ? width_of(output)
                                                                       : complex_width,
                                                 untuned);
        }
        case stage_kind::iir:
            if (each.coefficients.empty())
                return std::make_unique<sections_stage>(rate, width, each.sections);
            return std::make_unique<polyphase_iir_stage>(
                rate, width, design::polyphase_iir{ each.coefficients, each.sections });
        case stage_kind::allpass:
            return std::make_unique<allpass_stage>(rate, width, each.coefficients);
        case stage_kind::plain:
            return std::make_unique<picking_stage>(rate, width);
        default:
            return make_polyphase(kernels, width, filter.on_cache_lines(width));
        }
    };
    for (const stage_plan& each : planned.stages) {
        stages.push_back(build(each));
        width = stages.back()->form().out_width;
    }
    if (!stages.empty() &&
        !stages.back()->form().can_skip) // alignment skips the last stage's outputs
        stages.push_back(std::make_unique<picking_stage>(ratio(), width));
    return stages;
}

} // namespace gr::multirate::core
