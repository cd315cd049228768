// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/api.h>

#include <complex>
#include <cstddef>
#include <cstdint>

namespace gr::multirate::core {

/// One interleaved I/Q sample.
template <class Part>
struct MULTIRATE_CORE_API iq {
    Part i;
    Part q;
};

/// Integer I/Q is for input only.
enum class sample_format {
    f32,  ///< float
    cf32, ///< std::complex<float>
    cs16, ///< iq<std::int16_t>, full scale 32768
    cs8,  ///< iq<std::int8_t>, full scale 128
    cu8,  ///< iq<std::uint8_t>, with zero at 127.5 and full scale 128, as rtl_sdr writes
    s32,  ///< std::int32_t, for a comb alone
};

constexpr sample_format format_of(const float* /*samples*/) { return sample_format::f32; }
constexpr sample_format format_of(const std::complex<float>* /*samples*/)
{
    return sample_format::cf32;
}
constexpr sample_format format_of(const iq<std::int16_t>* /*samples*/)
{
    return sample_format::cs16;
}
constexpr sample_format format_of(const iq<std::int8_t>* /*samples*/)
{
    return sample_format::cs8;
}
constexpr sample_format format_of(const iq<std::uint8_t>* /*samples*/)
{
    return sample_format::cu8;
}

constexpr sample_format format_of(const std::int32_t* /*samples*/)
{
    return sample_format::s32;
}

template <class Sample>
constexpr sample_format format_v = format_of(static_cast<const Sample*>(nullptr));

constexpr std::size_t bytes_per_sample(sample_format format)
{
    constexpr std::size_t sizes[] = { 4, 8, 4, 2, 2, 4 };
    return sizes[static_cast<int>(format)];
}

constexpr const char* name_of(sample_format format)
{
    constexpr const char* names[] = { "f32", "cf32", "cs16", "cs8", "cu8", "s32" };
    return names[static_cast<int>(format)];
}

/// Throws std::invalid_argument unless the two are the same.
MULTIRATE_CORE_API void
require_format(const char* name, sample_format given, sample_format expected);

} // namespace gr::multirate::core
