// SPDX-License-Identifier: GPL-3.0-or-later
// The designers, against the shortest lengths that SciPy's remez and linear programming
// find for the examples in the book's chapters 4 and 5.

#include "tests/support.h"

#include "design/remez.h"
#include "design/response.h"
#include "design/spline.h"

namespace gr::multirate::core::test {
namespace {

using namespace design;

double ripple_db(double deviation) { return -20 * std::log10(1 - deviation); }

/// The largest error in units of the deviation, by the plain sum on a dense grid.
double direct_excess(const taps& filter, const std::vector<band>& bands)
{
    double worst = 0;
    for (const band& b : bands) {
        const auto points = 200 + static_cast<size_t>((b.high - b.low) * 24 *
                                                      static_cast<double>(filter.size()));
        std::vector<double> grid;
        for (size_t i = 0; i <= points; ++i)
            grid.push_back(b.low + (b.high - b.low) * static_cast<double>(i) /
                                       static_cast<double>(points));
        for (const std::complex<double>& gain : frequency_response(1, filter, grid))
            worst = std::max(worst, std::abs(std::abs(gain) - b.gain) / b.deviation);
    }
    return worst;
}

} // namespace

TEST(lowpass_lengths_are_the_known_minima)
{
    struct example {
        double rate, passband, stopband, pass_deviation, attenuation_db;
        size_t shortest;
    };
    for (const example& e : { example{ 10000, 45, 150, 0.005, 60, 287 },
                              example{ 200, 45, 50, 0.005, 60, 114 },
                              example{ 64, 0.45, 3.5, 0.005, 60, 63 },
                              example{ 4, 0.45, 0.5, 0.005, 60, 227 },
                              example{ 64, 0.45, 7.5, 0.01 / 3, 60, 29 },
                              example{ 8, 0.45, 1.5, 0.01 / 3, 60, 24 },
                              example{ 2, 0.45, 0.5, 0.01 / 3, 60, 118 },
                              example{ 100, 0.475, 1.5, 0.0005, 80, 409 },
                              example{ 2, 0.475, 0.5, 0.0005, 80, 333 },
                              example{ 100, 0.475, 9.5, 0.001 / 3, 80, 45 },
                              example{ 10, 0.475, 1.5, 0.001 / 3, 80, 42 },
                              example{ 2, 0.475, 0.5, 0.001 / 3, 80, 342 } }) {
        const taps filter = lowpass(e.rate,
                                    e.passband,
                                    e.stopband,
                                    ripple_db(e.pass_deviation),
                                    e.attenuation_db);
        context =
            std::to_string(filter.size()) + " taps for " + std::to_string(e.shortest);
        CHECK(filter.size() <= e.shortest && filter.size() + 1 >= e.shortest);
        CHECK_AT_MOST(direct_excess(filter,
                                    { { 0, e.passband / e.rate, 1, e.pass_deviation },
                                      { e.stopband / e.rate,
                                        0.5,
                                        0,
                                        attenuation_deviation(e.attenuation_db) } }),
                      1.0);
    }
}

TEST(multistopband_lengths_are_the_known_minima)
{
    CHECK_EQUAL(multistopband(64, 8, 0.45, 0.5, ripple_db(0.01 / 3), 60).size(), 23);
    CHECK_EQUAL(multistopband(8, 4, 0.45, 0.5, ripple_db(0.01 / 3), 60).size(), 23);
    CHECK_EQUAL(multistopband(100, 10, 0.475, 0.5, ripple_db(0.001 / 3), 80).size(), 33);
    CHECK_EQUAL(multistopband(10, 5, 0.475, 0.5, ripple_db(0.001 / 3), 80).size(), 40);
    CHECK_EQUAL(multistopband(5, 5, 0.95 * 0.25, 0.25, ripple_db(0.001), 80).size(), 39);
    CHECK_EQUAL(multistopband(10, 10, 0.95 * 0.05, 0.05, ripple_db(0.001), 80).size(),
                33);
}

TEST(halfband_lengths_are_the_known_minima)
{
    double rate = 64;
    for (const size_t shortest : { 3, 3, 7, 7, 11, 67 }) {
        const taps filter = halfband(rate, 0.45, 60);
        CHECK_EQUAL(filter.size(), shortest);
        for (size_t n = 1; n < filter.size(); n += 2)
            CHECK_EQUAL(filter[n], n == filter.size() / 2 ? 0.5 : 0);
        CHECK_AT_MOST(direct_excess(filter,
                                    { { 0, 0.45 / rate, 1, 1e-3 },
                                      { 0.5 - 0.45 / rate, 0.5, 0, 1e-3 } }),
                      1.0);
        rate /= 2;
    }
    const double ripple =
        direct_excess(halfband(1, 0.125, 60, 11), { { 0, 0.125, 1, 1 } });
    CHECK_AT_MOST(std::abs(ripple - 0.001594), 1e-6); // the book's 4.3.9
}

TEST(bandpass_meets_both_edges_without_soaring_between_them)
{
    const taps filter = bandpass(1, 0.05, 0.2, 0.3, 0.32, 0.1, 70);
    const double leak = attenuation_deviation(70);
    CHECK_AT_MOST(direct_excess(filter,
                                { { 0, 0.05, 0, leak },
                                  { 0.2, 0.3, 1, ripple_deviation(0.1) },
                                  { 0.32, 0.5, 0, leak } }),
                  1.0);
    CHECK_AT_MOST(response(filter).peak_power(), 1.03);
}

TEST(remez_converges_at_4000_taps)
{
    for (const size_t length : { 4000, 4001 }) {
        const mask wanted =
            lowpass_mask(length % 2 ? lowpass_spec{ 0.1, 0.1015, 1e-3, 1e-7 }
                                    : lowpass_spec{ 0.0033, 0.0042, 6e-3, 1e-4 });
        const remez_result result = remez(wanted, length);
        CHECK(result.converged());
        CHECK_AT_MOST(direct_excess(result.filter, wanted.bands), result.bound * 1.002);
        CHECK_AT_MOST(result.bound, 1.0);
    }
}

TEST(over_easy_specs_give_a_good_filter_of_the_length_asked_for)
{
    for (const size_t length : { 60, 201, 1000, 4001 }) {
        const taps filter = lowpass(1, 0.1, 0.4, 0.05, 80, length);
        CHECK_EQUAL(filter.size(), length);
        CHECK_AT_MOST(
            direct_excess(filter, { { 0, 0.1, 1, 1e-6 }, { 0.4, 0.5, 0, 1e-8 } }), 1.0);
        CHECK(std::equal(filter.begin(), filter.end(), filter.rbegin()));
    }
    CHECK_AT_MOST(direct_excess(halfband(1, 0.01, 80, 403), { { 0.49, 0.5, 0, 1e-9 } }),
                  1.0);
    CHECK(lowpass(1, 1e-4, 0.4999, 3, 20).size() <= 3);
}

TEST(random_masks_are_met)
{
    for (int trial = 0; trial < 150; ++trial) {
        const size_t ratio = pick(2, trial % 2 ? 8 : 40);
        const double low_rate = 1 / static_cast<double>(ratio);
        const double stopband = low_rate * log_uniform(0.002, 0.45);
        const lowpass_spec spec{ stopband * uniform(0.1, 0.99),
                                 low_rate - stopband,
                                 log_uniform(1e-6, 0.1),
                                 log_uniform(1e-7, 0.1) };
        const mask wanted =
            trial % 3 ? multistopband_mask(spec, ratio) : lowpass_mask(spec);
        context = "trial " + std::to_string(trial);
        CHECK_AT_MOST(direct_excess(equiripple(1, wanted.bands), wanted.bands), 1.002);
    }
}

TEST(kaiser_designs_are_lengthened_until_they_pass)
{
    for (const double db : { 20, 40, 80, 135, 180 }) {
        const taps filter = kaiser_lowpass(1, 0.1, 0.12, 0.5, db);
        CHECK_AT_MOST(direct_excess(filter,
                                    { { 0, 0.1, 1, ripple_deviation(0.5) },
                                      { 0.12, 0.5, 0, attenuation_deviation(db) } }),
                      1.0);
    }
}

TEST(measurement_finds_what_the_plain_sum_finds)
{
    for (const double db : { 30, 90, 150 }) {
        const taps filter = kaiser_lowpass(1, 0.2, 0.23, 1, db);
        const band stop{ 0.231, 0.5, 0, 1 };
        const measurement got = measure(1, filter, { { 0, 0.2, 1, 0.2 }, stop });
        const double on_a_grid =
            -20 * std::log10(direct_excess(filter, { { 0.231, 0.24, 0, 1 }, stop }));
        CHECK(got.meets);
        CHECK_AT_MOST(std::abs(got.attenuation_db - on_a_grid), 0.05);
    }
    CHECK(
        !measure(1, { 0.5, 0.5 }, { { 0.4, 0.5, 0, 0.3 } }).meets); // cos(0.4 pi) = 0.309
}

TEST(splines_carry_a_filter_to_a_higher_rate)
{
    const taps coarse = lowpass(1, 0.05, 0.07, 0.01, 100);
    const response before(coarse);
    const response after(resample_by_spline(coarse, 5, 7.3));
    for (const double f : { 0.0, 0.03, 0.06, 0.1 })
        CHECK_AT_MOST(std::abs(after.gain(f / 7.3) - before.gain(f) * spline_gain(5, f)),
                      1e-6);
}

} // namespace gr::multirate::core::test
