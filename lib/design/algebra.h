// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <vector>

// The numerical problems that designs come down to. Eigen is slow to compile, so it stays
// behind these.
namespace gr::multirate::core::design {

/// Linear equations: each row times the unknowns should equal its target.
struct equations {
    std::vector<std::vector<double>> rows;
    std::vector<double> targets;

    void add(std::vector<double> row, double target)
    {
        rows.push_back(std::move(row));
        targets.push_back(target);
    }
};

/// With the least sum of squared errors; of several such, the smallest.
std::vector<double> least_squares(const equations& problem);
/// With the least largest error. There are more rows than unknowns.
std::vector<double> minimax(const equations& problem);
double largest_error(const equations& problem, const std::vector<double>& solution);

/// Of the polynomial with these coefficients, the highest power's first. Real roots have
/// no imaginary part.
std::vector<std::complex<double>> roots_of(const std::vector<double>& polynomial);

/// The product of a(z^a_stretch) and b(z^b_stretch).
std::vector<double> convolved(const std::vector<double>& a,
                              const std::vector<double>& b,
                              std::size_t a_stretch = 1,
                              std::size_t b_stretch = 1);

} // namespace gr::multirate::core::design
