// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/stage.h"

#include <gnuradio/multirate/core/sample_format.h>

namespace gr::multirate::core {

constexpr size_t width_of(sample_format format)
{
    return format == sample_format::f32 || format == sample_format::s32 ? real_width
                                                                        : complex_width;
}

constexpr bool is_float(sample_format format)
{
    return format == sample_format::f32 || format == sample_format::cf32;
}

/// Writes samples `first` to `first + count - 1` of `input` as floats; a null `input` is
/// all zeros. Some of the `following` samples are fetched into the cache.
void to_floats(sample_format format,
               const void* input,
               size_t first,
               size_t count,
               float* output,
               size_t following = 0);

} // namespace gr::multirate::core
