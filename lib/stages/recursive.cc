// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/recursive.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace gr::multirate::core {
namespace {

constexpr size_t block_outputs = 256;
/// A state this small is made 0. In silence it would otherwise sink into denormals, which
/// are slow. A live one can be tiny too: SciPy puts all the gain in the first section.
constexpr double negligible = 1e-250;

} // namespace

recursive_stage::recursive_stage(ratio rate, size_t width, size_t span, size_t states)
    : stage({ { rate }, width, width, span, 1, 1, false }), d_states(states)
{
}

void recursive_stage::restart() { std::fill(d_states.begin(), d_states.end(), sample()); }

void recursive_stage::run(const sample_view& input,
                          sample_index first,
                          size_t count,
                          float* output)
{
    std::array<sample, block_outputs> block;
    for (output_range range(first, count, output, input.width); range.count > 0;) {
        const size_t length =
            std::min(range.count, divide_up(block_outputs, d_shape.timing.rate.down));
        filter(input, range.first, length, block.data());
        for (size_t n = 0; n < length; ++n) {
            range.data[n * input.width + input.width - 1] =
                static_cast<float>(block[n].imag());
            range.data[n * input.width] = static_cast<float>(block[n].real());
        }
        for (sample& state : d_states)
            state = { std::abs(state.real()) < negligible ? 0 : state.real(),
                      std::abs(state.imag()) < negligible ? 0 : state.imag() };
        range.advance(length);
    }
}

sections_stage::sections_stage(ratio rate, size_t width, design::sections filter)
    : recursive_stage(rate, width, rate.down, 2 * filter.size()),
      d_filter(std::move(filter))
{
}

void sections_stage::filter(const sample_view& input,
                            sample_index first,
                            size_t count,
                            sample* output)
{
    const auto [up, down] = d_shape.timing.rate;
    auto [newest, phase] = d_shape.timing.locate(first);
    for (size_t m = 0; m < count; ++m) {
        for (sample_index n = newest + 1 - static_cast<sample_index>(down); n <= newest;
             ++n)
            output[m] = through(d_filter, phase == 0 ? at(input, n) : 0);
        phase = phase + 1 == up ? 0 : phase + 1;
        newest += phase == 0 ? static_cast<sample_index>(down) : 0;
    }
}

polyphase_iir_stage::polyphase_iir_stage(ratio rate,
                                         size_t width,
                                         design::polyphase_iir filter)
    : recursive_stage(rate,
                      width,
                      rate.up > 1 ? 1 : filter.numerator.size(),
                      2 * filter.denominator.size()),
      d_filter(std::move(filter)),
      d_recent(2 * divide_up(d_filter.numerator.size(), rate.up))
{
}

void polyphase_iir_stage::restart()
{
    recursive_stage::restart();
    std::fill(d_recent.begin(), d_recent.end(), sample());
}

void polyphase_iir_stage::filter(const sample_view& input,
                                 sample_index first,
                                 size_t count,
                                 sample* output)
{
    const design::taps& taps = d_filter.numerator;
    const size_t up = d_shape.timing.rate.up;
    const size_t kept = d_recent.size() / 2;
    for (size_t m = 0; m < count; ++m) {
        const auto [newest, phase] =
            d_shape.timing.locate(first + static_cast<sample_index>(m));
        sample sum = 0;
        if (up == 1) {
            for (size_t n = 0; n < taps.size(); ++n)
                sum += taps[n] * at(input, newest - static_cast<sample_index>(n));
            output[m] = through(d_filter.denominator, sum);
            continue;
        }
        const size_t slot = modulo(-newest, kept);
        if (phase == 0)
            d_recent[slot] = d_recent[slot + kept] =
                through(d_filter.denominator, at(input, newest));
        for (size_t n = phase, age = 0; n < taps.size(); n += up, ++age)
            sum += taps[n] * d_recent[slot + age];
        output[m] = sum;
    }
}

allpass_stage::allpass_stage(ratio rate, size_t width, std::vector<double> coefficients)
    : recursive_stage(rate, width, rate.down, coefficients.size() + 2),
      d_coefficients(std::move(coefficients))
{
}

/// A section's last output is the next one's last input, so each needs one state and one
/// multiply.
recursive_stage::sample allpass_stage::through_path(size_t path, sample x)
{
    size_t n = path;
    for (; n < d_coefficients.size(); n += 2)
        x = d_coefficients[n] * (x - d_states[n + 2]) + std::exchange(d_states[n], x);
    return d_states[n] = x;
}

void allpass_stage::filter(const sample_view& input,
                           sample_index first,
                           size_t count,
                           sample* output)
{
    for (sample_index m = first; m < first + static_cast<sample_index>(count); ++m) {
        const size_t path = modulo(m, 2);
        *output++ = d_shape.timing.rate.up == 1
                        ? 0.5 * (through_path(0, at(input, 2 * m)) +
                                 through_path(1, at(input, 2 * m - 1)))
                        : through_path(
                              path, at(input, (m - static_cast<sample_index>(path)) / 2));
    }
}

integer_comb_stage::integer_comb_stage(ratio rate, size_t order, int shift)
    : stage({ { rate }, real_width, real_width, rate.down, 1, 1, false }), d_shift(shift),
      d_sums(order), d_earlier(order)
{
}

void integer_comb_stage::restart()
{
    std::fill(d_sums.begin(), d_sums.end(), 0);
    std::fill(d_earlier.begin(), d_earlier.end(), 0);
}

std::uint64_t integer_comb_stage::integrated(std::uint64_t x)
{
    for (std::uint64_t& sum : d_sums)
        x = sum += x;
    return x;
}

std::uint64_t integer_comb_stage::differenced(std::uint64_t x)
{
    for (std::uint64_t& earlier : d_earlier)
        x -= std::exchange(earlier, x);
    return x;
}

void integer_comb_stage::run(const sample_view& input,
                             sample_index first,
                             size_t count,
                             float* output)
{
    // The chain moves these samples about as if they were floats, and never computes with
    // them.
    const auto at = [&](sample_index n) {
        std::int32_t value = 0;
        std::memcpy(&value, input.at(n), sizeof value);
        return static_cast<std::uint64_t>(std::int64_t{ value });
    };
    const auto [up, down] = d_shape.timing.rate;
    auto [newest, phase] = d_shape.timing.locate(first);
    for (size_t m = 0; m < count; ++m) {
        std::uint64_t sum = 0;
        for (sample_index n = newest + 1 - static_cast<sample_index>(down); n <= newest;
             ++n)
            sum = integrated(up == 1 ? at(n) : (phase == 0 ? differenced(at(n)) : 0));
        const auto value = static_cast<std::int32_t>(
            static_cast<std::int64_t>(up == 1 ? differenced(sum) : sum) >> d_shift);
        std::memcpy(output + m, &value, sizeof value);
        phase = phase + 1 == up ? 0 : phase + 1;
        newest += phase == 0 ? static_cast<sample_index>(down) : 0;
    }
}

} // namespace gr::multirate::core
