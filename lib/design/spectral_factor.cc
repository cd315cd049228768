// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/spectral_factor.h"

#include "design/algebra.h"
#include "design/checks.h"
#include "kernels/fft.h"

#include <algorithm>

namespace gr::multirate::core::design {
namespace {

using spectrum = std::vector<std::complex<double>>;

void inverse_transform(spectrum& bins)
{
    kernels::transform(bins);
    std::reverse(bins.begin() + 1, bins.end());
    for (std::complex<double>& sample : bins)
        sample /= static_cast<double>(bins.size());
}

taps first_taps_of(spectrum bins, std::size_t length)
{
    inverse_transform(bins);
    taps filter(length);
    for (std::size_t n = 0; n < length; ++n)
        filter[n] = bins[n].real();
    return filter;
}

taps from_log_power(spectrum bins, std::size_t length)
{
    const std::size_t size = bins.size();
    inverse_transform(bins);
    bins[0] /= 2;
    std::fill_n(&bins[size / 2], size / 2, 0);
    kernels::transform(bins);
    for (std::complex<double>& bin : bins)
        bin = std::exp(bin);
    return first_taps_of(std::move(bins), length);
}

} // namespace

taps with_minimum_phase(const taps& filter, double floor, std::size_t least_size)
{
    spectrum bins(filter.begin(), filter.end());
    bins.resize(
        kernels::power_of_two_from(std::max(128 * filter.size() + 4096, least_size)));
    kernels::transform(bins);
    for (std::complex<double>& bin : bins)
        bin = std::log(std::norm(bin) + floor * floor);
    return from_log_power(std::move(bins), filter.size());
}

taps minimum_phase_factor(const taps& symmetric, double lift)
{
    // The cepstrum dies away slowly, since the stopband's zeros are nearly on the circle.
    const std::size_t length = symmetric.size() / 2 + 1;
    const std::size_t size = kernels::power_of_two_from(512 * length);
    spectrum bins(size);
    for (std::size_t n = 0; n < symmetric.size(); ++n)
        bins[(n + size + 1 - length) % size] = symmetric[n];
    kernels::transform(bins);
    for (std::complex<double>& bin : bins)
        bin = std::log(std::abs(bin.real() + lift));
    return from_log_power(std::move(bins), length);
}

taps with_straightened_phase(const taps& minimum_phase, double passband)
{
    spectrum zeros;
    for (const std::complex<double>& zero : roots_of(minimum_phase))
        if (zero.imag() >= 0 && std::abs(std::arg(zero)) < 2 * pi * passband)
            zeros.push_back(zero);
    std::sort(zeros.begin(), zeros.end(), [](const auto& a, const auto& b) {
        return std::pair(std::arg(a), a.real()) < std::pair(std::arg(b), b.real());
    });

    spectrum bins(minimum_phase.begin(), minimum_phase.end());
    bins.resize(kernels::power_of_two_from(4 * bins.size()));
    kernels::transform(bins);
    for (std::size_t k = 0; k < bins.size(); ++k) {
        const std::complex<double> delay = std::polar(
            1.0, -2 * pi * static_cast<double>(k) / static_cast<double>(bins.size()));
        const auto all_pass = [&](std::complex<double> zero) {
            return (delay - std::conj(zero)) / (1.0 - zero * delay);
        };
        for (std::size_t i = 0; i < zeros.size(); i += 2)
            bins[k] *= all_pass(zeros[i]) *
                       (zeros[i].imag() > 0 ? all_pass(std::conj(zeros[i])) : 1);
    }
    return first_taps_of(std::move(bins), minimum_phase.size());
}

} // namespace gr::multirate::core::design
