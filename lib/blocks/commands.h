// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/message_fields.h"

#include <gnuradio/multirate/command.h>
#include <pmt/pmt.h>

#include <functional>

namespace gr::multirate {

/// From a message, or the value of a tag. Throws std::invalid_argument if it is not a
/// command.
command command_in(const pmt::pmt_t& message);

/// Takes whichever of a spec's fields there are.
void read_spec_fields(message_fields& given, command& change);

/// Takes `sample` and `time`, if they are there.
void read_moment(message_fields& given, moment& when);

/// Throws unless it names one input at most.
void check_moment(const moment& when);

/// Throws if this many commands leave no room for another.
void require_room(std::size_t waiting);

/// The names of what it changes. All of a spec's fields count as "spec".
std::vector<std::string> keys_of(const command& change);

/// The arguments of a block that its filters depend on.
struct recipe {
    double in_rate = 1;
    double out_rate = 1;
    core::spec spec = {};
    double center_freq = 0; ///< which a design only checks
    std::optional<core::own_taps> taps = {};
    std::int64_t interpolation = 1;
    std::int64_t decimation = 1;

    recipe after(const command& change) const;
    bool has_filters_of(const recipe& other) const;
};

/// What can change in a running block.
struct live_design {
    /// Of the commands that it takes.
    std::vector<std::string> keys = {};
    recipe first = {};
    bool has_bursts = false;
    /// Its `samp_rate` is optional, so the default of 1 says nothing about time.
    bool rate_is_optional = false;
    /// Empty if its filters are fixed.
    std::function<core::converter(const recipe&)> build = {};
};

} // namespace gr::multirate
