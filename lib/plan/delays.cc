// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/delays.h"

#include "design/checks.h"
#include "stages/fractional.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

bool is_symmetric(const stage_plan& stage)
{
    return std::equal(stage.taps.begin(), stage.taps.end(), stage.taps.rbegin());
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

} // namespace gr::multirate::core
