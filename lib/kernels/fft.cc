// SPDX-License-Identifier: GPL-3.0-or-later
#include "kernels/fft.h"

#include <fftw3.h>

namespace gr::multirate::core::kernels {
namespace {

// FFTW's planner is shared with GNU Radio's blocks, which know nothing of a lock of ours.
// Its own lock must be in place before any thread is planning, so it is set up on
// loading.
const bool planner_is_locked = [] {
    // GNU Radio rejects its saved wisdom if anything was planned before this call.
    fftwf_init_threads();
    fftw_make_planner_thread_safe();
    fftwf_make_planner_thread_safe();
    return true;
}();

// FFTW takes no const pointers, but leaves an out-of-place complex transform's input
// alone.
fftwf_complex* for_fftw(const std::complex<float>* samples)
{
    return reinterpret_cast<fftwf_complex*>(const_cast<std::complex<float>*>(samples));
}

owned_plan make_plan(std::size_t size,
                     direction way,
                     std::size_t rows,
                     std::size_t input_stride,
                     std::size_t output_stride)
{
    const complex_buffer input(rows * input_stride + size);
    const complex_buffer output(rows * output_stride + size);
    fftwf_plan_with_nthreads(1); // a stock block may have asked for more
    const auto length = static_cast<int>(size);
    const bool rows_stay_aligned = (input_stride | output_stride) % 2 == 0;
    return { fftwf_plan_many_dft(1,
                                 &length,
                                 static_cast<int>(rows),
                                 for_fftw(input.data()),
                                 nullptr,
                                 1,
                                 static_cast<int>(input_stride),
                                 for_fftw(output.data()),
                                 nullptr,
                                 1,
                                 static_cast<int>(output_stride),
                                 way == direction::forward ? FFTW_FORWARD : FFTW_BACKWARD,
                                 FFTW_ESTIMATE |
                                     (rows_stay_aligned ? 0 : FFTW_UNALIGNED)),
             fftwf_destroy_plan };
}

} // namespace

fft::fft(std::size_t size, direction way) : d_plan(make_plan(size, way, 1, 0, 0)) {}

void fft::operator()(const std::complex<float>* input, std::complex<float>* output) const
{
    fftwf_execute_dft(d_plan.get(), for_fftw(input), for_fftw(output));
}

batched_fft::batched_fft(std::size_t size,
                         direction way,
                         std::size_t batch,
                         std::size_t input_stride,
                         std::size_t output_stride)
    : d_batch(batch), d_input_stride(input_stride), d_output_stride(output_stride),
      d_whole(make_plan(size, way, batch, input_stride, output_stride)),
      d_single(make_plan(size, way, 1, input_stride, output_stride))
{
}

bool batched_fft::can_use(const std::complex<float>* samples)
{
    return fftwf_alignment_of(*for_fftw(samples)) == 0;
}

void batched_fft::operator()(const std::complex<float>* input,
                             std::complex<float>* output,
                             std::size_t rows) const
{
    if (rows == d_batch) {
        fftwf_execute_dft(d_whole.get(), for_fftw(input), for_fftw(output));
        return;
    }
    for (std::size_t row = 0; row < rows; ++row)
        fftwf_execute_dft(d_single.get(),
                          for_fftw(input + row * d_input_stride),
                          for_fftw(output + row * d_output_stride));
}

void transform(std::vector<std::complex<double>>& samples)
{
    auto* data = reinterpret_cast<fftw_complex*>(samples.data());
    fftw_plan plan = fftw_plan_dft_1d(
        static_cast<int>(samples.size()), data, data, FFTW_FORWARD, FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
}

void real_transform(std::complex<double>* bins, std::size_t size)
{
    fftw_plan plan = fftw_plan_dft_r2c_1d(static_cast<int>(size),
                                          reinterpret_cast<double*>(bins),
                                          reinterpret_cast<fftw_complex*>(bins),
                                          FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
}

} // namespace gr::multirate::core::kernels
