// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/stream_tag.h"

#include <gnuradio/multirate/command.h>

#include <set>

// The tags that say when, how fast and where in the spectrum a stream is.
namespace gr::multirate {

enum class stamp_kind { none, rx_time, tx_time, rx_rate, rx_freq };

using stamp_kinds = std::set<stamp_kind>;

stamp_kind kind_of(const pmt::pmt_t& key);
bool is_well_formed(stamp_kind kind, const pmt::pmt_t& value);

/// From a tuple, or a pair, of whole and fractional seconds.
std::optional<timestamp> time_in(const pmt::pmt_t& value);
/// The fraction is in [0, 1), and the time at least 0.
timestamp later_by(timestamp time, long double seconds);
long double seconds_between(timestamp early, timestamp late);

/// The value that a well-formed stamp has where it lands. `rate` is the input's; if that
/// is unknown, a time stays as it is.
pmt::pmt_t restamped(stamp_kind kind,
                     const pmt::pmt_t& value,
                     const core::landing& place,
                     std::optional<double> rate);

/// What the stamps on one input port have said so far.
class stream_clock
{
public:
    /// The rate that the block was told, which holds from this input until a stamp says
    /// otherwise.
    void set_rate(std::optional<double> rate, std::uint64_t input = 0);
    /// Takes in a well-formed stamp, whose offset is its input.
    void note(stamp_kind kind, const stream_tag& tag);
    void reset();

    std::optional<double> rate() const
    {
        return d_stamped_rate ? d_stamped_rate : d_given_rate;
    }
    std::optional<double> center_freq() const { return d_center_freq; }

    /// Whether the latest rx_time came no later than this input.
    bool covers(std::uint64_t input) const { return input >= d_base_input; }

    /// The first input at or after this moment, or 0 if it is not timed. Before any
    /// rx_time, time counts from input 0.
    std::uint64_t input_at(const moment& when) const;
    /// How often the result of that has changed.
    std::uint64_t revisions() const { return d_revisions; }

    /// The stamps that have been seen, as they would be at this input, and also
    /// `changed`.
    std::vector<stream_tag> stamps_at(std::uint64_t input,
                                      const stamp_kinds& changed) const;

private:
    timestamp time_at(std::uint64_t input) const;
    void rebase(std::uint64_t input, timestamp time);

    std::optional<double> d_given_rate;
    std::optional<double> d_stamped_rate;
    std::optional<double> d_center_freq;
    bool d_has_time = false;
    std::uint64_t d_base_input = 0;
    timestamp d_base_time;
    std::uint64_t d_revisions = 0;
};

} // namespace gr::multirate
