// SPDX-License-Identifier: GPL-3.0-or-later
#include "tones.h"

#include <gnuradio/multirate/core/operations.h>
#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/multirate/core/variable_resampler.h>

#include <cstdio>

namespace bench {
namespace {

namespace core = gr::multirate::core;

template <class System>
step streaming(System& system)
{
    return { [&system, input = noise(chunk), output = buffer(2 * chunk)]() mutable {
        return system.process_items(input.data(), chunk, output.data(), output.size())
            .consumed;
    } };
}

template <class System>
verdict checked(System& system, const conversion& work)
{
    return check_tones(work, system.plan().delay, [&](const buffer& x) {
        buffer y(2 * x.size());
        system.reset();
        y.resize(system.process_items(x.data(), x.size(), y.data(), y.size()).produced);
        return y;
    });
}

void race_variable(report& table)
{
    const std::string name = "variable ratio, near 48 to 44.1 kHz";
    if (!table.wants(name))
        return;
    const conversion work{ 48000, 44100.123, { 17000, 21800 } };
    core::variable_resampler system(work.in_rate,
                                    work.ratio(),
                                    0.99 * work.ratio(),
                                    1.01 * work.ratio(),
                                    work.wanted);
    const verdict result = checked(system, work);
    table.race(name, streaming(system), { variable_soxr(work) }, 2, result);
}

void race_narrow(report& table)
{
    const std::string name = "narrow low-pass of Table 6.1";
    if (!table.wants(name))
        return;
    const conversion work{ 1, 1, { 0.00475, 0.005, 0.00869, 80 } };
    core::narrow_filter system(1, "lowpass", work.wanted);
    system.set_aligned(true);
    const verdict result = checked(system, work);
    const double length = core::design::estimated_length(1, 0.00475, 0.005, 0.00869, 80);
    table.race(name,
               streaming(system),
               { stock_fft_filter(static_cast<std::size_t>(length)) },
               5,
               result);
}

} // namespace

void race_operations(report& table)
{
    race_variable(table);
    race_narrow(table);
}

void show_delays(const report& table)
{
    if (!table.wants("delay against phase"))
        return;
    std::printf("\n48 to 6 kHz, by the phase allowed:\n%-8s %-11s %9s %11s %8s  %s\n",
                "phase",
                "optimize",
                "delay, ms",
                "multiplies",
                "MS/s in",
                "last stage");
    for (const auto& [phase, goal] : { std::pair("linear", "speed"),
                                       { "linear", "multiplies" },
                                       { "minimum", "speed" },
                                       { "any", "multiplies" },
                                       { "any", "latency" } }) {
        core::resampler system(
            48e3,
            6e3,
            { {}, {}, 0.05, 80, core::objective_named(goal), core::phase_named(phase) });
        std::printf("%-8s %-11s %9.2f %11.2f %8.0f  %s\n",
                    phase,
                    goal,
                    1e3 * system.latency(),
                    system.plan().multiplies_per_input(),
                    1e-6 / time_each({ { "", { streaming(system) } } }, 5)[0],
                    core::name_of(system.plan().stages.back().kind).c_str());
    }
    std::printf("\n");
}

} // namespace bench
