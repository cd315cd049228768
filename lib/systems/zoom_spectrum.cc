// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/operations.h>

#include "design/checks.h"
#include "plan/chain_response.h"
#include "plan/own_taps.h"
#include "plan/planner.h"
#include "stages/dft_bank.h"
#include "systems/converter_state.h"

namespace gr::multirate::core {
namespace {

plan zooming_plan(double samp_rate, std::int64_t decimation, const spec& wanted)
{
    check_rate("samp_rate", samp_rate);
    request task(samp_rate, raising_by("decimation", decimation).inverse(), wanted);
    task.mixer = request::mixing::at_input;
    return make_plan(task);
}

} // namespace

std::unique_ptr<converter::state> zoom_spectrum::build(core::plan planned,
                                                       std::int64_t size,
                                                       std::int64_t hop,
                                                       const core::design::taps& window,
                                                       sample_format input)
{
    check_range("size", static_cast<double>(size), 2, 65536);
    check_range("hop",
                static_cast<double>(hop),
                1,
                std::floor(1e9 * planned.out_rate / planned.in_rate),
                "at this decimation; by default it is the size");
    check_taps("window", window);
    check_input(input);
    std::vector<size_t> bins;
    std::vector<double> frequencies;
    for (std::int64_t k = -(size / 2); k < size - size / 2; ++k) {
        bins.push_back(modulo(k, size));
        frequencies.push_back(static_cast<double>(k) * planned.out_rate /
                              static_cast<double>(size));
    }
    const std::vector<double> gains = gains_of(planned.stages, frequencies);
    std::vector<std::complex<float>> corrections;
    for (size_t k = 0; k < gains.size(); ++k)
        corrections.emplace_back(
            std::abs(frequencies[k]) <= planned.passband ? 1 / gains[k] : 1);

    std::vector<std::unique_ptr<stage>> stages =
        build_stages(planned, input, sample_format::cf32);
    const fir filter{ { { 1, static_cast<std::uint64_t>(hop) } },
                      { window.begin(), window.end() } };
    stages.push_back(std::make_unique<dft_analysis_stage>(
        kernels::selected(), filter, dft_grid(size, bins, corrections)));
    const core::plan transform = plan_for_bank(planned.out_rate, filter, size);
    planned.stages.push_back(transform.stages.front());
    planned.out_rate = transform.out_rate;
    planned.delay = planned.delay / static_cast<double>(hop) + transform.delay;

    std::vector<bank_band> bands;
    bands.reserve(frequencies.size());
    for (const double frequency : frequencies)
        bands.push_back({ 1, planned.delay, frequency });
    auto built = std::make_unique<state>(
        std::move(planned), input, sample_format::cf32, std::move(stages));
    built->make_bank(std::move(bands), false);
    return built;
}

zoom_spectrum::zoom_spectrum(double samp_rate,
                             std::int64_t decimation,
                             double center_freq,
                             std::int64_t size,
                             std::int64_t hop,
                             const core::design::taps& window,
                             const spec& wanted,
                             sample_format input)
    : tuned_converter(
          side::input,
          [&] {
              std::unique_ptr<state> built;
              prompt_enough(wanted, [&](const spec& tried) {
                  built = build(zooming_plan(samp_rate, decimation, tried),
                                size,
                                hop,
                                window,
                                input);
                  return built->plan;
              });
              return built;
          }(),
          center_freq)
{
}

} // namespace gr::multirate::core
