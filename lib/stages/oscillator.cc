// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/oscillator.h"

#include "design/checks.h"

namespace gr::multirate::core {

oscillator::oscillator(double frequency, double rate, sample_index origin, double ramp)
    : d_origin(origin)
{
    using boost::multiprecision::cpp_int;
    using boost::multiprecision::cpp_rational;
    const auto in_turns = [](double amount, const cpp_rational& unit) {
        const cpp_rational cycles = cpp_rational(std::abs(amount)) / unit;
        const cpp_int whole_turn = cpp_int(1) << 128;
        const cpp_int size =
            numerator(cycles) * whole_turn / denominator(cycles) % whole_turn;
        return times(static_cast<turns>(size), amount < 0 ? -1 : 1);
    };
    const cpp_rational exact_rate(rate);
    d_step = in_turns(frequency, exact_rate);
    d_curve = ramp == 0 ? 0 : in_turns(ramp, 2 * exact_rate * exact_rate);
}

oscillator oscillator::tangent(sample_index n) const
{
    oscillator result = *this;
    result.d_start = phase(n);
    result.d_step += times(d_curve, 2 * (n - d_origin));
    result.d_curve = 0;
    result.d_origin = n;
    return result;
}

oscillator oscillator::continuing(const oscillator& earlier,
                                  sample_index n,
                                  sample_index there) const
{
    oscillator result = *this;
    result.d_start += earlier.phase(there) + times(phase(n), -1);
    return result;
}

oscillator oscillator::decimated(std::uint64_t stride, sample_index offset) const
{
    oscillator result = tangent(offset);
    result.d_step *= stride;
    result.d_origin = 0;
    return result;
}

oscillator::turns oscillator::times(const turns& step, sample_index n)
{
    const turns size = step * static_cast<std::uint64_t>(n < 0 ? -n : n);
    return n < 0 ? ~size + 1 : size;
}

std::complex<double> oscillator::phasor(const turns& phase)
{
    const auto top = static_cast<std::int64_t>(static_cast<std::uint64_t>(phase >> 64));
    return std::polar(1.0, 2 * pi * 0x1p-64 * static_cast<double>(top));
}

} // namespace gr::multirate::core
