// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/combs.h"

#include "design/checks.h"
#include "design/equiripple.h"
#include "design/remez.h"
#include "design/response.h"
#include "design/windows.h"

#include <gnuradio/multirate/core/structures.h>

#include <map>
#include <numeric>

namespace gr::multirate::core::design {
namespace {

/// The centre tap, and then those at odd distances from it.
const std::map<std::string, taps>& halfbands()
{
    static const std::map<std::string, taps> table{
        { "F2", { 2, 1 } },
        { "F3", { 16, 9, -1 } },
        { "F4", { 32, 19, -3 } },
        { "F5", { 256, 150, -25, 3 } },
        { "F6", { 346, 208, -44, 9 } },
        { "F7", { 512, 302, -53, 7 } },
        { "F8", { 802, 490, -116, 33, -6 } },
        { "F9", { 8192, 5042, -1277, 429, -116, 18 } },
    };
    return table;
}

void check_comb(std::size_t ratio, std::size_t order)
{
    check_range("order", static_cast<double>(order), 1, 64);
    const std::size_t largest = (max_taps - 1) / order + 1;
    check_range("ratio",
                static_cast<double>(ratio),
                1,
                static_cast<double>(largest),
                "at this order");
}

} // namespace

double comb_gain(std::size_t ratio, std::size_t order, double f)
{
    return std::pow(std::abs(sinc(f * static_cast<double>(ratio)) / sinc(f)), order);
}

taps comb(std::size_t ratio, std::size_t order)
{
    check_comb(ratio, order);
    taps filter{ 1 };
    for (std::size_t pass = 0; pass < order; ++pass) {
        taps sums(filter.size() + ratio - 1);
        double sum = 0;
        for (std::size_t n = 0; 2 * n < sums.size();
             ++n) { // mirrored, before the differences lose precision
            sum += (n < filter.size() ? filter[n] : 0) -
                   (n >= ratio ? filter[n - ratio] : 0);
            sums[n] = sums[sums.size() - 1 - n] = sum / static_cast<double>(ratio);
        }
        filter = std::move(sums);
    }
    return filter;
}

taps comb_compensator(double samp_rate,
                      std::size_t ratio,
                      std::size_t order,
                      double passband,
                      std::optional<double> stopband,
                      double ripple_db,
                      double attenuation_db)
{
    check_comb(ratio, order);
    check_rate("samp_rate", samp_rate);
    check_between("passband",
                  passband,
                  0,
                  0.48 * samp_rate,
                  "Hz (nearly half the comb's low rate)");
    if (stopband)
        check_between("stopband", *stopband, passband, samp_rate / 2, "Hz");
    const double edge = passband / samp_rate;
    const auto droop = [=](double f) {
        return comb_gain(ratio, order, f / static_cast<double>(ratio));
    };
    check_range("the comb's droop at the passband's edge",
                -20 * std::log10(droop(edge)),
                -1,
                40,
                "dB: lower the passband or the order");
    // Without a stopband, the rest is only kept from soaring.
    const band rest =
        stopband
            ? band{ *stopband / samp_rate, 0.5, 0, attenuation_deviation(attenuation_db) }
            : band{ (edge + 0.5) / 2, 0.5, 0, 4 / droop(edge) };
    const auto filter = shortest_equiripple(
        { { { 0, edge, 1, 0.99 * ripple_deviation(ripple_db) }, rest }, droop },
        parity::odd,
        max_equiripple_taps);
    if (!filter)
        refuse("passband",
               to_text(passband),
               "lower, or ripple_db higher, for a compensator to be found");
    return *filter;
}

taps goodman_carey(const std::string& name)
{
    if (name == "F1")
        return { 1, 1 };
    const auto found = halfbands().find(name);
    if (found == halfbands().end())
        refuse("name", "'" + name + "'", "F1 to F9");
    const taps& half = found->second;
    const std::size_t centre = 2 * half.size() - 3;
    taps filter(2 * centre + 1);
    filter[centre] = half[0];
    for (std::size_t n = 1; n < half.size(); ++n)
        filter[centre + 2 * n - 1] = filter[centre - 2 * n + 1] = half[n];
    return filter;
}

std::optional<fixed_halfband> first_goodman_carey(double edge,
                                                  double pass_deviation,
                                                  double stop_deviation,
                                                  bool odd_length)
{
    for (int number = odd_length ? 2 : 1; number <= 9; ++number) {
        const std::string name = "F" + std::to_string(number);
        fixed_halfband choice{ name, goodman_carey(name), number <= 3 || number == 5 };
        const double gain =
            std::accumulate(choice.filter.begin(), choice.filter.end(), 0.0);
        for (double& tap : choice.filter)
            tap /= gain;
        const double deviation = choice.only_droops
                                     ? stop_deviation
                                     : std::min(pass_deviation, stop_deviation);
        if (edge < 0.25 && excess(response(choice.filter),
                                  { { { 0.5 - edge, 0.5, 0, deviation } } }) <= 1)
            return choice;
    }
    return {};
}

std::vector<std::string> goodman_carey_cascade(double samp_rate,
                                               std::size_t stages,
                                               double stopband,
                                               double ripple_db,
                                               double attenuation_db)
{
    check_rate("samp_rate", samp_rate);
    check_range("stages", static_cast<double>(stages), 1, 40);
    check_between(
        "stopband", stopband, 0, samp_rate / std::exp2(stages), "Hz (the low rate)");
    std::vector<std::string> names;
    for (std::size_t stage = 0; stage + 1 < stages; ++stage) {
        const auto choice =
            first_goodman_carey(stopband / samp_rate * std::exp2(stage),
                                ripple_deviation(ripple_db) / static_cast<double>(stages),
                                attenuation_deviation(attenuation_db),
                                false);
        names.push_back(choice ? choice->name : "");
    }
    return names;
}

} // namespace gr::multirate::core::design
