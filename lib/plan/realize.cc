// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/realize.h"

#include "design/combs.h"
#include "design/equiripple.h"
#include "design/response.h"
#include "design/spectral_factor.h"
#include "design/spline.h"
#include "plan/margins.h"
#include "plan/prototype.h"
#include "plan/recursive_stages.h"

#include <gnuradio/multirate/core/structures.h>

#include <algorithm>

namespace gr::multirate::core {
namespace {

constexpr int most_rounds = 6;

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

/// The gain of the stages that leave their droop to the sharp one, at a frequency in
/// units of the lower rate. Empty means 1.
using droop = std::function<double(double)>;

struct designed_stage {
    stage_plan plan;
    double pass_error;
    bool droops = false;
};

/// A comb, or one of Goodman and Carey's filters, if that is what the stage is to have.
std::optional<design::fixed_halfband>
fixed_filter(const request& wanted, sketch& stage, const design::lowpass_spec& spec)
{
    if (stage.kind == stage_kind::comb) {
        stage.degree = std::min(stage.comb_order(spec.stop_deviation), 64);
        return design::fixed_halfband{ "",
                                       design::comb(stage.factor(), stage.degree),
                                       true };
    }
    if (wanted.fixed_halfbands && stage.kind == stage_kind::halfband && !stage.sharp)
        return design::first_goodman_carey(spec.passband,
                                           wanted.pass_deviation /
                                               std::log2(wanted.high_rate().value()),
                                           spec.stop_deviation,
                                           true);
    return {};
}

/// A half-band stage that cannot be designed, or that has a droop to make up for, becomes
/// an ordinary one.
designed_stage design_stage(const request& task,
                            sketch& stage,
                            deviations allowed,
                            const droop& others = {})
{
    const design::lowpass_spec spec =
        stage.lowpass(allowed.pass, allowed.stop / stage.image_margin());
    if (stage.is_recursive()) {
        const bool is_flat = stage.kind == stage_kind::allpass;
        return { recursive_stage_for(
                     is_flat ? "allpass" : "elliptic", stage.in_rate, stage.rate, spec),
                 is_flat ? 0 : allowed.pass };
    }
    design::mask wanted = mask_for(stage, spec);
    if (others) {
        wanted.series_gain =
            [&others, own = wanted.series_gain, rate = stage.filter_rate()](double f) {
                return others(f * rate) * (own ? own(f) : 1);
            };
        stage.kind =
            stage.kind == stage_kind::halfband ? stage_kind::polyphase : stage.kind;
    }
    const std::optional<design::fixed_halfband> fixed = fixed_filter(task, stage, spec);
    std::optional<design::taps> filter =
        fixed ? std::optional(fixed->filter) : std::nullopt;
    if (!filter && stage.kind == stage_kind::halfband) {
        filter =
            design::shortest_halfband(spec.passband,
                                      std::min(spec.pass_deviation, spec.stop_deviation),
                                      static_cast<std::size_t>(2 * longest_equiripple));
        // The half-band kernel needs symmetry, and a sharp one would keep most of the
        // delay.
        const bool keeps_form = filter && !(stage.sharp && task.takes_minimum_phase());
        stage.kind = keeps_form ? stage.kind : stage_kind::polyphase;
    }
    if (!filter)
        filter = design_prototype(spec, wanted);
    if (task.takes_minimum_phase() && stage.can_have_minimum_phase(filter->size()))
        filter = design::with_minimum_phase(
            *filter, 0.15 * spec.stop_deviation / std::sqrt(stage.phases));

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
    if (fixed && fixed->only_droops)
        return { plan, 0, true };
    const design::mask flatness{ { { 0, task.passband / stage.filter_rate(), 1, 1 } },
                                 wanted.series_gain };
    return { plan, design::excess(design::response(*filter), flatness) };
}

/// The passband's deviation is shared by cost, where it buys most. The sharp stage comes
/// last, and has all that the others turn out not to use.
std::vector<stage_plan> design_stages(const request& wanted,
                                      layout& stages,
                                      std::size_t sharp,
                                      deviations allowed)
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
    droop drooping;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        if (i == sharp)
            continue;
        const double share =
            0.7 * weight(stages[i]) / total + 0.1 / static_cast<double>(stages.size());
        designed_stage designed =
            design_stage(wanted, stages[i], { share * allowed.pass, allowed.stop });
        if (designed.droops) {
            const design::response response(
                { designed.plan.taps.begin(), designed.plan.taps.end() });
            drooping = [drooping, response, &stage = stages[i]](double f) {
                return (drooping ? drooping(f) : 1) *
                       response.gain(f / stage.filter_rate()) /
                       static_cast<double>(stage.phases);
            };
        }
        plans[i] = std::move(designed.plan);
        unused -= designed.pass_error;
    }
    plans[sharp] = design_stage(wanted,
                                stages[sharp],
                                { std::max(unused, allowed.pass / 10), allowed.stop },
                                drooping)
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
            stage.degree > 0 && stage.kind != stage_kind::fractional
                ? 0
                : std::clamp(taps / std::max(static_cast<double>(stage.phases) / 4, 1.0),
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
        wanted.pass_deviation * measurement_margin - chain_gain_noise,
        std::sqrt(std::pow(wanted.stop_deviation * measurement_margin, 2) - noise * noise)
    };

    deviations allowed{ limit.pass * 0.999,
                        limit.stop * (1 - limit.pass) * 0.995 /
                            shared_margin(stages, sharp) };
    double effort = 0;
    for (int round = 0; round < most_rounds; ++round) {
        realization result{ design_stages(wanted, stages, sharp, allowed), {}, 0, 0, 0 };
        result.effort = effort += effort_for(result.stages);
        chain_measurement& got = result.measured;
        got = measure_chain(result.stages, sharp, wanted.passband, wanted.stopband);
        const deviations miss{ got.pass_deviation / limit.pass, got.leak / limit.stop };
        if (miss.pass <= 1 && miss.stop <= 1) {
            got.leak = std::hypot(got.leak, noise);
            request for_speed = wanted;
            for_speed.goal = objective::speed;
            for (std::size_t i = 0; i < stages.size(); ++i) {
                const std::size_t size = stages[i].is_recursive()
                                             ? result.stages[i].degree
                                             : result.stages[i].taps.size();
                result.score += score_of(wanted, stages[i], size);
                result.cycles += score_of(for_speed, stages[i], size);
            }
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
