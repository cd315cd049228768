// SPDX-License-Identifier: GPL-3.0-or-later
// The fractional delay and the Hilbert transformer.
#include <gnuradio/multirate/core/operations.h>

#include "design/checks.h"
#include "design/decibels.h"
#include "design/estimates.h"
#include "design/response.h"
#include "design/windows.h"
#include "plan/delays.h"
#include "plan/own_taps.h"
#include "plan/request.h"
#include "stages/phase_stages.h"
#include "systems/converter_state.h"

#include <gnuradio/multirate/core/structures.h>

namespace gr::multirate::core {
namespace {

constexpr double longest_delay = 1 << 24;

/// In cycles per sample.
double checked_passband(double samp_rate, const spec& wanted, double least)
{
    check_rate("samp_rate", samp_rate);
    if (wanted.stopband)
        refuse("stopband",
               to_text(*wanted.stopband),
               "left out, since this filter stops nothing");
    const double passband = wanted.passband.value_or(0.45 * samp_rate);
    check_between("passband", passband, least * samp_rate, 0.4991 * samp_rate, "Hz");
    check_range("attenuation_db", wanted.attenuation_db, 20, 125, "dB");
    return passband / samp_rate;
}

plan hilbert_plan(double samp_rate, const spec& wanted, std::int64_t decimation)
{
    const double passband = checked_passband(samp_rate, wanted, 0.25);
    check_range("decimation", static_cast<double>(decimation), 1, 2);
    const design::lowpass_spec levels = deviations_of(wanted);
    const double deviation = std::min(levels.stop_deviation, levels.pass_deviation / 2);
    const design::taps taps =
        design::hilbert(1, 0.5 - passband, to_attenuation_db(0.99 * deviation - 1.5e-7));

    fir filter{ { { 1, static_cast<std::uint64_t>(decimation) } },
                { taps.begin(), taps.end() } };
    plan planned = plan_for_taps(samp_rate, filter);
    const auto [delay, lag] = delay_after(planned.stages.front(), 0);
    planned.stages.front().lag = lag;
    planned.delay = static_cast<double>(delay);
    planned.passband = passband * samp_rate;
    const double error =
        design::excess(design::response({ filter.taps.begin(), filter.taps.end() }),
                       { { { 0.5 - passband, passband, 1, 1 } } });
    planned.ripple_db = to_ripple_db(error);
    planned.attenuation_db = to_attenuation_db(error / 2);
    note_levels(planned, levels.pass_deviation, levels.stop_deviation);
    require_latency(planned, wanted);
    return planned;
}

} // namespace

/// The book's 6.3 keeps one branch of an interpolating filter. This computes the branch
/// for any delay, from a Kaiser window.
struct fractional_delay::design {
    design(double samp_rate,
           const spec& wanted,
           double max_delay,
           double phase,
           sample_format format);

    std::vector<float> taps_for(double fraction) const;
    double worst_error() const;
    std::unique_ptr<state> build();

    double passband;
    double max_delay;
    double phase;
    sample_format format;
    double beta = 0;
    size_t reach = 0; ///< taps on either side
    core::plan plan;
    delay_stage* stage = nullptr;
};

fractional_delay::design::design(double samp_rate,
                                 const spec& wanted,
                                 double max_delay,
                                 double phase,
                                 sample_format format)
    : passband(checked_passband(samp_rate, wanted, phase == 0 ? 0 : 0.25)),
      max_delay(max_delay), phase(phase), format(format)
{
    check_float(format);
    check_range("max_delay", max_delay, 0, longest_delay, "samples");
    check_range("phase", phase, -2 * pi, 2 * pi, "radians");
    const core::design::lowpass_spec levels = deviations_of(wanted);
    const double allowed = 0.95 * std::min(levels.pass_deviation, levels.stop_deviation);
    double error = INFINITY;
    for (double aim = allowed / 2; error > allowed; aim /= 1.3) {
        beta = core::design::kaiser_beta(to_attenuation_db(aim));
        reach =
            static_cast<size_t>(
                core::design::kaiser_length({ passband, 1 - passband, aim, aim }) / 2) +
            1;
        error = worst_error();
    }
    plan = plan_for_taps(samp_rate, { {}, taps_for(0) });
    plan.stages.front().kind = stage_kind::polyphase;
    plan.delay = static_cast<double>(reach - 1) + max_delay;
    plan.passband = passband * samp_rate;
    plan.ripple_db = to_ripple_db(error);
    plan.attenuation_db = to_attenuation_db(error);
    note_levels(plan, levels.pass_deviation, levels.stop_deviation);
    if (plan.delay / samp_rate > wanted.max_latency.value_or(INFINITY))
        refuse_latency(*wanted.max_latency,
                       plan.delay / samp_rate,
                       ", of which max_delay takes " + to_text(max_delay / samp_rate));
}

std::vector<float> fractional_delay::design::taps_for(double fraction) const
{
    const auto shape = core::design::window_shape("kaiser", beta);
    std::vector<float> taps(2 * reach);
    for (size_t n = 0; n < taps.size(); ++n) {
        const double time =
            static_cast<double>(n + 1) - static_cast<double>(reach) - fraction;
        // A Hilbert transformer's.
        const double turned = std::sin(pi * time / 2) * core::design::sinc(time / 2);
        taps[n] = static_cast<float>(
            shape(time / static_cast<double>(reach)) *
            (std::cos(phase) * core::design::sinc(time) - std::sin(phase) * turned));
    }
    return taps;
}

double fractional_delay::design::worst_error() const
{
    double worst = 0;
    const double low = phase == 0 ? 0 : 0.5 - passband;
    // The error is largest at the band's edges, and falls away from them.
    const double stretch = std::min(4 / static_cast<double>(reach), passband - low);
    for (int eighth = 0; eighth < 8; ++eighth) {
        const double fraction = eighth / 8.0;
        const std::vector<float> taps = taps_for(fraction);
        const core::design::taps exact(taps.begin(), taps.end());
        const auto error = [&](double f) {
            const double turn =
                phase - 2 * pi * f * (static_cast<double>(reach - 1) + fraction);
            return std::abs(core::design::frequency_response(1, exact, { f })[0] -
                            std::polar(1.0, turn));
        };
        worst = std::max(
            { worst,
              core::design::peak(error, low, low + stretch, stretch / 100),
              core::design::peak(error, passband - stretch, passband, stretch / 100) });
    }
    return worst;
}

std::unique_ptr<converter::state> fractional_delay::design::build()
{
    auto made = std::make_unique<delay_stage>(
        kernels::selected(), width_of(format), 2 * reach, static_cast<size_t>(max_delay));
    stage = made.get();
    return state::running(plan, format, format, std::move(made));
}

fractional_delay::fractional_delay(const std::shared_ptr<design>& chosen)
    : converter(chosen->build()), d_design(chosen)
{
}

fractional_delay::fractional_delay(double samp_rate,
                                   double delay,
                                   const spec& wanted,
                                   std::optional<double> max_delay,
                                   double phase,
                                   sample_format format)
    : fractional_delay(std::make_shared<design>(
          samp_rate,
          wanted,
          max_delay.value_or(delay > 64 && delay <= longest_delay ? delay : 64),
          phase,
          format))
{
    d_state->plan.delay = NAN; // so that this is a change
    set_delay(delay);
}

double fractional_delay::base_delay() const
{
    return static_cast<double>(d_design->reach - 1);
}

void fractional_delay::check(const adjustment& change) const
{
    adjustment rest = change;
    check_range("delay",
                std::exchange(rest.delay, {}).value_or(0),
                0,
                d_design->max_delay,
                "samples (max_delay)");
    converter::check(rest);
}

bool fractional_delay::adjust(const adjustment& change,
                              std::optional<std::int64_t> /*at*/)
{
    check(change);
    if (!change.delay || base_delay() + *change.delay == plan().delay)
        return false;
    stage_plan& filter = d_state->plan.stages.front();
    filter.lag = static_cast<std::uint64_t>(*change.delay);
    filter.taps = d_design->taps_for(*change.delay - std::floor(*change.delay));
    d_design->stage->set(filter.taps, filter.lag);
    d_state->plan.delay = base_delay() + *change.delay;
    d_state->tail = static_cast<sample_index>(std::ceil(plan().delay));
    return true;
}

void fractional_delay::set_delay(double delay)
{
    adjustment change;
    change.delay = delay;
    adjust(change, {});
}

hilbert::hilbert(double samp_rate, const spec& wanted)
    : converter(hilbert_plan(samp_rate, wanted, 1), sample_format::f32)
{
}

std::unique_ptr<converter::state> analytic_signal::build(core::plan planned)
{
    auto made = std::make_unique<analytic_stage>(kernels::selected(),
                                                 filter_of(planned.stages.front()));
    return state::running(
        std::move(planned), sample_format::f32, sample_format::cf32, std::move(made));
}

analytic_signal::analytic_signal(double samp_rate,
                                 const spec& wanted,
                                 std::int64_t decimation)
    : converter(build(hilbert_plan(samp_rate, wanted, decimation)))
{
}

} // namespace gr::multirate::core
