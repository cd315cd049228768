// SPDX-License-Identifier: GPL-3.0-or-later
// Polyphase filters as a banded matrix product, vectorised across outputs.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// `row(r)` gives the row that accumulator r works on.
template <size_t Width, class Row>
HWY_INLINE void banded_rows(const banded_job& job, Row row)
{
    const float* window[accumulators];
    vec sums[accumulators];
    for (size_t r = 0; r < accumulators; ++r) {
        window[r] = job.input + row(r) * job.input_stride * Width;
        sums[r] = hn::Zero(floats);
    }
    const float* taps = job.taps;
    for (size_t early = 0, late = (job.window - 1) * Width; early < late;
         early += Width, late -= Width, taps += 2 * lanes) {
        const vec early_taps = load(taps);
        const vec late_taps = load(taps + lanes);
        for (size_t r = 0; r < accumulators; ++r)
            sums[r] =
                hn::MulAdd(broadcast<Width>(window[r] + early), early_taps, sums[r]);
        for (size_t r = 0; r < accumulators; ++r)
            sums[r] = hn::MulAdd(broadcast<Width>(window[r] + late), late_taps, sums[r]);
    }
    for (size_t r = 0; r < accumulators; ++r)
        store(sums[r], job.output + row(r) * job.output_stride * Width);
}

template <size_t Width>
void banded(const banded_job& shared_job)
{
    const banded_job job = shared_job; // a copy, which the stores cannot alias
    size_t first = 0;
    for (; first + accumulators <= job.rows; first += accumulators)
        banded_rows<Width>(job, [first](size_t r) { return first + r; });
    // Spare accumulators repeat the last row: fewer would only wait on latency.
    if (first < job.rows)
        banded_rows<Width>(job,
                           [&](size_t r) { return std::min(first + r, job.rows - 1); });
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
