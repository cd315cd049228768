// SPDX-License-Identifier: GPL-3.0-or-later
#include "tests/support.h"

#include <gnuradio/multirate/core/channelizer.h>
#include <gnuradio/multirate/core/design.h>

#include <numeric>

namespace gr::multirate::core::test {
namespace {

struct bank_case {
    std::int64_t channels;
    std::int64_t decimation;
    bank_options options;
    std::vector<std::int64_t> chosen;

    /// W^((k + k0)(n + n0))
    std::complex<double> carrier(std::int64_t k, size_t n) const
    {
        return phasor((k + options.freq_offset) / static_cast<long double>(channels),
                      static_cast<long double>(n) + options.time_offset);
    }
};

bank_case random_case(fixture& test)
{
    const size_t channels = test.pick(0, 2) ? test.pick(2, 24) : test.pick(25, 200);
    const size_t decimation =
        test.pick(0, 2) ? test.pick(1, channels) : channels / test.pick(1, 2);
    bank_case made{ static_cast<std::int64_t>(channels),
                    static_cast<std::int64_t>(decimation),
                    {},
                    std::vector<std::int64_t>(channels) };
    std::iota(made.chosen.begin(), made.chosen.end(), 0);
    if (test.pick(0, 1)) {
        for (size_t i = 1; i < channels; ++i)
            std::swap(made.chosen[i], made.chosen[test.pick(0, i)]);
        made.chosen.resize(test.pick(1, test.pick(0, 1) ? 2 : channels));
        made.options.select = made.chosen;
    }
    made.options.freq_offset = test.pick(0, 1) ? 0 : test.uniform(-1, 1);
    made.options.time_offset = test.pick(0, 1) ? 0 : test.uniform(-50, 50);
    made.options.taps = test.noise(test.pick(1, 6 * channels));
    for (float& tap : *made.options.taps)
        tap *= 0.5f / std::sqrt(static_cast<float>(made.options.taps->size()));
    test.context = std::to_string(channels) + " channels by " +
                   std::to_string(decimation) + ", " +
                   std::to_string(made.chosen.size()) + " chosen";
    return made;
}

/// The rms difference between a round trip and its input `delay` samples earlier.
double round_trip_error(converter& apart,
                        converter& together,
                        const samples& input,
                        size_t delay)
{
    const samples output = run(together, run(apart, input));
    double error = 0;
    double power = 0;
    for (size_t n = 2 * delay; n < input.size(); ++n) {
        error += std::norm(output[n] - input[n - delay]);
        power += std::norm(input[n - delay]);
    }
    return std::sqrt(error / power);
}

bank_options
with_taps(const design::taps& taps, double time_offset = 0, double freq_offset = 0)
{
    return {
        freq_offset, time_offset, false, std::vector<float>(taps.begin(), taps.end())
    };
}

} // namespace

TEST(analysis_is_the_defining_sum)
{
    for (int trial = 0; trial < 60; ++trial) {
        const bank_case bank = random_case(*this);
        const std::vector<float>& h = *bank.options.taps;
        const samples x = complex_noise(h.size() + pick(1, 40) * bank.decimation);
        signal expected;
        for (size_t t = 0; t < x.size(); t += bank.decimation) {
            for (const std::int64_t k : bank.chosen) {
                expected.emplace_back();
                for (size_t age = 0; age < h.size() && age <= t; ++age)
                    expected.back() += std::complex<double>(h[age] * x[t - age]) *
                                       std::conj(bank.carrier(k, t - age));
            }
        }
        channelizer system(1, bank.channels, bank.decimation, {}, bank.options);
        CHECK_AT_MOST(
            difference(trial % 2 ? run(system, x) : run_in_pieces(system, x, 200),
                       expected),
            1e-6);
    }
}

TEST(synthesis_is_the_defining_sum)
{
    for (int trial = 0; trial < 60; ++trial) {
        const bank_case bank = random_case(*this);
        const std::vector<float>& f = *bank.options.taps;
        const size_t frames = pick(1, 1 + 4000 / bank.channels);
        const samples x = complex_noise(frames * bank.chosen.size());
        signal expected(frames * bank.decimation);
        for (size_t n = 0; n < expected.size(); ++n) {
            for (size_t c = 0; c < bank.chosen.size(); ++c) {
                std::complex<double> sum = 0;
                for (size_t age = n % bank.decimation; age < f.size() && age <= n;
                     age += bank.decimation)
                    sum +=
                        f[age] * x[(n - age) / bank.decimation * bank.chosen.size() + c];
                expected[n] += sum * bank.carrier(bank.chosen[c], n) /
                               static_cast<double>(bank.channels);
            }
        }
        synthesizer system(1, bank.channels, bank.decimation, {}, bank.options);
        CHECK_AT_MOST(
            difference(trial % 2 ? run(system, x) : run_in_pieces(system, x, 50),
                       expected),
            1e-6);
    }
}

TEST(each_channel_is_a_ddc_within_the_spec)
{
    for (int trial = 0; trial < 40; ++trial) {
        bank_case bank = random_case(*this);
        bank.options = { bank.options.freq_offset };
        const spec wanted{
            {}, {}, log_uniform(1e-3, 1), trial % 4 ? uniform(20, 135) : 135
        };
        channelizer system(static_cast<double>(bank.channels),
                           bank.channels,
                           bank.decimation,
                           wanted,
                           bank.options);
        context += "\n" + system.plan().table();
        CHECK_AT_MOST(wanted.attenuation_db, system.plan().attenuation_db);
        const size_t k = pick(0, bank.channels - 1);
        const double offset = uniform(-0.4, 0.4);
        const double frequency =
            (system.center_freqs()[k] + offset) / static_cast<double>(bank.channels);
        const auto settled = static_cast<size_t>(2 * system.delay() + 1);
        constexpr size_t measured = 200;
        const samples frames =
            run(system, tone(frequency, (settled + measured) * bank.decimation));
        for (size_t c = 0; c < static_cast<size_t>(bank.channels); ++c) {
            double power = 0;
            for (size_t m = settled; m < settled + measured; ++m) {
                const std::complex<double> y = frames[m * bank.channels + c];
                const double time = (static_cast<double>(m) - system.delay()) *
                                    static_cast<double>(bank.decimation);
                if (c == k)
                    CHECK_AT_MOST(
                        std::abs(y - phasor(offset / static_cast<double>(bank.channels),
                                            time)),
                        std::pow(10, wanted.ripple_db / 20) - 1);
                power += std::norm(y) / measured;
            }
            if (c != k)
                CHECK_AT_MOST(10 * std::log10(power), -wanted.attenuation_db);
        }
    }
}

TEST(each_synthesizer_input_is_a_duc_within_the_spec)
{
    for (int trial = 0; trial < 40; ++trial) {
        bank_case bank = random_case(*this);
        bank.options = { bank.options.freq_offset, 0, false, {}, { { bank.chosen[0] } } };
        const spec wanted{
            {}, {}, log_uniform(1e-3, 1), trial % 4 ? uniform(20, 130) : 130
        };
        synthesizer system(1, bank.channels, bank.decimation, wanted, bank.options);
        context += "\n" + system.plan().table();
        const double offset = uniform(-0.4, 0.4) / static_cast<double>(bank.channels);
        const auto settled = static_cast<size_t>(2 * system.delay());
        const samples y = run(system,
                              tone(offset * static_cast<double>(bank.decimation),
                                   settled / bank.decimation + 400));
        signal gains;
        for (size_t n = settled; n < y.size(); ++n)
            gains.push_back(
                std::complex<double>(y[n]) /
                phasor(system.center_freqs()[0] + static_cast<long double>(offset),
                       static_cast<double>(n) - system.delay()));
        const auto count = static_cast<double>(gains.size());
        const std::complex<double> gain =
            std::accumulate(gains.begin(), gains.end(), std::complex<double>()) / count;
        double rest = 0;
        for (const std::complex<double>& each : gains)
            rest += std::norm(each - gain) / count;
        CHECK_AT_MOST(std::abs(gain - 1.0), std::pow(10, wanted.ripple_db / 20) - 1);
        CHECK_AT_MOST(10 * std::log10(rest), -wanted.attenuation_db);
    }
}

TEST(a_matched_pair_returns_its_input)
{
    for (int trial = 0; trial < 30; ++trial) {
        bank_case bank = random_case(*this);
        bank.decimation =
            std::min<std::int64_t>(bank.decimation, bank.channels * 20 / 21);
        bank.options = { bank.options.freq_offset, bank.options.time_offset, true };
        const spec wanted{ {}, {}, 0.05, trial % 4 ? uniform(50, 125) : 125 };
        channelizer apart(1, bank.channels, bank.decimation, wanted, bank.options);
        synthesizer together(1, bank.channels, bank.decimation, wanted, bank.options);
        const auto delay = static_cast<size_t>(
            apart.delay() * static_cast<double>(bank.decimation) + together.delay());
        const size_t count = 2 * delay + 3000;
        const samples input =
            trial % 2 ? complex_noise(count) : tone(uniform(-0.5, 0.5), count);
        CHECK_AT_MOST(20 * std::log10(round_trip_error(apart, together, input, delay)),
                      -wanted.attenuation_db);
    }
}

TEST(the_filter_bank_sum_of_the_books_7_3_2_is_flat)
{
    // 175 Kaiser taps at 9600 Hz. The 15 channels of 200 Hz from 200 to 3200 Hz are
    // odd-stacked.
    design::taps h =
        design::windowed_lowpass(9600, 100, design::window("kaiser", 175, 5.65));
    const double centre = h[87];
    for (double& tap : h)
        tap /= 48 * centre;
    bank_options analysis = with_taps(h, 0, 0.5);
    bank_options synthesis = with_taps({ 48 }, -87, 0.5);
    analysis.select =
        synthesis.select = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };
    const auto error_at = [&](double frequency) {
        channelizer apart(9600, 48, 1, {}, analysis);
        synthesizer together(9600, 48, 1, {}, synthesis);
        return round_trip_error(apart, together, tone(frequency / 9600, 200), 87);
    };
    for (int frequency = 310; frequency <= 3090; frequency += 20)
        CHECK_AT_MOST(error_at(frequency), 0.0013);
    CHECK_AT_MOST(std::abs(error_at(200) - 0.5), 0.001);
    CHECK_AT_MOST(std::abs(error_at(3200) - 0.5), 0.001);
}

TEST(overlap_add_has_the_errors_of_the_books_7_3_4)
{
    const auto error_db = [&](design::taps h, std::int64_t decimation) {
        const double gain =
            static_cast<double>(decimation) / std::accumulate(h.begin(), h.end(), 0.0);
        channelizer apart(1, 128, decimation, {}, with_taps(h));
        synthesizer together(
            1, 128, decimation, {}, with_taps(design::taps(128, gain), -127));
        return 20 * std::log10(
                        round_trip_error(apart, together, tone(0.1234, 254 + 1920), 127));
    };
    for (const auto& [decimation, db] : { std::pair{ 16, -76.1 },
                                          { 32, -63.6 },
                                          { 48, -37.6 },
                                          { 64, -49.6 },
                                          { 96, -10.9 } })
        CHECK_AT_MOST(std::abs(error_db(design::window("hamming", 128), decimation) - db),
                      0.1);
    design::taps periodic = design::window("hamming", 129);
    periodic.pop_back();
    for (const std::int64_t decimation : { 16, 32, 64 })
        for (const design::taps& h : { periodic, design::window("rectangular", 128) })
            CHECK_AT_MOST(error_db(h, decimation), -125);
}

TEST(cosine_windows_reconstruct_exactly_at_any_gdft_offset)
{
    design::taps h;
    for (int n = -7; n <= 7; ++n)
        h.push_back(std::sqrt(2.0 * 4 / 16) * std::cos(pi * n / 16));
    for (const auto& [k0, n0] :
         { std::pair{ 0.0, 0.0 }, { 0.5, 0 }, { 0.5, 0.5 }, { 0.25, 0 } }) {
        channelizer apart(1, 16, 4, {}, with_taps(h, n0, k0));
        synthesizer together(1, 16, 4, {}, with_taps(h, n0 - 14, k0));
        CHECK_AT_MOST(round_trip_error(apart, together, complex_noise(2000), 14), 4e-7);
    }
}

TEST(banks_join_after_a_seek_and_recover_from_a_nan)
{
    for (const bank_options& options :
         { bank_options{ 0.3 }, bank_options{ 0, 0, false, {}, { { 5 } } } }) {
        channelizer apart(1, 13, 9, {}, options);
        synthesizer together(1, 13, 9, {}, options);
        for (converter* system : std::initializer_list<converter*>{ &apart, &together }) {
            const size_t frame = system->input_frame();
            const samples x = complex_noise(3000 * frame);
            const samples whole = run(*system, x);
            samples rest(x.begin() + static_cast<std::ptrdiff_t>(1001 * frame), x.end());
            rest[0] = NAN;
            system->seek(1001);
            const samples piece = run(*system, rest);
            const auto half = static_cast<std::ptrdiff_t>(piece.size() / 2);
            CHECK_AT_MOST(difference(samples(piece.end() - half, piece.end()),
                                     samples(whole.end() - half, whole.end())),
                          2e-6);
        }
    }
}

TEST(bad_banks_are_refused)
{
    check_refused([] { return channelizer(1, 1, 1); }, { "channels is 1", "65536" });
    check_refused([] { return synthesizer(1, 8, 9); }, { "decimation is 9", "8" });
    check_refused(
        [] {
            return channelizer(1, 64, 64, {}, { 0, 0, true });
        },
        { "decimation is 64", "1 to 60", "reconstruct" });
    check_refused(
        [] {
            return channelizer(8, 8, 8, { 0.4, 0.7 });
        },
        { "stopband is 0.7", "0.6" });
    check_refused(
        [] {
            return channelizer(1, 8, 4, {}, { 0, 0, false, {}, { { 8 } } });
        },
        { "select is 8" });
    check_refused(
        [] {
            return synthesizer(1, 8, 4, {}, { 0, 0, false, {}, { { 7, -1 } } });
        },
        { "twice" });
    check_refused(
        [] {
            return channelizer(65536, 65536, 1, { 0.499, 0.501 });
        },
        { "taps", "widen" });
    check_refused([] { synthesizer(1, 8, 4).set_aligned(true); }, { "align" });
}

} // namespace gr::multirate::core::test
