// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/polyphase.h"
#include "stages/sample_buffer.h"

namespace gr::multirate::core {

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
