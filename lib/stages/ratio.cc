// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/ratio.h"

#include <boost/multiprecision/cpp_int.hpp>

#include <cmath>
#include <numeric>

namespace gr::multirate::core {
namespace {

using boost::multiprecision::cpp_int;
using boost::multiprecision::cpp_rational;

/// The fraction with the least denominator in [low, high], by continued fractions.
cpp_rational simplest_between(const cpp_rational& low, const cpp_rational& high)
{
    const cpp_rational whole(cpp_int(numerator(low) / denominator(low)));
    if (whole == low)
        return low;
    if (whole + 1 <= high)
        return whole + 1;
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

template <class Integer>
ratio::division floor_divide(const Integer& dividend, std::int64_t divisor)
{
    const auto quotient = static_cast<std::int64_t>(dividend / divisor);
    const auto remainder = static_cast<std::int64_t>(dividend % divisor);
    if (remainder < 0)
        return { quotient - 1, static_cast<std::uint64_t>(remainder + divisor) };
    return { quotient, static_cast<std::uint64_t>(remainder) };
}

} // namespace

ratio ratio::of(double out_rate, double in_rate)
{
    cpp_rational exact = cpp_rational(out_rate) / cpp_rational(in_rate);
    if (out_rate != std::floor(out_rate) || in_rate != std::floor(in_rate)) {
        const cpp_rational rounding = exact * cpp_rational(0x1p-52);
        exact = simplest_between(exact - rounding, exact + rounding);
    }
    return { static_cast<std::uint64_t>(numerator(exact)),
             static_cast<std::uint64_t>(denominator(exact)) };
}

ratio::division ratio::divide(sample_index n, std::int64_t offset) const
{
    const auto factor = static_cast<std::int64_t>(up);
    const auto divisor = static_cast<std::int64_t>(down);
    std::int64_t narrow = 0;
    if (!__builtin_mul_overflow(n, factor, &narrow) &&
        !__builtin_add_overflow(narrow, offset, &narrow))
        return floor_divide(narrow, divisor);
    return floor_divide(boost::multiprecision::int128_t(n) * factor + offset, divisor);
}

bool has_only_small_factors(std::uint64_t number)
{
    for (const std::uint64_t factor : { 2, 3, 5, 7 })
        while (number % factor == 0)
            number /= factor;
    return number == 1;
}

ratio operator*(ratio a, ratio b)
{
    const std::uint64_t first = std::gcd(a.up, b.down);
    const std::uint64_t second = std::gcd(b.up, a.down);
    return { a.up / first * (b.up / second), a.down / second * (b.down / first) };
}

} // namespace gr::multirate::core
