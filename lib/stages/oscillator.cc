// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/oscillator.h"

#include "design/checks.h"

namespace gr::multirate::core {

oscillator::oscillator(double frequency, double rate, sample_index origin)
{
    using boost::multiprecision::cpp_int;
    using boost::multiprecision::cpp_rational;
    const cpp_rational cycles = cpp_rational(std::abs(frequency)) / cpp_rational(rate);
    const cpp_int whole_turn = cpp_int(1) << 128;
    const cpp_int size =
        numerator(cycles) * whole_turn / denominator(cycles) % whole_turn;
    d_step = times(static_cast<turns>(size), frequency < 0 ? -1 : 1);
    d_start = times(d_step, -origin);
}

std::complex<double> oscillator::at(sample_index n) const
{
    return phasor(d_start + times(d_step, n));
}

std::complex<double> oscillator::advance(sample_index samples) const
{
    return phasor(times(d_step, samples));
}

oscillator oscillator::continuing(const oscillator& earlier, sample_index n) const
{
    oscillator result = *this;
    result.d_start = earlier.d_start + times(earlier.d_step, n) + times(d_step, -n);
    return result;
}

oscillator oscillator::decimated(std::uint64_t stride, sample_index offset) const
{
    oscillator result = *this;
    result.d_start += times(d_step, offset);
    result.d_step *= stride;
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
