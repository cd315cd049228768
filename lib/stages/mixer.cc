// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/mixer.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

constexpr size_t least_table = 1024; // samples

} // namespace

mixer_stage::mixer_stage(const kernel_set& kernels,
                         size_t in_width,
                         size_t out_width,
                         const core::tuning& tuning)
    : tunable_stage({ {}, in_width, out_width, 1, kernels.lanes, kernels.lanes }, tuning),
      d_rotator(kernels, in_width, out_width)
{
}

void mixer_stage::run(const sample_view& input,
                      sample_index first,
                      size_t count,
                      float* output)
{
    tuning.forget_before(first);
    d_rotator.run(tuning, input, { first, count, output, d_shape.out_width });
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
    while (d_phasors.size() < least_table)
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
                                             const core::tuning& tuning)
    : tunable_stage({}, tuning),
      d_lowpass(lowpass.taps), d_bandpass{ lowpass.timing, lowpass.taps, lowpass.taps },
      d_bandpass_filter(kernels, width, d_bandpass),
      d_late_mixer(kernels, complex_width, complex_width),
      d_early_mixer(kernels, width, complex_width),
      d_lowpass_filter(kernels, complex_width, lowpass),
      d_tile(8 * divide_up(std::max<size_t>(256, d_lowpass.size() / 2),
                           lowpass.timing.rate.down)),
      d_mixed(complex_width *
              (d_lowpass_filter.form().span + d_tile * lowpass.timing.rate.down))
{
    d_shape = d_bandpass_filter.form();
    d_shape.span = std::max(d_shape.span, d_lowpass_filter.form().span);
    d_shape.batch = d_shape.alignment = kernels.lanes; // the mixer's
}

void tuned_decimator_stage::run(const sample_view& input,
                                sample_index first,
                                size_t count,
                                float* output)
{
    tuning.forget_before(d_shape.oldest(first));
    const auto reach = static_cast<sample_index>(d_lowpass.size()) - 1;
    for (output_range range(first, count, output, complex_width); range.count > 0;) {
        const auto [phase, end] =
            tuning.at(d_shape.timing.locate(range.first).newest - reach);
        const auto outputs_before = [&, last = input.end](sample_index input_end) {
            return static_cast<size_t>(std::clamp<sample_index>(
                d_shape.timing.outputs_before(std::min(input_end, last)) - range.first,
                0,
                static_cast<sample_index>(range.count)));
        };
        output_range part = range;
        part.count = outputs_before(end);
        if (phase.is_steady() && part.count > 0) {
            filter_then_mix(phase, input, part);
        } else {
            part.count =
                std::min(d_tile, outputs_before(std::min(end, input.end) + reach));
            mix_then_filter(input, part);
        }
        range.advance(part.count);
    }
}

void tuned_decimator_stage::filter_then_mix(const oscillator& phase,
                                            const sample_view& input,
                                            const output_range& range)
{
    if (!(d_tuned == phase)) {
        const std::complex<double> step = phase.advance(-1);
        std::complex<double> phasor = input.width == real_width ? 2 : 1;
        for (size_t n = 0; n < d_lowpass.size(); ++n, phasor *= step) {
            d_bandpass.taps[n] = static_cast<float>(d_lowpass[n] * phasor.real());
            d_bandpass.imaginary_taps[n] =
                static_cast<float>(d_lowpass[n] * phasor.imag());
        }
        d_bandpass_filter.load(d_bandpass);
        d_tuned = phase;
    }
    d_bandpass_filter.run(input, range.first, range.count, range.data);
    d_late_mixer.run(phase.decimated(d_shape.timing.rate.down, -d_shape.timing.lag),
                     range.data,
                     range);
}

void tuned_decimator_stage::mix_then_filter(const sample_view& input,
                                            const output_range& range)
{
    const sample_index begin = d_lowpass_filter.form().oldest(range.first);
    const sample_index end =
        d_shape.timing.locate(range.first + static_cast<sample_index>(range.count) - 1)
            .newest +
        1;
    d_early_mixer.run(
        tuning,
        input,
        { begin, static_cast<size_t>(end - begin), d_mixed.data(), complex_width });
    d_lowpass_filter.run({ d_mixed.data(), begin, end, complex_width },
                         range.first,
                         range.count,
                         range.data);
}

} // namespace gr::multirate::core
