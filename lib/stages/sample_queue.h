// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <complex>
#include <cstdint>
#include <utility>
#include <vector>

namespace gr::multirate::core {

/// Samples waiting for a caller. It grows to the most it has had to
/// hold.
template <class Sample>
class basic_queue
{
public:
    std::size_t size() const { return d_tail - d_head; }
    const Sample* front() const { return d_storage.data() + d_head; }

    /// How many samples have left, and how many have come in.
    std::uint64_t taken() const { return d_taken; }
    std::uint64_t given() const { return d_taken + size(); }

    /// Where to write `count` more samples.
    Sample* append(std::size_t count)
    {
        if (d_tail + count > d_storage.size()) {
            std::copy(front(), front() + size(), d_storage.begin());
            d_tail -= std::exchange(d_head, 0);
            d_storage.resize(std::max(d_storage.size(), 2 * d_tail + count));
        }
        return d_storage.data() + std::exchange(d_tail, d_tail + count);
    }

    void drop(std::size_t count)
    {
        d_taken += count;
        d_head += count;
        if (d_head == d_tail)
            d_head = d_tail = 0;
    }

    /// Counts samples that go by without being queued.
    void pass(std::size_t count) { d_taken += count; }

    std::size_t take(Sample* output, std::size_t capacity)
    {
        const std::size_t count = std::min(size(), capacity);
        std::copy_n(front(), count, output);
        drop(count);
        return count;
    }

    void reset() { d_taken = d_head = d_tail = 0; }

private:
    std::vector<Sample> d_storage;
    std::size_t d_head = 0;
    std::size_t d_tail = 0;
    std::uint64_t d_taken = 0;
};

using sample_queue = basic_queue<std::complex<float>>;

} // namespace gr::multirate::core
