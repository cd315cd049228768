// SPDX-License-Identifier: GPL-3.0-or-later
#include "ours.h"

#include <gnuradio/multirate/core/modulators.h>

namespace bench {
namespace {

namespace core = gr::multirate::core;

void race(report& table,
          const std::string& name,
          const conversion& work,
          double target = 0)
{
    if (!table.wants(name))
        return;
    core::converter system = make_ours(work);
    const verdict checked = check_ours(system, work);
    table.race(name,
               feeding(system, work.inputs_per_call()),
               peers_for(work),
               target,
               checked,
               load_of(system.plan(), work.real ? 1 : 2));
}

void race_ssb(report& table)
{
    const std::string name = "SSB demodulator at 48 kS/s";
    if (!table.wants(name))
        return;
    constexpr double rate = 48e3;
    constexpr double carrier = 10e3;
    constexpr double centre = 1650; // of the audio
    core::ssb_demodulator system(rate, 1, carrier);
    const core::spec edges{ system.plan().passband, system.plan().stopband };
    // The audio from a signal and from its quarter turn make up the band at 0 Hz.
    const auto band_of = [&](buffer input) {
        buffer band(input.size());
        std::vector<float> audio(input.size());
        for (const sample unit : { sample(1, 0), sample(0, 1) }) {
            system.set_aligned(true);
            const std::size_t count =
                system.process(input.data(), input.size(), audio.data());
            for (std::size_t k = 0; k < count; ++k)
                band[k] += unit * audio[k] *
                           sample(std::polar(
                               1.0, -2 * M_PI * centre / rate * static_cast<double>(k)));
            for (sample& x : input)
                x *= sample(0, -1);
        }
        return band;
    };
    const verdict checked = check_tones(
        { rate, rate, edges, false, carrier + centre }, system.plan().delay, band_of);
    const buffer input = noise(chunk);
    std::vector<float> output(chunk);
    const step ours{ [&] {
        return system.process(input.data(), chunk, output.data(), chunk).consumed;
    } };
    table.race(name,
               ours,
               stock_weaver({ rate, rate / 10, edges, false, carrier + centre }),
               4,
               checked);
}

} // namespace

void race_conversions(report& table)
{
    const core::spec audio{ 20e3, {}, 0.01, 120 };
    for (const row& each : headline_conversions())
        race(table, each.name, each.work, each.target);
    race_ssb(table);

    for (const int factor : { 3, 7, 9, 10, 50, 61, 63, 65 })
        race(table, "nearby: decimate by " + std::to_string(factor), { 1.0 * factor, 1 });
    race(table, "nearby: DDC, 10 MS/s to 48 kS/s", { 10e6, 48e3, {}, false, -2e6 });
    race(table, "nearby: DDC, 9.6 MS/s to 50 kS/s", { 9.6e6, 50e3, {}, false, 3e6 });
    for (const int factor : { 7, 9, 10 })
        race(table,
             "nearby: interpolate by " + std::to_string(factor),
             { 1, 1.0 * factor });
    race(table, "nearby: 48 to 44.1 kHz, real", { 48000, 44100, audio, true });
    for (const double ratio : { 0.6180339887, 0.8123456789, 1.3718281828 })
        race(table, "nearby: ratio " + std::to_string(ratio), { 1, ratio });
}

} // namespace bench
