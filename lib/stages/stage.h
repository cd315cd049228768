// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/kernels.h"
#include "stages/ratio.h"

#include <volk/volk_alloc.hh>

#include <cstddef>

namespace gr::multirate::core {

using kernels::kernel_set;
using std::size_t;

using float_buffer = volk::vector<float>;

constexpr size_t real_width = 1; ///< floats per sample
constexpr size_t complex_width = 2;
constexpr size_t line_floats = 16; ///< in a cache line

constexpr size_t divide_up(size_t count, size_t unit)
{
    return (count + unit - 1) / unit;
}

/// From 0 to size - 1, for positions before the start of a stream too.
constexpr size_t modulo(sample_index n, size_t size)
{
    const auto period = static_cast<sample_index>(size);
    return static_cast<size_t>((n % period + period) % period);
}

/// Samples `begin` up to `end` of a stream, in someone else's memory.
struct sample_view {
    const float* data;
    sample_index begin;
    sample_index end;
    size_t width;

    const float* at(sample_index index) const
    {
        return data + static_cast<size_t>(index - begin) * width;
    }

    /// The `length` samples that end with `newest`.
    const float* window(sample_index newest, size_t length) const
    {
        return at(newest + 1 - static_cast<sample_index>(length));
    }
};

/// Where a stage's outputs fall among its inputs. Time counts in ticks: input n is at
/// tick n * rate.up, and output m at tick m * rate.down - lag.
struct timing {
    ratio rate;
    /// Extra delay, which the planner adds to make the total a whole number of outputs.
    std::int64_t lag = 0;

    struct place {
        sample_index newest; ///< the last input that the output depends on
        std::uint64_t phase; ///< ticks from that input to the output
    };

    place locate(sample_index output) const
    {
        const auto [newest, phase] = rate.inverse().divide(output, -lag);
        return { newest, phase };
    }

    /// How many outputs depend on nothing from input `end` on.
    sample_index outputs_before(sample_index end) const { return rate.ceil(end, lag); }
};

/// One step of a conversion. A stage computes any outputs that it is asked for, by their
/// position in the stream; the chain that owns it keeps the samples and the count. One
/// that has a state of its own cannot skip, and is asked in order.
class stage
{
public:
    /// What the chain needs to know.
    struct shape {
        core::timing timing;
        size_t in_width;
        size_t out_width;
        /// An output may read this many inputs, ending with its newest.
        size_t span = 1;
        /// The stage is fastest on multiples of `batch` outputs that start on a multiple
        /// of `alignment`.
        size_t batch = 1;
        size_t alignment = 1;
        /// False if every output depends on those before it having been computed.
        bool can_skip = true;
        /// The later outputs that its partial sums reach, after an aligned one.
        size_t tail = 0;
        /// The outputs that are worth gathering input for, if that is more than a tile.
        size_t long_run = 0;

        sample_index oldest(sample_index output) const
        {
            return timing.locate(output).newest + 1 - static_cast<sample_index>(span);
        }

        /// The outputs from `first` to the next aligned one.
        size_t head(sample_index first) const { return modulo(-first, alignment); }
    };

    explicit stage(const shape& form) : d_shape(form) {}
    stage(const stage&) = delete;
    stage& operator=(const stage&) = delete;
    virtual ~stage() = default;

    const shape& form() const { return d_shape; }

    /// Writes outputs `first` to `first + count - 1`. `input` holds all that they read.
    virtual void
    run(const sample_view& input, sample_index first, size_t count, float* output) = 0;

    /// Forgets whatever it has kept from the stream so far.
    virtual void restart() {}

    /// Adds its partial sums to the next form().tail outputs.
    virtual void add_tail(float* /*output*/) const {}

protected:
    shape d_shape;
};

/// Hands out a range of outputs piece by piece.
class output_range
{
public:
    output_range(sample_index first, size_t count, float* data, size_t width)
        : first(first), count(count), data(data), d_width(width)
    {
    }

    void advance(size_t outputs)
    {
        first += static_cast<sample_index>(outputs);
        count -= outputs;
        data += outputs * d_width;
    }

    /// Has `other` compute the next `outputs`.
    void delegate(stage& other, const sample_view& input, size_t outputs)
    {
        if (outputs > 0)
            other.run(input, first, outputs, data);
        advance(outputs);
    }

    sample_index first;
    size_t count;
    float* data;

private:
    size_t d_width;
};

} // namespace gr::multirate::core
