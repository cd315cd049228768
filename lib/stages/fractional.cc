// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/fractional.h"

#include "design/spline.h"

#include <algorithm>
#include <cmath>

namespace gr::multirate::core {
namespace {

/// ticks / ticks_per_input in the kernel's fixed point. It is rounded down, so that the
/// kernel never reads past the exact position.
std::uint64_t fixed_point(std::uint64_t ticks, std::uint64_t ticks_per_input)
{
    const ratio scale{ std::uint64_t{ 1 } << kernels::fractional_job::fraction_bits,
                       ticks_per_input };
    return scale.divide(static_cast<sample_index>(ticks)).quotient;
}

} // namespace

fractional_stage::fractional_stage(
    const kernel_set& kernels, size_t width, const fir& filter, size_t phases, int degree)
    : stage({ filter.timing, width, width }),
      d_kernel(kernels.for_width(width).fractional)
{
    const size_t lanes = kernels.lanes;
    const size_t length = taps_per_output(filter.taps.size(), phases, degree);
    const size_t vectors = divide_up(length * width, lanes);
    d_shape.span = vectors * lanes / width;
    d_shape.batch = kernels::accumulators;

    // Knots count back in time from the output. Tap n's spline starts at knot padding +
    // n.
    const auto pieces = design::spline_pieces(degree);
    const size_t terms = pieces.size();
    const size_t padding = (length * phases - filter.taps.size() - degree) / 2;
    d_table.resize(phases * vectors * terms * lanes);
    for (size_t knot = padding; knot < length * phases; ++knot) {
        const size_t at = (d_shape.span - 1 - knot / phases) * width;
        float* polynomial =
            &d_table[(knot % phases * vectors + at / lanes) * terms * lanes + at % lanes];
        for (size_t power = 0; power < terms; ++power) {
            double sum = 0;
            for (size_t piece = 0; piece < terms && piece <= knot - padding; ++piece)
                if (const size_t n = knot - padding - piece; n < filter.taps.size())
                    sum += filter.taps[n] * pieces[piece][power];
            std::fill_n(
                polynomial + (degree - power) * lanes, width, static_cast<float>(sum));
        }
    }

    const ratio rate = filter.timing.rate;
    d_job.step = fixed_point(rate.down, rate.up);
    d_job.taps = d_table.data();
    d_job.vectors = vectors;
    d_job.phase_bits = std::ilogb(static_cast<double>(phases));
    d_job.degree = degree;
    // The fixed-point position has 16 whole bits, and each block starts from the exact
    // one.
    d_block_outputs =
        d_shape.batch * static_cast<size_t>(std::min(2048 * rate.value(), 512.0));
}

void fractional_stage::run(const sample_view& input,
                           sample_index first,
                           size_t count,
                           float* output)
{
    for (output_range range(first, count, output, d_shape.out_width); range.count > 0;) {
        const auto [newest, phase] = d_shape.timing.locate(range.first);
        d_job.input = input.window(newest, d_shape.span);
        d_job.position = fixed_point(phase, d_shape.timing.rate.up);
        d_job.output = range.data;
        d_job.count = std::min(range.count, d_block_outputs);
        d_kernel(d_job);
        range.advance(d_job.count);
    }
}

void fractional_stage::run_at(const sample_view& input,
                              sample_index newest,
                              double fraction,
                              double step,
                              size_t count,
                              float* output) const
{
    kernels::fractional_job job = d_job;
    job.input = input.window(newest, d_shape.span);
    job.position = static_cast<std::uint64_t>(
        std::ldexp(fraction, kernels::fractional_job::fraction_bits));
    job.step = static_cast<std::uint64_t>(
        std::ldexp(step, kernels::fractional_job::fraction_bits));
    job.output = output;
    job.count = count;
    d_kernel(job);
}

} // namespace gr::multirate::core
