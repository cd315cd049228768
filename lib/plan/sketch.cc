// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/sketch.h"

#include "design/checks.h"
#include "design/combs.h"
#include "design/decibels.h"
#include "design/estimates.h"
#include "design/iir.h"
#include "design/spectral_factor.h"
#include "plan/margins.h"
#include "plan/prototype.h"
#include "stages/costs.h"
#include "stages/fractional.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

// Bands narrower than this share of a stage's rate gain nothing, and design badly.
constexpr double narrowest_band = 1e-3;
constexpr std::size_t most_phases = 4096;
// With many phases, which all need a table.
constexpr double most_polyphase_taps = 1 << 16;
constexpr double widest_fractional_ratio = 64;
constexpr std::size_t cached_table_bytes = 32 << 10;
constexpr int highest_comb_order = 8;
// At the passband's edge; the sharp stage makes up for it.
constexpr double least_comb_gain = 0.92;
constexpr std::uint64_t largest_recursive_factor = 32;

double out_rate_of(const sketch& stage) { return stage.in_rate * stage.rate.value(); }
double low_rate_of(const sketch& stage)
{
    return std::min(stage.in_rate, out_rate_of(stage));
}

design::lowpass_spec typical_spec(const request& wanted, const sketch& stage)
{
    return stage.lowpass(wanted.pass_deviation * (stage.sharp ? 0.8 : 0.15),
                         wanted.stop_deviation / stage.image_margin());
}

double estimated_size(const request& wanted, const sketch& stage)
{
    const design::lowpass_spec spec = typical_spec(wanted, stage);
    if (stage.kind == stage_kind::comb)
        return stage.degree * static_cast<double>(stage.factor() - 1) + 1;
    if (stage.kind == stage_kind::allpass)
        return 2 * static_cast<double>(
                       design::allpass_count(spec.passband, spec.stop_deviation)) +
               1;
    if (stage.kind == stage_kind::iir)
        return std::ceil(design::iir_order("elliptic",
                                           1,
                                           spec.passband,
                                           spec.stopband,
                                           to_ripple_db(spec.pass_deviation),
                                           to_attenuation_db(spec.stop_deviation)));
    if (stage.kind == stage_kind::halfband)
        return 4 * design::halfband_pairs(
                       spec.passband,
                       std::min(spec.pass_deviation, spec.stop_deviation)) -
               1;
    // The saving from several stopbands is a fit to the book's designs.
    const double reach = 1 - stage.stopband / low_rate_of(stage);
    return prototype_length(spec) *
           (stage.multistopband ? std::min(0.72 + 0.9 * reach, 1.0) : 1);
}

/// Linear interpolation is cheapest, but needs many phases to keep its own images down.
void choose_splines(const request& wanted, sketch& stage)
{
    const double cutoff = (stage.passband + stage.stopband) / 2 / stage.in_rate;
    for (const int degree : { 1, 3 }) {
        const double image_ratio =
            std::pow(wanted.stop_deviation / 6, 1.0 / (degree + 1));
        const double least = std::max({ cutoff / image_ratio + cutoff, 8 * cutoff, 4.0 });
        stage.degree = degree;
        stage.phases = std::size_t{ 1 } << static_cast<int>(std::ceil(std::log2(least)));
        const auto taps = static_cast<std::size_t>(estimated_size(wanted, stage));
        const std::size_t window =
            fractional_stage::taps_per_output(taps, stage.phases, degree);
        if (cost::fractional_bytes(window, stage.phases, degree) <= cached_table_bytes)
            return;
    }
}

/// Only an equiripple filter can be shaped, and it may be designed four times
/// oversampled.
bool sharp_stage_can_lift(const request& wanted)
{
    return design::equiripple_length({ wanted.passband / 4,
                                       wanted.stopband / 4,
                                       wanted.pass_deviation,
                                       wanted.stop_deviation }) <= longest_equiripple;
}

/// Makes `stage` this kind, if it can be.
bool become(const request& wanted, sketch& stage, stage_kind kind)
{
    const ratio rate = stage.rate;
    const double low_rate = low_rate_of(stage);
    stage.kind = kind;
    const bool is_whole = rate.up == 1 || rate.down == 1;
    switch (kind) {
    case stage_kind::comb:
        if (!wanted.may_droop || wanted.halfband_cascade || stage.sharp || !is_whole ||
            stage.stopband < 0.5 * low_rate || stage.factor() == 1 ||
            !sharp_stage_can_lift(wanted))
            return false;
        stage.degree = stage.comb_order(wanted.stop_deviation / stage.image_margin());
        return stage.degree <= highest_comb_order &&
               design::comb_gain(stage.factor(),
                                 stage.degree,
                                 wanted.passband / stage.filter_rate()) > least_comb_gain;
    case stage_kind::iir:
        return wanted.may_recur && is_whole &&
               stage.factor() <= largest_recursive_factor &&
               stage.stopband - stage.passband > 5e-4 * stage.filter_rate();
    case stage_kind::allpass:
        if (!wanted.may_recur)
            return false;
        [[fallthrough]];
    case stage_kind::halfband:
        stage.passband = std::max(stage.passband, low_rate - stage.stopband);
        stage.stopband = low_rate - stage.passband;
        return rate.up + rate.down == 3 && stage.passband < 0.499 * low_rate;
    case stage_kind::fractional:
        if (std::max(rate.value(), 1 / rate.value()) > widest_fractional_ratio ||
            rate.up == 1 || rate.down == 1)
            return false;
        choose_splines(wanted, stage);
        return true;
    case stage_kind::fft:
        return stage.sharp && wanted.stop_deviation >= least_fft_deviation &&
               rate.up <= most_phases;
    default:
        return rate.up <= most_phases;
    }
}

bool fits(const sketch& stage, double taps)
{
    if (stage.kind == stage_kind::halfband)
        return taps <= longest_equiripple;
    const bool many_phases = stage.phases > 8 && stage.rate.down > 1;
    return taps <= (many_phases ? most_polyphase_taps : max_taps / 4.0);
}

double cycles_per_output(const sketch& stage, std::size_t taps)
{
    switch (stage.kind) {
    case stage_kind::iir:
        return cost::sections(stage.rate, taps);
    case stage_kind::allpass:
        return cost::allpass(stage.rate, taps);
    case stage_kind::halfband:
        return cost::halfband(stage.rate, taps);
    case stage_kind::fft:
        return cost::fft(stage.rate, taps).cycles;
    case stage_kind::tuned:
        return cost::dot(stage.rate, taps, true) + cost::mixer;
    case stage_kind::fractional:
        return cost::fractional(
            fractional_stage::taps_per_output(taps, stage.phases, stage.degree),
            stage.degree);
    default:
        return cost::polyphase(stage.rate, taps, false);
    }
}

double coefficients_of(const sketch& stage, std::size_t taps)
{
    const std::size_t pairs = (taps + 1) / 2;
    const std::size_t by_kind = stage.kind == stage_kind::halfband  ? (taps + 5) / 4
                                : stage.kind == stage_kind::iir     ? 1 + 3 * taps / 2
                                : stage.kind == stage_kind::allpass ? taps / 2
                                                                    : pairs;
    return stage.kind == stage_kind::comb ? 0 : static_cast<double>(by_kind);
}

double multiplies_per_output(const sketch& stage, std::size_t taps)
{
    if (stage.kind == stage_kind::fractional)
        return static_cast<double>(
                   fractional_stage::taps_per_output(taps, stage.phases, stage.degree)) *
               (stage.degree + 1);
    if (stage.kind == stage_kind::iir)
        return coefficients_of(stage, taps) * static_cast<double>(stage.rate.down);
    return coefficients_of(stage, taps) / static_cast<double>(stage.rate.up);
}

/// In samples at the chain's low rate.
double delay_of(const request& wanted, const sketch& stage, std::size_t taps)
{
    // With minimum phase, the delay at 0 Hz follows from the gain alone (Bode).
    const double least = -2 * std::log(wanted.stop_deviation) /
                         (pi * pi * (stage.passband + stage.stopband));
    if (stage.is_recursive())
        return least * (stage.kind == stage_kind::allpass ? 1.5 : 1);
    const double own = static_cast<double>(taps - 1) / 2 / stage.filter_rate();
    if (wanted.takes_minimum_phase())
        return stage.can_have_minimum_phase(taps) ? std::min(own, least) : own;
    const double typical_lag = stage.rate.down > 1 ? 0.5 / out_rate_of(stage) : 0;
    return own + typical_lag;
}

} // namespace

design::lowpass_spec sketch::lowpass(double pass_deviation, double stop_deviation) const
{
    return {
        passband / filter_rate(), stopband / filter_rate(), pass_deviation, stop_deviation
    };
}

int sketch::comb_order(double deviation) const
{
    const double each = design::comb_gain(factor(), 1, stopband / filter_rate());
    const int order = static_cast<int>(
        std::min(std::ceil(std::log(0.9 * deviation) / std::log(each)), 100.0));
    return order + (factor() % 2 == 0 ? order % 2 : 0); // for an odd length
}

bool sketch::can_have_minimum_phase(std::size_t taps) const
{
    return kind != stage_kind::halfband && kind != stage_kind::comb &&
           taps <= design::longest_minimum_phase;
}

double sketch::image_margin() const
{
    if (phases == 1)
        return 1;
    return phases == 2 && !sharp ? 1.2 : 1.6;
}

double score_of(const request& wanted, const sketch& stage, std::size_t taps)
{
    constexpr double per_input = 0.05; // cycles to pass a sample through a buffer
    // Near-ties go to fewer stages and shorter filters, which plan faster and take less
    // memory.
    constexpr double nudge = 0.003;
    const double size = 1 + static_cast<double>(taps) / 1000;
    const double high_rate = wanted.high_rate().value();
    const double outputs = out_rate_of(stage) / high_rate;
    double cycles =
        cycles_per_output(stage, taps) * outputs + per_input * stage.in_rate / high_rate;
    // The mixer that every other chain starts with.
    if (stage.kind == stage_kind::tuned)
        cycles -= cost::mixer + per_input;

    switch (wanted.goal) {
    case objective::multiplies:
        return multiplies_per_output(stage, taps) * outputs +
               (cycles / 100 + size / 3) * nudge;
    case objective::storage:
        return coefficients_of(stage, taps) + (cycles + size) * nudge;
    case objective::latency:
        return delay_of(wanted, stage, taps) * (1 + size / 1000) +
               (cycles + size) * nudge;
    default:
        return cycles + size * nudge;
    }
}

std::optional<sketch> best_sketch(const request& wanted, const slot& place)
{
    const double high_side = place.high_side_rate.value();
    const double low_side = place.low_side_rate.value();
    const ratio downward = place.low_side_rate * place.high_side_rate.inverse();

    sketch plain;
    plain.rate = wanted.goes_up() ? downward.inverse() : downward;
    plain.in_rate = wanted.goes_up() ? low_side : high_side;
    plain.phases = plain.rate.up;
    plain.sharp = place.part == slot::role::sharp;
    plain.stopband = std::min(wanted.stopband, (1 - narrowest_band) * low_side);
    if (!plain.sharp) {
        const double toward_sharp =
            place.part == slot::role::high_side ? low_side : high_side;
        plain.stopband =
            toward_sharp - std::max(wanted.stopband, narrowest_band * toward_sharp);
        plain.multistopband = place.part == slot::role::high_side && downward.up == 1 &&
                              downward.down > 3 && plain.stopband > 0.55 * low_side;
    }
    plain.passband = std::max(wanted.passband, narrowest_band * plain.stopband);
    if (plain.stopband <= plain.passband)
        return {};

    const bool can_tune = wanted.mixer == request::mixing::at_input &&
                          !wanted.goes_up() && high_side == wanted.high_rate().value() &&
                          downward.up == 1;
    std::optional<sketch> best;
    for (const stage_kind kind : { stage_kind::halfband,
                                   stage_kind::polyphase,
                                   stage_kind::tuned,
                                   stage_kind::fft,
                                   stage_kind::fractional,
                                   stage_kind::comb,
                                   stage_kind::iir,
                                   stage_kind::allpass }) {
        sketch stage = plain;
        if ((kind == stage_kind::tuned && !can_tune) ||
            (wanted.continuous && kind != stage_kind::fractional) ||
            !become(wanted, stage, kind) || stage.stopband >= stage.filter_rate() / 2)
            continue;
        const double taps = estimated_size(wanted, stage);
        if (!fits(stage, taps))
            continue;
        stage.score =
            score_of(wanted,
                     stage,
                     static_cast<std::size_t>(taps) | (stage.is_recursive() ? 0U : 1U));
        // A cascade keeps its half-band filter unless a late stop edge makes it very
        // long.
        const bool favoured =
            wanted.halfband_cascade && best && best->kind == stage_kind::halfband;
        if (std::isfinite(stage.score) &&
            (!best || stage.score * (favoured ? 3 : 1) < best->score))
            best = stage;
    }
    return best;
}

} // namespace gr::multirate::core
