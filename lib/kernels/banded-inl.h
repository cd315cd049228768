// SPDX-License-Identifier: GPL-3.0-or-later
// Polyphase filters as a banded matrix product, vectorised across outputs.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// `row(r)` gives the row that accumulator r works on.
template <size_t Width, class Row>
HWY_INLINE void banded_rows(const banded_job& job, Row row)
{
    const float* window[accumulators];
    for (size_t r = 0; r < accumulators; ++r)
        window[r] = job.input + row(r) * job.input_stride * Width;
    vec sums[accumulators];
    accumulate(sums, job.window / 2, [&](size_t step, vec* into) HWY_ATTR {
        const size_t early = step * Width;
        const size_t late = (job.window - 1 - step) * Width;
        const vec early_taps = load(job.taps + 2 * step * lanes);
        const vec late_taps = load(job.taps + (2 * step + 1) * lanes);
        for (size_t r = 0; r < accumulators; ++r)
            into[r] =
                hn::MulAdd(broadcast<Width>(window[r] + early), early_taps, into[r]);
        for (size_t r = 0; r < accumulators; ++r)
            into[r] = hn::MulAdd(broadcast<Width>(window[r] + late), late_taps, into[r]);
    });
    if (job.window % 2 != 0) {
        const vec taps = load(job.taps + (job.window - 1) * lanes);
        for (size_t r = 0; r < accumulators; ++r)
            sums[r] = hn::MulAdd(
                broadcast<Width>(window[r] + job.window / 2 * Width), taps, sums[r]);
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
