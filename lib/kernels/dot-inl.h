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

/// Each output is the sum of `terms` neighbouring samples: 2, 4 or 8, and under a vector.
template <size_t Width, size_t Rows, size_t Terms = 2>
HWY_INLINE void store_packed(vec* sums, size_t terms, float* output)
{
    if constexpr (Terms * Width < lanes) {
        if (terms == Terms)
            store_sums<Width, Rows * lanes / Width / Terms, Rows, Terms>(sums, output);
        else
            store_packed<Width, Rows, 2 * Terms>(sums, terms, output);
    }
}

/// A decimator. All rows share each load of the taps, and a vector of inputs serves
/// `Shared` rows in turn, which matters because unaligned loads run at half the rate of
/// multiplies. Consumes `job`, `Rows` outputs at a time and then the rest in smaller
/// groups. With `Packed`, a row is as many outputs as there are periods in a vector.
template <size_t Width, size_t Parts, size_t Shared, bool Packed, size_t Rows>
HWY_INLINE void decimating_rows(dot_job job)
{
    const size_t stride = Packed ? lanes : job.decimation * Width;
    const size_t column_stride = Packed ? job.decimation * Width : lanes;
    const size_t row_outputs = Packed ? job.vectors : 1;
    for (; job.count >= Rows; job.count -= Rows) {
        const float* input = job.input;
        const float* taps = job.taps;
        size_t column = 0;
        vec sums[Rows * Parts];
        accumulate<short_sum / Shared>(
            sums, job.groups * job.vectors, [&](size_t, vec* into) HWY_ATTR {
                slide<Shared, Parts, Rows>(
                    input + column * column_stride, stride, taps, into);
                taps += Shared * Parts * lanes;
                if (++column == job.vectors && Shared > 1) {
                    column = 0;
                    input += Shared * stride;
                }
            });
        if constexpr (Packed)
            store_packed<Width, Rows>(sums, job.decimation, job.output);
        else
            store_rows<Width, Parts, Rows>(sums, job.output);
        job.input += Rows * stride;
        job.output += Rows * row_outputs * std::max(Width, Parts);
    }
    if constexpr (Rows > 1)
        decimating_rows<Width, Parts, Shared, Packed, std::max<size_t>(Rows / 4, 1)>(job);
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

template <size_t Width, size_t Parts, size_t Shared, bool Packed>
HWY_NOINLINE void decimate(const dot_job& job)
{
    decimating_rows<Width,
                    Parts,
                    Shared,
                    Packed,
                    accumulators / (registers < 32 ? Parts : 1)>(job);
}

template <size_t Width, size_t Parts, bool Packed>
void decimate_sharing(const dot_job& job)
{
    if (job.shared == 3)
        decimate<Width, Parts, 3, Packed>(job);
    else if (job.shared == 4)
        decimate<Width, Parts, 4, Packed>(job);
    else if (job.shared == 5)
        decimate<Width, Parts, 5, Packed>(job);
    else
        decimate<Width, Parts, 7, Packed>(job);
}

/// `Parts` is 1 for real taps and 2 for complex ones.
template <size_t Width, size_t Parts>
void dot(const dot_job& job)
{
    // Each row needs two pointers.
    if (job.interpolation > 1)
        phased_rows<Width, Parts, accumulators / 2>(job);
    else if (job.shared > 1)
        decimate_sharing<Width, Parts, false>(job);
    else
        decimate<Width, Parts, 1, false>(job);
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
