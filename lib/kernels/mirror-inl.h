// SPDX-License-Identifier: GPL-3.0-or-later
// The two-band split of a quadrature mirror bank and its transpose, in polyphase form
// (the book's 7.7.3).

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// Calls emit(float index, first output, second output) for each vector. Every load feeds
/// both outputs.
template <size_t Width, class Emit>
HWY_INLINE void cross_filter(const mirror_job& job, Emit emit)
{
    constexpr size_t unroll = accumulators / 2;
    for (size_t at = 0; at < job.count * Width; at += unroll * lanes) {
        vec sums[2][unroll];
        for (size_t v = 0; v < unroll; ++v)
            sums[0][v] = sums[1][v] = hn::Zero(floats);
        for (size_t k = 0; k < job.length; ++k) {
            for (size_t from = 0; from < 2; ++from) {
                const vec to_first = hn::Set(floats, job.taps[4 * k + 2 * from]);
                const vec to_second = hn::Set(floats, job.taps[4 * k + 2 * from + 1]);
                for (size_t v = 0; v < unroll; ++v) {
                    const vec x =
                        load_once(job.branches[from] + at + k * Width + v * lanes);
                    sums[0][v] = hn::MulAdd(x, to_first, sums[0][v]);
                    sums[1][v] = hn::MulAdd(x, to_second, sums[1][v]);
                }
            }
        }
        for (size_t v = 0; v < unroll; ++v)
            emit(at + v * lanes, sums[0][v], sums[1][v]);
    }
}

template <size_t Width>
void mirror_split(const mirror_job& shared_job,
                  const float* input,
                  float* low,
                  float* high)
{
    const mirror_job job = shared_job; // a copy, which the stores cannot alias
    const size_t history = (job.length - 1) * Width;
    for (size_t at = 0; at < job.count * Width; at += lanes) {
        const vec early = load(input + 2 * at);
        const vec late = load(input + 2 * at + lanes);
        store(even_samples<Width>(early, late), job.branches[0] + history + at);
        store(odd_samples<Width>(early, late), job.branches[1] + history + at);
    }
    cross_filter<Width>(job, [&](size_t at, vec first, vec second) HWY_ATTR {
        store(first, low + at);
        store(second, high + at);
    });
}

template <size_t Width>
void mirror_merge(const mirror_job& shared_job, float* output)
{
    const mirror_job job = shared_job;
    cross_filter<Width>(job, [&](size_t at, vec first, vec second) HWY_ATTR {
        store_interleaved<Width>(first, second, output + 2 * at);
    });
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
