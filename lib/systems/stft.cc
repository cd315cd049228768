// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/stft.h>

#include "design/checks.h"
#include "plan/delays.h"
#include "plan/own_taps.h"
#include "plan/request.h"
#include "stages/dft_bank.h"
#include "stages/mixer.h"
#include "systems/converter_state.h"

#include <numeric>

namespace gr::multirate::core {
namespace {

constexpr double largest_size = 65536;
/// Of the best covered sample's weight. Below it, rounding comes back 60 dB larger.
constexpr double least_coverage = 1e-6;

} // namespace

struct stft::design {
    design(std::int64_t size,
           std::int64_t hop,
           const core::design::taps& window,
           sample_format format,
           double samp_rate);

    design&& analysing(bool slides = false);
    design&& synthesizing();
    dft_grid grid() const;
    void finish(core::plan planned, bool joins);

    size_t size;
    size_t hop;
    const core::design::taps& window;
    sample_format format;
    double samp_rate;
    bool is_real;
    std::vector<std::complex<float>> phasors;
    std::vector<std::complex<float>>* weights = nullptr;
    std::vector<std::unique_ptr<stage>> stages;
    std::unique_ptr<state> built;
};

stft::design::design(std::int64_t size,
                     std::int64_t hop,
                     const core::design::taps& window,
                     sample_format format,
                     double samp_rate)
    : size(size), hop(hop), window(window), format(format), samp_rate(samp_rate),
      is_real(format == sample_format::f32)
{
    check_range("size", static_cast<double>(size), 2, largest_size);
    check_range("hop", static_cast<double>(hop), 1, max_taps);
    check_taps("window", window);
    check_rate("samp_rate", samp_rate);
    phasors.assign(is_real ? size / 2 + 1 : size, 1);
}

dft_grid stft::design::grid() const
{
    std::vector<size_t> chosen(phasors.size());
    std::iota(chosen.begin(), chosen.end(), 0);
    return { size, chosen, phasors };
}

void stft::design::finish(core::plan planned, bool joins)
{
    std::vector<bank_band> bands;
    for (size_t k = 0; k < phasors.size(); ++k) {
        const double place = static_cast<double>(k) / static_cast<double>(size);
        bands.push_back({ 1,
                          planned.delay,
                          (is_real || place < 0.5 ? place : place - 1) * samp_rate });
    }
    built = std::make_unique<state>(std::move(planned),
                                    joins ? sample_format::cf32 : format,
                                    joins ? format : sample_format::cf32,
                                    std::move(stages));
    built->make_bank(std::move(bands), joins);
    const auto length = static_cast<sample_index>(window.size());
    built->tail = joins ? length : built->chain.rate().ceil(length);
}

stft::design&& stft::design::analysing(bool slides)
{
    check_input(format);
    const fir filter{ { { 1, hop } }, { window.begin(), window.end() } };
    const kernel_set& kernels = kernels::selected();
    if (is_real)
        stages.push_back(std::make_unique<mixer_stage>(
            kernels, real_width, complex_width, tuning(0, 1)));
    dft_grid channels = grid();
    channels.is_sliding = slides;
    auto bank = std::make_unique<dft_analysis_stage>(kernels, filter, channels);
    weights = &bank->phasors();
    stages.push_back(std::move(bank));
    finish(plan_for_bank(samp_rate, filter, size), false);
    return std::move(*this);
}

stft::design&& stft::design::synthesizing()
{
    check_float(format, "the output's format");
    check_range("the length of window",
                static_cast<double>(window.size()),
                1,
                static_cast<double>(size),
                "(size) to reconstruct");
    const core::design::taps dual =
        synthesis_window(window, static_cast<std::int64_t>(hop));
    const fir filter{ { { hop, 1 } }, { dual.begin(), dual.end() } };
    // The carriers are delayed as the signal is. A real signal's channels stand for their
    // mirror images too, unless they are their own.
    for (size_t k = 0; k < phasors.size(); ++k)
        phasors[k] = std::polar(is_real && 2 * k % size == 0 ? 0.5 : 1,
                                -2 * pi * static_cast<double>(k * window.size() % size) /
                                    static_cast<double>(size));

    const kernel_set& kernels = kernels::selected();
    auto bank = std::make_unique<dft_synthesis_stage>(kernels, filter, grid(), size);
    weights = &bank->phasors();
    stages.push_back(std::move(bank));
    if (is_real)
        stages.push_back(std::make_unique<mixer_stage>(
            kernels, complex_width, real_width, tuning(0, 1)));
    core::plan planned = plan_for_bank(samp_rate, filter, size);
    planned.delay = static_cast<double>(window.size()) -
                    centre_of_energy({ {}, { window.begin(), window.end() } }, 0.5);
    finish(std::move(planned), true);
    return std::move(*this);
}

design::taps stft_window(const std::string& name, std::int64_t length, double beta)
{
    check_range(
        "the window's size or length", static_cast<double>(length), 2, max_taps - 1);
    design::taps window = design::window(name, length + 1, beta);
    window.pop_back();
    const double gain = std::accumulate(window.begin(), window.end(), 0.0);
    for (double& tap : window)
        tap /= gain;
    return window;
}

design::taps synthesis_window(const design::taps& analysis, std::int64_t hop)
{
    check_taps("window", analysis);
    check_range("hop",
                static_cast<double>(hop),
                1,
                static_cast<double>(analysis.size()),
                "(the window's length) to reconstruct");
    std::vector<double> coverage(hop);
    for (size_t n = 0; n < analysis.size(); ++n)
        coverage[n % hop] += analysis[n] * analysis[n];
    const auto [least, most] = std::minmax_element(coverage.begin(), coverage.end());
    if (!(*least > least_coverage * *most))
        refuse("hop",
               std::to_string(hop),
               "shorter to reconstruct, since some samples fall only where the window is "
               "0 or nearly");

    design::taps synthesis(analysis.size() + 1);
    for (size_t n = 0; n < analysis.size(); ++n)
        synthesis[analysis.size() - n] = analysis[n] / coverage[n % hop];
    return synthesis;
}

stft::stft(design chosen)
    : converter(std::move(chosen.built)), d_length(chosen.window.size()),
      d_gains(chosen.phasors.size(), 1), d_phasors(std::move(chosen.phasors)),
      d_weights(chosen.weights)
{
}

void stft::set_gains(const std::vector<std::complex<float>>& gains)
{
    if (gains.empty())
        return set_gains(std::vector<std::complex<float>>(d_gains.size(), 1));
    if (gains.size() != d_gains.size())
        refuse("the length of gains",
               std::to_string(gains.size()),
               std::to_string(d_gains.size()) + ", one for each channel of a frame");
    check_taps("gains", gains);
    d_gains = gains;
    std::transform(gains.begin(),
                   gains.end(),
                   d_phasors.begin(),
                   d_weights->begin(),
                   std::multiplies());
}

stft_analysis::stft_analysis(std::int64_t size,
                             std::int64_t hop,
                             const core::design::taps& window,
                             sample_format input,
                             double samp_rate)
    : stft(design(size, hop, window, input, samp_rate).analysing())
{
}

sliding_dft::sliding_dft(std::int64_t size,
                         std::int64_t hop,
                         sample_format input,
                         double samp_rate)
    : stft(design(size,
                  hop,
                  core::design::taps(std::clamp<std::int64_t>(size, 1, max_taps),
                                     input == sample_format::f32 ? 0.5 : 1),
                  input,
                  samp_rate)
               .analysing(true))
{
}

stft_synthesis::stft_synthesis(std::int64_t size,
                               std::int64_t hop,
                               const core::design::taps& window,
                               sample_format output,
                               double samp_rate)
    : stft(design(size, hop, window, output, samp_rate).synthesizing())
{
}

} // namespace gr::multirate::core
