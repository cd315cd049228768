// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/realize.h"

#include "design/equiripple.h"
#include "design/response.h"
#include "design/spline.h"
#include "plan/prototype.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

constexpr int most_rounds = 6;
// Amplitudes that float32 arithmetic adds to a unit tone, beyond the rounding of the
// taps.
constexpr double direct_noise = 1e-7;
constexpr double fft_noise = 2.5e-7;
constexpr double gain_noise = 2e-7;
constexpr double measurement_margin = 0.995; // the sweep's own error, and users' too

struct deviations {
    double pass;
    double stop;
};

design::mask mask_for(const sketch& stage, const design::lowpass_spec& spec)
{
    design::mask wanted =
        stage.multistopband
            ? design::multistopband_mask(spec, stage.rate.up * stage.rate.down)
            : design::lowpass_mask(spec);
    if (stage.phases > 2)
        wanted.roll_off =
            std::max(spec.stopband, 0.5 / static_cast<double>(stage.phases));
    if (stage.kind == stage_kind::fractional)
        wanted.series_gain = [degree = stage.degree](double f) {
            return design::spline_gain(degree, f);
        };
    return wanted;
}

struct designed_stage {
    stage_plan plan;
    double pass_error;
};

/// A half-band stage that cannot be designed becomes an ordinary one.
designed_stage design_stage(sketch& stage, deviations allowed, double passband)
{
    const design::lowpass_spec spec =
        stage.lowpass(allowed.pass, allowed.stop / stage.image_margin());
    const design::mask wanted = mask_for(stage, spec);
    std::optional<design::taps> filter;
    if (stage.kind == stage_kind::halfband) {
        filter =
            design::shortest_halfband(spec.passband,
                                      std::min(spec.pass_deviation, spec.stop_deviation),
                                      static_cast<std::size_t>(2 * longest_equiripple));
        stage.kind = filter ? stage.kind : stage_kind::polyphase;
    }
    if (!filter)
        filter = design_prototype(spec, wanted);

    stage_plan plan{ stage.kind,
                     stage.rate.up,
                     stage.rate.down,
                     stage.in_rate,
                     stage.in_rate * stage.rate.value() };
    plan.phases = stage.phases;
    plan.degree = stage.degree;
    for (const double tap : *filter)
        plan.taps.push_back(static_cast<float>(tap * static_cast<double>(stage.phases)));
    if (stage.sharp) // designed last, so nothing depends on its error
        return { plan, 0 };
    const design::mask flatness{ { { 0, passband / stage.filter_rate(), 1, 1 } },
                                 wanted.series_gain };
    return { plan, design::excess(design::response(*filter), flatness) };
}

/// The passband's deviation is shared by cost, where it buys most. The sharp stage comes
/// last, and has all that the others turn out not to use.
std::vector<stage_plan>
design_stages(layout& stages, std::size_t sharp, deviations allowed, double passband)
{
    const auto weight = [](const sketch& stage) {
        return std::abs(stage.score) *
               (stage.kind == stage_kind::halfband && !stage.sharp ? 0.2 : 1);
    };
    double total = 0;
    for (const sketch& stage : stages)
        total += weight(stage);

    std::vector<stage_plan> plans(stages.size());
    double unused = allowed.pass;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        if (i == sharp)
            continue;
        const double share =
            0.7 * weight(stages[i]) / total + 0.1 / static_cast<double>(stages.size());
        designed_stage designed =
            design_stage(stages[i], { share * allowed.pass, allowed.stop }, passband);
        plans[i] = std::move(designed.plan);
        unused -= designed.pass_error;
    }
    plans[sharp] = design_stage(stages[sharp],
                                { std::max(unused, allowed.pass / 10), allowed.stop },
                                passband)
                       .plan;
    return plans;
}

bool is_very_long(const sketch& stage) { return stage.stopband - stage.passband < 0.005; }

/// Room for the images of several stages to add up, which saves a round. A very long
/// filter gets plenty, since its rounds are slow and a few decibels hardly lengthen it.
double shared_margin(const layout& stages, std::size_t sharp)
{
    const auto interpolating = std::count_if(
        stages.begin(), stages.end(), [](const sketch& s) { return s.phases > 1; });
    if (is_very_long(stages[sharp]) && interpolating > 0)
        return interpolating > 1 ? 2 : 1.5;
    return interpolating > 1 ? 1.2 : 1;
}

double effort_for(const std::vector<stage_plan>& stages)
{
    double effort = 0;
    for (const stage_plan& stage : stages) {
        const auto taps = static_cast<double>(stage.taps.size());
        // With many phases, the filter came from a shorter one by splines.
        const double exchanged =
            std::clamp(taps / std::max(static_cast<double>(stage.phases) / 4, 1.0),
                       std::min(taps, 250.0),
                       longest_equiripple);
        effort += 0.5 + taps / 500 + exchanged * exchanged / 15000;
    }
    return effort;
}

} // namespace

std::optional<realization> realize(const request& wanted, layout stages)
{
    if (wanted.goes_up())
        std::reverse(stages.begin(), stages.end());
    const auto sharp = static_cast<std::size_t>(
        std::find_if(
            stages.begin(), stages.end(), [](const sketch& s) { return s.sharp; }) -
        stages.begin());
    const double noise = stages[sharp].kind == stage_kind::fft ? fft_noise : direct_noise;
    const deviations limit{
        wanted.pass_deviation * measurement_margin - gain_noise,
        std::sqrt(std::pow(wanted.stop_deviation * measurement_margin, 2) - noise * noise)
    };

    deviations allowed{ limit.pass * 0.999,
                        limit.stop * (1 - limit.pass) * 0.995 /
                            shared_margin(stages, sharp) };
    double effort = 0;
    for (int round = 0; round < most_rounds; ++round) {
        realization result{
            design_stages(stages, sharp, allowed, wanted.passband), {}, 0, 0
        };
        result.effort = effort += effort_for(result.stages);
        chain_measurement& got = result.measured;
        got = measure_chain(result.stages, sharp, wanted.passband, wanted.stopband);
        const deviations miss{ got.pass_deviation / limit.pass, got.leak / limit.stop };
        if (miss.pass <= 1 && miss.stop <= 1) {
            got.leak = std::hypot(got.leak, noise);
            for (std::size_t i = 0; i < stages.size(); ++i)
                result.score += score_of(wanted, stages[i], result.stages[i].taps.size());
            return result;
        }
        if (!(std::max(miss.pass, miss.stop) < 30)) // more than tightening can mend
            break;
        // Lengths come in steps, so each round presses harder.
        const double press =
            (is_very_long(stages[sharp]) ? 1.2 : 1) + 0.02 * (1 << (3 * round / 2));
        allowed.pass /= miss.pass > 1 ? miss.pass * press : 1;
        allowed.stop /= miss.stop > 1 ? miss.stop * press : 1;
    }
    return {};
}

} // namespace gr::multirate::core
