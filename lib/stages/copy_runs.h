// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstring>
#include <type_traits>

namespace gr::multirate::core {

/// Copies `rows` runs of floats, to or from a bank's frames. A run is often one sample,
/// too short for a call.
inline void copy_runs(const float* from,
                      std::size_t from_stride,
                      float* to,
                      std::size_t to_stride,
                      std::size_t run,
                      std::size_t rows)
{
    const auto copy = [&](auto length) {
        for (std::size_t row = 0; row < rows; ++row)
            std::memcpy(
                to + row * to_stride, from + row * from_stride, length * sizeof(float));
    };
    if (run == 1)
        copy(std::integral_constant<std::size_t, 1>());
    else if (run == 2)
        copy(std::integral_constant<std::size_t, 2>());
    else
        copy(run);
}

} // namespace gr::multirate::core
