// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/build.h"
#include "stages/oscillator.h"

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
    /// The outputs that a flush adds. A bank that reconstructs needs more than its delay.
    sample_index tail = static_cast<sample_index>(std::ceil(plan.delay));
    std::vector<bank_band> bands;
    bool joins = false;
    bool aligned = false;
    std::optional<sample_index> flush_end; ///< set while a flush is under way

    void make_bank(std::vector<bank_band> in_frames, bool are_inputs)
    {
        bands = std::move(in_frames);
        joins = are_inputs;
    }

    /// Has the first stage move this frequency to 0 Hz.
    void tune_input(double frequency)
    {
        chain.retune(0, oscillator(-frequency, plan.in_rate));
    }

    /// Has the last stage move 0 Hz to this frequency, with phase 0 at the delay.
    void tune_output(double frequency)
    {
        chain.retune(
            plan.stages.size() - 1,
            oscillator(frequency, plan.out_rate, static_cast<sample_index>(plan.delay)));
    }

    /// The outputs that alignment drops.
    sample_index skipped() const
    {
        return aligned ? static_cast<sample_index>(plan.delay) : 0;
    }
};

} // namespace gr::multirate::core
