// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/ratio.h"

#include <deque>

namespace gr::multirate::core {

/// A ratio that steps and slews, as a function of the input's time. Its integral counts
/// the outputs.
class ratio_history
{
public:
    /// A position, in two parts so that a long stream loses no precision.
    struct place {
        sample_index whole;
        double fraction; ///< in [0, 1)
    };

    explicit ratio_history(double ratio) { restart(0, 0, ratio); }

    /// Puts this output at this input.
    void restart(sample_index input, sample_index output, double ratio);

    /// From this input on, moves to `ratio` by `slew` for each input, or at once if that
    /// is 0. It replaces what was to come. Returns the inputs that it takes.
    sample_index change(sample_index input, double ratio, double slew);

    double ratio_at(sample_index input) const;
    double final_ratio() const { return d_segments.back().ratio; }

    place output_at(sample_index input) const;
    /// The outputs whose times are before this input's.
    sample_index outputs_before(sample_index input) const;

    /// Outputs from one on, which are evenly spaced to within a tolerance.
    struct run {
        place start; ///< in inputs
        double step;
        sample_index count;
    };
    /// `tolerance` is in inputs.
    run run_from(sample_index output, double tolerance) const;

    /// Lets go of what lies well before this input, and moves the rest nearer to keep it
    /// precise.
    void forget_before(sample_index input);

private:
    struct segment {
        sample_index input;
        place output;
        double ratio;
        double slew;
    };

    const segment& segment_at(sample_index input) const;
    static segment moved_to(const segment& part, sample_index input);

    std::deque<segment> d_segments;
};

} // namespace gr::multirate::core
