// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/formats.h"
#include "stages/sample_buffer.h"
#include "stages/tuning.h"

#include <memory>
#include <vector>

namespace gr::multirate::core {

/// Stages in series, run tile by tile so that samples pass between them within the cache.
/// After n inputs, a stage whose output rate is r times the chain's input rate has made
/// ceil(n r) outputs, unless the caller had no room for what the last one owes.
class chain
{
public:
    struct progress {
        size_t consumed;
        size_t produced;
    };

    /// With no stages, the input is copied.
    chain(sample_format input_format, std::vector<std::unique_ptr<stage>> stages);

    /// Takes as many of `count` inputs as `capacity` outputs allow. Where one input makes
    /// more outputs than fit, the next call returns the rest. A null `input` is zeros.
    progress process(const void* input, size_t count, float* output, size_t capacity);

    /// Continues at input `position` as if all inputs before it were 0. Outputs before
    /// `first_output` are never computed. Both may be negative.
    void seek(sample_index position, sample_index first_output = 0);

    ratio rate() const { return d_links.back().overall; }
    bool can_skip() const { return d_links.back().stage->form().can_skip; }

    /// The floats in one input, and in one output.
    size_t in_width() const { return d_links.front().stage->form().in_width; }
    size_t out_width() const { return d_links.back().stage->form().out_width; }

    sample_index consumed() const { return d_links.front().input.end(); }
    sample_index next_output() const { return d_links.back().next; }

    /// Changes the tuning of the stage with this index, from sample `from` of its input
    /// or as soon after as it can.
    bool retune(size_t index,
                std::optional<double> frequency,
                std::optional<double> ramp = {},
                sample_index from = INT64_MIN);
    tuning& tuning_at(size_t index) const;

private:
    struct link {
        std::unique_ptr<core::stage> stage;
        sample_buffer input;
        ratio overall;          ///< this stage's output rate over the chain's input rate
        sample_index next = 0;  ///< output
        sample_index limit = 0; ///< where its outputs end in this call
    };

    enum class batches { whole, any };

    void feed(const void* input, size_t count);
    void advance(size_t index, const sample_view& input, batches mode);
    void make_room(size_t index);

    sample_format d_format;
    std::vector<link> d_links;
    size_t d_seam; ///< inputs to copy before the first stage can read the caller's memory
    float* d_output = nullptr;
};

} // namespace gr::multirate::core
