// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/bank_prototype.h"

#include "design/checks.h"
#include "design/decibels.h"
#include "design/estimates.h"
#include "design/response.h"
#include "design/windows.h"
#include "plan/margins.h"
#include "plan/prototype.h"
#include "plan/request.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

constexpr double narrowest_transition = 1e-3; // of the spacing
// To reconstruct; filters grow without limit at 1.
constexpr double least_oversampling = 1.05;
constexpr int most_rounds = 8;

using design::lowpass_spec;

/// What a design may leak, beside this much noise.
double leak_limit(const lowpass_spec& spec, double noise, const std::string& purpose)
{
    const double deepest = std::floor(to_attenuation_db(1.03 * noise));
    check_range("attenuation_db",
                to_attenuation_db(spec.stop_deviation) / rounding,
                0,
                deepest,
                "dB " + purpose);
    return std::sqrt(std::pow(spec.stop_deviation * measurement_margin, 2) -
                     noise * noise);
}

double pass_error(const design::response& filter, double passband)
{
    const auto error = [&](double f) {
        return std::max(1 - filter.gain(f), 1 - 1 / filter.gain(f));
    };
    return design::peak(error, 0, passband, filter.resolution());
}

[[noreturn]] void refuse_as_unmet(const lowpass_spec& spec)
{
    refuse("attenuation_db",
           to_text(to_attenuation_db(spec.stop_deviation)),
           "lower, or ripple_db higher, for a bank with these edges");
}

bank_prototype measured_design(const bank_request& task,
                               std::size_t interpolation,
                               double noise,
                               const std::string& purpose)
{
    const lowpass_spec& spec = task.spec;
    const double tones = task.real_input ? std::sqrt(2) : 1;
    const double pass_limit = spec.pass_deviation * measurement_margin - bank_gain_noise;
    const double stop_limit = leak_limit(spec, noise, purpose);
    lowpass_spec aim{ spec.passband,
                      spec.stopband,
                      0.99 * pass_limit,
                      stop_limit / tones * (interpolation > 2 ? 0.6 : 0.99) };
    for (int round = 0; round < most_rounds; ++round) {
        check_prototype_length(prototype_length(aim));
        design::mask wanted = design::lowpass_mask(aim);
        if (interpolation > 2)
            wanted.roll_off =
                std::max(spec.stopband, 0.5 / static_cast<double>(interpolation));
        bank_prototype result{ design_prototype(aim, wanted, longest_bank_prototype),
                               0,
                               0 };
        const design::response filter(result.filter);
        result.pass_deviation = pass_error(filter, spec.passband);
        const double leak = tones * leak_of(filter, spec.stopband, interpolation);
        result.leak = std::hypot(leak, noise);
        if (result.pass_deviation <= pass_limit && leak <= stop_limit)
            return result;
        const double press = 1 + 0.05 * (1 << round);
        aim.pass_deviation /= result.pass_deviation > pass_limit
                                  ? result.pass_deviation / pass_limit * press
                                  : 1;
        aim.stop_deviation /= leak > stop_limit ? leak / stop_limit * press : 1;
    }
    refuse_as_unmet(spec);
}

/// The rms error of a round trip, for the worst unit tone. Output n is the sum over s of
/// g(s) x(n - s K), where g depends on n modulo M and should be an impulse (the
/// book's 7.15).
double round_trip_error(const design::taps& analysis,
                        const design::taps& synthesis,
                        std::size_t channels,
                        std::size_t decimation)
{
    const std::size_t phases = std::min<std::size_t>(decimation, 64); // g is smooth in n
    const std::size_t centre = (analysis.size() + synthesis.size()) / 2 - 1;
    const std::size_t reach = centre / channels;
    std::vector<design::response> errors;
    for (std::size_t phase = 0; phase < phases; ++phase) {
        design::taps error(2 * reach + 1);
        error[reach] = -1;
        for (std::size_t s = 0; s < error.size(); ++s) {
            const std::size_t lag = centre % channels + s * channels;
            for (std::size_t n = phase * decimation / phases;
                 n <= lag && n < synthesis.size();
                 n += decimation)
                if (lag - n < analysis.size())
                    error[s] += synthesis[n] * analysis[lag - n] *
                                static_cast<double>(channels * decimation);
        }
        errors.emplace_back(error);
    }
    const auto power = [&](double f) {
        double sum = 0;
        for (const design::response& error : errors)
            sum += error.power(f);
        return sum / static_cast<double>(phases);
    };
    return std::sqrt(design::peak(power, 0, 0.5, errors.front().resolution()));
}

design::taps windowed(double passband, double stopband, double deviation)
{
    const lowpass_spec spec{ passband, stopband, deviation, deviation };
    check_prototype_length(1.2 * design::kaiser_length(spec));
    return design::kaiser_attempt(spec, longest_bank_prototype);
}

} // namespace

void check_prototype_length(double length)
{
    if (length > longest_bank_prototype)
        refuse("the prototype's length",
               "about " + to_text(std::round(length)) + " taps",
               "at most " + to_text(longest_bank_prototype) +
                   ": widen the transition, or use fewer "
                   "channels");
}

double leak_of(const design::response& filter, double stopband, std::size_t ratio)
{
    const double spacing = 1 / static_cast<double>(ratio);
    const auto power = [&](double f) {
        double sum = 0;
        for (std::size_t k = 0; k < ratio; ++k)
            if (const double line = f + static_cast<double>(k) * spacing;
                std::min(line, 1 - line) >= stopband)
                sum += filter.power(line);
        return sum;
    };
    const double edge = std::min(stopband, spacing - stopband); // where the sum jumps
    return std::sqrt(
        std::max(design::peak(power, 0, edge, filter.resolution()),
                 design::peak(power, edge, spacing / 2, filter.resolution())));
}

bank_request::bank_request(double samp_rate,
                           std::size_t channels,
                           std::size_t decimation,
                           const core::spec& wanted)
    : samp_rate(samp_rate), channels(channels), decimation(decimation),
      spec(deviations_of(wanted))
{
    const double spacing = samp_rate / static_cast<double>(channels);
    const double rate = samp_rate / static_cast<double>(decimation);
    const double least_gap = narrowest_transition * spacing;
    const double passband = wanted.passband.value_or(0.4 * spacing);
    check_between(
        "passband", passband, 0, rate / 2 - least_gap, "Hz (half the channels' rate)");
    const double latest =
        std::min(rate - passband, (1 - narrowest_transition) * samp_rate / 2);
    const double stopband = wanted.stopband.value_or(std::min(0.6 * spacing, latest));
    if (!(stopband * rounding >= passband + least_gap && stopband <= latest * rounding))
        check_range(
            wanted.stopband ? "stopband" : "stopband (by default)",
            stopband,
            passband + least_gap,
            latest,
            "Hz: above the passband, and at most the channels' rate minus the passband");
    spec.passband = passband / samp_rate;
    spec.stopband = stopband / samp_rate;
}

bank_prototype analysis_prototype(const bank_request& wanted)
{
    return measured_design(wanted, 1, analysis_noise, "for a channelizer");
}

bank_prototype synthesis_prototype(const bank_request& wanted)
{
    return measured_design(
        wanted, wanted.decimation, synthesis_noise, "for a synthesizer");
}

matched_prototypes reconstructing_prototypes(const bank_request& wanted)
{
    const lowpass_spec& spec = wanted.spec;
    const auto channels = static_cast<double>(wanted.channels);
    const double rate = 1 / static_cast<double>(wanted.decimation);
    const double crossover = 0.5 / channels;
    check_range("decimation",
                static_cast<double>(wanted.decimation),
                1,
                std::floor(channels / least_oversampling * rounding),
                "to reconstruct, since the channels must be oversampled");
    const std::string half_spacing =
        to_text(crossover * wanted.samp_rate) + " Hz (half the spacing) to reconstruct";
    if (spec.passband >= crossover)
        refuse("passband",
               to_text(spec.passband * wanted.samp_rate),
               "below " + half_spacing);
    if (spec.stopband <= crossover)
        refuse("stopband",
               to_text(spec.stopband * wanted.samp_rate),
               "above " + half_spacing);

    // Both transitions must fit between the crossover and its first image.
    const double half_width = std::min({ crossover - spec.passband,
                                         spec.stopband - crossover,
                                         (rate - 2 * crossover) / 4 });
    const double edge = crossover + half_width;
    const double limit =
        std::min(leak_limit(spec, round_trip_noise, "to reconstruct"),
                 spec.pass_deviation * measurement_margin - round_trip_noise);
    double aim = limit / 3;
    for (int round = 0; round < most_rounds; ++round) {
        // A window keeps the ideal filter's zeros, so these filters add up to 1 exactly.
        design::taps analysis = windowed(crossover - half_width, edge, aim);
        design::taps synthesis =
            wanted.decimation == 1 ? design::taps{ 1 } : windowed(edge, rate - edge, aim);
        const double error =
            round_trip_error(analysis, synthesis, wanted.channels, wanted.decimation);
        const design::response filter(analysis);
        const double ripple = pass_error(filter, spec.passband);
        // The synthesizer cannot know that the input was real, so this always allows for
        // it.
        const double leak = std::sqrt(2) * leak_of(filter, spec.stopband, 1);
        const double miss = std::max({ error, ripple, leak }) / limit;
        if (miss <= 1)
            return {
                { std::move(analysis), ripple, std::hypot(leak, analysis_noise) },
                { std::move(synthesis), error, std::hypot(error, round_trip_noise) }
            };
        aim /= 1.2 * std::min(miss, 5.0);
    }
    refuse_as_unmet(spec);
}

} // namespace gr::multirate::core
