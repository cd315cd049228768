// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/stage.h"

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

} // namespace gr::multirate::core
