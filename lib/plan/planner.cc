// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/planner.h"

#include "design/checks.h"
#include "design/decibels.h"
#include "plan/choice.h"
#include "plan/delays.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

bool needs_filter(const request& wanted)
{
    return wanted.rate.up != wanted.rate.down || wanted.stopband < 0.5;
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

plan plan_of(const request& wanted,
             std::vector<stage_plan> stages,
             double delay,
             const chain_measurement& got)
{
    const double low_rate = wanted.low_rate();
    plan result{ wanted.in_rate,
                 wanted.out_rate,
                 std::move(stages),
                 delay,
                 wanted.passband * low_rate,
                 wanted.stopband * low_rate,
                 to_ripple_db(got.pass_deviation),
                 to_attenuation_db(got.leak) };
    note_levels(result, wanted.pass_deviation, wanted.stop_deviation);
    for (stage_plan& stage : result.stages) {
        stage.in_rate *= low_rate;
        stage.out_rate *= low_rate;
    }
    return result;
}

plan make_plan(const request& wanted)
{
    choice best{};
    if (needs_filter(wanted)) {
        // A real tone is two complex ones, and both can leak past a mixer.
        const double tones = wanted.mixer == request::mixing::at_input ? std::sqrt(2) : 1;
        request per_tone = wanted;
        per_tone.stop_deviation /= tones;
        best = best_choice(per_tone);
        best.chain.measured.leak *= tones;
    }
    plan result =
        plan_of(wanted, std::move(best.chain.stages), best.delay, best.chain.measured);
    if (wanted.mixer != request::mixing::none)
        add_mixer(wanted, result);
    return result;
}

std::vector<plan>
alternatives(double in_rate, double out_rate, const spec& wanted, std::size_t count)
{
    check_range("count", static_cast<double>(count), 1, 32);
    const request task =
        request_between(in_rate, out_rate, wanted).with_timing_of(wanted);
    if (!needs_filter(task))
        return { make_plan(task) };
    std::vector<plan> plans;
    for (choice& each : ranked_choices(task, count))
        plans.push_back(
            plan_of(task, std::move(each.chain.stages), each.delay, each.chain.measured));
    return plans;
}

std::uint64_t middle_factor(double rate, double stopband, double most)
{
    // Leaves the filters on the way up a wide transition.
    constexpr double oversampling = 1.6;
    most = std::min(most, rate / (2 * oversampling * stopband));
    std::uint64_t best = 1;
    for (const std::uint64_t odd : { 1, 3, 5 })
        for (std::uint64_t factor = odd; static_cast<double>(factor) <= most; factor *= 2)
            best = std::max(best, factor);
    return best;
}

plan mixer_at(double rate, request::mixing place)
{
    request task(rate, {}, {});
    task.mixer = place;
    return make_plan(task);
}

plan in_series(const plan& first, const plan& second)
{
    plan whole = std::isfinite(first.attenuation_db) ? first : second;
    whole.in_rate = first.in_rate;
    whole.out_rate = second.out_rate;
    whole.stages = first.stages;
    whole.stages.insert(whole.stages.end(), second.stages.begin(), second.stages.end());
    whole.delay = assign_lags(whole.stages);
    whole.ripple_db = first.ripple_db + second.ripple_db;
    whole.attenuation_db = to_attenuation_db(std::pow(10, -first.attenuation_db / 20) +
                                             std::pow(10, -second.attenuation_db / 20));
    return whole;
}

} // namespace gr::multirate::core
