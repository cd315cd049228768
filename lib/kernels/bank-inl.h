// SPDX-License-Identifier: GPL-3.0-or-later
// The filters of a uniform bank: one vector pass across all its branches.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// Consumes `job`, `Frames` at a time and then the rest singly. The frames share the
/// taps.
template <size_t Frames>
HWY_INLINE void fold_frames(fold_job job)
{
    const size_t row = 2 * job.size; // floats
    const size_t hop = 2 * job.decimation;
    for (; job.frames >= Frames; job.frames -= Frames) {
        size_t rotations[Frames];
        for (size_t& rotation : rotations) {
            rotation = 2 * job.rotation;
            job.rotation += job.turn;
            job.rotation -= job.rotation >= job.size ? job.size : 0;
        }
        const float* taps = job.taps;
        for (size_t next = 0; next < row; next += lanes) {
            const size_t column = std::min(next, row - lanes); // the last may overlap
            const float* input = job.input + column;
            vec sums[Frames];
            accumulate(sums, job.periods, [&](size_t, vec* into) HWY_ATTR {
                const vec h = load_once(taps);
                for (size_t f = 0; f < Frames; ++f)
                    into[f] = hn::MulAdd(load(input + f * hop), h, into[f]);
                taps += lanes;
                input += row;
            });
            HWY_UNROLL(8)
            for (size_t f = 0; f < Frames; ++f) {
                size_t at = column + rotations[f];
                at -= at >= row ? row : 0;
                float* to = job.output + 2 * f * job.output_stride + at;
                store(sums[f], to);
                if (at + lanes > row) // it straddles the end, and so also the start
                    store(sums[f], to - row);
            }
        }
        job.input += Frames * hop;
        job.output += 2 * Frames * job.output_stride;
    }
    if constexpr (Frames > 1)
        fold_frames<1>(job);
}

inline void fold(const fold_job& job) { fold_frames<accumulators>(job); }

/// Adding several frames at once saves loads and stores of the sums.
template <size_t Frames>
HWY_INLINE void spread_frames(spread_job job)
{
    const size_t row = 2 * job.size; // floats
    const size_t hop = 2 * job.decimation;
    for (; job.frames >= Frames; job.frames -= Frames) {
        const size_t end = 2 * job.length + (Frames - 1) * hop;
        for (size_t next = 0; next < row; next += lanes) {
            const size_t column = std::min(next, row - lanes);
            const auto repeated = hn::FirstN(floats, next - column); // added already
            const size_t at = (column + 2 * job.rotation) % row;
            vec values[Frames];
            for (size_t f = 0; f < Frames; ++f)
                values[f] = hn::IfThenZeroElse(
                    repeated, load(job.input + 2 * f * job.input_stride + at));
            for (size_t i = column; i < end; i += row) {
                vec sum = hn::Mul(values[0], load(job.taps + i));
                for (size_t f = 1; f < Frames; ++f)
                    sum = hn::MulAdd(values[f], load(job.taps + i - f * hop), sum);
                store(hn::Add(sum, load(job.sums + i)), job.sums + i);
            }
        }
        job.input += 2 * Frames * job.input_stride;
        job.sums += Frames * hop;
        job.rotation = (job.rotation + Frames * job.decimation) % job.size;
    }
    if constexpr (Frames > 1)
        spread_frames<1>(job);
}

inline void spread(const spread_job& job) { spread_frames<spread_job::together>(job); }

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
