// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/planner.h"

#include "design/checks.h"
#include "plan/realize.h"
#include "plan/recent.h"
#include "plan/search.h"
#include "stages/costs.h"
#include "stages/fractional.h"

#include <algorithm>
#include <tuple>

namespace gr::multirate::core {
namespace {

constexpr std::size_t candidates = 24;
constexpr double estimate_error =
    1.12; // a candidate this much worse cannot turn out best
// Planning is bounded by counted effort, never by a clock, so that plans are
// reproducible.
constexpr double usual_effort = 40;

/// Gives each stage the lag that makes the delay at its output a whole number, and
/// returns the last of those delays.
sample_index assign_lags(std::vector<stage_plan>& stages)
{
    sample_index delay = 0;
    for (stage_plan& stage : stages) {
        const auto [whole, spare] = delay_after(stage, delay);
        stage.lag = spare;
        delay = whole;
    }
    return delay;
}

struct choice {
    realization chain;
    sample_index delay;
};

/// What the objective counts, where it can be counted.
double exact_cost(objective goal, const choice& candidate)
{
    const std::vector<stage_plan>& stages = candidate.chain.stages;
    if (goal == objective::multiplies)
        return plan{ stages.front().in_rate, stages.back().out_rate, stages }
            .multiplies_per_input();
    return goal == objective::latency ? static_cast<double>(candidate.delay) : 0;
}

choice cheapest_chain(const request& wanted)
{
    std::optional<choice> best;
    double best_estimate = 0;
    double effort = 0;
    const auto rank = [&](const choice& c) {
        return std::make_pair(exact_cost(wanted.goal, c), c.chain.score);
    };
    // The cost of speed is itself only a model, so small gains in it are not worth a
    // wait.
    const double patience = wanted.goal == objective::speed ? 1 : 4;
    for (const layout& candidate : best_layouts(wanted, candidates)) {
        const double estimate = estimated_score(candidate);
        if (best && (effort > patience * usual_effort ||
                     estimate > best_estimate * estimate_error))
            break;
        auto built = realize(wanted, candidate);
        if (!built)
            continue;
        effort += built->effort;
        const sample_index delay = assign_lags(built->stages);
        choice result{ std::move(*built), delay };
        if (!best || rank(result) < rank(*best)) {
            best_estimate = std::max(estimate, result.chain.score);
            best = std::move(result);
        }
    }
    if (!best)
        refuse("attenuation_db",
               to_text(-20 * std::log10(wanted.stop_deviation)),
               "lower, or ripple_db higher, for a float32 chain with these edges");
    // Estimates are rough for short filters, and the fastest chain can be the best of
    // all.
    if (wanted.goal != objective::speed && effort < patience * usual_effort) {
        request for_speed = wanted;
        for_speed.goal = objective::speed;
        if (choice fastest = cheapest_chain(for_speed);
            exact_cost(wanted.goal, fastest) < exact_cost(wanted.goal, *best))
            return fastest;
    }
    return std::move(*best);
}

choice remembered_chain(const request& wanted)
{
    const auto key = std::make_tuple(wanted.rate.up,
                                     wanted.rate.down,
                                     wanted.passband,
                                     wanted.stopband,
                                     wanted.pass_deviation,
                                     wanted.stop_deviation,
                                     wanted.goal,
                                     wanted.mixer,
                                     wanted.halfband_cascade,
                                     wanted.continuous);
    static recent<std::decay_t<decltype(key)>, choice> chains;
    return chains.get(key, [&] { return cheapest_chain(wanted); });
}

void add_mixer(const request& wanted, plan& result)
{
    std::vector<stage_plan>& stages = result.stages;
    if (wanted.mixer == request::mixing::at_output)
        stages.push_back({ stage_kind::mixer, 1, 1, result.out_rate, result.out_rate });
    else if (stages.empty() || stages.front().kind != stage_kind::tuned)
        stages.insert(stages.begin(),
                      { stage_kind::mixer, 1, 1, result.in_rate, result.in_rate });
}

} // namespace

ratio::division delay_after(const stage_plan& stage, sample_index delay)
{
    const ratio rate{ stage.interpolation, stage.decimation };
    std::int64_t ticks = 0;
    if (stage.kind == stage_kind::fractional)
        delay +=
            static_cast<sample_index>(fractional_stage::taps_per_output(
                                          stage.taps.size(), stage.phases, stage.degree) /
                                      2);
    else
        ticks = static_cast<std::int64_t>(stage.taps.size() / 2);
    return { rate.ceil(delay, ticks),
             (rate.down - rate.divide(delay, ticks).remainder) % rate.down };
}

plan make_plan(const request& wanted)
{
    const double low_rate = wanted.low_rate();
    plan result{ wanted.in_rate,
                 wanted.out_rate,
                 {},
                 0,
                 wanted.passband * low_rate,
                 wanted.stopband * low_rate,
                 0,
                 INFINITY };
    note_levels(result, wanted.pass_deviation, wanted.stop_deviation);
    const bool needs_filter = wanted.rate.up != wanted.rate.down || wanted.stopband < 0.5;
    if (needs_filter) {
        // A real tone is two complex ones, and both can leak past a mixer.
        const double tones = wanted.mixer == request::mixing::at_input ? 2 : 1;
        request per_tone = wanted;
        per_tone.stop_deviation /= std::sqrt(tones);
        choice best = remembered_chain(per_tone);
        const chain_measurement& got = best.chain.measured;
        result.stages = std::move(best.chain.stages);
        result.delay = static_cast<double>(best.delay);
        result.ripple_db = -20 * std::log10(1 - got.pass_deviation);
        result.attenuation_db = -10 * std::log10(tones * got.leak * got.leak);
        for (stage_plan& stage : result.stages) {
            stage.in_rate *= low_rate;
            stage.out_rate *= low_rate;
        }
    }
    if (wanted.mixer != request::mixing::none)
        add_mixer(wanted, result);
    return result;
}

plan in_series(const plan& first, const plan& second)
{
    plan whole = std::isfinite(first.attenuation_db) ? first : second;
    whole.in_rate = first.in_rate;
    whole.out_rate = second.out_rate;
    whole.stages = first.stages;
    whole.stages.insert(whole.stages.end(), second.stages.begin(), second.stages.end());
    whole.delay = static_cast<double>(assign_lags(whole.stages));
    whole.ripple_db = first.ripple_db + second.ripple_db;
    whole.attenuation_db = -20 * std::log10(std::pow(10, -first.attenuation_db / 20) +
                                            std::pow(10, -second.attenuation_db / 20));
    return whole;
}

double centre_of_energy(const fir& filter, double step)
{
    double energy = 0;
    double moment = 0;
    for (std::size_t n = 0; n < filter.taps.size(); ++n) {
        const double power = std::norm(std::complex<double>(
            filter.taps[n], filter.is_complex() ? filter.imaginary_taps[n] : 0));
        energy += power;
        moment += power * static_cast<double>(n);
    }
    const double centre =
        energy > 0 ? moment / energy : static_cast<double>(filter.taps.size() - 1) / 2;
    return step > 0 ? std::round(centre / step) * step : centre;
}

plan plan_for_bank(double samp_rate, const fir& filter, std::size_t channels)
{
    const auto [up, down] = filter.timing.rate;
    plan result = plan_for_taps(samp_rate / static_cast<double>(up), filter);
    stage_plan& bank = result.stages.front();
    bank.kind = stage_kind::bank;
    bank.transform = channels;
    result.out_rate = bank.out_rate = samp_rate / static_cast<double>(down);
    return result;
}

plan plan_for_taps(double in_rate, const fir& filter)
{
    const ratio rate = filter.timing.rate;
    const std::size_t taps = filter.taps.size();
    const bool by_fft =
        cost::fft(rate, taps).cycles < cost::polyphase(rate, taps, filter.is_complex());
    const double out_rate = in_rate * rate.value();
    const stage_plan stage{ by_fft ? stage_kind::fft : stage_kind::polyphase,
                            rate.up,
                            rate.down,
                            in_rate,
                            out_rate,
                            filter.taps,
                            filter.imaginary_taps,
                            rate.up };
    return { in_rate,
             out_rate,
             { stage },
             centre_of_energy(filter, 0.5) / static_cast<double>(rate.down) };
}

} // namespace gr::multirate::core
