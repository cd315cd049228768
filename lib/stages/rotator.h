// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/fft.h"
#include "stages/stage.h"
#include "stages/tuning.h"

namespace gr::multirate::core {

/// Multiplies samples by an oscillator, and keeps the tables that make that quick.
/// A real input is doubled and a real output is the real part, so that a cosine and a
/// complex tone have the same amplitude.
class rotator
{
public:
    rotator(const kernel_set& kernels, size_t in_width, size_t out_width);

    /// `input` has the samples of `range`. Complex samples may be turned in place.
    void run(const oscillator& phase, const float* input, output_range range);
    void run(const tuning& phases, const sample_view& input, output_range range);

private:
    void fill_ramp(const oscillator& tangent);
    std::complex<double> start_of(sample_index block);

    const kernel_set& d_kernels;
    void (*d_mix)(const kernels::mix_job&);
    size_t d_in_width;
    std::optional<oscillator> d_last;   ///< that was asked for
    std::optional<oscillator> d_tabled; ///< that the rest are for
    kernels::complex_buffer
        d_steps; ///< over a block, from its start; for a ramp, from its tangent
    kernels::complex_buffer d_scratch;
    std::complex<double> d_block_turn;
    std::optional<sample_index> d_block;
    std::complex<double> d_block_start;
};

} // namespace gr::multirate::core
