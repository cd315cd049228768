// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/chain.h"
#include "stages/polyphase.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

fir filter_of(const stage_plan& stage);

/// Where a mixer is in a chain.
struct mixer_place {
    size_t stage;
    ratio rate;         ///< of its input, over the chain's
    sample_index delay; ///< of its input. Its phase is 0 there.

    sample_index sample_for(sample_index input) const
    {
        return rate.nearest(input) + delay;
    }
    bool operator==(const mixer_place& other) const { return stage == other.stage; }
};

std::vector<mixer_place> mixers_in(const plan& planned);

/// The stages that a plan describes. A mixer among them starts at 0 Hz, and the last one
/// gives the output its format.
std::vector<std::unique_ptr<stage>>
build_stages(const plan& planned,
             sample_format input,
             sample_format output,
             const kernel_set& kernels = kernels::selected());

} // namespace gr::multirate::core
