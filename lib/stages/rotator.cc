// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/rotator.h"

#include <array>

namespace gr::multirate::core {
namespace {

constexpr size_t row_samples = 32;
constexpr size_t block_samples = row_samples * row_samples;
/// Blocks start from an exact phasor this often, so errors never gather.
constexpr size_t blocks_between_fixes = 256;
/// A run this short, on an oscillator that was not the last, is not worth a table.
constexpr size_t short_run = 128;

/// Written out, because std::complex's operator takes a slow path to care for infinities.
std::complex<double> times(std::complex<double> a, std::complex<double> b)
{
    return { a.real() * b.real() - a.imag() * b.imag(),
             a.real() * b.imag() + a.imag() * b.real() };
}

void fill_powers(std::complex<double> phasor,
                 std::complex<double> step,
                 std::complex<double> bend,
                 size_t count,
                 std::complex<float>* to)
{
    step = times(step, bend);
    bend = times(bend, bend);
    for (size_t i = 0; i < count; ++i) {
        to[i] = phasor;
        phasor = times(phasor, step);
        step = times(step, bend);
    }
}

} // namespace

rotator::rotator(const kernel_set& kernels, size_t in_width, size_t out_width)
    : d_kernels(kernels),
      d_mix(out_width == real_width ? kernels.mix_to_real
                                    : kernels.for_width(in_width).mix_to_complex),
      d_in_width(in_width), d_steps(block_samples), d_scratch(block_samples)
{
}

/// The tangent's steps are the product of a row's and a column's, which the kernel can
/// make.
void rotator::fill_ramp(const oscillator& tangent)
{
    std::array<std::complex<float>, row_samples> rows;
    std::array<std::complex<float>, row_samples> columns;
    fill_powers(1, tangent.advance(row_samples), 1, row_samples, rows.data());
    fill_powers(1, tangent.advance(1), 1, row_samples, columns.data());
    for (size_t row = 0; row < row_samples; ++row)
        d_kernels.complex.mix_to_complex(
            { reinterpret_cast<float*>(&d_steps[row * row_samples]),
              reinterpret_cast<float*>(&d_scratch[row * row_samples]),
              row_samples,
              columns.data(),
              rows[row] });
}

std::complex<double> rotator::start_of(sample_index block)
{
    constexpr auto length = static_cast<sample_index>(block_samples);
    if (d_block == block - length &&
        modulo(block, block_samples * blocks_between_fixes) != 0) {
        d_block_start = times(d_block_start, d_block_turn);
    } else if (d_block != block) {
        d_block_start = d_tabled->at(block);
    }
    d_block = block;
    return d_block_start;
}

void rotator::run(const oscillator& phase, const float* input, output_range range)
{
    const double gain = d_in_width == real_width ? 2 : 1;
    const bool is_new = !(d_last == phase);
    d_last = phase;
    if (range.count <= short_run &&
        (!phase.is_steady() || (is_new && !(d_tabled == phase)))) {
        fill_powers(gain * phase.at(range.first),
                    phase.tangent(range.first).advance(1),
                    phase.bend(1),
                    range.count,
                    d_scratch.data());
        d_mix({ input, range.data, range.count, d_scratch.data(), 1 });
        return;
    }
    if (!(d_tabled == phase)) {
        fill_powers(gain,
                    phase.is_steady() ? phase.advance(1) : 1,
                    phase.bend(1),
                    block_samples,
                    d_steps.data());
        d_block_turn = phase.advance(block_samples);
        d_tabled = phase;
        d_block.reset();
    }
    while (range.count > 0) {
        const size_t offset = phase.is_steady() ? modulo(range.first, block_samples) : 0;
        const size_t length = std::min(range.count, block_samples - offset);
        if (phase.is_steady()) {
            const std::complex<float> start(
                start_of(range.first - static_cast<sample_index>(offset)));
            d_mix({ input, range.data, length, &d_steps[offset], start });
        } else {
            fill_ramp(phase.tangent(range.first));
            d_mix({ input,
                    range.data,
                    length,
                    d_scratch.data(),
                    std::complex<float>(phase.at(range.first)) });
        }
        input += length * d_in_width;
        range.advance(length);
    }
}

void rotator::run(const tuning& phases, const sample_view& input, output_range range)
{
    while (range.count > 0) {
        const auto [phase, end] = phases.at(range.first);
        output_range part = range;
        if (end < range.first + static_cast<sample_index>(range.count))
            part.count = static_cast<size_t>(end - range.first);
        run(phase, input.at(range.first), part);
        range.advance(part.count);
    }
}

} // namespace gr::multirate::core
