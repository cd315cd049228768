// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/formats.h"

#include <volk/volk.h>

#include <algorithm>
#include <cstring>

namespace gr::multirate::core {

void to_floats(
    sample_format format, const void* input, size_t first, size_t count, float* output)
{
    const size_t start = first * width_of(format);
    const auto values = static_cast<unsigned>(count * width_of(format));
    if (!input) {
        std::fill_n(output, values, 0.0f);
    } else if (is_float(format) || format == sample_format::s32) {
        std::memcpy(
            output, static_cast<const float*>(input) + start, values * sizeof(float));
    } else if (format == sample_format::cs16) {
        volk_16i_s32f_convert_32f(
            output, static_cast<const std::int16_t*>(input) + start, 32768, values);
    } else if (format == sample_format::cs8) {
        volk_8i_s32f_convert_32f(
            output, static_cast<const std::int8_t*>(input) + start, 128, values);
    } else { // VOLK has nothing for unsigned bytes
        const auto* bytes = static_cast<const std::uint8_t*>(input) + start;
        std::transform(bytes, bytes + values, output, [](std::uint8_t byte) {
            return (static_cast<float>(byte) - 127.5f) / 128;
        });
    }
}

} // namespace gr::multirate::core
