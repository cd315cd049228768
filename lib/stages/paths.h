// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/chain.h"
#include "stages/polyphase.h"

// Stages that take a plain path beside a filter, or instead of one.
namespace gr::multirate::core {

/// Keeps one sample in rate.down, or puts rate.up - 1 zeros after each (the
/// book's 3.1.2).
class picking_stage final : public stage
{
public:
    picking_stage(ratio rate, size_t width) : stage({ { rate }, width, width }) {}
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;
};

/// The input, delayed, less what a chain at the same rate makes of it (6.2.3).
class complement_stage final : public stage
{
public:
    complement_stage(chain inner, size_t delay);
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;
    void restart() override { d_has_begun = false; }

private:
    chain d_inner;
    sample_index d_delay;
    bool d_has_begun = false;
};

/// From real to complex: the input, delayed to the centre of a Hilbert transformer, and
/// that one's output (6.4).
class analytic_stage final : public stage
{
public:
    analytic_stage(const kernel_set& kernels, const fir& hilbert);
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    std::unique_ptr<stage> d_hilbert;
    sample_index d_centre;
    float_buffer d_turned;
};

/// A filter at one rate, behind a delay line, of which both can change between runs.
class delay_stage final : public stage
{
public:
    delay_stage(const kernel_set& kernels, size_t width, size_t taps, size_t longest_lag);
    /// The taps are as many as ever.
    void set(const std::vector<float>& taps, size_t lag);
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    const kernel_set& d_kernels;
    std::unique_ptr<stage> d_filter;
    sample_index d_lag = 0;
};

/// Kraemer's octave decomposition. Each level takes a low-pass filter's output from its
/// input, and hands every second sample of that output down. A frame has the last level's
/// remainder, and then the levels from the last up.
class octaves_stage final : public stage
{
public:
    octaves_stage(const kernel_set& kernels,
                  size_t width,
                  const std::vector<float>& lowpass,
                  size_t levels);
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;
    void restart() override { d_has_begun = false; }

private:
    std::unique_ptr<stage> d_lowpass;
    sample_index d_centre;
    size_t d_tile;                       ///< frames
    std::vector<sample_buffer> d_inputs; ///< of each level
    float_buffer d_low;
    bool d_has_begun = false;
};

} // namespace gr::multirate::core
