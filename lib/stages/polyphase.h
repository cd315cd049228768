// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/costs.h"
#include "stages/stage.h"

#include <memory>
#include <vector>

namespace gr::multirate::core {

/// A filter at rate.up times the input rate, whose output m is the sum over k of
/// taps[phase + k * rate.up] * input[newest - k] (the book's 2.3.4).
struct fir {
    core::timing timing;
    std::vector<float> taps;
    std::vector<float> imaginary_taps = {}; ///< empty, or as many as `taps`

    bool is_complex() const { return !imaginary_taps.empty(); }

    /// The same filter, with some of a decimator's lag moved into its taps as zeros, so
    /// that every window ends with a cache line. Loads that cross one take twice as long.
    fir on_cache_lines(size_t width) const;
};

/// One dot product per output: for any filter, and the best form for large decimations.
class dot_stage final : public stage
{
public:
    dot_stage(const kernel_set& kernels, size_t width, const fir& filter);

    /// Takes new taps of the same kind and number.
    void load(const fir& filter);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    size_t d_lanes;
    cost::dot_form d_form;
    void (*d_kernel)(const kernels::dot_job&);
    float_buffer d_table;
};

/// Dot products for a decimation of 2, 4 or 8 that is less than a vector, with several
/// outputs side by side in each. The taps are real. Outputs left over go to a dot_stage.
class packed_stage final : public stage
{
public:
    packed_stage(const kernel_set& kernels, size_t width, const fir& filter);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    dot_stage d_edges;
    void (*d_kernel)(const kernels::dot_job&);
    cost::dot_form d_form;
    size_t d_window;
    float_buffer d_table;
};

/// A vector of outputs at a time: for real taps, where neighbouring outputs read mostly
/// the same inputs. Outputs that do not fill a vector go to a dot_stage.
class banded_stage final : public stage
{
public:
    banded_stage(const kernel_set& kernels, size_t width, const fir& filter);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    /// The vector whose first output is `alignment` times this entry's index, modulo
    /// rate.up.
    struct vector_phase {
        size_t next;    ///< the entry of the vector that follows
        size_t advance; ///< inputs from this vector's window to that one's
    };

    size_t widest_window(const fir& filter) const;
    void fill_table(const fir& filter);
    void run_vectors(const sample_view& input, output_range& range, size_t vectors) const;

    dot_stage d_edges;
    void (*d_kernel)(const kernels::banded_job&);
    size_t d_lanes;
    size_t d_vector_outputs;
    size_t d_window;
    size_t d_period_inputs; ///< consumed by one vector of each phase
    std::vector<vector_phase> d_phases;
    float_buffer d_table;
};

/// Whichever of the three forms costs least with these kernels.
std::unique_ptr<stage>
make_polyphase(const kernel_set& kernels, size_t width, const fir& filter);

} // namespace gr::multirate::core
