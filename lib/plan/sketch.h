// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/mask.h"
#include "plan/request.h"

#include <gnuradio/multirate/core/plan.h>

#include <optional>
#include <vector>

namespace gr::multirate::core {

/// A stage before its filter is designed. One stage of a chain is sharp, and has the
/// request's own edges. The others have the same passband, but stop only what would
/// otherwise end up inside the sharp stage's stop edge (the book's 5.2).
struct sketch {
    stage_kind kind = stage_kind::polyphase;
    ratio rate;
    double in_rate = 1;
    double passband = 0;
    double stopband = 0;
    bool sharp = false;
    bool multistopband =
        false; ///< only the bands around multiples of its low rate matter
    std::size_t phases = 1;
    int degree = 0;
    double score = 0; ///< estimated

    double filter_rate() const { return in_rate * static_cast<double>(phases); }

    std::uint64_t factor() const { return rate.up * rate.down; }
    bool is_recursive() const
    {
        return kind == stage_kind::iir || kind == stage_kind::allpass;
    }
    bool can_have_minimum_phase(std::size_t taps) const;
    /// The least with which a comb here leaks no more than this.
    int comb_order(double deviation) const;

    /// Its own edges, in cycles per sample at the filter's rate.
    design::lowpass_spec lowpass(double pass_deviation, double stop_deviation) const;

    /// What an interpolating filter's stopband must be divided by, for its images
    /// together to stay as low as a single one may be.
    double image_margin() const;
};

/// The stages of a chain, from the high rate to the low one.
using layout = std::vector<sketch>;

/// A stage's place in a layout.
struct slot {
    enum class role { high_side, sharp, low_side };

    ratio high_side_rate;
    ratio low_side_rate;
    role part;
};

/// The best kind of stage for a slot, if any can fill it.
std::optional<sketch> best_sketch(const request& wanted, const slot& place);

/// What the request's objective charges for a stage with this many taps, or a recursive
/// one of this order. Only multiplies are a count of anything; the other scores are for
/// comparison.
double score_of(const request& wanted, const sketch& stage, std::size_t taps);

} // namespace gr::multirate::core
