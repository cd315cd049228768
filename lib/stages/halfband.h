// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/polyphase.h"

namespace gr::multirate::core {

/// Halves or doubles the rate with a symmetric filter of 3, 7, 11, ... taps, of which
/// every second one from the centre is 0 (the book's 4.3.5). Doubling takes no lag.
class halfband_stage final : public stage
{
public:
    halfband_stage(const kernel_set& kernels, size_t width, const fir& filter);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    /// Runs the kernel for `count` samples at the low rate.
    void filter(const sample_view& input,
                const output_range& range,
                size_t count,
                float* output);
    void one_of_pair(const sample_view& input, output_range& range);

    bool d_decimates;
    void (*d_kernel)(const kernels::halfband_job&);
    std::vector<float> d_outer_taps;
    float d_centre_tap;
    float_buffer d_scratch;
};

} // namespace gr::multirate::core
