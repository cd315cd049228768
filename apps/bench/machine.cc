// SPDX-License-Identifier: GPL-3.0-or-later
#include "machine.h"

#include "race.h"

#include <gnuradio/multirate/core/instruction_set.h>

#include <cstdio>
#include <cstring>

namespace bench {
namespace {

namespace core = gr::multirate::core;

using floats4 [[gnu::vector_size(16)]] = float;
using floats8 [[gnu::vector_size(32)]] = float;
using floats16 [[gnu::vector_size(64)]] = float;

/// Returns how many it did. Twelve sums hide the latency, and fit in AVX2's registers.
template <class vector>
[[gnu::always_inline]] inline std::size_t multiply_adds()
{
    constexpr std::size_t lanes = sizeof(vector) / sizeof(float);
    constexpr std::size_t rounds = 10000;
    constexpr std::size_t chains = 12;
    static volatile float opaque = 0.5;
    const vector factor = vector{} + opaque;
    vector sums[chains];
    for (vector& sum : sums)
        sum = vector{} + opaque;
    for (std::size_t round = 0; round < rounds; ++round)
#pragma GCC unroll 12
        for (vector& sum : sums)
            sum = sum * factor + factor;
    vector total{};
    for (const vector& sum : sums)
        total += sum;
    opaque = total[0] * total[lanes - 1] > 0 ? 0.5f : 0.25f;
    return rounds * chains * lanes;
}

#ifdef __x86_64__
[[gnu::target("avx512f")]] std::size_t with_avx512() { return multiply_adds<floats16>(); }
[[gnu::target("avx2,fma")]] std::size_t with_avx2() { return multiply_adds<floats8>(); }
#endif

step arithmetic()
{
#ifdef __x86_64__
    if (core::instruction_set() == "avx512")
        return { with_avx512 };
    if (core::instruction_set() == "avx2")
        return { with_avx2 };
#endif
    return { [] { return multiply_adds<floats4>(); } };
}

/// Seconds for a multiply-add, and for a byte read or written in a call's worth of
/// copying.
const std::vector<double>& peaks()
{
    static const std::vector<double> seconds = [] {
        const buffer from = noise(chunk);
        buffer to(chunk);
        const step copying{ [&] {
            std::memcpy(to.data(), from.data(), chunk * sizeof(sample));
            return 2 * chunk * sizeof(sample);
        } };
        return time_each({ { "", { arithmetic() } }, { "", { copying } } }, 50);
    }();
    return seconds;
}

/// For each real input. A transform takes 1.5 operations a float in each radix-2 pass.
double multiply_adds_of(const core::stage_plan& stage)
{
    const auto taps = static_cast<double>(stage.taps.size());
    const auto down = static_cast<double>(stage.decimation);
    const auto points = static_cast<double>(stage.transform);
    const double ratio = stage.out_rate / stage.in_rate;
    switch (stage.kind) {
    case core::stage_kind::fft: // blocks of about eight times the filter
        return (1.5 * std::log2(8 * taps) * (1 + ratio) + 2 * std::max(ratio, 1.0)) * 8 /
               7;
    case core::stage_kind::bank:
        return (taps + 1.5 * points * std::log2(points)) / down;
    case core::stage_kind::halfband:
        return (taps + 3) / 2 / down;
    case core::stage_kind::tuned:
        return 2 * taps / down + 2 * ratio;
    case core::stage_kind::mixer:
        return 2;
    case core::stage_kind::fractional:
        return stage.multiplies_per_input();
    default:
        return taps / down;
    }
}

} // namespace

load load_of(const core::plan& planned, double width, double frame)
{
    load sum{ 0,
              width * sizeof(float) * (1 + frame * planned.out_rate / planned.in_rate) };
    for (const core::stage_plan& stage : planned.stages)
        sum.multiply_adds +=
            width * multiply_adds_of(stage) * stage.in_rate / planned.in_rate;
    return sum;
}

void show_machine()
{
    std::printf("peaks: %.0f G multiply-adds/s (math); %.0f GB/s read and written in the "
                "cache (copy)\n",
                1e-9 / peaks()[0],
                1e-9 / peaks()[1]);
}

std::string share_of_peak(const load& work, double seconds_per_input)
{
    const double math = work.multiply_adds * peaks()[0];
    const double copy = work.bytes * peaks()[1];
    if (math == 0)
        return "";
    return std::to_string(std::lround(100 * std::max(math, copy) / seconds_per_input)) +
           (math > copy ? "% math" : "% copy");
}

} // namespace bench
