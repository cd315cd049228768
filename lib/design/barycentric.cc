// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/barycentric.h"

#include <algorithm>
#include <cmath>

// The inner loops run over independent points, so that compilers vectorise them without
// reordering any sum: the result is the same on every machine.
namespace gr::multirate::core::design {

barycentric::barycentric(std::vector<double> nodes)
    : d_nodes(std::move(nodes)), d_weights(d_nodes.size(), 1.0)
{
    // The products leave the range of a double, so their exponents are kept apart.
    constexpr std::size_t factors_per_rescale = 16;
    const std::size_t count = d_nodes.size();
    std::vector<int> exponents(count);
    for (std::size_t j = 0; j < count; ++j) {
        const double node = d_nodes[j];
        const double own = d_weights[j];
        for (std::size_t i = 0; i < count; ++i)
            d_weights[i] *= d_nodes[i] - node;
        d_weights[j] = own;
        if (j % factors_per_rescale == 0 || j + 1 == count) {
            for (std::size_t i = 0; i < count; ++i) {
                int exponent = 0;
                d_weights[i] = std::frexp(d_weights[i], &exponent);
                exponents[i] += exponent;
            }
        }
    }
    const int least = *std::min_element(exponents.begin(), exponents.end());
    for (std::size_t i = 0; i < count; ++i)
        d_weights[i] = std::ldexp(1 / d_weights[i], least - exponents[i]);
}

std::vector<double> barycentric::evaluate(const std::vector<double>& values,
                                          const std::vector<double>& points) const
{
    std::vector<double> sums(points.size());
    std::vector<double> norms(points.size());
    for (std::size_t j = 0; j < d_nodes.size(); ++j) {
        const double node = d_nodes[j];
        const double weight = d_weights[j];
        const double value = values[j];
        for (std::size_t i = 0; i < points.size(); ++i) {
            const double term = weight / (points[i] - node);
            sums[i] += term * value;
            norms[i] += term;
        }
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        sums[i] /= norms[i];
        if (std::isfinite(sums[i]))
            continue;
        const auto hit = std::find(d_nodes.begin(), d_nodes.end(), points[i]);
        if (hit != d_nodes.end())
            sums[i] = values[hit - d_nodes.begin()];
    }
    return sums;
}

} // namespace gr::multirate::core::design
