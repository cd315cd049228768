// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/stage.h"

#include <array>
#include <vector>

namespace gr::multirate::core {

/// A tree of two-band splits (the book's 7.7).
struct qmf_layout {
    struct leaf {
        size_t depth;
        size_t padding; ///< extra delay, in its own samples
    };
    /// The low-pass filter h of each level, from the root. With N taps, the high-pass
    /// filter is (-1)^n h(N - 1 - n).
    std::vector<std::vector<float>> filters;
    /// In rising frequency, which is also their order in a frame. A frame spans 2^levels
    /// wideband samples.
    std::vector<leaf> leaves;

    size_t levels() const { return filters.size(); }
};

/// Either direction. It keeps each split's history, so outputs must be asked for in
/// order.
///
/// In analysis, the last sample that a leaf has in frame m is the one at wideband time m
/// 2^levels. In synthesis the first is, and each filter is that of the analysis, reversed
/// and scaled by `synthesis_gain`.
class qmf_tree_stage final : public stage
{
public:
    enum class direction { analysis, synthesis };

    qmf_tree_stage(const kernel_set& kernels,
                   size_t width,
                   const qmf_layout& layout,
                   direction way);

    /// The power of two nearest to the inverse of the filter's energy: 2 for a gain of 1,
    /// and 1 for a wavelet's gain of root 2.
    static float synthesis_gain(const std::vector<float>& filter);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;
    void restart() override;

private:
    /// The latest samples of a stream, followed by room for a tile.
    struct delay_line {
        float_buffer floats;
        size_t kept; ///< floats

        float* fresh() { return floats.data() + kept; }
        void advance(size_t count);
    };

    struct node {
        size_t depth = 0;
        /// Where the low-pass and the high-pass branch go. Both are 0 in a leaf.
        std::array<size_t, 2> children{};
        size_t column = 0;               ///< where a leaf starts in a frame, in floats
        std::array<delay_line, 2> lines; ///< a leaf has only the first, for its padding
    };

    size_t grow(const qmf_layout& layout,
                size_t depth,
                bool inverted,
                size_t& next_leaf,
                size_t& column);
    delay_line line_for(size_t kept, size_t depth) const;
    size_t floats_at(size_t depth, size_t frames) const
    {
        return (frames * d_frame >> depth) * d_width;
    }
    kernels::mirror_job job_for(node& split, size_t frames);

    /// Where a node's samples are put before analyse() takes them.
    float* inlet(node& target, size_t side);
    void analyse(node& here, const float* samples, size_t frames, float* output);
    void synthesize(node& here, const float* input, size_t frames, float* samples);

    const kernels::sample_kernels& d_kernels;
    direction d_way;
    size_t d_width;
    size_t d_frame;                          ///< samples
    size_t d_tile;                           ///< frames
    std::vector<std::vector<float>> d_taps;  ///< for each level, as the kernel takes them
    std::vector<node> d_nodes;               ///< the root is first
    std::vector<float_buffer> d_between;     ///< two for each depth
    output_range d_made{ 0, 0, nullptr, 0 }; ///< by synthesis, and not yet asked for
};

} // namespace gr::multirate::core
