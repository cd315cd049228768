// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/polyphase.h"
#include "stages/rotator.h"

namespace gr::multirate::core {

/// A stage that multiplies its input by an oscillator, as a rotator does.
class tunable_stage : public stage
{
public:
    tunable_stage(const shape& form, core::tuning tuning)
        : stage(form), tuning(std::move(tuning))
    {
    }

    void restart() override { tuning.restart(); }

    core::tuning tuning;
};

class mixer_stage final : public tunable_stage
{
public:
    mixer_stage(const kernel_set& kernels,
                size_t in_width,
                size_t out_width,
                const core::tuning& tuning);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    rotator d_rotator;
};

/// Turns each channel of a bank's frames by phasors that repeat every few frames, from
/// real to complex or back.
class frame_mixer_stage final : public stage
{
public:
    frame_mixer_stage(const kernel_set& kernels,
                      size_t in_width,
                      size_t channels,
                      const std::vector<std::complex<float>>& phasors);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    void (*d_kernel)(const kernels::mix_job&);
    size_t d_channels;
    kernels::complex_buffer d_phasors;
};

/// A mixer followed by a decimator, computed the cheap way round: the taps are moved to
/// the band, and the mixer runs at the output rate (the book's 7.2.2). Outputs that
/// straddle a retune, or lie on a ramp, are computed the plain way.
class tuned_decimator_stage final : public tunable_stage
{
public:
    tuned_decimator_stage(const kernel_set& kernels,
                          size_t width,
                          const fir& lowpass,
                          const core::tuning& tuning);

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    void filter_then_mix(const oscillator& phase,
                         const sample_view& input,
                         const output_range& range);
    void mix_then_filter(const sample_view& input, const output_range& range);

    std::vector<float> d_lowpass;
    fir d_bandpass;
    std::optional<oscillator> d_tuned; ///< what the band-pass taps are for
    dot_stage d_bandpass_filter;
    rotator d_late_mixer;

    rotator d_early_mixer;
    dot_stage d_lowpass_filter;
    size_t d_tile; ///< outputs
    float_buffer d_mixed;
};

} // namespace gr::multirate::core
