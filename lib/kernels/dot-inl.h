// SPDX-License-Identifier: GPL-3.0-or-later
// Polyphase filters as dot products, several outputs per pass.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// Joins the sums over the taps' real and imaginary parts into complex partial sums.
template <size_t Width>
HWY_INLINE vec join_parts(vec by_real, vec by_imag)
{
    if constexpr (Width == 2)
        return add_rotated(by_real, by_imag);
    else
        return hn::OddEven(hn::Add(by_imag, swap_parts(by_imag)),
                           hn::Add(by_real, swap_parts(by_real)));
}

/// Consumes `job`, `Rows` outputs at a time and then the rest in smaller groups.
/// With `OnePhase` (a decimator) all rows share each load of the taps.
template <size_t Width, bool ComplexTaps, bool OnePhase, size_t Rows>
HWY_INLINE void dot_rows(dot_job job)
{
    constexpr size_t parts = ComplexTaps ? 2 : 1;
    constexpr size_t out_width = ComplexTaps ? 2 : Width;
    const size_t length = job.vectors * lanes;
    const size_t advance = OnePhase ? job.decimation : job.decimation / job.interpolation;
    const size_t phase_step = OnePhase ? 0 : job.decimation % job.interpolation;

    for (; job.count >= Rows; job.count -= Rows, job.output += Rows * out_width) {
        const float* window[Rows];
        const float* taps[Rows];
        for (size_t r = 0; r < Rows; ++r) {
            window[r] = job.input;
            taps[r] = job.taps;
            job.input += advance * Width;
            if constexpr (!OnePhase) {
                taps[r] += job.phase * length * parts;
                job.phase += phase_step;
                const size_t carry = job.phase >= job.interpolation;
                job.phase -= carry * job.interpolation;
                job.input += carry * Width;
            }
        }
        // From the ends inward: the sums stay small for longest, and so does their rounding.
        size_t i = 0;
        vec sums[Rows * parts];
        accumulate(sums, job.vectors, [&](size_t step, vec* into) HWY_ATTR {
            for (size_t r = 0; r < Rows; ++r) {
                const vec x = ComplexTaps ? load_once(window[r] + i) : load(window[r] + i);
                const float* h = taps[r] + i * parts;
                into[r] = hn::MulAdd(x, load(h), into[r]);
                if constexpr (ComplexTaps)
                    into[Rows + r] = hn::MulAdd(x, load(h + lanes), into[Rows + r]);
            }
            i = length - i - (step % 2 == 0 ? lanes : 0);
        });
        if constexpr (ComplexTaps)
            for (size_t r = 0; r < Rows; ++r)
                sums[r] = join_parts<Width>(sums[r], sums[Rows + r]);
        store_sums<out_width, Rows>(sums, job.output);
    }
    if constexpr (Rows > 1)
        dot_rows<Width, ComplexTaps, OnePhase, Rows / 2>(job);
}

template <size_t Width, bool ComplexTaps>
void dot(const dot_job& job)
{
    // Complex taps need two sums a row, and separate phases two pointers a row.
    constexpr size_t half = accumulators / 2;
    constexpr size_t rows = ComplexTaps && registers < 32 ? half : accumulators;
    if (job.interpolation == 1)
        dot_rows<Width, ComplexTaps, true, rows>(job);
    else
        dot_rows<Width, ComplexTaps, false, half>(job);
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
