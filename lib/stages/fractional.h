// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/polyphase.h"

namespace gr::multirate::core {

/// Converts by any ratio, with a filter that is continuous in time (the book's 2.2): the
/// sum of one B-spline per tap, `phases` of them to an input sample.
class fractional_stage final : public stage
{
public:
    /// `filter.taps` are odd in number, `phases` is a power of two from 2 to 65536, and
    /// `degree` is 1 or 3. The ratio is at least 1/1024.
    fractional_stage(const kernel_set& kernels,
                     size_t width,
                     const fir& filter,
                     size_t phases,
                     int degree);

    /// The inputs that each output weighs. The filter's centre is half that many back.
    static size_t taps_per_output(size_t taps, size_t phases, int degree)
    {
        return 2 * divide_up(taps + degree, 2 * phases);
    }

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

    /// At any spacing, in inputs. The first output is `fraction` beyond input `newest`,
    /// and all lie within 2^15 inputs of it.
    void run_at(const sample_view& input,
                sample_index newest,
                double fraction,
                double step,
                size_t count,
                float* output) const;

private:
    void (*d_kernel)(const kernels::fractional_job&);
    kernels::fractional_job d_job{};
    size_t d_block_outputs;
    float_buffer d_table;
};

} // namespace gr::multirate::core
