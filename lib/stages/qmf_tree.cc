// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/qmf_tree.h"

#include "stages/copy_runs.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace gr::multirate::core {
namespace {

constexpr size_t tile_floats = 2048;
constexpr size_t overrun = kernels::mirror_job::overrun;

std::vector<float> kernel_taps(const std::vector<float>& low, bool analyses)
{
    const size_t last = low.size() - 1;
    const float gain = qmf_tree_stage::synthesis_gain(low);
    const auto high = [&](size_t n) {
        return n % 2 == 0 ? low[last - n] : -low[last - n];
    };
    std::vector<float> taps;
    for (size_t n = 0; n < last; n += 2) {
        const size_t m = last - n;
        if (analyses)
            taps.insert(taps.end(), { low[m], high(m), low[m - 1], high(m - 1) });
        else
            taps.insert(
                taps.end(),
                { gain * low[n + 1], gain * low[n], gain * high(n + 1), gain * high(n) });
    }
    return taps;
}

} // namespace

void qmf_tree_stage::delay_line::advance(size_t count)
{
    std::copy_n(floats.data() + count, kept, floats.data());
}

float qmf_tree_stage::synthesis_gain(const std::vector<float>& filter)
{
    const double energy =
        std::inner_product(filter.begin(), filter.end(), filter.begin(), 0.0);
    return static_cast<float>(std::exp2(-std::round(std::log2(energy))));
}

qmf_tree_stage::qmf_tree_stage(const kernel_set& kernels,
                               size_t width,
                               const qmf_layout& layout,
                               direction way)
    : stage({}), d_kernels(kernels.for_width(width)), d_way(way), d_width(width),
      d_frame(size_t{ 1 } << layout.levels()),
      d_tile(std::max(tile_floats / d_frame, 4 * kernels.lanes) / width)
{
    if (way == direction::analysis)
        d_shape = { { { 1, d_frame } }, width, width * d_frame, d_frame, d_tile };
    else
        d_shape = { { { d_frame, 1 } }, width * d_frame, width, 1,
                    d_tile * d_frame,   d_frame };
    d_shape.can_skip = false;

    for (const std::vector<float>& filter : layout.filters)
        d_taps.push_back(kernel_taps(filter, way == direction::analysis));
    for (size_t depth = 0; depth <= layout.levels(); ++depth)
        d_between.insert(d_between.end(), 2, line_for(0, depth).floats);
    size_t next_leaf = 0;
    size_t column = 0;
    grow(layout, 0, false, next_leaf, column);
}

qmf_tree_stage::delay_line qmf_tree_stage::line_for(size_t kept, size_t depth) const
{
    return { float_buffer(kept * d_width + floats_at(depth, d_tile) + 2 * overrun),
             kept * d_width };
}

size_t qmf_tree_stage::grow(const qmf_layout& layout,
                            size_t depth,
                            bool inverted,
                            size_t& next_leaf,
                            size_t& column)
{
    const size_t index = d_nodes.size();
    d_nodes.emplace_back().depth = depth;
    if (layout.leaves[next_leaf].depth == depth) {
        d_nodes[index].column = std::exchange(column, column + floats_at(depth, 1));
        d_nodes[index].lines[0] = line_for(layout.leaves[next_leaf++].padding, depth);
        return index;
    }
    d_nodes[index].lines.fill(line_for(layout.filters[depth].size() / 2 - 1, depth + 1));
    // Decimating a high-pass branch inverts it, so the upper half is always inverted.
    const size_t lower = grow(layout, depth + 1, false, next_leaf, column);
    const size_t upper = grow(layout, depth + 1, true, next_leaf, column);
    d_nodes[index].children = { inverted ? upper : lower, inverted ? lower : upper };
    return index;
}

void qmf_tree_stage::restart()
{
    for (node& each : d_nodes)
        for (delay_line& line : each.lines)
            std::fill(line.floats.begin(), line.floats.end(), 0.0f);
    d_made.count = 0;
}

kernels::mirror_job qmf_tree_stage::job_for(node& split, size_t frames)
{
    const std::vector<float>& taps = d_taps[split.depth];
    return { { split.lines[0].floats.data(), split.lines[1].floats.data() },
             frames * d_frame >> (split.depth + 1),
             taps.data(),
             taps.size() / 4 };
}

float* qmf_tree_stage::inlet(node& target, size_t side)
{
    return target.children[0] == 0 ? target.lines[0].fresh()
                                   : d_between[2 * target.depth + side].data();
}

void qmf_tree_stage::analyse(node& here,
                             const float* samples,
                             size_t frames,
                             float* output)
{
    if (here.children[0] == 0) {
        const size_t run = floats_at(here.depth, 1);
        copy_runs(here.lines[0].floats.data(),
                  run,
                  output + here.column,
                  d_shape.out_width,
                  run,
                  frames);
        here.lines[0].advance(run * frames);
        return;
    }
    node& low = d_nodes[here.children[0]];
    node& high = d_nodes[here.children[1]];
    d_kernels.mirror_split(job_for(here, frames), samples, inlet(low, 0), inlet(high, 1));
    for (size_t side = 0; side < 2; ++side) {
        here.lines[side].advance(floats_at(here.depth + 1, frames));
        node& child = d_nodes[here.children[side]];
        analyse(child, inlet(child, side), frames, output);
    }
}

void qmf_tree_stage::synthesize(node& here,
                                const float* input,
                                size_t frames,
                                float* samples)
{
    if (here.children[0] == 0) {
        const size_t run = floats_at(here.depth, 1);
        copy_runs(input + here.column,
                  d_shape.in_width,
                  here.lines[0].fresh(),
                  run,
                  run,
                  frames);
        std::copy_n(here.lines[0].floats.data(), run * frames, samples);
        here.lines[0].advance(run * frames);
        return;
    }
    for (size_t side = 0; side < 2; ++side)
        synthesize(d_nodes[here.children[side]], input, frames, here.lines[side].fresh());
    d_kernels.mirror_merge(job_for(here, frames), samples);
    for (delay_line& line : here.lines)
        line.advance(floats_at(here.depth + 1, frames));
}

void qmf_tree_stage::run(const sample_view& input,
                         sample_index first,
                         size_t count,
                         float* output)
{
    // The kernels may overrun this, but not the caller's.
    float* wideband = d_between[0].data();
    for (output_range range(first, count, output, d_shape.out_width); range.count > 0;) {
        if (d_way == direction::analysis) {
            const size_t frames = std::min(range.count, d_tile);
            std::copy_n(
                input.at(d_shape.oldest(range.first)), floats_at(0, frames), wideband);
            analyse(d_nodes[0], wideband, frames, range.data);
            range.advance(frames);
            continue;
        }
        if (d_made.count == 0) {
            const size_t frames = std::min(divide_up(range.count, d_frame), d_tile);
            synthesize(
                d_nodes[0], input.at(d_shape.oldest(range.first)), frames, wideband);
            d_made = { range.first, frames * d_frame, wideband, d_width };
        }
        const size_t ready = std::min(range.count, d_made.count);
        std::copy_n(d_made.data, ready * d_width, range.data);
        d_made.advance(ready);
        range.advance(ready);
    }
}

} // namespace gr::multirate::core
