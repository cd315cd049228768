// SPDX-License-Identifier: GPL-3.0-or-later
#include "tones.h"

#include <utility>

namespace bench {
namespace {

std::complex<double> phasor(double cycles_per_sample, std::size_t n)
{
    return std::polar(
        1.0, 2 * M_PI * std::fmod(cycles_per_sample * static_cast<double>(n), 1.0));
}

struct response {
    std::complex<double> gain;
    double other_power;
};

response
send(const conversion& work, std::size_t edge, const aligned_run& run, double frequency)
{
    const double measured = 400 * std::max(work.ratio(), 1.0);
    buffer input(static_cast<std::size_t>((2.0 * edge + measured) / work.ratio()));
    const std::complex<double> step =
        phasor((work.center_freq + frequency) / work.in_rate, 1);
    std::complex<double> next = 1;
    for (sample& x : input)
        x = std::exchange(next, next * step);
    const buffer output = run(input);

    std::vector<std::complex<double>> gains;
    for (std::size_t k = edge;
         k < std::min(edge + static_cast<std::size_t>(measured), output.size());
         ++k)
        gains.push_back(std::complex<double>(output[k]) *
                        phasor(-frequency / work.out_rate, k));
    const auto count = static_cast<double>(gains.size());
    response result{ 0, 0 };
    for (const auto& gain : gains)
        result.gain += gain / count;
    for (const auto& gain : gains)
        result.other_power += std::norm(gain - result.gain) / count;
    return result;
}

} // namespace

verdict check_tones(const conversion& work, double delay, const aligned_run& run)
{
    constexpr int tones = 12;
    const auto edge = static_cast<std::size_t>(delay) + 2;
    double leak = 0;
    bool flat = true;
    for (int tone = 0; tone < tones; ++tone) {
        const double sign = tone % 2 ? -1 : 1;
        const double along = static_cast<double>(tone) / tones;
        const response passed =
            send(work, edge, run, sign * work.passband() * (1 - along));
        flat = flat && std::abs(passed.gain - 1.0) <=
                           std::pow(10, work.wanted.ripple_db / 20) - 1;
        leak = std::max(leak, passed.other_power);
        if (const double span = work.in_rate / 2 / work.stopband(); span > 1) {
            const response stopped =
                send(work, edge, run, sign * work.stopband() * std::pow(span, along));
            leak = std::max(leak, stopped.other_power + std::norm(stopped.gain));
        }
    }
    const double rejection_db = -10 * std::log10(leak);
    return { rejection_db, flat && rejection_db >= work.wanted.attenuation_db };
}

} // namespace bench
