// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/costs.h"

#include "kernels/fft.h"
#include "stages/stage.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace gr::multirate::core::cost {
namespace {

constexpr size_t samples_per_vector = 8;
constexpr size_t vector_bytes = 64;
constexpr double largest_banded_table = 1 << 20; // bytes

/// Halfway between whole vectors and half ones, which waste less.
double vectors(size_t samples)
{
    return static_cast<double>(2 * divide_up(samples, samples_per_vector) +
                               divide_up(samples, samples_per_vector / 2)) /
           4;
}

/// Tables slow a kernel as they outgrow the first cache, and then the second.
double cache_penalty(double table_bytes)
{
    return 1 + std::min(table_bytes / 400e3, 0.5) + table_bytes / 4e6;
}

} // namespace

double transform(size_t size)
{
    const auto points = static_cast<double>(size);
    if (kernels::is_fast_size(size))
        return 40 + points * std::log2(points) *
                        (size <= 4096 ? 0.16 : (size <= 32768 ? 0.19 : 0.25));
    const double per_pass = size <= 4096 ? 0.27 : (size <= 8192 ? 0.45 : 0.7);
    const double odd_radix = (size & (size - 1)) != 0 ? 1.4 : 1;
    return points * std::log2(points) * per_pass * odd_radix;
}

dot_form best_dot(ratio rate, size_t taps, bool complex_taps, size_t per_vector)
{
    const size_t row = divide_up(divide_up(taps, rate.up), per_vector);
    const auto length = static_cast<double>(row);
    const double parts = complex_taps ? 2 : 1;
    if (rate.up > 1) {
        const double bytes = static_cast<double>(rate.up) * length * parts * vector_bytes;
        return { 1,
                 1,
                 row,
                 std::max(6.7, 2 + (1 + 0.5 * parts) * length) * cache_penalty(bytes) };
    }
    dot_form best{ 1, 1, row, 0.9 * parts + (0.9 + 0.2 * parts) * length };
    const size_t period = divide_up(rate.down, per_vector);
    for (const size_t shared : { 7, 5, 4, 3 }) {
        const size_t groups = divide_up(divide_up(taps, rate.down), shared);
        const double cycles =
            1.5 * parts + 0.55 * parts * static_cast<double>(groups * shared * period);
        if (cycles < best.cycles)
            best = { shared, groups, period, cycles };
    }
    return best;
}

double dot(ratio rate, size_t taps, bool complex_taps)
{
    return best_dot(rate, taps, complex_taps, samples_per_vector).cycles;
}

dot_form best_packed(ratio rate, size_t taps, size_t per_vector)
{
    dot_form best{ 0, 0, 0, INFINITY };
    if (rate.up != 1 || rate.down == 1 || rate.down >= per_vector ||
        per_vector % rate.down != 0)
        return best;
    for (const size_t shared : { 7, 5, 4, 3 }) {
        const size_t groups = divide_up(divide_up(taps, per_vector), shared);
        const double cycles =
            4 * static_cast<double>(rate.down - 1) / static_cast<double>(per_vector) +
            0.55 * static_cast<double>(groups * shared);
        if (cycles < best.cycles)
            best = { shared, groups, per_vector / rate.down, cycles };
    }
    return best;
}

double banded(ratio rate, size_t taps, size_t per_vector)
{
    const double window = static_cast<double>(divide_up(taps, rate.up)) +
                          (static_cast<double>(per_vector) - 1) / rate.value() + 1;
    const size_t tables = rate.up / std::gcd<size_t>(rate.up, per_vector);
    const double bytes = static_cast<double>(tables) * window * vector_bytes;
    if (bytes > largest_banded_table)
        return INFINITY;
    const double calls = tables > 1 ? 2 : 0;
    return (1.3 + calls + 0.57 * window) / static_cast<double>(per_vector) *
           cache_penalty(bytes / 2);
}

double polyphase(ratio rate, size_t taps, bool complex_taps)
{
    const double by_dot = dot(rate, taps, complex_taps);
    return complex_taps ? by_dot
                        : std::min({ by_dot,
                                     best_packed(rate, taps, samples_per_vector).cycles,
                                     banded(rate, taps, samples_per_vector) });
}

double halfband(ratio rate, size_t taps)
{
    const double pairs = static_cast<double>(taps + 1) / 4;
    return rate.up == 1 ? 0.45 + 0.3 * pairs : (0.17 + 0.25 * pairs) / 2;
}

double sections(ratio rate, size_t order)
{
    return 3 + static_cast<double>(rate.down) *
                   std::max(10.0, 2.5 * static_cast<double>(order));
}

double allpass(ratio rate, size_t order)
{
    return 4 + std::max(12.0, 1.5 * static_cast<double>(order)) /
                   static_cast<double>(rate.up);
}

double fractional(size_t taps_per_output, int degree)
{
    return 2.6 + vectors(taps_per_output) * (0.9 + 0.6 * degree);
}

size_t fractional_bytes(size_t taps_per_output, size_t phases, int degree)
{
    return phases * divide_up(taps_per_output, samples_per_vector) * (degree + 1) *
           vector_bytes;
}

fft_choice fft(ratio rate, size_t taps)
{
    constexpr size_t largest_spectrum = size_t{ 1 } << 22;
    constexpr double partial_blocks = 1.3; // each call ends on one
    fft_choice best{ 0, INFINITY };
    if (rate.up > 4096 || rate.down > 4096 ||
        !has_only_small_factors(rate.up * rate.down))
        return best;
    const size_t period = rate.up * rate.down; // in ticks
    const size_t overlap = divide_up(taps, period) + 1;
    const size_t least =
        kernels::power_of_two_from(std::max<size_t>(overlap + overlap / 4, 16));
    // A block that is much longer than a call is mostly wasted.
    constexpr size_t long_call = 1 << 16;
    const size_t most =
        std::clamp(long_call / std::max(rate.up, rate.down), 2 * least, 16 * least);
    for (size_t periods = least; periods <= most && periods * period <= largest_spectrum;
         periods *= 2) {
        const double block =
            200 + transform(periods * rate.down) + transform(periods * rate.up) +
            0.25 * static_cast<double>(periods * (rate.up + rate.down + period));
        const double cycles =
            partial_blocks * block / static_cast<double>((periods - overlap) * rate.up);
        if (cycles < 0.95 * best.cycles) // a larger block has to earn its memory
            best = { periods, cycles };
    }
    return best;
}

} // namespace gr::multirate::core::cost
