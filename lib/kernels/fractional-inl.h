// SPDX-License-Identifier: GPL-3.0-or-later
// Interpolation at any position: the taps are computed anew for each output.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// Consumes `job`, `Rows` outputs at a time and then the rest singly.
/// `Vectors` is job.vectors, or 0 to read that at run time.
template <size_t Width, int Degree, size_t Vectors, size_t Rows>
HWY_INLINE void fractional_rows(fractional_job job)
{
    constexpr int fraction_bits = fractional_job::fraction_bits;
    constexpr size_t polynomial = (Degree + 1) * lanes;
    const size_t vectors = Vectors ? Vectors : job.vectors;
    const std::uint64_t last_segment = (std::uint64_t{ 1 } << job.phase_bits) - 1;
    const int segment_shift = fraction_bits - job.phase_bits;

    // The 32 bits of the position below the segment's, for each row at once.
    const hn::CappedTag<std::uint32_t, Rows> words;
    const hn::Rebind<std::int32_t, decltype(words)> signed_words;
    const hn::Rebind<float, decltype(words)> reals;
    const auto word_of = [&](std::uint64_t position) {
        return static_cast<std::uint32_t>(position >> (segment_shift - 32));
    };
    std::uint32_t row_words[Rows];
    for (size_t r = 0; r < Rows; ++r)
        row_words[r] = word_of(r * job.step);

    for (; job.count >= Rows; job.count -= Rows, job.output += Rows * Width) {
        // Offsets and segments both come from this cut position, so they carry together.
        std::uint64_t start = job.position >> (segment_shift - 32);
        job.position += Rows * job.step;
        float offsets[Rows]; // within the segment, in [0, 1]
        for (size_t r = 0; r < Rows; r += hn::Lanes(words)) {
            const auto word = hn::Add(hn::Set(words, static_cast<std::uint32_t>(start)),
                                      hn::LoadU(words, row_words + r));
            const auto top = hn::BitCast(signed_words, hn::ShiftRight<1>(word));
            hn::StoreU(hn::Mul(hn::ConvertTo(reals, top), hn::Set(reals, 0x1p-31f)),
                       reals,
                       offsets + r);
        }

        vec sums[Rows];
        HWY_UNROLL(8)
        for (size_t r = 0; r < Rows; ++r) {
            const std::uint64_t segment =
                (start + (r * job.step >> (segment_shift - 32))) >> 32;
            const float* window = job.input + (segment >> job.phase_bits) * Width;
            const float* taps =
                job.taps + (segment & last_segment) * vectors * polynomial;
            const vec offset = hn::Set(floats, offsets[r]);
            sums[r] = hn::Zero(floats);
            for (size_t v = 0; v < vectors; ++v, taps += polynomial) {
                vec h = load(taps);
                for (int power = 1; power <= Degree; ++power)
                    h = hn::MulAdd(h, offset, load(taps + power * lanes));
                sums[r] = hn::MulAdd(load(window + v * lanes), h, sums[r]);
            }
        }
        store_sums<Width, Rows>(sums, job.output);
    }
    if constexpr (Rows > 1)
        fractional_rows<Width, Degree, 0, 1>(job);
}

template <size_t Width, int Degree>
void fractional_of_degree(const fractional_job& job)
{
    if (job.vectors == 1)
        fractional_rows<Width, Degree, 1, accumulators>(job);
    else if (job.vectors == 2)
        fractional_rows<Width, Degree, 2, accumulators>(job);
    else if (job.vectors == 3)
        fractional_rows<Width, Degree, 3, accumulators>(job);
    else if (job.vectors == 4)
        fractional_rows<Width, Degree, 4, accumulators>(job);
    else
        fractional_rows<Width, Degree, 0, accumulators>(job);
}

template <size_t Width>
void fractional(const fractional_job& job)
{
    if (job.degree == 1)
        fractional_of_degree<Width, 1>(job);
    else
        fractional_of_degree<Width, 3>(job);
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
