// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/subband.h"

#include "design/checks.h"

#include <algorithm>

namespace gr::multirate::core {

subband::subband(const kernel_set& kernels,
                 block_grid grid,
                 size_t decimation,
                 const std::vector<float>& taps,
                 double gain,
                 kernels::direction way)
    : d_kernels(kernels), d_grid(grid),
      d_decimation(static_cast<sample_index>(decimation)),
      d_sign(way == kernels::direction::inverse ? -1 : 1),
      d_fft(kernels, grid.size / decimation, way), d_phasors(grid.size / decimation),
      d_bins(d_phasors.size()), d_samples(d_phasors.size())
{
    std::vector<std::complex<double>> response(d_bins.size());
    for (size_t n = 0; n < taps.size(); ++n)
        response[(n + response.size() - taps.size() / 2) % response.size()] =
            gain * taps[n];
    kernels::transform(response);
    d_response.assign(response.begin(), response.end());
}

void subband::tune(double frequency, double rate, std::optional<sample_index> from)
{
    const oscillator mixer(d_sign * frequency, rate);
    d_mixer = from ? mixer.continuing(d_mixer, *from) : mixer;
    const double bins = frequency / rate * static_cast<double>(d_grid.size);
    d_centre_bin = modulo(std::llround(bins), d_grid.size);
    const double turns =
        d_sign * (bins - std::round(bins)) / static_cast<double>(d_phasors.size());
    const std::complex<double> step = std::polar(1.0, 2 * pi * turns);
    std::complex<double> phasor = 1;
    for (std::complex<float>& entry : d_phasors) {
        entry = phasor;
        phasor *= step;
    }
}

template <class Visit>
void subband::for_each_run(Visit visit) const
{
    const size_t half = d_bins.size() / 2;
    for (size_t here = 0; here < d_bins.size();) {
        const size_t there =
            (d_centre_bin + here + (here < half ? 0 : d_grid.size - d_bins.size())) %
            d_grid.size;
        const size_t length = std::min(half - here % half, d_grid.size - there);
        visit(there, here, length);
        here += length;
    }
}

sample_view subband::extract(const kernels::complex_buffer& spectrum, sample_index block)
{
    for_each_run([&](size_t there, size_t here, size_t length) {
        d_kernels.product(
            { &spectrum[there], &d_response[here], &d_bins[here], length, false });
    });
    d_fft(d_bins, d_samples);

    const auto margin = static_cast<size_t>(d_grid.margin() / d_decimation);
    const sample_index count = d_grid.hop() / d_decimation;
    auto* valid = reinterpret_cast<float*>(&d_samples[margin]);
    d_kernels.complex.mix_to_complex(
        { valid,
          valid,
          static_cast<size_t>(count),
          &d_phasors[margin],
          std::complex<float>(d_mixer.at(d_grid.start(block))) });
    return { valid, block * count, (block + 1) * count, complex_width };
}

void subband::insert(const sample_view& samples,
                     sample_index block,
                     kernels::complex_buffer& spectrum)
{
    const sample_index start = d_grid.start(block);
    d_kernels.complex.mix_to_complex({ samples.at(start / d_decimation),
                                       reinterpret_cast<float*>(d_samples.data()),
                                       d_samples.size(),
                                       d_phasors.data(),
                                       std::complex<float>(d_mixer.at(start)) });
    d_fft(d_samples, d_bins);
    for_each_run([&](size_t there, size_t here, size_t length) {
        d_kernels.product(
            { &d_bins[here], &d_response[here], &spectrum[there], length, true });
    });
}

} // namespace gr::multirate::core
