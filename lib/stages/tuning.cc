// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/tuning.h"

#include <algorithm>
#include <cmath>

namespace gr::multirate::core {

tuning::tuning(double frequency, double rate, sample_index origin)
    : d_rate(rate), d_origin(origin)
{
    d_segments.push_back(
        { origin, true, true, frequency, 0, { frequency, rate, origin } });
}

void tuning::begin(double frequency, double ramp)
{
    const segment& first = d_segments.front();
    if (d_segments.size() > 1 || first.from != d_origin || !d_is_from_origin ||
        first.frequency != frequency || first.ramp != ramp)
        d_segments = { { d_origin,
                         true,
                         true,
                         frequency,
                         ramp,
                         { frequency, d_rate, d_origin, ramp } } };
    d_is_from_origin = true;
}

std::size_t tuning::index_at(sample_index n) const
{
    const auto later =
        std::partition_point(d_segments.begin() + 1,
                             d_segments.end(),
                             [&](const segment& each) { return each.from <= n; });
    return later - d_segments.begin() - 1;
}

double tuning::frequency_in(const segment& part, sample_index n) const
{
    return part.frequency + part.ramp * static_cast<double>(n - part.from) / d_rate;
}

double tuning::frequency_at(sample_index n) const
{
    return frequency_in(d_segments[index_at(n)], n);
}

tuning::stretch tuning::at(sample_index n) const
{
    const std::size_t index = index_at(n);
    return { d_segments[index].phase,
             index + 1 < d_segments.size() ? d_segments[index + 1].from : INT64_MAX };
}

bool tuning::change(sample_index from,
                    std::optional<double> frequency,
                    std::optional<double> ramp)
{
    std::size_t index = index_at(from);
    const segment now = d_segments[index];
    if (frequency.value_or(frequency_in(now, from)) == frequency_in(now, from) &&
        ramp.value_or(now.ramp) == now.ramp)
        return false;
    // Changes at one sample share a segment, or a stalled stream would collect them.
    if (index == 0 || now.from != from)
        d_segments.insert(d_segments.begin() + static_cast<std::ptrdiff_t>(++index),
                          { from, false, false, 0, 0, now.phase });
    segment& part = d_segments[index];
    part.sets_frequency = part.sets_frequency || frequency;
    part.sets_ramp = part.sets_ramp || ramp;
    part.frequency = frequency.value_or(part.frequency);
    part.ramp = ramp.value_or(part.ramp);
    rejoin(index);
    return true;
}

void tuning::rejoin(std::size_t first)
{
    for (std::size_t i = first; i < d_segments.size(); ++i) {
        const segment& before = d_segments[i - 1];
        segment& part = d_segments[i];
        part.frequency =
            part.sets_frequency ? part.frequency : frequency_in(before, part.from);
        part.ramp = part.sets_ramp ? part.ramp : before.ramp;
        part.phase = oscillator(part.frequency, d_rate, part.from, part.ramp)
                         .continuing(before.phase, part.from);
    }
}

void tuning::forget_before(sample_index n)
{
    // For a successor, whose filter may reach further back.
    constexpr std::size_t spare = 64;
    while (d_segments.size() > spare + 1 && d_segments[spare + 1].from <= n) {
        d_segments.pop_front();
        d_is_from_origin = false;
    }
}

void tuning::follow(const tuning& other,
                    sample_index there,
                    sample_index here,
                    double scale)
{
    d_segments = other.d_segments;
    const std::size_t current = other.index_at(there) + 1;
    const segment now{ there,
                       true,
                       true,
                       other.frequency_at(there),
                       other.ramp_at(there),
                       d_segments.front().phase };
    d_segments.insert(d_segments.begin() + static_cast<std::ptrdiff_t>(current), now);
    for (std::size_t i = 0; i < d_segments.size(); ++i) {
        segment& part = d_segments[i];
        part.from = here + std::llround(static_cast<double>(part.from - there) * scale);
        // The past keeps its course from sample to sample, whatever the rate is now.
        if (i < current) {
            part.sets_ramp = true;
            part.ramp *= d_rate / other.d_rate / scale;
        }
    }
    segment& first = d_segments.front();
    d_is_from_origin = false;
    first.phase = oscillator(first.frequency, d_rate, first.from, first.ramp);
    rejoin(1);

    d_segments[current].phase =
        d_segments[current].phase.continuing(other.at(there).phase, here, there);
    rejoin(current + 1);
    for (std::size_t i = current; i-- > 0;)
        d_segments[i].phase = d_segments[i].phase.continuing(d_segments[i + 1].phase,
                                                             d_segments[i + 1].from);
}

} // namespace gr::multirate::core
