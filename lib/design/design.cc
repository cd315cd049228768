// SPDX-License-Identifier: GPL-3.0-or-later
// The public designers: they check arguments, and turn hertz and decibels into masks.

#include <gnuradio/multirate/core/design.h>

#include "design/checks.h"
#include "design/equiripple.h"
#include "design/estimates.h"
#include "design/remez.h"
#include "design/response.h"
#include "design/spectral_factor.h"
#include "design/windows.h"

#include <algorithm>

namespace gr::multirate::core::design {
namespace {

constexpr double max_design_db = 200;
constexpr double max_bands = 4096;

lowpass_spec checked_lowpass(double samp_rate,
                             double passband,
                             double stopband,
                             double ripple_db,
                             double attenuation_db)
{
    check_rate("samp_rate", samp_rate);
    check_between("passband", passband, 0, samp_rate / 2, "Hz");
    check_between("stopband", stopband, passband, samp_rate / 2, "Hz");
    return { passband / samp_rate,
             stopband / samp_rate,
             ripple_deviation(ripple_db),
             attenuation_deviation(attenuation_db) };
}

mask checked_mask(double samp_rate, const std::vector<band>& bands)
{
    check_rate("samp_rate", samp_rate);
    check_range("the number of bands", static_cast<double>(bands.size()), 1, max_bands);
    mask result;
    for (std::size_t i = 0; i < bands.size(); ++i) {
        const band& b = bands[i];
        const std::string name = "bands[" + std::to_string(i) + "].";
        if (i > 0)
            check_between(name + "low", b.low, bands[i - 1].high, samp_rate / 2, "Hz");
        check_range(name + "low", b.low, 0, samp_rate / 2, "Hz");
        check_range(name + "high", b.high, b.low, samp_rate / 2, "Hz");
        if (b.high == b.low)
            refuse(name + "high", to_text(b.high), "above " + name + "low");
        check_range(name + "gain", b.gain, 0, 1e9);
        check_range(name + "deviation", b.deviation, 1e-12, 1e9);
        result.bands.push_back(
            { b.low / samp_rate, b.high / samp_rate, b.gain, b.deviation });
    }
    return result;
}

[[noreturn]] void refuse_as_too_long(const std::string& name)
{
    refuse(name,
           "too narrow for the attenuation",
           "wide enough for an equiripple filter of at most " +
               to_text(max_equiripple_taps) + " taps (kaiser_lowpass goes further)");
}

/// `wanted`, with a loose limit in each wide gap between its bands. Left free, the gain
/// there can grow until rounding swamps the bands that matter.
mask fenced(const mask& wanted)
{
    double width = 0.1;
    double limit = 0;
    for (std::size_t i = 0; i < wanted.bands.size(); ++i) {
        const band& b = wanted.bands[i];
        limit = std::max(limit, 4 * (b.gain + b.deviation));
        if (i > 0 && b.gain != wanted.bands[i - 1].gain)
            width = std::min(width, b.low - wanted.bands[i - 1].high);
    }
    mask result;
    double free_from = 0;
    const auto fence_to = [&](double end) {
        if (end - free_from > width / 2)
            result.bands.push_back({ free_from, end, 0, limit });
    };
    for (const band& b : wanted.bands) {
        fence_to(b.low - width / 2);
        result.bands.push_back(b);
        free_from = b.high + width / 2;
    }
    fence_to(0.5);
    return result;
}

std::optional<taps> shortest(const mask& wanted, bool must_be_odd)
{
    auto best = shortest_equiripple(wanted, parity::odd, max_equiripple_taps);
    if (best && !must_be_odd)
        if (auto even = shortest_equiripple(wanted, parity::even, best->size() - 1))
            return even;
    return best;
}

taps equiripple_for(const mask& wanted, std::optional<std::size_t> length)
{
    const band& last = wanted.bands.back();
    const bool must_be_odd = last.high == 0.5 && last.gain != 0;
    if (length) {
        check_range("length", static_cast<double>(*length), 1, max_equiripple_taps);
        if (must_be_odd && *length % 2 == 0)
            refuse(
                "length", std::to_string(*length), "odd, to have gain at samp_rate / 2");
    }
    const auto attempt = [&](const mask& aim) {
        return length ? best_equiripple(aim, *length) : shortest(aim, must_be_odd);
    };
    const auto cost = [&](const taps& filter) {
        return length ? excess(response(filter), wanted)
                      : static_cast<double>(filter.size());
    };
    std::optional<taps> best = attempt(wanted);
    if (const mask tamed = fenced(wanted); tamed.bands.size() > wanted.bands.size())
        if (auto other = attempt(tamed); other && (!best || cost(*other) < cost(*best)))
            best = std::move(other);
    if (!best)
        refuse_as_too_long("the transition between the bands");
    return *best;
}

} // namespace

double ripple_deviation(double ripple_db)
{
    check_range("ripple_db", ripple_db, 1e-9, 20, "dB");
    return 1 - std::pow(10, -ripple_db / 20);
}

double attenuation_deviation(double attenuation_db)
{
    check_range("attenuation_db", attenuation_db, 1, max_design_db, "dB");
    return std::pow(10, -attenuation_db / 20);
}

taps kaiser_lowpass(double samp_rate,
                    double passband,
                    double stopband,
                    double ripple_db,
                    double attenuation_db)
{
    const auto spec =
        checked_lowpass(samp_rate, passband, stopband, ripple_db, attenuation_db);
    return kaiser_meeting(spec, max_taps);
}

double estimated_length(double samp_rate,
                        double passband,
                        double stopband,
                        double ripple_db,
                        double attenuation_db)
{
    return equiripple_length(
        checked_lowpass(samp_rate, passband, stopband, ripple_db, attenuation_db));
}

taps equiripple(double samp_rate,
                const std::vector<band>& bands,
                std::optional<std::size_t> length)
{
    return equiripple_for(checked_mask(samp_rate, bands), length);
}

taps lowpass(double samp_rate,
             double passband,
             double stopband,
             double ripple_db,
             double attenuation_db,
             std::optional<std::size_t> length)
{
    const auto spec =
        checked_lowpass(samp_rate, passband, stopband, ripple_db, attenuation_db);
    return equiripple_for(lowpass_mask(spec), length);
}

taps bandpass(double samp_rate,
              double low_stop,
              double low_pass,
              double high_pass,
              double high_stop,
              double ripple_db,
              double attenuation_db,
              std::optional<std::size_t> length)
{
    check_rate("samp_rate", samp_rate);
    const double nyquist = samp_rate / 2;
    check_between("low_stop", low_stop, 0, nyquist, "Hz");
    check_between("low_pass", low_pass, low_stop, nyquist, "Hz");
    check_between("high_pass", high_pass, low_pass, nyquist, "Hz");
    check_between("high_stop", high_stop, high_pass, nyquist, "Hz");
    const double leak = attenuation_deviation(attenuation_db);
    // The wider transition is narrowed to match: left free, the gain in it can soar.
    const double width = std::min(low_pass - low_stop, high_stop - high_pass);
    return equiripple(samp_rate,
                      { { 0, std::max(low_pass - width, low_stop), 0, leak },
                        { low_pass, high_pass, 1, ripple_deviation(ripple_db) },
                        { std::min(high_pass + width, high_stop), nyquist, 0, leak } },
                      length);
}

taps multistopband(double samp_rate,
                   std::size_t ratio,
                   double passband,
                   double stopband,
                   double ripple_db,
                   double attenuation_db,
                   std::optional<std::size_t> length)
{
    check_rate("samp_rate", samp_rate);
    check_range("ratio", static_cast<double>(ratio), 2, max_bands);
    const double low_rate = samp_rate / static_cast<double>(ratio);
    check_between("stopband", stopband, 0, low_rate, "Hz");
    check_between("passband", passband, 0, low_rate - stopband, "Hz");
    const auto spec = checked_lowpass(
        samp_rate, passband, low_rate - stopband, ripple_db, attenuation_db);
    const bool bands_touch = 2 * stopband >= low_rate;
    return equiripple_for(
        bands_touch ? lowpass_mask(spec) : multistopband_mask(spec, ratio), length);
}

taps halfband(double samp_rate,
              double passband,
              double attenuation_db,
              std::optional<std::size_t> length)
{
    check_rate("samp_rate", samp_rate);
    check_between("passband", passband, 0, samp_rate / 4, "Hz");
    const double deviation = attenuation_deviation(attenuation_db);
    if (length) {
        check_range("length", static_cast<double>(*length), 3, max_equiripple_taps);
        if (*length % 4 != 3)
            refuse("length", std::to_string(*length), "one of 3, 7, 11, ...");
        return best_halfband(passband / samp_rate, *length);
    }
    const auto filter =
        shortest_halfband(passband / samp_rate, deviation, max_equiripple_taps);
    if (!filter)
        refuse_as_too_long("the transition from passband to samp_rate / 4");
    return *filter;
}

taps minimum_phase(const taps& filter, double floor_db)
{
    check_taps("taps", filter, longest_minimum_phase);
    return with_minimum_phase(filter, attenuation_deviation(floor_db), 1 << 20);
}

std::vector<std::complex<double>> frequency_response(
    double samp_rate, const taps& filter, const std::vector<double>& frequencies)
{
    check_rate("samp_rate", samp_rate);
    check_taps("taps", filter);
    std::vector<std::complex<double>> result;
    for (const double f : frequencies) {
        const std::complex<double> delay = std::polar(1.0, -2 * pi * f / samp_rate);
        std::complex<double> sum = 0;
        for (auto tap = filter.rbegin(); tap != filter.rend(); ++tap)
            sum = sum * delay + *tap;
        result.push_back(sum);
    }
    return result;
}

measurement measure(double samp_rate, const taps& filter, const std::vector<band>& bands)
{
    const mask wanted = checked_mask(samp_rate, bands);
    check_taps("taps", filter);
    const response measured(filter);
    double ripple_db = 0;
    double leak = 0;
    for (const band& b : wanted.bands) {
        const auto error = [&](double f) {
            const double gain = measured.gain(f);
            return b.gain == 0 ? gain : std::abs(20 * std::log10(gain / b.gain));
        };
        double& worst = b.gain == 0 ? leak : ripple_db;
        worst = std::max(worst, peak(error, b.low, b.high, measured.resolution()));
    }
    return { ripple_db, -20 * std::log10(leak), excess(measured, wanted) <= 1 };
}

} // namespace gr::multirate::core::design
