// SPDX-License-Identifier: GPL-3.0-or-later
#include "kernels/fft.h"

#include <fftw3.h>

namespace gr::multirate::core::kernels {
namespace {

// FFTW's planner is shared with GNU Radio's blocks, which know nothing of a lock of ours.
// Its own lock must be in place before any thread is planning, so it is set up on
// loading.
const bool planner_is_locked = [] {
    fftw_make_planner_thread_safe();
    fftwf_make_planner_thread_safe();
    return true;
}();

// FFTW takes no const pointers, but leaves an out-of-place complex transform's input
// alone.
fftwf_complex* for_fftw(const complex_buffer& samples)
{
    return reinterpret_cast<fftwf_complex*>(
        const_cast<std::complex<float>*>(samples.data()));
}

fftwf_plan make_plan(std::size_t size, direction way)
{
    const complex_buffer input(size);
    const complex_buffer output(size);
    return fftwf_plan_dft_1d(static_cast<int>(size),
                             for_fftw(input),
                             for_fftw(output),
                             way == direction::forward ? FFTW_FORWARD : FFTW_BACKWARD,
                             FFTW_ESTIMATE);
}

} // namespace

fft::fft(std::size_t size, direction way)
    : d_plan(make_plan(size, way), fftwf_destroy_plan)
{
}

void fft::operator()(const complex_buffer& input, complex_buffer& output) const
{
    fftwf_execute_dft(d_plan.get(), for_fftw(input), for_fftw(output));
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
