// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/structures.h>

#include "design/algebra.h"
#include "design/checks.h"
#include "design/estimates.h"
#include "design/windows.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace gr::multirate::core::design {
namespace {

constexpr double longest_equivalent = 1 << 24;

/// Each tap times carrier(distance from the centre).
template <class Carrier>
taps modulated(taps half, Carrier carrier)
{
    const auto centre = static_cast<std::ptrdiff_t>(half.size() / 2);
    for (std::ptrdiff_t n = -centre; n <= centre; ++n)
        half[centre + n] *= carrier(n);
    return half;
}

} // namespace

taps hilbert(double samp_rate,
             double low,
             double attenuation_db,
             std::optional<std::size_t> length)
{
    check_rate("samp_rate", samp_rate);
    check_between("low", low, 0, samp_rate / 4, "Hz");
    return modulated(halfband(samp_rate, samp_rate / 4 - low, attenuation_db, length),
                     [](std::ptrdiff_t n) {
                         return n % 2 == 0 ? 0 : ((n % 4 + 4) % 4 == 1 ? 2 : -2);
                     });
}

taps octave_filter(double transition, double attenuation_db)
{
    check_between("transition", transition, 0, 0.25, "of the rate");
    // A half-band high-pass filter, at half the rate.
    return convolved(modulated(halfband(1, 0.25 - transition, attenuation_db),
                               [](std::ptrdiff_t n) { return n % 2 == 0 ? 1 : -1; }),
                     { 1 },
                     2);
}

taps frequency_sampling(const std::vector<double>& gains, std::size_t length)
{
    check_range("length", static_cast<double>(length), 1, 65536);
    // An even length has no gain at half the rate.
    const std::size_t most = (length + 1) / 2;
    check_taps("gains", gains, static_cast<double>(most));
    taps filter(length);
    const auto size = static_cast<double>(length);
    for (std::size_t n = 0; 2 * n < length; ++n) {
        const double angle = pi * (2 * static_cast<double>(n) + 1 - size) / size;
        double sum = gains[0];
        for (std::size_t k = 1; k < gains.size(); ++k)
            sum += 2 * gains[k] * std::cos(angle * static_cast<double>(k));
        filter[n] = filter[length - 1 - n] = sum / size;
    }
    return filter;
}

interpolated_filter interpolated_fir(double samp_rate,
                                     double passband,
                                     double stopband,
                                     double ripple_db,
                                     double attenuation_db,
                                     std::optional<std::size_t> stretch)
{
    estimated_length(
        samp_rate, passband, stopband, ripple_db, attenuation_db); // which checks them
    const double widest = std::min(std::ceil(samp_rate / stopband / 2) - 1, 4096.0);
    if (widest < 2)
        refuse("stopband",
               to_text(stopband),
               "below a quarter of samp_rate, for a filter that can be stretched");
    // Both lengths go as the inverse of their transitions, and this makes their sum
    // least.
    const double best = std::round(
        samp_rate / (passband + stopband + std::sqrt(samp_rate * (stopband - passband))));
    const double factor =
        stretch ? static_cast<double>(*stretch) : std::clamp(best, 2.0, widest);
    check_range("stretch", factor, 2, widest, "for this stopband");

    // The other filter may have a little gain.
    const double depth = attenuation_db + ripple_db;
    interpolated_filter result{
        static_cast<std::size_t>(factor),
        lowpass(samp_rate / factor, passband, stopband, ripple_db / 2, depth),
        {},
        {}
    };
    result.suppressor =
        lowpass(samp_rate,
                passband,
                std::min(samp_rate / factor - stopband, 0.499 * samp_rate),
                ripple_db / 2,
                depth);
    result.whole = convolved(result.model, result.suppressor, result.stretch);
    return result;
}

std::vector<taps>
polyphase_branches(const taps& filter, std::size_t ratio, bool clockwise)
{
    check_taps("taps", filter);
    check_range("ratio", static_cast<double>(ratio), 1, max_taps);
    std::vector<taps> branches(ratio);
    for (std::size_t n = 0; n < filter.size(); ++n)
        branches[n % ratio].push_back(filter[n]);
    if (clockwise) {
        std::reverse(branches.begin() + 1, branches.end());
        for (std::size_t r = 1; r < ratio; ++r)
            branches[r].insert(branches[r].begin(), 0);
    }
    return branches;
}

rate_changer equivalent_stage(const std::vector<rate_changer>& cascade)
{
    rate_changer whole{ 1, 1, { 1 } };
    for (const rate_changer& next : cascade) {
        check_taps("taps", next.filter);
        check_range("the whole interpolation",
                    static_cast<double>(whole.interpolation) *
                        static_cast<double>(next.interpolation),
                    1,
                    1e15);
        check_range("the whole decimation",
                    static_cast<double>(whole.decimation) *
                        static_cast<double>(next.decimation),
                    1,
                    1e15);
        if (std::gcd(whole.decimation, next.interpolation) != 1)
            refuse("an interpolation",
                   std::to_string(next.interpolation),
                   "coprime with the decimation of " + std::to_string(whole.decimation) +
                       " before it, or no single filter is equivalent");
        check_range("the equivalent filter's length",
                    static_cast<double>(whole.filter.size() - 1) *
                            static_cast<double>(next.interpolation) +
                        static_cast<double>(next.filter.size() - 1) *
                            static_cast<double>(whole.decimation) +
                        1,
                    1,
                    longest_equivalent);
        whole = { whole.interpolation * next.interpolation,
                  whole.decimation * next.decimation,
                  convolved(
                      whole.filter, next.filter, next.interpolation, whole.decimation) };
    }
    return whole;
}

double estimated_kaiser_length(double samp_rate,
                               double passband,
                               double stopband,
                               double attenuation_db)
{
    estimated_length(
        samp_rate, passband, stopband, 1, attenuation_db); // which checks them
    const double deviation = attenuation_deviation(attenuation_db);
    return kaiser_length(
        { passband / samp_rate, stopband / samp_rate, deviation, deviation });
}

std::vector<double> estimated_stage_lengths(double samp_rate,
                                            const std::vector<std::size_t>& ratios,
                                            double passband,
                                            double stopband,
                                            double ripple_db,
                                            double attenuation_db)
{
    check_rate("samp_rate", samp_rate);
    check_between("passband", passband, 0, stopband, "Hz (below stopband)");
    const double factor =
        ripple_factor(ripple_deviation(ripple_db) /
                          static_cast<double>(std::max<std::size_t>(ratios.size(), 1)),
                      attenuation_deviation(attenuation_db));
    std::vector<double> lengths;
    for (const std::size_t ratio : ratios) {
        check_between("a ratio",
                      static_cast<double>(ratio),
                      0,
                      samp_rate / (passband + stopband),
                      "for the band to fit");
        const double in_rate =
            std::exchange(samp_rate, samp_rate / static_cast<double>(ratio));
        lengths.push_back(factor * in_rate / (samp_rate - stopband - passband));
    }
    return lengths;
}

double best_first_ratio(double ratio, double passband, double stopband, bool for_storage)
{
    check_range("ratio", ratio, 1, 1e15);
    check_between("passband", passband, 0, stopband, "Hz (below stopband)");
    const double share = 1 - passband / stopband;
    return 2 * ratio /
           (2 - share + std::sqrt(ratio * share * (for_storage ? 2 : 2 - share)));
}

integer_slot integer_band_slot(double samp_rate, double low, double high)
{
    check_rate("samp_rate", samp_rate);
    check_range("high", high, samp_rate / 2e7, samp_rate / 2, "Hz");
    check_range("low", low, 0, high - samp_rate / 2e7, "Hz (below high)");
    constexpr double rounding = 1e-9;
    for (auto ratio = static_cast<std::size_t>(samp_rate / 2 / (high - low) + rounding);
         ratio >= 2;
         --ratio) {
        const double width = samp_rate / 2 / static_cast<double>(ratio);
        if (const double band = std::floor(low / width + rounding);
            high / width <= band + 1 + rounding)
            return { ratio, static_cast<std::size_t>(band) };
    }
    refuse("the band from " + to_text(low) + " to " + to_text(high) + " Hz",
           "in no slot",
           "wholly below or above " + to_text(samp_rate / 4) + " Hz, or within " +
               to_text(samp_rate / 6) + " to " + to_text(samp_rate / 3) +
               " Hz; the quadrature structure takes any band");
}

double slip_energy(double ratio)
{
    check_range("ratio", ratio, 1, 1e15);
    return 2 * (1 - sinc(1 / ratio));
}

} // namespace gr::multirate::core::design
