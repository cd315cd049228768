// SPDX-License-Identifier: GPL-3.0-or-later
#include "tests/support.h"

#include <gnuradio/multirate/core/channel_bank.h>
#include <gnuradio/multirate/core/tuned_converter.h>

namespace gr::multirate::core::test {
namespace {

constexpr double samp_rate = 1e6;

/// Enough channels that the transform is shared; the first is `tested`.
std::vector<channel> crowd(const channel& tested)
{
    std::vector<channel> channels(60, tested);
    for (size_t i = 1; i < channels.size(); ++i)
        channels[i].center_freq = 1.5e4 * static_cast<double>(i) - 45e4;
    return channels;
}

bool is_shared(const free_bank& bank, std::int64_t port)
{
    const auto& stages = bank.plan(port).stages;
    return stages.front().kind == stage_kind::subband ||
           stages.back().kind == stage_kind::subband;
}

channel random_channel(fixture& test)
{
    const double rate = test.pick(0, 1) ? test.log_uniform(2e3, 6e4)
                                        : 1e3 * static_cast<double>(test.pick(2, 60));
    const double centres[] = {
        test.uniform(-0.5, 0.5), 0.5, -0.4999, 1000.5 / 8192, 77.5 / 2048
    };
    channel made{ samp_rate * centres[test.pick(0, 1) * test.pick(0, 4)], rate };
    made.spec = { rate * test.uniform(0.2, 0.45),
                  rate * test.uniform(0.48, 0.55),
                  test.log_uniform(1e-3, 0.5),
                  test.pick(0, 3) ? test.uniform(40, 120) : 120 };
    return made;
}

samples read_all(channel_bank& bank, std::int64_t port)
{
    samples output(bank.available(port));
    bank.read(port, output.data(), output.size());
    return output;
}

samples read_all(channel_combiner& combiner)
{
    samples output(combiner.available());
    combiner.read(output.data(), output.size());
    return output;
}

void feed_in_pieces(
    fixture& test, channel_bank& bank, const samples& input, size_t first, size_t end)
{
    for (size_t count = 0; first < end; first += count) {
        count = std::min(end - first, test.pick(0, test.pick(0, 1) ? 10 : 20000));
        bank.process(&input[first], count);
    }
}

struct fit {
    std::complex<double> gain;
    double rest; ///< rms
};

/// Compares samples with a tone, away from their ends.
fit fit_tone(const samples& values, long double frequency, size_t edge)
{
    const auto count = static_cast<double>(values.size() - 2 * edge);
    fit result{ 0, 0 };
    for (size_t n = edge; n + edge < values.size(); ++n)
        result.gain += std::complex<double>(values[n]) * phasor(-frequency, n) / count;
    for (size_t n = edge; n + edge < values.size(); ++n)
        result.rest += std::norm(std::complex<double>(values[n]) -
                                 result.gain * phasor(frequency, n)) /
                       count;
    return { result.gain, std::sqrt(result.rest) };
}

void check_passed(const std::string& context, const fit& got, const spec& wanted)
{
    CHECK_AT_MOST(std::abs(got.gain - 1.0), std::pow(10, wanted.ripple_db / 20) - 1);
    CHECK_AT_MOST(20 * std::log10(got.rest), -wanted.attenuation_db);
}

} // namespace

TEST(a_free_channel_is_a_ddc_within_its_spec)
{
    for (int trial = 0; trial < 24; ++trial) {
        const channel tested = random_channel(*this);
        channel_bank bank(samp_rate, trial % 6 ? crowd(tested) : std::vector{ tested });
        context = bank.plan(0).table();
        CHECK_EQUAL(is_shared(bank, 0), trial % 6 != 0);
        CHECK_AT_MOST(tested.spec.attenuation_db, bank.plan(0).attenuation_db);
        CHECK_AT_MOST(bank.plan(0).ripple_db, tested.spec.ripple_db);
        for (std::int64_t port = 1; port < static_cast<std::int64_t>(bank.ports());
             ++port)
            bank.remove_channel(port);

        const auto edge = static_cast<size_t>(bank.plan(0).delay) + 40;
        const auto count =
            static_cast<size_t>((2.0 * edge + 500) * samp_rate / tested.rate);
        const auto send = [&](double offset) {
            const samples x =
                tone((static_cast<long double>(tested.center_freq) + offset) / samp_rate,
                     count);
            feed_in_pieces(*this, bank, x, 0, count);
            bank.flush();
            const samples y = read_all(bank, 0);
            CHECK_EQUAL(y.size(),
                        std::ceil(static_cast<double>(count) * tested.rate / samp_rate));
            return fit_tone(y, static_cast<long double>(offset) / tested.rate, edge);
        };
        check_passed(context,
                     send(*tested.spec.passband * (trial % 2 ? -0.999 : uniform(-1, 1))),
                     tested.spec);
        // The edge of the subband is where lines at the block rate would come from.
        for (const double offset :
             { *tested.spec.stopband * log_uniform(1, 4),
               -bank.plan(0).stages[0].out_rate * uniform(0.48, 0.52) }) {
            const fit stopped = send(offset);
            if (std::abs(offset) >= *tested.spec.stopband)
                CHECK_AT_MOST(
                    20 * std::log10(std::hypot(std::abs(stopped.gain), stopped.rest)),
                    -tested.spec.attenuation_db);
        }
    }
}

TEST(a_combined_channel_is_a_duc_within_its_spec)
{
    for (int trial = 0; trial < 24; ++trial) {
        const channel tested = random_channel(*this);
        channel_combiner combiner(samp_rate,
                                  trial % 6 ? crowd(tested) : std::vector{ tested });
        context = combiner.plan(0).table();
        CHECK_EQUAL(is_shared(combiner, 0), trial % 6 != 0);
        for (std::int64_t port = 1; port < static_cast<std::int64_t>(combiner.ports());
             ++port)
            combiner.remove_channel(port);

        const double offset = *tested.spec.passband * uniform(-1, 1);
        const double edge = combiner.plan(0).delay + 40 * samp_rate / tested.rate;
        const samples x =
            tone(static_cast<long double>(offset) / tested.rate,
                 static_cast<size_t>(2 * edge * tested.rate / samp_rate) + 500);
        for (size_t first = 0, count = 0; first < x.size(); first += count) {
            count = std::min(x.size() - first, pick(0, 100));
            combiner.write(0, &x[first], count);
            CHECK_AT_MOST(static_cast<double>(first + count) / tested.rate -
                              static_cast<double>(combiner.available()) / samp_rate,
                          combiner.latency() + 1e-9);
        }
        combiner.flush();
        const samples y = read_all(combiner);
        CHECK_EQUAL(y.size(),
                    std::ceil(static_cast<double>(x.size()) * samp_rate / tested.rate));
        check_passed(
            context,
            fit_tone(y,
                     (static_cast<long double>(tested.center_freq) + offset) / samp_rate,
                     static_cast<size_t>(edge)),
            tested.spec);
    }
}

TEST(impulses_at_both_ends_of_the_stream_come_out_whole)
{
    channel_bank bank(samp_rate, crowd({ 0, 1e4 }));
    samples x(100001);
    x[0] = x[50000] = x[100000] = 100;
    bank.process(x.data(), x.size());
    bank.flush();
    const samples y = read_all(bank, 0);
    CHECK_AT_MOST(0.8, y[500].real());
    for (size_t k = 0; k < 30; ++k) {
        CHECK_AT_MOST(std::abs(y[k] - y[500 + k]), 1e-4);
        CHECK_AT_MOST(std::abs(y[1000 - k] - y[500 - k]), 1e-4);
    }
}

TEST(latency_is_true_and_within_its_bound)
{
    for (const std::optional<double> bound :
         { std::optional<double>(), { 0.005 }, { 0.002 }, { 1e-5 } }) {
        channel_bank bank(samp_rate, crowd({ 1234, 25e3 }), { {}, bound });
        context = bank.plan(0).table();
        const samples piece(10);
        double longest = 0;
        while (bank.input_position() < 100000) {
            bank.process(piece.data(), piece.size());
            longest = std::max(longest,
                               static_cast<double>(bank.input_position()) / samp_rate -
                                   static_cast<double>(bank.available(0)) / 25e3);
        }
        CHECK_AT_MOST(longest, bank.latency() + 1e-9);
        CHECK_AT_MOST(bank.latency(), longest + 1e-4);
        CHECK_EQUAL(is_shared(bank, 0), bound.value_or(1) > 0.003);
        CHECK_AT_MOST(bank.latency(),
                      std::max(bound.value_or(1), ddc(samp_rate, 25e3, 0).latency()));
    }
}

TEST(changes_to_one_channel_alter_no_sample_of_another)
{
    const samples x = complex_noise(200000);
    for (const auto& channels :
         { crowd({ 1234.5, 12e3 }), std::vector<channel>(2, { 1234.5, 12e3 }) }) {
        channel_bank quiet(samp_rate, channels);
        channel_bank busy(samp_rate, channels, { {}, {}, 0.02 });
        for (size_t first = 0; first < x.size(); first += 5000) {
            quiet.process(&x[first], 5000);
            busy.process(&x[first], 5000);
            const size_t port = busy.add_channel(
                busy.design({ uniform(-5e5, 5e5), first % 2000 ? 5e3 : 8e3 }));
            busy.set_center_freq(1, uniform(-5e5, 5e5));
            if (first % 15000 == 0)
                busy.remove_channel(static_cast<std::int64_t>(port));
        }
        CHECK(is_shared(busy, static_cast<std::int64_t>(busy.ports()) - 2));
        CHECK(read_all(busy, 0) == read_all(quiet, 0));
    }
}

TEST(a_channel_added_late_equals_one_that_was_always_there)
{
    const samples x = complex_noise(900000);
    const channel wanted{ -98765.4, 17e3 };
    for (const auto& channels : { crowd(wanted), std::vector{ wanted } }) {
        for (const double lookback : { 0.0, 0.2 }) {
            channel_bank bank(samp_rate, channels, { {}, {}, lookback });
            feed_in_pieces(*this, bank, x, 0, 800001);
            const auto port = static_cast<std::int64_t>(
                bank.add_channel(bank.design(wanted), {}, {}, pick(0, 3) > 0));
            const auto start = static_cast<std::ptrdiff_t>(bank.start_index(port));
            CHECK_EQUAL(start, std::ceil((0.800001 - lookback) * wanted.rate));
            feed_in_pieces(*this, bank, x, 800001, x.size());
            bank.flush();
            const samples whole = read_all(bank, 0);
            CHECK_AT_MOST(difference(read_all(bank, port),
                                     samples(whole.begin() + start, whole.end())),
                          1e-5);
        }
    }
}

TEST(a_retuned_channel_keeps_its_phase)
{
    const samples x = tone(0.101, 200000);
    channel_bank bank(samp_rate, crowd({ 100e3, 20e3 }));
    bank.process(x.data(), 100000);
    bank.set_center_freq(0, 101e3);
    bank.process(&x[100000], 100000);
    const samples y = read_all(bank, 0);
    for (size_t k = 100; k < y.size(); ++k) {
        CHECK_AT_MOST(std::abs(std::abs(y[k]) - 1), 0.02);
        CHECK_AT_MOST(std::abs(std::arg(y[k] / y[k - 1]) / (2 * pi) - 0.025), 0.032);
    }
    CHECK_AT_MOST(std::abs(y.back() - y[y.size() - 100]), 1e-4);
}

TEST(a_channel_added_to_a_combiner_arrives_whole_and_on_time)
{
    const channel wanted{ 0, 1e4 };
    for (const auto& channels : { crowd(wanted), std::vector{ wanted } }) {
        channel_combiner combiner(samp_rate, channels);
        samples x(1000);
        const auto write_to_all = [&] {
            for (size_t port = 0; port < channels.size(); ++port)
                combiner.write(static_cast<std::int64_t>(port), x.data(), x.size());
        };
        write_to_all();
        CHECK(combiner.available() > 0);
        const auto port =
            static_cast<std::int64_t>(combiner.add_channel(combiner.design(wanted)));
        write_to_all();
        x[0] = 1;
        combiner.write(port, x.data(), 1);
        const std::uint64_t peak = combiner.landing_of(port, 0)->output;
        CHECK_EQUAL(peak, 100 * combiner.start_index(port));
        combiner.flush();
        const samples y = read_all(combiner);
        CHECK_AT_MOST(0.8, y[peak].real());
        for (size_t n = 1; n < 4000; ++n)
            CHECK_AT_MOST(std::abs(y[peak - n] - y[peak + n]), 1e-4);
    }
}

TEST(free_banks_join_after_a_seek)
{
    const samples x = complex_noise(100000);
    channel_bank bank(samp_rate, crowd({ 4321, 22050 }));
    bank.process(x.data(), x.size());
    const samples whole = read_all(bank, 0);
    bank.seek(33333);
    bank.process(&x[33333], x.size() - 33333);
    const samples piece = read_all(bank, 0);
    CHECK_EQUAL(bank.start_index(0) + piece.size(), whole.size());
    const auto joined = static_cast<std::ptrdiff_t>(static_cast<double>(piece.size()) -
                                                    bank.latency() * 22050);
    CHECK_AT_MOST(difference(samples(piece.end() - joined, piece.end()),
                             samples(whole.end() - joined, whole.end())),
                  1e-6);
}

TEST(bad_channels_are_refused_and_change_nothing)
{
    check_refused(
        [] {
            return channel_bank(1e6, { { 0, 1e3 }, { 6e5, 1e3 } });
        },
        { "channels[1]", "center_freq is 600000" });
    check_refused(
        [] {
            return channel_combiner(1e6, { { 0, 2e6 } });
        },
        { "rate is 2000000", "1000000" });
    check_refused([] { return channel_bank(1e6, {}, { 1, 0.0 }); }, { "max_latency" });
    check_refused([] { return channel_bank(1e6, {}, { 1, {}, 1e6 }); }, { "lookback" });
    channel_bank bank(1e6, { { 0, 1e3 } }, { 2 });
    check_refused(
        [&] {
            bank.add_channel(bank.design({ 0, 1e3 }), 0);
        },
        { "port 0", "occupied" });
    check_refused([&] { bank.add_channel(bank.design({ 0, 1e3 }), 2); }, { "port is 2" });
    check_refused([&] { bank.remove_channel(1); }, { "port 1", "idle" });
    check_refused([&] { bank.set_center_freq(0, NAN); }, { "center_freq" });
    check_refused([&] { bank.start_for(0.1); }, { "lookback" });
    CHECK_EQUAL(bank.add_channel(bank.design({ 0, 1e3 })), 1);
    check_refused([&] { bank.add_channel(bank.design({ 0, 1e3 })); }, { "idle ports" });
    CHECK_EQUAL(bank.channel_at(0)->center_freq, 0);
}

} // namespace gr::multirate::core::test
