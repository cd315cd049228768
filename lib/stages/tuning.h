// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/oscillator.h"

#include <deque>
#include <optional>

namespace gr::multirate::core {

/// A mixer's frequency over a whole stream, past and future: steps and ramps, with no
/// step in phase.
class tuning
{
public:
    /// Has phase 0 at sample `origin`.
    tuning(double frequency, double rate, sample_index origin = 0);

    /// From sample `from` on, takes this frequency in Hz, or this ramp in Hz per second,
    /// or both. Later changes stay. Returns false if it already had them.
    bool change(sample_index from,
                std::optional<double> frequency,
                std::optional<double> ramp);

    double frequency_at(sample_index n) const;
    double ramp_at(sample_index n) const { return d_segments[index_at(n)].ramp; }

    /// The samples from `n` up to `end` have one oscillator.
    struct stretch {
        const oscillator& phase;
        sample_index end;
    };
    stretch at(sample_index n) const;

    /// Lets go of changes long before sample `n`.
    void forget_before(sample_index n);

    /// As if the last frequency and ramp had been there from the origin on.
    void restart() { begin(d_segments.back().frequency, d_segments.back().ramp); }
    void begin(double frequency, double ramp);

    /// Takes over another mixer's changes and phase. Its sample `there` is this one's
    /// sample `here`, and each of its samples lasts `scale` of this one's.
    void follow(const tuning& other, sample_index there, sample_index here, double scale);

private:
    struct segment {
        sample_index from; ///< the first segment also reaches back from there
        bool sets_frequency;
        bool sets_ramp;
        double frequency; ///< at `from`
        double ramp;
        oscillator phase;
    };

    std::size_t index_at(sample_index n) const;
    double frequency_in(const segment& part, sample_index n) const;
    /// Makes each segment from this one on go on from the one before it.
    void rejoin(std::size_t first);

    double d_rate;
    sample_index d_origin;
    std::deque<segment> d_segments;
    bool d_is_from_origin = true; ///< the first segment's phase is still 0 at the origin
};

} // namespace gr::multirate::core
