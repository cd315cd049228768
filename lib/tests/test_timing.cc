// SPDX-License-Identifier: GPL-3.0-or-later
#include "support.h"

#include <gnuradio/multirate/core/live_converter.h>
#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/core/tuned_converter.h>
#include <gnuradio/multirate/core/variable_resampler.h>

#include <map>

namespace gr::multirate::core::test {

TEST(after_a_billion_inputs_phase_and_count_are_exact)
{
    constexpr size_t period = 192000; // whole cycles of the tone
    constexpr size_t total = 1000000000;
    const samples input = tone(987500.0L / 2400000, period);
    ddc tuner(2.4e6, 48e3, 987500);
    variable_resampler variable(2.4e6, 0.02, 0.019, 0.021);
    samples output(period);
    size_t made = 0;
    size_t varied = 0;
    for (size_t done = 0; done < total; done += period) {
        const size_t count = std::min(period, total - done);
        varied +=
            variable.process_items(input.data(), count, output.data(), period).produced;
        made += tuner.process(input.data(), count, output.data());
    }
    CHECK_EQUAL(made, total / 50);
    CHECK_EQUAL(varied + variable.flush_count(), total / 50);
    CHECK_AT_MOST(std::abs(std::arg(output[0])) * 180 / pi, 1e-3);
}

TEST(steps_and_ramps_in_any_order_are_one_phase)
{
    for (const double out_rate : { 1e6, 1e5, 1e4 }) {
        context = to_text(out_rate);
        const samples input = complex_noise(30000);
        ddc tuner(1e6, out_rate, 0);
        std::map<size_t, adjustment> changes;
        while (changes.size() < 12) {
            const adjustment change = pick(0, 1) ? adjustment{ uniform(-5e5, 5e5) }
                                                 : adjustment{ {}, uniform(-1e8, 1e8) };
            if (const size_t at = pick(0, input.size());
                changes.emplace(at, change).second)
                tuner.adjust(change, at);
        }
        samples mixed;
        long double phase = 0;
        long double frequency = 0;
        long double ramp = 0;
        for (size_t n = 0; n < input.size(); ++n) {
            if (const auto change = changes.find(n); change != changes.end()) {
                frequency = change->second.center_freq
                                ? *change->second.center_freq / 1e6L
                                : frequency;
                ramp = change->second.ramp ? *change->second.ramp / 1e12L : ramp;
            }
            mixed.emplace_back(std::complex<double>(input[n]) * phasor(-phase, 1));
            phase += frequency + ramp / 2;
            frequency += ramp;
        }
        ddc plain(1e6, out_rate, 0);
        CHECK_AT_MOST(difference(run_in_pieces(tuner, input, 3000), run(plain, mixed)),
                      2e-6);
    }
}

TEST(a_successor_gives_what_it_would_have_given_all_along)
{
    for (int trial = 0; trial < 30; ++trial) {
        const auto up = static_cast<std::int64_t>(pick(1, 5));
        const auto down = static_cast<std::int64_t>(pick(1, 5));
        const std::vector<float> taps = noise(pick(1, 300));
        const samples input = complex_noise(12000);
        const size_t at = pick(0, 11000);
        context = std::to_string(trial);

        rational_resampler system(up, down, noise(pick(1, 300)));
        live_converter live(system);
        samples output(input.size() * up / down + 1);
        size_t written = 0;
        const auto stream_to = [&](size_t end) {
            while (live.input_position() < end || live.has_output()) {
                const size_t read = live.input_position();
                written += live.process_items(input.data() + read,
                                              std::min(pick(0, 5000), end - read),
                                              output.data() + written,
                                              pick(0, 5000))
                               .produced;
            }
        };
        stream_to(at);
        const auto first = static_cast<std::ptrdiff_t>(written);
        live.hand_over(rational_resampler(up, down, taps), at);
        stream_to(input.size());

        rational_resampler all_along(up, down, taps);
        const samples expected = run(all_along, input);
        CHECK_EQUAL(written, expected.size());
        CHECK_AT_MOST(
            difference(samples(output.begin() + first,
                               output.begin() + static_cast<std::ptrdiff_t>(written)),
                       samples(expected.begin() + first, expected.end())),
            2e-5);
    }
}

} // namespace gr::multirate::core::test
