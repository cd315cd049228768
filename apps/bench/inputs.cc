// SPDX-License-Identifier: GPL-3.0-or-later
// Our speed against the way that the input arrives: its chunks, its place and its format.

#include "ours.h"

#include <gnuradio/multirate/core/channelizer.h>
#include <gnuradio/multirate/core/tuned_converter.h>

#include <cstdio>

namespace bench {
namespace {

namespace core = gr::multirate::core;

constexpr std::size_t beyond_cache = 1 << 26; // samples: 128 MB even as bytes

void print_speeds(const std::string& name, const std::vector<contender>& ways)
{
    std::printf("%-30s", name.c_str());
    for (const double seconds : time_each(ways, 25))
        std::printf(" %8.0f", 1e-6 / seconds);
    std::printf("\n");
}

void show_chunks(const std::string& name, core::converter system)
{
    std::vector<contender> ways;
    for (const std::size_t size : { 64, 512, 4096, 65536 })
        ways.push_back({ "", { feeding(system, size, 65536) } });
    ways.push_back({ "", { feeding(system, 65536, beyond_cache) } });
    print_speeds(name, ways);
}

void show_formats(const std::string& name, const conversion& work)
{
    using format = core::sample_format;
    std::vector<core::ddc> systems;
    for (const format input : { format::cf32, format::cs16, format::cs8, format::cu8 })
        systems.emplace_back(
            work.in_rate, work.out_rate, work.center_freq, work.wanted, input);
    std::vector<contender> ways;
    ways.reserve(systems.size());
    for (core::ddc& system : systems)
        ways.push_back({ "", { feeding(system, 65536, beyond_cache) } });
    print_speeds(name, ways);
}

} // namespace

void show_inputs(const report& table)
{
    if (table.wants("chunks")) {
        std::printf("\n%-30s %8d %8d %8d %8d %8s\n",
                    "MS/s in, in chunks of",
                    64,
                    512,
                    4096,
                    65536,
                    "uncached");
        for (const row& each : headline_conversions())
            show_chunks(each.name, make_ours(each.work));
        show_chunks("64 channels, 2x oversampled",
                    core::channelizer(64, 64, 32, { 0.3, 0.7 }));
    }
    if (table.wants("formats")) {
        std::printf("\n%-30s %8s %8s %8s %8s\n",
                    "MS/s in, uncached, by format",
                    "cf32",
                    "cs16",
                    "cs8",
                    "cu8");
        show_formats("DDC, 10 MS/s to 50 kS/s", { 10e6, 50e3, {}, false, 1234567 });
        show_formats("DDC, 2.4 MS/s to 240 kS/s", { 2.4e6, 240e3, {}, false, 300e3 });
        show_formats("DDC, 2 MS/s to 1 MS/s", { 2e6, 1e6, {}, false, 300e3 });
    }
}

} // namespace bench
