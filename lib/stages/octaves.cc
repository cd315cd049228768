// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/octaves.h"

#include "stages/copy_runs.h"

#include <algorithm>
#include <utility>

namespace gr::multirate::core {
namespace {

constexpr size_t tile_samples = 2048;

} // namespace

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
