// SPDX-License-Identifier: GPL-3.0-or-later
// Polyphase filters as dot products, several outputs per pass.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// Complex taps keep two sums a row, over their real and their imaginary parts.
template <size_t Width, size_t Parts, size_t Rows>
HWY_INLINE void store_rows(vec* sums, float* output)
{
    if constexpr (Parts == 2) {
        for (size_t r = 0; r < Rows; ++r) {
            const vec real = sums[r];
            const vec imag = sums[Rows + r];
            sums[r] = Width == 2 ? add_rotated(real, imag)
                                 : hn::OddEven(hn::Add(imag, swap_parts(imag)),
                                               hn::Add(real, swap_parts(real)));
        }
    }
    store_sums<std::max(Width, Parts), Rows>(sums, output);
}

/// A decimator. All rows share each load of the taps, and a vector of inputs serves
/// `Shared` rows in turn, which matters because unaligned loads run at half the rate of
/// multiplies. Consumes `job`, `Rows` outputs at a time and then the rest in smaller
/// groups.
template <size_t Width, size_t Parts, size_t Shared, size_t Rows>
HWY_INLINE void decimating_rows(dot_job job)
{
    const size_t stride = job.decimation * Width;
    for (; job.count >= Rows; job.count -= Rows) {
        const float* input = job.input;
        const float* taps = job.taps;
        size_t column = 0;
        vec sums[Rows * Parts];
        accumulate<short_sum / Shared>(
            sums, job.groups * job.vectors, [&](size_t, vec* into) HWY_ATTR {
                vec h[Shared * Parts];
                for (size_t i = 0; i < Shared * Parts; ++i, taps += lanes)
                    h[i] = load(taps);
                const float* from = input + column * lanes;
                HWY_UNROLL(16)
                for (size_t period = 0; period < Rows + Shared - 1;
                     ++period, from += stride) {
                    const vec x = Shared * Parts > 1 ? load_once(from) : load(from);
                    for (size_t s = 0; s < Shared; ++s)
                        if (const size_t r = period - s; r < Rows)
                            for (size_t part = 0; part < Parts; ++part)
                                into[part * Rows + r] = hn::MulAdd(
                                    x, h[s * Parts + part], into[part * Rows + r]);
                }
                if (++column == job.vectors && Shared > 1) {
                    column = 0;
                    input += Shared * stride;
                }
            });
        store_rows<Width, Parts, Rows>(sums, job.output);
        job.input += Rows * stride;
        job.output += Rows * std::max(Width, Parts);
    }
    if constexpr (Rows > 1)
        decimating_rows<Width, Parts, Shared, std::max<size_t>(Rows / 4, 1)>(job);
}

/// The same with interpolation, where each row has its own phase of the taps.
template <size_t Width, size_t Parts, size_t Rows>
HWY_INLINE void phased_rows(dot_job job)
{
    const size_t advance = job.decimation / job.interpolation;
    const size_t phase_step = job.decimation % job.interpolation;
    for (; job.count >= Rows; job.count -= Rows) {
        const float* window[Rows];
        const float* taps[Rows];
        for (size_t r = 0; r < Rows; ++r) {
            window[r] = job.input;
            taps[r] = job.taps + job.phase * job.vectors * Parts * lanes;
            job.phase += phase_step;
            const size_t carry = job.phase >= job.interpolation;
            job.phase -= carry * job.interpolation;
            job.input += (advance + carry) * Width;
        }
        vec sums[Rows * Parts];
        // One lane holds nearly all of an interpolated sample, so its sums must be
        // shorter.
        accumulate<short_sum * 3 / 8>(
            sums, job.vectors, [&](size_t v, vec* into) HWY_ATTR {
                for (size_t r = 0; r < Rows; ++r) {
                    const vec x = load(window[r] + v * lanes);
                    for (size_t part = 0; part < Parts; ++part)
                        into[part * Rows + r] =
                            hn::MulAdd(x,
                                       load(taps[r] + (v * Parts + part) * lanes),
                                       into[part * Rows + r]);
                }
            });
        store_rows<Width, Parts, Rows>(sums, job.output);
        job.output += Rows * std::max(Width, Parts);
    }
    if constexpr (Rows > 1)
        phased_rows<Width, Parts, Rows / 2>(job);
}

template <size_t Width, size_t Parts, size_t Shared>
HWY_NOINLINE void decimate(const dot_job& job)
{
    decimating_rows<Width, Parts, Shared, accumulators / (registers < 32 ? Parts : 1)>(
        job);
}

/// `Parts` is 1 for real taps and 2 for complex ones.
template <size_t Width, size_t Parts>
void dot(const dot_job& job)
{
    if (job.interpolation > 1)
        phased_rows<Width, Parts, accumulators / 2>(job); // each row needs two pointers
    else if (job.shared == 3)
        decimate<Width, Parts, 3>(job);
    else if (job.shared == 4)
        decimate<Width, Parts, 4>(job);
    else if (job.shared == 5)
        decimate<Width, Parts, 5>(job);
    else
        decimate<Width, Parts, 1>(job);
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
