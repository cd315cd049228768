// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/channelizer.h>

#include "design/checks.h"
#include "design/decibels.h"
#include "plan/bank_prototype.h"
#include "plan/own_taps.h"
#include "plan/request.h"
#include "stages/dft_bank.h"
#include "stages/mixer.h"
#include "stages/threaded.h"
#include "systems/converter_state.h"

#include <numeric>

namespace gr::multirate::core {
namespace {

constexpr double most_channels = 65536;

std::vector<size_t> chosen_channels(const bank_options& options, std::int64_t channels)
{
    std::vector<size_t> chosen;
    if (!options.select) {
        chosen.resize(channels);
        std::iota(chosen.begin(), chosen.end(), 0);
        return chosen;
    }
    const auto count = static_cast<double>(channels);
    check_range(
        "the length of select", static_cast<double>(options.select->size()), 1, count);
    std::vector<bool> taken(channels);
    for (const std::int64_t index : *options.select) {
        check_range("a channel in select", static_cast<double>(index), -count, count - 1);
        chosen.push_back((index + channels) % channels);
        if (taken[chosen.back()])
            refuse("channel " + std::to_string(index), "in select twice", "there once");
        taken[chosen.back()] = true;
    }
    return chosen;
}

/// The least lag that makes `delay` a multiple of `unit`.
size_t lag_to_multiple(size_t delay, size_t unit) { return (unit - delay % unit) % unit; }

plan plan_with(const bank_prototype& prototype,
               const bank_request& wanted,
               ratio rate,
               double gain,
               size_t lag)
{
    fir filter{ { rate }, {} };
    for (const double tap : prototype.filter)
        filter.taps.push_back(static_cast<float>(tap * gain));
    plan result = plan_for_bank(wanted.samp_rate, filter, wanted.channels);
    const size_t delay = (filter.taps.size() / 2 + lag) / rate.down;
    result.stages.front().lag = lag;
    result.delay = static_cast<double>(delay);
    note_levels(result, wanted.spec.pass_deviation, wanted.spec.stop_deviation);
    result.passband = wanted.spec.passband * wanted.samp_rate;
    result.stopband = wanted.spec.stopband * wanted.samp_rate;
    result.ripple_db = to_ripple_db(prototype.pass_deviation);
    result.attenuation_db = to_attenuation_db(prototype.leak);
    return result;
}

} // namespace

/// What the two directions have in common, and then what each adds.
struct uniform_bank::design {
    design(double samp_rate,
           std::int64_t count,
           std::int64_t hop,
           const bank_options& options);

    design&& analysing(const spec& wanted, sample_format format);
    design&& synthesizing(const spec& wanted);

    /// The channels, turned by W^((k + k0) n0) for this n0. The mixer sees to k0 n.
    dft_grid grid(double time_offset) const;
    fir filter() const { return filter_of(plan.stages.front()); }

    double samp_rate;
    size_t channels;
    size_t decimation;
    const bank_options& options;
    std::vector<size_t> chosen;
    core::plan plan;
    sample_format input = sample_format::cf32;
    bool joins = false;
    std::vector<std::unique_ptr<stage>> stages;
};

uniform_bank::design::design(double samp_rate,
                             std::int64_t count,
                             std::int64_t hop,
                             const bank_options& options)
    : samp_rate(samp_rate), channels(count), decimation(hop), options(options)
{
    check_rate("samp_rate", samp_rate);
    check_range("channels", static_cast<double>(count), 2, most_channels);
    check_range("decimation",
                static_cast<double>(hop),
                1,
                static_cast<double>(count),
                "(the number of channels)");
    check_range("freq_offset, with 0.5 for odd stacking,",
                options.freq_offset,
                -1,
                1,
                "channel spacings");
    check_range("time_offset", options.time_offset, -1e9, 1e9, "samples");
    if (options.taps) {
        check_taps("taps", *options.taps, longest_bank_prototype);
        if (options.reconstruct)
            refuse("reconstruct",
                   "true",
                   "false with your own taps, since it designs the filters");
    }
    chosen = chosen_channels(options, count);
}

dft_grid uniform_bank::design::grid(double time_offset) const
{
    std::vector<std::complex<float>> phasors;
    const auto count = static_cast<long double>(channels);
    if (options.freq_offset * time_offset != 0 || std::fmod(time_offset, count) != 0)
        for (const size_t k : chosen) {
            const long double turns =
                (static_cast<long double>(k) + options.freq_offset) * time_offset / count;
            phasors.emplace_back(
                std::polar(1.0, 2 * pi * static_cast<double>(std::fmod(turns, 1))));
        }
    return { channels, chosen, std::move(phasors) };
}

uniform_bank::design&& uniform_bank::design::analysing(const spec& wanted,
                                                       sample_format format)
{
    const ratio rate{ 1, decimation };
    if (options.taps) {
        plan = plan_for_bank(samp_rate, { { rate }, *options.taps }, channels);
    } else {
        bank_request task(samp_rate, channels, decimation, wanted);
        task.real_input = format == sample_format::f32;
        const bank_prototype prototype = options.reconstruct
                                             ? reconstructing_prototypes(task).analysis
                                             : analysis_prototype(task);
        plan = plan_with(prototype,
                         task,
                         rate,
                         1,
                         lag_to_multiple(prototype.filter.size() / 2, decimation));
    }
    require_latency(plan, wanted);
    const fir prototype = filter().on_cache_lines(complex_width);
    const kernel_set& kernels = kernels::selected();
    input = format;
    if (options.freq_offset != 0 || format == sample_format::f32) {
        const tuning shift(-options.freq_offset, static_cast<double>(channels));
        stages.push_back(std::make_unique<mixer_stage>(
            kernels, width_of(format), complex_width, shift));
    }
    stages.push_back(on_threads(options.threads, [&] {
        return std::make_unique<dft_analysis_stage>(
            kernels, prototype, grid(-options.time_offset));
    }));
    return std::move(*this);
}

uniform_bank::design&& uniform_bank::design::synthesizing(const spec& wanted)
{
    const ratio rate{ decimation, 1 };
    size_t origin = 0; // the output at which the carriers have phase 0
    if (options.taps) {
        plan = plan_for_bank(samp_rate, { { rate }, *options.taps }, channels);
    } else {
        const bank_request task(samp_rate, channels, decimation, wanted);
        bank_prototype prototype;
        if (options.reconstruct) {
            matched_prototypes pair = reconstructing_prototypes(task);
            origin = divide_up(pair.analysis.filter.size() / 2, decimation) * decimation;
            prototype = std::move(pair.synthesis);
        } else {
            prototype = synthesis_prototype(task);
        }
        // With the origin on a multiple of K, the carriers W^(k n) need no turning.
        origin += prototype.filter.size() / 2;
        const size_t lag = lag_to_multiple(origin, channels);
        origin += lag;
        plan = plan_with(
            prototype, task, rate, static_cast<double>(channels * decimation), lag);
    }
    require_latency(plan, wanted);
    joins = true;
    const kernel_set& kernels = kernels::selected();
    stages.push_back(on_threads(options.threads, [&] {
        return std::make_unique<dft_synthesis_stage>(
            kernels, filter(), grid(options.time_offset), channels);
    }));
    if (options.freq_offset != 0) {
        const tuning shift(options.freq_offset,
                           static_cast<double>(channels),
                           static_cast<sample_index>(origin));
        stages.push_back(
            std::make_unique<mixer_stage>(kernels, complex_width, complex_width, shift));
    }
    return std::move(*this);
}

double stacking_offset(const std::string& stacking)
{
    if (stacking != "even" && stacking != "odd")
        refuse("stacking", "'" + stacking + "'", "even or odd");
    return stacking == "odd" ? 0.5 : 0;
}

uniform_bank::uniform_bank(design chosen)
    : converter(std::make_unique<state>(std::move(chosen.plan),
                                        chosen.input,
                                        sample_format::cf32,
                                        std::move(chosen.stages)))
{
    const auto count = static_cast<double>(chosen.channels);
    std::vector<bank_band> bands;
    for (const size_t k : chosen.chosen) {
        const double place = static_cast<double>(k) + chosen.options.freq_offset;
        bands.push_back(
            { 1,
              plan().delay,
              (place < count / 2 ? place : place - count) * chosen.samp_rate / count });
    }
    d_state->make_bank(std::move(bands), chosen.joins);
    d_state->threads = chosen.options.threads;
}

channelizer::channelizer(double samp_rate,
                         std::int64_t channels,
                         std::int64_t decimation,
                         const spec& wanted,
                         const bank_options& options,
                         sample_format input)
    : uniform_bank(design(samp_rate, channels, decimation, options)
                       .analysing(wanted, check_input(input)))
{
}

synthesizer::synthesizer(double samp_rate,
                         std::int64_t channels,
                         std::int64_t decimation,
                         const spec& wanted,
                         const bank_options& options)
    : uniform_bank(design(samp_rate, channels, decimation, options).synthesizing(wanted))
{
}

} // namespace gr::multirate::core
