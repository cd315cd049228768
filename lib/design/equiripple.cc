// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/equiripple.h"

#include "design/estimates.h"
#include "design/remez.h"
#include "design/response.h"

#include <algorithm>

namespace gr::multirate::core::design {
namespace {

constexpr double finest_deviation = 1e-11; // below this the exchange drowns in rounding

/// The length that the mask's hardest step needs, were each deviation `scale` times as
/// large.
double estimated_length(const mask& wanted, double scale = 1)
{
    double length = 3;
    for (std::size_t i = 1; i < wanted.bands.size(); ++i) {
        const band& below = wanted.bands[i - 1];
        const band& above = wanted.bands[i];
        const double step = std::abs(above.gain - below.gain);
        if (step > 0)
            length = std::max(length,
                              equiripple_length({ below.high,
                                                  above.low,
                                                  scale * below.deviation / step,
                                                  scale * above.deviation / step }));
    }
    return length;
}

/// Lengths of one parity are counted in terms, pairs of taps or the centre one.
std::size_t length_of(std::size_t terms, parity kind)
{
    return 2 * terms - (kind == parity::odd ? 1 : 0);
}

std::optional<taps> search_shortest(
    const mask& wanted, parity kind, double estimate, std::size_t longest, double slack)
{
    const double strictest =
        std::min_element(wanted.bands.begin(), wanted.bands.end(), [](auto& a, auto& b) {
            return a.deviation < b.deviation;
        })->deviation;
    // The error falls about exponentially with the length, which gives a first slope.
    double nepers_per_term = std::max(1.0, -std::log(strictest)) / estimate * 1.5;

    std::optional<taps> best;
    std::size_t too_short = 0;
    std::size_t long_enough = (longest + (kind == parity::odd ? 1 : 0)) / 2 + 1;
    double guess = (estimate + 1) / 2;
    double last_terms = 0;
    double last_nepers = 0;
    while (long_enough > too_short + 1) {
        const auto terms =
            static_cast<std::size_t>(std::clamp(std::ceil(guess),
                                                static_cast<double>(too_short + 1),
                                                static_cast<double>(long_enough - 1)));
        remez_result trial = remez(wanted, length_of(terms, kind));
        if (trial.excess > 0.98 && trial.excess <= 1) // too close to take on trust
            trial.excess = excess(response(trial.filter), wanted);
        if (trial.excess <= 1)
            best = std::move(trial.filter);
        // An exchange lost in rounding means that the length is excessive.
        const bool lost = !trial.converged() && trial.bound <= 1;
        (trial.excess <= 1 || lost ? long_enough : too_short) = terms;
        if (lost) {
            guess = static_cast<double>(too_short + long_enough) / 2;
            continue;
        }
        const auto here = static_cast<double>(terms);
        const double nepers = std::log(trial.converged() ? trial.excess : trial.bound);
        if (last_terms > 0) // errors fall in steps, so a secant is only half believed
            nepers_per_term = std::clamp((last_nepers - nepers) / (here - last_terms),
                                         nepers_per_term / 2,
                                         nepers_per_term * 2);
        if (trial.excess <= 1 && -nepers / nepers_per_term < slack * here)
            break;
        last_terms = here;
        last_nepers = nepers;
        guess = std::clamp(here + nepers / nepers_per_term, here / 2, here * 2) *
                (1 + slack / 2);
    }
    return best;
}

/// A half-band filter's symmetric branch is a filter of even length with a single band.
mask branch_mask(double passband, double deviation)
{
    return { { { 0, 2 * passband, 1, 2 * deviation } } };
}

taps halfband_from_branch(const taps& branch)
{
    taps filter(2 * branch.size() - 1);
    for (std::size_t n = 0; n < branch.size(); ++n)
        filter[2 * n] = branch[n] / 2;
    filter[branch.size() - 1] = 0.5;
    return filter;
}

/// Starts from at most `useful` taps, and shortens until the exchange converges.
taps longest_converging(const mask& wanted, std::size_t length, double useful)
{
    const parity kind = length % 2 ? parity::odd : parity::even;
    auto terms =
        static_cast<std::size_t>(std::min(static_cast<double>(length), useful) + 1) / 2;
    remez_result best{ taps(length), INFINITY, 0 };
    for (bool converged = false; terms > 0 && !converged; terms = terms * 7 / 8) {
        remez_result trial = remez(wanted, length_of(terms, kind));
        converged = trial.converged();
        if (trial.excess < best.excess)
            best = std::move(trial);
    }
    taps padded(length);
    std::copy(best.filter.begin(),
              best.filter.end(),
              padded.data() + (length - best.filter.size()) / 2);
    return padded;
}

} // namespace

std::optional<taps>
shortest_equiripple(const mask& wanted, parity kind, std::size_t longest, double slack)
{
    const double estimate = estimated_length(wanted);
    if (estimate > 1.1 * static_cast<double>(longest))
        return {};
    return search_shortest(wanted, kind, estimate, longest, slack);
}

taps best_equiripple(const mask& wanted, std::size_t length)
{
    double strictest = INFINITY;
    for (const band& b : wanted.bands)
        strictest = std::min(strictest, b.deviation);
    // The formula runs short for wide transitions, hence the spare taps.
    const double useful = estimated_length(wanted, finest_deviation / strictest) + 32;
    return longest_converging(wanted, length, useful);
}

std::optional<taps>
shortest_halfband(double passband, double deviation, std::size_t longest)
{
    const double estimate = 2 * halfband_pairs(passband, deviation);
    if (2 * estimate > 1.1 * static_cast<double>(longest))
        return {};
    const auto branch = search_shortest(branch_mask(passband, deviation),
                                        parity::even,
                                        estimate - 1,
                                        (longest + 1) / 2,
                                        0);
    if (!branch)
        return {};
    return halfband_from_branch(*branch);
}

taps best_halfband(double passband, std::size_t length)
{
    return halfband_from_branch(
        longest_converging(branch_mask(passband, 1),
                           (length + 1) / 2,
                           2 * halfband_pairs(passband, finest_deviation)));
}

} // namespace gr::multirate::core::design
