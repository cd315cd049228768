// SPDX-License-Identifier: GPL-3.0-or-later
#include "ours.h"

#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/multirate/core/tuned_converter.h>

namespace bench {
namespace {

namespace core = gr::multirate::core;
using std::size_t;

/// A real converter takes the real and the imaginary parts in turn.
buffer convert(core::converter& system, const buffer& input)
{
    system.set_aligned(true);
    buffer output(system.output_count(input.size()));
    if (system.input_format() == core::sample_format::cf32) {
        system.process(input.data(), input.size(), output.data());
        return output;
    }
    for (const sample unit : { sample(1, 0), sample(0, 1) }) {
        std::vector<float> from;
        for (const sample x : input)
            from.push_back((x * std::conj(unit)).real());
        std::vector<float> to(output.size());
        system.reset();
        system.process(from.data(), from.size(), to.data());
        for (size_t k = 0; k < to.size(); ++k)
            output[k] += unit * to[k];
    }
    return output;
}

} // namespace

const std::vector<row>& headline_conversions()
{
    static const std::vector<row> rows{
        { "decimate by 2", { 2, 1 }, 2.5 },
        { "decimate by 8", { 8, 1 }, 6 },
        { "decimate by 64", { 64, 1 }, 6 },
        { "DDC, 10 MS/s to 50 kS/s", { 10e6, 50e3, {}, false, 1234567 }, 5 },
        { "interpolate by 8", { 1, 8 }, 10 },
        { "44.1 to 48 kHz, real, 120 dB",
          { 44100, 48000, { 20e3, {}, 0.01, 120 }, true },
          2 },
        { "ratio 0.7133712345", { 1, 0.7133712345 }, 4 },
    };
    return rows;
}

core::converter make_ours(const conversion& work)
{
    if (work.center_freq != 0)
        return core::ddc(work.in_rate, work.out_rate, work.center_freq, work.wanted);
    return core::resampler(work.in_rate,
                           work.out_rate,
                           work.wanted,
                           work.real ? core::sample_format::f32
                                     : core::sample_format::cf32);
}

verdict check_ours(core::converter& system, const conversion& work)
{
    return check_tones(
        work, system.plan().delay, [&](const buffer& x) { return convert(system, x); });
}

step feeding(core::converter& system, size_t per_call, size_t span)
{
    const size_t bytes =
        per_call * core::bytes_per_sample(system.input_format()) * system.input_frame();
    const size_t calls = std::max<size_t>(span / per_call, 1);
    const size_t room = per_call * system.plan().out_rate / system.plan().in_rate + 2;
    const auto input =
        std::make_shared<buffer>(noise(calls * bytes / sizeof(sample) + 1));
    const auto output = std::make_shared<buffer>(room * system.output_frame());
    const auto next = std::make_shared<size_t>(0);
    return { [=, &system] {
        size_t taken = 0;
        // Enough for the clock to cost nothing.
        while (taken < std::min(chunk / 8, calls * per_call)) {
            const char* from =
                reinterpret_cast<const char*>(input->data()) + *next * bytes;
            taken += system.process_items(from, per_call, output->data(), room).consumed;
            *next = *next + 1 == calls ? 0 : *next + 1;
        }
        return taken;
    } };
}

} // namespace bench
