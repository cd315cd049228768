// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/mixer.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

// Each block of the stream starts from an exact phasor, so errors never gather.
constexpr size_t block_samples = 1024;

float gain_for(size_t in_width) { return in_width == real_width ? 2 : 1; }

} // namespace

mixer_stage::mixer_stage(const kernel_set& kernels,
                         size_t in_width,
                         size_t out_width,
                         const oscillator& tuning)
    : tunable_stage({ {}, in_width, out_width, 1, kernels.lanes, kernels.lanes }),
      d_kernel(out_width == real_width ? kernels.mix_to_real
                                       : kernels.for_width(in_width).mix_to_complex),
      d_tuning(tuning), d_running(tuning), d_phasors(block_samples)
{
    set(tuning);
}

void mixer_stage::set(const oscillator& tuning)
{
    d_tuning = d_running = tuning;
    const std::complex<double> step = tuning.advance(1);
    std::complex<double> phasor = gain_for(d_shape.in_width);
    for (std::complex<float>& entry : d_phasors) {
        entry = phasor;
        phasor *= step;
    }
}

void mixer_stage::retune(const oscillator& tuning,
                         const sample_view& /*history*/,
                         sample_index next)
{
    const oscillator running = tuning.continuing(d_running, next);
    set(tuning);
    d_running = running;
}

void mixer_stage::run(const sample_view& input,
                      sample_index first,
                      size_t count,
                      float* output)
{
    for (output_range range(first, count, output, d_shape.out_width); range.count > 0;) {
        const size_t offset = static_cast<size_t>(range.first) % block_samples;
        const size_t length = std::min(range.count, block_samples - offset);
        const std::complex<float> start(
            d_running.at(range.first - static_cast<sample_index>(offset)));
        d_kernel(
            { input.at(range.first), range.data, length, &d_phasors[offset], start });
        range.advance(length);
    }
}

frame_mixer_stage::frame_mixer_stage(const kernel_set& kernels,
                                     size_t in_width,
                                     size_t channels,
                                     const std::vector<std::complex<float>>& phasors)
    : stage({ {},
              in_width * channels,
              (real_width + complex_width - in_width) * channels }),
      d_kernel(in_width == real_width ? kernels.real.mix_to_complex
                                      : kernels.mix_to_real),
      d_channels(channels)
{
    while (d_phasors.size() < block_samples)
        d_phasors.insert(d_phasors.end(), phasors.begin(), phasors.end());
}

void frame_mixer_stage::run(const sample_view& input,
                            sample_index first,
                            size_t count,
                            float* output)
{
    const size_t period = d_phasors.size() / d_channels;
    for (output_range range(first, count, output, d_shape.out_width); range.count > 0;) {
        const size_t offset = modulo(range.first, period);
        const size_t frames = std::min(range.count, period - offset);
        d_kernel({ input.at(range.first),
                   range.data,
                   frames * d_channels,
                   &d_phasors[offset * d_channels],
                   1 });
        range.advance(frames);
    }
}

tuned_decimator_stage::tuned_decimator_stage(const kernel_set& kernels,
                                             size_t width,
                                             const fir& lowpass,
                                             const oscillator& tuning)
    : tunable_stage(shape{}),
      d_lowpass(lowpass.taps), d_bandpass{ lowpass.timing, lowpass.taps, lowpass.taps },
      d_filter(kernels, width, d_bandpass),
      d_mixer(kernels, complex_width, complex_width, tuning), d_tuning(tuning),
      d_running(tuning)
{
    d_shape = d_filter.form();
    d_shape.batch = d_shape.alignment = kernels.lanes; // the mixer's
    for (float& tap : d_lowpass)
        tap *= gain_for(width);
    follow(tuning);
}

void tuned_decimator_stage::follow(const oscillator& running)
{
    d_running = running;
    const std::complex<double> step = running.advance(-1);
    std::complex<double> phasor = 1;
    for (size_t n = 0; n < d_lowpass.size(); ++n, phasor *= step) {
        d_bandpass.taps[n] = static_cast<float>(d_lowpass[n] * phasor.real());
        d_bandpass.imaginary_taps[n] = static_cast<float>(d_lowpass[n] * phasor.imag());
    }
    d_filter.load(d_bandpass);
    d_mixer.set(running.decimated(d_shape.timing.rate.down, -d_shape.timing.lag));
}

void tuned_decimator_stage::restart()
{
    d_corrections.clear();
    follow(d_tuning);
}

void tuned_decimator_stage::retune(const oscillator& tuning,
                                   const sample_view& history,
                                   sample_index next)
{
    const oscillator running = tuning.continuing(d_running, history.end);
    const auto taps = static_cast<sample_index>(d_lowpass.size());
    const auto settled = d_shape.timing.outputs_before(history.end + taps - 1);
    const auto spent = std::min<size_t>(next - d_first_corrected, d_corrections.size());
    d_corrections.erase(d_corrections.begin(),
                        d_corrections.begin() + static_cast<std::ptrdiff_t>(spent));
    d_corrections.resize(static_cast<size_t>(std::max<sample_index>(settled - next, 0)));
    d_first_corrected = next;

    const sample_index first_newest = d_shape.timing.locate(next).newest;
    const auto stride = static_cast<sample_index>(d_shape.timing.rate.down);
    for (sample_index n = first_newest + 1 - taps; n < history.end; ++n) {
        const float* x = history.at(n);
        const std::complex<double> difference =
            std::complex<double>(x[0], history.width == complex_width ? x[1] : 0) *
            (d_running.at(n) - running.at(n));
        sample_index age = first_newest - n;
        for (size_t m = 0; m < d_corrections.size() && age < taps; ++m, age += stride)
            if (age >= 0)
                d_corrections[m] += static_cast<double>(d_lowpass[age]) * difference;
    }
    d_tuning = tuning;
    follow(running);
}

void tuned_decimator_stage::run(const sample_view& input,
                                sample_index first,
                                size_t count,
                                float* output)
{
    const sample_index end = first + static_cast<sample_index>(count);
    d_filter.run(input, first, count, output);
    d_mixer.run({ output, first, end, complex_width }, first, count, output);

    auto* samples = reinterpret_cast<std::complex<float>*>(output);
    const sample_index corrected_end = std::min(
        end, d_first_corrected + static_cast<sample_index>(d_corrections.size()));
    for (sample_index m = std::max(first, d_first_corrected); m < corrected_end; ++m)
        samples[m - first] += std::complex<float>(d_corrections[m - d_first_corrected]);
}

} // namespace gr::multirate::core
