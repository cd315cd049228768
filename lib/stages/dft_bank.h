// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/fft.h"
#include "stages/polyphase.h"

#include <optional>

// Uniform banks by weighted overlap-add (the book's 7.2.5). Where the decimation divides
// the count, its sums are exactly those of the polyphase form (7.2.3, 7.2.4).
namespace gr::multirate::core {

/// Which channels of a bank there are, and the transform that serves them.
struct dft_grid {
    /// `phasors` are empty, or turn each of the `chosen` channels.
    dft_grid(size_t channels,
             const std::vector<size_t>& chosen,
             std::vector<std::complex<float>> phasors);

    /// The transform's length: the count, or a multiple of it that fills a vector.
    size_t size;
    std::vector<size_t> bins;
    std::vector<std::complex<float>> phasors;
    bool is_sliding =
        false;     ///< phases count from each frame's oldest sample, in an analysis
    bool is_whole; ///< a frame is the transform as it stands
    size_t batch;  ///< frames that are transformed together
    size_t stride; ///< from one frame's samples to the next's, with room to overrun
};

/// Frame m holds, for each chosen k, the sum over n of h(m M - lag - n) x(n) W^(-k n).
class dft_analysis_stage final : public stage
{
public:
    dft_analysis_stage(const kernel_set& kernels, const fir& filter, dft_grid grid);

    /// Their values may change between runs.
    std::vector<std::complex<float>>& phasors() { return d_grid.phasors; }

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    /// Turns the folded frames into channels.
    void transform(const std::complex<float>* folded,
                   size_t frames,
                   std::complex<float>* output);
    void
    correlate(std::complex<float>* folded, size_t frames, std::complex<float>* output);

    const kernel_set& d_kernels;
    dft_grid d_grid;
    size_t d_periods;
    float_buffer d_table;
    kernels::complex_buffer d_folded;
    kernels::complex_buffer d_spectra;
    std::optional<kernels::fft> d_fft; ///< unless the channels are few
    float_buffer d_twiddles;           ///< if they are: a row of taps for each
};

/// Output n is the sum over m and the chosen k of f(n - lag - m M) X_k(m) W^(k n) / K.
/// It keeps its partial sums, so outputs must be asked for in order, with none left out.
class dft_synthesis_stage final : public stage
{
public:
    dft_synthesis_stage(const kernel_set& kernels,
                        const fir& filter,
                        dft_grid grid,
                        size_t channels);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;
    void restart() override { d_next_frame.reset(); }
    void add_tail(float* output) const override;

    /// Their values may change between runs.
    std::vector<std::complex<float>>& phasors() { return d_grid.phasors; }

private:
    void add_frames(const sample_view& input, size_t frames);

    void (*d_kernel)(const kernels::spread_job&);
    dft_grid d_grid;
    size_t d_lag;
    size_t d_length;
    size_t d_padding; ///< zeros on each side of the taps
    float_buffer d_table;
    kernels::fft d_fft;
    kernels::complex_buffer d_spectra;
    kernels::complex_buffer d_periodic;
    kernels::complex_buffer d_sums;
    sample_index d_first_sum = 0;
    std::optional<sample_index> d_next_frame;
};

} // namespace gr::multirate::core
