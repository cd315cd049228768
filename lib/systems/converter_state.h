// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/build.h"

#include <gnuradio/multirate/core/converter.h>

#include <optional>

namespace gr::multirate::core {

struct converter::state {
    state(core::plan chosen,
          sample_format input,
          sample_format output,
          std::vector<std::unique_ptr<stage>> stages)
        : plan(std::move(chosen)), input(input), output(output),
          chain(input, std::move(stages))
    {
    }

    core::plan plan;
    sample_format input;
    sample_format output;
    core::chain chain;
    bool aligned = false;
    std::optional<sample_index> flush_end; ///< set while a flush is under way

    /// The outputs that alignment drops.
    sample_index skipped() const
    {
        return aligned ? static_cast<sample_index>(plan.delay) : 0;
    }
};

} // namespace gr::multirate::core
