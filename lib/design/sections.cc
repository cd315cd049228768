// SPDX-License-Identifier: GPL-3.0-or-later
// What can be done with any second-order sections.
#include "design/algebra.h"
#include "design/checks.h"
#include "design/iir.h"

#include <algorithm>

namespace gr::multirate::core::design {
namespace {

using complex = std::complex<double>;

taps cut_short(taps response)
{
    double tail = 0;
    while (response.size() > 1 && (tail += std::abs(response.back())) < 1e-9)
        response.pop_back();
    return response;
}

} // namespace

std::array<double, 6> section_with_pole(std::complex<double> pole)
{
    if (pole.imag() == 0)
        return { 1, 0, 0, 1, -pole.real(), 0 };
    return { 1, 0, 0, 1, -2 * pole.real(), std::norm(pole) };
}

void check_sections(const sections& filter)
{
    check_range("the number of sections",
                static_cast<double>(filter.size()),
                1,
                highest_iir_order);
    for (std::size_t n = 0; n < filter.size(); ++n) {
        const std::string name = "sections[" + std::to_string(n) + "]";
        check_taps(name, taps(filter[n].begin(), filter[n].end()));
        const auto [b0, b1, b2, a0, a1, a2] = filter[n];
        if (a0 != 1)
            refuse(name + "[3]", to_text(a0), "1: divide the section by it");
        if (!(std::abs(a2) < 1 && std::abs(a1) < 1 + a2))
            refuse(name,
                   "unstable, with a1 = " + to_text(a1) + " and a2 = " + to_text(a2),
                   "stable, with |a2| < 1 and |a1| < 1 + a2");
    }
}

std::size_t order_of(const sections& filter)
{
    std::size_t order = 0;
    for (const auto& section : filter)
        order += section[5] == 0 ? 1 : 2;
    return order;
}

polyphase_iir to_polyphase(const sections& filter, std::size_t ratio)
{
    check_sections(filter);
    check_range("ratio", static_cast<double>(ratio), 1, 4096);
    polyphase_iir result{ { 1 }, {} };
    for (const auto& [b0, b1, b2, a0, a1, a2] : filter) {
        const complex root = std::sqrt(complex(a1 * a1 / 4 - a2));
        const complex first = std::pow(-a1 / 2 + root, static_cast<int>(ratio));
        const complex second = std::pow(-a1 / 2 - root, static_cast<int>(ratio));
        const std::array<double, 6> slow{
            1, 0, 0, 1, -(first + second).real(), (first * second).real()
        };
        // The slow denominator divides by the fast one, and the quotient goes to the
        // numerator.
        taps quotient = convolved({ 1, slow[4], slow[5] }, { 1 }, ratio);
        for (std::size_t n = 1; n < quotient.size(); ++n)
            quotient[n] -= a1 * quotient[n - 1] + (n > 1 ? a2 * quotient[n - 2] : 0);
        quotient.resize((a2 == 0 ? 1 : 2) * (ratio - 1) + 1);
        result.numerator = convolved(
            convolved(quotient, a2 == 0 && b2 == 0 ? taps{ b0, b1 } : taps{ b0, b1, b2 }),
            result.numerator);
        result.denominator.push_back(slow);
    }
    return result;
}

taps impulse_response(const sections& filter, const taps& numerator, std::size_t stretch)
{
    double slowest = 0.5;
    for (const auto& [b0, b1, b2, a0, a1, a2] : filter)
        slowest = std::max(
            slowest, std::abs(std::abs(a1) / 2 + std::sqrt(complex(a1 * a1 / 4 - a2))));
    const double ringing = (30 + 2 * static_cast<double>(filter.size())) /
                           -std::log(slowest) * static_cast<double>(stretch);
    taps response = numerator;
    response.resize(static_cast<std::size_t>(std::min<double>(
        static_cast<double>(numerator.size() + 2 * stretch * filter.size()) + ringing,
        max_taps)));
    for (const auto& [b0, b1, b2, a0, a1, a2] : filter) {
        const taps input = response;
        const auto earlier = [&](const taps& signal, std::size_t n, std::size_t steps) {
            return n >= steps * stretch ? signal[n - steps * stretch] : 0;
        };
        for (std::size_t n = 0; n < response.size(); ++n) {
            response[n] = b0 * input[n] + b1 * earlier(input, n, 1) +
                          b2 * earlier(input, n, 2) - a1 * earlier(response, n, 1) -
                          a2 * earlier(response, n, 2);
            response[n] =
                std::abs(response[n]) < 1e-200 ? 0 : response[n]; // denormals are slow
        }
    }
    return cut_short(std::move(response));
}

taps allpass_impulse_response(const std::vector<double>& coefficients)
{
    taps sum;
    for (std::size_t path = 0; path < 2; ++path) {
        sections chain;
        for (std::size_t n = path; n < coefficients.size(); n += 2)
            chain.push_back({ coefficients[n], 1, 0, 1, coefficients[n], 0 });
        const taps branch =
            impulse_response(chain, path == 0 ? taps{ 0.5 } : taps{ 0, 0.5 }, 2);
        sum.resize(std::max(sum.size(), branch.size()));
        std::transform(
            branch.begin(), branch.end(), sum.begin(), sum.begin(), std::plus());
    }
    return sum;
}

} // namespace gr::multirate::core::design
