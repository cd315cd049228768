// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/planner.h"

#include "design/checks.h"
#include "plan/choice.h"
#include "stages/costs.h"
#include "stages/fractional.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

bool is_symmetric(const stage_plan& stage)
{
    return std::equal(stage.taps.begin(), stage.taps.end(), stage.taps.rbegin());
}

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

/// The group delay of these coefficients at 0 Hz, unless they stop it.
template <class Iterator>
std::optional<double> centroid(Iterator first, Iterator last, double least_share)
{
    double sum = 0;
    double moment = 0;
    double size = 0;
    for (Iterator tap = first; tap != last; ++tap) {
        sum += *tap;
        moment += *tap * static_cast<double>(tap - first);
        size += std::abs(*tap);
    }
    return std::abs(sum) > least_share * size ? std::optional(moment / sum)
                                              : std::nullopt;
}

/// From the coefficients, since a very long impulse response is cut short.
std::optional<double> recursive_delay(const stage_plan& stage)
{
    double sum = 0;
    for (const auto& section : stage.sections) {
        const auto zeros = centroid(section.begin(), section.begin() + 3, 1e-12);
        const auto poles = centroid(section.begin() + 3, section.end(), 0);
        if (!zeros || !poles)
            return {};
        sum += *zeros - *poles;
    }
    if (stage.coefficients.empty())
        return sum;
    const auto numerator =
        centroid(stage.coefficients.begin(), stage.coefficients.end(), 1e-12);
    if (!numerator)
        return {};
    return *numerator + sum * static_cast<double>(stage.interpolation * stage.decimation);
}

/// In taps, at 0 Hz; for a filter that stops 0 Hz, where its energy is.
double own_delay(const stage_plan& stage)
{
    const double middle =
        static_cast<double>(std::max<std::size_t>(stage.taps.size(), 1) - 1) / 2;
    double ticks = middle;
    if (!is_symmetric(stage)) {
        const auto found =
            stage.kind == stage_kind::iir && stage.taps.size() > max_taps / 2
                ? recursive_delay(stage)
                : centroid(stage.taps.begin(), stage.taps.end(), 1e-3);
        ticks = found ? std::max(*found, 0.0) : centre_of_energy({ {}, stage.taps });
    }
    if (stage.kind != stage_kind::fractional)
        return ticks;
    const std::size_t window =
        fractional_stage::taps_per_output(stage.taps.size(), stage.phases, stage.degree);
    return ticks + static_cast<double>(window * stage.phases) / 2 - middle;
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

double assign_lags(std::vector<stage_plan>& stages)
{
    if (!std::all_of(stages.begin(), stages.end(), is_symmetric))
        return group_delay_of(stages);
    sample_index delay = 0;
    for (stage_plan& stage : stages) {
        const auto [whole, spare] = delay_after(stage, delay);
        stage.lag = spare;
        delay = whole;
    }
    return static_cast<double>(delay);
}

double group_delay_of(const std::vector<stage_plan>& stages)
{
    double delay = 0;
    for (const stage_plan& stage : stages) {
        const double ticks = own_delay(stage);
        const auto up = static_cast<double>(stage.interpolation);
        delay = ((delay + ticks / static_cast<double>(stage.phases)) * up +
                 static_cast<double>(stage.lag)) /
                static_cast<double>(stage.decimation);
    }
    return delay;
}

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
                 0 - 20 * std::log10(1 - got.pass_deviation),
                 -20 * std::log10(got.leak) };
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
    constexpr double oversampling =
        1.6; // leaves the filters on the way up a wide transition
    most = std::min(most, rate / (2 * oversampling * stopband));
    std::uint64_t best = 1;
    for (const std::uint64_t odd : { 1, 3, 5 })
        for (std::uint64_t factor = odd; static_cast<double>(factor) <= most; factor *= 2)
            best = std::max(best, factor);
    return best;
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
