// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/formats.h"

#include <algorithm>
#include <cstring>

namespace gr::multirate::core {

void to_floats(sample_format format,
               const void* input,
               size_t first,
               size_t count,
               float* output,
               size_t following)
{
    const size_t width = width_of(format);
    if (!input) {
        std::fill_n(output, count * width, 0.0f);
        return;
    }
    const void* from = static_cast<const char*>(input) + first * bytes_per_sample(format);
    const auto job = [&](float full_scale, float zero) {
        return kernels::integer_job{ from,
                                     output,
                                     count * width,
                                     1 / full_scale,
                                     -zero / full_scale,
                                     std::min(count, following) * width };
    };
    if (format == sample_format::cs16)
        kernels::selected().from_int16(job(32768, 0));
    else if (format == sample_format::cs8)
        kernels::selected().from_int8(job(128, 0));
    else if (format == sample_format::cu8)
        kernels::selected().from_uint8(job(128, 127.5f));
    else
        std::memcpy(output, from, count * width * sizeof(float));
}

} // namespace gr::multirate::core
