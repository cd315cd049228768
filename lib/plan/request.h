// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"
#include "stages/ratio.h"

#include <gnuradio/multirate/core/plan.h>
#include <gnuradio/multirate/core/spec.h>

#include <functional>

namespace gr::multirate::core {

constexpr double max_ratio = 1e7;

/// A sync block's `ratio`, checked with its rate.
ratio raising_at(double samp_rate, std::int64_t factor);

/// A spec's deviations, checked, without its edges.
design::lowpass_spec deviations_of(const spec& wanted);

/// Notes in a plan the levels that it was asked for.
void note_levels(plan& result, double pass_deviation, double stop_deviation);

[[noreturn]] void refuse_latency(double asked, double least, const std::string& advice);
/// For systems that have only one plan for a spec.
void require_latency(const plan& planned, const spec& wanted);

/// For systems of several parts: make(wanted) if that is prompt enough, and otherwise the
/// plan with the least latency. What it returns is always from its last call to `make`.
plan prompt_enough(spec wanted, const std::function<plan(const spec&)>& make);

/// A checked request for a conversion. Inside the planner, rates and frequencies are in
/// units of the lower rate, so only the ratio of the rates affects the plan.
struct request {
    enum class mixing { none, at_input, at_output };

    /// Checks everything but the rates themselves, whose names only the caller knows.
    request(double in_rate, ratio rate, const core::spec& wanted);

    /// Takes the spec's phase and latency too. A chain that is only part of a system has
    /// neither.
    request& with_timing_of(const core::spec& wanted);

    double in_rate; ///< Hz
    double out_rate;
    ratio rate;
    double passband;
    double stopband;
    double pass_deviation;
    double stop_deviation;
    objective goal;
    phase_response phase = phase_response::linear;
    double max_latency = INFINITY; ///< seconds
    mixing mixer = mixing::none;
    /// Every stage changes the rate by 2, and is a half-band filter if it can be.
    bool halfband_cascade = false;
    /// A single fractional stage, which could as well run at any other ratio.
    bool continuous = false;
    /// In a cascade: those filters are Goodman and Carey's where they can be.
    bool fixed_halfbands = false;
    /// Whether one search tries combs, and recursive stages.
    bool may_droop = true;
    bool may_recur = false;

    /// Symmetric taps count half, so the objectives that count them keep linear phase.
    bool takes_minimum_phase() const
    {
        return phase != phase_response::linear &&
               (goal == objective::speed || goal == objective::latency);
    }

    bool goes_up() const { return rate.up > rate.down; }
    double low_rate() const { return goes_up() ? in_rate : out_rate; }

    /// The high rate, in units of the low one.
    ratio high_rate() const { return goes_up() ? rate : rate.inverse(); }
};

/// Checks a whole-number factor, which errors call `name`.
ratio raising_by(const char* name, std::int64_t factor);

/// Checks both rates and their ratio.
request request_between(double in_rate, double out_rate, const spec& wanted);

} // namespace gr::multirate::core
