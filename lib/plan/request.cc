// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/request.h"

#include "design/checks.h"
#include "design/decibels.h"
#include "plan/margins.h"

#include <gnuradio/multirate/core/design.h>

#include <algorithm>
#include <array>

namespace gr::multirate::core {
namespace {

constexpr double narrowest_transition = 1e-4; // of the lower rate; up to 200000 taps
constexpr std::array<const char*, 4> objective_names{
    "speed", "multiplies", "latency", "storage"
};
constexpr std::array<const char*, 3> phase_names{ "linear", "minimum", "any" };

} // namespace

std::string name_of(objective goal)
{
    return objective_names.at(static_cast<std::size_t>(goal));
}

objective objective_named(const std::string& name)
{
    const auto* found = std::find(objective_names.begin(), objective_names.end(), name);
    if (found == objective_names.end())
        refuse("optimize", "'" + name + "'", "speed, multiplies, latency or storage");
    return static_cast<objective>(found - objective_names.begin());
}

std::string name_of(phase_response phase)
{
    return phase_names.at(static_cast<std::size_t>(phase));
}

phase_response phase_named(const std::string& name)
{
    const auto* found = std::find(phase_names.begin(), phase_names.end(), name);
    if (found == phase_names.end())
        refuse("phase", "'" + name + "'", "linear, minimum or any");
    return static_cast<phase_response>(found - phase_names.begin());
}

ratio raising_at(double samp_rate, std::int64_t factor)
{
    check_rate("samp_rate", samp_rate);
    return raising_by("ratio", factor);
}

void refuse_latency(double asked, double least, const std::string& advice)
{
    refuse("max_latency",
           to_text(asked),
           "at least " + to_text(least * (1 + 1e-11)) + " seconds for this spec" +
               advice);
}

void require_latency(const plan& planned, const spec& wanted)
{
    if (planned.delay / planned.out_rate > wanted.max_latency.value_or(INFINITY))
        refuse_latency(*wanted.max_latency, planned.delay / planned.out_rate, "");
}

plan prompt_enough(spec wanted, const std::function<plan(const spec&)>& make)
{
    plan planned = make(wanted);
    if (planned.delay / planned.out_rate > wanted.max_latency.value_or(INFINITY)) {
        wanted.optimize = objective::latency;
        if (plan prompt = make(wanted); prompt.delay < planned.delay)
            planned = std::move(prompt);
    }
    require_latency(planned, wanted);
    return planned;
}

request& request::with_timing_of(const core::spec& wanted)
{
    phase = wanted.phase;
    max_latency = wanted.max_latency.value_or(INFINITY);
    return *this;
}

design::lowpass_spec deviations_of(const spec& wanted)
{
    check_range("max_latency", wanted.max_latency.value_or(0), 0, INFINITY, "seconds");
    check_range("ripple_db", wanted.ripple_db, 1e-5, 3, "dB");
    check_range("attenuation_db", wanted.attenuation_db, 20, 135, "dB");
    return { 0,
             0,
             design::ripple_deviation(wanted.ripple_db),
             design::attenuation_deviation(wanted.attenuation_db) };
}

void note_levels(plan& result, double pass_deviation, double stop_deviation)
{
    result.asked_ripple_db = to_ripple_db(pass_deviation);
    result.asked_attenuation_db = to_attenuation_db(stop_deviation);
}

request::request(double in_rate, ratio rate, const core::spec& wanted)
    : in_rate(in_rate),
      out_rate(in_rate * static_cast<double>(rate.up) / static_cast<double>(rate.down)),
      rate(rate), goal(wanted.optimize)
{
    const design::lowpass_spec levels = deviations_of(wanted);
    pass_deviation = levels.pass_deviation;
    stop_deviation = levels.stop_deviation;

    const double low = low_rate();
    passband = wanted.passband ? *wanted.passband / low : 0.4;
    stopband = wanted.stopband ? *wanted.stopband / low : 0.5;
    if (wanted.passband)
        check_between(
            "passband", *wanted.passband, 0, low / 2, "Hz (half the lower rate)");
    const double least = passband + narrowest_transition;
    const double most = 1 - passband;
    if (least > most * rounding)
        check_range("passband",
                    passband * low,
                    0,
                    low * (1 - narrowest_transition) / 2,
                    "Hz, to leave room for a transition to the stopband");
    if (!(stopband * rounding >= least && stopband <= most * rounding))
        check_range(wanted.stopband ? "stopband" : "stopband (by default)",
                    stopband * low,
                    least * low,
                    most * low,
                    "Hz: above the passband of " + to_text(passband * low) +
                        " Hz by 1/10000 of the lower rate, and at most that rate minus "
                        "the passband");
}

ratio raising_by(const char* name, std::int64_t factor)
{
    check_range(name, static_cast<double>(factor), 1, max_ratio);
    return { static_cast<std::uint64_t>(factor), 1 };
}

request request_between(double in_rate, double out_rate, const spec& wanted)
{
    check_rate("in_rate", in_rate);
    check_rate("out_rate", out_rate);
    if (std::max(out_rate / in_rate, in_rate / out_rate) > max_ratio * rounding)
        check_range(
            "the ratio out_rate / in_rate", out_rate / in_rate, 1 / max_ratio, max_ratio);
    request result(in_rate, ratio::of(out_rate, in_rate), wanted);
    result.out_rate = out_rate;
    return result;
}

} // namespace gr::multirate::core
