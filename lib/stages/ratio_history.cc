// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/ratio_history.h"

#include <algorithm>
#include <cmath>

namespace gr::multirate::core {
namespace {

/// An output this near an input's time counts as on it, as it would be with exact rates.
constexpr double rounding = 1e-6;
constexpr sample_index longest_segment = 1 << 20;

ratio_history::place split(sample_index whole, double more)
{
    const double carry = std::floor(more);
    return { whole + static_cast<sample_index>(carry),
             std::min(more - carry, 1 - 0x1p-53) };
}

} // namespace

void ratio_history::restart(sample_index input, sample_index output, double ratio)
{
    d_segments = { { input, { output, 0 }, ratio, 0 } };
}

const ratio_history::segment& ratio_history::segment_at(sample_index input) const
{
    return *--std::partition_point(
        d_segments.begin() + 1, d_segments.end(), [&](const segment& each) {
            return each.input <= input;
        });
}

ratio_history::segment ratio_history::moved_to(const segment& part, sample_index input)
{
    const auto time = static_cast<double>(input - part.input);
    const double steady = part.ratio * time;
    const double lost = std::fma(part.ratio, time, -steady); // to that product's rounding
    const place whole = split(part.output.whole, steady);
    return { input,
             split(whole.whole,
                   whole.fraction + part.output.fraction + lost +
                       part.slew * time * time / 2),
             part.ratio + part.slew * time,
             part.slew };
}

sample_index ratio_history::change(sample_index input, double ratio, double slew)
{
    segment now = moved_to(segment_at(input), input);
    while (d_segments.size() > 1 && d_segments.back().input >= input)
        d_segments.pop_back();
    const double inputs =
        slew > 0 ? std::ceil(std::min(std::abs(ratio - now.ratio) / slew, 1e15)) : 0;
    if (inputs > 0) {
        now.slew = (ratio - now.ratio) / inputs;
        d_segments.push_back(now);
        now = moved_to(now, input + static_cast<sample_index>(inputs));
    }
    d_segments.push_back({ now.input, now.output, ratio, 0 });
    return static_cast<sample_index>(inputs);
}

double ratio_history::ratio_at(sample_index input) const
{
    return moved_to(segment_at(input), input).ratio;
}

ratio_history::place ratio_history::output_at(sample_index input) const
{
    return moved_to(segment_at(input), input).output;
}

sample_index ratio_history::outputs_before(sample_index input) const
{
    const auto [whole, fraction] = output_at(input);
    return whole + (fraction > rounding ? 1 : 0);
}

ratio_history::run ratio_history::run_from(sample_index output, double tolerance) const
{
    const auto first_in = [](const segment& part) {
        return part.output.whole + (part.output.fraction > 0 ? 1 : 0);
    };
    const auto next = std::partition_point(
        d_segments.begin() + 1, d_segments.end(), [&](const segment& each) {
            return first_in(each) <= output;
        });
    const segment& part = *(next - 1);
    const auto time_of = [&](sample_index index) {
        const double outputs =
            static_cast<double>(index - part.output.whole) - part.output.fraction;
        return 2 * outputs /
               (part.ratio +
                std::sqrt(
                    std::max(part.ratio * part.ratio + 2 * part.slew * outputs, 0.0)));
    };

    const double time = time_of(output);
    const double ratio = part.ratio + part.slew * time;
    run result{ split(part.input, time),
                1 / ratio,
                next == d_segments.end() ? INT64_MAX : first_in(*next) - output };
    if (part.slew != 0) {
        // A chord strays from its arc by curvature * length^2 / 8.
        const double chord =
            std::sqrt(8 * tolerance * ratio * ratio * ratio / std::abs(part.slew));
        result.count =
            std::min(result.count, 1 + static_cast<sample_index>(std::min(chord, 1e6)));
        if (result.count > 1)
            result.step = (time_of(output + result.count - 1) - time) /
                          static_cast<double>(result.count - 1);
    }
    return result;
}

void ratio_history::forget_before(sample_index input)
{
    while (d_segments.size() > 1 && d_segments[1].input <= input)
        d_segments.pop_front();
    if (input - d_segments.front().input > longest_segment)
        d_segments.front() = moved_to(d_segments.front(), input);
}

} // namespace gr::multirate::core
