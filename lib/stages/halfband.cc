// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/halfband.h"

#include <algorithm>
#include <array>

namespace gr::multirate::core {
namespace {

constexpr size_t block_outputs = 512; // keeps the decimator's scratch in the first cache

} // namespace

halfband_stage::halfband_stage(const kernel_set& kernels, size_t width, const fir& filter)
    : stage({ filter.timing, width, width }), d_decimates(filter.timing.rate.up == 1),
      d_kernel(d_decimates ? kernels.for_width(width).halfband_decimate
                           : kernels.for_width(width).halfband_interpolate),
      d_centre_tap(filter.taps[filter.taps.size() / 2])
{
    for (size_t n = 0; n < filter.taps.size() / 2; n += 2)
        d_outer_taps.push_back(filter.taps[n]);
    if (d_decimates)
        d_scratch.resize((block_outputs + 2 * d_outer_taps.size()) * width);
    d_shape.span = divide_up(filter.taps.size(), filter.timing.rate.up);
    d_shape.alignment = filter.timing.rate.up;
    d_shape.batch = 4 * kernels.lanes / width * d_shape.alignment;
}

void halfband_stage::run(const sample_view& input,
                         sample_index first,
                         size_t count,
                         float* output)
{
    output_range range(first, count, output, d_shape.out_width);
    if (d_decimates) {
        while (range.count > 0) {
            const size_t block = std::min(range.count, block_outputs);
            filter(input, range, block, range.data);
            range.advance(block);
        }
        return;
    }
    if (range.first % 2 != 0)
        one_of_pair(input, range);
    if (const size_t pairs = range.count / 2; pairs > 0) {
        filter(input, range, pairs, range.data);
        range.advance(2 * pairs);
    }
    if (range.count > 0)
        one_of_pair(input, range);
}

void halfband_stage::filter(const sample_view& input,
                            const output_range& range,
                            size_t count,
                            float* output)
{
    d_kernel({ input.at(d_shape.oldest(range.first)),
               output,
               count,
               d_outer_taps.data(),
               d_outer_taps.size(),
               d_centre_tap,
               d_scratch.data() });
}

void halfband_stage::one_of_pair(const sample_view& input, output_range& range)
{
    std::array<float, 2 * complex_width> pair{};
    filter(input, range, 1, pair.data());
    std::copy_n(&pair[modulo(range.first, 2) * input.width], input.width, range.data);
    range.advance(1);
}

} // namespace gr::multirate::core
