// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/fast_convolution.h"

#include "stages/costs.h"

#include <algorithm>
#include <cmath>

namespace gr::multirate::core {

fast_convolution_stage::fast_convolution_stage(const kernel_set& kernels,
                                               size_t width,
                                               const fir& filter,
                                               size_t periods)
    : stage({ filter.timing, width, width }),
      d_direct(make_polyphase(kernels, width, filter)), d_product(kernels.product),
      d_periods(periods),
      d_forward(kernels, periods * filter.timing.rate.down, kernels::direction::forward),
      d_inverse(kernels, periods * filter.timing.rate.up, kernels::direction::inverse),
      d_input(periods * filter.timing.rate.down), d_spectrum(d_input.size()),
      d_folded(periods * filter.timing.rate.up), d_output(d_folded.size())
{
    const ratio rate = filter.timing.rate;
    const auto lag = static_cast<size_t>(filter.timing.lag);
    const size_t taps = filter.taps.size();
    d_overlap = divide_up(lag + taps - 1, rate.up * rate.down);
    d_block_outputs = (periods - d_overlap) * rate.up;
    d_shape.span = std::max(d_overlap * rate.down + 1, d_direct->form().span);
    d_shape.alignment = rate.up;
    // Real samples go two blocks at a time, as the real and imaginary parts of one.
    d_shape.batch = d_block_outputs * complex_width / width;
    const double share =
        cost::fft(rate, taps).cycles / cost::polyphase(rate, taps, filter.is_complex());
    d_fewest_outputs =
        static_cast<size_t>(std::min(share, 1.0) * static_cast<double>(d_shape.batch));

    std::vector<std::complex<double>> spectrum(d_input.size() * rate.up);
    const double scale = 1 / static_cast<double>(spectrum.size());
    for (size_t n = 0; n < taps; ++n)
        spectrum[lag + n] = { scale * filter.taps[n],
                              filter.is_complex() ? scale * filter.imaginary_taps[n]
                                                  : 0 };
    kernels::transform(spectrum);
    d_filter_spectrum.assign(spectrum.begin(), spectrum.end());
}

void fast_convolution_stage::run(const sample_view& input,
                                 sample_index first,
                                 size_t count,
                                 float* output)
{
    output_range range(first, count, output, d_shape.out_width);
    range.delegate(*d_direct, input, std::min(count, d_shape.head(first)));
    while (range.count > 0) {
        // A transform would spread one NaN over its whole block; the direct form does
        // not.
        const size_t batch = std::min(range.count, d_shape.batch);
        if (batch >= d_fewest_outputs && convolve(input, range, batch))
            range.advance(batch);
        else
            range.delegate(*d_direct, input, batch);
    }
}

/// The block for `count` outputs from `first`. For real samples, this fills only its real
/// (0) or imaginary (1) `part`.
const std::complex<float>* fast_convolution_stage::gather(const sample_view& input,
                                                          sample_index first,
                                                          size_t count,
                                                          size_t part)
{
    const timing& time = d_shape.timing;
    const sample_index begin = time.rate.inverse().divide(first).quotient -
                               static_cast<sample_index>(d_overlap * time.rate.down);
    const sample_index end =
        time.locate(first + static_cast<sample_index>(count) - 1).newest + 1;
    const size_t known = count > 0 ? static_cast<size_t>(end - begin) : 0;
    const float* from = input.at(count > 0 ? begin : input.begin);
    auto* block = reinterpret_cast<float*>(d_input.data());
    if (input.width == complex_width) {
        // Inputs after the last output's own reach only outputs that are not kept.
        const auto* in_place = reinterpret_cast<const std::complex<float>*>(from);
        if (begin + static_cast<sample_index>(d_input.size()) <= input.end &&
            count == d_block_outputs && d_forward.can_use(in_place))
            return in_place;
        std::fill(std::copy_n(from, 2 * known, block), block + 2 * d_input.size(), 0.0f);
        return d_input.data();
    }
    for (size_t n = 0; n < known; ++n)
        block[2 * n + part] = from[n];
    for (size_t n = known; n < d_input.size(); ++n)
        block[2 * n + part] = 0;
    return d_input.data();
}

bool fast_convolution_stage::convolve(const sample_view& input,
                                      const output_range& range,
                                      size_t count)
{
    const size_t early = std::min(count, d_block_outputs);
    const std::complex<float>* block = gather(input, range.first, early, 0);
    if (input.width == real_width)
        gather(input, range.first + static_cast<sample_index>(early), count - early, 1);
    d_forward(block, d_spectrum.data());
    if (!std::isfinite(d_spectrum[0].real() + d_spectrum[0].imag()))
        return false;

    const ratio rate = d_shape.timing.rate;
    for (size_t segment = 0; segment < rate.up * rate.down; ++segment)
        d_product({ &d_filter_spectrum[segment * d_periods],
                    &d_spectrum[segment % rate.down * d_periods],
                    &d_folded[segment % rate.up * d_periods],
                    d_periods,
                    segment >= rate.up });
    d_inverse(d_folded, d_output);

    const std::complex<float>* valid = &d_output[d_overlap * rate.up];
    if (input.width == complex_width) {
        std::copy_n(reinterpret_cast<const float*>(valid), 2 * count, range.data);
        return true;
    }
    for (size_t m = 0; m < early; ++m)
        range.data[m] = valid[m].real();
    for (size_t m = early; m < count; ++m)
        range.data[m] = valid[m - early].imag();
    return true;
}

} // namespace gr::multirate::core
