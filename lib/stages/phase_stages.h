// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/polyphase.h"

namespace gr::multirate::core {

/// From real to complex: the input, delayed to the centre of a Hilbert transformer, and
/// that one's output (6.4).
class analytic_stage final : public stage
{
public:
    analytic_stage(const kernel_set& kernels, const fir& hilbert);
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    std::unique_ptr<stage> d_hilbert;
    sample_index d_centre;
    float_buffer d_turned;
};

/// A filter at one rate, behind a delay line, of which both can change between runs.
class delay_stage final : public stage
{
public:
    delay_stage(const kernel_set& kernels, size_t width, size_t taps, size_t longest_lag);
    /// The taps are as many as ever.
    void set(const std::vector<float>& taps, size_t lag);
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    const kernel_set& d_kernels;
    std::unique_ptr<stage> d_filter;
    sample_index d_lag = 0;
};

} // namespace gr::multirate::core
