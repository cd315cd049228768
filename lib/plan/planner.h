// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/chain_response.h"
#include "plan/request.h"

#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// The cheapest chain that was measured to meet the request.
plan make_plan(const request& wanted);

/// From stages whose rates are in units of the request's lower one.
plan plan_of(const request& wanted,
             std::vector<stage_plan> stages,
             double delay,
             const chain_measurement& got);

/// For a filter that goes down and up again inside: the largest factor, up to `most`,
/// that splits well into stages and leaves room for this stop edge.
std::uint64_t middle_factor(double rate, double stopband, double most);

/// A mixer alone.
plan mixer_at(double rate, request::mixing place);

/// One after the other, with a whole-number delay. The edges are those of the first that
/// has a filter, and ripples and leaks add up.
plan in_series(const plan& first, const plan& second);

} // namespace gr::multirate::core
