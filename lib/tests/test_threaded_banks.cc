// SPDX-License-Identifier: GPL-3.0-or-later
// Banks on several threads, against the same on one.

#include "tests/support.h"

#include "stages/crew.h"

#include <gnuradio/multirate/core/channel_bank.h>
#include <gnuradio/multirate/core/channelizer.h>

namespace gr::multirate::core::test {
namespace {

/// Narrow ones share the transform, and every tenth is too wide to.
std::vector<channel> mixed_channels()
{
    std::vector<channel> channels(45);
    for (size_t i = 0; i < channels.size(); ++i)
        channels[i] = { 2e4 * static_cast<double>(i) - 45e4, i % 10 ? 1e4 : 5e5 };
    return channels;
}

} // namespace

TEST(a_crew_does_every_share_once_and_passes_on_failures)
{
    crew workers(4);
    std::vector<int> done(workers.size());
    for (int round = 0; round < 3000; ++round)
        workers.run([&](size_t share) { ++done[share]; });
    CHECK(done == std::vector<int>(4, 3000));
    check_refused(
        [&] {
            workers.run([](size_t share) {
                check_range("share", static_cast<double>(share), 0, 2);
            });
        },
        { "share is 3" });
    check_refused([] { const crew none(0); }, { "threads is 0", "256" });
}

TEST(threads_leave_a_uniform_bank_as_it_is)
{
    for (int trial = 0; trial < 12; ++trial) {
        const auto channels =
            static_cast<std::int64_t>(trial % 2 ? pick(2, 150) : 8 * pick(1, 16));
        const auto hop = static_cast<std::int64_t>(
            trial % 2 ? pick((channels + 1) / 2, channels) : channels / 2);
        const bank_options alone{ trial % 3 ? 0 : 0.5 };
        bank_options shared = alone;
        shared.threads = static_cast<std::int64_t>(pick(2, 5));
        context = std::to_string(channels) + " channels by " + std::to_string(hop);
        const spec wanted{ 0.3, 0.65 };
        const auto rate = static_cast<double>(channels);

        channelizer apart(rate, channels, hop, wanted, alone);
        channelizer apart_shared(rate, channels, hop, wanted, shared);
        const samples wide = complex_noise(150000);
        const samples frames = run(apart, wide);
        CHECK_AT_MOST(difference(run_in_pieces(apart_shared, wide, 60000), frames), 1e-6);

        synthesizer together(rate, channels, hop, wanted, alone);
        synthesizer together_shared(rate, channels, hop, wanted, shared);
        CHECK_AT_MOST(difference(run_in_pieces(together_shared, frames, 60000),
                                 run(together, frames)),
                      2e-6);
    }
}

TEST(threads_leave_a_free_bank_as_it_is)
{
    const samples wide = complex_noise(200000);
    const auto there_and_back = [&](std::int64_t threads) {
        channel_bank apart(1e6, mixed_channels(), { {}, {}, 0, threads });
        channel_combiner together(1e6, mixed_channels(), { {}, {}, 0, threads });
        apart.process(wide.data(), 70001);
        apart.add_channel(apart.design({ 1234, 8e3 }), {}, 60000, true);
        apart.process(&wide[70001], wide.size() - 70001);
        apart.flush();
        samples all;
        for (std::int64_t port = 0; port < static_cast<std::int64_t>(apart.ports());
             ++port) {
            samples narrow(apart.available(port));
            apart.read(port, narrow.data(), narrow.size());
            if (port < static_cast<std::int64_t>(together.ports()))
                together.write(port, narrow.data(), narrow.size());
            all.insert(all.end(), narrow.begin(), narrow.end());
        }
        together.flush();
        all.resize(all.size() + wide.size());
        CHECK_EQUAL(together.read(&all[all.size() - wide.size()], wide.size()),
                    wide.size());
        return all;
    };
    const samples alone = there_and_back(1);
    for (const std::int64_t threads : { 2, 7 })
        CHECK_AT_MOST(difference(there_and_back(threads), alone), 3e-6);
}

} // namespace gr::multirate::core::test
