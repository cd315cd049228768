// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/phase_stages.h"

namespace gr::multirate::core {
namespace {

constexpr size_t tile_samples = 2048;

} // namespace

analytic_stage::analytic_stage(const kernel_set& kernels, const fir& hilbert)
    : stage({}), d_hilbert(make_polyphase(kernels, real_width, hilbert)),
      d_centre(static_cast<sample_index>(hilbert.taps.size() / 2)), d_turned(tile_samples)
{
    d_shape = d_hilbert->form();
    d_shape.out_width = complex_width;
}

void analytic_stage::run(const sample_view& input,
                         sample_index first,
                         size_t count,
                         float* output)
{
    const size_t stride = d_shape.timing.rate.down;
    for (output_range range(first, count, output, complex_width); range.count > 0;) {
        const size_t length = std::min(range.count, tile_samples);
        d_hilbert->run(input, range.first, length, d_turned.data());
        const float* delayed =
            input.at(d_shape.timing.locate(range.first).newest - d_centre);
        for (size_t m = 0; m < length; ++m) {
            range.data[2 * m] = delayed[m * stride];
            range.data[2 * m + 1] = d_turned[m];
        }
        range.advance(length);
    }
}

delay_stage::delay_stage(const kernel_set& kernels,
                         size_t width,
                         size_t taps,
                         size_t longest_lag)
    : stage({}), d_kernels(kernels),
      d_filter(make_polyphase(kernels, width, { {}, std::vector<float>(taps) }))
{
    d_shape = d_filter->form();
    d_shape.span += longest_lag;
}

void delay_stage::set(const std::vector<float>& taps, size_t lag)
{
    d_filter = make_polyphase(d_kernels, d_shape.in_width, { {}, taps });
    d_lag = static_cast<sample_index>(lag);
}

void delay_stage::run(const sample_view& input,
                      sample_index first,
                      size_t count,
                      float* output)
{
    d_filter->run({ input.data, input.begin + d_lag, input.end + d_lag, input.width },
                  first,
                  count,
                  output);
}

} // namespace gr::multirate::core
