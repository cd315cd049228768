// SPDX-License-Identifier: GPL-3.0-or-later
// Half-band filters. One polyphase branch is a plain delay and the other is symmetric,
// so a vector of outputs costs one multiply for every four taps.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// The symmetric branch for `Vectors` vectors of outputs, from float `at` on.
template <size_t Width, size_t Vectors, class Emit>
HWY_INLINE void
folded_vectors(const halfband_job& job, const float* branch, size_t at, Emit emit)
{
    vec sums[Vectors];
    for (vec& sum : sums)
        sum = hn::Zero(floats);
    const float* early = branch + at;
    const float* late = early + (2 * job.pairs - 1) * Width;
    for (size_t k = 0; k < job.pairs; ++k, early += Width, late -= Width) {
        const vec tap = hn::Set(floats, job.outer_taps[k]);
        for (size_t v = 0; v < Vectors; ++v) {
            const vec both = hn::Add(load(early + v * lanes), load(late + v * lanes));
            sums[v] = hn::MulAdd(both, tap, sums[v]);
        }
    }
    for (size_t v = 0; v < Vectors; ++v)
        emit(at + v * lanes, sums[v]);
}

/// Calls emit(float index, vector) to cover job.count outputs, at least a vector of them.
template <size_t Width, class Emit>
HWY_INLINE void folded_branch(const halfband_job& job, const float* branch, Emit emit)
{
    constexpr size_t unroll = 4;
    const size_t end = job.count * Width;
    size_t at = 0;
    for (; at + unroll * lanes <= end; at += unroll * lanes)
        folded_vectors<Width, unroll>(job, branch, at, emit);
    for (; at < end; at += lanes) // the last vector may overlap the one before
        folded_vectors<Width, 1>(job, branch, std::min(at, end - lanes), emit);
}

/// The symmetric branch for one float, whose inputs lie `stride` floats apart.
HWY_INLINE float folded_float(const halfband_job& job, const float* first, size_t stride)
{
    float sum = 0;
    for (size_t k = 0; k < job.pairs; ++k)
        sum += job.outer_taps[k] *
               (first[k * stride] + first[(2 * job.pairs - 1 - k) * stride]);
    return sum;
}

template <size_t Width>
void halfband_decimate(const halfband_job& shared_job)
{
    const halfband_job job = shared_job; // a copy, which the stores cannot alias
    const size_t to_centre = (2 * job.pairs - 1) * Width;
    if (job.count * Width < lanes) {
        for (size_t i = 0; i < job.count * Width; ++i) {
            const float* first = job.input + 2 * i - i % Width;
            job.output[i] =
                folded_float(job, first, 2 * Width) + job.centre_tap * first[to_centre];
        }
        return;
    }

    // The input ends on an even sample, so the last vector of evens is read as odds.
    const size_t even_floats = job.count * Width + to_centre;
    float* evens = job.scratch;
    for (size_t at = 0; at + lanes < even_floats; at += lanes) {
        const float* from = job.input + 2 * at;
        store(even_samples<Width>(load(from), load(from + lanes)), evens + at);
    }
    const float* last = job.input + 2 * (even_floats - lanes) - Width;
    store(odd_samples<Width>(load(last), load(last + lanes)),
          evens + even_floats - lanes);

    const vec centre_tap = hn::Set(floats, job.centre_tap);
    folded_branch<Width>(job, evens, [&](size_t at, vec sum) HWY_ATTR {
        const float* centre = job.input + 2 * at + to_centre;
        const vec delayed = even_samples<Width>(load(centre), load(centre + lanes));
        store(hn::MulAdd(delayed, centre_tap, sum), job.output + at);
    });
}

template <size_t Width>
void halfband_interpolate(const halfband_job& shared_job)
{
    const halfband_job job = shared_job;
    const float* centre = job.input + job.pairs * Width;
    if (job.count * Width < lanes) {
        for (size_t i = 0; i < job.count * Width; ++i) {
            float* to = job.output + 2 * i - i % Width;
            to[0] = folded_float(job, job.input + i, Width);
            to[Width] = job.centre_tap * centre[i];
        }
        return;
    }
    const vec centre_tap = hn::Set(floats, job.centre_tap);
    folded_branch<Width>(job, job.input, [&](size_t at, vec sum) HWY_ATTR {
        const vec delayed = hn::Mul(load(centre + at), centre_tap);
        store_interleaved<Width>(sum, delayed, job.output + 2 * at);
    });
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
