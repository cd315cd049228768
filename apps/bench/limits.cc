// SPDX-License-Identifier: GPL-3.0-or-later
// The time that planning takes, and the memory that streaming holds.

#include "peers.h"

#include <gnuradio/multirate/core/resampler.h>

#include <cstdio>

namespace bench {
namespace {

namespace core = gr::multirate::core;

const std::vector<conversion> everyday{
    { 2.4e6, 48e3 },
    { 2.048e6, 44100 },
    { 61.44e6, 25e3 },
    { 48e3, 2e6 },
    { 1, 0.3141592653 },
    { 1e6, 1000001 },
    { 44100, 48000, { 20e3, {}, 0.01, 120 } },
    { 96000, 44100, { 20e3, {}, 0.01, 120 } },
    { 997, 1 },
};

/// Every objective, at the corners of what may be asked.
std::vector<conversion> hardest()
{
    std::vector<conversion> cases;
    for (const auto goal : { core::objective::speed,
                             core::objective::multiplies,
                             core::objective::latency })
        for (const double ratio : { 1e-7, 1 / 3141592.6535, 0.7133712345, 1.000001, 1e7 })
            for (const double passband : { 0.4999, 0.496 })
                cases.push_back(
                    { 1,
                      ratio,
                      { passband * std::min(ratio, 1.0), {}, 1e-5, 135, goal } });
    return cases;
}

void show_slowest_plan(const char* kind,
                       const std::vector<conversion>& cases,
                       double target)
{
    double slowest = 0;
    for (const conversion& work : cases)
        slowest =
            std::max(slowest, seconds_for([&] {
                         return core::resampler(work.in_rate, work.out_rate, work.wanted);
                     }));
    std::printf("slowest of %zu %s plans: %.3f s (target %g s)\n",
                cases.size(),
                kind,
                slowest,
                target);
}

void show_memory()
{
    const buffer input = noise(chunk);
    buffer output(chunk);
    double most = 0;
    double growth = 0;
    for (const conversion& work : everyday) {
        const double before = heap_megabytes();
        core::resampler system(work.in_rate, work.out_rate, work.wanted);
        const double built = heap_megabytes();
        for (int call = 0; call < 1000; ++call)
            system.process(input.data(), input.size(), output.data(), output.size());
        most = std::max(most, heap_megabytes() - before);
        growth = std::max(growth, heap_megabytes() - built);
    }
    std::printf("largest everyday converter: %.2f MB (target 8 MB); growth in 1000 "
                "calls: %g MB\n",
                most,
                growth);
}

} // namespace

void show_limits(const report& table)
{
    if (table.wants("plans")) {
        show_slowest_plan("everyday", everyday, 0.2);
        show_slowest_plan("hard", hardest(), 3);
    }
    if (table.wants("memory"))
        show_memory();
}

} // namespace bench
