// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/fft.h"
#include "stages/polyphase.h"

namespace gr::multirate::core {

/// A long filter by overlap-save, with the rate changed in the frequency domain: the
/// spectrum is repeated rate.up times, filtered, and folded rate.down times. A partial
/// block is padded with zeros or computed directly, so nothing waits for more input.
class fast_convolution_stage final : public stage
{
public:
    /// A block is `periods` times rate.down inputs, which must exceed the filter's span
    /// by a period. Complex taps need complex samples.
    fast_convolution_stage(const kernel_set& kernels,
                           size_t width,
                           const fir& filter,
                           size_t periods);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    /// Computes at most a batch from an aligned start; false if the input was not finite.
    bool convolve(const sample_view& input, const output_range& range, size_t count);
    const std::complex<float>*
    gather(const sample_view& input, sample_index first, size_t count, size_t part);

    std::unique_ptr<stage> d_direct;
    void (*d_product)(const kernels::product_job&);
    size_t d_periods;
    size_t d_overlap;        ///< periods at a block's start whose outputs are spoilt
    size_t d_block_outputs;  ///< the rest
    size_t d_fewest_outputs; ///< that are worth a transform
    kernels::fft d_forward;
    kernels::fft d_inverse;
    kernels::complex_buffer d_filter_spectrum;
    kernels::complex_buffer d_input;
    kernels::complex_buffer d_spectrum;
    kernels::complex_buffer d_folded;
    kernels::complex_buffer d_output;
};

} // namespace gr::multirate::core
