// SPDX-License-Identifier: GPL-3.0-or-later
// Bad arguments get an error that names the argument, its value and its range.

#include "tests/support.h"

#include <gnuradio/multirate/core/design.h>
#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/multirate/core/tuned_converter.h>

namespace gr::multirate::core::test {

TEST(bad_rates_are_refused)
{
    for (const double bad :
         std::initializer_list<double>{ 0, -48000, NAN, INFINITY, 1e300, 1e-300 }) {
        const std::string range = "1e-09 to 1e+15";
        check_refused([&] { return resampler(bad, 1); },
                      { "in_rate", to_text(bad), range });
        check_refused([&] { return resampler(1, bad); },
                      { "out_rate", to_text(bad), range });
        check_refused([&] { return ddc(bad, 1, 0); }, { "in_rate", range });
        check_refused([&] { return duc(1, bad, 0); }, { "out_rate", range });
        check_refused([&] { return decimator(bad, 2); }, { "samp_rate", range });
        check_refused([&] { return design::lowpass(bad, 1, 2); }, { "samp_rate", range });
    }
    check_refused([] { return resampler(1, 1.1e7); },
                  { "out_rate / in_rate", "1e-07 to 10000000" });
    check_refused([] { return resampler(1e9, 1); }, { "out_rate / in_rate", "1e-09" });
    check_refused([] { return decimator(1, 0); }, { "decimation", "1 to 10000000" });
    check_refused([] { return interpolator(1, -3); }, { "interpolation", "-3" });
    check_refused([] { return halfband_decimator(1, 64); }, { "stages", "1 to 23" });
    check_refused([] { return ddc(1e6, 1e5, NAN); }, { "center_freq", "nan" });
    check_refused([] { return duc(1e5, 1e6, 6e5); },
                  { "center_freq", "-500000 to 500000" });
}

TEST(bad_specs_are_refused_the_same_way_each_time)
{
    const auto refused = [&](const spec& wanted, const std::vector<std::string>& words) {
        for (int attempt = 0; attempt < 2; ++attempt)
            check_refused([&] { return resampler(96000, 48000, wanted); }, words);
    };
    refused({ 20000.0, 15000.0 },
            { "stopband", "15000", "20004.8 to 28000", "passband" });
    refused({ {}, 10000.0 }, { "stopband", "passband of 19200" });
    refused({ 20000.0, 30000.0 }, { "stopband", "30000", "28000" });
    refused({ 20000.0, 20000.001 }, { "stopband", "20004.8" });
    refused({ 23999.0 }, { "passband", "23999", "23997.6" });
    refused({ 23997.0 }, { "stopband (by default)", "23997" });
    refused({ 24000.0 }, { "passband", "below 24000" });
    refused({ 0.0 }, { "passband", "above 0" });
    refused({ NAN }, { "passband", "nan" });
    refused({ {}, NAN }, { "stopband", "nan" });
    refused({ {}, {}, 0 }, { "ripple_db", "1e-05 to 3" });
    refused({ {}, {}, 0.05, 200 }, { "attenuation_db", "200", "20 to 135" });
    refused({ {}, {}, 0.05, NAN }, { "attenuation_db", "20 to 135" });
    check_refused([] { objective_named("fast"); }, { "optimize", "fast", "multiplies" });
}

TEST(bad_taps_and_formats_are_refused)
{
    using taps = std::vector<float>;
    check_refused([] { return rational_resampler(1, 2, taps{}); },
                  { "taps", "0", "1 to 1048576" });
    check_refused(
        [] {
            return rational_resampler(1, 2, taps{ 1, NAN });
        },
        { "taps[1]", "finite" });
    check_refused([] { return rational_resampler(0, 2, taps{ 1 }); },
                  { "interpolation" });
    check_refused(
        [] { return rational_resampler(1, 2, samples{ 1 }, sample_format::f32); },
        { "format", "cf32" });
    check_refused([] { return duc(1, 2, 0, {}, sample_format::cs16); },
                  { "format", "cs16" });

    resampler system(2, 1);
    float real = 0;
    check_refused([&] { system.process(&real, 1, &real); }, { "input", "f32", "cf32" });
    check_refused([&] { system.seek(UINT64_MAX); }, { "position" });
}

TEST(bad_designs_are_refused)
{
    check_refused([] { design::lowpass(1, 0.3, 0.2); }, { "stopband", "above 0.3" });
    check_refused([] { design::lowpass(1, 0.2, 0.2000001); },
                  { "transition", "8192 taps" });
    check_refused([] { design::lowpass(1, 0.2, 0.3, 0.1, 80, 0); },
                  { "length", "1 to 8192" });
    check_refused([] { design::kaiser_lowpass(1, 0.2, 0.2 + 1e-12); }, { "transition" });
    check_refused([] { design::halfband(1, 0.25); }, { "passband", "below 0.25" });
    check_refused([] { design::halfband(1, 0.2, 80, 9); }, { "length", "3, 7, 11" });
    check_refused([] { design::window("hanning", 8); }, { "hanning", "hann," });
    check_refused([] { design::equiripple(1, {}); }, { "bands" });
    check_refused(
        [] {
            design::equiripple(1, { { 0, 0.3, 1, 0.1 }, { 0.2, 0.5, 0, 0.1 } });
        },
        { "bands[1].low" });
    check_refused(
        [] {
            design::equiripple(1, { { 0, 0.2, 0, 0.1 }, { 0.3, 0.5, 1, 0.1 } }, 20);
        },
        { "length", "odd" });
}

} // namespace gr::multirate::core::test
