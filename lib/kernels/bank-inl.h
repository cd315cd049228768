// SPDX-License-Identifier: GPL-3.0-or-later
// The filters of a uniform bank: one vector pass across all its branches.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

/// Stores a vector of a frame, which is periodic in `row` floats.
HWY_INLINE void store_wrapped(vec sum, float* frame, size_t at, size_t row)
{
    at -= at >= row ? row : 0;
    store(sum, frame + at);
    if (at + lanes > row) // it straddles the end, and so also the start
        store(sum, frame + at - row);
}

/// Calls visit(first float, its taps) for each vector of a period.
template <class Visit>
HWY_INLINE void for_each_column(const fold_job& job, Visit visit)
{
    const size_t row = 2 * job.size;
    for (size_t next = 0; next < row; next += lanes)
        visit(std::min(next, row - lanes), job.taps + next * job.periods);
}

HWY_INLINE void skip_frames(fold_job& job, size_t frames)
{
    job.frames -= frames;
    job.input += 2 * frames * job.decimation;
    job.output += 2 * frames * job.output_stride;
    job.rotation = (job.rotation + frames * job.turn) % job.size;
}

/// Consumes `job`, `Frames` at a time and then the rest singly. The frames share the
/// taps.
template <size_t Frames>
HWY_INLINE void fold_frames(fold_job job)
{
    const size_t row = 2 * job.size; // floats
    const size_t hop = 2 * job.decimation;
    for (; job.frames >= Frames; skip_frames(job, Frames)) {
        size_t rotations[Frames] = { 2 * job.rotation };
        for (size_t f = 1; f < Frames; ++f) {
            rotations[f] = rotations[f - 1] + 2 * job.turn;
            rotations[f] -= rotations[f] >= row ? row : 0;
        }
        for_each_column(job, [&](size_t column, const float* taps) HWY_ATTR {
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
            for (size_t f = 0; f < Frames; ++f)
                store_wrapped(sums[f],
                              job.output + 2 * f * job.output_stride,
                              column + rotations[f],
                              row);
        });
    }
    if constexpr (Frames > 1)
        fold_frames<1>(job);
}

/// Where the decimation divides the size, frames that are a whole period apart read the
/// same inputs, so each load serves `Shared` of them.
template <size_t Shared>
HWY_NOINLINE void fold_sharing(fold_job job)
{
    const size_t row = 2 * job.size;
    const size_t apart = job.size / job.decimation; // frames
    for (; job.frames >= accumulators * apart; skip_frames(job, accumulators * apart)) {
        for (size_t first = 0; first < apart; ++first) {
            const size_t rotation = 2 * ((job.rotation + first * job.turn) % job.size);
            for_each_column(job, [&](size_t column, const float* taps) HWY_ATTR {
                const float* input = job.input + 2 * first * job.decimation + column;
                vec sums[accumulators];
                accumulate<short_sum / Shared>(
                    sums, job.periods / Shared, [&](size_t, vec* into) HWY_ATTR {
                        slide<Shared, 1, accumulators>(input, row, taps, into);
                        taps += Shared * lanes;
                        input += Shared * row;
                    });
                float* frame = job.output + 2 * first * job.output_stride;
                HWY_UNROLL(8)
                for (size_t f = 0; f < accumulators;
                     ++f, frame += 2 * apart * job.output_stride)
                    store_wrapped(sums[f], frame, column + rotation, row);
            });
        }
    }
    fold_frames<accumulators>(job);
}

inline void fold(const fold_job& job)
{
    const bool shares = job.size % job.decimation == 0;
    if (shares && job.periods % 5 == 0)
        fold_sharing<5>(job);
    else if (shares && job.periods % 4 == 0)
        fold_sharing<4>(job);
    else if (shares && job.periods % 3 == 0)
        fold_sharing<3>(job);
    else
        fold_frames<accumulators>(job);
}

/// Adds the first `end` floats of `Frames` frames, with a vector of each in a register.
template <size_t Frames>
HWY_INLINE void spread_by_columns(const spread_job& job, size_t end)
{
    const size_t row = 2 * job.size; // floats
    const size_t hop = 2 * job.decimation;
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
}

/// The same in the order of memory. It loads more, but a large bank's column would fall
/// into one set of the cache.
template <size_t Frames>
HWY_INLINE void spread_in_order(const spread_job& job, size_t end)
{
    const size_t row = 2 * job.size;
    const size_t hop = 2 * job.decimation;
    for (size_t i = 0, at = 2 * job.rotation; i < end; at -= row) {
        for (; at < row && i < end; at += lanes, i += lanes) {
            vec sum = hn::Mul(load(job.input + at), load(job.taps + i));
            for (size_t f = 1; f < Frames; ++f)
                sum = hn::MulAdd(load(job.input + 2 * f * job.input_stride + at),
                                 load(job.taps + i - f * hop),
                                 sum);
            store(hn::Add(sum, load(job.sums + i)), job.sums + i);
        }
    }
}

/// Adding several frames at once saves loads and stores of the sums.
template <size_t Frames>
HWY_INLINE void spread_frames(spread_job job)
{
    const size_t hop = 2 * job.decimation;
    const size_t end = 2 * job.length + (Frames - 1) * hop;
    for (; job.frames >= Frames; job.frames -= Frames) {
        if (job.size <= 128)
            spread_by_columns<Frames>(job, end);
        else
            spread_in_order<Frames>(job, end);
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
