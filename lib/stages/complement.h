// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/chain.h"

namespace gr::multirate::core {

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

} // namespace gr::multirate::core
