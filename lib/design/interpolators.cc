// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/interpolators.h>

#include "design/algebra.h"
#include "design/checks.h"
#include "design/equiripple.h"
#include "design/windows.h"

#include <boost/math/tools/roots.hpp>

namespace gr::multirate::core::design {
namespace {

constexpr double longest_reach = 64;
constexpr double most_nyquist_taps = 1023;

void check_shape(std::size_t ratio, std::size_t reach)
{
    check_range("ratio", static_cast<double>(ratio), 2, 4096);
    check_range(
        "reach", static_cast<double>(reach), 1, longest_reach, "inputs on either side");
}

void check_bandwidth(double bandwidth)
{
    check_between("bandwidth", bandwidth, 0, 1, "of half the input rate");
}

/// `branch(times)` gives the weights of the inputs that lie these many inputs before an
/// output.
template <class Branch>
taps from_branches(std::size_t ratio, std::size_t reach, Branch branch)
{
    taps filter(2 * reach * ratio - 1);
    filter[reach * ratio - 1] = 1;
    for (std::size_t phase = 1; 2 * phase <= ratio; ++phase) {
        std::vector<double> times(2 * reach);
        for (std::size_t n = 0; n < times.size(); ++n)
            times[n] =
                static_cast<double>(n * ratio + phase) / static_cast<double>(ratio) -
                static_cast<double>(reach);
        std::vector<double> weights = branch(times);
        // The middle branch is its own mirror, which an ill-conditioned solution is not.
        for (std::size_t n = 0; 2 * phase == ratio && n < reach; ++n)
            weights[n] = weights[2 * reach - 1 - n] =
                (weights[n] + weights[2 * reach - 1 - n]) / 2;
        for (std::size_t n = 0; n < times.size(); ++n)
            filter[n * ratio + phase - 1] = filter[filter.size() - n * ratio - phase] =
                weights[n];
    }
    return filter;
}

/// The normal equations (4.84), for a signal with this correlation.
taps for_correlation(std::size_t ratio,
                     std::size_t reach,
                     const std::function<double(double)>& correlation)
{
    std::vector<double> at_whole_lags(2 * reach);
    for (std::size_t lag = 0; lag < at_whole_lags.size(); ++lag)
        at_whole_lags[lag] = correlation(static_cast<double>(lag));
    return from_branches(ratio, reach, [&](const std::vector<double>& times) {
        equations problem;
        for (std::size_t k = 0; k < times.size(); ++k) {
            std::vector<double> row(times.size());
            for (std::size_t n = 0; n < times.size(); ++n)
                row[n] = at_whole_lags[std::max(n, k) - std::min(n, k)];
            problem.add(row, correlation(times[k]));
        }
        return least_squares(problem);
    });
}

/// Of the input that lies `time` before an output, among `count` in a row from the one
/// that lies `first` before it.
double lagrange_weight(double time, double first, std::size_t count)
{
    double weight = std::abs(time - first - static_cast<double>(count - 1) / 2) <
                            static_cast<double>(count) / 2
                        ? 1
                        : 0;
    for (std::size_t n = 0; n < count; ++n)
        if (const double other = first + static_cast<double>(n);
            std::abs(other - time) > 0.5)
            weight *= other / (other - time);
    return weight;
}

/// Where a half-band filter's gain is exactly 1, in radians per sample of its lower rate.
std::vector<double> exact_frequencies(std::size_t reach, double bandwidth)
{
    const taps half = best_halfband(bandwidth / 4, 4 * reach - 1);
    const auto error = [&](double omega) {
        double gain = -1;
        for (std::size_t n = 0; n < half.size(); ++n)
            gain +=
                half[n] *
                std::cos(omega / 2 *
                         (static_cast<double>(n) - static_cast<double>(2 * reach - 1)));
        return gain;
    };
    std::vector<double> found;
    const double step = pi * bandwidth / static_cast<double>(8 * reach * reach);
    for (std::size_t cell = 0; cell < 8 * reach * reach; ++cell) {
        const double low = step * static_cast<double>(cell);
        if (error(low) * error(low + step) < 0)
            found.push_back(
                boost::math::tools::bisect(
                    error, low, low + step, boost::math::tools::eps_tolerance<double>(45))
                    .first);
    }
    return found;
}

/// Each of the free taps is one of a symmetric pair, this far from the centre.
equations nyquist_equations(std::size_t ratio,
                            const std::vector<std::size_t>& places,
                            double bandwidth)
{
    const double band = pi / static_cast<double>(ratio);
    const std::size_t points = 10 * places.back() + 50;
    equations problem;
    const auto add = [&](double omega, double gain) {
        std::vector<double> row;
        row.reserve(places.size());
        for (const std::size_t place : places)
            row.push_back(2 * std::cos(omega * static_cast<double>(place)));
        problem.add(row, gain - 1);
    };
    // The bands lie on one grid, so that least squares weighs them alike.
    for (std::size_t point = 0; point <= points; ++point) {
        const double omega =
            pi * static_cast<double>(point) / static_cast<double>(points);
        if (omega < bandwidth * band || omega > (2 - bandwidth) * band)
            add(omega, omega < band ? static_cast<double>(ratio) : 0);
    }
    add(bandwidth * band, static_cast<double>(ratio));
    add((2 - bandwidth) * band, 0);
    return problem;
}

} // namespace

taps least_squares_interpolator(std::size_t ratio, std::size_t reach, double bandwidth)
{
    check_shape(ratio, reach);
    check_bandwidth(bandwidth);
    return for_correlation(
        ratio, reach, [&](double time) { return sinc(bandwidth * time); });
}

taps matched_interpolator(std::size_t ratio,
                          std::size_t reach,
                          const std::vector<double>& spectrum)
{
    check_shape(ratio, reach);
    check_taps("spectrum", spectrum, 4096);
    check_range("the least power in spectrum",
                *std::min_element(spectrum.begin(), spectrum.end()),
                0,
                INFINITY);
    check_between("the greatest power in spectrum",
                  *std::max_element(spectrum.begin(), spectrum.end()),
                  0,
                  INFINITY);
    const double width = 1 / static_cast<double>(spectrum.size());
    return for_correlation(ratio, reach, [&](double time) {
        double sum = 0;
        for (std::size_t cell = 0; cell < spectrum.size(); ++cell)
            sum += spectrum[cell] *
                   std::cos(pi * (static_cast<double>(cell) + 0.5) * width * time);
        return sum * sinc(width * time / 2);
    });
}

taps minimax_interpolator(std::size_t ratio, std::size_t reach, double bandwidth)
{
    check_shape(ratio, reach);
    check_bandwidth(bandwidth);
    const std::vector<double> frequencies = exact_frequencies(reach, bandwidth);
    if (frequencies.size() != reach)
        refuse("reach",
               std::to_string(reach),
               "less for this bandwidth, since the error is already lost in rounding");
    return from_branches(ratio, reach, [&](const std::vector<double>& times) {
        equations problem;
        for (const double omega : frequencies) {
            for (const double quarter_turn : { 0.0, pi / 2 }) {
                std::vector<double> row = times;
                for (double& time : row)
                    time = std::sin(omega * time + quarter_turn);
                problem.add(row, std::sin(quarter_turn));
            }
        }
        return least_squares(problem);
    });
}

taps lagrange_interpolator(std::size_t ratio, std::size_t reach)
{
    check_shape(ratio, reach);
    return polynomial_interpolator(ratio, 2 * reach - 1);
}

taps polynomial_interpolator(std::size_t ratio, std::size_t degree)
{
    check_range("degree", static_cast<double>(degree), 0, 2 * longest_reach - 1);
    check_shape(ratio, degree / 2 + 1);
    // The curve goes through the nearest degree + 1 inputs. Where two sets are as near,
    // both count.
    taps filter =
        from_branches(ratio, degree / 2 + 1, [&](const std::vector<double>& times) {
            const double lean = times.front() + times.back();
            const double early_share =
                degree % 2 != 0 || lean > 1e-9 ? 1 : (lean < -1e-9 ? 0 : 0.5);
            std::vector<double> weights = times;
            for (double& time : weights)
                time = early_share * lagrange_weight(time, times[0], degree + 1) +
                       (1 - early_share) * lagrange_weight(time, times[1], degree + 1);
            return weights;
        });
    while (filter.front() == 0)
        filter = { filter.begin() + 1, filter.end() - 1 };
    return filter;
}

taps nyquist(std::size_t ratio,
             std::size_t reach,
             double bandwidth,
             const std::string& method)
{
    check_shape(ratio, reach);
    check_bandwidth(bandwidth);
    const std::size_t centre = reach * ratio - 1;
    std::vector<std::size_t> places;
    for (std::size_t place = 1; place <= centre; ++place)
        if (place % ratio != 0)
            places.push_back(place);

    std::vector<double> values;
    if (method == "window") { // Kaiser's length formula, solved for the attenuation
        const double db = 7.95 + 14.36 * 2 * static_cast<double>(reach) * (1 - bandwidth);
        const taps shape =
            window("kaiser", 2 * centre + 1, kaiser_beta(std::min(db, 300.0)));
        for (const std::size_t place : places)
            values.push_back(shape[centre + place] * sinc(static_cast<double>(place) /
                                                          static_cast<double>(ratio)));
    } else if (method == "least_squares" || method == "minimax") {
        check_range("2 reach ratio - 1",
                    2 * static_cast<double>(centre) + 1,
                    3,
                    most_nyquist_taps,
                    "taps, except by the window method");
        const equations problem = nyquist_equations(ratio, places, bandwidth);
        values = method == "minimax" ? minimax(problem) : least_squares(problem);
    } else {
        refuse("method", "'" + method + "'", "window, least_squares or minimax");
    }
    taps filter(2 * centre + 1);
    filter[centre] = 1;
    for (std::size_t i = 0; i < places.size(); ++i)
        filter[centre + places[i]] = filter[centre - places[i]] = values[i];
    return filter;
}

taps nyquist_with_factor(std::size_t ratio, const taps& factor)
{
    check_shape(ratio, 1);
    check_taps("factor", factor, 128);
    if (!std::equal(factor.begin(), factor.end(), factor.rbegin()))
        refuse("factor", "not symmetric", "the same read from either end");
    for (std::size_t length = 2 - factor.size() % 2; length <= 2 * factor.size();
         length += 2) {
        const std::size_t centre = (length + factor.size()) / 2 - 1;
        equations problem;
        for (std::size_t tap = centre % ratio; tap <= 2 * centre; tap += ratio) {
            std::vector<double> row(length);
            for (std::size_t n = 0; n < length && n <= tap; ++n)
                row[n] = tap - n < factor.size() ? factor[tap - n] : 0;
            problem.add(row, tap == centre ? 1 : 0);
        }
        if (const std::vector<double> rest = least_squares(problem);
            largest_error(problem, rest) < 1e-10)
            return convolved(rest, factor);
    }
    refuse("factor",
           "0 at a frequency and at all of its images",
           "other than 0 at one of them");
}

} // namespace gr::multirate::core::design
