// SPDX-License-Identifier: GPL-3.0-or-later
// Vectors of real or interleaved complex samples. Like every -inl.h file, this is
// included by kernels.cc once per instruction set.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;

using float_tag = hn::ScalableTag<float>;
using pair_tag = hn::Repartition<std::uint64_t, float_tag>; // a complex sample per lane
using vec = hn::Vec<float_tag>;

constexpr float_tag floats;
constexpr pair_tag pairs;
constexpr size_t lanes = hn::MaxLanes(floats);

constexpr size_t registers = HWY_ARCH_X86 && HWY_TARGET != HWY_AVX3 ? 16 : 32;

HWY_INLINE vec load(const float* from) { return hn::LoadU(floats, from); }
HWY_INLINE void store(vec v, float* to) { hn::StoreU(v, floats, to); }
HWY_INLINE vec swap_parts(vec v) { return hn::Reverse2(floats, v); }

/// A load whose result is used twice. Left alone, GCC repeats it in both instructions.
HWY_INLINE vec load_once(const float* from)
{
    vec v = load(from);
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
    asm("" : "+v"(v.raw));
#endif
    return v;
}

template <size_t Width>
HWY_INLINE vec broadcast(const float* sample)
{
    if constexpr (Width == 1) {
        return hn::Set(floats, *sample);
    } else {
        std::uint64_t both = 0;
        std::memcpy(&both, sample, sizeof both);
        return hn::BitCast(floats, hn::Set(pairs, both));
    }
}

/// Samples 0, 2, 4, ... of `first` followed by `second`.
template <size_t Width>
HWY_INLINE vec even_samples(vec first, vec second)
{
    if constexpr (Width == 1)
        return hn::ConcatEven(floats, second, first);
    else
        return hn::BitCast(
            floats,
            hn::ConcatEven(pairs, hn::BitCast(pairs, second), hn::BitCast(pairs, first)));
}

template <size_t Width>
HWY_INLINE vec odd_samples(vec first, vec second)
{
    if constexpr (Width == 1)
        return hn::ConcatOdd(floats, second, first);
    else
        return hn::BitCast(
            floats,
            hn::ConcatOdd(pairs, hn::BitCast(pairs, second), hn::BitCast(pairs, first)));
}

/// Stores two vectors' samples in turn.
template <size_t Width>
HWY_INLINE void store_interleaved(vec even, vec odd, float* to)
{
    if constexpr (Width == 1) {
        hn::StoreInterleaved2(even, odd, floats, to);
    } else if constexpr (HWY_TARGET == HWY_EMU128) {
        // Its 64-bit stores must be aligned.
        store(hn::ConcatLowerLower(floats, odd, even), to);
        store(hn::ConcatUpperUpper(floats, odd, even), to + lanes);
    } else {
        hn::StoreInterleaved2(hn::BitCast(pairs, even),
                              hn::BitCast(pairs, odd),
                              pairs,
                              reinterpret_cast<std::uint64_t*>(to));
    }
}

/// a + j b, for vectors of complex samples.
HWY_INLINE vec add_rotated(vec a, vec b)
{
    const vec signs = hn::OddEven(hn::Set(floats, 1.0f), hn::Set(floats, -1.0f));
    return hn::MulAdd(swap_parts(b), signs, a);
}

HWY_INLINE vec complex_product(vec a, vec b)
{
    // Highway 1.0 lacks x86's fmaddsub, which saves a third of the arithmetic.
    [[maybe_unused]] const auto crossed = hn::Mul(swap_parts(a), hn::DupOdd(b));
#if HWY_TARGET == HWY_AVX3
    return vec{ _mm512_fmaddsub_ps(a.raw, hn::DupEven(b).raw, crossed.raw) };
#elif HWY_TARGET == HWY_AVX2
    return vec{ _mm256_fmaddsub_ps(a.raw, hn::DupEven(b).raw, crossed.raw) };
#else
    return add_rotated(hn::Mul(a, hn::DupEven(b)), hn::Mul(a, hn::DupOdd(b)));
#endif
}

// Long sums are made of short ones, or their rounding would be above -135 dB.
constexpr size_t short_sum = 32;

/// Sets `sums` to 0 and calls add(step, sums) for each step, `Run` steps to a short sum.
template <size_t Run = short_sum, size_t Sums, class Add>
HWY_INLINE void accumulate(vec (&sums)[Sums], size_t steps, Add add)
{
    for (vec& sum : sums)
        sum = hn::Zero(floats);
    for (size_t step = 0; step < std::min(steps, Run); ++step)
        add(step, sums);
    if (HWY_LIKELY(steps <= Run))
        return;
    vec part[Sums];
    for (vec& sum : part)
        sum = hn::Zero(floats);
    for (size_t first = Run; first < steps; first += Run) {
        for (size_t step = first; step < std::min(steps, first + Run); ++step)
            add(step, part);
        for (size_t i = 0; i < Sums; ++i) { // what rounding loses starts the next part
            const vec total = hn::Add(sums[i], part[i]);
            part[i] = hn::Sub(part[i], hn::Sub(total, sums[i]));
            sums[i] = total;
        }
    }
}

/// Adds to each row r the products of `Shared` vectors of taps with the input vectors
/// from r on, which are `stride` floats apart. Each is loaded once. Complex taps have two
/// `Parts`, and two sums a row.
template <size_t Shared, size_t Parts, size_t Rows>
HWY_INLINE void slide(const float* input, size_t stride, const float* taps, vec* sums)
{
    vec h[Shared * Parts];
    for (size_t i = 0; i < Shared * Parts; ++i)
        h[i] = load(taps + i * lanes);
    HWY_UNROLL(16)
    for (size_t period = 0; period < Rows + Shared - 1; ++period, input += stride) {
        const vec x = Shared * Parts > 1 ? load_once(input) : load(input);
        for (size_t s = 0; s < Shared; ++s)
            if (const size_t r = period - s; r < Rows)
                for (size_t part = 0; part < Parts; ++part)
                    sums[part * Rows + r] =
                        hn::MulAdd(x, h[s * Parts + part], sums[part * Rows + r]);
    }
}

/// Adds neighbouring samples, and packs two vectors into one. `Terms` of them are still
/// to be added, and with `Whole` they began as a whole vector.
template <size_t Width, size_t Terms, bool Whole>
HWY_INLINE vec add_neighbours(vec first, vec second)
{
#if HWY_TARGET == HWY_AVX2 // where moving between a vector's halves is slow: do it last
    if constexpr (Whole && Terms == 2)
        return hn::Add(hn::ConcatUpperLower(floats, second, first),
                       hn::ConcatLowerUpper(floats, second, first));
    constexpr int evens = Width == 1 ? 0x88 : 0x44;
    constexpr int odds = Width == 1 ? 0xDD : 0xEE;
    const __m256 sums = _mm256_add_ps(_mm256_shuffle_ps(first.raw, second.raw, evens),
                                      _mm256_shuffle_ps(first.raw, second.raw, odds));
    return vec{ Whole ? sums
                      : _mm256_castpd_ps(
                            _mm256_permute4x64_pd(_mm256_castps_pd(sums), 0xD8)) };
#else
    return hn::Add(even_samples<Width>(first, second), odd_samples<Width>(first, second));
#endif
}

/// Stores the sum of the samples in each of `Outputs` vectors, or of each `Terms` of
/// them. Each level of the tree packs two vectors into one, so all share the shuffles.
template <size_t Width,
          size_t Outputs,
          size_t Vectors = Outputs,
          size_t Terms = lanes / Width,
          bool Whole = Terms* Width == lanes>
HWY_INLINE void store_sums(vec* sums, float* output)
{
    if constexpr (Terms > 1) {
        constexpr size_t packed = (Vectors + 1) / 2;
        for (size_t v = 0; v < packed; ++v)
            sums[v] = add_neighbours<Width, Terms, Whole>(
                sums[2 * v], sums[Vectors > 1 ? 2 * v + 1 : 0]);
        store_sums<Width, Outputs, packed, Terms / 2, Whole>(sums, output);
    } else if constexpr (Outputs * Width >= lanes) {
        for (size_t v = 0; v < Vectors; ++v)
            store(sums[v], output + v * lanes);
    } else {
        float all[lanes];
        store(sums[0], all);
        std::memcpy(output, all, Outputs * Width * sizeof(float));
    }
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
