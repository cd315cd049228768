// SPDX-License-Identifier: GPL-3.0-or-later
#include "ours.h"

#include <gnuradio/fft/fft.h>
#include <gnuradio/filter/fir_filter.h>
#include <gnuradio/multirate/core/channel_bank.h>
#include <gnuradio/multirate/core/channelizer.h>
#include <gnuradio/multirate/core/design.h>

#include <liquid/liquid.h>

#include <cstdio>
#include <deque>

namespace bench {
namespace {

namespace core = gr::multirate::core;
using std::size_t;

/// Equiripple filters grow in proportion to the count, so a short one tells the length.
size_t taps_per_branch(const core::spec& in_spacings)
{
    constexpr size_t channels = 32;
    const size_t length = core::design::lowpass(channels,
                                                *in_spacings.passband,
                                                *in_spacings.stopband,
                                                in_spacings.ripple_db,
                                                in_spacings.attenuation_db)
                              .size();
    return (length + channels - 1) / channels;
}

contender
liquid_channelizer(unsigned channels, size_t branch, buffer& input, buffer& output)
{
    // It takes only even lengths.
    const auto half = static_cast<unsigned>((branch + 1) / 2);
    const std::shared_ptr<firpfbch2_crcf_s> bank(
        firpfbch2_crcf_create_kaiser(LIQUID_ANALYZER, channels, half, 80),
        firpfbch2_crcf_destroy);
    return { "liquid firpfbch2", { { [=, &input, &output] {
                 size_t n = 0;
                 for (; n + channels / 2 <= input.size(); n += channels / 2)
                     firpfbch2_crcf_execute(bank.get(), &input[n], &output[2 * n]);
                 return n;
             } } } };
}

/// The stock block's kernels, without its deinterleaver or its copies to the output
/// ports.
contender stock_channelizer(unsigned channels, size_t branch, const buffer& input)
{
    using filter = gr::filter::kernel::fir_filter_ccf;
    const auto branches = std::make_shared<std::vector<filter>>();
    for (unsigned k = 0; k < channels; ++k)
        branches->emplace_back(std::vector<float>(branch, 0.1f));
    const auto fft = std::make_shared<gr::fft::fft_complex_rev>(channels);
    return { "stock channelizer", { { [=, &input] {
                 const size_t length = input.size() / channels - branch;
                 for (size_t frame = 0; frame < 2 * length; ++frame) {
                     for (size_t k = 0; k < channels; ++k)
                         fft->get_inbuf()[k] = (*branches)[k].filter(
                             &input[k * (length + branch) + frame / 2]);
                     fft->execute();
                 }
                 return length * channels;
             } } } };
}

void race_uniform(report& table, unsigned channels, double target)
{
    const std::string name = std::to_string(channels) + " channels, 2x oversampled";
    if (!table.wants(name))
        return;
    const core::spec wanted{ 0.3, 0.7 };
    std::optional<core::channelizer> bank;
    const double built =
        seconds_for([&] { bank.emplace(channels, channels, channels / 2, wanted); });
    constexpr size_t tested = 5;
    const verdict checked =
        check_tones({ 1.0 * channels, 2, wanted, false, tested },
                    bank->plan().delay,
                    [&](const buffer& x) {
                        bank->set_aligned(true);
                        buffer frames(bank->output_count(x.size()) * channels);
                        buffer one(bank->process(x.data(), x.size(), frames.data()));
                        for (size_t m = 0; m < one.size(); ++m)
                            one[m] = frames[m * channels + tested];
                        return one;
                    });

    buffer input = noise(chunk);
    buffer output(2 * chunk + channels);
    const size_t branch = taps_per_branch(wanted);
    const step ours{ [&] {
        return bank->process(input.data(), input.size(), output.data(), SIZE_MAX)
            .consumed;
    } };
    table.race(name,
               ours,
               { liquid_channelizer(channels, branch, input, output),
                 stock_channelizer(channels, branch, input) },
               target,
               checked,
               load_of(bank->plan(), 2, channels));

    const auto subset = std::make_shared<core::channelizer>(
        channels,
        channels,
        channels / 2,
        wanted,
        core::bank_options{ 0, 0, false, {}, { { 3, 17 } } });
    const step fewer{ [&] {
        return subset->process(input.data(), input.size(), output.data(), SIZE_MAX)
            .consumed;
    } };
    const std::vector<double> seconds =
        time_each({ { "", { ours } }, { "", { fewer } } }, 10);
    std::printf(
        "  built in %.3f s (target 1 s); two of its channels cost %.0f%% of all\n",
        built,
        100 * seconds[1] / seconds[0]);
}

constexpr double wide_rate = 8e6;

std::vector<core::channel> scattered(size_t count, double rate)
{
    std::vector<core::channel> channels;
    for (size_t i = 1; i <= count; ++i)
        channels.push_back(
            { wide_rate * (std::fmod(0.6180339887 * static_cast<double>(i), 1.0) - 0.5),
              rate });
    return channels;
}

step streaming(const std::shared_ptr<core::channel_bank>& bank, size_t per_call = chunk)
{
    return { [bank, input = noise(per_call), output = buffer(2 * per_call)]() mutable {
        bank->process(input.data(), input.size());
        for (size_t port = 0; port < bank->ports(); ++port)
            bank->read(static_cast<std::int64_t>(port), output.data(), output.size());
        return input.size();
    } };
}

void race_free(report& table)
{
    constexpr size_t count = 40;
    const std::string name = "40 free channels, 8 MS/s to 25 kS/s";
    if (!table.wants(name))
        return;
    const auto channels = scattered(count, 25e3);
    const conversion one{ wide_rate, 25e3, {}, false, channels[0].center_freq };
    const auto bank = std::make_shared<core::channel_bank>(wide_rate, channels);
    const verdict checked =
        check_tones(one, bank->latency() * one.out_rate, [&](const buffer& x) {
            bank->reset();
            bank->process(x.data(), x.size());
            buffer y(bank->available(0));
            bank->read(0, y.data(), y.size());
            return y;
        });
    contender peer = stock_decimator(one);
    peer.name = "40 of " + peer.name;
    for (step& each : peer.steps)
        each.share *= count;
    const step ours = streaming(bank);
    table.race(name, ours, { peer }, 5, checked);
    const double before = heap_megabytes();
    for (int call = 0; call < 1000; ++call)
        ours.call();
    std::printf("  latency %.1f ms; growth in 1000 calls: %g MB\n",
                1e3 * bank->latency(),
                heap_megabytes() - before);
}

void show_scaling(const report& table)
{
    if (!table.wants("cost against channel count"))
        return;
    std::printf(
        "\nns per input at 8 MS/s, against the number of free channels:\n%8s %14s %22s\n",
        "channels",
        "25 kS/s each",
        "1 MS/s between them");
    for (const size_t count : { 1, 3, 10, 30, 100, 300, 1000 }) {
        std::vector<contender> banks;
        for (const double rate : { 25e3, 1e6 / static_cast<double>(count) })
            banks.push_back({ "",
                              { streaming(std::make_shared<core::channel_bank>(
                                  wide_rate, scattered(count, rate))) } });
        for (contender& bank : banks) // whole blocks are longer than one call
            bank.steps[0].call = [call = bank.steps[0].call] {
                return call() + call() + call() + call();
            };
        const std::vector<double> seconds = time_each(banks, 8);
        std::printf("%8zu %14.2f %22.2f\n", count, 1e9 * seconds[0], 1e9 * seconds[1]);
    }
    std::printf("\n");
}

/// `make` takes the number of threads.
void show_gain(const char* name, const std::function<step(std::int64_t)>& make)
{
    const std::vector<double> seconds =
        time_each({ { "", { make(1) } }, { "", { make(2) } } }, 25);
    std::printf("%-38s %8.0f %8.0f %5.2fx\n",
                name,
                1e-6 / seconds[0],
                1e-6 / seconds[1],
                seconds[0] / seconds[1]);
}

step combining(const std::shared_ptr<core::channel_combiner>& bank, size_t per_call)
{
    const auto inputs = static_cast<size_t>(static_cast<double>(per_call) *
                                            bank->channel_at(0)->rate / wide_rate);
    return { [bank, input = noise(inputs), output = buffer(2 * per_call)]() mutable {
        for (size_t port = 0; port < bank->ports(); ++port)
            bank->write(static_cast<std::int64_t>(port), input.data(), input.size());
        return bank->read(output.data(), output.size());
    } };
}

void show_threads(const report& table)
{
    if (!table.wants("threads"))
        return;
    constexpr size_t per_call = 1 << 18;
    std::printf("\nwideband MS/s, %zu a call, on threads: %3d %8d (target 1.6x)\n",
                per_call,
                1,
                2);
    std::deque<core::converter> kept;
    const auto uniform = [](std::int64_t threads) {
        core::bank_options options;
        options.threads = threads;
        return options;
    };
    show_gain("channelizer, 1024 channels", [&](std::int64_t threads) {
        return feeding(
            kept.emplace_back(core::channelizer(1024, 1024, 512, {}, uniform(threads))),
            per_call);
    });
    show_gain("synthesizer, 1024 channels", [&](std::int64_t threads) {
        step frames = feeding(
            kept.emplace_back(core::synthesizer(1024, 1024, 512, {}, uniform(threads))),
            per_call / 512);
        frames.share = 1.0 / 512;
        return frames;
    });
    for (const size_t count : { 40, 300 }) {
        const std::string size = ", " + std::to_string(count) + " free channels";
        show_gain(("channel bank" + size).c_str(), [&](std::int64_t threads) {
            return streaming(std::make_shared<core::channel_bank>(
                                 wide_rate,
                                 scattered(count, 25e3),
                                 core::free_bank_options{ {}, {}, 0, threads }),
                             per_call);
        });
        show_gain(("combiner" + size).c_str(), [&](std::int64_t threads) {
            return combining(std::make_shared<core::channel_combiner>(
                                 wide_rate,
                                 scattered(count, 25e3),
                                 core::free_bank_options{ {}, {}, 0, threads }),
                             per_call);
        });
    }
}

} // namespace

void race_banks(report& table)
{
    race_uniform(table, 64, 10);
    race_uniform(table, 1024, 6);
    race_free(table);
    show_scaling(table);
    show_threads(table);
}

} // namespace bench
