// SPDX-License-Identifier: GPL-3.0-or-later
// Fourier transforms of 8 M points. One pass of radix 8 leaves eight transforms of M
// points side by side, in M rows of eight samples. The later passes work on whole rows
// and in place, so they move nothing between lanes, and the result is in natural order.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

constexpr size_t row_floats = 2 * transform_job::columns;

/// Small transforms of vectors. `turn` is the pair of signs that makes swapping the parts
/// a quarter turn in the transform's direction.
struct butterflies {
    vec turn;
    const float* roots; ///< of unity, for an odd radix: cosines and sines in turn

    /// Sets `plus` and `minus` to a + b and a - b, with b turned by a quarter.
    HWY_INLINE void turned(vec a, vec b, vec& plus, vec& minus) const
    {
        b = swap_parts(b);
        plus = hn::MulAdd(b, turn, a);
        minus = hn::NegMulAdd(b, turn, a);
    }

    static HWY_INLINE void plain(vec a, vec b, vec& plus, vec& minus)
    {
        plus = hn::Add(a, b);
        minus = hn::Sub(a, b);
    }

    HWY_INLINE void operator()(vec (&x)[2]) const { plain(x[0], x[1], x[0], x[1]); }

    HWY_INLINE void operator()(vec (&x)[4]) const
    {
        vec half[4];
        plain(x[0], x[2], half[0], half[1]);
        plain(x[1], x[3], half[2], half[3]);
        plain(half[0], half[2], x[0], x[2]);
        turned(half[1], half[3], x[1], x[3]);
    }

    HWY_INLINE void operator()(vec (&x)[8]) const
    {
        vec even[4] = { x[0], x[2], x[4], x[6] };
        vec odd[4] = { x[1], x[3], x[5], x[7] };
        (*this)(even);
        (*this)(odd);
        plain(even[0], odd[0], x[0], x[4]);
        turned(even[2], odd[2], x[2], x[6]);
        const vec root_half = hn::Set(floats, 0.70710678118654752f);
        const vec one_eighth = hn::MulAdd(swap_parts(odd[1]), turn, odd[1]);
        const vec three_eighths = hn::MulSub(swap_parts(odd[3]), turn, odd[3]);
        x[1] = hn::MulAdd(one_eighth, root_half, even[1]);
        x[5] = hn::NegMulAdd(one_eighth, root_half, even[1]);
        x[3] = hn::MulAdd(three_eighths, root_half, even[3]);
        x[7] = hn::NegMulAdd(three_eighths, root_half, even[3]);
    }

    template <size_t Odd>
    HWY_INLINE void operator()(vec (&x)[Odd]) const
    {
        constexpr size_t half = Odd / 2;
        const vec first = x[0];
        vec sums[half];
        vec differences[half];
        for (size_t n = 1; n <= half; ++n) {
            plain(x[n], x[Odd - n], sums[n - 1], differences[n - 1]);
            x[0] = hn::Add(x[0], sums[n - 1]);
        }
        HWY_UNROLL(4)
        for (size_t k = 1; k <= half; ++k) {
            vec cosines = first;
            vec sines = hn::Zero(floats);
            for (size_t n = 1; n <= half; ++n) {
                const float* root = roots + 2 * (k * n % Odd);
                cosines = hn::MulAdd(sums[n - 1], hn::Set(floats, root[0]), cosines);
                sines = hn::MulAdd(differences[n - 1], hn::Set(floats, root[1]), sines);
            }
            turned(cosines, sines, x[k], x[Odd - k]);
        }
    }
};

/// From a vector for each column to rows of all eight columns.
template <size_t Samples = lanes / 2>
HWY_INLINE void transpose(vec (&x)[transform_job::columns])
{
    if constexpr (Samples > 1) {
        constexpr size_t half = transform_job::columns / 2;
        vec dealt[2 * half];
        for (size_t i = 0; i < half; ++i) {
            dealt[i] = even_samples<2>(x[2 * i], x[2 * i + 1]);
            dealt[half + i] = odd_samples<2>(x[2 * i], x[2 * i + 1]);
        }
        std::copy_n(dealt, 2 * half, x);
        transpose<Samples / 2>(x);
    }
}

HWY_INLINE vec turn_for(const transform_job& job)
{
    const float sign = job.is_forward ? 1 : -1;
    return hn::OddEven(hn::Set(floats, -sign), hn::Set(floats, sign));
}

HWY_INLINE void first_pass(const transform_job job)
{
    const butterflies butterfly{ turn_for(job), nullptr };
    constexpr size_t columns = transform_job::columns;
    constexpr size_t per_row = row_floats / lanes; // vectors
    const size_t rows = job.size / columns;
    for (size_t t = 0; t < job.count; ++t) {
        const float* input = job.input + 2 * t * job.input_stride;
        float* output = job.output + 2 * t * job.output_stride;
        const float* twiddles = job.twiddles;
        for (size_t next = 0; next < rows; next += lanes / 2) {
            const size_t row = std::min(next, rows - lanes / 2); // the last may overlap
            vec x[columns];
            for (size_t c = 0; c < columns; ++c)
                x[c] = load_once(input + 2 * (c * rows + row));
            butterfly(x);
            HWY_UNROLL(8)
            for (size_t c = 1; c < columns; ++c, twiddles += lanes)
                x[c] = complex_product(x[c], load_once(twiddles));
            transpose(x);
            for (size_t v = 0; v < columns; ++v)
                store(x[v], output + job.places[row + v / per_row] + v % per_row * lanes);
        }
    }
}

/// Joins `Radix` transforms of pass.length rows into one, all along the output.
template <size_t Radix>
void later_pass(const transform_job& shared_job, const transform_pass& pass)
{
    const transform_job job = shared_job; // a copy, which the stores cannot alias
    const butterflies butterfly{ turn_for(job), pass.roots };
    const size_t stride = pass.length * row_floats;
    const auto join = [&](float* row, auto twiddled) HWY_ATTR {
        for (float* at = row; at < row + row_floats; at += lanes) {
            vec x[Radix];
            x[0] = load_once(at);
            HWY_UNROLL(8)
            for (size_t n = 1; n < Radix; ++n)
                x[n] = twiddled(load_once(at + n * stride), n - 1);
            butterfly(x);
            for (size_t n = 0; n < Radix; ++n)
                store(x[n], at + n * stride);
        }
    };
    for (size_t t = 0; t < job.count; ++t) {
        float* output = job.output + 2 * t * job.output_stride;
        for (float* block = output; block < output + 2 * job.size;
             block += Radix * stride) {
            join(block, [](vec x, size_t) HWY_ATTR { return x; });
            const float* w = pass.twiddles;
            for (size_t row = 1; row < pass.length; ++row, w += 3 * (Radix - 1))
                join(block + row * row_floats, [w](vec x, size_t n) HWY_ATTR {
                    return hn::MulAdd(swap_parts(x),
                                      broadcast<2>(w + 3 * n + 1),
                                      hn::Mul(x, hn::Set(floats, w[3 * n])));
                });
        }
    }
}

inline void transform(const transform_job& job)
{
    first_pass(job);
    // None takes a vector: GCC would then omit vzeroupper, and later SSE code would
    // stall.
    static constexpr void (*by_radix[])(const transform_job&, const transform_pass&) = {
        nullptr,       nullptr, later_pass<2>, later_pass<3>, later_pass<4>,
        later_pass<5>, nullptr, later_pass<7>, later_pass<8>
    };
    for (size_t p = 0; p < job.pass_count; ++p)
        by_radix[job.passes[p].radix](job, job.passes[p]);
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
