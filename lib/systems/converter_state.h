// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/build.h"

#include <gnuradio/multirate/core/converter.h>

#include <optional>

namespace gr::multirate::core {

/// Throws unless it is f32 or cf32.
void check_float(sample_format format, const std::string& name = "format");

/// `delay` is in outputs.
landing nearest_output(sample_index input, ratio rate, double delay = 0);

struct converter::state {
    state(core::plan chosen,
          sample_format input,
          sample_format output,
          core::chain stages)
        : plan(std::move(chosen)), input(input), output(output), chain(std::move(stages))
    {
    }

    state(core::plan chosen,
          sample_format input,
          sample_format output,
          std::vector<std::unique_ptr<stage>> stages)
        : state(std::move(chosen), input, output, core::chain(input, std::move(stages)))
    {
    }

    /// With the stages that the plan describes. Without an `output`, it is real if the
    /// input is.
    static std::unique_ptr<state> running(core::plan chosen,
                                          sample_format input,
                                          std::optional<sample_format> output = {});
    /// With one stage that does what the plan describes.
    static std::unique_ptr<state> running(core::plan chosen,
                                          sample_format input,
                                          sample_format output,
                                          std::unique_ptr<stage> only);

    core::plan plan;
    sample_format input;
    sample_format output;
    core::chain chain;
    /// The outputs that a flush adds. A bank that reconstructs needs more than its delay.
    sample_index tail = static_cast<sample_index>(std::ceil(plan.delay));
    std::vector<bank_band> bands;
    bool joins = false;
    size_t threads = 1;
    bool aligned = false;
    std::optional<sample_index> flush_end; ///< set while a flush is under way

    /// The stages that move a frequency to 0 Hz, and 0 Hz to a frequency. If there is
    /// only one, it is also the `tuner`.
    std::optional<mixer_place> down_mixer;
    std::optional<mixer_place> up_mixer;
    std::optional<mixer_place> tuner;
    double mirror_margin = 0; ///< Hz that the tuner keeps from 0 and from half the rate

    void make_bank(std::vector<bank_band> in_frames, bool are_inputs)
    {
        bands = std::move(in_frames);
        joins = are_inputs;
    }

    /// The outputs that alignment drops.
    sample_index skipped() const { return aligned ? std::llround(plan.delay) : 0; }

    /// Changes a mixer where this input reaches it, or else at its next sample. Returns
    /// false if that changed nothing.
    bool tune(const mixer_place& mixer,
              std::optional<double> frequency,
              std::optional<double> ramp,
              std::optional<sample_index> at);
    double frequency_at(const mixer_place& mixer, sample_index at) const;
    /// Has the next reset start from the tuning at this input.
    void hold_tuning(sample_index at);

    landing landing_of(sample_index at, size_t band) const;
    /// The end of the outputs that this many inputs reach, without alignment. It is
    /// beyond all that they have produced.
    sample_index reach(sample_index inputs) const;

private:
    double sign_of(const mixer_place& mixer) const
    {
        return down_mixer == mixer ? -1 : 1;
    }
};

/// Refuses the integers that only a comb takes.
sample_format check_input(sample_format format);

/// Refuses a change of any field but these.
void require_only(const adjustment& change, const std::vector<std::string>& allowed);

} // namespace gr::multirate::core
