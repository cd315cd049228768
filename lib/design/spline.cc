// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/spline.h"

#include "design/checks.h"

namespace gr::multirate::core::design {

double spline_gain(int degree, double f)
{
    const double sinc = f == 0 ? 1 : std::sin(pi * f) / (pi * f);
    double gain = sinc;
    for (int order = 0; order < degree; ++order)
        gain *= sinc;
    return gain;
}

std::vector<std::vector<double>> spline_pieces(int degree)
{
    // De Boor: B_d(t) = (t B_(d-1)(t) + (d + 1 - t) B_(d-1)(t - 1)) / d.
    std::vector<std::vector<double>> pieces{ { 1 } };
    for (int d = 1; d <= degree; ++d) {
        std::vector<std::vector<double>> next(d + 1, std::vector<double>(d + 1));
        for (int i = 0; i < d; ++i) {
            for (int p = 0; p < d; ++p) {
                const double term = pieces[i][p] / d;
                next[i][p] += i * term;
                next[i][p + 1] += term;
                next[i + 1][p] += (d - i) * term;
                next[i + 1][p + 1] -= term;
            }
        }
        pieces = std::move(next);
    }
    return pieces;
}

taps resample_by_spline(const taps& filter, int degree, double density)
{
    const auto pieces = spline_pieces(degree);
    const double centre = (static_cast<double>(filter.size()) + degree) / 2;
    const auto reach = static_cast<std::size_t>(std::ceil(centre * density)) - 1;
    taps result(2 * reach + 1);
    for (std::size_t n = 0; n <= reach; ++n) {
        const double t = centre - static_cast<double>(reach - n) / density;
        const auto knot = static_cast<std::size_t>(t);
        const double u = t - static_cast<double>(knot);
        double sum = 0;
        for (std::size_t i = 0; i < pieces.size() && i <= knot; ++i) {
            double value = 0;
            for (int p = degree; p >= 0; --p)
                value = value * u + pieces[i][p];
            sum += knot - i < filter.size() ? value * filter[knot - i] : 0;
        }
        result[n] = result[2 * reach - n] = sum / density;
    }
    return result;
}

} // namespace gr::multirate::core::design
