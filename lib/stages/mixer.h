// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/fft.h"
#include "stages/oscillator.h"
#include "stages/polyphase.h"

namespace gr::multirate::core {

/// A stage that multiplies by an oscillator. After a restart it has the phase that the
/// oscillator last given to it has.
class tunable_stage : public stage
{
public:
    using stage::stage;

    /// Changes to the frequency of `tuning` with no step in phase. `history` is the
    /// stage's input so far, and `next` its next output.
    virtual void
    retune(const oscillator& tuning, const sample_view& history, sample_index next) = 0;
};

/// Multiplies by an oscillator. A real input is doubled and a real output is the real
/// part, so that a cosine and a complex tone have the same amplitude.
class mixer_stage final : public tunable_stage
{
public:
    mixer_stage(const kernel_set& kernels,
                size_t in_width,
                size_t out_width,
                const oscillator& tuning);

    /// Takes both the frequency and the phase of `tuning`.
    void set(const oscillator& tuning);

    void retune(const oscillator& tuning,
                const sample_view& history,
                sample_index next) override;
    void restart() override { d_running = d_tuning; }
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    void (*d_kernel)(const kernels::mix_job&);
    oscillator d_tuning;
    oscillator d_running;
    kernels::complex_buffer d_phasors; ///< relative to the start of a block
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
/// the band, and the mixer runs at the output rate (the book's 7.2.2).
class tuned_decimator_stage final : public tunable_stage
{
public:
    tuned_decimator_stage(const kernel_set& kernels,
                          size_t width,
                          const fir& lowpass,
                          const oscillator& tuning);

    void retune(const oscillator& tuning,
                const sample_view& history,
                sample_index next) override;
    void restart() override;
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;

private:
    void follow(const oscillator& running);

    std::vector<float> d_lowpass; ///< doubled for real input
    fir d_bandpass;
    dot_stage d_filter;
    mixer_stage d_mixer;
    oscillator d_tuning;
    oscillator d_running;
    /// The outputs just after a retune also weigh inputs from before it, which belong to
    /// the old tuning. This is the difference for each, from d_first_corrected on.
    std::vector<std::complex<double>> d_corrections;
    sample_index d_first_corrected = 0;
};

} // namespace gr::multirate::core
