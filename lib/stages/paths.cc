// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/paths.h"

#include "stages/copy_runs.h"

namespace gr::multirate::core {
namespace {

constexpr size_t tile_samples = 2048;

} // namespace

void picking_stage::run(const sample_view& input,
                        sample_index first,
                        size_t count,
                        float* output)
{
    const auto [up, down] = d_shape.timing.rate;
    const size_t width = input.width;
    const size_t head = modulo(-first, up);
    if (up > 1)
        std::fill_n(output, count * width, 0.0f);
    if (up == down)
        std::copy_n(input.at(first), count * width, output);
    else if (head < count)
        copy_runs(input.at(d_shape.oldest(first + static_cast<sample_index>(head))),
                  down * width,
                  output + head * width,
                  up * width,
                  width,
                  divide_up(count - head, up));
}

complement_stage::complement_stage(chain inner, size_t delay)
    : stage({ {}, inner.in_width(), inner.out_width(), delay + 1, 1, 1, false }),
      d_inner(std::move(inner)), d_delay(static_cast<sample_index>(delay))
{
}

void complement_stage::run(const sample_view& input,
                           sample_index first,
                           size_t count,
                           float* output)
{
    if (!std::exchange(d_has_begun, true))
        d_inner.seek(first, first);
    d_inner.process(input.at(first), count, output, count);
    std::transform(output,
                   output + count * input.width,
                   input.at(first - d_delay),
                   output,
                   [](float part, float whole) { return whole - part; });
}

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

octaves_stage::octaves_stage(const kernel_set& kernels,
                             size_t width,
                             const std::vector<float>& lowpass,
                             size_t levels)
    : stage({ { { 1, size_t{ 1 } << levels } },
              width,
              ((size_t{ 2 } << levels) - 1) * width,
              size_t{ 1 } << levels,
              1,
              1,
              false }),
      d_lowpass(make_polyphase(kernels, width, { {}, lowpass })),
      d_centre(static_cast<sample_index>(lowpass.size() / 2)),
      d_tile(std::max<size_t>(tile_samples >> levels, 32)),
      d_low((d_tile << levels) * width)
{
    d_shape.batch = d_tile;
    for (size_t level = 0; level < levels; ++level)
        d_inputs.emplace_back(d_lowpass->form().span + (d_tile << (levels - level)),
                              width);
}

void octaves_stage::run(const sample_view& input,
                        sample_index first,
                        size_t count,
                        float* output)
{
    const size_t width = input.width;
    const size_t levels = d_inputs.size();
    const auto history = static_cast<sample_index>(d_lowpass->form().span);
    if (!std::exchange(d_has_begun, true))
        for (sample_buffer& each : d_inputs)
            each.restart(-history, 0);

    for (output_range range(first, count, output, d_shape.out_width); range.count > 0;) {
        const size_t frames = std::min(range.count, d_tile);
        std::copy_n(input.at(d_shape.oldest(range.first)),
                    (frames << levels) * width,
                    d_inputs[0].append(frames << levels));
        for (size_t level = 0; level < levels; ++level) {
            const size_t per_frame = size_t{ 1 } << (levels - level);
            const size_t samples = frames * per_frame;
            const sample_view here = d_inputs[level].view();
            const sample_index start = here.end - static_cast<sample_index>(samples);
            d_lowpass->run(here, start, samples, d_low.data());

            const bool is_last = level + 1 == levels;
            copy_runs(&d_low[width],
                      2 * width,
                      is_last ? range.data : d_inputs[level + 1].append(samples / 2),
                      is_last ? d_shape.out_width : width,
                      width,
                      samples / 2);
            std::transform(d_low.data(),
                           d_low.data() + samples * width,
                           here.at(start - d_centre),
                           d_low.data(),
                           [](float low, float whole) { return whole - low; });
            copy_runs(d_low.data(),
                      per_frame * width,
                      range.data + (per_frame - 1) * width,
                      d_shape.out_width,
                      per_frame * width,
                      frames);
            d_inputs[level].discard_before(here.end - history);
        }
        range.advance(frames);
    }
}

} // namespace gr::multirate::core
