// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/stage.h"

#include <algorithm>
#include <cstring>

namespace gr::multirate::core {

/// The latest samples of a stream, in one piece of memory that never grows.
class sample_buffer
{
public:
    sample_buffer(size_t capacity, size_t width)
        : d_storage((capacity + line_floats) * width), d_width(width)
    {
    }

    sample_view view() const { return { &d_storage[d_start], d_begin, d_end, d_width }; }
    sample_index end() const { return d_end; }
    size_t room() const { return (d_storage.size() - d_start) / d_width - size(); }

    /// Where to write `count` more samples, which must fit.
    float* append(size_t count)
    {
        float* tail = d_storage.data() + d_start + size() * d_width;
        d_end += static_cast<sample_index>(count);
        return tail;
    }

    /// Holds zeros from `begin`, if that is earlier, up to `end`.
    void restart(sample_index begin, sample_index end)
    {
        d_begin = std::min(begin, end);
        d_end = end;
        d_start = start_for(d_begin);
        std::fill_n(&d_storage[d_start], size() * d_width, 0.0f);
    }

    void discard_before(sample_index index)
    {
        const sample_index begin = std::clamp(index, d_begin, d_end);
        const float* kept = view().at(begin);
        d_begin = begin;
        d_start = start_for(begin);
        std::memmove(&d_storage[d_start], kept, size() * d_width * sizeof(float));
    }

private:
    size_t size() const { return static_cast<size_t>(d_end - d_begin); }

    /// Samples keep their place within a cache line, so aligned batches get aligned
    /// stores.
    size_t start_for(sample_index begin) const
    {
        return static_cast<size_t>(begin) * d_width % line_floats;
    }

    float_buffer d_storage;
    size_t d_width;
    size_t d_start = 0;
    sample_index d_begin = 0;
    sample_index d_end = 0;
};

} // namespace gr::multirate::core
