// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/dft_bank.h"

#include "design/checks.h"

#include <volk/volk.h>

#include <algorithm>
#include <numeric>

namespace gr::multirate::core {
namespace {

constexpr size_t widest_vector = 8; // complex samples

using sample = std::complex<float>;

float* as_floats(sample* samples) { return reinterpret_cast<float*>(samples); }

/// In the form that the dot-product kernel takes complex taps, padded to whole vectors.
float_buffer twiddle_rows(const dft_grid& grid, size_t lanes)
{
    const size_t row = 2 * divide_up(2 * grid.size, lanes) * lanes;
    float_buffer rows(grid.bins.size() * row);
    for (size_t c = 0; c < grid.bins.size(); ++c) {
        for (size_t n = 0; n < grid.size; ++n) {
            const double turns = static_cast<double>(grid.bins[c] * n % grid.size) /
                                 static_cast<double>(grid.size);
            const sample twiddle(std::polar(1.0, -2 * pi * turns));
            float* tap = &rows[c * row + 2 * n / lanes * 2 * lanes + 2 * n % lanes];
            std::fill_n(tap, 2, twiddle.real());
            std::fill_n(tap + lanes, 2, twiddle.imag());
        }
    }
    return rows;
}

/// Whether the kernel can use each load for several frames, in a batch that the cache
/// holds.
bool can_share(const fir& filter, size_t size)
{
    const size_t hop = filter.timing.rate.down;
    return size % hop == 0 && size / hop <= 8 && size * (size / hop) <= 8192 &&
           filter.taps.size() > size;
}

/// With zeros for the oldest taps, where that lets the kernel share its loads.
size_t periods_for(const fir& filter, size_t size)
{
    size_t periods = divide_up(filter.taps.size(), size);
    while (can_share(filter, size) && periods % 3 != 0 && periods % 4 != 0 &&
           periods % 5 != 0)
        ++periods;
    return periods;
}

} // namespace

dft_grid::dft_grid(size_t channels,
                   const std::vector<size_t>& chosen,
                   std::vector<sample> phasors)
    : size(channels * divide_up(widest_vector, channels)), phasors(std::move(phasors)),
      is_whole(chosen.size() == size && std::is_sorted(chosen.begin(), chosen.end()) &&
               this->phasors.empty()),
      batch(kernels::accumulators * divide_up(128, size)),
      stride((divide_up(size, widest_vector) + 1) * widest_vector)
{
    for (const size_t channel : chosen)
        bins.push_back(channel * (size / channels));
}

dft_analysis_stage::dft_analysis_stage(const kernel_set& kernels,
                                       const fir& filter,
                                       dft_grid grid)
    : stage({ filter.timing, complex_width, complex_width * grid.bins.size() }),
      d_kernels(kernels), d_grid(std::move(grid)),
      d_periods(periods_for(filter, d_grid.size)), d_spectra(d_grid.batch * d_grid.size)
{
    const size_t size = d_grid.size;
    const size_t apart = size / filter.timing.rate.down;
    d_shape.batch = can_share(filter, size)
                        ? std::lcm(d_grid.batch, kernels::accumulators * apart)
                        : d_grid.batch;
    d_folded.resize(widest_vector + d_shape.batch * d_grid.stride);
    d_shape.span = d_periods * size;

    const size_t per_vector = kernels.lanes / complex_width;
    for (size_t column = 0; column < size; column += per_vector) {
        for (size_t period = 0; period < d_periods; ++period) {
            for (size_t lane = 0; lane < per_vector; ++lane) {
                const size_t age =
                    d_shape.span - 1 -
                    (period * size + std::min(column, size - per_vector) + lane);
                d_table.insert(d_table.end(),
                               complex_width,
                               age < filter.taps.size() ? filter.taps[age] : 0);
            }
        }
    }
    if (static_cast<double>(d_grid.bins.size()) * cost::dot({ 1, 1 }, size, true) <
        cost::transform(size))
        d_twiddles = twiddle_rows(d_grid, kernels.lanes);
    else
        d_fft.emplace(kernels,
                      size,
                      kernels::direction::forward,
                      kernels::fft::batch{ d_grid.batch, d_grid.stride, size });
}

void dft_analysis_stage::run(const sample_view& input,
                             sample_index first,
                             size_t count,
                             float* output)
{
    for (output_range range(first, count, output, d_shape.out_width); range.count > 0;) {
        const size_t frames = std::min(range.count, d_shape.batch);
        const sample_index oldest = d_shape.oldest(range.first);
        d_kernels.fold(
            { input.at(oldest),
              as_floats(&d_folded[widest_vector]),
              d_grid.stride,
              frames,
              d_table.data(),
              d_periods,
              d_grid.size,
              d_shape.timing.rate.down,
              d_grid.is_sliding ? 0 : modulo(oldest, d_grid.size),
              d_grid.is_sliding ? 0 : d_shape.timing.rate.down % d_grid.size });
        for (size_t done = 0; done < frames; done += d_grid.batch) {
            const size_t some = std::min(frames - done, d_grid.batch);
            sample* folded = &d_folded[widest_vector + done * d_grid.stride];
            auto* channels = reinterpret_cast<sample*>(range.data);
            if (d_fft)
                transform(folded, some, channels);
            else
                correlate(folded, some, channels);
            const size_t width = d_grid.phasors.size();
            for (size_t f = 0; f < some && width > 0; ++f, channels += width)
                d_kernels.product(
                    { channels, d_grid.phasors.data(), channels, width, false });
            range.advance(some);
        }
    }
}

void dft_analysis_stage::transform(const sample* folded, size_t frames, sample* output)
{
    const bool direct = d_grid.is_whole && d_fft->can_use(output);
    (*d_fft)(folded, direct ? output : d_spectra.data(), frames);
    if (direct)
        return;
    for (size_t f = 0; f < frames; ++f)
        for (const size_t bin : d_grid.bins)
            *output++ = d_spectra[f * d_grid.size + bin];
}

void dft_analysis_stage::correlate(sample* folded, size_t frames, sample* output)
{
    const size_t chosen = d_grid.bins.size();
    const size_t row = d_twiddles.size() / chosen;
    // The kernel reads whole vectors, and a NaN left in the overrun would outlast its
    // frame.
    for (size_t f = 0; f < frames; ++f)
        std::fill_n(folded + f * d_grid.stride + d_grid.size, widest_vector, sample());
    for (size_t c = 0; c < chosen; ++c) {
        d_kernels.complex.dot_complex_taps({ as_floats(folded),
                                             as_floats(d_spectra.data()),
                                             frames,
                                             &d_twiddles[c * row],
                                             row / 2 / d_kernels.lanes,
                                             1,
                                             d_grid.stride,
                                             0,
                                             1,
                                             1 });
        for (size_t f = 0; f < frames; ++f)
            output[f * chosen + c] = d_spectra[f];
    }
}

dft_synthesis_stage::dft_synthesis_stage(const kernel_set& kernels,
                                         const fir& filter,
                                         dft_grid grid,
                                         size_t channels)
    : stage({ { filter.timing.rate }, complex_width * grid.bins.size(), complex_width }),
      d_kernel(kernels.spread), d_grid(std::move(grid)),
      d_lag(static_cast<size_t>(filter.timing.lag)), d_length(filter.taps.size()),
      d_padding(kernels::spread_job::together * filter.timing.rate.up + widest_vector),
      d_table(complex_width * (d_length + 2 * d_padding)),
      d_fft(kernels,
            d_grid.size,
            kernels::direction::inverse,
            { d_grid.batch, d_grid.size, d_grid.stride }),
      d_spectra(d_grid.batch * d_grid.size), d_periodic(d_grid.batch * d_grid.stride),
      d_sums(3 * (d_lag + d_length + d_padding + d_grid.batch * filter.timing.rate.up))
{
    d_shape.alignment = filter.timing.rate.up;
    d_shape.batch = d_grid.batch * d_shape.alignment;
    d_shape.can_skip = false;
    d_shape.tail = d_lag + d_length;
    for (size_t n = 0; n < d_length; ++n)
        std::fill_n(&d_table[complex_width * (d_padding + n)],
                    complex_width,
                    filter.taps[n] / static_cast<float>(channels));
}

void dft_synthesis_stage::run(const sample_view& input,
                              sample_index first,
                              size_t count,
                              float* output)
{
    const auto hop = static_cast<sample_index>(d_shape.timing.rate.up);
    if (!d_next_frame) {
        d_next_frame = first / hop;
        d_first_sum = first;
        std::fill(d_sums.begin(), d_sums.end(), sample());
    }
    for (output_range range(first, count, output, complex_width); range.count > 0;) {
        if (range.first == *d_next_frame * hop)
            add_frames(input, std::min(divide_up(range.count, hop), d_grid.batch));
        const size_t ready =
            std::min<size_t>(range.count, *d_next_frame * hop - range.first);
        std::copy_n(as_floats(&d_sums[range.first - d_first_sum]),
                    complex_width * ready,
                    range.data);
        range.advance(ready);
    }
}

void dft_synthesis_stage::add_tail(float* output) const
{
    const sample_index next =
        *d_next_frame * static_cast<sample_index>(d_shape.alignment);
    auto* samples = reinterpret_cast<sample*>(output);
    volk_32fc_x2_add_32fc(samples, samples, &d_sums[next - d_first_sum], d_shape.tail);
}

void dft_synthesis_stage::add_frames(const sample_view& input, size_t frames)
{
    const size_t hop = d_shape.timing.rate.up;
    const size_t size = d_grid.size;
    const sample_index start = *d_next_frame * static_cast<sample_index>(hop);
    auto spent = static_cast<size_t>(start - d_first_sum);
    if (spent > d_sums.size() / 3 * 2) {
        std::fill(std::copy(d_sums.data() + spent,
                            d_sums.data() + d_sums.size(),
                            d_sums.data()),
                  d_sums.data() + d_sums.size(),
                  sample());
        d_first_sum = start;
        spent = 0;
    }

    const auto* channels = reinterpret_cast<const sample*>(input.at(*d_next_frame));
    if (!d_grid.is_whole || !d_fft.can_use(channels)) {
        for (size_t f = 0; f < frames; ++f)
            for (size_t c = 0; c < d_grid.bins.size(); ++c, ++channels)
                d_spectra[f * size + d_grid.bins[c]] =
                    d_grid.phasors.empty() ? *channels : *channels * d_grid.phasors[c];
        channels = d_spectra.data();
    }
    d_fft(channels, d_periodic.data(), frames);
    for (size_t f = 0; f < frames; ++f)
        std::copy_n(&d_periodic[f * d_grid.stride],
                    widest_vector,
                    &d_periodic[f * d_grid.stride + size]);

    d_kernel({ as_floats(d_periodic.data()),
               d_grid.stride,
               as_floats(&d_sums[spent + d_lag]),
               frames,
               &d_table[complex_width * d_padding],
               d_length,
               size,
               hop,
               modulo(start + static_cast<sample_index>(d_lag), size) });
    *d_next_frame += static_cast<sample_index>(frames);
}

} // namespace gr::multirate::core
